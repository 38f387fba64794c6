import * as nest from '@nestjs/common';
import { Body, Controller, Get, Param, Post, Query } from '@nestjs/common';
import { ExpressAdapter, NoFilesInterceptor } from '@nestjs/platform-express';
import { Min, validate } from 'class-validator';
import { JsonCreator, JsonFormat, JsonProperty, JsonType, JsonView, ObjectMapper, StrictModule, Types } from 'jacquard';
import { JacquardModule, JacquardPipe, JsonBody, JsonParam, JsonQuery } from 'jacquard/nestjs';
import { inspect } from 'node:util';
import { faultsOf, platforms, serving, start } from './http.js';

class Open {}
class Admin {}
class Account {
  @JsonProperty() id?: bigint;
  @JsonView(Admin) @JsonProperty() role?: string;
}
class Page<T> {
  @JsonType(() => [Types.param(0)]) items!: T[];
}
class Filter {
  @JsonType(() => [Number]) size?: number[];
  @JsonProperty() open?: boolean;
  @JsonProperty() since?: Date;
}
class Untyped {
  @JsonProperty() things!: object[];
}
@JsonCreator({ properties: ['amount'] })
class Payment {
  @JsonProperty() @Min(1) readonly amount: number;
  constructor(amount: number) {
    if (amount === undefined) throw new Error('A payment needs an amount');
    this.amount = amount;
  }
}
enum Level {
  Low = 1,
  High = 2,
}
class Search {
  @JsonProperty({ required: true }) page!: number;
  limit = 20;
  @JsonProperty() text?: string;
  @JsonType(() => Types.enum(Level)) level?: Level;
  @JsonFormat({ shape: 'NUMBER' }) after?: Date;
}

const show = (value) =>
  inspect(value, { breakLength: Infinity, depth: 5, compact: 9 })
    .replace(/, \w+: undefined|\w+: undefined, /g, '')
    .replace(/\{ \w+: undefined \}/, '{}');

// prettier-ignore
@Controller()
class Routes {
  @Post('account') account(@Body() body: Account) { return show(body); }
  @Post('twice') twice(@Body(JacquardPipe) body: Account) { return show(body); }
  @Post('member') member(@Body('id') id: bigint) { return show(id); }
  @Post('page') page(@JsonBody(() => Types.generic(Page, Account)) body) { return show(body); }
  @Post('optional') optional(@JsonBody(() => Types.nullable(Account)) body) { return show(body); }
  @Post('any') any(@JsonBody(() => Types.unknown) body) { return show(body); }
  @Post('view') view(@JsonBody(() => Account, { view: Open }) body) { return show(body); }
  @Post('form') form(@Body() body: Filter) { return show(body); }
  @Post('payment') payment(@Body() body: Payment) { return show(body); }
  @Post('declared-payment') declared(@JsonBody(() => Payment, { pipes: [{ transform: (it) => [it] }] }) body: Payment) { return show(body); }
  @Post('erased-array') array(@Body() body: Account[]) { return show(body); }
  @Post('erased-interface') erased(@Body() body: { id: number }) { return show(body); }
  @Post('wrong-model') wrong(@Body() body: Untyped) { return show(body); }
  @Get('filter') filter(@Query() filter: Filter) { return show(filter); }
  @Get('search') search(@Query() search: Search) { return show(search); }
  @Get('limit') limit(@Query('limit') limit: number = 20) { return show(limit); }
  @Get('ids') ids(@JsonQuery('id', () => [BigInt]) ids) { return show(ids); }
  @Get('all') all(@JsonQuery(() => Types.record(Number)) all) { return show({ ...all }); }
  @Get('level/:level') level(@JsonParam('level', () => Types.enum(Level)) level) { return show(level); }
  @Get('side/:side') side(@JsonParam('side', () => Types.enum({ Left: 'left' })) side) { return show(side); }
  @Get('account/:id') find(@Param() account: Account) { return show(account); }
  @Get('number/:id') number(@Param('id') id: number) { return show(id); }
}

const app = (adapter, options, nestOptions = {}) =>
  start(adapter, { imports: [JacquardModule.forRoot(options)], controllers: [Routes] }, nestOptions);

describe.each(platforms)('on %s', (_name, newAdapter) => {
  describe.each([false, true])('with a strict mapper and rawBody %p', (rawBody) => {
    const mapper = new ObjectMapper().registerModule(StrictModule);
    const send = serving(() => app(newAdapter(), { mapper, rawBody, validator: validate }, { rawBody }));

    test.each([
      ['POST /account', '{"id":7}', 'Account { id: 7n }'],
      ['POST /twice', '{"id":7}', 'Account { id: 7n }'],
      ['POST /member', '{"id":7}', '7n'],
      ['POST /member', '{}', 'undefined'],
      ['POST /page', '{"items":[{"id":7}]}', 'Page { items: [ Account { id: 7n } ] }'],
      ['POST /optional', undefined, 'null'],
      ['POST /any', '[1,"a"]', "[ 1, 'a' ]"],
      ['POST /view', '{"id":7,"role":"root"}', 'Account { id: 7n }'],
      ['POST /payment', '{"amount":5}', 'Payment { amount: 5 }'],
      ['GET /filter?size=1&open=false', undefined, 'Filter { size: [ 1 ], open: false }'],
      ['GET /filter?size=1&size=2.5', undefined, 'Filter { size: [ 1, 2.5 ] }'],
      ['GET /filter?since=2024-03-10', undefined, 'Filter { since: 2024-03-10T00:00:00.000Z }'],
      ['GET /filter?size=&open=&since=', undefined, 'Filter {}'],
      ['GET /search?page=1&limit=&text=&level=', undefined, "Search { page: 1, limit: 20, text: '' }"],
      ['GET /search?page=1&after=5', undefined, 'Search { page: 1, limit: 20, after: 1970-01-01T00:00:00.005Z }'],
      ['GET /ids?id=', undefined, 'undefined'],
      ['POST /declared-payment', '{"amount":5}', '[ Payment { amount: 5 } ]'],
      ['GET /limit?limit=5', undefined, '5'],
      ['GET /limit', undefined, '20'],
      ['GET /limit?limit=', undefined, '20'],
      ['GET /ids?id=9007199254740993', undefined, '[ 9007199254740993n ]'],
      ['GET /all?a=1&b=2', undefined, '{ a: 1, b: 2 }'],
      ['GET /level/2', undefined, '2'],
      ['GET /account/9007199254740993', undefined, 'Account { id: 9007199254740993n }'],
    ])('%s %s binds', async (request, body, bound) => {
      expect((await send(request, body)).text).toBe(bound);
    });

    test.each([
      ['POST /account', undefined, 'body missing_body'],
      ['POST /account', '{"id":"7"}', 'body/id type_mismatch'],
      ['POST /member', '{"id":null}', 'body/id invalid_null'],
      ['POST /member', '{"id":9007199254740993}', 'body/id out_of_range'],
      ['POST /page', '{"items":[{"id":true}]}', 'body/items/0/id type_mismatch'],
      ['GET /limit?limit=1&limit=2', undefined, 'query/limit type_mismatch'],
      ['GET /ids?id=1&id=x', undefined, 'query/id/1 invalid_format'],
      ['GET /level/3', undefined, 'param/level invalid_value'],
      ['GET /number/9007199254740993', undefined, 'param/id out_of_range'],
      ['GET /number/%20', undefined, 'param/id type_mismatch'],
      ['GET /filter?size=1&size=', undefined, 'query/size/1 type_mismatch'],
      ['GET /filter?since=2020', undefined, 'query/since invalid_format'],
      ['GET /filter?sort=', undefined, 'query/sort unknown_property'],
      ['GET /search?page=', undefined, 'query/page missing_property'],
    ])('%s %s is refused', async (request, body, fault) => {
      expect(faultsOf(await send(request, body))).toEqual([fault]);
    });

    test('an empty body is not an empty object', async () => {
      expect((await send('POST /account', '')).status).toBe(400);
    });

    test('a form is read as text', async () => {
      const response = await send('POST /form', 'size=3&open=true', 'application/x-www-form-urlencoded');
      expect(response.text).toBe('Filter { size: [ 3 ], open: true }');
    });

    test('a large id is exact or refused, never rounded', async () => {
      const response = await send('POST /account', '{"id":9007199254740993}');
      if (rawBody) expect(response.text).toBe('Account { id: 9007199254740993n }');
      else expect(faultsOf(response)).toEqual(['body/id out_of_range']);
    });

    test.each(['payment', 'declared-payment'])('class-validator checks /%s', async (route) => {
      const { message } = JSON.parse((await send(`POST /${route}`, '{"amount":0}')).text);
      expect(message).toEqual(['body/amount: amount must not be less than 1']);
    });

    test.each(['erased-array', 'erased-interface', 'wrong-model'])('/%s is a fault of the server', async (route) => {
      expect(await send(`POST /${route}`, '{}')).toMatchObject({
        status: 500,
        text: '{"statusCode":500,"message":"Internal server error"}',
      });
    });
  });

  describe('with other options', () => {
    const exceptionFactory = ({ errors, truncated }) =>
      new nest.UnprocessableEntityException({ count: errors.length, truncated });
    const send = serving(() => app(newAdapter(), { rawBody: true, maxErrors: 2, exceptionFactory }));

    test('digits in a URL are no position in an enum', async () => {
      expect((await send('GET /side/0')).status).toBe(422);
    });

    test('errors are capped and answered as the factory says', async () => {
      expect(await send('GET /ids?id=a&id=b&id=c')).toMatchObject({
        status: 422,
        text: '{"count":2,"truncated":true}',
      });
    });

    test('rawBody without the option of Nest fails rather than round', async () => {
      expect((await send('POST /account', '{"id":1}')).status).toBe(500);
    });
  });
});

test('a parameter without type metadata is told how to declare its type', async () => {
  await expect(new JacquardPipe(new ObjectMapper()).transform('1', { type: 'query', data: 'id' })).rejects.toThrow(
    /@Query\('id'\) is not known.*@JsonQuery/,
  );
});

test('the values of other decorators are left alone', async () => {
  const user = { id: 1 };
  expect(await new JacquardPipe(new ObjectMapper()).transform(user, { type: 'custom', metatype: Account })).toBe(user);
});

test('a multipart form is read as text', async () => {
  class Upload {
    @Post() @nest.UseInterceptors(NoFilesInterceptor()) upload(@Body() body: Filter) {
      return show(body);
    }
  }
  Controller()(Upload);
  const app = await start(new ExpressAdapter(), { imports: [JacquardModule.forRoot()], controllers: [Upload] });
  const body = new FormData();
  body.set('size', '3');
  body.set('open', '');
  const text = await (await fetch(await app.getUrl(), { method: 'POST', body })).text();
  await app.close();
  expect(text).toBe('Filter { size: [ 3 ] }');
});

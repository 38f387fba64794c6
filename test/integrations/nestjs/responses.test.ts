import * as nest from '@nestjs/common';
import { Body, Controller, Get, Header, HttpCode, Post, Redirect, Res, Sse } from '@nestjs/common';
import { ExecutionContextHost } from '@nestjs/core/helpers/execution-context-host.js';
import { JsonIgnore, JsonProperty, JsonView, ObjectMapper } from 'jacquard';
import { JacquardInterceptor, JacquardModule, JacquardPipe, JsonResponse } from 'jacquard/nestjs';
import { firstValueFrom, of } from 'rxjs';
import { platforms, serving, start } from './http.js';

class Open {}
class Admin {}
class User {
  @JsonProperty('user_id') id: bigint = 1n;
  @JsonView(Admin) role = 'root';
  @JsonIgnore() password = 'secret';
}

// prettier-ignore
@Controller()
@JsonResponse({ view: Open })
class Routes {
  constructor(private readonly mapper: ObjectMapper) {}
  @Get('user') async user() { return new User(); }
  @Get('observable') observable() { return of([new User()]); }
  @Get('admin') @JsonResponse({ view: Admin }) admin() { return new User(); }
  @Get('rows') @JsonResponse({ type: () => [User] }) rows() { return [{ id: 2n, role: 'a', password: 'b', salt: 'c' }]; }
  @Get('bigint') bigint() { return 2n ** 63n; }
  @Get('false') false() { return false; }
  @Get('json-string') @JsonResponse({ type: () => String }) jsonString() { return 'hi'; }
  @Get('json-null') @JsonResponse({ type: () => User }) jsonNull() { return null; }
  @Get('twice') @nest.UseInterceptors(JacquardInterceptor) @JsonResponse({ type: () => User }) twice() { return new User(); }
  @Get('string') string() { return 'hi'; }
  @Get('nothing') nothing() {}
  @Get('file') file() { return new nest.StreamableFile(Buffer.from('a,b'), { type: 'text/csv' }); }
  @Get('vendor') @Header('Content-Type', 'application/vnd.shop+json') vendor() { return new User(); }
  @Get('no-content') @HttpCode(204) noContent() { return new User(); }
  @Get('redirect') @Redirect() redirect() { return { url: '/user', statusCode: 301 }; }
  @Get('by-hand') byHand(@Res() response) { return response.send(this.mapper.writeValueAsString(new User())); }
  @Get('later') later(@Res() response) { return setTimeout(() => response.send('late'), 5); }
  @Get('later-with-result') laterWithResult(@Res() response) { setTimeout(() => response.send('late'), 5); return new User(); }
  @Get('passed-through') passedThrough(@Res({ passthrough: true }) response) { response.status(202); return new User(); }
  @Get('cycle') cycle() { const list: unknown[] = []; list.push(list); return list; }
  @Sse('events') events() { return of({ id: 'a', data: new User() }, { id: 'b', data: 'text' }); }
}

describe.each(platforms)('on %s', (_name, newAdapter) => {
  describe('for all routes', () => {
    const send = serving(() => start(newAdapter(), { imports: [JacquardModule.forRoot()], controllers: [Routes] }));

    test.each([
      ['user', '{"user_id":1}'],
      ['observable', '[{"user_id":1}]'],
      ['admin', '{"user_id":1,"role":"root"}'],
      ['rows', '[{"user_id":2}]'],
      ['bigint', '9223372036854775808'],
      ['false', 'false'],
      ['json-string', '"hi"'],
      ['json-null', 'null'],
      ['twice', '{"user_id":1}'],
    ])('/%s is JSON', async (route, text) => {
      expect(await send(`GET /${route}`)).toEqual({ status: 200, type: 'application/json; charset=utf-8', text });
    });

    test.each([
      ['string', { text: 'hi', type: expect.stringMatching(/^text\//) }],
      ['nothing', { status: 200, text: '', type: null }],
      ['file', { text: 'a,b', type: expect.stringMatching(/^text\/csv/) }],
      ['vendor', { text: '{"user_id":1}', type: expect.stringMatching(/^application\/vnd\.shop\+json/) }],
      ['no-content', { status: 204, text: '', type: null }],
      ['redirect', { status: 301 }],
      ['by-hand', { status: 200, text: '{"user_id":1,"role":"root"}' }],
      ['later', { status: 200, text: 'late', type: expect.stringMatching(/^text\//) }],
      ['later-with-result', { status: 200, text: 'late', type: expect.stringMatching(/^text\//) }],
      ['passed-through', { status: 202, text: '{"user_id":1}' }],
      ['cycle', { status: 500 }],
    ])('/%s keeps its own form', async (route, response) => {
      expect(await send(`GET /${route}`)).toMatchObject(response);
    });

    test('server-sent events hide what responses hide', async () => {
      expect((await send('GET /events')).text.match(/^data: .*/gm)).toEqual(['data: {"user_id":1}', 'data: text']);
    });
  });

  describe('for the controllers that opt in', () => {
    // prettier-ignore
    @Controller('new') @nest.UsePipes(JacquardPipe) @nest.UseInterceptors(JacquardInterceptor)
    class Adopted {
      @Post() echo(@Body() user: User) { return user; }
    }
    // prettier-ignore
    @Controller('old')
    class Untouched {
      @Post() echo(@Body() body: object) { return body; }
    }
    const useFactory = async () => ({ mapper: new ObjectMapper().disable('FAIL_ON_UNKNOWN_PROPERTIES') });
    const imports = [JacquardModule.forRootAsync({ allRoutes: false, useFactory })];
    const send = serving(() => start(newAdapter(), { imports, controllers: [Adopted, Untouched] }));

    test('only they use the mapper', async () => {
      expect((await send('POST /new', '{"user_id":5,"x":1}')).text).toBe('{"user_id":5,"role":"root"}');
      expect((await send('POST /old', '{"user_id":5,"x":1}')).text).toBe('{"user_id":5,"x":1}');
    });
  });
});

describe('a handler that calls the next one later', () => {
  // prettier-ignore
  @Controller()
  class Relay {
    @Get('user') first(@nest.Next() next) { return setTimeout(next, 5); }
    @Get('user') second() { return new User(); }
  }
  const [[, newExpress]] = platforms;
  const send = serving(() => start(newExpress(), { imports: [JacquardModule.forRoot()], controllers: [Relay] }));

  test('leaves the response to that one', async () => {
    expect(await send('GET /user')).toMatchObject({ status: 200, text: '{"user_id":1,"role":"root"}' });
  });
});

test.each(['rpc', 'ws', 'graphql'])('the result of a %s handler is left alone', async (type) => {
  const context = new ExecutionContextHost([{}]);
  context.setType(type);
  const user = new User();
  const results = new JacquardInterceptor(new ObjectMapper()).intercept(context, { handle: () => of(user) });
  expect(await firstValueFrom(results)).toBe(user);
});

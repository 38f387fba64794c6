import * as nest from '@nestjs/common';
import { Body, Controller, Get, Param, Post, Query } from '@nestjs/common';
import { NoFilesInterceptor } from '@nestjs/platform-express';
import { Transform, Type } from 'class-transformer';
import * as V from 'class-validator';
import { JsonProperty, JsonType, ObjectMapper, SimpleModule, StrictModule, Types } from 'jacquard';
import { JacquardModule, JacquardPipe, JsonBody, JsonQuery } from 'jacquard/nestjs';
import { faultsOf, migration, platforms, serving, start } from './http.js';

const FORM = 'application/x-www-form-urlencoded';

class Part {
  @JsonProperty() sku: string;
}
class Kit {
  @JsonProperty() kind: string;
  @V.ValidateIf((kit) => kit.kind === 'named') @V.IsString() name: string;
  @JsonType(() => [Part]) @V.ValidateNested() parts: Part[];
  isAdmin = false;
}
class Limit {
  @V.Max(10) most: number;
}
class Loose {
  @V.IsOptional() @V.IsArray() things: unknown[];
  @V.ValidateIf(({ to }) => typeof to === 'string') @V.IsEmail() to: string | number;
  @V.IsOptional() @Transform(({ value }) => value.trim()) @V.IsDateString() day: Date;
  @V.IsOptional() @Transform(({ value }) => JSON.parse(value)) @V.ValidateNested() limit: Limit;
  @V.IsOptional() @V.ValidateNested() @Type(() => Limit) limits: Limit[];
  ownerId?: string = undefined;
}
class Fragile {
  @V.ValidateIf(({ code }) => code.startsWith('x')) @V.Length(2) code: string;
}

class Entity {
  constructor(readonly id: string) {}
}
class Code {
  constructor(readonly text: string) {}
}
const codes = new SimpleModule().addDeserializer(Code, (parser, context) =>
  parser.getText() === 'A1' ? new Code('A1') : context.reportInputMismatch('No such code'),
);

// prettier-ignore
@Controller()
class Routes {
  @Get('entity/:id') entity(@Param('id', { transform: (id) => new Entity(id) }) entity: Entity) { return entity; }
  @Get('code/:code') code(@Param('code') code: Code) { return code; }
  @Post('kit') kit(@Body() kit: Kit) { return { ...kit }; }
  @Post('loose') loose(@Body() body: Loose) { return { ...body }; }
  @Post('fragile') fragile(@Body() _body: Fragile) {}
  @Post('erased') erased(@Body() body: { a: number }) { return body; }
  @Post('age') age(@Body('age', nest.ParseIntPipe) age: number) { return { age }; }
  @Post('limit') limit(@Body('limit') limit: Limit) { return limit; }
  @Get('parsed') parsed(@Query('ids', new nest.ParseArrayPipe({ items: Number })) ids: number[]) { return ids; }
  @Get('ids') ids(@JsonQuery('ids', () => [Number]) ids) { return ids; }
  @Get('tags') tags(@JsonQuery('tags', () => [String]) tags) { return tags; }
  @Get('number/:id') number(@Param('id') id: number) { return id; }
}
const app = (adapter, options, controllers = [Routes], nestOptions = {}) =>
  start(adapter, { imports: [JacquardModule.forRoot(options)], controllers }, nestOptions);

describe.each(platforms)('in place of ValidationPipe on %s', (_name, newAdapter) => {
  const send = serving(() =>
    app(newAdapter(), { ...migration(), mapper: migration().mapper.registerModule(codes), splitStrings: true }),
  );

  test.each([
    ['POST /kit', '{"kind":"a","parts":[{"sku":"b"}],"isAdmin":true}', { kind: 'a', parts: [{ sku: 'b' }] }],
    ['POST /loose', '{"things":[1,{"a":2}],"to":7,"ownerId":"x"}', { things: [1, { a: 2 }], to: 7 }],
    ['POST /loose', '{"day":" 2024-05-01"}', { day: '2024-05-01' }],
    ['POST /loose', undefined, {}],
    ['POST /erased', '{"a":1}', { a: 1 }],
    ['POST /age', '{"age":"5"}', { age: 5 }],
    ['GET /entity/7', undefined, { id: '7' }],
    ['GET /code/A1', undefined, { text: 'A1' }],
    ['GET /parsed?ids=1,2', undefined, [1, 2]],
    ['GET /ids?ids=1,2', undefined, [1, 2]],
    ['GET /ids?ids[]=1', undefined, [1]],
    ['GET /tags?tags=a,b', undefined, ['a', 'b']],
  ])('%s %s binds', async (request, body, bound) => {
    expect(JSON.parse((await send(request, body)).text)).toEqual(bound);
  });

  test.each([
    ['POST /kit', '{"kind":"named"}', 'body/name isString'],
    ['POST /loose', '{"to":"x"}', 'body/to isEmail'],
    ['POST /limit', '{}', 'body/limit/most max'],
    ['POST /fragile', '{}', 'body invalid_value'],
    ['POST /age', '{"age":"five"}', 'body/age invalid_format'],
    ['GET /code/x', undefined, 'param/code type_mismatch'],
    ['GET /number/NaN', undefined, 'param/id invalid_format'],
    ['GET /number/Infinity', undefined, 'param/id invalid_format'],
  ])('%s %s is refused', async (request, body, fault) => {
    expect(faultsOf(await send(request, body))).toEqual([fault]);
  });

  test('one field of a form is text, also beside other requests', async () => {
    const responses = await Promise.all([
      send('POST /age', 'age=5', FORM),
      send('POST /limit', '{"limit":{"most":"5"}}'),
      send('POST /age', 'age=6', FORM),
    ]);
    expect(responses.map(({ status }) => status)).toEqual([201, 400, 201]);
  });

  test.each(['text/plain', 'application/xml'])('a body of %s is a 415', async (type) => {
    expect((await send('POST /loose', 'to=1', type)).status).toBe(415);
  });
});

test('a multipart form gives text to a named field, and is refused if it is too deep', async () => {
  // prettier-ignore
  @Controller() @nest.UseInterceptors(NoFilesInterceptor())
  class Uploads {
    @Post('age') age(@Body('age') age: number) { return { age }; }
    @Post('limit') limit(@Body() _limit: Limit) {}
  }
  const uploads = await app(platforms[0][1](), migration(), [Uploads]);
  const post = async (path, name, value) => {
    const body = new FormData();
    body.set(name, value);
    return fetch(`${await uploads.getUrl()}/${path}`, { method: 'POST', body });
  };
  const results = [
    await (await post('age', 'age', '5')).json(),
    (await post('limit', `most${'[a]'.repeat(2500)}`, '')).status,
  ];
  await uploads.close();
  expect(results).toEqual([{ age: 5 }, 400]);
});

describe('the pipe', () => {
  const bind = (metatype, value, validator) =>
    new JacquardPipe(new ObjectMapper(), { validator }).transform(value, { type: 'body', metatype });

  test('refuses a plain object that no nested constraint has seen', async () => {
    await expect(bind(Loose, { limit: '{"most":99}' }, V.validate)).rejects.toMatchObject({
      errors: [{ pointer: '/limit', code: 'unknownValue' }],
    });
    expect((await bind(Kit, { parts: [{ sku: 'a' }] }, V.validate)).parts).toEqual([{ sku: 'a' }]);
  });

  test("keeps Jacquard's members from a whitelist that refuses", async () => {
    class Named extends Part {
      @V.IsString() name: string;
    }
    const validator = (it) => V.validate(it, { whitelist: true, forbidNonWhitelisted: true });
    for (const sku of ['first', 'second'])
      expect({ ...(await bind(Named, { sku, name: 'a' }, validator)) }).toEqual({ sku, name: 'a' });
  });

  test('keeps the members of a class that generated types declare from a whitelist', async () => {
    class Note {}
    const mapper = new ObjectMapper().declareClass(Note, () => ({ members: { text: String } }));
    const pipe = new JacquardPipe(mapper, migration());
    expect({ ...(await pipe.transform({ text: 'a' }, { type: 'body', metatype: Note })) }).toEqual({ text: 'a' });
  });

  test('lets another validator enumerate them', async () => {
    const validator = jest.fn((it) => (Object.keys(it).includes('sku') ? [] : [{ constraints: { lost: '' } }]));
    expect(await bind(Part, { sku: 'a' }, validator)).toEqual({ sku: 'a' });
    expect(validator).toHaveBeenCalledTimes(1);
  });

  test("does not blame the client for a validator's own failure", async () => {
    await expect(bind(Limit, {}, () => Promise.reject(new Error('No database')))).rejects.toThrow('No database');
  });

  test('leaves raw bytes, and an argument with a Standard Schema, to NestJS 12', async () => {
    const [pipe, bytes, body] = [new JacquardPipe(new ObjectMapper()), Buffer.from('a'), { most: 'x' }];
    expect(await pipe.transform(bytes, { type: 'body', metatype: Object })).toBe(bytes);
    expect(await pipe.transform(body, { type: 'body', metatype: Limit, schema: {} })).toBe(body);
  });
});

describe('at start-up', () => {
  class Untyped {
    @JsonProperty() things: object[];
  }
  class Holder {
    @Transform(({ value }) => value) @Type(() => Untyped) inner: Untyped;
  }
  // prettier-ignore
  @Controller()
  class Faulty {
    @Post('a') direct(@Body() _body: Untyped) {}
    @Post('b') nested(@JsonBody(() => [Holder]) _body) {}
    @Get('c') erased(@Query('ids') _ids: string[]) {}
    @Get('d') @nest.UseInterceptors(nest.ClassSerializerInterceptor) serialized() {}
    @Post('e') sound(@Body() _body: Part, @Param('id') _id: bigint, @nest.Req() _request) {}
  }
  async function logOf(options, controller: object = Faulty) {
    const lines = [];
    const note = (level) => (line) => lines.push(`${level} ${line}`);
    const logger = { log() {}, warn: note('warn'), error: note('error') };
    await (await app(platforms[0][1](), options, [controller], { logger })).close();
    return lines;
  }

  test('each route that is going to fail is logged', async () => {
    expect(await logOf({ mapper: new ObjectMapper().registerModule(StrictModule) })).toEqual([
      expect.stringMatching(/^error Faulty\.direct: .*Untyped\.things/),
      expect.stringMatching(/^error Faulty\.nested: .*Untyped\.things/),
      expect.stringMatching(/^error Faulty\.erased: The type of @Query\('ids'\) is not known/),
      expect.stringMatching(/^error Faulty\.serialized: ClassSerializerInterceptor/),
    ]);
  });

  test('a partial type whose constraints would be passed over is logged, and refused', async () => {
    class Change {
      @V.ValidateNested() @JsonType(() => Types.partial(Limit)) limit;
    }
    @Controller()
    class Partials {
      @Post('nested') nested(@Body() _body: Change) {}
      @Post() change(@JsonBody(() => Types.partial(Limit)) _body) {}
    }
    expect(await logOf(migration(), Partials)).toEqual([
      expect.stringMatching(/^error Partials\.nested: .*Types\.partial/s),
      expect.stringMatching(/^error Partials\.change: .*Types\.partial/s),
    ]);
    const running = await app(platforms[0][1](), migration(), [Partials]);
    const headers = { 'content-type': 'application/json' };
    const { status } = await fetch(await running.getUrl(), { method: 'POST', headers, body: '{"most":11}' });
    await running.close();
    expect(status).toBe(500);
  });

  test('an argument that is passed on unchecked is a warning', async () => {
    expect(await logOf(migration())).toContainEqual(expect.stringMatching(/^warn Faulty\.erased/));
  });

  test('a route without the pipe is not looked at', async () => {
    expect(await logOf({ allRoutes: false })).toEqual([expect.stringMatching(/^error Faulty\.nested/)]);
  });
});

// `npm run test:compat` tries the real @nestjs/swagger, which is too large for the default install. Here its place is
// taken by a document with one bare operation for each handler, and by the metadata that its decorators leave.
import { Body, Controller, Get, HttpCode, Param, Post, Query, SerializeOptions } from '@nestjs/common';
import { Ajv } from 'ajv';
import { Expose, Transform } from 'class-transformer';
import * as V from 'class-validator';
import * as J from 'jacquard';
import { JacquardModule, JsonBody, JsonQuery, JsonResponse } from 'jacquard/nestjs';
import { migration, platforms, start } from './http.js';

const mockSwagger = {
  createDocument(_app, { controller: { prototype }, openapi, schemas }, _options?) {
    const operationOf = (name) => ({ responses: {}, ...Reflect.getMetadata('swagger/apiExtension', prototype[name]) });
    const names = Object.getOwnPropertyNames(prototype).filter((name) => name !== 'constructor');
    const paths = Object.fromEntries(names.map((name) => [name, { any: operationOf(name) }]));
    return { openapi, paths, components: { schemas } };
  },
};
jest.mock('@nestjs/swagger', () => ({ SwaggerModule: mockSwagger }), { virtual: true });

const ApiProperty =
  (options = {}) =>
  (prototype, name) => {
    const key = 'swagger/apiModelPropertiesArray';
    Reflect.defineMetadata(key, [...(Reflect.getMetadata(key, prototype) ?? []), `:${name}`], prototype);
    Reflect.defineMetadata('swagger/apiModelProperties', options, prototype, name);
  };

async function documentOf(controller, options = {}, { openapi = '3.1.0', stock = {}, extraModels = [] } = {}) {
  const errors = [];
  const logger = { log() {}, warn() {}, error: (line) => errors.push(line) };
  const metadata = { imports: [JacquardModule.forRoot(options)], controllers: [controller] };
  const app = await start(platforms[0][1](), metadata, { logger });
  const { paths, components } = mockSwagger.createDocument(
    app,
    { controller, openapi, schemas: stock },
    { extraModels },
  );
  await app.close();
  const operations = Object.fromEntries(Object.entries(paths).map(([name, { any }]) => [name, any]));
  return { operations, components, schemas: components.schemas, errors };
}

const ref = (name) => ({ $ref: `#/components/schemas/${name}` });
const json = (schema) => ({ 'application/json': { schema } });

class Public {}
class Staff {}
class Order {
  @J.JsonPropertyDescription('Exact') @J.JsonProperty('order_id', { required: true }) id: bigint;
  @J.JsonProperty({ access: 'WRITE_ONLY' }) card: string;
  @J.JsonView(Staff) margin = 0;
  @J.JsonIgnore() score = 0;
}

test('each route has the form that it reads or writes, and equal forms share a component', async () => {
  // prettier-ignore
  @Controller()
  class Routes {
    @Post('a') one(@Body() order: Order): Order { return order; }
    @Post('b') @HttpCode(204) many(@JsonBody(() => J.Types.nullable([Order])) _orders) {}
    @Get('c') @JsonResponse({ type: () => [Order], view: Public }) shown() {}
    @Post('d') member(@Body('count') _count: number) {}
  }
  const { operations, schemas } = await documentOf(Routes);
  expect(operations.one).toEqual({
    requestBody: { required: true, content: json(ref('OrderInput')) },
    responses: { 201: { description: '', content: json(ref('Order')) } },
  });
  expect(operations.many).toEqual({
    requestBody: { required: false, content: json({ type: ['array', 'null'], items: ref('OrderInput') }) },
    responses: {},
  });
  expect(operations.shown.responses[200].content).toEqual(json({ type: 'array', items: ref('Order_2') }));
  expect(operations.member.requestBody.content).toEqual(
    json({ type: 'object', properties: { count: { type: 'number' } } }),
  );
  expect(Object.entries<J.JsonSchema>(schemas).map(([name, it]) => `${name} ${Object.keys(it.properties)}`)).toEqual([
    'Order order_id,margin',
    'Order_2 order_id',
    'OrderInput order_id,card,margin',
  ]);
  expect(schemas.Order.properties.order_id).toEqual({ type: 'integer', description: 'Exact' });
});

test('parameters have their names in the URL, and what their constraints say', async () => {
  enum Level {
    Low,
    High,
  }
  class Filter {
    @Expose({ name: 'page_size' }) @V.IsInt() @V.Min(1) @V.Max(50) size: number = 20;
    @ApiProperty({ description: 'Words', deprecated: true }) @V.Length(2, 9) text: string;
    @V.IsOptional() @V.IsEnum(Level) level: Level;
    isAdmin = false;
  }
  // prettier-ignore
  @Controller()
  class Routes {
    @Get(':id') find(@Param('id') _id: bigint, @Query() _filter: Filter, @JsonQuery('tag', () => [String]) _tags) {}
  }
  const query = (name, required, schema) => ({ name, in: 'query', required, schema });
  const documented = { description: 'Words', deprecated: true };
  const { operations } = await documentOf(Routes, migration());
  expect(operations.find.parameters.sort((a, b) => a.name.localeCompare(b.name))).toEqual([
    { name: 'id', in: 'path', required: true, schema: { type: 'integer' } },
    query('level', false, { type: ['number', 'null'], enum: [0, 1, null] }),
    query('page_size', false, { type: 'integer', minimum: 1, maximum: 50 }),
    query('tag', false, { type: 'array', items: { type: 'string' } }),
    { ...query('text', true, { type: 'string', minLength: 2, maxLength: 9, ...documented }), ...documented },
  ]);
});

test("a member whose type only swagger knows keeps swagger's schema, and a route's groups count", async () => {
  class Role {
    name = '';
  }
  class User {
    @ApiProperty({ type: String }) @Transform(({ value }) => value.name) main: Role;
    @ApiProperty({ type: () => [Role], required: false }) roles: Role[];
    @Expose({ groups: ['admin'] }) email: string;
    notes;
  }
  // prettier-ignore
  @Controller()
  class Routes {
    @Get() @SerializeOptions({ groups: ['admin'] }) admin(): User { return new User(); }
  }
  const stock = { User: { properties: { main: { type: 'string' } } } };
  const { schemas } = await documentOf(Routes, migration(), { stock, extraModels: [User] });
  const properties = { main: { type: 'string' }, roles: { type: 'array', items: ref('Role') }, notes: {} };
  expect(schemas.User).toEqual({
    type: 'object',
    properties: { ...properties, email: { type: 'string' } },
    required: ['main'],
  });
  expect(schemas.User_2.properties).toEqual(properties);
});

test('a document for OpenAPI 3.0 has only its keywords, and accepts the same', async () => {
  class Shapes {
    @J.JsonType(() => J.Types.nullable(Order)) order;
    @J.JsonType(() => J.Types.nullable(String)) note;
    @J.JsonType(() => J.Types.literal('a')) kind;
    @J.JsonType(() => J.Types.tuple(String, Number)) pair;
    @J.JsonPropertyDescription('Next') @J.JsonType(() => Shapes) next;
  }
  @Controller()
  class Routes {
    @Post() take(@Body() _shapes: Shapes) {}
  }
  const { components } = await documentOf(Routes, {}, { openapi: '3.0.0' });
  expect(JSON.stringify(components)).not.toMatch(/"type":(\[|"null")|"const"|"prefixItems"|"\$ref":"[^"]*",/);
  const fits = new Ajv({ strict: false }).compile({ ...ref('Shapes'), components });
  expect(fits({ order: null, note: null, kind: 'a', pair: ['a', 1], next: { order: { order_id: 1 } } })).toBe(true);
  expect([{ order: {} }, { kind: 'b' }, { pair: ['a', 1, 2] }, { next: null }].filter((it) => fits(it))).toEqual([]);
});

test('a wrong model is logged, and the other routes are still documented', async () => {
  class Clash {
    @J.JsonProperty('a') one = 1;
    @J.JsonProperty('a') other = 2;
  }
  // prettier-ignore
  @Controller()
  class Routes {
    @Get() wrong(): Clash { return new Clash(); }
    @Post() right(@Body() _order: Order) {}
  }
  const { schemas, errors } = await documentOf(Routes);
  expect([Object.keys(schemas), errors]).toEqual([['Order'], [expect.stringMatching(/^Routes.wrong cannot be doc/)]]);
  expect((await documentOf(Routes, { openApi: false })).schemas).toEqual({});
});

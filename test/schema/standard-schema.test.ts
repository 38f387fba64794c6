import { sValidator } from '@hono/standard-validator';
import Ajv from 'ajv';
import { Hono } from 'hono';
import {
  InvalidDefinitionError,
  JsonProperty,
  JsonView,
  ObjectMapper,
  PropertyNamingStrategies,
  StrictModule,
  Types,
} from 'jacquard';
import { int, list, object } from 'jacquard/functional';
import { jsonSchemaOf, standardSchemaOf } from 'jacquard/schema';

class Admin {}

class Line {
  @JsonProperty({ required: true }) sku!: string;
  @JsonProperty({ type: () => Types.int }) unitCount = 1;
  @JsonView(Admin) discount = 0;
}

class Order {
  @JsonProperty({ type: () => Date, required: true }) placed!: Date;
  @JsonProperty({ type: () => [Line] }) lines: Line[] = [];

  total(): number {
    return this.lines.reduce((sum, line) => sum + line.unitCount, 0);
  }
}

describe('in a Hono app', () => {
  const received: unknown[] = [];
  const app = new Hono()
    .post('/orders', sValidator('json', standardSchemaOf(Order)), (c) => {
      received.push(c.req.valid('json'));
      return c.json({ total: c.req.valid('json').total() }, 201);
    })
    .get('/lines', sValidator('query', standardSchemaOf(Line)), (c) => c.json(c.req.valid('query').unitCount));
  const post = (body) =>
    app.request('/orders', {
      method: 'POST',
      headers: { 'content-type': 'application/json' },
      body: JSON.stringify(body),
    });
  beforeEach(() => (received.length = 0));

  test('a good request reaches the handler as an instance', async () => {
    const response = await post({ placed: '2024-05-01T00:00:00Z', lines: [{ sku: 'a', unitCount: 2 }, { sku: 'b' }] });
    expect([response.status, await response.json()]).toEqual([201, { total: 3 }]);
    expect(received[0]).toBeInstanceOf(Order);
    expect(received[0]).toMatchObject({ placed: new Date('2024-05-01'), lines: [expect.any(Line), expect.any(Line)] });
  });

  test('a bad request is answered with all its errors', async () => {
    const response = await post({ lines: [{ unitCount: 1.5 }], colour: 'red' });
    expect(response.status).toBe(400);
    expect((await response.json()).error.map(({ path, code }) => [path, code])).toEqual([
      [['lines', 0, 'unitCount'], 'invalid_format'],
      [['lines', 0, 'sku'], 'missing_property'],
      [['colour'], 'unknown_property'],
      [['placed'], 'missing_property'],
    ]);
    expect(received).toEqual([]);
  });

  test('a body of null does not reach the handler', async () => {
    expect((await post(null)).status).toBe(400);
  });

  test('the strings of a query are coerced', async () => {
    expect(await (await app.request('/lines?sku=a&unitCount=4')).json()).toBe(4);
  });
});

const validate = (type, value, options?) => standardSchemaOf(type, options)['~standard'].validate(value);

test('it names its version and vendor', () => {
  expect(standardSchemaOf(Line)['~standard']).toMatchObject({ version: 1, vendor: 'jacquard' });
});

test('the value is null only where the type says so', () => {
  for (const [type, value] of [
    [Line, null],
    [Line, undefined],
    [Number, ''],
  ])
    expect(validate(type, value).issues).toMatchObject([{ code: 'invalid_null', path: [] }]);
  expect(validate(Types.nullable(Line), null)).toEqual({ value: null });
  expect(validate(String, '{}')).toEqual({ value: '{}' });
});

test('undefined is a missing value, which some types have an answer for', () => {
  expect(validate(object({ page: int() }).optional(), undefined)).toStrictEqual({ value: undefined });
  expect(validate(int().withDefault(3), undefined)).toEqual({ value: 3 });
  expect(validate(int().optional(), null).issues).toMatchObject([{ code: 'invalid_null' }]);
  expect(validate(int(), undefined).issues).toHaveLength(1);
});

describe('with the option text', () => {
  const options = { text: true, mapper: new ObjectMapper().registerModule(StrictModule) };
  const Query = object({ id: list(int()), page: int().withDefault(1) });

  test('a parsed query or a form follows the rules for text', () => {
    const form = new FormData();
    form.set('id', '1,2');
    for (const input of [{ 'id[]': ['1', '2'], page: '' }, new URLSearchParams('id=1&id=2'), form])
      expect(validate(Query, input, options)).toEqual({ value: { id: [1, 2], page: 1 } });
    expect(validate(Line, { sku: '7', unitCount: '2' }, options).value).toMatchObject({ sku: '7', unitCount: 2 });
    expect(validate(Line, { sku: '7', discount: 'NaN' }, options).issues).toMatchObject([{ pointer: '/discount' }]);
    expect(validate([String], 'a,b', { ...options, splitStrings: true })).toEqual({ value: ['a', 'b'] });
  });

  test('a blank is a missing value', () => {
    expect(validate(int().withDefault(3), '', options)).toEqual({ value: 3 });
    expect(validate(Number, '', options).issues).toHaveLength(1);
  });
});

test('it follows the view, the cap and later changes to the mapper', () => {
  const mapper = new ObjectMapper();
  const schema = standardSchemaOf(Line, { mapper, view: class Customer {}, maxErrors: 1 })['~standard'];
  mapper.setPropertyNamingStrategy(PropertyNamingStrategies.SNAKE_CASE);
  expect(schema.validate({ sku: 'a', unit_count: 2, discount: 9 })).toEqual({
    value: { sku: 'a', unitCount: 2, discount: 0 },
  });
  expect(schema.validate({ a: 1, b: 2 })).toMatchObject({ issues: [{ pointer: '/a' }], truncated: true });
  expect(Object.keys(schema.jsonSchema.input({ target: 'draft-2020-12' }).properties!)).toEqual(['sku', 'unit_count']);
});

describe('Standard JSON Schema', () => {
  const { input, output } = standardSchemaOf(Order)['~standard'].jsonSchema;

  test('input is what is read, and output what is written', () => {
    expect(input({ target: 'draft-2020-12' })).toEqual(jsonSchemaOf(Order));
    expect(output({ target: 'draft-2020-12' })).toEqual(jsonSchemaOf(Order, { direction: 'write' }));
  });

  test('a parsed value has no root wrapper', () => {
    const schema = standardSchemaOf(Line, { mapper: new ObjectMapper().enable('UNWRAP_ROOT_VALUE') })['~standard'];
    expect(schema.validate({ sku: 'a' }).issues).toBeUndefined();
    expect(schema.jsonSchema.input({ target: 'draft-2020-12' })).toEqual(jsonSchemaOf(Line));
  });

  test('draft-07 has its own words for tuples and definitions, and leaves property names alone', () => {
    class Chain {
      @JsonProperty({ type: () => Types.tuple(String, Chain) }) prefixItems!: [string, Chain];
    }
    const accepts = new Ajv({ strictTypes: false }).compile(
      standardSchemaOf(Chain)['~standard'].jsonSchema.input({ target: 'draft-07' }),
    );
    const inputs = [
      ['a', { prefixItems: ['b', {}] }],
      ['a', { prefixItems: [1, {}] }],
      ['a', {}, {}],
    ];
    expect(inputs.map((prefixItems) => accepts({ prefixItems }))).toEqual([true, false, false]);
  });

  test('any other target throws', () => {
    expect(() => input({ target: 'draft-04' })).toThrow(InvalidDefinitionError);
  });
});

import { JsonProperty, JsonIgnore, PropertyNamingStrategies, SimpleModule, Types } from 'jacquard';
import { jsonSchemaOf } from 'jacquard/schema';
import { XmlMapper } from 'jacquard/xml';
import { YamlMapper } from 'jacquard/yaml';
import { engines, errorOf } from '../../engines.js';
import { compile } from '../../schema/ajv.js';

const User = Types.object({ id: BigInt, userName: String, bio: Types.optional(Types.nullable(String)) });
const Payment = Types.named('Payment', () =>
  Types.union(
    Types.object({ kind: Types.literal('card'), last4: String }),
    Types.object({ kind: Types.literal('transfer'), iban: String }),
  ),
);
const Json = Types.named('Json', () =>
  Types.union(String, Number, Boolean, Types.literal(null), [Json], Types.record(Json)),
);
const treeOf = (T) => Types.object({ value: T, children: [Tree(T)] });
const Tree = (T) => Types.named('Tree', treeOf, T);

const faults = (result) => result.errors.map(({ pointer, code }) => `${pointer} ${code}`);

describe.each(engines)('%s', (_name, newMapper) => {
  const mapper = newMapper();

  describe('an object type', () => {
    test('reads a plain object with exact members, from text and from values', () => {
      const user = { id: 9007199254740993n, userName: 'ada' };
      expect(mapper.readValue('{"userName":"ada","id":9007199254740993}', User)).toStrictEqual(user);
      expect(mapper.convertValue(user, User)).toStrictEqual(user);
    });

    test('needs its members, and takes null only where it says so', () => {
      expect(faults(mapper.validate('{"id":null,"bio":null,"x":1}', User))).toEqual([
        '/id invalid_null',
        '/x unknown_property',
        '/userName missing_property',
      ]);
      expect(faults(mapper.validate('[null]', [User]))).toEqual(['/0 invalid_null']);
      expect(faults(mapper.validate('{"tags":[null]}', Types.object({ tags: [String] })))).toEqual([
        '/tags/0 invalid_null',
      ]);
      expect(errorOf(() => mapper.readValue('{}', User)).problem).toBe('{ id, userName, bio } needs the property "id"');
    });

    test('writes only its members, in their order, and nothing that an instance hides', () => {
      class Account {
        id = 1n;
        userName = 'ada';
        @JsonIgnore() bio = 'secret';
        more = 'secret';
      }
      const writer = mapper.writerFor([User]);
      const text = '[{"id":1,"userName":"ada"},{"id":1,"userName":"ada"}]';
      const values = [{ password: 'secret', userName: 'ada', id: 1n }, new Account()];
      expect(writer.writeValueAsString(values)).toBe(text);
      expect(writer.valueToPlain(values)).toEqual(JSON.parse(text));
      expect(mapper.writerFor(Types.object({})).writeValueAsString({ a: 1 })).toBe('{}');
      expect(errorOf(() => writer.writeValueAsString([{ then() {} }])).code).toBe('unwritable');
    });

    test('follows the naming strategy', () => {
      const snake = newMapper().setPropertyNamingStrategy(PropertyNamingStrategies.SNAKE_CASE);
      const user = snake.readValue('{"id":1,"user_name":"ada"}', User);
      expect(user.userName).toBe('ada');
      expect(snake.writerFor(User).writeValueAsString(user)).toBe('{"id":1,"user_name":"ada"}');
    });

    test('may have any name for a member', () => {
      const Odd = Types.object({ ['__proto__']: Number, constructor: Number, '#text': Number, '': Number, _x: Number });
      const text = '{"__proto__":1,"constructor":2,"#text":3,"":4,"_x":5}';
      const odd = mapper.readValue(text, Odd);
      expect(Object.entries(odd)).toEqual(Object.entries(JSON.parse(text)));
      expect(mapper.writerFor(Odd).writeValueAsString(odd)).toBe(text);
    });

    test('takes other names by pattern and by rest, but never in place of a member', () => {
      const Open = Types.object({ itemId: Number }, { patterns: { '^x-': Boolean }, rest: String });
      const text = '{"itemId":1,"x-a":true,"b":"c"}';
      expect(mapper.writerFor(Open).writeValueAsString(mapper.readValue(text, Open))).toBe(text);
      expect(faults(mapper.validate('{"itemId":1,"x-a":[],"b":null}', Open))).toEqual([
        '/x-a type_mismatch',
        '/b invalid_null',
      ]);
      const Patterned = Types.object({}, { patterns: { '^x-': Number } });
      expect(mapper.writerFor(Patterned).writeValueAsString({ 'x-a': 1, secret: 2 })).toBe('{"x-a":1}');
      const snake = newMapper().setPropertyNamingStrategy(PropertyNamingStrategies.SNAKE_CASE);
      expect(faults(snake.validate('{"item_id":1,"itemId":"x"}', Open))).toEqual(['/itemId unknown_property']);
    });
  });

  describe('a union of object types', () => {
    test('is chosen by a literal member wherever it stands, and reports the errors of the chosen one', () => {
      expect(mapper.readValue('{"iban":"DE","kind":"transfer"}', Payment)).toEqual({ kind: 'transfer', iban: 'DE' });
      expect(faults(mapper.validate('{"kind":"card"}', Payment))).toEqual(['/last4 missing_property']);
      expect(faults(mapper.validate('{"kind":"cash"}', Payment))).toEqual(['/kind invalid_value']);
      expect(mapper.writerFor(Payment).writeValueAsString({ last4: '1', iban: 'DE', kind: 'transfer' })).toBe(
        '{"kind":"transfer","iban":"DE"}',
      );
    });

    test('is written by the values of its members where their names are alike', () => {
      const Either = Types.union(
        Types.object({ v: Types.object({ a: Number }) }),
        Types.object({ v: Types.object({ b: Number }) }),
      );
      expect(mapper.writerFor([Either]).writeValueAsString([{ v: { b: 1 } }, { v: { a: 2 } }])).toBe(
        '[{"v":{"b":1}},{"v":{"a":2}}]',
      );
    });

    test('with no alternative accepts nothing', () => {
      const Never = Types.object({ a: Types.optional(Types.union()) });
      expect(mapper.readValue('{}', Never)).toEqual({});
      expect(faults(mapper.validate('{"a":1}', Never))).toEqual(['/a type_mismatch']);
    });
  });

  describe('a named type', () => {
    test.each([
      [Json, '{"a":[1,"2",[null,{"b":true}]]}'],
      [Tree(BigInt), '{"value":1,"children":[{"value":9007199254740993,"children":[]}]}'],
      [((Nest) => (Nest = Types.named('Nest', () => [Nest])))(undefined), '[[],[[]]]'],
    ])('may contain itself: %#', (type, text) => {
      expect(mapper.writerFor(type).writeValueAsString(mapper.readValue(text, type))).toBe(text);
      expect(compile(jsonSchemaOf(type, { mapper }))(JSON.parse(text))).toBe(true);
      expect(compile(jsonSchemaOf(type, { mapper, direction: 'write' }))(JSON.parse(text))).toBe(true);
    });

    test('is made at first use, once, and names itself in messages', () => {
      const make = jest.fn(() => Types.object({ a: Number }));
      const Line = Types.named('Line', make);
      expect(make).not.toHaveBeenCalled();
      expect(errorOf(() => mapper.readValue('[{}]', [Line])).problem).toBe('Line needs the property "a"');
      mapper.readValue('{"a":1}', Types.named('Line', make));
      expect(make).toHaveBeenCalledTimes(1);
    });

    test('refuses null that it does not declare', () => {
      const Names = Types.named('Names', () => [String]);
      expect(faults(mapper.validate('[null]', Names))).toEqual(['/0 invalid_null']);
      expect(faults(mapper.validate('null', Names))).toEqual([' invalid_null']);
      expect(mapper.readValue('null', Json)).toBeNull();
    });

    test('takes handlers of its own, also inside a union', () => {
      const Code = Types.named<string>('Code', () => Types.union(String, Number));
      const module = new SimpleModule()
        .addDeserializer(Code, (parser) => parser.getText().toUpperCase())
        .addSerializer(Code, (code, generator) => generator.writeString(`#${code}`));
      const own = newMapper().registerModule(module);
      const type = Types.tuple(Types.union(Code, Boolean), String);
      expect(own.readValue('["a","b"]', type)).toEqual(['A', 'b']);
      expect(own.writerFor(type).writeValueAsString(['a', 'b'])).toBe('["#a","b"]');
    });

    test('fails if its arguments nest without end', () => {
      const grow = (T) => Types.union(T, [Types.named('Grow', grow, [T])]);
      expect(() => mapper.readValue('1', Types.named('Grow', grow, Number))).toThrow(/nest without end/);
    });
  });

  describe('a refined type', () => {
    const Item = Types.object({
      count: Types.refine(Types.int, { minimum: 1, maximum: 9, description: 'How many' }),
      sku: Types.refine(String, { minLength: 2, maxLength: 3, pattern: '^[^a-z]+$' }),
      tags: Types.optional(Types.refine([String], { maxLength: 1 })),
    });

    test.each([
      [{ count: 1, sku: '😀😀😀', tags: ['a'] }, []],
      [{ count: 0, sku: 'a' }, ['/count minimum', '/sku min_length', '/sku pattern']],
      [{ count: 10, sku: 'ABCD', tags: ['a', 'b'] }, ['/count maximum', '/sku max_length', '/tags max_length']],
    ])('and its schema agree on %j', (value, expected) => {
      for (const result of [mapper.validate(JSON.stringify(value), Item), mapper.validateValue(value, Item)])
        expect(result.ok ? [] : faults(result)).toEqual(expected);
      expect(compile(jsonSchemaOf(Item, { mapper }))(value)).toBe(expected.length === 0);
    });

    test('describes itself, checks keys, and refuses checks that are wrong', () => {
      expect(jsonSchemaOf(Item).properties).toMatchObject({
        count: { type: 'integer', minimum: 1, maximum: 9, description: 'How many' },
      });
      const ByCode = Types.map(Types.refine(String, { maxLength: 1 }), Number);
      expect(faults(mapper.validate('{"ab":1}', ByCode))).toEqual(['/ab max_length']);
      expect(() => mapper.readValue('1', Types.refine(Number, { minimum: NaN }))).toThrow(/finite/);
      expect(errorOf(() => mapper.readValue('""', Types.refine(String, { pattern: '(' }))).name).toBe(
        'InvalidDefinitionError',
      );
    });
  });

  describe('a tuple', () => {
    const Short = Types.tuple(String, Types.optional(BigInt));
    const Long = Types.tuple(String, Types.rest(BigInt), Date);

    test('may have optional items and a rest', () => {
      expect(mapper.readValue('[["a"],["a",1]]', [Short])).toEqual([['a'], ['a', 1n]]);
      const text = '[["a","1970-01-01T00:00:00.000Z"],["a",1,2,"1970-01-01T00:00:00.000Z"]]';
      const read = mapper.readValue(text, [Long]);
      expect(read).toEqual([
        ['a', new Date(0)],
        ['a', 1n, 2n, new Date(0)],
      ]);
      expect(compile(jsonSchemaOf([Long]))(JSON.parse(text))).toBe(true);
      expect(mapper.readValue(mapper.writerFor([Long]).writeValueAsString(read), [Long])).toEqual(read);
    });

    test.each([
      [Short, '[]', 'Expected an array of 1 to 2 values but found 0'],
      [Short, '["a",1,2]', 'Expected an array of 1 to 2 values but found more'],
      [Long, '["a"]', 'Expected an array of 2 or more values but found 1'],
      [Types.tuple(Types.optional(String), String), '[]', 'The items of this tuple cannot be told apart by position'],
      [[Types.optional(String)], '[]', 'Types.optional cannot stand here'],
    ])('refuses what does not fit: %#', (type, text, problem) => {
      expect(errorOf(() => mapper.readValue(text, type as never)).problem).toBe(problem);
    });
  });

  describe('a declared class', () => {
    class Order {
      @JsonProperty('order_id') id!: bigint;
      lines: unknown[] = [];
      paid: unknown = null;
      private etag = 'secret';
      @JsonProperty() private note = '';
    }
    class Point {
      constructor(
        readonly x,
        readonly y,
      ) {}
    }
    const declared = newMapper()
      .declareClass(Order, () => ({
        members: { id: BigInt, lines: Types.optional([User]), paid: Types.optional(Types.nullable(Payment)) },
        hidden: ['etag', 'note'],
      }))
      .declareClass(Point, () => ({
        members: { x: Types.param(0), y: Types.param(0) },
        creator: ['x', 'y'],
        description: 'A point',
      }));

    test('has its types, its required members and its decorators', () => {
      const order = declared.readValue(
        '{"order_id":9007199254740993,"paid":{"kind":"card","last4":"1"},"etag":"x"}',
        Order,
      );
      expect(order).toMatchObject({ id: 9007199254740993n, lines: [], paid: { last4: '1' }, etag: 'secret' });
      expect(faults(declared.validate('{"lines":null}', Order))).toEqual([
        '/lines invalid_null',
        '/order_id missing_property',
      ]);
    });

    test('hides what is private and not decorated, also as another type', () => {
      expect(declared.writeValueAsString(new Order())).toBe('{"lines":[],"paid":null,"note":""}');
      expect(
        declared.writerFor(Types.object({}, { rest: Types.unknown })).writeValueAsString(new Order()),
      ).not.toContain('secret');
    });

    test('is made by its constructor, with its type arguments', () => {
      const type = Types.generic(Point, BigInt);
      expect(declared.readValue('{"y":2,"x":1}', type)).toStrictEqual(new Point(1n, 2n));
      expect(jsonSchemaOf(type, { mapper: declared })).toMatchObject({ description: 'A point', required: ['x', 'y'] });
    });
  });
});

test.each([new YamlMapper(), new XmlMapper()])('other formats serve object types: %#', (mapper) => {
  const Basket = Types.named('Basket', () => Types.object({ owner: User, payments: [Payment] }));
  const basket = { owner: { id: 1n, userName: '007' }, payments: [{ kind: 'card', last4: '0042' }] };
  expect(mapper.readValue(mapper.writerFor(Basket).writeValueAsString(basket), Basket)).toEqual(basket);
});

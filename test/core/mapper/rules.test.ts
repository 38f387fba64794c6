import { JsonCreator, JsonIgnore, JsonProperty, JsonType, JsonUnwrapped, JsonAnySetter, Types } from 'jacquard';
import { InvalidFormatError, JsonAutoDetect, JsonIgnoreProperties, JsonMappingError, JsonRawValue } from 'jacquard';
import { engines, errorOf } from '../../engines.js';

class User {
  @JsonProperty('user_name') name = '';
  @JsonIgnore() password = 'secret';
}

class Team {
  @JsonType(() => User) lead: unknown;
  @JsonType(() => [User]) users: unknown;
}

describe.each(engines)('%s', (_engine, newMapper) => {
  let mapper: ReturnType<typeof newMapper>;
  beforeEach(() => {
    mapper = newMapper();
  });

  /** Writes in each way that has its own code path, and checks that they agree. */
  function write(value, type?) {
    const writer = type ? mapper.writerFor(type) : mapper.writer();
    const text = writer.writeValueAsString(value);
    expect(new TextDecoder().decode(writer.writeValueAsBytes(value))).toBe(text);
    expect(writer.valueToTree(value).toString()).toBe(text);
    return text;
  }

  describe('the declared type or an error', () => {
    class Loose {
      value: unknown;
      list = [];
    }

    test.each(['1', '"a"', 'true', 'null', '[1,["a"]]'])('a member with no known type takes %s', (json) => {
      expect(mapper.readValue(`{"value":${json}}`, Loose).value).toEqual(JSON.parse(json));
    });

    test.each([
      ['{"value":{}}', '/value'],
      ['{"value":[1,{}]}', '/value/1'],
      ['{"list":[{}]}', '/list/0'],
    ])('it refuses the object in %s', (json, pointer) => {
      const error = errorOf(() => mapper.readValue(json, Loose));
      expect(error).toMatchObject({ code: 'undeclared_type', pointer });
      expect(error.message).toMatch(/Loose\.(value|list) .*@JsonType/);
    });
  });

  describe('digits are never changed silently', () => {
    test.each([
      ['9007199254740991', Types.int, 9007199254740991],
      ['9007199254740992', Number, 2 ** 53],
      ['100000000000000000000', Number, 1e20],
      ['-0', Number, -0],
      ['-0', Types.int, 0],
      ['1e2', Types.int, 100],
      ['0.1234567890123456789', Number, 0.12345678901234568],
      ['9007199254740993', BigInt, 9007199254740993n],
      ['"-9007199254740993"', BigInt, -9007199254740993n],
      ['1e30', BigInt, 10n ** 30n],
      ['9007199254740993.0', BigInt, 9007199254740993n],
      ['9007199254740993', Types.unknown, 9007199254740993n],
      ['9007199254740993', Types.union(Number, BigInt), 9007199254740993n],
      ['9007199254740993', String, '9007199254740993'],
    ])('%s is read exactly (%#)', (json, type, expected) => {
      expect(mapper.readValue(`[${json}]`, [type])).toEqual([expected]);
    });

    test.each([
      ['9007199254740993', Number],
      ['"9007199254740993"', Number],
      ['9007199254740992', Types.int],
      ['{"9007199254740993":1}', Types.map(Number, Number)],
    ])('%s is refused, with BigInt as the remedy (%#)', (json, type) => {
      const error = errorOf(() => mapper.readValue(`[${json}]`, [type]));
      expect(error).toBeInstanceOf(InvalidFormatError);
      expect(error.remedy).toContain('BigInt');
    });

    test.each([
      ['1e999', Number],
      ['"1e999"', Number],
      ['1e999', Types.unknown],
      ['1e999999999', BigInt],
      ['1.5', BigInt],
      ['"0x10"', Number],
    ])('%s is refused (%#)', (json, type) => {
      expect(() => mapper.readValue(`[${json}]`, [type])).toThrow(InvalidFormatError);
    });

    test('a bigint is written with all its digits', () => {
      expect(write({ id: 2n ** 70n })).toBe('{"id":1180591620717411303424}');
    });

    test('conversion keeps to the same rule', () => {
      expect(mapper.convertValue(5n, Number)).toBe(5);
      expect(() => mapper.convertValue(9007199254740993n, Number)).toThrow(InvalidFormatError);
      expect(() => mapper.convertValue(2 ** 70, BigInt)).toThrow(InvalidFormatError);
    });
  });

  describe('undefined is absent', () => {
    test('it is not written, and is null where a position must be kept', () => {
      const user = Object.assign(new User(), { name: undefined });
      expect(write([user, { a: undefined }, new Map([['a', undefined]]), undefined])).toBe('[{},{},{},null]');
    });

    test('a missing property keeps the initial value and calls no setter, while null is assigned', () => {
      const set = jest.fn();
      class Form {
        size = 10;
        set title(title) {
          set(title);
        }
      }
      expect(mapper.readValue('{}', Form).size).toBe(10);
      expect(mapper.convertValue({ size: undefined, title: undefined, other: undefined }, Form).size).toBe(10);
      expect(mapper.readValue('{"size":null}', Form).size).toBeNull();
      expect(set).not.toHaveBeenCalled();
    });

    test('a missing argument gets its default', () => {
      @JsonCreator({ properties: ['size'] })
      class Query {
        constructor(readonly size = 10) {}
      }
      expect(mapper.readValue('[{},{"size":null}]', [Query]).map(({ size }) => size)).toEqual([10, null]);
    });
  });

  describe('properties', () => {
    test('are own fields and accessors, but no methods, statics, functions or backing fields', () => {
      class Sample {
        static shared = 0;
        #hidden = 1;
        private erased = 2;
        _size = 3;
        _other = 4;
        onChange = () => 5;
        get size() {
          return this._size;
        }
        getTotal() {
          return this.#hidden + this.erased;
        }
      }
      expect(write(new Sample())).toBe('{"erased":2,"_other":4,"size":3}');
      for (const name of ['_size', 'onChange', 'getTotal', 'total', '#hidden', 'shared'])
        expect(errorOf(() => mapper.readValue(`{"${name}":1}`, Sample)).code).toBe('unknown_property');
    });

    test('PUBLIC_ONLY leaves out names that start with an underscore', () => {
      @JsonAutoDetect({ fieldVisibility: 'PUBLIC_ONLY' })
      class Sample {
        _cache = 1;
        @JsonProperty() _id = 2;
        name = 3;
      }
      expect(write(new Sample())).toBe('{"_id":2,"name":3}');
    });

    test('do not depend on which instance was written first', () => {
      class Sample {
        a = 1;
      }
      const extended = Object.assign(new Sample(), { b: 2 });
      expect(write([extended, new Sample(), extended])).toBe('[{"a":1,"b":2},{"a":1},{"a":1,"b":2}]');
    });

    test('are found by constructing a class once, and only if it takes nothing', () => {
      const made: string[] = [];
      class Bare {
        a = made.push('bare');
      }
      class Needy {
        constructor(readonly a) {
          made.push('needy');
        }
      }
      const values = [new Bare(), new Needy(2)];
      made.length = 0;
      expect([write(values), newMapper().writeValueAsString(values)]).toEqual(Array(2).fill('[{"a":1},{"a":2}]'));
      expect(made).toEqual(['bare']);
    });

    test('keep their declared order when one field of a class with parameters is decorated', () => {
      class Person {
        name;
        @JsonProperty() nickname;
        constructor(name, nickname) {
          Object.assign(this, { name, nickname });
        }
      }
      expect(write(new Person('a', 'b'))).toBe('{"name":"a","nickname":"b"}');
    });
  });

  describe('a plain object where a class is declared', () => {
    const row = { name: 'a', password: 'p', extra: 1 };

    test.each([
      [row, User, '{"user_name":"a"}'],
      [[row], [User], '[{"user_name":"a"}]'],
      [new Map([['k', row]]), Types.map(String, User), '{"k":{"user_name":"a"}}'],
      [{ lead: row, users: [row], extra: 1 }, Team, '{"lead":{"user_name":"a"},"users":[{"user_name":"a"}]}'],
      [Object.assign(Object.create(null), row), User, '{"user_name":"a"}'],
      [row, Types.nullable(User), '{"user_name":"a"}'],
      [row, Types.union(String, User), '{"user_name":"a"}'],
    ])('is written with only its properties (%#)', (value, type, json) => {
      expect(write(value, type)).toBe(json);
    });

    test('stays hidden when it is unwrapped, or is in a container of another kind than declared', () => {
      class Flat {
        @JsonUnwrapped() @JsonType(() => User) user = row;
      }
      expect(write(new Flat())).toBe('{"user_name":"a"}');
      expect(write({ users: new Set([row]) }, Team)).toBe('{"users":[{"user_name":"a"}]}');
    });

    test('an instance inside plain values is written by its own rules', () => {
      expect(write({ a: [new Map([['k', new Set([new User()])]])] })).toBe('{"a":[{"k":[{"user_name":""}]}]}');
    });
  });

  describe('output is always valid JSON', () => {
    class Typed {
      @JsonType(() => Number) number;
      @JsonType(() => String) text;
      @JsonType(() => Date) date;
      @JsonType(() => [BigInt]) list;
    }

    test.each([['"quoted'], [1.5], [true], [[1]], [{ a: 1 }]])(
      '%j is written as what it is, whatever is declared',
      (value) => {
        const fields = { number: value, text: value, date: value, list: value };
        expect(write(Object.assign(new Typed(), fields))).toBe(JSON.stringify(fields));
      },
    );

    test.each([
      [[NaN, Infinity], '["NaN","Infinity"]'],
      ['\ud800\u0000', '"\\ud800\\u0000"'],
      [{ f: () => 1, s: Symbol('s') }, '{}'],
      [[Object(1), Object('a'), Object(false)], '[1,"a",false]'],
      [[new URL('https://example.com'), Uint8Array.of(1, 2)], '["https://example.com/","AQI="]'],
      [[Buffer.from('a'), Int32Array.of(1, 2)], '["YQ==",[1,2]]'],
    ])('odd values are written (%#)', (value, json) => {
      expect(write(value)).toBe(json);
    });

    test('toJSON is honoured on a class with no annotations, and on a plain object', () => {
      class Bare {
        a = 1;
        toJSON() {
          return { user: new User() };
        }
      }
      class Annotated extends Bare {
        @JsonProperty() b = 2;
      }
      const values = [new Bare(), { toJSON: () => 1n }, new Annotated()];
      expect(write(values)).toBe('[{"user":{"user_name":""}},1,{"a":1,"b":2}]');
    });

    test('toJSON gives what JSON.stringify takes from it', () => {
      class Same {
        a = 1;
        toJSON() {
          return this;
        }
      }
      class Keyed {
        toJSON() {
          return { ...this, b: 2, toJSON: undefined };
        }
      }
      const value = { same: new Same(), keyed: new Keyed() };
      expect(write(value)).toBe(JSON.stringify(value));
    });

    test('a toJSON that gives undefined writes null', () => {
      expect(write({ none: { toJSON: () => undefined } })).toBe('{"none":null}');
    });

    test('what is ignored stays out of what toJSON gives', () => {
      class Entity {
        id = 1;
        password = 'p';
        toJSON() {
          return { ...this };
        }
      }
      class Owner {
        @JsonIgnoreProperties('password') entity = new Entity();
      }
      const overriding = newMapper();
      overriding.configOverride(Entity).setIgnorals({ value: 'password' });
      expect(write(new Owner())).toBe('{"entity":{"id":1}}');
      expect(overriding.writeValueAsString(new Entity())).toBe('{"id":1}');
    });

    const cyclic = { list: [{}] };
    cyclic.list.push(cyclic);
    class Raw {
      @JsonRawValue() json = '{"a":';
    }

    test.each([
      ['a cycle', cyclic, '/list/1'],
      ['a promise', { a: [Promise.resolve()] }, '/a/0'],
      ['an iterator', { a: new Set([1]).values() }, '/a'],
      ['a function in an array', { a: [() => 1] }, '/a/0'],
      ['an invalid date', Object.assign(new Typed(), { date: new Date(NaN) }), '/date'],
      ['an object as a map key', { map: new Map([[{}, 1]]) }, '/map'],
    ])('%s is an error with a path', (_what, value, pointer) => {
      for (const method of ['writeValueAsString', 'writeValueAsBytes', 'valueToTree', 'valueToPlain']) {
        const error = errorOf(() => mapper.writer()[method](value));
        expect(error).toBeInstanceOf(JsonMappingError);
        expect(error.pointer).toBe(pointer);
      }
    });

    test('a raw value that is not JSON is an error with a path', () => {
      expect(errorOf(() => write([new Raw()])).pointer).toBe('/0/json');
    });
  });

  describe('input is inert', () => {
    const json = '{"__proto__":{"a":1},"constructor":{"a":2},"toString":{"a":3}}';

    class Bag {
      @JsonAnySetter() @JsonType(() => Types.record(Types.unknown)) rest = {};
    }

    test.each([
      ['unknown', () => mapper.readValue(json, Types.unknown)],
      ['a record', () => mapper.readValue(json, Types.record(Types.record(Number)))],
      ['an any-setter', () => mapper.readValue(json, Bag).rest],
      ['a conversion', () => mapper.convertValue(JSON.parse(json), Types.unknown)],
      ['an update', () => mapper.readerForUpdating({}).readValue(json)],
    ])('special names are ordinary keys in %s', (_where, read) => {
      const value = read();
      expect(Object.getPrototypeOf(value)).toBe(Object.prototype);
      expect(write(value)).toBe(json);
      expect('a' in {}).toBe(false);
    });

    test.each(['__proto__', 'constructor', 'toString'])('%s is unknown to a class and to an enum', (name) => {
      expect(errorOf(() => mapper.readValue(`{"${name}":{}}`, User)).code).toBe('unknown_property');
      expect(errorOf(() => mapper.readValue(`"${name}"`, Types.enum({ A: 'a' }))).code).toBe('invalid_value');
    });

    test('a conversion shares nothing with its input', () => {
      const input = Object.freeze({ list: Object.freeze([1]), at: new Date(0) });
      for (const copy of [Types.unknown, Types.record(Types.unknown)].map((it) => mapper.convertValue(input, it)))
        expect((copy as typeof input).list).not.toBe(input.list);
      expect(mapper.convertValue(input.at, Date)).not.toBe(input.at);
    });
  });
});

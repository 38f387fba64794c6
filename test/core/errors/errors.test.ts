import * as J from 'jacquard';
import { annotate, JsonCreator, JsonProperty, JsonType, Types } from 'jacquard';
import { engines, errorOf } from '../../engines.js';

@JsonCreator({ properties: ['quantity'] })
class Line {
  constructor(readonly quantity: number) {
    if (quantity < 0) throw new RangeError('The quantity is negative.');
  }
}

class Order {
  @JsonProperty({ required: true }) id = 0;
  total = 0;
  @JsonType(() => [Line]) lines = [];
  @JsonType(() => Types.tuple(Number, Number)) at;
  @JsonType(() => Types.literal('open', 'paid')) state;
  @JsonType(() => Types.union(Boolean, Line)) gift;
  @JsonType(() => Types.map(Types.int, URL)) links;
  @JsonType(() => Uint8Array) bytes;
  @J.JsonSetter({ nulls: 'FAIL' }) note = '';
  set coupon(_coupon) {
    throw new TypeError('No coupons');
  }
}

/** A class with two fields, and these decorators. */
const model = (annotations) =>
  annotate(
    class Model {
      a = undefined;
      b = undefined;
      static one = 1;
      static of() {
        return new Model();
      }
    },
    annotations,
  );

describe.each(engines)('%s', (_engine, newMapper) => {
  let mapper: ReturnType<typeof newMapper>;
  beforeEach(() => {
    mapper = newMapper();
  });

  test('a message says what, where and the remedy', () => {
    const json = '[\n  {"id": 1,\n   "totl": 5}\n]';
    const error = errorOf(() => mapper.readValue(json, [Order]));
    expect(error).toMatchObject({ name: 'UnrecognizedPropertyError', path: [0, 'totl'], pointer: '/0/totl' });
    expect(error.location).toEqual({ line: 3, column: 12, offset: json.indexOf('5') });
    expect(error.message).toBe(`${error.problem} at $[0].totl (line 3, column 12). ${error.remedy}`);
    expect(error.problem).toBe('Order has no property "totl"');
    expect(error.remedy).toMatch(/^Did you mean "total"\? .*FAIL_ON_UNKNOWN_PROPERTIES/);
    expect(error.stack).toContain(error.message);
  });

  // prettier-ignore
  describe.each([
    ['{"total":true}', J.MismatchedInputError, 'type_mismatch', '/total', 10, /Expected a number but found true/],
    ['{"total":"x"}', J.InvalidFormatError, 'invalid_format', '/total', 10, /Expected a number but found .*"x"/],
    ['{"lines":{}}', J.MismatchedInputError, 'type_mismatch', '/lines', 10, /Expected an array/],
    ['{"lines":[1]}', J.MismatchedInputError, 'type_mismatch', '/lines/0', 11, /Line/],
    ['{"lines":[{"quantity":-1}]}', J.ValueInstantiationError, 'instantiation', '/lines/0', 25, /Line threw: The quantity is negative at/],
    ['{"at":[1]}', J.MismatchedInputError, 'wrong_length', '/at', 9, /2/],
    ['{"state":"lost"}', J.InvalidFormatError, 'invalid_value', '/state', 10, /one of "open", "paid"/],
    ['{"gift":[]}', J.MismatchedInputError, 'type_mismatch', '/gift', 9, /Line/],
    ['{"links":{"1":"/a"}}', J.InvalidFormatError, 'invalid_format', '/links/1', 15, /an absolute URL/],
    ['{"links":{"a/b":null}}', J.InvalidFormatError, 'invalid_format', '/links/a~1b', 11, /\$\.links\["a\/b"\]/],
    ['{"bytes":"!"}', J.InvalidFormatError, 'invalid_format', '/bytes', 10, /Base64/],
    ['{"note":null}', J.InvalidNullError, 'invalid_null', '/note', 9, /found null/],
    ['{"coupon":1}', J.JsonMappingError, 'mapping', '/coupon', 11, /^No coupons at/],
    ['{"zzzzzz":1}', J.UnrecognizedPropertyError, 'unknown_property', '/zzzzzz', 11, /Known: "id", "total"/],
    ['{}', J.MismatchedInputError, 'missing_property', '/id', 2, /"id"/],
  ])('%s', (json, kind, code, pointer, column, message) => {
    test('fails alike as text, bytes, values and a tree', () => {
      const errors = [
        errorOf(() => mapper.readValue(json, Order)),
        errorOf(() => mapper.readValue(new TextEncoder().encode(json), Order)),
        errorOf(() => mapper.convertValue(JSON.parse(json), Order)),
        errorOf(() => mapper.treeToValue(mapper.readTree(json), Order)),
      ];
      for (const error of errors) {
        expect([error.constructor, error.code, error.pointer]).toEqual([kind, code, pointer]);
        expect(error.message).toMatch(message);
      }
      expect(errors.map(({ location }) => location?.column)).toEqual([column, column, undefined, undefined]);
    });
  });

  test('what user code threw is the cause', () => {
    class Broken {
      get value() {
        throw new RangeError('Not loaded');
      }
    }
    expect(errorOf(() => mapper.readValue('{"quantity":-1}', Line)).cause).toBeInstanceOf(RangeError);
    expect(errorOf(() => mapper.readValue('{"coupon":1}', Order)).cause).toBeInstanceOf(TypeError);
    const error = errorOf(() => mapper.writeValueAsString({ a: [new Broken()] }));
    expect(error).toMatchObject({ message: 'Not loaded at $.a[0].value.', cause: expect.any(RangeError) });
  });

  test('a message stays short, whatever the input', () => {
    const long = 'x'.repeat(5000);
    for (const json of [`{"total":"${long}"}`, `{"${long}":1}`, `{"links":{"${long}":1}}`, '['.repeat(900)]) {
      const error = errorOf(() => mapper.readValue(json, json[0] === '[' ? Types.unknown : Order));
      expect(error.message.length).toBeLessThan(500);
    }
  });

  test('a skipped value is still checked for syntax', () => {
    const reader = mapper.readerFor(Order).without('FAIL_ON_UNKNOWN_PROPERTIES');
    expect(() => reader.readValue('{"id":1,"other":[1,]}')).toThrow(J.JsonParseError);
  });

  describe('a wrong model', () => {
    const read = (type) => mapper.readValue('{"a":{"k":1}}', type);
    const write = (type) => mapper.writeValueAsString(Object.assign(new type(), { a: 1 }));
    const typed = (token) => JsonType(() => token);

    // prettier-ignore
    test.each([
      [{ members: { a: [JsonProperty('b')] } }, [read, write], 'Model.a and Model.b are both named "b"'],
      [{ members: { a: [J.JsonValue()], b: [J.JsonValue()] } }, [write], 'Model.a and Model.b are each marked as @JsonValue'],
      [{ members: { a: [typed(undefined)] } }, [read, write], 'Model.a: undefined is not a type'],
      [{ members: { a: [typed({ A: 'a' })] } }, [read, write], 'Model.a: This object is not a type'],
      [{ members: { a: [J.JsonUnwrapped(), typed(Number)] } }, [read, write], 'Model.a cannot be unwrapped'],
      [{ members: { a: [J.JsonAnyGetter(), typed(Number)] } }, [write], 'Model.a is an any-getter'],
      [{ members: { a: [J.JsonAnySetter(), typed(Number)] } }, [read], 'Model.a: An any-setter must be'],
      [{ members: { a: [J.JsonInclude('CUSTOM')] } }, [write], 'Model.a: CUSTOM inclusion needs a valueFilter'],
      [{ members: { a: [J.JsonManagedReference(), typed(Order)] } }, [read], 'Model.a is a managed reference'],
      [{ members: { a: [J.JsonSerialize({ using: {} as never })] } }, [write], /Model\.a.*needs a method serialize/],
      [{ members: { a: [J.JsonDeserialize({ using: {} as never })] } }, [read], /Model\.a.*needs a method deserialize/],
      [{ members: { a: [typed(Date), J.JsonFormat({ pattern: 'qq' })] } }, [read, write], /Model\.a.*q/],
      [{ members: { a: [typed(Types.map(Order, Number))] } }, [read], /Model\.a.*Order cannot be a map key/],
      [{ members: { a: [J.JacksonInject('clock')] } }, [(type) => mapper.readValue('{}', type)], 'Model.a needs the injectable value "clock"'],
      [{ members: { a: [J.JsonInclude('NOT_NULL' as never)] } }, [write], /Model\.a.*NOT_NULL/],
      [{ members: { a: [JsonProperty({ access: 'WRITEONLY' as never })] } }, [write], /Model\.a.*WRITEONLY/],
      [{ class: [JsonCreator({ properties: [{}] })] }, [read], 'argument 0 of Model has no name'],
      [{ class: [JsonCreator({ properties: ['a'] })], statics: { of: [JsonCreator({ properties: ['b'] })] } }, [read], 'more than one creator'],
      [{ class: [JsonCreator({ mode: 'DELEGATING', properties: ['a', 'b'] })] }, [read], 'must take one argument'],
      [{ statics: { one: [JsonCreator()] } }, [read], 'Model.one is marked as a creator'],
      [{ class: [J.JsonDeserialize({ builder: () => Order })] }, [read], 'Order has no method build()'],
      [{ class: [J.JsonNaming((name) => (name === 'a' ? undefined as never : name))] }, [read, write], 'Model.a'],
      [{ class: [J.JsonFilter('f')] }, [write], 'There is no filter "f"'],
      [{ class: [J.JsonTypeInfo({ use: 'NAME' })] }, [write], 'Model has no type id'],
      [{ class: [J.JsonTypeInfo({ use: 'NAME' }), J.JsonSubTypes([() => undefined as never])] }, [read], 'a subtype is undefined'],
      [{ class: [J.JsonIdentityInfo({ generator: J.ObjectIdGenerators.PropertyGenerator, property: 'id' })] }, [write], 'no property "id"'],
    ])('is named: %#', (annotations, uses, message) => {
      const type = model(annotations);
      // A failure must leave nothing half-built behind for the next call.
      for (const use of [...uses, ...uses]) {
        expect(() => use(type)).toThrow(J.InvalidDefinitionError);
        expect(() => use(type)).toThrow(message);
      }
    });

    test('has all its mistakes listed together', () => {
      class Invoice {
        @JsonProperty('n') a = 1;
        @JsonProperty('n') b = 2;
        @J.JsonUnwrapped() c = 3;
        @JsonType(() => undefined as never) d;
      }
      for (const use of [read, write]) {
        const [title, ...problems] = errorOf(() => use(Invoice)).problem.split('\n- ');
        expect(title).toBe('The model of Invoice is wrong:');
        expect(problems.map((it) => it.slice(0, 9)).sort()).toEqual(['Invoice.a', 'Invoice.c', 'Invoice.d']);
      }
    });

    test('a creator cannot be async', () => {
      class Lazy {
        @JsonCreator({ properties: ['a'] }) static async load() {
          return new Lazy();
        }
      }
      expect(() => mapper.readValue('{}', Lazy)).toThrow(J.JsonMappingError);
    });

    test('a constructor with parameters needs a creator', () => {
      class Point {
        constructor(readonly x) {}
      }
      const error = errorOf(() => mapper.readValue('{"x":1}', Point));
      expect(error).toBeInstanceOf(J.InvalidDefinitionError);
      expect(error.remedy).toContain('@JsonCreator');
    });
  });

  test.each([
    [() => mapper.readValue({} as never, Order), /convertValue/],
    [() => mapper.readValue('{}', undefined as never), /undefined is not a type/],
    [() => mapper.readValue('[]', [] as never), /not a type/],
    [() => mapper.readValue('[]', [Number, String] as never), /not a type/],
    [() => mapper.readValue('{}', (() => Order) as never), /An arrow function is not a type.*the class itself/],
    [() => newMapper().addMixIn(Order, undefined as never), /two classes/],
    [() => newMapper().setStreamReadConstraints({ maxNestingDepth: -1 }), /maxNestingDepth/],
    [() => newMapper().setTimeZone('Mars/Olympus'), /Mars\/Olympus/],
    [() => mapper.updateValue(1, 2), /update/],
  ])('a wrong call is a definition error: %#', (call, message) => {
    expect(call).toThrow(J.InvalidDefinitionError);
    expect(call).toThrow(message);
  });
});

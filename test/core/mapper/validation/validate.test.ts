import {
  InvalidDefinitionError,
  JsonAnySetter,
  JsonCreator,
  JsonDeserialize,
  JsonIdentityInfo,
  JsonIgnore,
  JsonPOJOBuilder,
  JsonProperty,
  JsonSetter,
  JsonType,
  JsonTypeInfo,
  JsonTypeName,
  JsonUnwrapped,
  ObjectIdGenerators,
  Types,
} from 'jacquard';
import { engines } from '../../../engines.js';

class Line {
  @JsonProperty({ required: true }) sku!: string;
  @JsonProperty({ type: () => Types.int }) count = 1;
}

class Order {
  @JsonProperty({ type: () => Types.int }) id!: number;
  @JsonProperty({ type: () => Date }) placed?: Date;
  @JsonProperty({ type: () => [Line] }) lines: Line[] = [];
}

const faults = (result) => result.errors.map(({ pointer, code }) => `${pointer} ${code}`);

describe.each(engines)('%s', (_name, newMapper) => {
  const mapper = newMapper();

  describe.each([
    ['text', (value, type, options?) => mapper.validate(JSON.stringify(value), type, options)],
    ['bytes', (value, type, options?) => mapper.validate(Buffer.from(JSON.stringify(value)), type, options)],
    ['a parsed value', (value, type, options?) => mapper.validateValue(value, type, options)],
  ])('of %s', (_input, validate: (value, type, options?) => ReturnType<typeof JSON.parse>) => {
    test('good input gives the instance', () => {
      expect(validate({ id: 1, lines: [{ sku: 'a' }] }, Order)).toStrictEqual({
        ok: true,
        value: Object.assign(new Order(), { id: 1, lines: [Object.assign(new Line(), { sku: 'a' })] }),
      });
    });

    test('three bad values, one of them inside a list, give three errors, each with its path', () => {
      const result = validate({ id: 'x', placed: 'soon', lines: [{ sku: 'a' }, { sku: 'b', count: [] }] }, Order);
      expect(result).toMatchObject({
        ok: false,
        truncated: false,
        errors: [
          {
            path: ['id'],
            pointer: '/id',
            code: 'invalid_format',
            message: 'Expected an integer but found the string "x"',
          },
          { path: ['placed'], pointer: '/placed', code: 'invalid_format' },
          { path: ['lines', 1, 'count'], pointer: '/lines/1/count', code: 'type_mismatch' },
        ],
      });
    });

    test('the pointer of a missing property names it, and a bad one is not also missing', () => {
      expect(faults(validate([{}, { sku: {} }], [Line]))).toEqual(['/0/sku missing_property', '/1/sku type_mismatch']);
    });

    test('a pointer escapes its names', () => {
      expect(faults(validate({ 'a/b': [], 'c~d': [] }, Types.record(Number)))).toEqual([
        '/a~1b type_mismatch',
        '/c~0d type_mismatch',
      ]);
    });

    test.each([
      [99, undefined, 99, false],
      [100, undefined, 100, false],
      [101, undefined, 100, true],
      [1, 1, 1, false],
      [2, 1, 1, true],
      [150, Infinity, 150, false],
    ])('%i errors under a cap of %s give %i, truncated: %s', (count, maxErrors, kept, truncated) => {
      const result = validate(Array(count).fill('x'), [Number], { maxErrors });
      expect([result.errors.length, result.truncated]).toEqual([kept, truncated]);
    });

    test('no creator is called with an argument that failed, at any depth', () => {
      const calls: string[] = [];
      @JsonCreator({ mode: 'DELEGATING', type: () => Types.int })
      class Cents {
        constructor(value: number) {
          calls.push(`Cents ${value}`);
        }
      }
      @JsonCreator({
        properties: [
          { value: 'amounts', type: () => [Cents] },
          { value: 'currency', type: () => String, required: true },
        ],
      })
      class Purse {
        constructor(_amounts: Cents[], currency: string) {
          calls.push(`Purse ${currency}`);
        }
      }
      const input = [{ amounts: [1, 'x'], currency: 'USD' }, { amounts: [] }, { amounts: [], currency: 'EUR' }];
      expect(faults(validate(input, [Purse]))).toEqual(['/0/amounts/1 invalid_format', '/1/currency missing_property']);
      expect(calls).toEqual(['Cents 1', 'Purse EUR']);
    });

    test('a builder does not build from a value that failed', () => {
      const build = jest.fn();
      @JsonPOJOBuilder()
      class Builder {
        @JsonType(() => Number) withSize() {
          return this;
        }
        build() {
          return build();
        }
      }
      @JsonDeserialize({ builder: () => Builder })
      class Built {}
      expect(faults(validate({ size: {} }, Built))).toEqual(['/size type_mismatch']);
      expect(build).not.toHaveBeenCalled();
    });

    test('what a creator, setter or deserializer throws is one error among the rest', () => {
      const refuse = (message: string) => {
        throw new RangeError(message);
      };
      @JsonCreator({ mode: 'DELEGATING', type: () => String })
      class Email {
        constructor(text: string) {
          refuse(`${text} has no @`);
        }
      }
      class Account {
        @JsonProperty({ type: () => Email }) email!: Email;
        @JsonDeserialize({ using: () => refuse('no key') }) key!: string;
        @JsonProperty() set age(_age: number) {
          refuse('too young');
        }
      }
      const result = validate({ email: 'x', key: { a: [1] }, age: 3, other: 1 }, Account);
      expect(faults(result)).toEqual([
        '/email instantiation',
        '/key mapping',
        '/age mapping',
        '/other unknown_property',
      ]);
      expect(result.errors[0].message).toContain('x has no @');
    });

    test('errors are gathered through type ids, unwrapping, any-setters, map keys and tuples', () => {
      @JsonTypeInfo({ use: 'NAME', property: 'kind' })
      abstract class Pet {}
      @JsonTypeName('dog')
      class Dog extends Pet {
        @JsonProperty() age!: number;
      }
      class Home {
        @JsonType(() => [Pet]) pets!: Dog[];
        @JsonUnwrapped({ prefix: 'line_' }) @JsonType(() => Line) line!: Line;
        @JsonType(() => Types.map(Types.int, Boolean)) rooms!: Map<number, boolean>;
        @JsonType(() => Types.tuple(Number, Number)) at!: [number, number];
        @JsonAnySetter() @JsonType(() => Types.record(Number)) rest = {};
      }
      const input = {
        pets: [{ kind: 'cow' }, { age: [], kind: 'dog' }],
        line_count: 'x',
        rooms: { one: true, 2: {} },
        at: [{}, 1],
        more: {},
      };
      expect(faults(validate(input, Home)).sort()).toEqual([
        '/at/0 type_mismatch',
        '/line_count invalid_format',
        '/line_sku missing_property',
        '/more type_mismatch',
        '/pets/0 invalid_type_id',
        '/pets/1/age type_mismatch',
        '/rooms/2 type_mismatch',
        '/rooms/one invalid_format',
      ]);
    });

    test('a wrong model still throws, as does a member with no known type', () => {
      class Clash {
        @JsonProperty('a') first!: string;
        @JsonProperty('a') second!: string;
      }
      class Untyped {
        note = null;
      }
      expect(() => validate({}, Clash)).toThrow(InvalidDefinitionError);
      expect(() => validate({}, Untyped)).toThrow(/Untyped.note is not known/);
      expect(() => validate({}, Line, { maxErrors: 0 })).toThrow(InvalidDefinitionError);
    });
  });

  test('each documented code is given for its fault', () => {
    @JsonIdentityInfo({ generator: ObjectIdGenerators.IntSequenceGenerator })
    class Shared {}
    class Guarded {
      @JsonSetter({ nulls: 'FAIL' }) name!: string;
      @JsonIgnore() secret?: string;
    }
    const picky = newMapper().enable('FAIL_ON_IGNORED_PROPERTIES').setStreamReadConstraints({ maxNestingDepth: 2 });
    const codeOf = (text, type) => faults(picky.validate(text, type)).join();
    expect(codeOf('{', Line)).toMatch(/ syntax$/);
    expect(codeOf('[[[1]]]', Types.unknown)).toMatch(/ limit$/);
    expect(codeOf('"c"', Types.literal('a', 'b'))).toBe(' invalid_value');
    expect(codeOf('9007199254740993', Types.int)).toBe(' out_of_range');
    expect(codeOf('[1]', Types.tuple(Number, Number))).toBe(' wrong_length');
    expect(codeOf('{"name":null,"secret":""}', Guarded)).toBe('/name invalid_null,/secret ignored_property');
    expect(codeOf('[{"@id":1},{"@id":1},2]', [Shared])).toBe('/1 duplicate_id,/2 unresolved_reference');
  });

  test('a syntax error ends the list, after the errors before it', () => {
    const result = mapper.validate('{"id":"x",\n"lines":[{"sku":', Order);
    expect(result).toMatchObject({
      errors: [
        { code: 'invalid_format', location: { line: 1 } },
        { code: 'syntax', location: { line: 2 } },
      ],
    });
  });

  test('errors are plain data, and name no setting of the mapper', () => {
    const result = mapper.validate('{"sku":"a","cuont":1}', Line);
    expect(JSON.parse(JSON.stringify(result))).toEqual(result);
    expect(result).toMatchObject({ errors: [{ message: 'Line has no property "cuont"' }] });
  });

  test('validate takes a string as JSON, and validateValue takes it as a string', () => {
    expect(mapper.validate('"a"', String)).toEqual({ ok: true, value: 'a' });
    expect(mapper.validateValue('"a"', String)).toEqual({ ok: true, value: '"a"' });
    expect(mapper.validate({ sku: 'a' }, Line).ok).toBe(true);
  });

  test('values that are no JSON are errors, and a frozen input is only read', () => {
    const cycle: unknown[] = [];
    cycle.push(cycle);
    for (const value of [
      cycle,
      { id: Promise.resolve() },
      { id: NaN },
      { placed: new Date(NaN) },
      Symbol('x'),
      () => 1,
    ])
      expect(mapper.validateValue(value, Order).ok).toBe(false);
    expect(mapper.validateValue(Object.freeze({ sku: 'a', count: '2' }), Line)).toMatchObject({ value: { count: 2 } });
  });

  test('text that is cut at any offset gives errors and never throws', () => {
    const text = '{"id":1,"placed":"2020-01-01T00:00:00Z","lines":[{"sku":"a","count":[{"b":1}]},{"x":{}}]}';
    for (let length = 0; length < text.length; length++)
      expect(faults(mapper.validate(text.slice(0, length), Order)).at(-1)).toMatch(/ (syntax|type_mismatch)$/);
  });
});

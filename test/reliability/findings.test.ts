import { JsonAnyGetter, JsonIgnoreProperties, JsonType, Types } from 'jacquard';
import { engines, errorOf } from '../engines.js';

// Inputs on which the fuzzer has found the library wrong.

@JsonIgnoreProperties({ ignoreUnknown: true })
class Pair {
  @JsonType(() => Number) a?: number;
  @JsonType(() => Number) b?: number;
}

describe.each(engines)('%s', (_name, newMapper) => {
  test('a conversion gives the path of a value that cannot be written', () => {
    expect(errorOf(() => newMapper().convertValue([{ a: 1, b: Promise.resolve() }], [Pair])).path).toEqual([0, 'b']);
  });

  test('a conversion leaves out functions and symbols, as writing does', () => {
    const value = { a: 1, b: Symbol(), c: () => 1 };
    expect(newMapper().convertValue(value, Types.record(Number))).toEqual({ a: 1 });
    expect(newMapper().convertValue(value, Pair)).toEqual({ a: 1 });
  });

  test('a missing value counts in the path of a later fault', () => {
    expect(errorOf(() => newMapper().reader('ALLOW_MISSING_VALUES').readTree('[,')).path).toEqual([1]);
  });

  test('an any-getter that holds no record is refused with its reason', () => {
    class Open {
      @JsonAnyGetter() @JsonType(() => Types.record(Types.unknown)) rest = {};
    }
    const error = errorOf(() => newMapper().writeValueAsString(Object.assign(new Open(), { rest: new Date(0) })));
    expect(error.cause).toBeUndefined();
    expect(error.message).toMatch(/Map|record/);
  });
});

import { JsonNode, JsonType, Types } from 'jacquard';
import { decimal } from 'jacquard/functional';
import { engines, errorOf } from '../../engines.js';

describe.each(engines)('%s', (_name, newMapper) => {
  test('an exact decimal keeps its digits through a conversion, an update and a validation', () => {
    class Quote {
      @JsonType(() => decimal()) rate = '0';
      @JsonType(() => JsonNode) raw?: JsonNode;
    }
    const json = '{"rate":0.30000000000000000001,"raw":[1.10]}';
    const mapper = newMapper();
    const quote = mapper.readValue(json, Quote);
    const copies = [
      mapper.convertValue(quote, Quote),
      mapper.convertValue(mapper.readTree(json), Quote),
      mapper.updateValue(new Quote(), quote),
      (mapper.validateValue(quote, Quote) as { value: Quote }).value,
    ];
    expect(copies.map((copy) => mapper.writeValueAsString(copy))).toEqual([json, json, json, json]);
  });

  test.each([String, BigInt])('a number that may have been rounded does not become a %p', (type) => {
    expect(errorOf(() => newMapper().convertValue({ id: 2 ** 53 }, Types.record(type)))).toMatchObject({
      code: 'out_of_range',
      path: ['id'],
    });
    expect(newMapper().convertValue(2 ** 53 - 1, type)).toBe(type('9007199254740991'));
  });

  test('two keys of a map that are spelled alike are an error, as in writing', () => {
    const clashing = new Map<unknown, string>([
      [1, 'a'],
      ['1', 'b'],
    ]);
    expect(errorOf(() => newMapper().convertValue(clashing, Types.record(String))).message).toContain('Two values');
  });

  test('an update of a plain object keeps what each value is', () => {
    const valuesOf = (seed: number) => ({
      date: new Date(seed),
      big: BigInt(seed),
      bytes: Uint8Array.of(seed),
      url: new URL(`https://example.com/${seed}`),
    });
    const target = { ...valuesOf(1), inner: valuesOf(1), set: new Set([1]), map: new Map([['a', 1]]) };
    newMapper().updateValue(target, {
      ...valuesOf(2),
      inner: valuesOf(3),
      set: new Set([2]),
      map: new Map([['b', 2]]),
    });
    expect(target).toStrictEqual({
      ...valuesOf(2),
      inner: valuesOf(3),
      set: new Set([1, 2]),
      map: new Map(Object.entries({ a: 1, b: 2 })),
    });
  });
});

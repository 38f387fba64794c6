import {
  InvalidDefinitionError,
  InvalidFormatError,
  JsonIgnoreProperties,
  JsonInclude,
  JsonProperty,
  JsonType,
} from 'jacquard';
import { jsonSchemaOf } from 'jacquard/schema';
import { engines, errorOf } from '../../engines.js';

class Samples {
  levels = new Float32Array();
  @JsonType(() => Int16Array) offsets?: Int16Array;
  @JsonType(() => BigUint64Array) ids?: BigUint64Array;
}

class Link extends URL {}

describe.each(engines)('%s', (_name, newMapper) => {
  test('typed arrays are read back as they were written', () => {
    const mapper = newMapper();
    const samples = Object.assign(new Samples(), {
      levels: Float32Array.of(0.1, NaN, -Infinity),
      offsets: Int16Array.of(-32768, 32767),
      ids: BigUint64Array.of(2n ** 64n - 1n),
    });
    const text = mapper.writeValueAsString(samples);
    expect(text).toBe(
      '{"levels":[0.10000000149011612,"NaN","-Infinity"],"offsets":[-32768,32767],"ids":[18446744073709551615]}',
    );
    expect(mapper.readValue(text, Samples)).toEqual(samples);
    expect(mapper.convertValue(samples, Samples)).toEqual(samples);
  });

  test('a collection stays one under a class annotation, which applies to its content', () => {
    @JsonIgnoreProperties('debug')
    class Flags extends Map<string, boolean> {}
    @JsonInclude('NON_EMPTY')
    class Names extends Set<string> {}
    @JsonInclude('NON_EMPTY')
    class Steps extends Array<string> {}
    const flags = new Flags(Object.entries({ beta: true, debug: true }));
    expect(newMapper().writeValueAsString([flags, new Names(['a']), Steps.of('b')])).toBe(
      '[{"beta":true},["a"],["b"]]',
    );
    expect(newMapper().readValue('["a"]', Names)).toStrictEqual(new Names(['a']));
  });

  test('a collection that would be written by its fields alone is refused', () => {
    class Page extends Array<string> {
      @JsonProperty() total: number = 1;
    }
    expect(() => newMapper().writeValueAsString(Page.of('a'))).toThrow(InvalidDefinitionError);
  });

  test('a float is rounded to the precision of its array', () => {
    expect(newMapper().readValue('[0.1]', Float32Array)).toEqual(Float32Array.of(0.1));
  });

  test.each([
    [Int16Array, '32768'],
    [Int16Array, '1.5'],
    [Int16Array, 'null'],
    [Uint8ClampedArray, '256'],
    [Float32Array, '1e39'],
    [Float64Array, 'null'],
    [BigUint64Array, '-1'],
  ])('%p refuses %s', (type, element) => {
    const error = errorOf(() => newMapper().readValue(`[0,${element}]`, type));
    expect(error).toBeInstanceOf(InvalidFormatError);
    expect(error.pointer).toBe('/1');
  });

  test('a subclass of URL is read as one', () => {
    const link = newMapper().readValue('"https://example.com/a"', Link);
    expect([link.constructor, link.href]).toEqual([Link, 'https://example.com/a']);
  });
});

test.each(['read', 'write'] as const)('the %s schema of such a class is that of its base', (direction) => {
  expect(JSON.stringify(jsonSchemaOf(Float32Array, { direction }))).toContain('"type":"array"');
  expect(JSON.stringify(jsonSchemaOf(Buffer, { direction }))).toContain('"contentEncoding":"base64"');
});

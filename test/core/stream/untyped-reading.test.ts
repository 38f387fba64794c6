import fc from 'fast-check';
import { JsonParseError, JsonType, ObjectMapper, StreamConstraintsError, Types } from 'jacquard';
import { engines, errorOf } from '../../engines.js';

class Event {
  @JsonType(() => Types.unknown) payload?: unknown;
  after = 0;
}

const objectWith = (names: string[]) => `{${names.map((name, index) => `"${name}":${index}`).join()}}`;
const numbered = (count: number, stem = 'name') => Array.from({ length: count }, (_, index) => stem + index);

describe.each(engines)('%s', (_name, newMapper) => {
  /** Reads each text twice with one mapper, at the root and as a member, so that learnt names are put to use. */
  function expectNative(texts: string[], mapper = newMapper()) {
    for (const text of [...texts, ...texts]) {
      const expected = JSON.stringify(JSON.parse(text));
      expect(JSON.stringify(mapper.readValue(text, Types.unknown))).toBe(expected);
      const event = mapper.readValue(`{"payload":${text},"after":1}`, Event);
      expect([JSON.stringify(event.payload), event.after]).toEqual([expected, 1]);
    }
  }

  test('any sequence of documents reads as JSON.parse reads it', () => {
    const key = fc.oneof(fc.constantFrom('a', 'ab', 'abcd', 'abcde', '', '1', '__proto__', 'é', '"'), fc.string());
    const { json } = fc.letrec((tie) => ({
      json: fc.oneof(
        { maxDepth: 4 },
        fc.constantFrom(null, true, false, 0, -1, 2.5, 1e-7, 1e21, 'text'),
        fc.array(tie('json'), { maxLength: 5 }),
        fc.dictionary(key, tie('json'), { maxKeys: 5 }),
      ),
    }));
    const mapper = newMapper();
    const property = fc.property(json, fc.constantFrom(0, 1), (value, indent) =>
      expectNative([JSON.stringify(value, null, indent)], mapper),
    );
    fc.assert(property, { seed: 1, numRuns: 500 });
  });

  test.each([
    ['names that start alike', ['{"abcd":1}', '{"abcde":2}', '{"abc":3}', '{"abce":4}']],
    ['a repeated name', ['{"a":1,"b":2,"a":3}']],
    ['one name spelled in two ways', ['{"ab":1}', '{"a\\u0062":2}', '{"ab" :3}']],
    ['a wide character whose low byte is that of a learnt name', ['{"a":1}', '{"\u0161":2}']],
    ['inherited names', ['{"__proto__":{"a":1},"constructor":2,"toString":3}']],
    ['objects with many members', [objectWith(numbered(40)), objectWith(numbered(300))]],
    ['many first names', numbered(40).map((name) => objectWith([name, 'last']))],
    [
      'more names than are learnt',
      numbered(16, 'set').flatMap((a) => ['x', 'y'].map((b) => `{"${a}":{"${b}":${objectWith(numbered(90))}}}`)),
    ],
    ['nesting beyond the shortcut', [`${'[{"a":'.repeat(150)}1${'}]'.repeat(150)}`]],
  ])('%s', (_case, texts) => expectNative(texts));

  test('numbers keep their digits', () => {
    const text =
      '[9007199254740991,9007199254740993,-9007199254740993,1e2,-0,1234567890123456.5,[1,2,9007199254740993]]';
    const big = 9007199254740993n;
    expect(newMapper().readValue(text, Types.unknown)).toEqual([
      2 ** 53 - 1,
      big,
      -big,
      100,
      -0,
      1234567890123456.5,
      [1, 2, big],
    ]);
  });

  test.each([
    '{"a":1,}',
    '{"a" 1}',
    '{"a":1]',
    '[1,2}',
    '[1,,2]',
    '{"a":01}',
    '{"a":tru}',
    '{"a":1e}',
    '{"a":[1',
    '{"a":"b',
  ])('%s is refused as by the tokenizer alone', (text) => {
    const mapper = newMapper();
    mapper.readValue('{"a":1}', Types.unknown);
    const error = errorOf(() => mapper.readValue(text, Types.unknown));
    expect(error).toBeInstanceOf(JsonParseError);
    expect(error.message).toBe(errorOf(() => new ObjectMapper().readTree(text)).message);
  });

  test.each([
    ['maxNestingDepth', 3, (size: number) => `${'['.repeat(size)}${']'.repeat(size)}`],
    ['maxStringLength', 5, (size: number) => `["${'a'.repeat(size)}"]`],
    ['maxNumberLength', 5, (size: number) => `[1.${'1'.repeat(size - 2)}]`],
    ['maxNameLength', 1000, (size: number) => `{"${'a'.repeat(size)}":1}`],
  ])('%s holds', (limit, size, textOf) => {
    const mapper = newMapper().setStreamReadConstraints({ [limit]: size });
    expect(mapper.readValue(textOf(size), Types.unknown)).toEqual(JSON.parse(textOf(size)));
    expect(errorOf(() => mapper.readValue(textOf(size + 1), Types.unknown))).toBeInstanceOf(StreamConstraintsError);
  });
});

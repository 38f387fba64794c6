import fc from 'fast-check';
import { JsonParseError, Types } from 'jacquard';
import { YamlMapper } from 'jacquard/yaml';
import { parse, stringify } from 'yaml';
import { errorOf } from '../../engines.js';

const yaml = new YamlMapper();
const plain = (text: string) => yaml.readValue(text, Types.unknown);

test.each([
  'a:\n- 1\n-\n- - 2\n  - b: 3\n    c:\nd: 4',
  '? a\n: - 1\n? |\n  b\n? c\n: d: 1',
  'a: &x\n  &k b: 1\nc: !!map\n  &y\n  d: *x\n*k : *y',
  'a: !!seq\n- !!str\n- &e\n- *e',
  '--- [a: 1, ? b, "c":2, {d, e: , ? f : g}, [], ]',
  'a: [\n  1, # one\n  two\n  words\n]\nb:\t2',
  'a: one\n  two\n\n  three # c\nb: x:y#z',
  "- 'it''s \n\n  a \\n'\n- \"\\x41\\u00e9\\U0001F600\\N\\_\\/ \\\n   b\\t \n  c\"",
  '- |\n  a\n   b\n\n- |-\n  a\n- |+\n\n  a\n\n- |2\n    a\n- | # c\n- >\n  a\n  b\n\n  c\n   d\n  e\n- >+',
  '--- >\nroot\ntext\n...\n',
])('%j reads as the library reads it, with any line ending', (text) => {
  for (const ending of ['\n', '\r\n', '\r']) expect(plain(text.replaceAll('\n', ending))).toEqual(parse(text));
});

test('whatever the library writes, in any style, reads as the library reads it', () => {
  const text = fc.string({ unit: fc.constantFrom(...'  \n\t:#-?"\'\\[{,ab', 'word '), maxLength: 12 });
  const { value } = fc.letrec((tie) => ({
    value: fc.oneof(
      { maxDepth: 3 },
      text,
      fc.nat(),
      fc.array(tie('value'), { maxLength: 3 }),
      fc.dictionary(text, tie('value'), { maxKeys: 3 }),
    ),
  }));
  const style = fc.record({
    collectionStyle: fc.constantFrom('block', 'flow'),
    defaultStringType: fc.constantFrom('PLAIN', 'QUOTE_SINGLE', 'QUOTE_DOUBLE', 'BLOCK_LITERAL', 'BLOCK_FOLDED'),
    indentSeq: fc.boolean(),
    lineWidth: fc.constantFrom(0, 20),
  });
  fc.assert(
    fc.property(value, style, (given, options) => {
      const written = stringify([given], options);
      // The library does not get back all that it writes, and is no guide where it fails to.
      fc.pre(readsBack(written, [given]));
      expect(plain(written)).toEqual([given]);
    }),
    { numRuns: 500, seed: 1 },
  );
});

function readsBack(text: string, value: unknown) {
  try {
    return JSON.stringify(parse(text)) === JSON.stringify(value);
  } catch {
    return false;
  }
}

test.each([
  ['a: b: c', /":" cannot stand here/, 1, 5],
  ['a: - b', /"-" cannot stand here/, 1, 4],
  ['a: "b" c', /"c" cannot stand here/, 1, 8],
  ['a: 1\nb\nc: 2', /Expected a key/, 2, 1],
  ['a: 1\n&x\nb: 2', /Expected a key/, 3, 1],
  ['a:\n    b: 1\n  c: 2', /indentation/, 3, 3],
  ['- a\nb: 1', /indentation/, 2, 1],
  ['a:\n\tb: 1', /tab/, 2, 2],
  ['a: [1,\nb: 2', /\[ is not closed/, 2, 1],
  ['{a: 1]', /Expected a comma or }/, 1, 6],
  ['[1,,2]', /Expected a value/, 1, 4],
  ['a: "b\nc: 1', /quote is not closed/, 1, 4],
  ["'''", /quote is not closed/, 1, 1],
  ['"\\U00110000"', /not an escape/, 1, 2],
  ['"a"# c', /comment needs a space/, 1, 4],
  ['a: @b', /needs quotes/, 1, 4],
  ['a: | b', /next line/, 1, 6],
  ['a: |0\n b', /header/, 1, 4],
  ['a: |\n    \n  b', /indented too little/, 3, 3],
  ['&a &b c', /at most one anchor/, 1, 4],
  ['& a', /needs a name/, 1, 1],
  ['!!seq[a]', /space after/, 1, 6],
  ['[&a 1, &b *a]', /alias cannot have/, 1, 11],
  ['a: {{ name }}', /key must be a scalar/, 1, 5],
  ['a: &a []\n*a : 1', /key must be a scalar/, 2, 1],
  ['a: 1\n[b]: 2', /key must be a scalar/, 2, 1],
  ['a: 1\n\uFEFFb: 2', /byte order mark/, 2, 1],
  ['a:\n\u00A0\u00A0b: 2', /no-break space/, 2, 1],
  ['```yaml\na: 1\n```', /Markdown/, 1, 1],
  ['a: 1\n... b', /Only a comment/, 2, 1],
  ['%YAML 2.0\n--- a', /takes a version/, 1, 1],
  ['%YAML 1.1\n%YAML 1.2\n--- a', /only one/, 2, 1],
  ['%TAG !e!\n--- a', /handle and a prefix/, 1, 1],
  ['%YAML 1.1\na', /must follow/, 2, 1],
])('%j is refused at its place', (text, problem, line, column) => {
  const error = errorOf(() => plain(text));
  expect(error).toBeInstanceOf(JsonParseError);
  expect(error).toMatchObject({ problem: expect.stringMatching(problem), location: { line, column } });
});

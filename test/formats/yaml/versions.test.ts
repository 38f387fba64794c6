import { JsonTypeInfo, JsonTypeName, StrictModule, Types } from 'jacquard';
import { YamlMapper } from 'jacquard/yaml';
import { errorOf } from '../../engines.js';

const yaml = new YamlMapper().registerModule(StrictModule);
const HEADERS = ['', '%YAML 1.1\n---\n', '%YAML 1.2\n---\n'];

test.each([
  // The scalar, and its value with no version, in 1.1 and in 1.2.
  ['0644', 420, 420, 644],
  ['-010', -8, -8, -10],
  ['00', 0, 0, 0],
  ['08540', '08540', '08540', 8540],
  ['010.5', 10.5, 10.5, 10.5],
  ['0o17', 15, '0o17', 15],
  ['-0x1_F', '-0x1_F', -31, '-0x1_F'],
  ['0b101', '0b101', 5, '0b101'],
  ['1_000', '1_000', 1000, '1_000'],
  ['1_0.5e+1', '1_0.5e+1', 105, '1_0.5e+1'],
  ['1e3', 1000, '1e3', 1000],
  ['22:22', '22:22', 1342, '22:22'],
  ['-1:30.5', '-1:30.5', -90.5, '-1:30.5'],
  ['-.inf', -Infinity, -Infinity, -Infinity],
  ['Off', 'Off', false, 'Off'],
  ['y', 'y', 'y', 'y'],
  ['1.2.3', '1.2.3', '1.2.3', '1.2.3'],
  ['!!int 0644', 420, 420, 644],
  ['!!int "1_000"', 1000, 1000, 1000],
  ['!!float 0644', 644, 644, 644],
  ['!!bool yes', true, true, true],
])('%s follows the version of its document, also through a tree', (scalar, ...values) => {
  const texts = HEADERS.map((header) => header + scalar);
  expect(texts.map((text) => yaml.readValue(text, Types.unknown))).toEqual(values);
  const rewritten = texts.map((text) => yaml.writeValueAsString(yaml.readTree(text)));
  for (const header of HEADERS)
    expect(rewritten.map((it) => yaml.readValue(header + it, Types.unknown))).toEqual(values);
});

test('a declared type reads a scalar that has only one meaning for it', () => {
  const type = Types.tuple(String, Types.int, BigInt, Number, Number, Boolean);
  expect(yaml.readValue('[0644, 0644, 0644, 089, 1e3, on]', type)).toEqual(['0644', 420, 420n, 89, 1000, true]);
  expect(yaml.readValue(`${HEADERS[1]}[no, 1:00, 0b11, 089, 1e3, N]`, type)).toEqual(['no', 60, 3n, 89, 1000, false]);
  expect(errorOf(() => yaml.readValue('22:22', Number)).problem).toMatch(/^Expected a number/);
});

test('a type id keeps its leading zero', () => {
  @JsonTypeInfo({ use: 'NAME', property: 'code' })
  abstract class Payment {}
  @JsonTypeName('01')
  class Cash extends Payment {}
  expect(yaml.readValue('code: 01', Payment)).toBeInstanceOf(Cash);
});

test('YAML 1.1 lasts until the next directives, and 1.2 for one document', () => {
  const text = '%YAML 1.1\n--- 1_0\n--- 1_0\n%YAML 1.2\n--- 010\n--- 010\n--- 1_0';
  expect([...yaml.reader().readValues(text)]).toEqual([10, 10, 10, 8, '1_0']);
});

test('a character that only YAML 1.1 takes for a line break is refused where it may be one', () => {
  const read = (text: string) => yaml.readValue(text, String);
  for (const text of ["'a\u2028  b'", "'a\x85\n  b'", `${HEADERS[1]}"a\x85b"`])
    expect(errorOf(() => read(text)).problem).toContain('line break');
  expect(['a\u2028b', '"a\u2028  b"', `${HEADERS[2]}a\x85  b`].map(read)).toEqual([
    'a\u2028b',
    'a\u2028  b',
    'a\x85  b',
  ]);
});

test.each([
  [1e-7, '1.0e-7'],
  [1.5e21, '1.5e+21'],
  [-0, '-0.0'],
  ['=', '"="'],
  ['<<', '"<<"'],
  ['a\tb', '"a\\tb"'],
  ['\x7f\x85\u2028\uFFFF', '"\\u007f\\u0085\\u2028\\uffff"'],
  ['a\nb', '"a\\nb"'],
])('%j is written as %s, which both versions read alike', (value, text) => {
  expect(yaml.writeValueAsString(value)).toBe(`${text}\n`);
});

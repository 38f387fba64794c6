import { JsonFormat, JsonSubTypes, JsonType, JsonTypeInfo, Types } from 'jacquard';

/** Strings that some reader or writer of YAML treats in a special way. */
export const awkwardStrings = [
  ...'yes No on OFF y n true null ~ = << 0644 08540 007 0x1F 0b11 1_000 12:30 190:20:30.15 1.10 .5 .inf .NaN +1'.split(
    ' ',
  ),
  ...['2024-01-31', '2001-12-14 21:59:43.10 -5', '2001-12-14t21:59:43.10+35', '', ' ', ' lead', 'trail ', 'a\tb'],
  ...['a: b', 'a #b', '- a', '? a', '*a', '&a', '!Ref a', '%YAML 1.1', '@a', '`a', '[a]', '{a}', '|', '>', "it's", '"'],
  ...['---', '...', 'a\n---\nb', 'a\n%YAML 1.1\n', 'a\nb', 'a\n', 'a\n\n\n', '\na', 'a\n  b\n\tc\n', 'a \nb', 'a\r\nb'],
  ...['C:\\new', '\0\x07\x1b', 'it\x92s \x7f', 'a\x85  b', 'a\u2028  b', '\uFEFFa', '\u00A0', 'Åpent 9–17 😀'],
  'word '.repeat(30).trim(),
  'k'.repeat(1030),
];

/** Strings that YAML 1.1 leaves unquoted, and YAML 1.2 takes for numbers. */
export const newerNumbers = ['1e3', '0o17', '-.5e3'];

/** Plain values, each of which is one document. */
export const plainValues = [
  awkwardStrings,
  Object.fromEntries(awkwardStrings.map((text, index) => [text, index])),
  [0, -1, 420, 0.1, -0, 1e-7, 1.5e-300, 1e21, -1.25e22, NaN, Infinity, -Infinity, 2n ** 64n, true, false, null],
  { empty: [[], {}], matrix: [[[1, 2], [3]], [{ a: [{ b: null }] }]] },
  'two\nlines\n',
  'no',
  1e-7,
  null,
];

@JsonTypeInfo({ use: 'NAME', property: 'kind' })
@JsonSubTypes([
  { value: () => Secret, name: 'Secret' },
  { value: () => Probe, name: 'Probe' },
])
abstract class Part {}

class Secret extends Part {
  defaultMode = 0o644;
  @JsonType(() => Uint8Array) data = Uint8Array.of(0, 1, 254, 255);
}

class Probe extends Part {
  @JsonType(() => [Types.union(Types.int, String)]) ports: (number | string)[] = [80, '080', 'http', '22:22'];
}

/** A model with a member of each kind. */
export class Deployment {
  version = '1.10';
  country = 'no';
  enabled = true;
  rate = 1e-7;
  script = 'set -e\n\n  make # all\n';
  @JsonType(() => BigInt) build = 9007199254740993n;
  @JsonType(() => Date) created = new Date('2024-01-31T12:00:00.500Z');
  @JsonFormat({ pattern: 'MMddyyyy' }) @JsonType(() => Date) day = new Date('2024-01-31');
  @JsonType(() => Types.map(Number, String)) codes = new Map([[404, 'off']]);
  @JsonType(() => Types.set(String)) zones = new Set(['01', '08', ...newerNumbers]);
  @JsonType(() => [Part]) parts: Part[] = [new Secret(), new Probe()];
}

import type { Choices } from './choices.js';

/** Names that mean something to an object, to generated source, or to a matcher that works on bytes. */
export const NAMES = [
  ...['a', 'b', 'id', 'name', 'nome', 'longer_name', 'longer_nbme', 'A', '', ' ', '0', '7', '-1', 'a/b', '~0'],
  ...['__proto__', 'constructor', 'prototype', 'toString', 'valueOf', 'hasOwnProperty', 'toJSON', 'then', 'length'],
  ...['"', "'", '`', '\\', '${a}', '*/', '\n', '\u2028', '\0', '$0', '</script>', 'é', '\u0161', '😀', '\ud800'],
];

/** The low bytes of these code units are `"`, `\`, `,`, `:`, `]`, `}`, `0`, a space and zero. */
const DISGUISED = '\u0122\u015c\u012c\u013a\u015d\u017d\u0130\u2020\u0100';
const CHARACTERS = [
  ...'abc xyz019"\\/\'<>&\b\n\t\0\x1f\x7f\x80éÿ\u2028\ufeff\uffff😀',
  ...DISGUISED,
  '\udc00',
  '\ud83d',
];

const FRAGMENTS = [
  ...'{}[],:"\\\'-+.eE019 \t\r\n\0/#é\ufeff\u00a0',
  ...DISGUISED,
  ...['null', 'true', 'false', 'nul', 'NaN', '-Infinity', '\\u', '\\ud800', '\\u00', '/*', '*/', '//', '/**/', '\r\n'],
  ...['""', '"a":', '{}', '[]', ',,', '1e999', '\ud83d', '😀', '\u016eull', 'tru\u0165'],
];

const EDGE_NUMBERS = [
  ...['0', '-0', '-0.0', '1.0', '1e2', '1E-2', '2147483648', '999999999999999', '9007199254740991', '9007199254740992'],
  ...['9007199254740993', '999999999999999999', '18446744073709551616', '1e21', '1e308', '1e309', '5e-324', '1e-400'],
];

export const digits = (choose: Choices, count: number): string =>
  Array.from({ length: count }, () => choose.below(10)).join('');

/** A string of any code units, with runs long enough to cross the words and blocks of a scan. */
export const anyString = (choose: Choices): string =>
  choose.some(5, () => (choose.oneIn(5) ? 'x'.repeat(choose.below(24)) : choose.pick(CHARACTERS))).join('');

/** A number in JSON's grammar, of any size. */
export function numberText(choose: Choices): string {
  if (choose.oneIn(4)) return choose.pick(EDGE_NUMBERS);
  const whole = digits(choose, 1 + choose.below(choose.oneIn(4) ? 21 : 4)).replace(/^0+(?=.)/, '');
  const fraction = choose.oneIn(2) ? `.${digits(choose, 1 + choose.below(choose.oneIn(2) ? 25 : 3))}` : '';
  const exponent = choose.oneIn(8) ? choose.pick(['e', 'E', 'e+', 'e-']) + choose.below(40) : '';
  return (choose.oneIn(4) ? '-' : '') + whole + fraction + exponent;
}

/** One of the ways to spell this string in JSON. */
export function spelled(choose: Choices, value: string): string {
  if (!choose.oneIn(8)) return JSON.stringify(value);
  const spell = (unit: string): string =>
    choose.oneIn(2) ? `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}` : JSON.stringify(unit).slice(1, -1);
  return `"${value.split('').map(spell).join('')}"`;
}

export const blank = (choose: Choices): string =>
  choose.oneIn(8) ? choose.pick([' ', '\n', '\r\n', '\t  ', '\r']) : '';

/** Valid JSON, up to `levels` deep. */
export function jsonText(choose: Choices, levels = 3): string {
  const padded = (text: string): string => blank(choose) + text + blank(choose);
  const inner = (): string => padded(jsonText(choose, levels - 1));
  switch (choose.below(levels > 0 ? 6 : 3)) {
    case 0:
      return choose.pick(['null', 'true', 'false', '""', '"12"', '"true"', '[]', '{}']);
    case 1:
      return numberText(choose);
    case 2:
      return spelled(choose, anyString(choose));
    case 3:
      return `[${choose.some(5, inner).join()}]`;
    default:
      return `{${choose.some(4, () => `${padded(spelled(choose, choose.pick(NAMES)))}:${inner()}`).join()}}`;
  }
}

/** The text with a few pieces cut, repeated or put in, and so most likely no longer valid. */
export function damaged(choose: Choices, text: string, fragments: ArrayLike<string> = FRAGMENTS): string {
  for (let edits = 1 + choose.below(2); edits > 0; edits--) {
    const at = choose.below(text.length + 1);
    const [head, tail] = [text.slice(0, at), text.slice(at)];
    text = choose.pick([
      () => head + choose.pick(fragments) + tail,
      () => head + choose.pick(fragments) + tail.slice(1),
      () => head + tail.slice(1 + choose.below(3)),
      () => head + tail.slice(0, choose.below(12)) + tail,
      () => head + String.fromCharCode(0x100 | (tail.charCodeAt(0) & 0xff)) + tail.slice(1),
      () => head,
    ])();
  }
  return text;
}

/** JSON that is damaged half of the time. */
export const doubtfulText = (choose: Choices): string =>
  choose.oneIn(2) ? damaged(choose, jsonText(choose)) : jsonText(choose);

/**
 * Compact JSON again as valid JSON, with other spellings and another order of members. If it `strays`, some values are
 * also replaced, and some members dropped, repeated or added.
 */
export function rewritten(choose: Choices, json: string, strays: boolean): string {
  const tokens = json.match(/"(?:[^"\\]|\\.)*"|[{}[\]]|[^{}[\],:"]+/g)!.reverse();
  const stray = (): boolean => strays && choose.oneIn(14);
  const until = (closer: string, part: () => string): string[] => {
    const parts: string[] = [];
    while (tokens.at(-1) !== closer) parts.push(blank(choose) + part() + blank(choose));
    tokens.pop();
    return parts.flatMap((it) => (stray() ? choose.pick([[], [it, it]]) : it));
  };
  const same = (): string => {
    const token = tokens.pop()!;
    if (token === '[') return `[${until(']', value).join()}]`;
    if (token !== '{') return token[0] === '"' ? spelled(choose, JSON.parse(token) as string) : token;
    const members = until('}', () => `${same()}${blank(choose)}:${blank(choose)}${value()}`);
    if (stray()) members.push(`${JSON.stringify(choose.pick(NAMES))}:${jsonText(choose, 2)}`);
    return `{${(choose.oneIn(3) ? choose.shuffled(members) : members).join()}}`;
  };
  const value = (): string => {
    const text = same();
    return stray() ? choose.pick([jsonText(choose, 1), 'null', `[${text}]`]) : text;
  };
  return value();
}

/** Text or bytes, cut anywhere. */
export function chunksOf<T extends string | Uint8Array>(choose: Choices, input: T): T[] {
  const longest = choose.pick([64, 7, 1]);
  const chunks: T[] = [];
  for (let at = 0; at < input.length;) chunks.push(input.slice(at, (at += 1 + choose.below(longest))) as T);
  return chunks;
}

export async function* streamOf<T>(chunks: Iterable<T>): AsyncGenerator<T> {
  yield* chunks;
}

/** Whether the text is the same after a trip through UTF-8, and is not taken for another encoding. */
export const survivesAsBytes = (text: string): boolean => !/\p{Cs}|^[^]{0,3}\0/u.test(text);

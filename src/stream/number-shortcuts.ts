// The shortcuts of `shortcuts.ts` for numbers.

import { decimal, roundDecimal } from './decimal.js';
import { skipDigits } from './scan.js';
import { pass, valueStart } from './shortcuts.js';
import type { TextParser } from './text-parser.js';

/** Numbers are handed on in here: one that is returned from a function too large to be inlined has to be boxed. */
const numbers = new Float64Array(4);
const parts = decimal;

/** Arrays of unboxed doubles, by length, to be copied. `arrayOf` says why these are no literals. */
const BLANKS = [[], [0.5], [0.5, 0.5], [0.5, 0.5, 0.5], [0.5, 0.5, 0.5, 0.5]];

/** The value of the four digits in a word, or -1 if one of its bytes is no digit. */
function fourDigits(word: number): number {
  const digits = (word - 0x30303030) | 0;
  if (((digits | (word + 0x46464646)) & 0x80808080) !== 0) return -1;
  const pairs = (Math.imul(digits, 10) + (digits >> 8)) & 0x00ff00ff;
  return (pairs & 0xff) * 100 + (pairs >> 16);
}

/** The value of up to nine digits. */
function smallValue(codes: Uint8Array, from: number, to: number): number {
  let value = 0;
  for (let at = from; at < to; at++) value = (value * 10 + codes[at] - 0x30) | 0;
  return value;
}

/** Whether the digits from `first` to `end` are an integer as JSON spells it, within the limit. */
function isSoundInteger(parser: TextParser, start: number, first: number, end: number): boolean {
  return (end === first + 1 || (end > first && parser.codes[first] !== 0x30)) && end - start <= parser.maxNumberLength;
}

/** The next value, if it is an integer of up to 15 digits; else `NaN`. */
export function readInteger(parser: TextParser): number {
  const { codes, view } = parser;
  const start = valueStart(parser);
  const first = codes[start] === 0x2d ? start + 1 : start;
  let at = first;
  let value = 0;
  for (let four; (four = fourDigits(view.getInt32(at, true))) >= 0; at += 4) value = value * 10000 + four;
  for (let digit; (digit = codes[at] - 0x30) >= 0 && digit <= 9; at++) value = value * 10 + digit;
  if (!isSoundInteger(parser, start, first, at) || at - first > 15 || !pass(parser, at)) return NaN;
  return first === start ? value : 0 - value;
}

/** The next value, if it is an integer. */
export function readBigInt(parser: TextParser): bigint | undefined {
  const { codes } = parser;
  const start = valueStart(parser);
  const first = codes[start] === 0x2d ? start + 1 : start;
  const end = skipDigits(codes, first);
  if (!isSoundInteger(parser, start, first, end) || !pass(parser, end)) return undefined;
  if (end - first > 18 || first > start) return BigInt(parser.text.slice(start, end));
  // Known to fit 64 bits, this arithmetic is done in machine words.
  const split = Math.max(first, end - 9);
  return BigInt.asUintN(
    64,
    BigInt(smallValue(codes, first, split)) * 1000000000n + BigInt(smallValue(codes, split, end)),
  );
}

/** Passes the next value and puts it in `numbers`, if it has no exponent and up to 15 digits before the point. */
function scanNumber(parser: TextParser, index: number): boolean {
  const { codes, view } = parser;
  const start = valueStart(parser);
  const first = codes[start] === 0x2d ? start + 1 : start;
  let at = first;
  let value = 0;
  let digit: number;
  for (; (digit = codes[at] - 0x30) >= 0 && digit <= 9; at++) value = value * 10 + digit;
  if (!isSoundInteger(parser, start, first, at) || at - first > 15) return false;
  parts[0] = value;
  if (codes[at] === 0x2e) {
    const point = at++;
    let four = fourDigits(view.getInt32(at, true));
    if (four >= 0) {
      parts[0] = value * 10000 + four;
      at += 4;
    }
    const tailStart = at;
    let tail = 0;
    if (four >= 0) for (; (four = fourDigits(view.getInt32(at, true))) >= 0; at += 4) tail = tail * 10000 + four;
    for (; (digit = codes[at] - 0x30) >= 0 && digit <= 9; at++) tail = tail * 10 + digit;
    if (at === point + 1 || at - start > parser.maxNumberLength) return false;
    parts[1] = tail;
    if (!roundDecimal(at - tailStart, at - point - 1)) parts[0] = Number(parser.text.slice(first, at));
  }
  numbers[index] = first === start ? parts[0] : -parts[0];
  return pass(parser, at);
}

/** The next value, if it is a number that `scanNumber` takes; else `NaN`. */
export function readNumber(parser: TextParser): number {
  return scanNumber(parser, 0) ? numbers[0] : NaN;
}

/** Just inside an array: all of it, if that is two to four numbers, as coordinates and vectors are. */
export function readNumbers(parser: TextParser): number[] | undefined {
  const { codes, offset } = parser;
  for (let count = 0; count < 4 && scanNumber(parser, count++);) {
    const at = valueStart(parser);
    parser.offset = at + 1;
    if (codes[at] === 0x2c) continue;
    if (codes[at] !== 0x5d || count < 2) break;
    parser.depth--;
    const array = BLANKS[count].slice();
    for (let index = 0; index < count; index++) array[index] = numbers[index];
    return array;
  }
  parser.offset = offset;
  return undefined;
}

// The shortcuts of `shortcuts.ts` for numbers.

import { roundDecimal } from '../decimal.js';
import { continuesWord, skipDigits } from '../read/scan.js';
import { pass, valueStart } from './shortcuts.js';
import type { TextParser } from '../read/text-parser.js';

/** Numbers are handed on in here: one that is returned from a function too large to be inlined has to be boxed. */
const numbers = new Float64Array(4);
/** The digits of the number being read, as `roundDecimal` takes them. */
const parts = new Float64Array(2);

/** Arrays of unboxed doubles, by length, to be copied. `arrayOf` says why these are no literals. */
const BLANKS = [[], [0.5], [0.5, 0.5], [0.5, 0.5, 0.5], [0.5, 0.5, 0.5, 0.5]];

const areDigits = (word: number): boolean => (((word - 0x30303030) | (word + 0x46464646)) & 0x80808080) === 0;

/** The value of a word of four digits. Each multiplication adds neighbours: first the digits, then the pairs. */
const valueOfDigits = (word: number): number =>
  Math.imul((Math.imul(word & 0x0f0f0f0f, 0x0a01) >>> 8) & 0x00ff00ff, 0x640001) >>> 16;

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

/** The next value, if it is an integer of up to 15 digits; else `NaN`. Most have up to nine and no sign, and need no double. */
export function readInteger(parser: TextParser): number {
  const { codes, view } = parser;
  const start = valueStart(parser);
  let at = start;
  let value = 0;
  const first = view.getInt32(at, true);
  if (areDigits(first)) {
    const second = view.getInt32((at += 4), true);
    value = valueOfDigits(first);
    if (areDigits(second)) {
      value = value * 10000 + valueOfDigits(second);
      at += 4;
    }
  }
  let code: number;
  for (; (code = codes[at]) >= 0x30 && code <= 0x39; at++) value = (value * 10 + code - 0x30) | 0;
  const length = at - start;
  const isSound = length === 1 || (length > 1 && length <= 9 && (first & 0xff) !== 0x30);
  if (!isSound || length > parser.maxNumberLength || continuesWord(code)) return readLongInteger(parser, start);
  parser.offset = at;
  return value;
}

function readLongInteger(parser: TextParser, start: number): number {
  const { codes } = parser;
  const first = codes[start] === 0x2d ? start + 1 : start;
  let at = first;
  let value = 0;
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
  const { codes } = parser;
  const start = valueStart(parser);
  const first = codes[start] === 0x2d ? start + 1 : start;
  let at = first;
  let whole = 0;
  for (let digit; (digit = codes[at] - 0x30) >= 0 && digit <= 9; at++) whole = whole * 10 + digit;
  if (!isSoundInteger(parser, start, first, at) || at - first > 15) return false;
  parts[0] = whole;
  if (codes[at] === 0x2e) at = scanFraction(parser, first, at + 1);
  numbers[index] = first === start ? parts[0] : -parts[0];
  return at > 0 && at - start <= parser.maxNumberLength && pass(parser, at);
}

/** Adds the digits from `from` to the whole part in `parts`. Returns the offset after them, or -1 if there are none. */
function scanFraction(parser: TextParser, first: number, from: number): number {
  const { codes, view } = parser;
  let at = from;
  let tailStart = from;
  let tail = 0;
  for (let word; areDigits((word = view.getInt32(at, true))); at += 4) {
    const four = valueOfDigits(word);
    if (at > from) tail = tail * 10000 + four;
    else {
      // With four more digits in the head, the tail of any double's shortest spelling is exact.
      parts[0] = parts[0] * 10000 + four;
      tailStart += 4;
    }
  }
  for (let digit; (digit = codes[at] - 0x30) >= 0 && digit <= 9; at++) tail = tail * 10 + digit;
  if (at === from) return -1;
  parts[1] = tail;
  if (!roundDecimal(parts, at - tailStart, at - from)) parts[0] = Number(parser.text.slice(first, at));
  return at;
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

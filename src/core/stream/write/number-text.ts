// Numbers as bytes, spelled as `String` spells them. Each function needs 32 bytes of room, and may scribble in them.

import { shortestDecimal } from '../decimal.js';

const parts = new Float64Array(2);

/** The four digits of a number below 10,000, as a word whose lowest byte is the first. */
function wordOf(value: number): number {
  const hundreds = Math.imul(value, 5243) >> 19;
  const pairs = hundreds | ((value - hundreds * 100) << 16);
  const tens = (Math.imul(pairs, 103) >> 10) & 0x000f000f;
  return tens | ((pairs - tens * 10) << 8) | 0x30303030;
}

function putEightDigits(view: DataView, at: number, value: number): void {
  const upper = (value / 10000) | 0;
  view.setInt32(at, wordOf(upper), true);
  view.setInt32(at + 4, wordOf(value - upper * 10000), true);
}

/** Writes an integer from 0 to 2^31 - 1 at `at`, and returns the offset after it. */
export function putNatural(bytes: Uint8Array, at: number, value: number): number {
  let end = at + 1;
  for (let bound = 10; bound <= value; bound *= 10) end++;
  for (let index = end - 1, rest = value; index >= at; index--) {
    const quotient = (rest / 10) | 0;
    bytes[index] = 0x30 + rest - quotient * 10;
    rest = quotient;
  }
  return end;
}

/** Writes a number at `at`, and returns the offset after it, or -1 if it is too large, too small or too hard to round. */
export function putDecimal(bytes: Uint8Array, view: DataView, at: number, value: number): number {
  parts[0] = Math.abs(value);
  const scale = shortestDecimal(parts);
  if (scale < 0) return -1;
  if (value < 0) bytes[at++] = 0x2d;
  const wholeDigits = 17 - scale;
  // Below one, the digits follow `0.` and more zeros. Above, they start one place on, and the whole part moves back.
  const first = wholeDigits > 0 ? at + 1 : at + 2 - wholeDigits;
  const point = at + Math.max(wholeDigits, 1);
  const head = parts[0] | 0;
  const leading = (head / 100000000) | 0;
  view.setInt32(at, 0x30303030);
  view.setInt32(at + 4, 0x30303030);
  bytes[first] = 0x30 + leading;
  putEightDigits(view, first + 1, head - leading * 100000000);
  putEightDigits(view, first + 9, parts[1] | 0);
  for (let index = at; index < at + wholeDigits; index++) bytes[index] = bytes[index + 1];
  bytes[point] = 0x2e;
  let end = first + (parts[1] === 0 ? Math.max(9, wholeDigits) : 17);
  while (bytes[end - 1] === 0x30) end--;
  return end - 1 === point ? point : end;
}

// The strict grammar over bytes, for well-formed input. Each function takes an offset and returns the offset after what
// it recognises, or -1. None of them explains a failure: the tokenizer then goes over the same place, and does.

import type { StreamReadConstraints } from '../limits.js';

/** The offset of the first byte that is not white space. */
export function skipSpace(codes: Uint8Array, at: number): number {
  let code = codes[at];
  while (code === 0x20 || code === 0x0a || code === 0x0d || code === 0x09) code = codes[++at];
  return at;
}

/** The top bit of each byte is set if that is a quote, a backslash or a control character, or comes after one. */
function stopsIn(word: number): number {
  // Flipping one bit makes the quote the next code after the controls. Subtracting then finds each byte that is too low.
  return (((word ^ 0x02020202) - 0x21212121) | ((word ^ 0x5c5c5c5c) - 0x01010101)) & ~word & 0x80808080;
}

/** The offset of the first quote, backslash or control character. Tests eight bytes at a time. */
export function skipPlainText(view: DataView, at: number): number {
  for (; ; at = (at + 8) | 0) {
    let stops = stopsIn(view.getInt32(at, true));
    if (stops === 0) {
      stops = stopsIn(view.getInt32((at + 4) | 0, true));
      if (stops === 0) continue;
      at = (at + 4) | 0;
    }
    return (at + ((31 - Math.clz32(stops & -stops)) >> 3)) | 0;
  }
}

export const isDigit = (code: number): boolean => code >= 0x30 && code <= 0x39;

const isHex = (code: number): boolean => isDigit(code) || ((code | 0x20) >= 0x61 && (code | 0x20) <= 0x66);

/** Takes the offset of a backslash. */
export function skipEscape(codes: Uint8Array, at: number): number {
  const code = codes[at + 1];
  if (code === 0x75) {
    return isHex(codes[at + 2]) && isHex(codes[at + 3]) && isHex(codes[at + 4]) && isHex(codes[at + 5]) ? at + 6 : -1;
  }
  const isShort =
    code === 0x22 ||
    code === 0x5c ||
    code === 0x2f ||
    code === 0x6e ||
    code === 0x72 ||
    code === 0x74 ||
    code === 0x62 ||
    code === 0x66;
  return isShort ? at + 2 : -1;
}

/** Takes the offset after the opening quote. */
export function skipString(codes: Uint8Array, view: DataView, at: number): number {
  while (at >= 0) {
    at = skipPlainText(view, at);
    if (codes[at] !== 0x5c) return codes[at] === 0x22 ? at + 1 : -1;
    at = skipEscape(codes, at);
  }
  return -1;
}

export function skipDigits(codes: Uint8Array, at: number): number {
  while (isDigit(codes[at])) at++;
  return at;
}

export const NULL_WORD = 0x6c6c756e;
export const TRUE_WORD = 0x65757274;
/** The `alse` of `false`. */
export const FALSE_WORD = 0x65736c61;

/** Whether this byte, straight after a number or a word, would make it a different and wrong one. */
export const continuesWord = (code: number): boolean =>
  code !== 0x2c &&
  code !== 0x7d &&
  (isDigit(code) || ((code | 0x20) >= 0x61 && (code | 0x20) <= 0x7a) || code === 0x2e || code === 0x5f);

/** Passes over whole values, checking their syntax and the limits. */
export class Skipper {
  constructor(
    private readonly codes: Uint8Array,
    private readonly view: DataView,
    private readonly limits: StreamReadConstraints,
  ) {}

  /** Takes the offset of a value's first byte, and how many more levels it may open. */
  value(at: number, levels: number): number {
    const { codes, view } = this;
    const code = codes[at];
    if (code === 0x22) {
      const end = skipString(codes, view, at + 1);
      return end - at - 2 > this.limits.maxStringLength ? -1 : end;
    }
    if (code === 0x7b) return levels > 0 ? this.object(at + 1, levels - 1) : -1;
    if (code === 0x5b) return levels > 0 ? this.array(at + 1, levels - 1) : -1;
    let end: number;
    if (code === 0x66) end = view.getInt32(at + 1, true) === FALSE_WORD ? at + 5 : -1;
    else if (code === 0x6e) end = view.getInt32(at, true) === NULL_WORD ? at + 4 : -1;
    else if (code === 0x74) end = view.getInt32(at, true) === TRUE_WORD ? at + 4 : -1;
    else end = this.number(at);
    return end < 0 || continuesWord(codes[end]) ? -1 : end;
  }

  private number(start: number): number {
    const { codes } = this;
    const first = codes[start] === 0x2d ? start + 1 : start;
    let at = codes[first] === 0x30 ? first + 1 : skipDigits(codes, first);
    if (at === first) return -1;
    if (codes[at] === 0x2e) {
      if (!isDigit(codes[at + 1])) return -1;
      at = skipDigits(codes, at + 2);
    }
    if ((codes[at] | 0x20) === 0x65) {
      at += codes[at + 1] === 0x2b || codes[at + 1] === 0x2d ? 2 : 1;
      if (!isDigit(codes[at])) return -1;
      at = skipDigits(codes, at);
    }
    return at - start > this.limits.maxNumberLength ? -1 : at;
  }

  private array(at: number, levels: number): number {
    const { codes } = this;
    at = skipSpace(codes, at);
    if (codes[at] === 0x5d) return at + 1;
    while ((at = this.value(at, levels)) >= 0) {
      if (codes[at] !== 0x2c && codes[(at = skipSpace(codes, at))] !== 0x2c) return codes[at] === 0x5d ? at + 1 : -1;
      if (codes[++at] <= 0x20) at = skipSpace(codes, at);
    }
    return -1;
  }

  private object(at: number, levels: number): number {
    const { codes, view } = this;
    at = skipSpace(codes, at);
    if (codes[at] === 0x7d) return at + 1;
    while (codes[at] === 0x22) {
      const end = skipString(codes, view, at + 1);
      if (end < 0 || end - at - 2 > this.limits.maxNameLength) return -1;
      at = end;
      if (codes[at] !== 0x3a && codes[(at = skipSpace(codes, at))] !== 0x3a) return -1;
      if (codes[++at] <= 0x20) at = skipSpace(codes, at);
      if ((at = this.value(at, levels)) < 0) return -1;
      if (codes[at] !== 0x2c && codes[(at = skipSpace(codes, at))] !== 0x2c) return codes[at] === 0x7d ? at + 1 : -1;
      if (codes[++at] <= 0x20) at = skipSpace(codes, at);
    }
    return -1;
  }
}

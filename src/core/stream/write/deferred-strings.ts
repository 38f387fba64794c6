import { narrowInto, Scratch } from '../scratch.js';

// A loop takes about 4 ns for each character of a string, as V8 asks again each time which form the string has. The
// runtime copies ten times as fast, but a call into it costs as much as twenty characters. So longer strings wait, with
// room left for them, until one call can copy them all.

/** Strings come in so many internal forms that looking the method up on each would cost more than calling it. */
const { charCodeAt } = String.prototype;

/** No longer string may wait, and the waiting ones are copied once they have this many characters together. */
export const BATCH = 1 << 13;
/** Fewer characters than this are copied sooner by a loop. */
export const SMALLEST_BATCH = 48;

let batch: Scratch | undefined;

/**
 * Copies a string to `at`, and answers whether it is all ASCII that needs no escape. It stops at anything else.
 * The length is passed in, since loading it is slow where strings of many forms come by.
 */
export function copyPlainText(text: string, length: number, bytes: Uint8Array, at: number): boolean {
  for (let index = 0; index < length; index++) {
    const code = charCodeAt.call(text, index);
    if (code < 0x20 || code > 0x7f || code === 0x22 || code === 0x5c) return false;
    bytes[at + index] = code;
  }
  return true;
}

/** Has the top bit of a byte set if the word has a control character, a quote, a backslash or a byte beyond ASCII. */
const unusualIn = (word: number): number =>
  word | (word - 0x20202020) | ((word ^ 0x22222222) - 0x01010101) | ((word ^ 0x5c5c5c5c) - 0x01010101);

/** Like `copyPlainText`, for at least four bytes. The last word overlaps the one before it. */
function copyPlainBytes(source: DataView, from: number, length: number, target: DataView, at: number): boolean {
  let found = 0;
  const last = (length - 4) | 0;
  for (let offset = 0; offset < last; offset = (offset + 4) | 0) {
    const word = source.getInt32((from + offset) | 0, true);
    target.setInt32((at + offset) | 0, word, true);
    found |= unusualIn(word);
  }
  const word = source.getInt32(from + last, true);
  target.setInt32(at + last, word, true);
  return ((found | unusualIn(word)) & 0x80808080) === 0;
}

/** Strings that have yet to be copied into a buffer, which has one byte of room for each of their characters. */
export class DeferredStrings {
  /** The offset and the length of each. */
  private readonly ranges: number[] = [];
  private readonly texts: string[] = [];
  private size = 0;

  /** Answers whether it is time to copy. */
  add(offset: number, text: string, length: number): boolean {
    this.ranges.push(offset, length);
    this.texts.push(text);
    return (this.size += length) >= BATCH;
  }

  /** Copies the strings that can stand in JSON as they are, and has `output` insert the others. */
  copyInto({ bytes, view }: Scratch, output: { insertString(text: string, at: number): void }): void {
    const { ranges, texts } = this;
    const isBatched = this.size >= SMALLEST_BATCH;
    if (isBatched) narrowInto((batch ??= new Scratch(2 * BATCH + 1)), texts.length === 1 ? texts[0] : texts.join(''));
    for (let index = 0, from = 0; index < texts.length; index++) {
      const text = texts[index];
      const at = ranges[2 * index];
      const length = ranges[2 * index + 1];
      const isCopied =
        isBatched && length >= 4
          ? copyPlainBytes(batch!.view, from, length, view, at)
          : copyPlainText(text, length, bytes, at);
      if (!isCopied) output.insertString(text, at);
      from += length;
    }
  }
}

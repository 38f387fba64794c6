import type { Scratch } from '../scratch.js';

/** A larger string would get fresh pages from the system, which costs more than filling them. */
const BLOCK = 1 << 15;

/** Text that takes the place of some bytes of a buffer. */
interface Insert {
  readonly start: number;
  readonly end: number;
  readonly text: string;
}

/**
 * Pieces of a text that are kept apart from its buffer, as they did not fit the room that was left for them. Where the
 * output is a string, that is all but ASCII, which is then never encoded and decoded again.
 */
export class Inserts {
  private readonly inserts: Insert[] = [];

  /** Offsets must not go down. */
  add(start: number, end: number, text: string): void {
    this.inserts.push({ start, end, text });
  }

  /** Forgets the pieces that start at this offset or later. */
  truncate(length: number): void {
    while (this.inserts.length > 0 && this.inserts.at(-1)!.start >= length) this.inserts.pop();
  }

  /** The whole text, given a buffer of ASCII and how much of it is written. */
  toText(scratch: Scratch, length: number): string {
    const { inserts } = this;
    let text = '';
    let index = 0;
    for (let from = 0; from < length;) {
      const [blockStart, blockEnd] = [from, Math.min(from + BLOCK, length)];
      const block = scratch.decode('latin1', blockStart, blockEnd);
      for (; index < inserts.length && inserts[index].start < blockEnd; index++) {
        const insert = inserts[index];
        text = text + block.slice(from - blockStart, insert.start - blockStart) + insert.text;
        from = insert.end;
      }
      if (from < blockEnd) text += block.slice(from - blockStart);
      from = Math.max(from, blockEnd);
    }
    return text;
  }

  /** How many bytes `copyTo` needs at most, beyond those of the buffer. */
  get mostBytes(): number {
    return this.inserts.reduce((sum, { text }) => sum + 3 * text.length, 0);
  }

  /** Puts the whole text, as UTF-8, after the `length` bytes that are written, and returns the offset of its end. */
  copyTo(scratch: Scratch, length: number): number {
    let [from, at] = [0, length];
    for (const { start, end, text } of this.inserts) {
      scratch.bytes.copyWithin(at, from, start);
      at = scratch.encode(text, at + start - from);
      from = end;
    }
    scratch.bytes.copyWithin(at, from, length);
    return at + length - from;
  }
}

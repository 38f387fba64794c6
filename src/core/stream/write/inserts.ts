import type { Scratch } from '../scratch.js';

/** A larger string would get fresh pages from the system, which costs more than filling them. */
const BLOCK = 1 << 15;

/**
 * Pieces of a text that are kept apart from its buffer, each with the offset where it belongs. A piece that is a string
 * already is then never encoded and decoded again, which is slow for all but ASCII.
 */
export class Inserts {
  private readonly offsets: number[] = [];
  private readonly pieces: string[] = [];

  get count(): number {
    return this.pieces.length;
  }

  /** Forgets all but the first `count` pieces. */
  truncate(count: number): void {
    this.offsets.length = this.pieces.length = count;
  }

  /** Offsets must not go down. */
  add(offset: number, piece: string): void {
    this.offsets.push(offset);
    this.pieces.push(piece);
  }

  /** The whole text, given the buffer and how much of it is written. */
  spliceInto(scratch: Scratch, length: number): string {
    const { offsets, pieces } = this;
    let text = '';
    let index = 0;
    for (let start = 0; start <= length; start += BLOCK) {
      const block = scratch.decode('latin1', start, Math.min(start + BLOCK, length));
      let from = 0;
      for (; index < offsets.length && offsets[index] < start + BLOCK; index++) {
        text = text + block.slice(from, (from = offsets[index] - start)) + pieces[index];
      }
      text += block.slice(from);
    }
    return text;
  }
}

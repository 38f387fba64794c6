import { LONGEST_MODEL_NAME } from '../limits.js';

/** `nextProperty` met the end of the object. */
export const END_OF_OBJECT = -1;
/** `nextProperty` met a name that the table does not hold. */
export const UNKNOWN_NAME = -2;

/** Cheap enough to take from every name, and enough to tell apart most names of one class. */
export const hashName = (length: number, first: number, middle: number, last: number): number =>
  (length * 61 + first * 7 + middle * 3 + last * 13) | 0;

/** Whether a name is spelled in JSON by just its own ASCII. */
export const standsAsBytes = (name: string): boolean =>
  name.length <= LONGEST_MODEL_NAME && /^[ !#-[\]-~]+$/.test(name);

/** The one copy of a text that objects use as their key. Comparing it with a key, or storing by it, needs no hash. */
export const interned = (name: string): string => Object.keys({ __proto__: null, [name]: 0 })[0];

/** The names that an object may have, arranged so that a parser can match them without making strings. */
export class NameTable {
  /** The words of each name, as `wordsOf` gives them. */
  readonly words: Int32Array;
  /** Where each name's words start. */
  readonly starts: Int32Array;
  /** Each name's length in bytes, with quotes and colon; 0 if it cannot be matched as bytes. */
  readonly lengths: Int32Array;
  /**
   * At `n + 1`, the name that last came after name `n`; at 0, the one that last came first. Documents repeat their
   * order, so this guess is usually right even where that is not the order of the model.
   */
  readonly successors: Int32Array;
  /** An open-addressed hash table of each name's index plus one, by `hashName`. */
  readonly buckets: Int32Array;
  /** Whether a name that matches none as bytes is certainly unknown. */
  readonly matchesAsBytes: boolean;
  /** The names as `interned` gives them, once they are needed. */
  private keys: readonly string[] | undefined = undefined;
  private readonly indexes = new Map<string, number>();

  constructor(
    readonly names: readonly string[],
    readonly ignoresCase = false,
  ) {
    const words: number[] = [];
    this.starts = new Int32Array(names.length + 1);
    this.lengths = new Int32Array(names.length + 1);
    this.successors = this.starts.map((_, index) => index);
    this.buckets = new Int32Array(4 << (32 - Math.clz32(names.length)));
    names.forEach((name, index) => {
      this.indexes.set(name, index);
      if (!standsAsBytes(name)) return;
      this.starts[index] = words.length;
      this.lengths[index] = name.length + 3;
      words.push(...wordsOf(name));
      const { length } = name;
      let bucket = hashName(length, name.charCodeAt(0), name.charCodeAt(length >> 1), name.charCodeAt(length - 1));
      while (this.buckets[(bucket &= this.buckets.length - 1)] !== 0) bucket++;
      this.buckets[bucket] = index + 1;
    });
    if (ignoresCase) {
      names.forEach(
        (name, index) => this.indexes.has(name.toLowerCase()) || this.indexes.set(name.toLowerCase(), index),
      );
    }
    this.words = new Int32Array(words);
    this.matchesAsBytes = !ignoresCase && names.every((_, index) => this.lengths[index] > 0);
  }

  /** Like `indexOf`, for the name that follows the one with the index `previous`. The usual one is tried first. */
  indexAfter(previous: number, name: string): number {
    if (previous === UNKNOWN_NAME) return this.indexOf(name);
    const guess = this.successors[previous + 1];
    const keys = (this.keys ??= this.names.map(interned));
    if (guess < keys.length && keys[guess] === name) return guess;
    const index = this.indexOf(name);
    if (index >= 0) this.successors[previous + 1] = index;
    return index;
  }

  /** The index of a name, or `UNKNOWN_NAME`. */
  indexOf(name: string): number {
    return (
      this.indexes.get(name) ?? (this.ignoresCase ? this.indexes.get(name.toLowerCase()) : undefined) ?? UNKNOWN_NAME
    );
  }
}

/** A name as it stands in compact ASCII JSON, `"name":`, in words of four bytes. The last word overlaps. */
export function wordsOf(name: string): number[] {
  const text = `"${name}":`;
  const words: number[] = [];
  for (let at = 0; at < text.length; at += 4) words.push(wordAt(text, Math.min(at, text.length - 4)));
  return words;
}

const wordAt = (text: string, at: number): number =>
  text.charCodeAt(at) |
  (text.charCodeAt(at + 1) << 8) |
  (text.charCodeAt(at + 2) << 16) |
  (text.charCodeAt(at + 3) << 24);

/** The source of every choice in a case. */
export class Choices {
  private constructor(private state: number) {}

  /** The same choices for the same seed. */
  static seeded(seed: number): Choices {
    return new Choices(scramble(seed));
  }

  /** An integer from 0 up to but not including `bound`. */
  below(bound: number): number {
    this.state = (this.state + 0x9e3779b9) | 0;
    return Math.floor((scramble(this.state) / 2 ** 32) * bound);
  }

  oneIn(times: number): boolean {
    return this.below(times) === times - 1;
  }

  pick<T>(options: ArrayLike<T>): T {
    return options[this.below(options.length)];
  }

  /** From none up to `most` results of `make`. */
  some<T>(most: number, make: (index: number) => T): T[] {
    return Array.from({ length: this.below(most + 1) }, (_, index) => make(index));
  }

  /** Each option with a chance of one in `times`. */
  subset<T>(options: readonly T[], times: number): T[] {
    return options.filter(() => this.oneIn(times));
  }

  shuffled<T>(items: readonly T[]): T[] {
    const remaining = [...items];
    return items.map(() => remaining.splice(this.below(remaining.length), 1)[0]);
  }
}

/** The finalizer of MurmurHash3. */
function scramble(word: number): number {
  word = Math.imul(word ^ (word >>> 16), 0x85ebca6b);
  word = Math.imul(word ^ (word >>> 13), 0xc2b2ae35);
  return (word ^ (word >>> 16)) >>> 0;
}

/** A seeded source of choices, so that every run measures the same documents. */
export class Random {
  #state: number;

  constructor(seed: number) {
    this.#state = seed;
  }

  /** From 0 up to but not including 1, by a 32-bit linear congruential generator. */
  fraction(): number {
    this.#state = (Math.imul(this.#state, 1664525) + 1013904223) >>> 0;
    return this.#state / 2 ** 32;
  }

  /** An integer from `min` to `max`, both included. */
  between(min: number, max: number): number {
    return min + Math.floor(this.fraction() * (max - min + 1));
  }

  pick<T>(choices: ArrayLike<T>): T {
    return choices[this.between(0, choices.length - 1)];
  }

  characters(alphabet: ArrayLike<string>, count: number): string {
    return Array.from({ length: count }, () => this.pick(alphabet)).join('');
  }

  /** A copy of the items in a new order. */
  shuffle<T>(items: readonly T[]): T[] {
    const remaining = [...items];
    return items.map(() => remaining.splice(this.between(0, remaining.length - 1), 1)[0]);
  }
}

import { StreamConstraintsError } from '../../errors/index.js';

// V8 hashes a bigint by its low 64 bits and a long string by its length alone. A set or map of many keys that share a
// hash takes quadratic time to fill, so it is refused before it is filled.

const LONGEST_HASHED = 16_383;
/** About a fiftieth of a second of comparing keys. */
const FREE_COMPARISONS = 4_000_000;
const COMPARISONS_FOR_EACH_KEY = 64;

/** Throws if filling a `Set` or `Map` with these keys would take more than linear time. */
export function refuseCollidingKeys(keys: readonly unknown[]): void {
  let allowance = FREE_COMPARISONS + COMPARISONS_FOR_EACH_KEY * keys.length;
  if (keys.length * keys.length < allowance) return;
  const chains = new Map<unknown, { length: number; last: unknown }>();
  for (const key of keys) {
    const isLong = typeof key === 'string' && key.length > LONGEST_HASHED;
    if (typeof key !== 'bigint' && !isLong) continue;
    const hash = typeof key === 'bigint' ? BigInt.asUintN(64, key < 0n ? -key : key) : key.length;
    // Integers that fit in 64 bits never share a hash, however often they are repeated.
    if (hash === key || -hash === key) continue;
    const chain = chains.get(hash) ?? { length: 0, last: undefined };
    chains.set(hash, { length: chain.length + Number(key !== chain.last), last: key });
    if ((allowance -= chain.length) < 0) {
      throw new StreamConstraintsError(
        'Too many keys have the same hash to be put into a Set or a Map in linear time',
        {
          remedy: 'Read them into an array, or read integers beyond 64 bits as strings.',
        },
      );
    }
  }
}

import { StreamConstraintsError } from '../../errors/index.js';

// V8 hashes a bigint by its low 64 bits and a long string by its length alone. A set or map of many keys that share a
// hash takes quadratic time to fill, so it is refused before it is filled.

const LONGEST_HASHED = 16_383;
/** About a fiftieth of a second of comparing keys. */
const FREE_COMPARISONS = 4_000_000;
const COMPARISONS_FOR_EACH_KEY = 64;

/** What filling one collection has cost so far. */
interface Tally {
  allowance: number;
  readonly chains: Map<unknown, { length: number; last: unknown }>;
}

/** For each read, the collections that it has merged into. A repeated name merges into the same one again. */
const merges = new WeakMap<object, Map<unknown, Tally>>();

const newTally = (): Tally => ({ allowance: FREE_COMPARISONS, chains: new Map() });

function tallyOf(target: unknown, read: object): Tally {
  if (!merges.has(read)) merges.set(read, new Map());
  const tallies = merges.get(read)!;
  if (!tallies.has(target)) tallies.set(target, newTally());
  return tallies.get(target)!;
}

/** Throws if putting these keys into a new `Set` or `Map`, or into `target`, would take more than linear time. */
export function refuseCollidingKeys(keys: readonly unknown[], target: unknown, read: object): void {
  if (!target && keys.length * keys.length < FREE_COMPARISONS) return;
  const tally = target ? tallyOf(target, read) : newTally();
  const { chains } = tally;
  tally.allowance += COMPARISONS_FOR_EACH_KEY * keys.length;
  for (const key of keys) {
    const isLong = typeof key === 'string' && key.length > LONGEST_HASHED;
    if (typeof key !== 'bigint' && !isLong) continue;
    const hash = typeof key === 'bigint' ? BigInt.asUintN(64, key < 0n ? -key : key) : key.length;
    // Integers that fit in 64 bits never share a hash, however often they are repeated.
    if (hash === key || -hash === key) continue;
    const chain = chains.get(hash) ?? { length: 0, last: undefined };
    chains.set(hash, { length: chain.length + Number(key !== chain.last), last: key });
    if ((tally.allowance -= chain.length) < 0) {
      throw new StreamConstraintsError(
        'Too many keys have the same hash to be put into a Set or a Map in linear time',
        {
          remedy: 'Read them into an array, or read integers beyond 64 bits as strings.',
        },
      );
    }
  }
}

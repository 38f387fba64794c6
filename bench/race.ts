import { assertSameData } from './agreement.js';
import type { Options } from './options.js';
import { median, type Figure } from './report.js';

const BATCH_MS = 25;

/** One way to do a race's job. */
export interface Entrant {
  readonly label: string;
  /** The work that is timed. */
  readonly run: () => unknown;
  /** Turns the result into the data that is compared with the others', where it is not that already. Not timed. */
  readonly toData?: (result: never) => unknown;
}

/** Holds the latest result, so that the optimizer cannot drop the work that made it. */
const sink: { result?: unknown } = {};

/** Milliseconds for one call, averaged over a batch. */
function time({ run }: Entrant, calls: number): number {
  const start = performance.now();
  for (let call = 0; call < calls; call++) {
    const result = run();
    // A concatenated string is only a tree of its pieces until something reads it.
    sink.result = typeof result === 'string' ? Buffer.byteLength(result) : result;
  }
  return (performance.now() - start) / calls;
}

/** Warms the entrant up, and returns the number of calls that fill a batch. */
function warmUp(entrant: Entrant, ms: number): number {
  const end = performance.now() + ms;
  let calls = 1;
  while (performance.now() < end) calls = Math.min(calls * 4, Math.ceil(BATCH_MS / time(entrant, calls)));
  return calls;
}

/** Runs the entrant once, and returns the data on which it is compared. */
export function dataOf({ run, toData }: Entrant): unknown {
  return toData ? toData(run() as never) : run();
}

/**
 * Checks that the entrants agree, then times them in interleaved rounds. Returns the first one's time, and each other's
 * ratio to it. A ratio is taken within a round, so that a slow spell of the machine falls on both of its sides.
 */
export function race(entrants: readonly Entrant[], { rounds }: Options, warmUpMs = 300): Figure[] {
  const [baseline, ...others] = entrants;
  const expected = dataOf(baseline);
  for (const other of others) assertSameData(dataOf(other), expected, `${other.label} against ${baseline.label}`);

  globalThis.gc?.();
  const batches = entrants.map((entrant) => warmUp(entrant, warmUpMs));
  const times = entrants.map((): number[] => []);
  for (let round = 0; round < rounds; round++) {
    for (let turn = 0; turn < entrants.length; turn++) {
      // The order alternates, so that no entrant always inherits the same neighbour's garbage.
      const index = round % 2 === 0 ? turn : entrants.length - 1 - turn;
      times[index].push(time(entrants[index], batches[index]));
    }
  }

  return entrants.map(({ label }, index) =>
    index === 0
      ? { label, unit: 'ms', value: median(times[0]) }
      : { label, unit: 'ratio', value: median(times[index].map((ms, round) => ms / times[0][round])) },
  );
}

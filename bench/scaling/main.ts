// Prints how time and memory grow from the usual size to ten times that, and what requests leave behind on the heap.
// An argument picks the rows whose names contain it. Linear growth is a ratio of 10, and quadratic growth one of 100.

import { GCProfiler } from 'node:v8';
import { heapGrowth, REQUESTS } from './requests.js';
import { WORKLOADS } from './workloads.js';

const ROUNDS = 3;
const WARM_UP_MS = 500;
/** Well above what caches and the collector add to linear growth, and well below quadratic. */
const WORST_RATIO = 35;
const USUAL_REQUESTS = 500;
/** Enough to fill the caches that have a fixed size, and for the runtime to compile what it will. */
const WARM_UP_REQUESTS = 2000;
/** The runtime keeps about half of this for itself. A cache without a bound would keep several times as much. */
const MOST_KEPT_BYTES = 2_000_000;

interface Cost {
  readonly milliseconds: number;
  /** All that was allocated, which bounds the peak and does not depend on when the collector runs. */
  readonly bytes: number;
}

/** The mean cost of some runs. Their results are kept, so that ten small runs load the collector as one large one does. */
async function meanCost(work: () => unknown, runs: number): Promise<Cost> {
  const results: unknown[] = [];
  gc!();
  const profiler = new GCProfiler();
  profiler.start();
  const [heap, start] = [process.memoryUsage().heapUsed, process.cpuUsage()];
  while (results.length < runs) results.push(await work());
  const { user, system } = process.cpuUsage(start);
  let bytes = process.memoryUsage().heapUsed - heap;
  for (const { beforeGC, afterGC } of profiler.stop().statistics)
    bytes += beforeGC.heapStatistics.usedHeapSize - afterGC.heapStatistics.usedHeapSize;
  return { milliseconds: (user + system) / 1000 / runs, bytes: bytes / runs };
}

async function leastCost(work: () => unknown, runs: number): Promise<Cost> {
  const costs: Cost[] = [];
  while (costs.length < ROUNDS) costs.push(await meanCost(work, runs));
  const least = (key: keyof Cost): number => Math.min(...costs.map((cost) => cost[key]));
  return { milliseconds: least('milliseconds'), bytes: least('bytes') };
}

const chosen = <T>(all: Record<string, T>): [string, T][] =>
  Object.entries(all).filter(([name]) => name.includes(process.argv[2] ?? ''));

function print(name: string, cells: (string | number)[], isSound = true): void {
  const columns = cells.map((cell) => (typeof cell === 'number' ? cell.toFixed(1) : cell).padStart(12));
  console.log(name.padEnd(36) + columns.join('') + (isSound ? '' : '  too much'));
  if (!isSound) process.exitCode = 1;
}

async function main(): Promise<void> {
  print('Workload', ['size', 'CPU ms', 'at 10x', 'ratio', 'heap kB', 'at 10x', 'ratio']);
  for (const [name, { usualSize, prepare }] of chosen(WORKLOADS)) {
    const largeWork = prepare(usualSize * 10);
    for (const end = performance.now() + WARM_UP_MS; performance.now() < end;) await largeWork();
    const large = await leastCost(largeWork, 1);
    const usual = await leastCost(prepare(usualSize), 10);
    const [time, memory] = [large.milliseconds / usual.milliseconds, large.bytes / usual.bytes];
    const cells = [usual.milliseconds, large.milliseconds, time, usual.bytes / 1000, large.bytes / 1000, memory];
    print(name, [String(usualSize), ...cells], Math.max(time, memory) <= WORST_RATIO);
  }

  const counts = [USUAL_REQUESTS, USUAL_REQUESTS * 10];
  print(
    '\nkB kept, when each request makes',
    counts.map((count) => `after ${count}`),
  );
  for (const [name, request] of chosen(REQUESTS)) {
    const [, first, later] = await heapGrowth(request, [WARM_UP_REQUESTS, counts[0], counts[1] - counts[0]]);
    print(name, [first / 1000, (first + later) / 1000], later <= MOST_KEPT_BYTES);
  }
}

void main();

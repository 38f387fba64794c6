// Reads and rewrites files far larger than the heap: `npm run bench:streams -- [megabytes]`.

import { createHash } from 'node:crypto';
import { createReadStream, mkdtempSync, rmSync, statSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { getHeapStatistics } from 'node:v8';
import { type Framing, JsonType, ObjectMapper } from 'jacquard';
import { readValuesFromFile, writeValuesToFile } from 'jacquard/node';

class Line {
  sku = '';
  quantity = 0;
  price = 0;
}

class Order {
  id = 0;
  customer = '';
  note = '';
  paid = false;
  @JsonType(() => [String]) tags: string[] = [];
  @JsonType(() => [Line]) lines: Line[] = [];
}

const BYTES_PER_ORDER = 280;
const count = Math.ceil((Number(process.argv[2] ?? 1000) * 1e6) / BYTES_PER_ORDER);
if (!(count > 0)) throw new Error('The argument is the size of each file in megabytes');
const mapper = new ObjectMapper();
const reader = mapper.readerFor(Order);

function* orders(): Generator<object> {
  for (let id = 0; id < count; id++) {
    yield {
      id,
      customer: `${id % 50 === 0 ? 'Zoë' : 'Ada'} Number ${id % 9973}`,
      note: `Leave parcel ${id} with the neighbour at number ${id % 211} if nobody answers`,
      paid: id % 3 > 0,
      tags: ['web', `region-${id % 17}`],
      lines: Array.from({ length: 1 + (id % 4) }, (_, line) => ({
        sku: `SKU-${(id * 31 + line) % 100_000}`,
        quantity: 1 + line,
        price: ((id * 7 + line) % 20_000) / 100,
      })),
    };
  }
}

/** Prints and returns the processor time that the work took, which other load on the machine hardly changes. */
async function measure(name: string, work: () => Promise<void>): Promise<number> {
  const [cpu, start] = [process.cpuUsage(), performance.now()];
  await work();
  const { user, system } = process.cpuUsage(cpu);
  const [seconds, elapsed] = [(user + system) / 1e6, (performance.now() - start) / 1e3];
  console.log(`  ${name.padEnd(28)} ${seconds.toFixed(2)} s CPU, ${elapsed.toFixed(2)} s elapsed`);
  return seconds;
}

function checkIds(sum: number): void {
  if (sum !== (count * (count - 1)) / 2) throw new Error('Some orders were not read');
}

async function readWithJacquard(file: string): Promise<void> {
  let sum = 0;
  for await (const order of readValuesFromFile(reader, file)) sum += order instanceof Order ? order.id : NaN;
  checkIds(sum);
}

async function readWithReadline(file: string): Promise<void> {
  let sum = 0;
  const lines = createInterface({ input: createReadStream(file), crlfDelay: Infinity });
  for await (const line of lines) sum += (JSON.parse(line) as Order).id;
  checkIds(sum);
}

async function digestOf(file: string): Promise<string> {
  const hash = createHash('sha1');
  for await (const chunk of createReadStream(file)) hash.update(chunk as Buffer);
  return hash.digest('hex');
}

async function run(folder: string, framing: Framing): Promise<void> {
  const [input, output] = [join(folder, 'input'), join(folder, 'output')];
  await writeValuesToFile(mapper, input, orders(), { framing });
  const size = (statSync(input).size / 1e6).toFixed(0);
  console.log(`${framing === 'array' ? 'One array' : 'NDJSON'}: ${size} MB, ${count} orders`);
  const ours = await measure('read into instances', () => readWithJacquard(input));
  if (framing === 'values') {
    const theirs = await measure('readline and JSON.parse', () => readWithReadline(input));
    console.log(`  Jacquard takes ${(ours / theirs).toFixed(2)} times the CPU time`);
  }
  await measure('read and write again', () =>
    writeValuesToFile(mapper, output, readValuesFromFile(reader, input), { framing }),
  );
  if ((await digestOf(input)) !== (await digestOf(output))) throw new Error('The copy differs from its source');
}

async function main(): Promise<void> {
  const folder = mkdtempSync(join(tmpdir(), 'jacquard-'));
  try {
    await run(folder, 'values');
    await run(folder, 'array');
  } finally {
    rmSync(folder, { recursive: true });
  }
  const [limit, peak] = [getHeapStatistics().heap_size_limit / 2 ** 20, process.resourceUsage().maxRSS / 1024];
  console.log(`Both copies are exact. Heap limit ${limit.toFixed(0)} MiB, peak resident ${peak.toFixed(0)} MiB.`);
}

void main();

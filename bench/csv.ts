// Typed CSV against the untyped rows of the library under it: `npm run bench:csv -- [megabytes]`.

import { execFileSync } from 'node:child_process';
import { createReadStream, mkdtempSync, readFileSync, rmSync, statSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { CsvMapper } from 'jacquard/csv';
import { readValuesFromFile, writeValuesToFile } from 'jacquard/node';
import Papa from 'papaparse';
import { Sale, saleOf } from './models/sale.js';

const ROUNDS = 3;
const READS_PER_ROUND = 3;
const BYTES_PER_SALE = 78;

const mapper = new CsvMapper();
const textOf = (file: string): string => readFileSync(file, 'utf8').trimEnd();

async function countOf(rows: AsyncIterable<unknown>): Promise<number> {
  let count = 0;
  for await (const row of rows) if (row) count++;
  return count;
}

function countCallbacks(file: string): Promise<number> {
  let count = 0;
  return new Promise((resolve, error) => {
    const step = (): void => void count++;
    Papa.parse(createReadStream(file, 'utf8'), { header: true, step, complete: () => resolve(count), error });
  });
}

/** Each way to read the table gives the number of rows that it saw below the header. */
const READINGS = {
  'instances from a string': (file) => mapper.readValue(textOf(file), [Sale]).length,
  'objects of strings': (file) => Papa.parse(textOf(file), { header: true }).data.length,
  'arrays of strings': (file) => Papa.parse(textOf(file)).data.length - 1,
  'instances from a stream': (file) => countOf(readValuesFromFile(mapper.readerFor(Sale), file)),
  'objects in a for await loop': (file) =>
    countOf(createReadStream(file, 'utf8').pipe(Papa.parse(Papa.NODE_STREAM_INPUT, { header: true }))),
  'objects given to a callback': countCallbacks,
} satisfies Record<string, (file: string) => number | Promise<number>>;

type Name = keyof typeof READINGS;

/** Prints the least processor time of a few reads, in milliseconds. */
async function measure(name: Name, file: string, count: number): Promise<void> {
  let least = Infinity;
  for (let read = 0; read < READS_PER_ROUND; read++) {
    const start = process.cpuUsage();
    if ((await READINGS[name](file)) !== count) throw new Error('Some rows were not read');
    const { user, system } = process.cpuUsage(start);
    least = Math.min(least, (user + system) / 1e3);
  }
  console.log(least);
}

/** Each reading has a process of its own, since all share the library's code and what the runtime learns about it. */
function compare(names: Name[], file: string, count: number): void {
  const times = names.map(() => Infinity);
  for (let round = 0; round < ROUNDS; round++) {
    names.forEach((name, index) => {
      const output = execFileSync(process.execPath, [__filename, name, file, String(count)], { encoding: 'utf8' });
      times[index] = Math.min(times[index], Number(output));
    });
  }
  const [ours, ...theirs] = times;
  console.log(`${names[0]}: ${ours.toFixed(0)} ms CPU`);
  theirs.forEach((time, index) =>
    console.log(`  ${(ours / time).toFixed(2)} times Papa Parse's ${names[index + 1]} (${time.toFixed(0)} ms)`),
  );
}

async function main(megabytes: number): Promise<void> {
  const count = Math.ceil((megabytes * 1e6) / BYTES_PER_SALE);
  if (!(count > 0)) throw new Error('The argument is the size of the table in megabytes');
  const folder = mkdtempSync(join(tmpdir(), 'jacquard-'));
  const file = join(folder, 'sales.csv');
  try {
    await writeValuesToFile(
      mapper,
      file,
      Array.from({ length: count }, (_, id) => saleOf(id)),
    );
    console.log(`${(statSync(file).size / 1e6).toFixed(0)} MB, ${count} rows`);
    compare(['instances from a string', 'objects of strings', 'arrays of strings'], file, count);
    compare(['instances from a stream', 'objects in a for await loop', 'objects given to a callback'], file, count);
  } finally {
    rmSync(folder, { recursive: true });
  }
}

const [first = '10', file, count] = process.argv.slice(2);
void (file ? measure(first as Name, file, Number(count)) : main(Number(first)));

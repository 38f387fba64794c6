// Typed CSV against the untyped rows of the library under it: `npm run bench:csv -- [megabytes]`.

import { createReadStream, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { CsvMapper } from 'jacquard/csv';
import { readValuesFromFile } from 'jacquard/node';
import Papa from 'papaparse';

class Sale {
  id = 0;
  customer = '';
  city = '';
  note = '';
  price = 0;
  quantity = 0;
  paid = false;
}

const ROUNDS = 7;
const BYTES_PER_SALE = 78;
const count = Math.ceil((Number(process.argv[2] ?? 20) * 1e6) / BYTES_PER_SALE);
if (!(count > 0)) throw new Error('The argument is the size of the table in megabytes');

const saleOf = (id: number): Sale => ({
  id,
  customer: `Ada Number ${id % 9973}`,
  city: id % 50 === 0 ? 'Zürich' : 'London',
  note: id % 5 === 0 ? 'Ring twice, then say "parcel"' : `Leave it with the people at ${id % 211}`,
  price: ((id * 7) % 20_000) / 100,
  quantity: id % 9,
  paid: id % 3 > 0,
});

/** A way to read the table. It gives the number of rows that it saw below the header. */
type Reading = () => number | Promise<number>;

/** The median processor time of each reading, in milliseconds. They take turns, so that other load affects all alike. */
async function race(readings: Reading[]): Promise<number[]> {
  const times = readings.map((): number[] => []);
  for (let round = 0; round < ROUNDS; round++) {
    for (const [index, read] of readings.entries()) {
      gc!();
      const start = process.cpuUsage();
      if ((await read()) !== count) throw new Error('Some rows were not read');
      const { user, system } = process.cpuUsage(start);
      times[index].push((user + system) / 1e3);
    }
  }
  return times.map((each) => each.sort((a, b) => a - b)[ROUNDS >> 1]);
}

async function compare(name: string, typed: Reading, untyped: (header: boolean) => Reading): Promise<void> {
  const [ours, objects, arrays] = await race([typed, untyped(true), untyped(false)]);
  console.log(`${name}: ${ours.toFixed(0)} ms of CPU into instances`);
  console.log(`  ${(ours / objects).toFixed(2)} times Papa Parse's objects of strings (${objects.toFixed(0)} ms)`);
  console.log(`  ${(ours / arrays).toFixed(2)} times its arrays of strings (${arrays.toFixed(0)} ms)`);
}

function streamWithPapa(file: string, header: boolean): Promise<number> {
  let rows = header ? 0 : -1;
  return new Promise((resolve, error) => {
    const step = (): void => void rows++;
    Papa.parse(createReadStream(file, 'utf8'), { header, step, complete: () => resolve(rows), error });
  });
}

async function main(): Promise<void> {
  const mapper = new CsvMapper();
  const written = mapper.writeValueAsBytes(Array.from({ length: count }, (_, id) => saleOf(id)));
  const text = new TextDecoder().decode(written).trimEnd();
  console.log(`${(written.length / 1e6).toFixed(0)} MB, ${count} rows`);
  await compare(
    'From a string',
    () => mapper.readValue(text, [Sale]).length,
    (header) => () => Papa.parse(text, { header }).data.length - Number(!header),
  );

  const folder = mkdtempSync(join(tmpdir(), 'jacquard-'));
  const file = join(folder, 'sales.csv');
  const stream = async (): Promise<number> => {
    let rows = 0;
    for await (const sale of readValuesFromFile(mapper.readerFor(Sale), file)) rows += Number(sale.id === rows);
    return rows;
  };
  try {
    writeFileSync(file, written);
    await compare('From a file, row by row', stream, (header) => () => streamWithPapa(file, header));
  } finally {
    rmSync(folder, { recursive: true });
  }
}

void main();

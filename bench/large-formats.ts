// Streams records far larger than the heap into instances: `npm run bench:formats -- [megabytes] [xml|yaml|csv]...`.

import { getHeapStatistics } from 'node:v8';
import type { ObjectMapper } from 'jacquard';
import { CsvMapper } from 'jacquard/csv';
import { XmlMapper } from 'jacquard/xml';
import { YamlMapper } from 'jacquard/yaml';
import { Sale, saleOf } from './models/sale.js';

/** How a format spells a sequence of sales. The text is made without Jacquard, and never held whole. */
interface Spelling {
  readonly mapper: ObjectMapper;
  readonly head: string;
  readonly record: (sale: Sale) => string;
  readonly tail: string;
}

const fields = (sale: Sale, spell: (name: string, text: string) => string): string[] =>
  Object.entries(sale).map(([name, value]) => spell(name, String(value)));

const FORMATS: Record<string, Spelling> = {
  xml: {
    mapper: new XmlMapper(),
    head: '<?xml version="1.0" encoding="UTF-8"?>\n<sales>\n',
    record: (sale) => `  <sale>${fields(sale, (name, text) => `<${name}>${text}</${name}>`).join('')}</sale>\n`,
    tail: '</sales>\n',
  },
  yaml: {
    mapper: new YamlMapper(),
    head: '',
    record: (sale) => `---\n${fields(sale, (name, text) => `${name}: ${text}\n`).join('')}`,
    tail: '',
  },
  csv: {
    mapper: new CsvMapper(),
    head: `${Object.keys(new Sale()).join()}\r\n`,
    record: (sale) =>
      `${fields(sale, (_name, text) => (text.includes('"') ? `"${text.replaceAll('"', '""')}"` : text)).join()}\r\n`,
    tail: '',
  },
};

const CHUNK_LENGTH = 1 << 16;
const COLUMNS = Object.keys(new Sale()) as (keyof Sale)[];

async function run(name: string, megabytes: number): Promise<void> {
  const { mapper, head, record, tail } = FORMATS[name];
  let [written, bytes, read] = [0, 0, 0];

  function* chunks(): Generator<Uint8Array> {
    for (let text = head; bytes < megabytes * 1e6; text = '') {
      while (text.length < CHUNK_LENGTH) text += record(saleOf(written++));
      const chunk = Buffer.from(text);
      bytes += chunk.length;
      yield chunk;
    }
    yield Buffer.from(tail);
  }

  const start = process.cpuUsage();
  for await (const sale of mapper.readerFor(Sale).readValuesAsync(chunks())) {
    const expected = saleOf(read++);
    if (!(sale instanceof Sale) || COLUMNS.some((key) => sale[key] !== expected[key]))
      throw new Error(`${name}: record ${read} was misread`);
  }
  if (read !== written) throw new Error(`${name}: ${read} of ${written} records were read`);
  const { user, system } = process.cpuUsage(start);
  const seconds = ((user + system) / 1e6).toFixed(1);
  console.log(`${name}: ${(bytes / 1e6).toFixed(0)} MB, ${read} records, ${seconds} s CPU to make, read and check`);
}

async function main(): Promise<void> {
  const [size = '500', ...names] = process.argv.slice(2);
  if (!(Number(size) > 0) || names.some((name) => !Object.hasOwn(FORMATS, name)))
    throw new Error('The arguments are a size in megabytes, and any of xml, yaml and csv');
  for (const name of names.length > 0 ? names : Object.keys(FORMATS)) await run(name, Number(size));
  const [limit, peak] = [getHeapStatistics().heap_size_limit / 2 ** 20, process.resourceUsage().maxRSS / 1024];
  console.log(`Heap limit ${limit.toFixed(0)} MiB with the young generation, peak resident ${peak.toFixed(0)} MiB.`);
}

void main();

import * as fs from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { ObjectMapper } from 'jacquard';
import { readValueFromFile, readValuesFromFile, writeValuesToFile, writeValueToFile } from 'jacquard/node';
import { collect, Item, item } from '../../core/mapper/streams/support.js';

const mapper = new ObjectMapper();
const reader = mapper.readerFor(Item);
const onPosix = process.platform === 'win32' ? test.skip : test;
let folder: string;
let file: string;

beforeEach(() => {
  folder = fs.mkdtempSync(join(tmpdir(), 'jacquard-'));
  file = join(folder, 'items.json');
});
afterEach(() => fs.rmSync(folder, { recursive: true }));

test('a document goes to a file and back', async () => {
  await writeValueToFile(mapper, pathToFileURL(file), item(1, 'é'));
  expect(await readValueFromFile(reader, file)).toStrictEqual(item(1, 'é'));
});

test('a file can be rewritten from itself', async () => {
  const items = Array.from({ length: 10_000 }, (_, id) => item(id));
  await writeValuesToFile(mapper, file, items);
  await writeValuesToFile(mapper.writer(), file, readValuesFromFile(reader, file), { framing: 'array' });
  expect(fs.readFileSync(file, 'utf8')).toBe(JSON.stringify(items));
});

test('a failed or aborted write leaves the old file whole, and nothing else', async () => {
  fs.writeFileSync(file, 'old');
  await expect(writeValuesToFile(mapper, file, ['x'.repeat(1e5), new Date(NaN)])).rejects.toThrow('$[1]');
  await expect(writeValueToFile(mapper, file, 1, { signal: AbortSignal.abort('enough') })).rejects.toBe('enough');
  expect([fs.readdirSync(folder), fs.readFileSync(file, 'utf8')]).toEqual([['items.json'], 'old']);
});

onPosix('a link is written through, and permissions stay', async () => {
  const link = join(folder, 'link.json');
  fs.symlinkSync('items.json', link);
  await writeValueToFile(mapper, link, 1);
  fs.chmodSync(file, 0o660);
  await writeValueToFile(mapper, link, 2);
  expect([fs.readFileSync(file, 'utf8'), fs.statSync(file).mode & 0o777]).toEqual(['2', 0o660]);
  expect(fs.lstatSync(link).isSymbolicLink()).toBe(true);
});

test("a missing file is Node's own error", async () => {
  await expect(collect(readValuesFromFile(reader, file))).rejects.toMatchObject({ code: 'ENOENT' });
});

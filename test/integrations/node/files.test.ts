import * as fs from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { PassThrough, Readable } from 'node:stream';
import { pathToFileURL } from 'node:url';
import { type JsonError, ObjectMapper } from 'jacquard';
import {
  readValueFromFile,
  readValuesFromFile,
  validateFile,
  writeValuesToFile,
  writeValueToFile,
} from 'jacquard/node';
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

describe('an error names its file', () => {
  test('in the content, whether it is thrown or given to onError', async () => {
    fs.writeFileSync(file, '{"id":[]}\n{');
    const message = `Expected a number but found an array at $.id (line 1, column 7) in ${file}.`;
    await expect(readValueFromFile(reader, pathToFileURL(file))).rejects.toMatchObject({ file, message });
    const errors: JsonError[] = [];
    await collect(readValuesFromFile(reader, file, { onError: (error) => errors.push(error) }));
    expect(errors.map((error) => [error.file, error.message.includes(file)])).toEqual(Array(2).fill([file, true]));
  });

  test('that was read, not the one that was being written', async () => {
    fs.writeFileSync(file, '{');
    const copying = writeValuesToFile(mapper, join(folder, 'copy'), readValuesFromFile(reader, file));
    await expect(copying).rejects.toMatchObject({ file });
  });

  test('where the file system names none, or another', async () => {
    const naming = (path: string) => ({ path, message: expect.stringContaining(`'${path}'`) });
    const lost = join(folder, 'missing', 'items.json');
    await expect(readValueFromFile(reader, folder)).rejects.toMatchObject(naming(folder));
    await expect(writeValueToFile(mapper, folder, 1)).rejects.toMatchObject(naming(folder));
    await expect(writeValueToFile(mapper, lost, 1)).rejects.toMatchObject({ code: 'ENOENT', ...naming(lost) });
  });
});

describe('validateFile', () => {
  test('gives the value, or every error with its file and line', async () => {
    fs.writeFileSync(file, '\uFEFF{"id":1}');
    expect(await validateFile(reader, file)).toEqual({ ok: true, value: item(1) });
    fs.writeFileSync(file, '{"id":[],\n"name":{},\n');
    expect(await validateFile(reader, file)).toMatchObject({
      errors: [1, 2, 3].map((line) => ({ file, location: { line } })),
    });
    expect(await validateFile(reader, file, { maxErrors: 1 })).toMatchObject({ errors: [{ file }], truncated: true });
  });

  test('holds the limit on length in characters', async () => {
    const limited = new ObjectMapper().setStreamReadConstraints({ maxDocumentLength: 5 }).readerFor(String);
    fs.writeFileSync(file, '"€€€"');
    expect(await validateFile(limited, file)).toEqual({ ok: true, value: '€€€' });
    for (const text of ['"€€€€"', `"a"${' '.repeat(99)}`, `"${'€'.repeat(99)}"`]) {
      fs.writeFileSync(file, text);
      expect(await validateFile(limited, file)).toMatchObject({ errors: [{ code: 'limit', file }] });
    }
  });

  test('rejects for a missing file', async () => {
    await expect(validateFile(reader, file)).rejects.toMatchObject({ code: 'ENOENT', path: file });
  });
});

test('values that fail while the file is being opened reject the write, and leave nothing', async () => {
  const rows = new Readable({ objectMode: true, construct: (done) => done(new Error('refused')), read() {} });
  await expect(writeValuesToFile(mapper, file, rows)).rejects.toThrow('refused');
  expect(fs.readdirSync(folder)).toEqual([]);
});

test('a file that cannot be opened releases the values, even silent ones', async () => {
  const rows = new PassThrough({ objectMode: true });
  await expect(writeValuesToFile(mapper, join(file, 'a'), rows)).rejects.toMatchObject({ code: 'ENOENT' });
  expect(rows.destroyed).toBe(true);
});

onPosix('an open file is written at its position, and is neither replaced nor closed', async () => {
  const descriptor = fs.openSync(file, 'w');
  fs.writeSync(descriptor, 'before ');
  await writeValueToFile(mapper, `/dev/fd/${descriptor}`, [1, 2]);
  fs.writeSync(descriptor, ' after');
  fs.closeSync(descriptor);
  expect(fs.readFileSync(file, 'utf8')).toBe('before [1,2] after');
});

onPosix('standard output is written through its stream, whose failure rejects the write', async () => {
  const printed: string[] = [];
  const write = jest.spyOn(process.stdout, 'write').mockImplementation(((bytes: Buffer, done: (it?: Error) => void) => {
    done(printed.push(Buffer.from(bytes).toString()) > 1 ? new Error('broken pipe') : undefined);
  }) as never);
  try {
    await writeValueToFile(mapper, '/dev/stdout', 1);
    await expect(writeValueToFile(mapper, '/dev/stdout', 2)).rejects.toThrow('broken pipe');
  } finally {
    write.mockRestore();
  }
  expect(printed).toEqual(['1', '2']);
});

onPosix('a device is written to directly', async () => {
  await writeValueToFile(mapper, '/dev/null', 1);
  expect(fs.statSync('/dev/null').isCharacterDevice()).toBe(true);
});

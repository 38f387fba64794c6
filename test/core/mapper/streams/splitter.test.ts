import {
  type DataFormat,
  type Framing,
  InvalidDefinitionError,
  type JsonError,
  JsonParseError,
  ObjectMapper,
  type RecordRequest,
  type RecordSplitter,
  Types,
} from 'jacquard';
import { collect, cutsOf, Item, item, outcomeOf, utf8 } from './support.js';

const json = new ObjectMapper();

/** A JSON value before each semicolon. `?` is a bad part, `!` ends the read, and `#label` declares an encoding. */
class Semicolons implements RecordSplitter {
  readonly fed: string[] = [];
  private text = '';

  constructor(readonly framing: Framing) {}

  feedInput(text: string) {
    this.fed.push(text);
    this.text += text;
  }

  endOfInput() {
    if (this.text) this.text += ';';
  }

  next(): ReturnType<RecordSplitter['next']> {
    const end = this.text.indexOf(';');
    if (end < 0) return undefined;
    const part = this.text.slice(0, end);
    this.text = this.text.slice(end + 1);
    if (part === '!') throw new JsonParseError('Broken', { path: [] });
    if (part === '?') return new JsonParseError('Bad', { path: [] });
    return part.startsWith('#') ? this.next() : json.createParser(part);
  }
}

const whole: DataFormat = {
  createParser: (input, _, encoding) =>
    json.createParser(
      typeof input === 'string' ? input : new TextDecoder(encoding).decode(input).replace(/^#.*?;/, ''),
    ),
  createGenerator: () => json.createGenerator(),
};

const mapperOf = (framing: Framing, more: Partial<DataFormat> = {}) =>
  new ObjectMapper({ ...whole, createSplitter: () => new Semicolons(framing), ...more });

describe.each(['values', 'array'] as const)('a splitter of %s', (framing) => {
  const reader = mapperOf(framing).readerFor(Item);

  test('gives the same records however the input is cut', async () => {
    const text = '\uFEFF{"id":1,"name":"é😀"};{"id":2}';
    const values = [item(1, 'é😀'), item(2)];
    expect([...reader.readValues(text)]).toEqual(values);
    for (const chunks of [...cutsOf(text), ...cutsOf(utf8(text)), ...cutsOf(Buffer.from(text, 'utf16le'))]) {
      expect(await collect(reader.readValuesAsync(chunks))).toEqual(values);
    }
  });

  test('gives a record before the next chunk is asked for, and reports progress', async () => {
    const events: unknown[] = [];
    function* chunks() {
      for (const id of [1, 2]) yield (events.push('chunk'), `{"id":${id}};`);
    }
    const onProgress = ({ bytes, values }: { bytes: number; values: number }) => events.push([bytes, values]);
    for await (const { id } of reader.readValuesAsync(chunks(), { onProgress })) events.push(id);
    expect(events).toEqual(['chunk', 1, [9, 1], 'chunk', 2, [18, 2], [18, 2]]);
  });

  test('goes on after bad parts with onError, but not after a thrown fault', async () => {
    const pointers: string[] = [];
    const options = { skip: 1, onError: (error: JsonError) => pointers.push(error.pointer) };
    const { values, error } = await outcomeOf(() => reader.readValues('"head";?;{"id":[]};{"id":3};!;{}', options));
    expect([values, pointers]).toEqual([[item(3)], ['/1', '/2/id']]);
    expect(error?.message).toBe(framing === 'values' ? 'Broken at $[4].' : 'Broken at $.');
  });

  test('stops at a bad part without onError', async () => {
    expect(await outcomeOf(() => reader.readValues('{"id":1};?;{}'))).toMatchObject({
      values: [item(1)],
      error: { path: [1] },
    });
  });

  test('gives the records before an invalid byte, and then its line', async () => {
    for (const chunks of cutsOf(Uint8Array.of(...utf8('{"id":1};\r\n\r\n{'), 0xff, 0x7d))) {
      expect(await outcomeOf(() => reader.readValuesAsync(chunks, { onError: () => {} }))).toMatchObject({
        values: [item(1)],
        error: { location: { line: 3, column: 2 } },
      });
    }
  });

  test('has no records in empty input', () => {
    expect([...reader.readValues('')]).toEqual([]);
  });
});

describe('root values', () => {
  const reader = mapperOf('values').readerFor(Number);

  test('are opened and followed as those of JSON are', () => {
    expect([...reader.readValues('[1,2]')]).toEqual([1, 2]);
    expect([...reader.at('/a').readValues('{"a":[1,2]}', { skip: 1 })]).toEqual([2]);
    expect([...reader.at('/a').readValues('{"a":1};{"a":2}', { framing: 'values' })]).toEqual([1, 2]);
    expect([...reader.forType([Number]).readValues('[1];[2]')]).toEqual([[1], [2]]);
    expect(() => [...reader.forType(Types.unknown).readValues('[1]')]).toThrow(InvalidDefinitionError);
  });

  test('must be exactly one where the records are inside', () => {
    expect(() => [...reader.readValues('[1];[2]')]).toThrow(/second document.*framing: 'values'/);
    expect(() => [...reader.readValues('[1];?')]).toThrow('Bad at $.');
    expect(() => [...reader.readValues('?', { framing: 'array', onError: () => {} })]).toThrow('Bad at $.');
    expect(() => [...reader.readValues('', { framing: 'array' })]).toThrow('The input is empty');
  });
});

test('a splitter is told the request, and the errors of its records start with the pointer', () => {
  let request: RecordRequest | undefined;
  const mapper = mapperOf('array', { createSplitter: (_, it) => ((request = it), new Semicolons('array')) });
  const records = mapper.readerFor(Item).at('/a/b').readValues('{};{"id":[]}', { framing: 'array' });
  expect(() => [...records]).toThrow('$.a.b[1].id');
  expect(request).toMatchObject({ type: { raw: Item }, shape: 'object', pointer: ['a', 'b'], framing: 'array' });
});

test('text never ends inside a CRLF or a character', async () => {
  const splitter = new Semicolons('values');
  const reader = mapperOf('values', { createSplitter: () => splitter }).readerFor(String);
  await collect(reader.readValuesAsync(['\r', '\n"\ud83d', '\ude00"\r']));
  expect(splitter.fed).toEqual(['\r\n"', '😀"', '\r']);
});

test('a format without a splitter is read whole', async () => {
  for (const mapper of [new ObjectMapper(whole), mapperOf('values', { createSplitter: () => undefined })]) {
    expect(await collect(mapper.readerFor(Number).readValuesAsync(['1 ', '2']))).toEqual([1, 2]);
  }
});

describe("a format's choice of encoding", () => {
  const reader = mapperOf('values', {
    findEncoding: (start, charset) => charset ?? /^#(.*?);/.exec(String.fromCharCode(...start))?.[1],
  }).readerFor(String);
  const declared = Buffer.from('#windows-1251;"\xe9"', 'latin1');

  test('comes from the first bytes, however they are cut', async () => {
    expect(reader.readValue(declared)).toBe('й');
    for (const chunks of cutsOf(declared)) {
      expect(await collect(reader.readValuesAsync(chunks))).toEqual(['й']);
      expect(await reader.readValueAsync(chunks)).toBe('й');
    }
    for (const chunks of cutsOf(Buffer.from('"é"', 'utf16le'))) {
      expect(await collect(reader.readValuesAsync(chunks))).toEqual(['é']);
    }
  });

  test("comes from the source's media type", async () => {
    const type = 'text/plain; charset="ISO-8859-1"';
    const sources = [
      () => new Response(declared, { headers: { 'content-type': type } }),
      () => new Blob([declared], { type }),
      () => Object.assign([declared], { headers: { 'content-type': type } }),
    ];
    for (const source of sources) {
      expect(await collect(reader.readValuesAsync(source()))).toEqual(['é']);
      expect(await reader.readValueAsync(source())).toBe('é');
    }
  });

  test('is outranked by withEncoding and by a byte order mark', async () => {
    expect([...reader.withEncoding('latin1').readValues(declared)]).toEqual(['é']);
    const marked = new Blob(['\uFEFF"é"'], { type: 'text/plain; charset=latin1' });
    expect(await collect(reader.readValuesAsync(marked))).toEqual(['é']);
  });
});

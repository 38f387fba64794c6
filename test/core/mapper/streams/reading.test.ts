import { PassThrough, Readable } from 'node:stream';
import {
  JsonError,
  JsonFormat,
  JsonIdentityInfo,
  JsonParseError,
  JsonPropertyOrder,
  ObjectIdGenerators,
  ObjectMapper,
  Types,
} from 'jacquard';
import { collect, cutsOf, Item, item, outcomeOf, utf8 } from './support.js';

const mapper = new ObjectMapper();
const reader = mapper.readerFor(Item);
const LINES = '{"id":1}\n{"id":2}\n';

@JsonFormat({ shape: 'ARRAY' })
@JsonPropertyOrder(['code', 'rating'])
class Row {
  code = '';
  rating = 0;
}

describe('framing', () => {
  test.each([LINES, '{"id":1}{"id":2}', '\r\n{"id":1}\r\n \r\n{"id":2}', '[{"id":1},\n{"id":2}]'])('%j', (text) => {
    expect([...reader.readValues(text)]).toStrictEqual([item(1), item(2)]);
  });

  test('no records are no error, but a missing array is', () => {
    expect([...reader.readValues('\n'), ...reader.readValues('[]')]).toEqual([]);
    expect(() => [...reader.readValues('', { framing: 'array' })]).toThrow('The input is empty');
    expect(() => [...reader.readValues(LINES, { framing: 'array' })]).toThrow('Expected an array but found an object');
  });

  test('rows that are arrays are not opened, and a header can be skipped', () => {
    const rows = mapper.readerFor(Row);
    const expected = [Object.assign(new Row(), { code: 'a', rating: 2.5 })];
    expect([...rows.readValues('["code","rating"]\n["a",2.5]\n', { skip: 1 })]).toStrictEqual(expected);
    expect([...rows.readValues('[["code","rating"],["a",2.5]]', { skip: 1, framing: 'array' })]).toEqual(expected);
  });

  test('a type that could be either asks for the framing', () => {
    const any = mapper.reader();
    expect(() => [...any.readValues('[1,2]')]).toThrow("Pass { framing: 'array' }");
    expect([...any.readValues('[1,2]', { framing: 'array' })]).toEqual([1, 2]);
    expect([...any.readValues('[1,2]\n3', { framing: 'values' })]).toEqual([[1, 2], 3]);
    expect([...any.at('/a').readValues('{"a":[1,2]}')]).toEqual([1, 2]);
  });

  test('an array of a class with object ids is opened', () => {
    @JsonIdentityInfo({ generator: ObjectIdGenerators.PropertyGenerator, property: 'id' })
    class Node {
      id = 0;
    }
    expect([...mapper.readerFor(Node).readValues('[{"id":1}]')]).toEqual([{ id: 1 }]);
  });

  test('a pointer applies to each document only when asked', () => {
    const ids = mapper.readerFor(Number).at('/id');
    expect([...ids.readValues(LINES, { framing: 'values' })]).toEqual([1, 2]);
    expect(() => [...ids.readValues(LINES)]).toThrow("pass { framing: 'values' }");
  });

  test('a parser inside a document is left after the array', () => {
    const parser = mapper.createParser('{"rows":[{"id":1}],"next":2}');
    parser.nextToken();
    parser.nextToken();
    expect([...reader.readValues(parser)]).toEqual([item(1)]);
    expect([parser.nextToken(), parser.getText()]).toEqual(['FIELD_NAME', 'next']);
  });

  test('bad options and inputs are refused', async () => {
    expect(() => [...reader.readValues('', { framing: 'lines' as never })]).toThrow('framing must be');
    expect(() => [...reader.readValues('', { skip: -1 })]).toThrow('skip must be');
    await expect(reader.readValueAsync(5 as never)).rejects.toThrow('Expected a stream');
    await expect(reader.readValueAsync(Readable.from([{}]))).rejects.toThrow('Expected a string or a Uint8Array');
  });
});

describe('errors', () => {
  test('give the record and the line', async () => {
    const { values, error } = await outcomeOf(() => reader.readValues(`${LINES}\n{"id":true}`));
    expect(values).toHaveLength(2);
    expect(error?.message).toContain('at $[2].id (line 4, column 7)');
  });

  test.each(['[{"id":1}', '[{"id":1},', '{"id":1}\n{"id":2'])('%j is cut off, not short', async (text) => {
    const { values, error } = await outcomeOf(() => reader.readValuesAsync([text]));
    expect(values).toEqual([item(1)]);
    expect(error?.message).toContain('cut off');
  });

  test('onError reports each bad line once, and loses no good one', async () => {
    const text = 'Export\n{"id":1}\n{"id":\r\n{"id":2}\n{"id":[]}\n{"name":"a\n\n12:30 up\n{"id":3}\n{"id":4';
    for (const chunks of cutsOf(text)) {
      const errors: JsonError[] = [];
      const values = await collect(reader.readValuesAsync(chunks, { onError: (error) => errors.push(error) }));
      expect(values).toEqual([item(1), item(2), item(3)]);
      expect(errors.map(({ path, location }) => `${path[0]}@${location?.line}`).join()).toBe(
        '0@1,2@3,4@5,5@6,6@8,8@10',
      );
    }
  });

  test('onError passes an element that does not fit, but not bad syntax in an array', async () => {
    const text = '[\n{"id":[1]},\n{"id":2},\n{"id"}]';
    for (const input of [text, mapper.createParser(text)]) {
      const onError = jest.fn();
      const { values, error } = await outcomeOf(() => reader.readValues(input, { onError }));
      expect([values, error?.name]).toEqual([[item(2)], 'JsonParseError']);
      expect(onError.mock.calls.map(([{ pointer }]) => pointer)).toEqual(['/0/id']);
    }
  });

  test('onError hides neither a bad encoding nor a failed source', async () => {
    const options = { onError: () => undefined };
    expect(() => [...reader.readValues(Buffer.from(`${LINES}"\xe9"\n`, 'latin1'), options)]).toThrow('not valid UTF-8');
    async function* failing() {
      yield LINES;
      throw new Error('reset');
    }
    await expect(collect(reader.readValuesAsync(failing(), options))).rejects.toThrow('reset');
  });
});

describe('limits', () => {
  const limited = new ObjectMapper().setStreamReadConstraints({ maxStringLength: 5000, maxDocumentLength: 100_000 });

  test.each([
    ['maxNestingDepth', '', '['],
    ['maxStringLength', '["', 'a'],
    ['maxNameLength', '{"', 'a'],
    ['maxNumberLength', '[', '1'],
    ['maxDocumentLength', '[', '1,'],
    ['maxDocumentLength', '[1,', ' '],
  ])('%s stops an endless %j%j', async (limit, start, repeated) => {
    let length = 0;
    function* endless() {
      yield start;
      for (; length < 1e6; length += 500) yield repeated.repeat(500 / repeated.length);
    }
    await expect(limited.readValueAsync(endless(), Types.unknown)).rejects.toThrow(limit);
    expect(length).toBeLessThan(250_000);
  });

  test('maxDocumentLength holds for each value, and not for what is passed over', async () => {
    const small = new ObjectMapper().setStreamReadConstraints({ maxDocumentLength: 8 }).readerFor(Item);
    for (const chunks of cutsOf('{"x":[1,2,3,4,5,6,7],"r":[{"id":1},{"id":2},{"id":33}]}')) {
      const { values, error } = await outcomeOf(() => small.at('/r').readValuesAsync(chunks));
      expect([values.length, error?.name, error?.path]).toEqual([2, 'StreamConstraintsError', ['r', 2]]);
    }
  });

  test('a long string in small chunks comes as soon as it ends', async () => {
    const value = 'a"\\'.repeat(200_000);
    const text = JSON.stringify(value);
    function* chunks() {
      for (let at = 0; at < text.length; at += 61) yield text.slice(at, at + 61);
      throw new Error('Read past the value');
    }
    expect((await mapper.readerFor(String).readValuesAsync(chunks()).next()).value).toBe(value);
  });
});

describe('sources', () => {
  test.each([
    ['a Node stream', () => Readable.from([Buffer.from(LINES)])],
    ['a web stream', () => new Blob([LINES]).stream()],
    ['a Response', () => new Response(LINES)],
    ['a Blob', () => new Blob([LINES])],
    ['text', () => LINES],
  ])('%s', async (_name, open) => {
    expect(await collect(reader.readValuesAsync(open()))).toStrictEqual([item(1), item(2)]);
  });

  test('a response without a body is empty', async () => {
    await expect(reader.readValueAsync(new Response(null))).rejects.toThrow('The input is empty');
  });

  test('a source may fill the same buffer again', async () => {
    function* refilled() {
      const buffer = Buffer.alloc(1);
      for (const byte of utf8('"é😀"')) yield buffer.fill(byte);
    }
    expect(await mapper.readValueAsync(refilled(), String)).toBe('é😀');
  });

  test('are read no further than the loop goes, and released', async () => {
    const pull = jest.fn((controller) => controller.enqueue(LINES));
    const cancel = jest.fn();
    const web = new ReadableStream({ pull, cancel }, { highWaterMark: 0 });
    const node = new PassThrough();
    node.write(LINES);
    for (const source of [web, node, new Response(LINES).clone()]) {
      for await (const { id } of reader.readValuesAsync(source)) if (id === 2) break;
    }
    expect([pull.mock.calls.length, cancel.mock.calls.length, web.locked, node.destroyed]).toEqual([1, 1, false, true]);
  });

  test('a signal ends the wait for a silent source, and releases it', async () => {
    const cancel = jest.fn();
    const node = new PassThrough();
    for (const source of [node, new ReadableStream({ cancel })]) {
      const controller = new AbortController();
      const reading = reader.readValueAsync(source, { signal: controller.signal });
      setImmediate(() => controller.abort('enough'));
      await expect(reading).rejects.toBe('enough');
    }
    expect([node.destroyed, cancel.mock.calls.length]).toEqual([true, 1]);
  });

  test('a signal stops between the values of one chunk', async () => {
    const controller = new AbortController();
    const values = reader.readValuesAsync([LINES], { signal: controller.signal });
    await values.next();
    controller.abort('enough');
    await expect(values.next()).rejects.toBe('enough');
  });

  test('progress counts bytes and values', async () => {
    const onProgress = jest.fn();
    await collect(reader.readValuesAsync([LINES, '{"name":"é"}'], { onProgress }));
    expect(onProgress).toHaveBeenNthCalledWith(1, { bytes: 18, values: 2 });
    expect(onProgress).toHaveBeenLastCalledWith({ bytes: 31, values: 3 });
  });
});

test('chunks may be ArrayBuffers', async () => {
  const stream = new ReadableStream<ArrayBuffer>({
    start(controller) {
      for (const text of ['[1,', '2]']) controller.enqueue(utf8(text).buffer);
      controller.close();
    },
  });
  expect(await new ObjectMapper().readValueAsync(stream, [Number])).toEqual([1, 2]);
});

test('a null at the pointer has no records, unless it is a value of the type', () => {
  const reader = new ObjectMapper().reader().at('/rows');
  const types = [Item, Number, Types.nullable(Item), Types.unknown, [Item]] as const;
  const records = types.map((type) => [...reader.forType(type).readValues('{"rows":null}')]);
  expect(records).toEqual([[], [], [null], [null], [null]]);
  expect(() => [...reader.forType(Item).readValues('{"rows":null,')]).toThrow(JsonParseError);
});

test('a line that only starts like a number gives no record', async () => {
  const reader = new ObjectMapper().enable('ALLOW_JAVA_COMMENTS').readerFor(Number);
  expect(() => reader.readValues('2024-12-25').next()).toThrow('Expected a digit');
  for (const chunks of cutsOf('1\n555-1234\n1,5\n12:30\n1/2\n7%\n2// two\n3 -4')) {
    const lines: unknown[] = [];
    const values = await collect(reader.readValuesAsync(chunks, { onError: (it) => lines.push(it.location?.line) }));
    expect([values, lines]).toEqual([
      [1, 2, 3, -4],
      [2, 3, 4, 5, 6],
    ]);
  }
});

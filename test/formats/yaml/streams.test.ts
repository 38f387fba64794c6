import { PassThrough } from 'node:stream';
import { text as textOf } from 'node:stream/consumers';
import { type JsonError, Types } from 'jacquard';
import { YamlMapper } from 'jacquard/yaml';
import { runCapped, TIME_CAP_MS } from '../../reliability/capped.js';
import { errorOf } from '../../engines.js';

const yaml = new YamlMapper();

class Row {
  n = 0;
}

/** The numbers of the rows and the places of the errors, in the order in which they come. */
async function outcomeOf(source, mapper = yaml) {
  const outcome: unknown[] = [];
  const onError = ({ pointer, location }: JsonError) =>
    outcome.push(`${pointer} ${location?.line}:${location?.column}`);
  for await (const { n } of mapper.readerFor(Row).readValuesAsync(source, { onError })) outcome.push(n);
  return outcome;
}

test('a bad document of any kind is left out, wherever the chunks end', async () => {
  const documents = [
    'n: 0',
    'n: 1\nn: 1',
    'n: "é',
    'n: [',
    'n: !x 4',
    'n: *a',
    'n: x',
    'n: 7\n...\n%YAML 3',
    'n: 8',
    'n: 9',
  ];
  const bytes = Buffer.from(documents.join('\n---\n').replaceAll('\n', '\r\n'));
  const expected = [0, '/1/n 4:1', '/2/n 6:4', '/3/n/0 9:1', '/4/n 10:7', '/5/n 12:4', '/6/n 14:4', 7, '/8 18:1', 9];
  for (let cut = 0; cut < bytes.length; cut++)
    expect(await outcomeOf([bytes.subarray(0, cut), bytes.subarray(cut)])).toEqual(expected);
  expect(errorOf(() => [...yaml.readerFor(Row).readValues(bytes)]).pointer).toBe('/1/n');
});

test('maxDocumentLength holds for each document, and one that is past it is dropped', async () => {
  const limited = new YamlMapper().setStreamReadConstraints({ maxDocumentLength: 20 });
  const text = [20, 21, 500, 20].map((length, n) => `${`---\nn: ${n}`.padEnd(length - 1)}\n`).join('');
  for (const source of [[text], [...text]])
    expect(await outcomeOf(source, limited)).toEqual([0, '/1 4:1', '/2 6:1', 3]);
});

test.each(['a', 'a\n', '#\n'])('an endless document of %j is refused', async (unit) => {
  const limited = new YamlMapper().setStreamReadConstraints({ maxDocumentLength: 100 });
  function* endless() {
    for (;;) yield unit;
  }
  await expect(limited.reader().readValuesAsync(endless()).next()).rejects.toThrow('maxDocumentLength');
});

test('a document is given as soon as its end has come', async () => {
  const source = new PassThrough();
  const rows = yaml.readerFor(Row).readValuesAsync(source);
  for (const [n, marker] of ['---', '...'].entries()) {
    source.write(`n: ${n}\n${marker}\n`);
    expect((await rows.next()).value).toEqual({ n });
  }
  source.end();
  expect((await rows.next()).done).toBe(true);
});

test.each([
  '---\n\uFEFF',
  '\uFEFF---\n',
  '---\n# from b\n\uFEFF',
  '\uFEFF# b\n---\n',
  '\uFEFF%YAML 1.2\n---\n',
  '...\n\uFEFF',
])('files that are joined by %j lose their byte order marks', async (joint) =>
  expect(await outcomeOf([Buffer.from(`\uFEFFn: 1\n${joint}n: 2\n`)])).toEqual([1, 2]),
);

test('a bookmark stays in its document', () => {
  const parser = yaml.createParser('[a]\n--- [b]');
  parser.nextToken();
  const bookmark = parser.bookmark();
  parser.skipChildren();
  parser.nextToken();
  const texts = [bookmark.open(), parser].map((it) => it.nextToken() && it.getText());
  expect(texts).toEqual(['a', 'b']);
});

test('documents that separate calls write stay apart', async () => {
  const [first, appended] = [new PassThrough(), new PassThrough()];
  const texts = Promise.all([textOf(first), textOf(appended)]);
  await yaml.writer().writeValueAsync(first, [1], { end: false });
  await yaml.writer().writeValuesAsync(first, [[2], [3]], { end: false });
  await yaml.writer().writeValueAsync(first, [4]);
  await yaml.writer().writeValuesAsync(appended, [[5]]);
  expect((await texts).join('')).toBe('- 1\n---\n- 2\n---\n- 3\n---\n- 4\n---\n- 5\n');
});

describe('memory', () => {
  test('maxValueCount holds for each document, on both sides of the boundary', () => {
    const text = 'a: [1, {}]\n---\nb: [1, 2]';
    expect([...new YamlMapper({ maxValueCount: 4 }).reader().readValues(text)]).toHaveLength(2);
    expect(errorOf(() => new YamlMapper({ maxValueCount: 3 }).readValue(text, Types.unknown)).remedy).toContain(
      'maxValueCount',
    );
    expect(errorOf(() => new YamlMapper({ maxValueCount: NaN })).problem).toContain('maxValueCount');
  });

  test(
    'a megabyte of records, dense lists or long scalars is read in a heap of 30 times that',
    () => {
      // Five megabytes are for Node and the code.
      expect(runCapped('../formats/yaml/large-inputs.ts', 'readEachShape', 35)).toEqual([]);
    },
    TIME_CAP_MS,
  );

  test(
    'a value takes at most 300 bytes, so that maxValueCount bounds the heap',
    () => {
      expect(runCapped('../formats/yaml/large-inputs.ts', 'readCostliestShapes', 62)).toEqual(Array(8).fill(200_000));
    },
    TIME_CAP_MS,
  );

  test(
    'a stream that is larger than the heap is read',
    () => {
      expect(runCapped('../formats/yaml/large-inputs.ts', 'readLongStream', 16)).toEqual({ rows: 39_600, errors: 400 });
    },
    TIME_CAP_MS,
  );
});

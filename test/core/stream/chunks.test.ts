import { JsonNode, JsonReadFeature, ObjectMapper, Types } from 'jacquard';
import { engines } from '../../engines.js';
import { cutsOf, describeError, Item, outcomeOf, utf8 } from '../mapper/streams/support.js';

// Thousands of errors are made here, and mapping their stacks to the source would take most of the time.
Error.stackTraceLimit = 0;

const DOCUMENTS = [
  '\uFEFF{"a":[1,-2.5e+3,true,null,{}],\r\n "é\\n":"😀\\u00e9\\\\\\"", "b" : [[],false]}\r\n',
  '[{"id":1,"name":"ä"},\r\n{"id":22}]',
  '[{"id":1},\n{"id":"x"},{"id":3}]',
  '[{"id":1},\n{"id":"x","name":}]',
  '{"skipped":[1,{"x":"y"}],"b":[{"id":7}],"c":[0,]}',
  '{"b":[],"b":[{"id":1,"id":2}]}',
  '[0,\r1,\n2, ]',
  '[1 2]',
  '[1,,2]',
  '[01, +1, .5, 1., NaN, -Infinity]',
  "/* a */ {b /**/ : ['x\\'', // b\r\n 1], é😀: 2} # c",
  '[truely]',
  '[😀]',
  '["\\u12x4"]',
  '["a\nb"]',
  '{"a":1} {"a":2}',
  '{"a":1} /',
  '<html>',
  '12345',
  ' \r\n',
  '',
];

function tokensOf(mapper: ObjectMapper, chunks: (string | Uint8Array)[] | string) {
  const fed = typeof chunks === 'string' ? undefined : mapper.createNonBlockingParser();
  const parser = fed ?? mapper.createParser(chunks as string);
  const seen: unknown[] = [];
  const drain = () => {
    while (parser.nextToken()) seen.push([parser.currentToken, parser.getText(), parser.depth, parser.position()]);
  };
  try {
    for (const chunk of fed ? chunks : []) {
      fed!.feedInput(chunk);
      drain();
    }
    fed?.endOfInput();
    drain();
  } catch (error) {
    seen.push(describeError(error));
  }
  return seen;
}

const mappers: [string, () => ObjectMapper][] = [
  ...engines,
  ['lenient', () => new ObjectMapper().enable(...Object.values(JsonReadFeature), 'STRICT_DUPLICATE_DETECTION')],
  [
    'limited',
    () =>
      new ObjectMapper().setStreamReadConstraints({
        maxNestingDepth: 2,
        maxNumberLength: 4,
        maxStringLength: 3,
        maxNameLength: 6,
      }),
  ],
];

describe.each(mappers)('%s', (_name, newMapper) => {
  const mapper = newMapper();
  const readers = [mapper.readerFor(JsonNode), mapper.readerFor([Item]), mapper.readerFor(Item).at('/b/0')];

  test.each(DOCUMENTS)('%j reads the same however it is cut', async (text) => {
    const cuts = [...cutsOf(utf8(text)), text.split('')];
    for (const reader of readers) {
      const whole = await outcomeOf(() => [reader.readValue(text)]);
      const cut = cuts.map((chunks) => outcomeOf(async () => [await reader.readValueAsync(chunks)]));
      expect(await Promise.all(cut)).toEqual(cuts.map(() => whole));
    }
    const tokens = JSON.stringify(tokensOf(mapper, text));
    for (const chunks of cuts) expect(JSON.stringify(tokensOf(mapper, chunks))).toBe(tokens);
  });

  test.each([...DOCUMENTS, '{"id":1}\r\n\r\n{"id":2}{"id":3}\n{"id":4,\n"name":[]}'])(
    'the records of %j are the same however it is cut',
    async (text) => {
      for (const reader of [mapper.readerFor(Item), mapper.readerFor(Item).at('/b')]) {
        const whole = await outcomeOf(() => reader.readValues(mapper.createParser(text)));
        const cuts = cutsOf(utf8(text));
        const cut = cuts.map((chunks) => outcomeOf(() => reader.readValuesAsync(chunks)));
        expect(await Promise.all(cut)).toEqual(cuts.map(() => whole));
      }
    },
  );
});

test('a document that is cut off anywhere is the error that it is when read whole', async () => {
  const mapper = new ObjectMapper();
  const bytes = utf8(DOCUMENTS[0].trimEnd());
  for (let length = 0; length < bytes.length; length++) {
    const start = bytes.subarray(0, length);
    const { error } = await outcomeOf(() => [mapper.readValue(start, Types.unknown)]);
    expect(error?.name).toBe('JsonParseError');
    expect(await outcomeOf(async () => [await mapper.readValueAsync([start], Types.unknown)])).toEqual({
      values: [],
      error,
    });
  }
});

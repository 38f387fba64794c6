import { type JsonParser, type ObjectMapper, Types } from 'jacquard';
import type { Choices } from '../choices.js';
import { anySyntax, DEFAULTS, enginesWith, mapperWith } from '../configuration.js';
import { expectSame, type Note, outcomeOf, settled, verdictOf } from '../outcome.js';
import { chunksOf, doubtfulText, streamOf, survivesAsBytes } from '../text.js';

/** Text is narrowed to bytes in blocks of this many code units, so some cases lie across the end of one. */
const NARROWED_BLOCK = 8192;
const [compiled, plain] = enginesWith(DEFAULTS);

/** The value that the tokens spell, with every number rounded as `JSON.parse` rounds it. */
function valueAt(parser: JsonParser): unknown {
  const token = parser.currentToken;
  if (token === 'START_ARRAY') {
    const items = [];
    while (parser.nextToken() !== 'END_ARRAY') items.push(valueAt(parser));
    return items;
  }
  if (token === 'START_OBJECT') {
    const entries = [];
    while (parser.nextToken() !== 'END_OBJECT')
      entries.push([parser.currentName(), parser.nextToken() && valueAt(parser)]);
    return Object.fromEntries(entries);
  }
  if (token === 'VALUE_STRING') return parser.getText();
  if (token === 'VALUE_NULL') return null;
  return token?.startsWith('VALUE_NUMBER') ? Number(parser.getText()) : parser.getBooleanValue();
}

function nativeVerdict(text: string): unknown {
  try {
    return { value: JSON.parse(text.replace(/^\ufeff/, '')) as unknown };
  } catch {
    return 'refused';
  }
}

/** The tokenizer and the skipper accept what `JSON.parse` does, and a byte order mark; the tokens spell its value. */
export function tokenizer(choose: Choices, note: Note): void {
  const padding = choose.oneIn(50) ? ' '.repeat(NARROWED_BLOCK - choose.below(40)) : '';
  const text = padding + note('text', doubtfulText(choose));
  const expected = nativeVerdict(text);
  const tree = outcomeOf(() => compiled.readTree(text));
  expectSame('a tree is read from what JSON.parse accepts', !tree.error, expected !== 'refused');
  if (!tree.error) {
    const parser = compiled.createParser(text);
    parser.nextToken();
    expectSame('the tokens spell the value of JSON.parse', { value: valueAt(parser) }, expected);
    expectSame('a tree is written as it was read', nativeVerdict(compiled.writeValueAsString(tree.value)), expected);
  }
  const wrapped = `{"skipped":${text},"wanted":1}`;
  const skipping = outcomeOf(() => compiled.reader().at('/wanted').readTree(wrapped));
  expectSame('skipping accepts what JSON.parse does', !skipping.error, nativeVerdict(wrapped) !== 'refused');
  const untyped = (mapper: ObjectMapper): unknown => outcomeOf(() => mapper.readValue(`[${text}]`, [Types.unknown]));
  expectSame('the engines read untyped values alike', untyped(compiled), untyped(plain));
}

/** Every token up to the end or the first error. `feed` adds input, and is false once there is no more. */
function tokensOf(parser: JsonParser, feed = (): boolean => false): unknown {
  const tokens: unknown[] = [];
  const { error } = outcomeOf(() => {
    do while (parser.nextToken()) tokens.push([parser.currentToken, parser.getText(), parser.depth]);
    while (feed());
  });
  return { tokens, error };
}

function tokensOfChunks(mapper: ObjectMapper, chunks: (string | Uint8Array)[]): unknown {
  const parser = mapper.createNonBlockingParser();
  let fed = 0;
  return tokensOf(parser, () => {
    if (fed < chunks.length) parser.feedInput(chunks[fed]);
    else if (fed === chunks.length) parser.endOfInput();
    return fed++ <= chunks.length;
  });
}

/** However input is cut, and under any syntax and limits, the non-blocking parser gives the same tokens and errors. */
export async function nonBlocking(choose: Choices, note: Note): Promise<void> {
  const mapper = mapperWith(note('configuration', anySyntax(choose)));
  const text = note('text', doubtfulText(choose) + (choose.oneIn(4) ? `\n${doubtfulText(choose)}` : ''));
  const bytes = new TextEncoder().encode(text);
  const chunks = note(
    'chunks',
    chunksOf<string | Uint8Array>(choose, survivesAsBytes(text) && choose.oneIn(2) ? bytes : text),
  );
  expectSame(
    'chunks give the tokens of the whole',
    tokensOfChunks(mapper, chunks),
    tokensOf(mapper.createParser(text)),
  );
  expectSame(
    'a stream gives the tree of the whole',
    verdictOf(await settled(mapper.readValueAsync(streamOf(chunks), Types.unknown))),
    verdictOf(outcomeOf(() => mapper.readValue(text, Types.unknown))),
  );

  bytes[choose.below(bytes.length + 1)] = choose.pick([0, 0x80, 0xc0, 0xe2, 0xed, 0xf4, 0xfe, 0xff]);
  note('damaged bytes', bytes);
  expectSame(
    'damaged bytes are read alike whole and in chunks',
    verdictOf(await settled(mapper.readValueAsync(streamOf(chunksOf(choose, bytes)), Types.unknown))),
    verdictOf(outcomeOf(() => mapper.readValue(bytes, Types.unknown))),
  );
}

import { type ObjectMapper, Types } from 'jacquard';
import type { Choices } from '../choices.js';
import { anyConfiguration, DEFAULTS, enginesWith } from '../configuration.js';
import { type Model, Models } from '../models.js';
import { expectSame, type Note, outcomeOf, settled, verdictOf } from '../outcome.js';
import { chunksOf, damaged, rewritten, streamOf, survivesAsBytes } from '../text.js';

const VALUES_A_MODEL = 8;

function anyModel(choose: Choices, note: Note): Model {
  const model = new Models(choose).root();
  note('model', model.text);
  return model;
}

/** What is written by any route is read back as it was, on both engines. */
export function roundTrip(choose: Choices, note: Note): void {
  const { token, value: make } = anyModel(choose, note);
  for (const mapper of enginesWith(DEFAULTS)) {
    const value = note('value', make());
    const writer = mapper.writerFor(Types.array(token));
    const reader = mapper.readerFor(Types.array(token));
    const text = note('text', writer.writeValueAsString([value]));
    expectSame('text round-trips', reader.readValue(text), [value]);
    expectSame('respelled text round-trips', reader.readValue(note('text', rewritten(choose, text, false))), [value]);
    expectSame(
      'bytes are the text in UTF-8',
      [...writer.writeValueAsBytes([value])],
      [...new TextEncoder().encode(text)],
    );
    expectSame('a tree round-trips', reader.readValue(writer.valueToTree([value])), [value]);
    expectSame('plain values round-trip', reader.convertValue(writer.valueToPlain([value])), [value]);
  }
}

/** Values that a caller may pass where another type is declared. */
const ODD_VALUES: (() => unknown)[] = [
  ...[undefined, null, NaN, -Infinity, -0, 1.5, 1e21, 7n, '', '12', true, Symbol.iterator].map((it) => () => it),
  () => () => 1,
  () => new Date(0),
  () => new Date(NaN),
  () => new Array<unknown>(2),
  () => [1, undefined, NaN],
  () => new Set([1]),
  () => new Map([['a', 1]]),
  () => Uint8Array.of(1),
  () => Object(1) as unknown,
  () => Object.assign(Object.create(null) as object, { a: 1 }),
  () => Object.create({ inherited: 1 }) as unknown,
  () => ({ a: undefined, b: 1 }),
  () => ({ toJSON: () => 'json' }),
  () => ({ constructor: Object, a: 1 }),
  () => Promise.resolve(),
];

/** Puts an odd value, or a cycle, somewhere inside a value. */
function spoil(choose: Choices, value: unknown): void {
  if (typeof value !== 'object' || value === null || Object.keys(value).length === 0) return;
  const fields = value as Record<string, unknown>;
  const key = choose.oneIn(10) && !Array.isArray(value) ? 'unlisted' : choose.pick(Object.keys(value));
  if (typeof fields[key] === 'object' && !choose.oneIn(3)) spoil(choose, fields[key]);
  else fields[key] = choose.oneIn(40) ? value : choose.pick(ODD_VALUES)();
}

/** Under any configuration the engines give the same values and errors, for sound and unsound input alike. */
export function engines(choose: Choices, note: Note): void {
  const { token, value: make } = anyModel(choose, note);
  const [compiled, plain] = enginesWith(note('configuration', anyConfiguration(choose)));
  const [, ordinary] = enginesWith(DEFAULTS);
  const writer = ordinary.writerFor(token);
  const agree = (route: string, work: (mapper: ObjectMapper) => unknown): void =>
    expectSame(
      `the engines agree in ${route}`,
      outcomeOf(() => work(compiled)),
      outcomeOf(() => work(plain)),
    );

  for (let round = 0; round < VALUES_A_MODEL; round++) {
    const value = make();
    const sound = writer.writeValueAsString(value);
    const json = rewritten(choose, sound, !choose.oneIn(4));
    const text = note('text', choose.oneIn(3) ? damaged(choose, json) : json);
    agree('readValue', (mapper) => mapper.readValue(text, token));
    agree('validate', (mapper) => mapper.validate(text, token));
    agree('an update', (mapper) =>
      mapper.readerFor(token).withValueToUpdate(ordinary.readValue(sound, token)).readValue(text),
    );

    const parsed: unknown = note('parsed', JSON.parse(json));
    if (choose.oneIn(3)) spoil(choose, parsed);
    agree('convertValue', (mapper) => mapper.convertValue(parsed, token));
    agree('validateValue', (mapper) => mapper.validateValue(parsed, token));

    if (choose.oneIn(2)) spoil(choose, value);
    note('value', value);
    const type = note('is declared', choose.oneIn(2)) ? token : Types.unknown;
    agree('writeValueAsString', (mapper) => mapper.writerFor(type).writeValueAsString(value));
    agree('writeValueAsBytes', (mapper) => new TextDecoder().decode(mapper.writerFor(type).writeValueAsBytes(value)));
    agree('valueToPlain', (mapper) => mapper.writerFor(type).valueToPlain(value));
    JSON.parse(outcomeOf(() => compiled.writerFor(type).writeValueAsString(value)).value ?? 'null');
  }
}

/** A document gives the same result as a string, as bytes, in chunks, as a tree and as plain values. */
export async function routes(choose: Choices, note: Note): Promise<void> {
  const { token, value: make } = anyModel(choose, note);
  const mapper = choose.pick(enginesWith(DEFAULTS));
  const reader = mapper.readerFor(token);
  for (let round = 0; round < VALUES_A_MODEL; round++) {
    const json = rewritten(choose, mapper.writerFor(token).writeValueAsString(make()), choose.oneIn(2));
    const text = note('text', choose.oneIn(4) ? damaged(choose, json) : json);
    const expected = outcomeOf(() => reader.readValue(text));
    const input = survivesAsBytes(text) ? new TextEncoder().encode(text) : text;
    expectSame(
      'bytes give what a string does',
      outcomeOf(() => reader.readValue(input)),
      expected,
    );
    const streamed = await settled(reader.readValueAsync(streamOf(note('chunks', chunksOf(choose, input)))));
    expectSame('chunks give what a string does', streamed, expected);
    expectSame('validate accepts what readValue does', reader.validate(text).ok, !expected.error);

    // A tree keeps one of each name, and plain values do not keep the spelling of a number, so each has its own text.
    const tree = outcomeOf(() => mapper.readTree(text)).value;
    if (!tree) continue;
    const viaText = (value: unknown): unknown =>
      verdictOf(outcomeOf(() => reader.readValue(note('text', mapper.writeValueAsString(value)))));
    expectSame('a tree gives what its text does', verdictOf(outcomeOf(() => reader.readValue(tree))), viaText(tree));
    const parsed: unknown = JSON.parse(text.replace(/^\ufeff/, ''), (_, it: unknown) =>
      typeof it === 'number' ? (Math.abs(it) <= Number.MAX_SAFE_INTEGER ? it + 0 : 0) : it,
    );
    expectSame(
      'plain values give what their text does',
      verdictOf(outcomeOf(() => reader.convertValue(parsed))),
      viaText(parsed),
    );
  }
}

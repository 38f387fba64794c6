import { ObjectMapper, Types, type TypeToken } from 'jacquard';
import { XmlMapper } from 'jacquard/xml';
import { YamlMapper } from 'jacquard/yaml';
import { Frozen, Left, Linked, Open, Right, Row, Skipping, Tagged } from './models.js';

/** Work whose cost should be linear in its size. */
export interface Workload {
  readonly usualSize: number;
  /** Makes the input, and returns the work to measure. */
  prepare(size: number): () => unknown;
}

const mapper = new ObjectMapper();
const yaml = new YamlMapper();
const xml = new XmlMapper();
const LOAD = `[${'1,'.repeat(200)}1]`;

const times = (count: number, item: (index: number) => string, separator = ','): string =>
  Array.from({ length: count }, (_, index) => item(index)).join(separator);

const rows = (count: number): string => `[${times(count, (id) => `{"id":${id},"name":"row ${id}"}`)}]`;
const badRow = (): string => '{"id":"none","name":"row"}';
const badRows = (count: number): string => `[${times(count, badRow)}]`;
const keys = (count: number): string => `{${times(count, (index) => `"key${index}":1`)}}`;
const lateIds = (depth: number): string =>
  `${`{"load":${LOAD},"child":`.repeat(depth)}null${',"kind":"branch"}'.repeat(depth)}`;
const chain = (count: number): string =>
  `[${times(count, (id) => `{"id":${id},"next":${id + 1 < count ? id + 1 : null}}`)}]`;

async function* inChunks(text: string, size: number): AsyncGenerator<string> {
  for (let at = 0; at < text.length; at += size) yield text.slice(at, at + size);
}

const workload = <T>(usualSize: number, input: (size: number) => T, work: (input: T) => unknown): Workload => ({
  usualSize,
  prepare: (size) => work.bind(undefined, input(size)),
});

const reading = (usualSize: number, text: (size: number) => string, type: TypeToken, using = mapper): Workload =>
  workload(usualSize, text, (input) => using.readValue(input, type));

const streaming = (usualSize: number, text: (size: number) => string, type: TypeToken): Workload =>
  workload(usualSize, text, (input) => mapper.readValueAsync(inChunks(input, 16), type));

const parsed =
  (text: (size: number) => string) =>
  (size: number): unknown =>
    JSON.parse(text(size));
const everyError = { maxErrors: Infinity };

export const WORKLOADS: Record<string, Workload> = {
  'rows, read': reading(20_000, rows, [Row]),
  'rows, written': workload(20_000, parsed(rows), (value) => mapper.writerFor([Row]).writeValueAsBytes(value)),
  'late type ids, text': reading(90, lateIds, Tagged),
  'late type ids, chunks': streaming(90, lateIds, Tagged),
  'late type ids, plain values': workload(90, parsed(lateIds), (value) => mapper.convertValue(value, Tagged)),
  'unions decided last': reading(
    30,
    (depth) => `${'{"child":'.repeat(depth)}null${`,"load":${LOAD},"right":true}`.repeat(depth)}`,
    Types.union(Left, Right),
  ),
  'long string, small chunks': streaming(200_000, (length) => `"${'x'.repeat(length)}"`, String),
  'long escaped string, small chunks': streaming(50_000, (length) => `"${'\\"\\n'.repeat(length)}"`, String),
  'long white space, small chunks': streaming(200_000, (length) => `{"a"${' '.repeat(length)}:1}`, Skipping),
  'many keys, map': reading(20_000, keys, Types.map(String, Number)),
  'many keys, any-setter': reading(20_000, keys, Open),
  'many keys, skipped': reading(20_000, keys, Skipping),
  'many keys, tree': workload(20_000, keys, (text) => mapper.readTree(text)),
  'many keys, duplicates refused': reading(20_000, keys, Skipping, mapper.copy().enable('STRICT_DUPLICATE_DETECTION')),
  'many keys, all unknown': workload(2000, keys, (text) => mapper.validate(text, Row, everyError)),
  'many keys, YAML': reading(2000, (count) => times(count, (index) => `key${index}: 1`, '\n'), Open, yaml),
  'many keys, XML': reading(
    5000,
    (count) => `<r>${times(count, (index) => `<k${index}>1</k${index}>`, '')}</r>`,
    Open,
    xml,
  ),
  'error in every row, text': workload(2000, badRows, (text) => mapper.validate(text, [Row], everyError)),
  'error in every row, plain values': workload(2000, parsed(badRows), (value) =>
    mapper.validate(value, [Row], everyError),
  ),
  'error in every row, lines': workload(
    2000,
    (count) => times(count, (index) => (index % 2 ? badRow() : '{"id":]'), '\n'),
    (text) => [...mapper.readerFor(Row).readValues(text, { onError: () => undefined })],
  ),
  'error in every row, YAML': workload(500, badRows, (text) => yaml.validate(text, [Row], everyError)),
  'error in every row, XML': workload(
    1000,
    (count) => `<r>${'<item><id>none</id></item>'.repeat(count)}</r>`,
    (text) => xml.validate(text, [Row], everyError),
  ),
  'forward references, fields': reading(5000, chain, [Linked]),
  'forward references, creators': reading(5000, chain, [Frozen]),
  'forward references, one target': reading(20_000, (count) => `[${'1,'.repeat(count)}{"id":1}]`, Types.set(Linked)),
  'forward references, unresolved': workload(
    2000,
    (count) => `[${times(count, String)}]`,
    (text) => mapper.validate(text, [Linked], everyError),
  ),
};

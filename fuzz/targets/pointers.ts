import { ObjectMapper } from 'jacquard';
import type { Choices } from '../choices.js';
import { expectSame, type Note, outcomeOf, settled } from '../outcome.js';
import { chunksOf, damaged, jsonText, streamOf } from '../text.js';

const mapper = new ObjectMapper();
const FRAGMENTS = [
  ...'/~01-+. #%',
  '~0',
  '~1',
  '~2',
  '00',
  '1e0',
  '/length',
  '/__proto__',
  '/constructor',
  '4294967296',
];

const keysOf = (value: unknown): string[] => (typeof value === 'object' && value !== null ? Object.keys(value) : []);
const child = (value: unknown, key: string): unknown =>
  keysOf(value).includes(key) ? (value as Record<string, unknown>)[key] : undefined;

function pointerInto(choose: Choices, value: unknown): string {
  if (keysOf(value).length === 0 || choose.oneIn(5)) return '';
  const key = choose.pick(keysOf(value));
  return `/${key.replaceAll('~', '~0').replaceAll('/', '~1')}${pointerInto(choose, child(value, key))}`;
}

/** RFC 6901 over plain values. */
function evaluate(pointer: string, root: unknown): unknown {
  if (!/^(\/([^/~]|~[01])*)*$/.test(pointer)) return undefined;
  const steps = pointer.split('/').slice(1);
  return steps.map((step) => step.replace(/~./g, (escape) => (escape === '~0' ? '~' : '/'))).reduce(child, root);
}

/** A tree, a reader and a stream find what RFC 6901 says, and nothing that an object only inherits. */
export async function pointers(choose: Choices, note: Note): Promise<void> {
  const text = note('text', JSON.stringify(JSON.parse(jsonText(choose, 4))));
  const root: unknown = JSON.parse(text);
  const sound = pointerInto(choose, root);
  const pointer = note('pointer', choose.oneIn(2) ? damaged(choose, sound, FRAGMENTS) : sound);
  const expected = JSON.stringify(evaluate(pointer, root)) as string | undefined;

  const node = outcomeOf(() => mapper.readTree(text).at(pointer)).value;
  expectSame(
    'a tree follows the pointer',
    node && !node.isMissingNode() ? mapper.writeValueAsString(node) : undefined,
    expected,
  );
  const found = outcomeOf(() => mapper.writeValueAsString(mapper.reader().at(pointer).readTree(text)));
  expectSame('a reader follows the pointer', found.value, expected);
  const streaming = async (): Promise<unknown> =>
    mapper
      .reader()
      .at(pointer)
      .readValueAsync(streamOf(chunksOf(choose, text)));
  expectSame(
    'a stream follows the pointer',
    (await settled(streaming())).value,
    outcomeOf(() => mapper.reader().at(pointer).readValue(text)).value,
  );
}

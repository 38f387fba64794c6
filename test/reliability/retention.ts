import { annotate, JsonType, ObjectMapper, Types } from 'jacquard';
import { heapGrowth, REQUESTS } from '../../bench/scaling/requests.js';

// These run in a process of their own, through `runCapped`.

const mapper = new ObjectMapper();

class Named {
  @JsonType(() => String) name = '';
}

const use = (using: ObjectMapper, type: typeof Named) =>
  using.writeValueAsBytes(using.readValue('[{"name":"a"}]', [type]));

/** Each makes something for one request, uses it, and returns it. */
const TRANSIENTS: Record<string, () => object> = {
  'a mapper': () => ((it) => (use(it, Named), it))(new ObjectMapper()),
  'a class': () => ((it) => (use(mapper, it), it))(annotate(class extends Named {}, {})),
  'a view': () => ((it) => (mapper.readerFor(Named).withView(it).readValue('{}'), it))(class {}),
  'an enum': () => ((it) => (mapper.readValue('["a"]', [Types.enum(it)]), it))({ A: 'a' }),
  'an attribute': () => ((it) => (mapper.writer().withAttribute('key', it).writeValueAsString(new Named()), it))({}),
  'a value': () => ((it) => (mapper.writeValueAsString([it]), mapper.convertValue(it, Named), it))(new Named()),
};

/** What is still alive after many requests. A cache may remember the last few. */
async function survivors(): Promise<string[]> {
  const made = Object.entries(TRANSIENTS).map(
    ([name, make]) => [name, Array.from({ length: 40 }, () => new WeakRef(make()))] as const,
  );
  await heapGrowth(() => undefined, [0]);
  return made.filter(([, references]) => references.filter((it) => it.deref()).length > 10).map(([name]) => name);
}

/** The bytes kept for each request, of the kinds whose caches are keyed by text, once those caches are full. */
async function bytesKept(): Promise<Record<string, number>> {
  const kept: Record<string, number> = {};
  for (const name of ['a literal type', 'an unlisted field', 'an unknown name']) {
    const [, growth] = await heapGrowth(REQUESTS[name], [2048, 8192]);
    kept[name] = growth / 8192;
  }
  return kept;
}

/** The megabytes that stay alive when one short string is kept from each of 20 documents of 1 MB. */
async function megabytesHeldByStrings(): Promise<Record<'shared' | 'detached', number>> {
  const kept: unknown[] = [];
  const held = async (using: ObjectMapper) => {
    const text = (index: number) => `{"name":"a string of some length ${index}"}${' '.repeat(1e6)}`;
    const [growth] = await heapGrowth((index) => kept.push(using.readValue(text(index), Named)), [20]);
    return growth / 1e6;
  };
  return { shared: await held(mapper), detached: await held(mapper.copy().enable('DETACH_STRINGS')) };
}

export const measure = async () => ({
  survivors: await survivors(),
  bytesKept: await bytesKept(),
  strings: await megabytesHeldByStrings(),
});

import { annotate, JsonType, ObjectMapper, Types } from 'jacquard';
import { Row } from './models.js';

const mapper = new ObjectMapper();
const ROW = '{"id":1,"name":"a"}';
const FEATURES = [
  'ALLOW_JAVA_COMMENTS',
  'ALLOW_YAML_COMMENTS',
  'ALLOW_SINGLE_QUOTES',
  'ALLOW_TRAILING_COMMA',
  'ALLOW_MISSING_VALUES',
  'ALLOW_NON_NUMERIC_NUMBERS',
  'ACCEPT_FLOAT_AS_INT',
  'DETACH_STRINGS',
  'UNWRAP_SINGLE_VALUE_ARRAYS',
  'USE_BIG_INTEGER_FOR_INTS',
] as const;

const roundTrip = (using: ObjectMapper, type: new () => object): string =>
  using.writeValueAsString(using.readValue(ROW, type));

/** What a server might make anew for each request, none of which may be kept. */
export const REQUESTS: Record<string, (index: number) => unknown> = {
  'a mapper': () => roundTrip(new ObjectMapper(), Row),
  'a class': () => roundTrip(mapper, annotate(class extends Row {}, { members: { name: [JsonType(() => String)] } })),
  'a container type': () => mapper.readValue(`{"a":[${ROW}]}`, Types.map(String, Types.array(Row))),
  'a literal type': (index) => mapper.readValue(`["v${index}"]`, [Types.literal(`v${index}`)]),
  'an enum type': (index) => mapper.readValue(`["v${index}"]`, [Types.enum({ Value: `v${index}` })]),
  'a view': () =>
    mapper
      .readerFor(Row)
      .withView(class {})
      .readValue(ROW),
  'a choice of features': (index) =>
    mapper
      .readerFor(Row)
      .with(...FEATURES.filter((_, bit) => (index >> bit) & 1))
      .readValue(ROW),
  'a root name and an attribute': (index) =>
    mapper.writer().withRootName(`root${index}`).withAttribute(index, index).writeValueAsString(new Row()),
  'an unlisted field': (index) => mapper.writeValueAsString(Object.assign(new Row(), { [`field${index}`]: 1 })),
  'an unknown name': (index) => mapper.validate(`{"name${index}":1}`, Row),
};

async function heapInUse(): Promise<number> {
  // What is held weakly is let go only between jobs.
  await new Promise((resolve) => setImmediate(resolve));
  gc!();
  gc!();
  return process.memoryUsage().heapUsed;
}

/** How many more bytes of heap are in use after each further `count` requests, for each count. Needs `--expose-gc`. */
export async function heapGrowth(request: (index: number) => unknown, counts: readonly number[]): Promise<number[]> {
  const growth: number[] = [];
  let index = 0;
  for (const count of counts) {
    const before = await heapInUse();
    for (const end = index + count; index < end; index++) request(index);
    growth.push((await heapInUse()) - before);
  }
  return growth;
}

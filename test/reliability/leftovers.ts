import * as J from 'jacquard';
import { JsonType, ObjectMapper, Types } from 'jacquard';
import { plainToInstance } from 'jacquard/class-transformer';
import { XmlMapper } from 'jacquard/xml';
import { YamlMapper } from 'jacquard/yaml';

// These run in a process of their own, through `runCapped`.

@J.JsonTypeInfo({ use: 'NAME', property: 'type' })
@J.JsonSubTypes([{ value: () => Signed, name: 'a type id of some length' }])
class Message {
  padding = '';
}

@J.JsonIdentityInfo({ generator: J.ObjectIdGenerators.PropertyGenerator, property: 'id' })
class Signed extends Message {
  id = '';
  at = new Date(0);
  @JsonType(() => Types.literal('a literal of some length')) kind?: 'a literal of some length';
  @JsonType(() => Types.map(String, Number)) counts = new Map<string, number>();
}

class Tagged {
  @JsonType(() => Types.literal('a tag of some length')) tag?: 'a tag of some length';
  padding = '';
}

class Built {
  constructor(readonly id: number) {}
}

const MEGABYTES = 4;
const padding = () => 'x'.repeat(MEGABYTES * 2 ** 20);

const message = () => ({
  type: 'a type id of some length',
  id: 'an object id of some length',
  at: '2024-01-01T00:00:00.000+01:00',
  kind: 'a literal of some length',
  counts: { 'a-map-key-of-some-length': 1 },
  padding: padding(),
});
const text = () => JSON.stringify(message());

async function* chunksOf(whole: string): AsyncGenerator<string> {
  for (let start = 0; start < whole.length; start += 65_536) yield whole.slice(start, start + 65_536);
}

const [json, yaml, xml] = [new ObjectMapper().enable('EAGER_CODE_GENERATION'), new YamlMapper(), new XmlMapper()];
const withFields = (names: string[]) => Object.assign(new Tagged(), Object.fromEntries(names.map((it) => [it, 1])));

/** Each handles one large document, and drops it. */
const REQUESTS: Record<string, () => unknown> = {
  text: () => json.readValue(text(), Message),
  bytes: () => json.readValue(new TextEncoder().encode(text()), Message),
  'a stream': () => json.readValueAsync(chunksOf(text()), Message),
  'untyped text': () => json.readValue(text(), Types.unknown),
  'a tree': () => json.treeToValue(json.readTree(text()), Message),
  'plain values': () => json.convertValue(JSON.parse(text()), Message),
  'a union': () =>
    json.readValue(`{"tag":"a tag of some length","padding":"${padding()}"}`, Types.union(Message, Tagged)),
  errors: () => json.validate(text(), Tagged),
  'a syntax error': () => json.validate(text().slice(0, -1), Message),
  YAML: () => yaml.readValue(yaml.writeValueAsString(message()), Message),
  XML: () => xml.readValue(xml.writer().withRootName('root').writeValueAsString(message()), Message),
  'written text': () => json.writeValueAsString(json.convertValue(message(), Message)),
  'written bytes': () => json.writeValueAsBytes(message()),
  'a long name of an undeclared field': () => json.writeValueAsString(withFields([padding()])),
  'many undeclared fields': () =>
    json.writeValueAsString(withFields(Array.from({ length: 20_000 }, (_, index) => `field${index}`))),
  'a long name of a field that an update finds': () => {
    const target = Object.assign(new Built(1), { [padding()]: 1 });
    json.readerForUpdating(target).without('FAIL_ON_UNKNOWN_PROPERTIES').readValue('{"other":1}');
  },
  'many keys in class-transformer': () => {
    for (let index = 0; index < 20_000; index++) plainToInstance(Tagged, { [String(index).padEnd(200, 'k')]: 1 });
  },
  'many choices of features': () => {
    const features = Object.values(J.JsonReadFeature);
    for (let choice = 0; choice < 2000; choice++)
      json
        .reader(...features.filter((_, bit) => (choice >> bit) & 1))
        .forType(Tagged)
        .readValue('{}');
  },
  'many untyped names': () => {
    for (let index = 0; index < 40_000; index++)
      json.readValue(`{"a${index % 15}":{"b${index % 14}":{"c${index % 13}":{"d${index}":1}}}}`, Types.unknown);
  },
};

async function megabytesInUse(): Promise<number> {
  // What is held weakly is let go only between jobs, and a buffer some time after its collection.
  for (let round = 0; round < 3; round++) {
    await new Promise((resolve) => setTimeout(resolve));
    gc!();
  }
  const { heapUsed, external } = process.memoryUsage();
  return (heapUsed + external) / 2 ** 20;
}

/** The kinds of request that leave more than half of their document's size in memory. */
export async function heavyRequests(): Promise<string[]> {
  const heavy: string[] = [];
  for (const [name, request] of Object.entries(REQUESTS)) {
    /^/.test(''); // V8 keeps the subject of the last match, which would count for the request before.
    const before = await megabytesInUse();
    await (async () => void (await request()))();
    const held = (await megabytesInUse()) - before;
    if (held > MEGABYTES / 2) heavy.push(`${name}: ${held.toFixed(1)} MB`);
  }
  return heavy;
}

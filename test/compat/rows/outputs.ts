import { deepStrictEqual } from 'node:assert';
import { ObjectMapper, type ObjectWriter, type TypeToken } from 'jacquard';
import { XmlMapper } from 'jacquard/xml';
import { YamlMapper } from 'jacquard/yaml';

/** More calls than it takes for a type to get generated code. */
const CALLS = 40;

export class Public {}
export class Staff extends Public {}

interface Options {
  type?: TypeToken;
  view?: typeof Public;
  configure?(mapper: ObjectMapper): unknown;
}

/** Asserts that every route writes a value as this JSON, from the first call until it runs as generated code. */
export function assertWrites(value: unknown, expected: unknown, { type, view, configure }: Options = {}): void {
  const [json, yaml, xml] = [new ObjectMapper(), new YamlMapper(), new XmlMapper()].map((mapper): ObjectWriter => {
    configure?.(mapper);
    const writer = type ? mapper.writerFor(type) : mapper.writer();
    return view ? writer.withView(view) : writer;
  });
  const leavesOf = (data: unknown): unknown[] =>
    typeof data === 'object' ? Object.values(data ?? {}).flatMap(leavesOf) : [String(data)];

  for (let call = 0; call < CALLS; call++) {
    deepStrictEqual(JSON.parse(json.writeValueAsString(value)), expected);
    deepStrictEqual(JSON.parse(new TextDecoder().decode(json.writeValueAsBytes(value))), expected);
    deepStrictEqual(JSON.parse(json.valueToTree(value).toString()), expected);
    deepStrictEqual(json.valueToPlain(value), expected);
    deepStrictEqual(new YamlMapper().reader().readValue(yaml.writeValueAsString(value)), expected);
    const texts =
      xml
        .withRootName('root')
        .writeValueAsString(value)
        .match(/(?<=>)[^<]+/g) ?? [];
    deepStrictEqual([...texts].sort(), leavesOf(expected).sort());
  }
}

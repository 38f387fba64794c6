import { Writable } from 'node:stream';
import {
  annotate,
  JsonAnySetter,
  JsonCreator,
  JsonIgnore,
  JsonIgnoreProperties,
  JsonNode,
  JsonRawValue,
  JsonSubTypes,
  JsonType,
  JsonTypeInfo,
  MapperFeature,
  ObjectMapper,
  type ObjectReader,
  type ObjectWriter,
  StreamConstraintsError,
  type StreamReadConstraints,
  Types,
  type TypeToken,
  type ValidationResult,
} from 'jacquard';
import { XmlMapper } from 'jacquard/xml';
import { YamlMapper } from 'jacquard/yaml';
import { streamOf } from '../../fuzz/text.js';
import { Chain, DEEP_MODELS } from './deep-models.js';

export type Limit = keyof StreamReadConstraints;

/** One document in each syntax. JSON is also YAML. */
interface Document {
  readonly json: string;
  readonly xml: string;
}

const object = (name: string, { json, xml }: Document): Document => ({
  json: `{"${name}":${json},"kind":"link"}`,
  xml: `<${name}>${xml}</${name}><kind>link</kind>`,
});
const text = (value: string): Document => ({ json: `"${value}"`, xml: value });

function nested(depth: number): Document {
  let document = { json: '{"kind":"link"}', xml: '<kind>link</kind>' };
  while (--depth > 0) document = object('value', document);
  return document;
}

/** For each limit, a document that measures exactly `size` by it, and the type of that document's `value`. */
const SUBJECTS: Record<Limit, [(size: number) => Document, TypeToken]> = {
  maxNestingDepth: [nested, Chain],
  maxNumberLength: [(size) => object('value', { json: '7'.repeat(size), xml: '7'.repeat(size) }), BigInt],
  maxNameLength: [(size) => object('value', object('n'.repeat(size), text('x'))), Types.record(String)],
  maxStringLength: [(size) => object('value', text('s'.repeat(size))), String],
  maxDocumentLength: [
    (size) => ({
      json: object('value', text('d'.repeat(size - 26))).json,
      xml: object('value', text('d'.repeat(size - 39))).xml,
    }),
    String,
  ],
};

/** Where the `value` of a document can end up. */
function destinationsOf(type: TypeToken): Record<string, TypeToken> {
  const holder = (members: Record<string, CallableFunction[]>, ...decorators: CallableFunction[]) =>
    annotate(class {}, { class: decorators, members: { kind: [JsonType(() => String)], ...members } });
  const value = [JsonType(() => type)];
  class Base {}
  const Subtype = annotate(class extends Base {}, { members: { value } });
  return {
    'a typed member': holder({ value }),
    'a creator argument': holder({ value }, JsonCreator({ properties: ['value'] })),
    'a member before the type id': annotate(Base, {
      class: [JsonTypeInfo({ use: 'NAME', property: 'kind' }), JsonSubTypes([{ value: () => Subtype, name: 'link' }])],
    }),
    'an any-setter': holder({ rest: [JsonAnySetter(), JsonType(() => Types.record(type))] }),
    'an untyped member': holder({ value: [JsonType(() => Types.unknown)] }),
    'an untyped tree': JsonNode,
    'a skipped unknown property': holder({}, JsonIgnoreProperties({ ignoreUnknown: true })),
    'a skipped ignored property': holder({ value: [JsonIgnore()] }),
  };
}

const unlimited = new ObjectMapper().setStreamReadConstraints({
  maxNestingDepth: Infinity,
  maxNumberLength: Infinity,
  maxNameLength: Infinity,
});
/** Only a mapper with empty caches is sure to generate code at first use. */
const afresh = (mapper: ObjectMapper) => mapper.copy().setStreamReadConstraints({});
const bytesOf = (json: string) => new TextEncoder().encode(json);
const plainOf = (json: string) => unlimited.readValue(json, Types.unknown);

function chunksOf(json: string): AsyncIterable<Uint8Array> {
  const size = Math.ceil(json.length / 7);
  return streamOf(Array.from({ length: 7 }, (_, index) => bytesOf(json.slice(index * size, (index + 1) * size))));
}

function check(result: ValidationResult<unknown>): void {
  if (result.ok) return;
  const [{ code, message }] = result.errors;
  throw code === 'limit' ? new StreamConstraintsError(message) : new Error(message);
}

type Source = (reader: ObjectReader, document: Document) => unknown;

const TEXT_SOURCES: Record<string, Source> = {
  string: (reader, { json }) => reader.readValue(json),
  bytes: (reader, { json }) => reader.readValue(bytesOf(json)),
  'detached strings': (reader, { json }) => reader.with('DETACH_STRINGS').readValue(json),
  validate: (reader, { json }) => check(reader.validate(json)),
  readValues: (reader, { json }) => [...reader.readValues(json, { framing: 'values' })],
  readValueAsync: (reader, { json }) => reader.readValueAsync(chunksOf(json)),
  readValuesAsync: (reader, { json }) => reader.readValuesAsync(chunksOf(json), { framing: 'values' }).next(),
};

const MEMORY_SOURCES: Record<string, Source> = {
  tree: (reader, { json }) => reader.readValue(unlimited.readTree(json)),
  convertValue: (reader, { json }) => reader.convertValue(plainOf(json)),
  validateValue: (reader, { json }) => check(reader.validateValue(plainOf(json))),
};

const TOKEN_SOURCES: Record<string, (mapper: ObjectMapper, json: string) => unknown> = {
  tokens(mapper, json) {
    for (const parser = mapper.createParser(json); parser.nextToken(););
  },
  skipChildren(mapper, json) {
    const parser = mapper.createParser(json);
    parser.nextToken();
    parser.skipChildren();
  },
  'a pointer that passes it': (mapper, json) => mapper.reader().at('/kind').readValue(json),
  'a pointer that passes it in a stream': (mapper, json) => mapper.reader().at('/kind').readValueAsync(chunksOf(json)),
  async 'the non-blocking parser'(mapper, json) {
    const parser = mapper.createNonBlockingParser();
    for await (const chunk of chunksOf(json)) for (parser.feedInput(chunk); parser.nextToken(););
  },
};

const sink = () => new Writable({ write: (_chunk, _encoding, done) => done() });

const WAYS_OUT: Record<string, (writer: ObjectWriter, value: unknown) => unknown> = {
  string: (writer, value) => writer.writeValueAsString(value),
  bytes: (writer, value) => writer.writeValueAsBytes(value),
  escaped: (writer, value) => writer.with('ESCAPE_HTML').writeValueAsString(value),
  tree: (writer, value) => writer.valueToTree(value),
  'plain values': (writer, value) => writer.valueToPlain(value),
  writeValueAsync: (writer, value) => writer.writeValueAsync(sink(), value),
  writeValuesAsync: (writer, value) => writer.writeValuesAsync(sink(), [value]),
};

class Raw {
  @JsonRawValue() @JsonType(() => String) json = '';
}

const wrapped = (wrap: (inner: unknown) => unknown) => (depth: number) =>
  Array.from({ length: depth }).reduce<unknown>(wrap, 1);

const DEEP_VALUES: Record<string, (depth: number) => unknown> = {
  arrays: wrapped((inner) => [inner]),
  sets: wrapped((inner) => new Set([inner])),
  maps: wrapped((inner) => new Map([['value', inner]])),
  toJSON: wrapped((value) => ({ toJSON: () => ({ value }) })),
  'a raw value': (depth) => Object.assign(new Raw(), { json: nested(depth - 1).json }),
};

/** Tries routes at a limit and one past it, and lists those that do not accept the first and refuse the second. */
export class LimitSurvey {
  routes = 0;
  readonly faults: string[] = [];

  constructor(
    private readonly limit: Limit,
    private readonly size: number,
    /** Picks the routes to try, by name. */
    private readonly isWanted: (route: string) => boolean = () => true,
  ) {}

  async run(): Promise<this> {
    for (const isCompiled of [true, false]) {
      const configured = (mapper: ObjectMapper) =>
        mapper
          .setStreamReadConstraints({ [this.limit]: this.size })
          .enable(MapperFeature.EAGER_CODE_GENERATION)
          .configure(MapperFeature.USE_CODE_GENERATION, isCompiled);
      const engine = isCompiled ? 'compiled' : 'plain';
      const [json, yaml, xml] = [new ObjectMapper(), new YamlMapper(), new XmlMapper()].map(configured);
      await this.reading(engine, json, yaml, xml);
      if (this.limit === 'maxNestingDepth') await this.recursing(engine, json, yaml, xml);
    }
    return this;
  }

  private async reading(engine: string, json: ObjectMapper, yaml: ObjectMapper, xml: ObjectMapper): Promise<void> {
    const { limit } = this;
    const [documentOf, valueType] = SUBJECTS[limit];
    const isOfDocument = limit === 'maxDocumentLength';
    for (const [destination, type] of Object.entries(destinationsOf(valueType))) {
      const reader = afresh(json).readerFor(type);
      const isSkipped = destination.includes('skipped');
      // What is in memory already has no document, and what is skipped there is never looked at.
      const sources = isOfDocument || isSkipped ? TEXT_SOURCES : { ...TEXT_SOURCES, ...MEMORY_SOURCES };
      for (const [source, read] of Object.entries(sources))
        await this.try(`${engine}: ${source} into ${destination}`, (size) => read(reader, documentOf(size)));
      await this.try(`${engine}: YAML into ${destination}`, (size) => yaml.readValue(documentOf(size).json, type));
      // XML has only text, until a type asks for a number.
      if (limit === 'maxNumberLength' && (isSkipped || destination.includes('untyped'))) continue;
      await this.try(`${engine}: XML into ${destination}`, (size) =>
        xml.readValue(`<r>${documentOf(size).xml}</r>`, type),
      );
    }
    for (const [source, read] of Object.entries(TOKEN_SOURCES)) {
      // These hold no whole value, so they have no document to limit.
      if (isOfDocument && /stream|non-blocking/.test(source)) continue;
      await this.try(`${engine}: ${source}`, (size) => read(json, documentOf(size).json));
    }
  }

  private async recursing(engine: string, json: ObjectMapper, yaml: ObjectMapper, xml: ObjectMapper): Promise<void> {
    const values = { ...DEEP_VALUES };
    for (const [model, type] of Object.entries(DEEP_MODELS)) {
      const reader = afresh(json).readerFor(type);
      const { string, validate } = TEXT_SOURCES;
      for (const [source, read] of Object.entries({ string, validate, ...MEMORY_SOURCES }))
        await this.try(`${engine}: ${source} through ${model}`, (size) => read(reader, nested(size)));
      values[model] = (depth) => unlimited.readValue(nested(depth).json, type);
    }
    for (const [kind, make] of Object.entries(values)) {
      const writer = afresh(json).writer();
      const made: unknown[] = [];
      const valueOf = (size: number) => (made[size] ??= make(size));
      for (const [way, write] of Object.entries(WAYS_OUT))
        await this.try(`${engine}: ${kind} to ${way}`, (size) => write(writer, valueOf(size)));
      await this.try(`${engine}: ${kind} to YAML`, (size) => yaml.writeValueAsString(valueOf(size)));
      await this.try(`${engine}: ${kind} to XML`, (size) => xml.writeValueAsString(valueOf(size)));
    }
  }

  private async try(route: string, work: (size: number) => unknown): Promise<void> {
    if (!this.isWanted(route)) return;
    const attempt = async (size: number): Promise<unknown> => void (await work(size));
    const [within, past] = [await attempt(this.size).catch((it) => it), await attempt(this.size + 1).catch((it) => it)];
    this.routes++;
    if (within) this.faults.push(`${route}, at the limit: ${String(within).slice(0, 120)}`);
    if (!(past instanceof StreamConstraintsError && past.problem.includes(`limit of ${this.size}`)))
      this.faults.push(`${route}, past the limit: ${past ? String(past).slice(0, 120) : 'accepted'}`);
  }
}

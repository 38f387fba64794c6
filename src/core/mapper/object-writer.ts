import type { Class, TypeToken } from '../../../annotations/types.js';
import type { Feature, WriteFeature } from '../config/features.js';
import { resolveType } from '../introspect/resolve-token.js';
import type { PropertyFilter } from '../ser/serializer.js';
import type { DocumentGenerator, JsonGenerator } from '../stream/json-generator.js';
import type { JsonNode } from '../tree/json-node.js';
import { TreeGenerator } from '../tree/tree-builder.js';
import { type Keyed, toMap, withEntry } from './settings.js';
import type { WriteOptions, WriteValuesOptions } from './streams/options.js';
import type { Sink } from './streams/sink.js';
import { writeAll, writeOne } from './streams/write.js';
import { type WriteConfig, writeDocument, writePlain, writeRoot, writeText } from './write-root.js';

/** A `Uint8Array` over an `ArrayBuffer`, as a `Response` or a `Blob` takes. This spelling suits every version of TypeScript. */
export type Bytes = ReturnType<Uint8ArrayConstructor['of']>;

const takeBytes = (generator: DocumentGenerator): Bytes => generator.takeBytes() as Bytes;

/**
 * Writes values. It is immutable, keeps the configuration that its mapper had when it was made, and shares the
 * mapper's caches, so one can be made for each request.
 */
export class ObjectWriter {
  /** @internal */
  constructor(
    /** @internal */
    readonly config: WriteConfig,
  ) {}

  /** A writer with these features on. */
  with(...features: WriteFeature[]): ObjectWriter {
    return this.changed({ profile: this.config.profile.with(features, true) });
  }

  /** A writer with these features off. */
  without(...features: WriteFeature[]): ObjectWriter {
    return this.changed({ profile: this.config.profile.with(features, false) });
  }

  isEnabled(feature: Feature): boolean {
    return this.config.profile.features[feature];
  }

  /** A writer that writes values as this type: a plain object by a declared class's rules, with only its properties. */
  forType(type: TypeToken): ObjectWriter {
    return this.changed({ type: resolveType(type) });
  }

  /** A writer that indents as `JSON.stringify(value, null, 2)` does. */
  withDefaultPrettyPrinter(): ObjectWriter {
    return this.with('INDENT_OUTPUT');
  }

  /** A writer that writes only the properties in this view, or with `undefined` all of them. */
  withView(view: Class | undefined): ObjectWriter {
    return this.changed({ profile: this.config.profile.withView(view) });
  }

  /** A writer whose handlers and `@JsonAppend` can get this value. */
  withAttribute(key: unknown, value: unknown): ObjectWriter {
    return this.changed({ attributes: withEntry(this.config.attributes, key, value) });
  }

  /** A writer with these filters for `@JsonFilter`, in place of the mapper's. `fallback` serves every other id. */
  withFilters(filters: Keyed<string, PropertyFilter>, fallback?: PropertyFilter): ObjectWriter {
    return this.changed({ filters: toMap(filters), defaultFilter: fallback });
  }

  /** A writer that puts the value inside an object with this one property. An empty name writes no wrapper. */
  withRootName(name: string): ObjectWriter {
    return this.changed({ rootName: name });
  }

  writeValueAsString(value: unknown): string {
    return writeText(value, this.config);
  }

  /** Writes UTF-8. */
  writeValueAsBytes(value: unknown): Bytes {
    return writeDocument(value, this.config, takeBytes);
  }

  /** Writes one document to a sink as UTF-8, and ends the sink. A root array goes out as fast as the sink takes it. */
  writeValueAsync(sink: Sink, value: unknown, options: WriteOptions = {}): Promise<void> {
    return writeOne(sink, value, this.config, options);
  }

  /** Writes values as lines or as one array, taking them only as fast as the sink takes the output, and ends the sink. */
  writeValuesAsync(
    sink: Sink,
    values: Iterable<unknown> | AsyncIterable<unknown>,
    options: WriteValuesOptions = {},
  ): Promise<void> {
    return writeAll(sink, values, this.config, options);
  }

  /** Writes one value through a generator, wherever that is in its document. */
  writeValue(generator: JsonGenerator, value: unknown): void {
    writeRoot(value, generator, this.config);
  }

  /** Gives what `Types.unknown` would read from the written value, with no text in between. */
  valueToPlain(value: unknown): unknown {
    return writePlain(value, this.config);
  }

  /** Gives the tree of the written value, with no text in between. */
  valueToTree(value: unknown): JsonNode {
    const generator = new TreeGenerator(this.config.profile.options);
    writeRoot(value, generator, this.config, false);
    return generator.result!;
  }

  private changed(change: Partial<WriteConfig>): ObjectWriter {
    return new ObjectWriter({ ...this.config, ...change });
  }
}

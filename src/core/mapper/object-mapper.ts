import type { Class, Infer, TypeToken } from '../../../annotations/types.js';
import type { ReadFeature, WriteFeature } from '../config/features.js';
import { InvalidDefinitionError } from '../errors/index.js';
import { handlerOf } from '../introspect/handlers.js';
import { resolveType } from '../introspect/resolve-token.js';
import { UNKNOWN } from '../introspect/resolved-type.js';
import type { DocumentGenerator, JsonGenerator } from '../stream/json-generator.js';
import type { JsonParser } from '../stream/json-parser.js';
import { type NonBlockingParser, WindowParser } from '../stream/read/window-parser.js';
import { ArrayNode, type JsonNode, ObjectNode } from '../tree/index.js';
import { MapperConfiguration } from './configurable.js';
import { type DataFormat, type Input, JSON_FORMAT } from './format.js';
import type { Module } from './module.js';
import { ObjectReader } from './object-reader.js';
import { type Bytes, ObjectWriter } from './object-writer.js';
import { Profile } from './profile.js';
import { parserOf, readConfigOf } from './read-root.js';
import type { AsyncOptions, WriteOptions } from './streams/options.js';
import type { Sink } from './streams/sink.js';
import type { Source } from './streams/source.js';
import type { ValidationOptions, ValidationResult } from './validation.js';
import { writeConfigOf } from './write-root.js';

/** What a mapper works with for as long as its configuration stays the same. */
interface Defaults {
  readonly profile: Profile;
  readonly reader: ObjectReader;
  readonly writer: ObjectWriter;
  readonly readers: WeakMap<TypeToken, ObjectReader>;
}

/**
 * Reads JSON into instances and writes them back. It builds and caches a serializer and a deserializer for each type
 * at first use, so make one and keep it.
 */
export class ObjectMapper extends MapperConfiguration {
  private current: Defaults | undefined;

  /** A mapper for JSON, or for another format. */
  constructor(format?: DataFormat) {
    super();
    if (format) this.change({ format });
  }

  /** Applies a module, given as an instance or a class, unless it has been applied already. */
  registerModule(module: Module | (new () => Module)): this {
    const { modules } = this.settings;
    if (modules.includes(module)) return this;
    const instance = handlerOf<Module>(module, 'setupModule');
    this.change({ modules: [...modules, module] });
    instance.setupModule(this);
    return this;
  }

  /** A mapper with the same configuration, which can be changed without affecting this one. */
  copy(): this {
    return Object.assign(Object.create(Object.getPrototypeOf(this) as object) as this, this);
  }

  /** Reads a whole document. Given a parser, reads the value that it is on or before, and no more. */
  readValue<K extends TypeToken>(input: Input | JsonParser, type: K): Infer<K> {
    return this.readerFor(type).readValue(input);
  }

  writeValueAsString(value: unknown): string {
    return this.defaults().writer.writeValueAsString(value);
  }

  /** Writes UTF-8. */
  writeValueAsBytes(value: unknown): Bytes {
    return this.defaults().writer.writeValueAsBytes(value);
  }

  /** Reads a stream, a `Response` or a `Blob` that holds one document. For many values, see `ObjectReader.readValuesAsync`. */
  readValueAsync<K extends TypeToken>(source: Source, type: K, options?: AsyncOptions): Promise<Infer<K>> {
    return this.readerFor(type).readValueAsync(source, options);
  }

  /** Writes one document to a sink as UTF-8, and ends the sink. For many values, see `ObjectWriter.writeValuesAsync`. */
  writeValueAsync(sink: Sink, value: unknown, options?: WriteOptions): Promise<void> {
    return this.defaults().writer.writeValueAsync(sink, value, options);
  }

  /** Writes one value through a generator, wherever that is in its document. */
  writeValue(generator: JsonGenerator, value: unknown): void {
    this.defaults().writer.writeValue(generator, value);
  }

  /** Gives what writing the value and reading that as `type` would, with no text in between. The value is not changed. */
  convertValue<K extends TypeToken>(value: unknown, type: K): Infer<K> {
    const isToPlain = resolveType(type) === UNKNOWN && !this.settings.defaultTyping;
    return isToPlain
      ? (this.defaults().writer.valueToPlain(value) as Infer<K>)
      : this.readerFor(type).convertValue(value);
  }

  /** Sets on `target` the properties that `overrides` has, as reading them would, and returns it. */
  updateValue<T>(target: T, overrides: unknown): T {
    return this.readerForUpdating(target).convertValue(overrides);
  }

  /** Reads a document and gives every error in place of throwing the first. Anything but text or bytes goes to `validateValue`. */
  validate<K extends TypeToken>(input: unknown, type: K, options?: ValidationOptions): ValidationResult<Infer<K>> {
    return this.readerFor(type).validate(input, options);
  }

  /** Like `validate`, for a value that is already parsed. A string is taken as a string, not as JSON. */
  validateValue<K extends TypeToken>(value: unknown, type: K, options?: ValidationOptions): ValidationResult<Infer<K>> {
    return this.readerFor(type).validateValue(value, options);
  }

  /** Reads a tree, which keeps the order of members and the spelling of numbers. */
  readTree(input: Input | JsonParser): JsonNode {
    return this.defaults().reader.readTree(input);
  }

  /** Gives the tree of the written value, with no text in between. */
  valueToTree(value: unknown): JsonNode {
    return this.defaults().writer.valueToTree(value);
  }

  /** Reads a tree as a type. */
  treeToValue<K extends TypeToken>(node: JsonNode, type: K): Infer<K> {
    return this.readerFor(type).readValue(node);
  }

  createObjectNode(): ObjectNode {
    return new ObjectNode();
  }

  createArrayNode(): ArrayNode {
    return new ArrayNode();
  }

  /** A parser over a whole input, before its first token, with the mapper's features and limits. */
  createParser(input: Input): JsonParser {
    return parserOf(input, this.defaults().reader.config);
  }

  /** A parser for JSON that is fed in chunks, with the mapper's features and limits. Unicode needs no `encoding`. */
  createNonBlockingParser(encoding?: string): NonBlockingParser {
    if (this.settings.format !== JSON_FORMAT) throw new InvalidDefinitionError('Only JSON has a non-blocking parser');
    return new WindowParser(this.defaults().profile.options, encoding);
  }

  /** A generator with the mapper's features and limits. Get its output with `takeText` or `takeBytes`, as often as you like. */
  createGenerator(): DocumentGenerator {
    return this.settings.format.createGenerator(this.defaults().profile.options);
  }

  /** A reader of `Types.unknown`, with these features on. */
  reader(...features: ReadFeature[]): ObjectReader {
    const { reader } = this.defaults();
    return features.length > 0 ? reader.with(...features) : reader;
  }

  readerFor<K extends TypeToken>(type: K): ObjectReader<Infer<K>> {
    const { reader, readers } = this.defaults();
    let known = readers.get(type);
    if (!known) {
      known = reader.forType(type);
      // `[T]` is made anew for each call.
      if (!Array.isArray(type)) readers.set(type, known);
    }
    return known as ObjectReader<Infer<K>>;
  }

  /** A reader that reads into this value, and returns it. */
  readerForUpdating<T>(value: T): ObjectReader<T> {
    return this.defaults().reader.withValueToUpdate(value);
  }

  readerWithView(view: Class): ObjectReader {
    return this.defaults().reader.withView(view);
  }

  /** A writer with these features on. */
  writer(...features: WriteFeature[]): ObjectWriter {
    const { writer } = this.defaults();
    return features.length > 0 ? writer.with(...features) : writer;
  }

  /** A writer that writes values as this type: a plain object by a declared class's rules, with only its properties. */
  writerFor(type: TypeToken): ObjectWriter {
    return this.defaults().writer.forType(type);
  }

  writerWithView(view: Class): ObjectWriter {
    return this.defaults().writer.withView(view);
  }

  writerWithDefaultPrettyPrinter(): ObjectWriter {
    return this.defaults().writer.withDefaultPrettyPrinter();
  }

  private defaults(): Defaults {
    if (this.current?.profile.settings !== this.settings) {
      const profile = Profile.of(this.settings);
      this.current = {
        profile,
        reader: new ObjectReader(readConfigOf(profile), undefined),
        writer: new ObjectWriter(writeConfigOf(profile)),
        readers: new WeakMap(),
      };
    }
    return this.current;
  }
}

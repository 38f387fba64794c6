import type { Class, Infer, TypeToken } from '../../../annotations/types.js';
import type { Feature, ReadFeature } from '../config/features.js';
import { InvalidDefinitionError } from '../errors/index.js';
import { resolveType } from '../introspect/resolve-token.js';
import { classType, type ResolvedType, typeOfInstance, typeOfKind, UNKNOWN } from '../introspect/resolved-type.js';
import { JsonParser } from '../stream/json-parser.js';
import { WindowParser } from '../stream/read/window-parser.js';
import { JsonNode } from '../tree/json-node.js';
import { parsePointer } from '../tree/json-pointer.js';
import { isBytes, isMap, isSet, kindOf } from '../values/kinds.js';
import type { Input } from './format.js';
import {
  bindMissing,
  bindRoot,
  bindValue,
  parserOf,
  parserOfValue,
  type ReadConfig,
  readDocument,
} from './read-root.js';
import { type Keyed, toMap, withEntry } from './settings.js';
import type { AsyncOptions, ReadValuesOptions } from './streams/options.js';
import { readAll, readAsync } from './streams/read.js';
import type { Source } from './streams/source.js';
import { gatherErrors, type ValidationOptions, type ValidationResult } from './validation.js';

/** The type that updates a value, where the reader has been given none. */
function typeOfTarget(target: unknown): ResolvedType {
  if (isSet(target)) return typeOfKind('set', [UNKNOWN]);
  if (isMap(target)) return typeOfKind('map', [UNKNOWN, UNKNOWN]);
  return (kindOf(target) !== 'array' && typeOfInstance(target)) || UNKNOWN;
}

/** Binding cannot wait, and would take the end of a chunk for the end of the value. */
function refuseNonBlocking(input: unknown): void {
  if (!(input instanceof WindowParser)) return;
  throw new InvalidDefinitionError('A non-blocking parser gives only tokens', {
    remedy: 'Use readValueAsync or readValuesAsync.',
  });
}

/**
 * Reads values of type `T`. It is immutable, keeps the configuration that its mapper had when it was made, and shares
 * the mapper's caches, so one can be made for each request.
 */
export class ObjectReader<T = unknown> {
  private checkingConfig: ReadConfig | undefined = undefined;

  /** @internal */
  constructor(
    /** @internal */
    readonly config: ReadConfig,
    private readonly declared: ResolvedType | undefined,
  ) {}

  /** @internal */
  get type(): ResolvedType {
    return this.declared ?? typeOfTarget(this.config.valueToUpdate);
  }

  /** A reader with these features on. */
  with(...features: ReadFeature[]): ObjectReader<T> {
    return this.changed({ profile: this.config.profile.with(features, true) });
  }

  /** A reader with these features off. */
  without(...features: ReadFeature[]): ObjectReader<T> {
    return this.changed({ profile: this.config.profile.with(features, false) });
  }

  isEnabled(feature: Feature): boolean {
    return this.config.profile.features[feature];
  }

  /** A reader for another type. */
  forType<K extends TypeToken>(type: K): ObjectReader<Infer<K>> {
    return new ObjectReader(this.config, resolveType(type));
  }

  /** A reader that sets only the properties in this view, or with `undefined` all of them. */
  withView(view: Class | undefined): ObjectReader<T> {
    return this.changed({ profile: this.config.profile.withView(view) });
  }

  /** A reader that reads into this value, and returns it. A read that fails may have changed part of it. */
  withValueToUpdate<V extends T>(value: V): ObjectReader<V> {
    if (typeof value !== 'object' || value === null)
      throw new InvalidDefinitionError(`There is nothing to update in ${String(value)}`);
    return new ObjectReader({ ...this.config, valueToUpdate: value }, this.declared);
  }

  /** A reader whose handlers can get this value from their context. */
  withAttribute(key: unknown, value: unknown): ObjectReader<T> {
    return this.changed({ attributes: withEntry(this.config.attributes, key, value) });
  }

  /** A reader that expects the value inside an object with this one property. An empty name expects no wrapper. */
  withRootName(name: string): ObjectReader<T> {
    return this.changed({ rootName: name });
  }

  /** A reader with these values for `@JacksonInject`, in place of the mapper's. */
  withInjectableValues(values: Keyed<unknown, unknown>): ObjectReader<T> {
    return this.changed({ injectables: toMap(values) });
  }

  /** A reader that decodes bytes in this encoding, such as `windows-1252`, in place of detecting a Unicode one. */
  withEncoding(encoding: string): ObjectReader<T> {
    return this.changed({ encoding });
  }

  /** A reader for the value at a JSON Pointer, which must be there. The rest of the document is checked and skipped. */
  at(pointer: string): ObjectReader<T> {
    return this.changed({ pointer: parsePointer(pointer) });
  }

  /** Reads a whole document or tree. Given a parser, reads the value that it is on or before, and no more. */
  readValue(input: Input | JsonNode | JsonParser): T {
    return this.read(input, this.type) as T;
  }

  /** Reads a source that holds one document. With `at`, only the value at the pointer is held in memory. */
  async readValueAsync(source: Source, { signal, onProgress }: AsyncOptions = {}): Promise<T> {
    let result: unknown;
    for await (result of readAsync(source, this.type, this.config, { signal, onProgress }, 'one'));
    return result as T;
  }

  /**
   * Yields root values one after another, as in NDJSON. An array at the root, or at the `at` pointer, is opened and its
   * elements are yielded, unless the type is itself read from an array. An error's path has its record's index.
   */
  readValues(input: Input | JsonParser, options?: ReadValuesOptions): Generator<T, void, undefined> {
    refuseNonBlocking(input);
    return readAll(input, this.type, this.config, options) as Generator<T, void, undefined>;
  }

  /**
   * Like `readValues`, for a source of any size. It is read only as fast as the values are taken, and is released when
   * the loop ends, however early.
   */
  readValuesAsync(source: Source, options: AsyncOptions & ReadValuesOptions = {}): AsyncGenerator<T, void, undefined> {
    return readAsync(source, this.type, this.config, options, 'all') as AsyncGenerator<T, void, undefined>;
  }

  /** Reads as a tree, whatever the reader's type. */
  readTree(input: Input | JsonParser): JsonNode {
    return this.read(input, classType(JsonNode)) as JsonNode;
  }

  /** Reads plain values, or instances as they would be written, with no text in between. The input is not changed. */
  convertValue(value: unknown): T {
    return readDocument(parserOfValue(value, this.config), this.type, this.config, undefined, bindValue) as T;
  }

  /** Reads a document and gives every error in place of throwing the first. Anything but text or bytes goes to `validateValue`. */
  validate(input: unknown, options?: ValidationOptions): ValidationResult<T> {
    if (typeof input !== 'string' && !isBytes(input)) return this.validateValue(input, options);
    const config = this.checking();
    return gatherErrors(
      (collector) => readDocument(parserOf(input as Input, config), this.type, config, collector),
      options,
    );
  }

  /** Like `validate`, for a value that is already parsed. A string is taken as a string, not as JSON. */
  validateValue(value: unknown, options?: ValidationOptions): ValidationResult<T> {
    const config = this.checking();
    const parser = value instanceof JsonNode ? value.traverse(config.profile.options) : parserOfValue(value, config);
    return gatherErrors(
      (collector) => readDocument(parser, this.type, config, collector, value === undefined ? bindMissing : bindValue),
      options,
    );
  }

  private read(input: Input | JsonNode | JsonParser, type: ResolvedType): unknown {
    const { config } = this;
    if (typeof input === 'string') return readDocument(parserOf(input, config), type, config);
    if (input instanceof JsonNode)
      return readDocument(input.traverse(config.profile.options), type, config, undefined, bindValue);
    if (!(input instanceof JsonParser)) return readDocument(parserOf(input, config), type, config);
    refuseNonBlocking(input);
    if (input.currentToken === undefined || input.currentToken === 'FIELD_NAME') input.firstToken();
    const value = bindRoot(input, type, config);
    // As in Jackson, the token is used up, so that the next call reads the next value.
    input.currentToken = undefined;
    return value;
  }

  /** Validation promises a checked value, so every member must have a known type. */
  private checking(): ReadConfig {
    return (this.checkingConfig ??= { ...this.config, profile: this.config.profile.checking });
  }

  private changed(change: Partial<ReadConfig>): ObjectReader<T> {
    return new ObjectReader({ ...this.config, ...change }, this.declared);
  }
}

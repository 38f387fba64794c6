import { DeserializationContext, type ErrorCollector, type ReadEnvironment } from '../deser/context.js';
import { Pending } from '../deser/pending.js';
import {
  asJsonError,
  InvalidDefinitionError,
  InvalidNullError,
  type JsonError,
  MismatchedInputError,
  quote,
} from '../errors/index.js';
import { declaresNull, describeType, type ResolvedType } from '../introspect/resolved-type.js';
import type { JsonParser } from '../stream/json-parser.js';
import { ExactValueGenerator } from '../stream/values/value-generator.js';
import { type Simplify, ValueParser } from '../stream/values/value-parser.js';
import { isBytes, typeNameOf } from '../values/kinds.js';
import type { Input } from './format.js';
import type { Profile } from './profile.js';
import { wrapperNameOf } from './root-name.js';
import { encodingOf } from './streams/format-encoding.js';
import { writeConfigOf, writePlain } from './write-root.js';

/** All that a reader has been told. */
export interface ReadConfig extends ReadEnvironment {
  readonly profile: Profile;
  readonly valueToUpdate: unknown;
  readonly rootName: string | undefined;
  /** The steps of the `at` pointer. */
  readonly pointer: readonly string[];
  readonly encoding: string | undefined;
}

export function readConfigOf(profile: Profile): ReadConfig {
  const { attributes, injectables } = profile.settings;
  return {
    profile,
    valueToUpdate: undefined,
    rootName: undefined,
    pointer: [],
    encoding: undefined,
    attributes,
    injectables,
  };
}

/** A parser for a whole document in the mapper's format. */
export function parserOf(input: Input, { profile, encoding }: ReadConfig): JsonParser {
  if (typeof input !== 'string' && !isBytes(input)) {
    throw new InvalidDefinitionError(`Expected a string or a Uint8Array to read but got ${typeNameOf(input)}`, {
      remedy: 'Use convertValue for a value that is already parsed, and readValueAsync for a stream.',
    });
  }
  const { format } = profile.settings;
  return format.createParser(input, profile.options, encoding ?? encodingOf(input, format));
}

/** What writes the instances in a value that is being read. */
export function plainWriterOf({ profile, attributes }: ReadConfig): Simplify {
  return (instance) =>
    writePlain(instance, { ...writeConfigOf(profile), attributes }, new ExactValueGenerator(profile.options));
}

/** A parser for values that are already in memory. */
export function parserOfValue(value: unknown, config: ReadConfig): JsonParser {
  return new ValueParser(value, config.profile.options, plainWriterOf(config));
}

/** Moves from the first token of a value to the first token of the value that a pointer's steps lead to. */
export function moveTo(parser: JsonParser, steps: readonly string[]): void {
  for (const step of steps) {
    const { depth, currentToken } = parser;
    const isObject = currentToken === 'START_OBJECT';
    let isFound = false;
    for (
      let index = 0;
      !isFound && (isObject || currentToken === 'START_ARRAY') && parser.nextToken() && parser.depth >= depth;
      index++
    ) {
      isFound = step === (isObject ? parser.currentName() : String(index));
      if (isObject) parser.nextToken();
      if (!isFound) parser.skipChildren();
    }
    if (!isFound)
      throw new MismatchedInputError(`The pointer needs ${quote(step)}, which is missing`, {
        ...parser.position(),
        code: 'missing_property',
      });
  }
}

/** Reads the value whose first token the parser is on, and leaves it on the last. */
export function bindValue(
  parser: JsonParser,
  type: ResolvedType,
  config: ReadConfig,
  collector?: ErrorCollector,
): unknown {
  const lookup = config.profile.deserializers;
  const reader = lookup.rootReader(type);
  const context = new DeserializationContext(parser, lookup, config);
  context.collector = collector;
  try {
    const value = reader.read(parser, context, config.valueToUpdate);
    context.objectIds?.finish();
    if (type.kind === 'unknown' && config.valueToUpdate && value !== config.valueToUpdate && value !== null) {
      context.reportInputMismatch('The input is not of the same kind as the value to update');
    }
    return (value instanceof Pending ? value.value : value) ?? config.valueToUpdate ?? null;
  } catch (thrown) {
    throw context.located(thrown);
  }
}

/** Like `bindValue`, for `undefined` in place of a root value. That is no null: it is what a server has for a missing body. */
export const bindMissing: typeof bindValue = (parser, type, config, collector) => {
  const { deserializer } = config.profile.deserializers.rootReader(type);
  if (declaresNull(type) || deserializer.getNullValue) return bindValue(parser, type, config, collector);
  throw new InvalidNullError(`Expected ${describeType(type)} but found no value`, { path: [] });
};

/** Like `bindValue`, for a document's root value, which may stand in a wrapper object. */
export function bindRoot(
  parser: JsonParser,
  type: ResolvedType,
  config: ReadConfig,
  collector?: ErrorCollector,
): unknown {
  const { rootName, profile } = config;
  if (rootName === undefined ? !profile.features.UNWRAP_ROOT_VALUE : !rootName || parser.namesRoot)
    return bindValue(parser, type, config, collector);
  const name = wrapperNameOf(type, rootName, profile.models);
  const refuse = (): JsonError =>
    new MismatchedInputError(`Expected an object with just the property ${quote(name)}`, parser.position());
  if (parser.currentToken !== 'START_OBJECT' || parser.nextToken() !== 'FIELD_NAME' || parser.currentName() !== name)
    throw refuse();
  parser.nextToken();
  const value = bindValue(parser, type, config, collector);
  if (parser.nextToken() !== 'END_OBJECT') throw refuse();
  return value;
}

/** Reads a whole document from a parser that is before its first token, and releases the parser. */
export function readDocument(
  parser: JsonParser,
  type: ResolvedType,
  config: ReadConfig,
  collector?: ErrorCollector,
  bind = bindRoot,
): unknown {
  try {
    parser.firstToken();
    if (config.pointer.length > 0) moveTo(parser, config.pointer);
    const value = bind(parser, type, config, collector);
    parser.skipToDepth(0);
    if (config.profile.features.FAIL_ON_TRAILING_TOKENS) parser.expectEnd();
    return value;
  } catch (thrown) {
    throw asJsonError(thrown);
  } finally {
    parser.release();
  }
}

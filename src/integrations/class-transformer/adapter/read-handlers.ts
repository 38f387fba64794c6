import type { ClassTransformOptions } from 'class-transformer';
import { type Class, Types, type TypeToken } from '../../../../annotations/types.js';
import type { DeserializationContext } from '../../../core/deser/context.js';
import type { JsonDeserializer } from '../../../core/deser/deserializer.js';
import { type JsonError, type Position, quote, UnrecognizedPropertyError } from '../../../core/errors/index.js';
import { classType, isModelClass, UNDECLARED } from '../../../core/introspect/resolved-type.js';
import type { BeanProperty } from '../../../core/introspect/site.js';
import type { JsonParser } from '../../../core/stream/json-parser.js';
import { isPlainObject } from '../../../core/values/plain-objects.js';
import { ValueParser } from '../../../core/stream/values/value-parser.js';
import { BuiltIn } from './built-in.js';
import type { Properties } from '../drop-in/fill.js';
import { optionsIn, ownerIn, withOwner } from './handler-state.js';
import { collect, isShapeOnly } from '../rules/kinds.js';
import { type Discriminator, subtypeNamedBy, type Transformer, type TypeRule } from '../rules/rules.js';
import { NodeBuffer } from '../rules/scalars.js';
import { readSource } from '../drop-in/source-parser.js';

/** A member whose reading cannot be put as a type. */
export interface OpenMember {
  readonly name: string;
  readonly typeRule: TypeRule | undefined;
  /** The class that the compiler recorded, where nothing states a type. */
  readonly recorded: Class | undefined;
  readonly transformer: Transformer | undefined;
  /** Whether its transformer also runs when the input lacks it. */
  readonly isExposed: boolean;
}

/** Reads a class as usual, having first read the same object as it stands, for its members' callbacks to look at. */
export function sourceKeepingDeserializer(type: Class, property?: BeanProperty): JsonDeserializer {
  const builtIn = new BuiltIn(type, property);
  const read = (parser: JsonParser, context: DeserializationContext, target?: unknown): unknown => {
    const start = parser.bookmark();
    const source = readSource(parser, context);
    const inner = builtIn.deserializer(context);
    const bind = (again: JsonParser): unknown =>
      target && inner.update ? inner.update(again, context, target) : inner.deserialize(again, context);
    return withOwner(context, source, () => context.revisit(start, bind));
  };
  return {
    deserialize: (parser, context) => read(parser, context),
    update: read,
    createContextual: (at) => sourceKeepingDeserializer(type, at),
  };
}

/** `@Type(() => Buffer)` is common, and the mapper knows bytes only as a `Uint8Array`. */
export const BUFFERS: JsonDeserializer = {
  deserialize: (parser, context) => NodeBuffer!.from(context.readValue(parser, Uint8Array)),
};

/**
 * Reads `_x`, which is only presumed to stand behind an accessor `x`. Where types must be known, it is refused in the
 * input: as a fault of the model, it would make every class with a getter unreadable.
 */
export function presumedFieldDeserializer(name: string): JsonDeserializer {
  const admit = (context: DeserializationContext): null => {
    if (!context.isEnabled('REQUIRE_DECLARED_TYPES')) return null;
    throw context.error(UnrecognizedPropertyError, `The property ${quote(name)} is not known`);
  };
  return {
    deserialize: (parser, context) => admit(context) ?? context.readValue(parser, UNDECLARED),
    getNullValue: admit,
  };
}

/** Reads a value that was made from the input at `position`, and places its errors there. */
function readAgain(value: unknown, type: TypeToken, position: Position, context: DeserializationContext): unknown {
  const { path, location } = position;
  const gathered = context.collector?.errors ?? [];
  const known = gathered.length;
  const relocate = (error: JsonError): JsonError => error.placeAt({ path: [...path, ...error.path], location });
  try {
    return context.readValue(new ValueParser(value, context.parser.options, (instance) => instance), type);
  } catch (thrown) {
    const error = context.located(thrown);
    throw gathered.length === known ? relocate(error) : error;
  } finally {
    gathered.slice(known).forEach(relocate);
  }
}

/** Reads an object as the subtype that its tag names. The tag is no property of that class, so it is taken out first. */
function readSubtype(
  parser: JsonParser,
  context: DeserializationContext,
  base: TypeToken,
  discriminator: Discriminator,
): unknown {
  const position = parser.position();
  const { property, isKept } = discriminator;
  const { [property]: tag, ...rest } = context.readValue(parser, Types.unknown) as Properties;
  const value = readAgain(rest, subtypeNamedBy({ [property]: tag }, discriminator) ?? base, position, context);
  return isKept && tag !== undefined ? Object.assign(value as object, { [property]: tag }) : value;
}

/** Whether what a `@Transform` gave has yet to become the scalar that is declared. An instance is taken to be meant. */
function needsConversion(value: unknown, type: Class): boolean {
  if (value === null || value === undefined || isModelClass(classType(type))) return false;
  return typeof value === 'object' ? Array.isArray(value) || isPlainObject(value) : !(Object(value) instanceof type);
}

/** `@Type` names a class and leaves it to the data whether there is one of it or an array, at any depth. */
function readTyped(parser: JsonParser, context: DeserializationContext, name: string, rule: TypeRule): unknown {
  const named = rule.classOf({ newObject: undefined, object: ownerIn(context), property: name });
  const type = !named || isShapeOnly(named) ? Types.unknown : named;
  const readOne = (): unknown => {
    if (parser.currentToken === 'START_OBJECT' && rule.discriminator)
      return readSubtype(parser, context, type, rule.discriminator);
    if (parser.currentToken !== 'START_ARRAY') return context.readValue(parser, type);
    const elements: unknown[] = [];
    while (parser.nextToken() !== 'END_ARRAY') elements.push(readOne());
    return elements;
  };
  if (rule.reflected !== Map || parser.currentToken !== 'START_OBJECT') {
    const value = readOne();
    return Array.isArray(value) ? collect(value, rule.reflected) : value;
  }
  const entries = new Map<unknown, unknown>();
  while (parser.nextToken() === 'FIELD_NAME') {
    const key = parser.currentName();
    parser.nextToken();
    entries.set(key, readOne());
  }
  return entries;
}

/**
 * Reads a member by its `@Type`, or else by its stated type, and then applies its `@Transform`. Where there is only the
 * compiler's record, the callback gets the input as it is, and that type holds for its result.
 */
export function memberDeserializer(member: OpenMember, options: ClassTransformOptions): JsonDeserializer {
  const { name, typeRule, recorded, transformer, isExposed } = member;
  const finish = (value: unknown, context: DeserializationContext): unknown => {
    if (!transformer) return value;
    const result = transformer(value, ownerIn(context), optionsIn(context, options));
    return recorded && needsConversion(result, recorded)
      ? readAgain(result, recorded, context.parser.position(), context)
      : result;
  };
  const reading = (declared: TypeToken): JsonDeserializer => ({
    deserialize: (parser, context) =>
      finish(typeRule ? readTyped(parser, context, name, typeRule) : context.readValue(parser, declared), context),
    getNullValue: (context) => finish(null, context),
    getAbsentValue:
      transformer && isExposed
        ? (context): unknown =>
            optionsIn(context, options).exposeDefaultValues ? undefined : finish(undefined, context)
        : undefined,
    createContextual: (_property, type) => reading(recorded && !transformer ? recorded : type),
  });
  return reading(Types.unknown);
}

import type { ClassTransformOptions } from 'class-transformer';
import { type Class, Types, type TypeToken } from '../../../../annotations/types.js';
import type { DeserializationContext } from '../../../core/deser/context.js';
import type { JsonDeserializer } from '../../../core/deser/deserializer.js';
import { quote, UnrecognizedPropertyError } from '../../../core/errors/index.js';
import { classType, isModelClass, UNDECLARED } from '../../../core/introspect/resolved-type.js';
import type { JsonParser } from '../../../core/stream/json-parser.js';
import { isPlainObject } from '../../../core/values/kinds.js';
import { collect } from '../rules/kinds.js';
import { declaredBy, transformRead, UNTYPED } from '../rules/member.js';
import type { Transformer, TypeRule } from '../rules/rules.js';
import { NodeBuffer } from '../rules/scalars.js';
import { optionsIn, ownerIn, sourceAt, withOwner } from './handler-state.js';
import { readAgain, TypedReader } from './typed-values.js';
import { wrappingDeserializer } from './wrapping.js';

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

/** Reads with `inner`, having first read the same object as it stands, for its members' callbacks to look at. */
export function keepingSource(inner: JsonDeserializer): JsonDeserializer {
  const read = (parser: JsonParser, context: DeserializationContext, target?: unknown): unknown => {
    const start = parser.bookmark();
    const source = sourceAt(parser, context);
    const bind = (again: JsonParser): unknown =>
      target && inner.update ? inner.update(again, context, target) : inner.deserialize(again, context);
    return withOwner(context, source, () => context.revisit(start, bind));
  };
  return { deserialize: (parser, context) => read(parser, context), update: read };
}

/** The deserializer for a class whose callbacks look at the input. */
export const SOURCE_KEEPING = wrappingDeserializer(keepingSource);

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

/** Whether what a `@Transform` gave has yet to become the scalar that is declared. An instance is taken to be meant. */
function needsConversion(value: unknown, type: Class): boolean {
  if (value === null || value === undefined || isModelClass(classType(type))) return false;
  return typeof value === 'object' ? Array.isArray(value) || isPlainObject(value) : !(Object(value) instanceof type);
}

/** What a `@Transform` made of input that did not fit `@Type`, as that type. An instance is taken to be meant. */
function asDeclared(value: unknown, type: Class, context: DeserializationContext): unknown {
  if (Array.isArray(value)) return value.map((element) => asDeclared(element, type, context));
  if (value instanceof Set) return new Set(asDeclared([...value], type, context) as unknown[]);
  if (value instanceof Map) return new Map([...value].map(([key, it]) => [key, asDeclared(it, type, context)]));
  const isFinished = value === undefined || (typeof value === 'object' && !isPlainObject(value));
  return isFinished ? value : readAgain(value, type, context.parser.position(), context);
}

/**
 * Reads a member by its `@Type`, or else by its stated type, and then applies its `@Transform`. Where there is only the
 * compiler's record, the callback gets the input as it is, and that type holds for its result.
 */
export function memberDeserializer(member: OpenMember, options: ClassTransformOptions): JsonDeserializer {
  const { name, typeRule, recorded, transformer, isExposed } = member;
  const finish = (value: unknown, context: DeserializationContext, declared = UNTYPED): unknown => {
    if (!transformer) return value;
    const result = transformRead(transformer, value, declared, ownerIn(context), optionsIn(context, options));
    return recorded && needsConversion(result, recorded)
      ? readAgain(result, recorded, context.parser.position(), context)
      : result;
  };
  const readTyped = (parser: JsonParser, context: DeserializationContext, rule: TypeRule): unknown => {
    const declared = declaredBy(rule, { newObject: undefined, object: ownerIn(context), property: name });
    const reader = new TypedReader(parser, context, !!transformer);
    const typed = reader.read(declared);
    const result = finish(Array.isArray(typed) ? collect(typed, rule.reflected) : typed, context, declared);
    return reader.hasUntyped ? asDeclared(result, declared.type!, context) : result;
  };
  const reading = (stated: TypeToken): JsonDeserializer => ({
    deserialize: (parser, context) =>
      typeRule ? readTyped(parser, context, typeRule) : finish(context.readValue(parser, stated), context),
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

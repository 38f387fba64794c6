import type { Class } from '../../../annotations/types.js';
import { JsonMappingError } from '../errors/index.js';
import type { ClassModels } from '../introspect/classes/class-models.js';
import {
  classType,
  contentOf,
  isContainer,
  isModelClass,
  isSequence,
  nonNull,
  type ResolvedType,
  typeOfKind,
  UNKNOWN,
} from '../introspect/resolved-type.js';
import { isPlainObject, tagOf } from '../values/plain-objects.js';

const BY_TAG: Partial<Record<string, Class>> = { String, Number, Boolean, BigInt, Date, URL, Uint8Array };

/** Objects whose content is not in their properties, so that they would be written as `{}`. */
const OPAQUE = /^(Promise|Weak\w+|\w*ArrayBuffer|DataView|RegExp|Symbol|\w*Function|\w*Generator|.+ Iterator)$/;

/** A declared container's content; or a declared class, which then keeps hiding its secrets inside a stray container. */
const contentFor = (declared: ResolvedType): ResolvedType =>
  isContainer(declared) ? contentOf(declared) : isModelClass(declared) ? declared : UNKNOWN;

/** The type by whose rules a value is written. It depends only on the value's prototype, or `typeof` if it has none. */
export function actualTypeOf(value: unknown, declared: ResolvedType, models: ClassModels): ResolvedType {
  const tag = tagOf(value);
  if (typeof value !== 'object' && BY_TAG[tag]) {
    return declared.values || (declared.kind === 'int' && tag === 'Number') ? declared : classType(BY_TAG[tag]);
  }
  if (OPAQUE.test(tag) && models.isBare(value as object)) {
    const remedy = tag === 'Promise' ? 'Await it first.' : 'Ignore it, or register a serializer for it.';
    throw new JsonMappingError(`A ${tag} cannot be written as JSON`, { code: 'unwritable', remedy });
  }
  if (isPlainObject(value)) {
    const wanted = isSequence(declared) ? nonNull(contentOf(declared)) : declared;
    if (isModelClass(wanted) || wanted.kind === 'record') return wanted;
    return typeOfKind('record', [wanted.kind === 'map' ? contentOf(wanted) : UNKNOWN]);
  }
  const raw = (Object.getPrototypeOf(value) as object).constructor;
  if (models.isBare(value as object)) {
    if (Array.isArray(value) || (ArrayBuffer.isView(value) && tag !== 'Uint8Array')) {
      return declared.kind === 'tuple' ? declared : typeOfKind('array', [contentFor(declared)]);
    }
    if (tag === 'Set') return typeOfKind('set', [contentFor(declared)]);
    if (tag === 'Map')
      return typeOfKind('map', [declared.kind === 'map' ? declared.args[0] : UNKNOWN, contentFor(declared)]);
    if (BY_TAG[tag]) return classType(BY_TAG[tag]);
  }
  if (!isModelClass(declared)) return classType(raw);
  if (value instanceof declared.raw) return classType(raw, declared.args);
  // An instance of an unrelated class that has no rules of its own stands in for the declared one, as a plain object does.
  const { usesToJSON } = models.of(classType(raw));
  return models.isBare(value as object) && !usesToJSON ? declared : classType(raw);
}

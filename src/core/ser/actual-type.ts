import { JsonMappingError } from '../errors/index.js';
import { builtInBaseOf } from '../introspect/classes/builtin-subclass.js';
import type { ClassModel } from '../introspect/classes/class-model.js';
import type { ClassModels } from '../introspect/classes/class-models.js';
import {
  classType,
  contentOf,
  innerOf,
  isContainer,
  isModelClass,
  type ResolvedType,
  scalarType,
  typeOfKind,
  UNKNOWN,
} from '../introspect/resolved-type.js';
import { typesWithin } from '../introspect/type-queries.js';
import { globalClassOf, kindOf, typeNameOf, type ValueKind } from '../values/kinds.js';
import { isThenable } from '../values/to-json.js';

/** The error for a value whose content no property shows. */
export function unwritable(value: unknown): JsonMappingError {
  const isAwaitable = typeof value === 'object' && isThenable(value!);
  const subject = isAwaitable ? 'Promise' : typeNameOf(value);
  const remedy = isAwaitable ? 'Await it first.' : 'Ignore it, or register a serializer for it.';
  return new JsonMappingError(`${/^[AEIO]/.test(subject) ? 'An' : 'A'} ${subject} cannot be written as JSON`, {
    code: 'unwritable',
    remedy,
  });
}

/** What is declared for the values in a container. A declared class goes on hiding inside a container that strays in. */
function contentFor(declared: ResolvedType, models: ClassModels): ResolvedType {
  if (isContainer(declared)) return contentOf(declared);
  if (!isModelClass(declared)) return UNKNOWN;
  return builtInBaseOf(models.of(declared), []) ? (declared.args.at(-1) ?? UNKNOWN) : declared;
}

/** The type by which an object is written where `declared` is, if the object has no rules of its own. */
export function objectTypeFor(declared: ResolvedType, models: ClassModels): ResolvedType {
  if (declared.kind === 'array' || declared.kind === 'set') {
    const element = typesWithin(declared).find((it) => it.kind !== 'array' && it.kind !== 'set' && !innerOf(it));
    return objectTypeFor(element ?? UNKNOWN, models);
  }
  if (declared.kind === 'record' || declared.kind === 'union') return declared;
  const content = contentFor(declared, models);
  return isModelClass(content) && content === declared ? declared : typeOfKind('record', [content]);
}

/** The built-in type that an object of this kind is written as, if there is one. */
function builtInTypeFor(kind: ValueKind, declared: ResolvedType, models: ClassModels): ResolvedType | undefined {
  switch (kind) {
    case 'array':
    case 'typedArray':
      return declared.kind === 'tuple' ? declared : typeOfKind('array', [contentFor(declared, models)]);
    case 'set':
      return declared.kind === 'tuple' ? declared : typeOfKind('set', [contentFor(declared, models)]);
    case 'map':
      return typeOfKind('map', [declared.kind === 'map' ? declared.args[0] : UNKNOWN, contentFor(declared, models)]);
    default:
      return globalClassOf(kind) && scalarType(kind);
  }
}

/** An iterable with neither a field nor an annotation would be written as its getters, such as `size`. */
function hidesItsItems({ raw, members }: ClassModel): boolean {
  const { initialValues } = members;
  return Symbol.iterator in (raw.prototype as object) && !!initialValues && Object.keys(initialValues).length === 0;
}

/** The type by whose rules a value is written. It depends only on the value's prototype, or `typeof` if it has none. */
export function actualTypeOf(value: unknown, declared: ResolvedType, models: ClassModels): ResolvedType {
  const kind = kindOf(value);
  if (typeof value !== 'object') {
    if (!globalClassOf(kind)) throw unwritable(value);
    return declared.values || (declared.kind === 'int' && kind === 'number') ? declared : scalarType(kind);
  }
  if (kind === 'plain') return objectTypeFor(declared, models);
  const model = models.ofInstance(value);
  const builtIn = builtInTypeFor(kind, declared, models);
  if (builtIn && !model?.isAnnotated) return builtIn;
  if (!model) throw unwritable(value);
  if (builtIn && builtInBaseOf(model, [])) return classType(model.raw, builtIn.args);

  const hasOwnRules = model.isAnnotated || model.usesToJSON;
  if (!hasOwnRules && (kind !== 'instance' || hidesItsItems(model))) throw unwritable(value);
  if (isModelClass(declared) && value instanceof declared.raw) return classType(model.raw, declared.args);
  // An instance of an unrelated class stands in for the declared one, as a plain object does.
  return isModelClass(declared) && !hasOwnRules ? objectTypeFor(declared, models) : model.type;
}

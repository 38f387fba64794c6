import type { Inclusion } from '../introspect/site.js';
import { isDate, isPlainObject } from '../values/kinds.js';
import { callToJSON, hasToJSON } from '../values/to-json.js';
import type { SerializationContext } from './context.js';
import type { ValueWriter } from './value-writer.js';

/** Whether to leave out a value that is not `undefined`. */
export type Omits = (value: unknown, owner: unknown, context: SerializationContext) => boolean;

/** Generated code knows this one by identity. */
export const OMITS_NULL: Omits = (value) => value === null;

/** A default is finite, so this ends even where the value has a cycle. */
function equals(value: unknown, standard: unknown, depth = 0): boolean {
  if (value === standard) return true;
  if (typeof value !== 'object' || typeof standard !== 'object' || !value || !standard || depth > 16) return false;
  if (Object.getPrototypeOf(value) !== Object.getPrototypeOf(standard)) return false;
  const [a, b] = [contentsOf(value), contentsOf(standard)];
  return !!a && !!b && a.length === b.length && a.every((item, index) => equals(item, b[index], depth + 1));
}

/** What two objects of one class must agree in. An instance with no visible state may have private state, so it has none. */
function contentsOf(value: object): unknown[] | undefined {
  if (Symbol.iterator in value) return [...(value as Iterable<unknown>)];
  if (hasToJSON(value)) return [callToJSON(value, '')];
  const entries = Object.entries(value);
  return entries.length > 0 || isPlainObject(value) ? entries : undefined;
}

const isZero = (value: unknown): boolean =>
  value === 0 || value === 0n || value === false || (isDate(value) && value.getTime() === 0);

/** The test for an inclusion, or `undefined` where everything is written. */
export function omitsFor(inclusion: Inclusion | undefined, writer: ValueWriter): Omits | undefined {
  const isAbsent = (value: unknown): boolean => value === null || !!writer.serializerFor(value).isAbsent?.(value);
  const isEmpty: Omits = (value, _owner, context) =>
    isAbsent(value) || !!writer.serializerFor(value).isEmpty?.(value, context);
  switch (inclusion?.include) {
    case 'NON_NULL':
      return OMITS_NULL;
    case 'NON_ABSENT':
      return isAbsent;
    case 'NON_EMPTY':
      return isEmpty;
    case 'NON_DEFAULT': {
      const standard = inclusion.default;
      if (standard) return (value) => equals(value, standard.value ?? null);
      // Zero is the default only of a type that says it is a number.
      if (writer.type.kind === 'unknown') return isEmpty;
      return (value, owner, context) => isZero(value) || isEmpty(value, owner, context);
    }
    case 'CUSTOM':
      return (value, owner) => !!inclusion.filter?.excludes(value, owner);
    default:
      return undefined;
  }
}

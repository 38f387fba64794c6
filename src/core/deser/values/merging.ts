import {
  classType,
  isUntyped,
  type ResolvedType,
  typeOfInstance,
  underlyingOf,
} from '../../introspect/resolved-type.js';
import type { Site } from '../../introspect/site.js';
import { isMap } from '../../values/kinds.js';
import type { DeserializationContext } from '../context.js';

/** The value that a map or a plain object has for a key, if an update is to merge into it and not to replace it. */
export function mergeableEntryOf(
  target: object,
  key: unknown,
  declared: ResolvedType,
  site: Site,
  { lookup: { models } }: DeserializationContext,
): unknown {
  const value: unknown = isMap(target)
    ? target.get(key)
    : Object.hasOwn(target, key as string)
      ? Reflect.get(target, key as string)
      : undefined;
  if (typeof value !== 'object' || value === null) return value;
  const type = underlyingOf(declared);
  const own = isUntyped(type) ? (typeOfInstance(value) ?? classType(Map)) : type;
  return (models.overrideFor(type).isMergeable ?? models.mergesNested(own, site)) ? value : undefined;
}

import type { Class } from '../../annotations/types.js';
import { classType, isSubclass, type ResolvedType } from '../introspect/resolved-type.js';
import type { Site } from '../introspect/site.js';
import type { JsonShape } from '../stream/token.js';
import type { JsonDeserializer } from './deserializer.js';
import { instantiate } from './instantiate.js';
import type { DeserializerLookup } from './lookup.js';

type Constructor = new (...args: unknown[]) => unknown;

/** The built-in class that a class extends, if any. Without annotations, its instances are mapped as that. */
export const builtInBaseOf = (raw: Class): Class | undefined =>
  [Array, Set, Map, Date, Uint8Array].find((base) => isSubclass(raw, base));

/** Reads a class such as `Buffer` as the built-in class that it extends, and copies that into an instance. */
export function builtOnDeserializer(
  { raw, args }: ResolvedType,
  base: Class,
  site: Site,
  lookup: DeserializerLookup,
): JsonDeserializer & { shape: JsonShape } {
  let inner: JsonDeserializer;
  lookup.later(() => (inner = lookup.find(classType(base, args), site)));
  const { from } = raw as { from?: (value: unknown) => unknown };
  const create = (value: unknown): unknown => (from ? from.call(raw, value) : new (raw as Constructor)(value));
  const creator = { description: `The constructor of ${raw.name}`, create };
  return {
    shape: base === Map ? 'object' : base === Array || base === Set ? 'array' : 'string',
    deserialize: (parser, context) =>
      context.mapValue(
        inner.deserialize(parser, context),
        (value) => value && instantiate(creator, raw, [value], context),
      ),
  };
}

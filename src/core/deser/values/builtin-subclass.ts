import type { Class } from '../../../../annotations/types.js';
import { InvalidFormatError } from '../../errors/index.js';
import { isSequence, type ResolvedType } from '../../introspect/resolved-type.js';
import type { Site } from '../../introspect/site.js';
import type { JsonShape } from '../../stream/token.js';
import type { DeserializationContext } from '../context.js';
import type { JsonDeserializer } from '../deserializer.js';
import { instantiate } from '../instantiate.js';
import type { DeserializerLookup } from '../lookup.js';

type Constructor = new (...args: unknown[]) => unknown;

/** A typed array wraps or clamps what it cannot hold. Only a float may change, by rounding to its precision. */
function checkElements(
  copy: ArrayLike<unknown>,
  given: readonly unknown[],
  roundsFloats: boolean,
  raw: Class,
  context: DeserializationContext,
): unknown {
  const isKept = (element: unknown, index: number): boolean =>
    element === copy[index] ||
    (roundsFloats && element !== null && Number.isFinite(element) === Number.isFinite(copy[index]));
  const index = given.findIndex((element, at) => !isKept(element, at));
  if (index < 0) return copy;
  const problem = `${raw.name} cannot hold ${String(given[index])}`;
  return context.report(context.error(InvalidFormatError, problem, { code: 'out_of_range' }, index));
}

/** Reads a class such as `Buffer` as the built-in type that it extends, and copies that into an instance. */
export function builtInSubclassDeserializer(
  raw: Class,
  base: ResolvedType,
  site: Site,
  lookup: DeserializerLookup,
): JsonDeserializer & { shape: JsonShape } {
  let inner: JsonDeserializer;
  lookup.later(() => (inner = lookup.find(base, site)));
  const { from } = raw as { from?: (value: unknown) => unknown };
  const create = (value: unknown): unknown => (from ? from.call(raw, value) : new (raw as Constructor)(value));
  const creator = { description: `The constructor of ${raw.name}`, create };
  const finish = (value: unknown, context: DeserializationContext): unknown => {
    const copy = value && instantiate(creator, raw, [value], context);
    if (!ArrayBuffer.isView(copy) || !Array.isArray(value)) return copy;
    return checkElements(copy as Float64Array, value, base.args[0].raw === Number, raw, context);
  };
  return {
    shape: base.kind === 'map' ? 'object' : isSequence(base) ? 'array' : 'string',
    deserialize: (parser, context) =>
      context.mapValue(inner.deserialize(parser, context), (value) => finish(value, context)),
  };
}

import { plainToInstance } from '../class-transformer/functions.js';
import { ClassTransformerIntrospector } from '../class-transformer/introspector.js';
import type { AnnotationIntrospector, Class } from '../index.js';
import type { SerializeOptions } from './options.js';

export { hidingPrefixes } from '../class-transformer/prefixes.js';

/** The same introspectors with one for class-transformer among them, to whose own options these are added. */
export function withClassTransformer(
  introspectors: readonly AnnotationIntrospector[],
  options: SerializeOptions,
): readonly AnnotationIntrospector[] {
  const own = introspectors.find((it) => it instanceof ClassTransformerIntrospector);
  if (!own) return [...introspectors, new ClassTransformerIntrospector(options)];
  if (Object.keys(options).length === 0) return introspectors;
  const adjusted = new (own.constructor as typeof ClassTransformerIntrospector)({ ...own.options, ...options });
  return introspectors.map((it) => (it === own ? adjusted : it));
}

/** A result, or each of its elements, as an instance of `type`: what Nest's serializer makes of that option. */
export function asInstances(result: unknown, type: Class, options: SerializeOptions): unknown {
  const convert = (value: unknown): unknown =>
    value instanceof type ? value : plainToInstance(type as new () => unknown, value, options);
  return Array.isArray(result) ? result.map(convert) : convert(result);
}

import { plainToInstance } from '../../class-transformer/drop-in/functions.js';
import { ClassTransformerIntrospector } from '../../class-transformer/adapter/introspector.js';
import { TO_PLAIN } from '../../class-transformer/rules/rules.js';
import type { AnnotatedClass, AnnotationIntrospector, Class } from '../../../index.js';
import type { SerializeOptions } from '../options.js';

export { hidingPrefixes } from '../../class-transformer/adapter/prefixes.js';

/** An application without Nest's serializer may hide fields through `toJSON`, in classes that have `@Type` for reading. */
class ToJsonKeepingIntrospector extends ClassTransformerIntrospector {
  override hasAnnotations(annotated: AnnotatedClass): boolean {
    const rules = this.rulesOf(annotated.type);
    const hides = !rules.exposesAll || rules.decorated.some((member) => rules.hides(member, TO_PLAIN));
    return rules.isDecorated && (hides || !('toJSON' in (annotated.type.prototype as object)));
  }
}

/**
 * The same introspectors with one for class-transformer among them, to whose own options these are added. With options,
 * every class is written as Nest's serializer wrote it: without the getters that no decorator asks for.
 */
export function withClassTransformer(
  introspectors: readonly AnnotationIntrospector[],
  options: SerializeOptions | undefined,
): readonly AnnotationIntrospector[] {
  const own = introspectors.find((it) => it instanceof ClassTransformerIntrospector);
  if (!options) return own ? introspectors : [...introspectors, new ToJsonKeepingIntrospector()];
  const isUsers = own && !(own instanceof ToJsonKeepingIntrospector);
  const kind = (isUsers ? own.constructor : ClassTransformerIntrospector) as typeof ClassTransformerIntrospector;
  const adjusted = new kind({ ...own?.options, ...options });
  adjusted.governsAll = true;
  return own ? introspectors.map((it) => (it === own ? adjusted : it)) : [...introspectors, adjusted];
}

/** A result, or each of its elements, as an instance of `type`: what Nest's serializer makes of that option. */
export function asInstances(result: unknown, type: Class, options: SerializeOptions): unknown {
  const convert = (value: unknown): unknown =>
    value instanceof type ? value : plainToInstance(type as new () => unknown, value, options);
  return Array.isArray(result) ? result.map(convert) : convert(result);
}

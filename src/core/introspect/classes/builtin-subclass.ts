import type { Class } from '../../../../annotations/types.js';
import type { ClassModel } from './class-model.js';
import { classType, isSubclass, type ResolvedType, typeOfKind } from '../resolved-type.js';

const CONTAINERS: readonly Class[] = [Array, Set, Map];
const SCALARS: readonly Class[] = [Date, URL, Uint8Array];

function elementTypeOf(typedArray: Class): ResolvedType {
  const [zero] = new (typedArray as unknown as new (length: number) => Iterable<unknown>)(1);
  if (typeof zero === 'bigint') return classType(BigInt);
  const holdsFractions = (typedArray as unknown as typeof Float32Array).of(0.5)[0] === 0.5;
  return holdsFractions ? classType(Number) : typeOfKind('int');
}

/**
 * The built-in type that a class without annotations is mapped as, if it extends one, as `Buffer` does. A typed array
 * is an array of its elements. `args` are the type arguments of any other container.
 */
export function builtOnTypeOf(
  { raw, introspector, annotated, source }: ClassModel,
  args: readonly ResolvedType[],
): ResolvedType | undefined {
  if (source.lineage.length < 2 || introspector.hasAnnotations(annotated)) return undefined;
  const container = CONTAINERS.find((base) => isSubclass(raw, base));
  if (container) return classType(container, args);
  const scalar = SCALARS.find((base) => isSubclass(raw, base));
  if (scalar) return classType(scalar);
  const typedArray = source.lineage.find((level) => Object.hasOwn(level.prototype as object, 'BYTES_PER_ELEMENT'));
  return typedArray && typeOfKind('array', [elementTypeOf(typedArray)]);
}

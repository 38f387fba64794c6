import type { Class } from '../../../../annotations/types.js';
import { globalClassOf } from '../../values/kinds.js';
import { classType, type ResolvedType, typeOfKind } from '../resolved-type.js';
import { type Direction, inclusionOf, type Site, withContentHandlers, withIgnorals } from '../site.js';
import type { AnnotatedMember } from '../source/annotated.js';
import type { ClassModel } from './class-model.js';

function elementTypeOf(typedArray: Class): ResolvedType {
  const [zero] = new (typedArray as unknown as new (length: number) => Iterable<unknown>)(1);
  if (typeof zero === 'bigint') return classType(BigInt);
  const holdsFractions = (typedArray as unknown as typeof Float32Array).of(0.5)[0] === 0.5;
  return holdsFractions ? classType(Number) : typeOfKind('int');
}

/** The built-in type that the values of a class are, whatever its annotations say. */
function extendedTypeOf({ raw, kind }: ClassModel, args: readonly ResolvedType[]): ResolvedType | undefined {
  if (kind === 'typedArray') return typeOfKind('array', [elementTypeOf(raw)]);
  const base = globalClassOf(kind);
  return base && classType(base, args);
}

const asksForObject = (model: ClassModel): boolean =>
  (model.override.format?.shape ?? model.siteFor('write').format?.shape) === 'OBJECT';

const explicitMembersOf = ({ members }: ClassModel): AnnotatedMember[] =>
  members.properties.flatMap((it) => (it.isIgnored ? [] : it.members.filter(({ traits }) => traits.isExplicit)));

/** Whether a class's annotations say what stands for its instances, in place of their content. */
function describesItself(model: ClassModel): boolean {
  if (!model.isAnnotated) return false;
  const { value, anyGetter, creators } = model.members;
  return asksForObject(model) || !!value || !!anyGetter || creators.length > 0 || explicitMembersOf(model).length > 0;
}

/**
 * The built-in type that a class is mapped as because it extends one, as `Buffer` does. A typed array is an array of
 * its elements. `args` are the type arguments of any other container.
 */
export function builtInBaseOf(model: ClassModel, args: readonly ResolvedType[]): ResolvedType | undefined {
  const base = extendedTypeOf(model, args);
  return base && !describesItself(model) ? base : undefined;
}

/** The site at which such a class is mapped as its base: what the class says about its values applies to those. */
export function siteOfBase(model: ClassModel, site: Site, direction: Direction): Site {
  const own = model.siteFor(direction);
  const { introspector, annotated } = model;
  const inclusion = introspector.findPropertyInclusion(annotated);
  return {
    ...withIgnorals(site, own),
    filterId: site.filterId ?? own.filterId,
    format: site.format ?? own.format,
    handlers: withContentHandlers(site, own).handlers,
    contentInclusion: site.contentInclusion ?? (inclusion?.content && inclusionOf('content', inclusion)),
    sortsKeys: site.sortsKeys ?? introspector.findPropertyOrder(annotated)?.alphabetic,
  };
}

/** The problem of a class that extends a built-in one, and is written by fields that cannot hold its content. */
export function lostContentOf(model: ClassModel): string[] {
  const base = extendedTypeOf(model, []);
  if (!base || asksForObject(model) || model.members.anyGetter) return [];
  if (explicitMembersOf(model).some(({ kind }) => kind !== 'field')) return [];
  const remedies = "give it a decorated getter for that, or @JsonFormat({ shape: 'OBJECT' }) to do without";
  return [
    `it is written by its fields, so its content as a ${globalClassOf(model.kind)?.name ?? 'typed array'} would be lost: ${remedies}`,
  ];
}

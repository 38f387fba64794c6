import type { Literal } from '../../../../annotations/types.js';
import { type ResolvedType, underlyingOf } from '../resolved-type.js';
import type { ClassModel } from './class-model.js';

const known = new WeakMap<ClassModel, ReadonlyMap<string, readonly Literal[]>>();

/** The values that a type allows, if it is a literal type or an enum. */
export const literalsOf = (type: ResolvedType): readonly Literal[] | undefined => underlyingOf(type).values;

/** The members of a class that can hold only certain values, and so can tell it from others in a union. */
export function literalMembersOf(model: ClassModel): ReadonlyMap<string, readonly Literal[]> {
  if (!known.has(model)) {
    const members = new Map<string, readonly Literal[]>();
    for (const property of model.members.properties) {
      const values = property.isIgnored ? undefined : literalsOf(model.typeOf(property.partsFor('write')));
      if (values) members.set(property.implicitName, values);
    }
    known.set(model, members);
  }
  return known.get(model)!;
}

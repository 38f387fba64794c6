import type { Class } from '../../../../annotations/index.js';
import { InvalidDefinitionError } from '../../errors/index.js';
import type { ClassModel } from '../classes/class-model.js';
import { reportProblems } from '../problems.js';
import { nameOf, newObjectType, type ResolvedType } from '../resolved-type.js';
import { type Direction, leavesOut, type Site, withIgnorals } from '../site.js';
import { checkNames, DIRECTLY, type Entry, type Property } from './property.js';

// The members that `@JsonWrapped` puts into one nested object become one property. Its type is an object type that has
// those members, so that all engines, formats and schemas serve it as they serve any other.

/** A wrapper follows the features in its owner's format, but is an object whatever the shape of that. */
const featuresOf = (format: Site['format']): Site['format'] => format && { ...format, shape: undefined };

/** The property for a nested object with these members, without what is special to one direction. */
function wrapperOf(name: string, members: readonly Property[], model: ClassModel, direction: Direction): Property {
  const wrapper = { owner: model.raw, properties: members };
  const type = newObjectType(`${nameOf(model.raw)}.${name}`, { members: new Map(), isAnonymous: true, wrapper });
  const { ignoreUnknown, filterId, format } = model.siteFor(direction);
  const property = { name, type, member: members[0].member, format: {} };
  return {
    ...property,
    // No member can have this name, so it can stand beside theirs.
    implicitName: `\0${name}`,
    statedName: name,
    site: { property, ignoreUnknown, filterId, format: featuresOf(format), nulls: 'SKIP' },
    statesOnlyType: false,
    views: members.every(({ views }) => views) ? members.flatMap(({ views }) => views!) : undefined,
    options: { required: members.some(({ options }) => options.required) },
    description: undefined,
    hints: undefined,
    unwrapping: undefined,
    wrapperNames: undefined,
    wrapped: members,
  };
}

/** The properties with each group of wrapped ones replaced, where its first stood, by what `finish` makes of its wrapper. */
export function groupWrapped<P extends Property>(
  properties: readonly P[],
  model: ClassModel,
  direction: Direction,
  finish: (wrapper: Property, members: readonly P[]) => P,
): readonly P[] {
  if (!properties.some(({ wrapperNames }) => wrapperNames?.length)) return properties;
  return properties.flatMap((property) => {
    const name = property.wrapperNames?.at(0);
    if (name === undefined) return property;
    if (property.unwrapping)
      throw new InvalidDefinitionError(`${String(property.member)} is both wrapped and unwrapped`);
    const group = properties.filter(({ wrapperNames }) => wrapperNames?.[0] === name);
    if (group[0] !== property || leavesOut(model.siteFor(direction), name)) return [];
    const inside = group.map((it) => ({ ...it, wrapperNames: it.wrapperNames!.slice(1) }));
    const members = groupWrapped(inside, model, direction, finish);
    return finish(wrapperOf(name, members, model, direction), members);
  });
}

/** The entries of a wrapper's type, given what each of its properties is there. */
export function wrappedEntriesOf<P extends Property>(
  type: ResolvedType,
  inPlainObject: (property: P) => P,
): Entry<P>[] {
  const { owner, properties } = type.declaration!.wrapper!;
  const entries = (properties as P[]).map((it) => ({ name: it.name, property: inPlainObject(it), via: DIRECTLY }));
  const problems: string[] = [];
  checkNames(entries, problems);
  reportProblems(owner, problems);
  return entries;
}

/** A wrapper at the site of its class. What that site says about the class's properties holds for those in it too. */
export function wrapperAt<P extends Property>(wrapper: P, owner: Site): P {
  const { site } = wrapper;
  const format = featuresOf(owner.format) ?? site.format;
  const ignoreUnknown = owner.ignoreUnknown || site.ignoreUnknown;
  return {
    ...wrapper,
    site: { ...withIgnorals(site, owner), ignoreUnknown, format, filterId: owner.filterId ?? site.filterId },
  };
}

/** A property of a value that is unwrapped at this site. */
export const unwrappedAt = <P extends Property>(property: P, holder: Site): P =>
  property.wrapped ? wrapperAt(property, holder) : property;

/** A property, or all the members that stand in it at any depth if it is a wrapper. */
export const membersIn = <P extends Property>(property: P): P[] => property.wrapped?.flatMap(membersIn) ?? [property];

/** The class whose properties a model has. A wrapper has those of its owner. */
export const ownerOf = (type: ResolvedType): Class => type.declaration?.wrapper?.owner ?? type.raw;

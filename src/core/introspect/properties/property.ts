import type * as A from '../../../../annotations/index.js';
import type { ClassModel } from '../classes/class-model.js';
import type { ClassModels } from '../classes/class-models.js';
import type { LogicalProperty } from '../classes/logical-property.js';
import { declaredTokenOf } from '../classes/member-type.js';
import { isModelClass, isSubclass, type ResolvedType, underlyingOf } from '../resolved-type.js';
import {
  askInTurn,
  type BeanProperty,
  type Direction,
  leavesOut,
  overrideType,
  type Site,
  siteOf,
  withDeclaredNulls,
} from '../site.js';
import type { AnnotatedMember } from '../source/annotated.js';

/** What a property is in either direction. */
export interface Property extends BeanProperty {
  /** Its name before renaming. */
  readonly implicitName: string;
  /** Its name before the naming strategy. Ignoring that hides it too, so that a strategy cannot expose a secret. */
  readonly statedName: string;
  readonly site: Site;
  /** Whether its annotations are known to say nothing about its value but the type. */
  readonly statesOnlyType: boolean;
  /** The views that it is in; `undefined` where it names none. */
  readonly views: readonly A.Class[] | undefined;
  readonly options: Omit<A.JsonPropertyOptions, 'value' | 'type'>;
  readonly description: string | undefined;
  readonly hints: unknown;
  readonly unwrapping: A.JsonUnwrappedOptions | undefined;
  /** The names of the nested objects that it has yet to be put into. */
  readonly wrapperNames: readonly string[] | undefined;
  /** Present where it is such an object: the properties that stand in it. */
  readonly wrapped?: readonly this[];
}

/** An entry of a class's flat table: a property of its own, or of a value that is unwrapped into it. */
export interface Entry<P extends Property> {
  /** With the prefixes and suffixes of all unwrapping. */
  readonly name: string;
  readonly property: P;
  /** The unwrapped properties that lead to the object that has it, outermost first. */
  readonly via: readonly P[];
}

export const memberOf = ({ property }: Entry<Property>): AnnotatedMember => property.member;

/** The `via` of a class's own properties. */
export const DIRECTLY: readonly never[] = [];

/** Resolves what both directions share. Each then adds to the new object: copying one this large slows every cold start. */
export function resolveProperty(logical: LogicalProperty, model: ClassModel, direction: Direction): Property {
  const parts = logical.partsFor(direction);
  const traits = logical.traitsFor(direction);
  const stated = traits.maySayMore && siteOf(askInTurn(parts), model.introspector, direction);
  const name = logical.nameFor(direction);
  const type = model.typeOf(parts);
  const member = parts[0].kind === 'parameter' ? (parts[1] ?? parts[0]) : parts[0];
  const format = stated?.format ?? {};
  const property: BeanProperty = { name, type, member, format };
  const site: Site = stated ? Object.assign(stated, { property, sortsKeys: traits.order?.alphabetic }) : { property };
  return {
    name,
    type,
    member,
    format,
    implicitName: logical.implicitName,
    statedName: logical.explicitNameFor(direction) ?? logical.implicitName,
    site: model.source.declaration && declaredTokenOf(parts, model) ? withDeclaredNulls(site) : site,
    statesOnlyType: !stated,
    views: traits.views ?? model.views,
    options: traits.options ?? {},
    description: traits.description,
    hints: traits.hints,
    unwrapping: traits.unwrapping,
    wrapperNames: traits.wrapperNames,
  };
}

/** Whether the class leaves a property out, by its name or by its type. */
export function isLeftOut(property: Property, model: ClassModel, models: ClassModels, direction: Direction): boolean {
  const site = model.siteFor(direction);
  const isIgnoredType = models.isIgnoredType(underlyingOf(property.type));
  if (isIgnoredType || site.ignored?.includes(property.statedName)) return true;
  return property.unwrapping ? !!site.ignored?.includes(property.name) : leavesOut(site, property.name);
}

/** The class that an unwrapped property is flattened from, where it declares one. */
export function unwrappedType({ type, site }: Property): ResolvedType | undefined {
  const as = site.handlers?.as;
  const declared = underlyingOf(as ? overrideType(type, as()) : type);
  return isModelClass(declared) ? declared : undefined;
}

export const affixed = (name: string, { prefix = '', suffix = '' }: A.JsonUnwrappedOptions = {}): string =>
  prefix + name + suffix;

/** The name that a property of the innermost of these unwrapped values has in the outermost object. */
export const affixedAll = (name: string, via: readonly Property[]): string =>
  via.reduceRight((inner, holder) => affixed(inner, holder.unwrapping), name);

/** Whether a property, and all that it is unwrapped through, are in the active view. */
export function isInView({ property, via }: Entry<Property>, view: A.Class | undefined, byDefault: boolean): boolean {
  if (!view) return true;
  return [...via, property].every(({ views }) => (views ? views.some((it) => isSubclass(view, it)) : byDefault));
}

/** Adds a problem for each name that two entries claim. */
export function checkNames(entries: readonly Entry<Property>[], problems: string[]): void {
  const owners = new Map<string, AnnotatedMember>();
  entries.forEach(({ name, property: { member } }) => {
    const other = owners.get(name);
    owners.set(name, member);
    if (other)
      problems.push(
        `${String(other)} and ${String(member)} are both named ${JSON.stringify(name)}: rename or ignore one`,
      );
  });
}

/** What keeps a property from being unwrapped. `enclosing` are the classes that it is already being unwrapped into. */
export function unwrappingProblem(
  property: Property,
  models: ClassModels,
  enclosing: readonly A.Class[],
): string | undefined {
  const type = unwrappedType(property);
  const reason = !type
    ? 'its type is no class with properties: declare one, or use @JsonAnyGetter and @JsonAnySetter'
    : enclosing.includes(type.raw)
      ? 'it would contain itself'
      : ((property.site.typeInfo ?? models.of(type).siteFor('write').typeInfo)?.use ?? 'NONE') !== 'NONE'
        ? 'its type id would have no place'
        : models.of(type).members.value && 'it is written as a single value';
  return reason && `${String(property.member)} cannot be unwrapped, as ${reason}`;
}

/** A property of this type that stands for the names which an object type has beside its members. */
export function otherNamesProperty(model: ClassModel, type: ResolvedType, direction: Direction): Property {
  const property = resolveProperty(model.unlistedProperty('[name]'), model, direction);
  return { ...property, type, site: withDeclaredNulls({ property: { ...property.site.property!, type } }) };
}

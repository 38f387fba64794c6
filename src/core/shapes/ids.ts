import type { JsonIdentityInfoOptions } from '../../../annotations/index.js';
import type { ClassModels } from '../introspect/classes/class-models.js';
import { typeIdPropertyOf, type TypeIds } from '../introspect/classes/type-ids.js';
import { affixedAll } from '../introspect/properties/property.js';
import type { ReadModel } from '../introspect/properties/read-model.js';
import { isContainer, isModelClass, type ResolvedType, underlyingOf } from '../introspect/resolved-type.js';
import { type Direction, reserving, type Site } from '../introspect/site.js';

/** The object ids that the values of a type have at a site, if they have any. */
export const identityOf = (
  type: ResolvedType,
  site: Site,
  models: ClassModels,
  direction: Direction,
): JsonIdentityInfoOptions | undefined =>
  isModelClass(type) ? (site.identity ?? models.of(type).siteFor(direction).identity) : undefined;

/** The name of the property that holds an object id. */
export const objectIdPropertyOf = ({ property }: JsonIdentityInfoOptions): string => property ?? '@id';

/** Whether only the id of an object is written at a site, also the first time. */
export const isAlwaysId = (type: ResolvedType, site: Site, models: ClassModels): boolean =>
  site.alwaysAsId ?? models.of(type).siteFor('write').alwaysAsId ?? false;

/** The site of the subtypes that type ids choose among when reading. */
export function subtypeSiteOf({ include, use, property, isVisible }: TypeIds, site: Site): Site {
  if (isVisible && include.startsWith('WRAPPER')) return { ...site, wrappedIdProperty: property };
  const isInside = use !== 'DEDUCTION' && (include === 'PROPERTY' || include === 'EXISTING_PROPERTY');
  // An existing property is the class's own, so it is always bound: leaving it unset would lose it.
  return isInside ? { ...reserving(site, property), visibleId: isVisible || include === 'EXISTING_PROPERTY' } : site;
}

/** A member with an external type id, as its owner sees it. */
export interface ExternalId {
  /** The property that holds the id. */
  readonly property: string;
  /** The id's name in the document, which unwrapping may have changed. */
  readonly name: string;
  readonly valueName: string;
}

/** The members of a class that have external type ids. */
export const externalIdsOf = ({ entries }: ReadModel): ExternalId[] =>
  entries
    .filter(
      ({ property: { site, type } }) =>
        site.typeInfo?.include === 'EXTERNAL_PROPERTY' && !isContainer(underlyingOf(type)),
    )
    .map(({ name, via, property: { site } }) => {
      const property = typeIdPropertyOf(site.typeInfo!);
      return { property, name: affixedAll(property, via), valueName: name };
    });

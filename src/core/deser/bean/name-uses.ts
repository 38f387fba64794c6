import type { Features } from '../../config/features.js';
import type { ClassModels } from '../../introspect/classes/class-models.js';
import { many } from '../../introspect/handlers.js';
import { affixedAll, type Entry, isInView, type Property } from '../../introspect/properties/property.js';
import type { ReadModel, ReadProperty } from '../../introspect/properties/read-model.js';
import { ownerOf } from '../../introspect/properties/wrapped.js';
import { writeModelOf } from '../../introspect/properties/write-model.js';
import { leavesOut, type Site } from '../../introspect/site.js';
import { externalIdsOf } from '../../shapes/ids.js';
import type { DeserializerLookup } from '../lookup.js';
import type { PropertyReader } from './property-reader.js';

/** What a name in the input does: fill a property, get skipped, or get refused for this reason. */
export type NameUse = PropertyReader | 'skip' | 'ignored' | 'outside the active view';

/** A property's name and aliases, as they stand in the input. */
export const namesOf = ({ name, property, via }: Entry<ReadProperty>): string[] => [
  name,
  ...property.aliases.map((alias) => affixedAll(alias, via)),
];

const useOfIgnored = (model: ReadModel, site: Site, features: Features): NameUse =>
  features.FAIL_ON_IGNORED_PROPERTIES && !model.ignoreUnknown && !site.ignoreUnknown ? 'ignored' : 'skip';

/** Parts the properties that are read at a site from the names that the site, the view or a modifier leaves out. */
export function partitionEntries(
  model: ReadModel,
  site: Site,
  lookup: DeserializerLookup,
): { read: Entry<ReadProperty>[]; passed: Map<string, NameUse> } {
  const { features, view } = lookup;
  const properties = model.entries.map(({ property }) => property);
  const kept = lookup.chooseProperties(ownerOf(model.type), properties);
  const passed = new Map<string, NameUse>();
  const read = model.entries.filter((entry) => {
    const { name, property, via } = entry;
    const isIgnored =
      leavesOut(site, name) ||
      (via.length === 0 && site.ignored?.includes(property.statedName)) ||
      (kept !== properties && !kept.includes(property));
    if (!isIgnored && isInView(entry, view, features.DEFAULT_VIEW_INCLUSION)) return true;
    const outOfView = features.FAIL_ON_UNEXPECTED_VIEW_PROPERTIES ? 'outside the active view' : 'skip';
    for (const it of namesOf(entry)) passed.set(it, isIgnored ? useOfIgnored(model, site, features) : outOfView);
    return false;
  });
  return { read, passed };
}

/** Every name that a class knows at a site, with what it does there. */
export function nameUsesOf(
  model: ReadModel,
  site: Site,
  readers: readonly PropertyReader[],
  passed: ReadonlyMap<string, NameUse>,
  features: Features,
  leftToInstance: readonly string[],
): Map<string, NameUse> {
  const uses = new Map<string, NameUse>();
  // The first use that is given for a name holds, so a name comes before an alias, and what is read before what is not.
  const add = (name: string, use: NameUse): unknown => uses.has(name) || uses.set(name, use);
  const skip = (name: string): unknown => add(name, 'skip');
  const ignore = (name: string): unknown => add(name, useOfIgnored(model, site, features));
  // A required property with the name of a type id could not be filled in any other way.
  const isBound = (name: string): boolean =>
    readers.some((reader) => reader.name === name && (site.visibleId || reader.property.options.required));
  site.reserved?.filter((name) => !isBound(name)).forEach(skip);
  readers.forEach((reader) => add(reader.name, reader));
  readers.forEach(
    (reader) => reader.property.aliases.length > 0 && namesOf(reader).forEach((name) => add(name, reader)),
  );
  passed.forEach((use, name) => add(name, use));
  model.ignored.forEach(ignore);
  site.ignored?.forEach(ignore);
  model.readOnly.forEach(skip);
  externalIdsOf(model).forEach(({ name }) => leftToInstance.includes(name) || skip(name));
  return uses;
}

/** For the array shape, the name at each position: first those that the class is written with, then the others of `read`. */
export function positionsOf(
  model: ReadModel,
  site: Site,
  read: readonly Entry<ReadProperty>[],
  models: ClassModels,
): string[] {
  const names = read.map(({ name }) => name);
  // Where only a builder asks for the array shape, that states the order too.
  if (models.formatOf(model.type, site).shape !== 'ARRAY') {
    const order = many(model.target.introspector.findPropertyOrder(model.target.annotated)?.value);
    return [...new Set([...order.filter((name) => names.includes(name)), ...names])];
  }
  const written = writeModelOf(model.type, models).entries.filter(
    ({ name, property }) => !property.unwrapping && !leavesOut(site, name),
  );
  const nameRead = ({ name, property, via }: Entry<Property>): string =>
    (via.length === 0 && model.properties.find((it) => it.implicitName === property.implicitName)?.name) || name;
  return [...new Set([...written.map(nameRead), ...names])];
}

import type { ClassModel } from '../../introspect/classes/class-model.js';
import { type Entry, isInView } from '../../introspect/properties/property.js';
import { ownerOf } from '../../introspect/properties/wrapped.js';
import type { WriteModel, WriteProperty } from '../../introspect/properties/write-model.js';
import type { Ignorals, Site } from '../../introspect/site.js';
import type { SerializerLookup } from '../lookup.js';

type Lookup = Pick<SerializerLookup, 'view' | 'features' | 'chooseProperties'>;

const ignores = ({ ignored, included }: Ignorals, name: string, holder: string): boolean =>
  !!ignored?.includes(name) ||
  !!ignored?.includes(holder) ||
  (!!included && !included.includes(name) && !included.includes(holder));

/** Whether a class or its site leaves out a name. Including an unwrapped member, `holder`, includes all that is in it. */
export const hidesName = (model: ClassModel, site: Site, name: string, holder = name): boolean =>
  ignores(site, name, holder) || ignores(model.siteFor('write'), name, holder);

/** Whether an entry of a class is written at a site, under the active view. */
export function isShown(
  entry: Entry<WriteProperty>,
  model: ClassModel,
  site: Site,
  { view, features }: Lookup,
): boolean {
  const { name, property, via } = entry;
  const isHidden = property.unwrapping
    ? site.ignored?.includes(name)
    : hidesName(model, site, name, via[0]?.name) || site.reserved?.includes(name);
  if (via.length === 0 && site.ignored?.includes(property.statedName)) return false;
  return !isHidden && isInView(entry, view, features.DEFAULT_VIEW_INCLUSION);
}

/** The entries of a class that are written at a site, in the order in which the modifiers leave them. */
export function shownEntriesOf({ model, entries }: WriteModel, site: Site, lookup: Lookup): Entry<WriteProperty>[] {
  const shown = entries.filter((entry) => isShown(entry, model, site, lookup));
  const properties = shown.map(({ property }) => property);
  const chosen = lookup.chooseProperties(ownerOf(model.type), properties);
  return chosen === properties ? shown : chosen.flatMap((it) => shown.filter(({ property }) => property === it));
}

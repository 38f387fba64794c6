import type { Class } from '../../../../annotations/types.js';
import type { ClassModel } from '../../introspect/classes/class-model.js';
import type { ClassModels } from '../../introspect/classes/class-models.js';
import { isInView } from '../../introspect/properties/property.js';
import { membersIn } from '../../introspect/properties/wrapped.js';
import { unlistedWriteProperty, writeModelOf } from '../../introspect/properties/write-model.js';
import type { Ignorals } from '../../introspect/site.js';
import { isPlainObject } from '../../values/kinds.js';

/** What a class keeps out of the output, by the names of its members. */
export interface Hiding {
  hides(name: string): boolean;
  /** What a member's annotations leave out of its value, if anything. */
  within(name: string): Ignorals | undefined;
}

const NOTHING_HIDDEN: Hiding = { hides: () => false, within: () => undefined };

/** What a class keeps out of the output under this view, for writing its data by other rules than its own. */
export function hidingOf(model: ClassModel, models: ClassModels, view: Class | undefined): Hiding {
  const hasRules = model.isAnnotated || !!model.override.ignorals;
  if (!hasRules && !model.store) return NOTHING_HIDDEN;
  const { properties, knownKeys } = model.members;
  const listed = new Set(properties.map(({ implicitName }) => implicitName));
  const isLibraryState = (name: string): boolean => !!model.store && knownKeys.has(name) && !listed.has(name);
  if (!hasRules) return { ...NOTHING_HIDDEN, hides: isLibraryState };

  const { entries } = writeModelOf(model.type, models);
  const shown = new Map(
    entries
      .filter((entry) => isInView(entry, view, true))
      .flatMap(({ via, property }) => membersIn(via[0] ?? property))
      .filter((property) => isInView({ name: '', property, via: [] }, view, true))
      .map(({ implicitName, site: { ignored, included } }) => [
        implicitName,
        ignored?.length || included ? { ignored, included } : undefined,
      ]),
  );
  return {
    hides: (name) =>
      listed.has(name) ? !shown.has(name) : isLibraryState(name) || !unlistedWriteProperty(model, models, name),
    within: (name) => shown.get(name),
  };
}

/** Whether an object holds data under this name: in a field, or in a store such as an ORM keeps its columns in. */
export const holdsData = (source: object, name: string): boolean =>
  Object.prototype.propertyIsEnumerable.call(source, name) ||
  Object.values(source).some((store) => isPlainObject(store) && Object.hasOwn(store, name));

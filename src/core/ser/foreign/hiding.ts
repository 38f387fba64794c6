import type { Class } from '../../../../annotations/types.js';
import type { ClassModel } from '../../introspect/classes/class-model.js';
import type { ClassModels } from '../../introspect/classes/class-models.js';
import { isInView } from '../../introspect/properties/property.js';
import { membersIn } from '../../introspect/properties/wrapped.js';
import { unlistedWriteProperty, writeModelOf } from '../../introspect/properties/write-model.js';
import { isPlainObject } from '../../values/kinds.js';

/** Says of a member's name whether its class hides it. */
export type Hides = (name: string) => boolean;

/** What a class keeps out of the output under this view, for writing its data by other rules than its own. */
export function hidingOf(model: ClassModel, models: ClassModels, view: Class | undefined): Hides {
  if (!model.isAnnotated && !model.override.ignorals) return () => false;
  const { entries } = writeModelOf(model.type, models);
  const shown = new Set(
    entries
      .filter((entry) => isInView(entry, view, true))
      .flatMap(({ via, property }) => membersIn(via[0] ?? property))
      .filter((property) => isInView({ name: '', property, via: [] }, view, true))
      .map(({ implicitName }) => implicitName),
  );
  const listed = new Set(model.members.properties.map(({ implicitName }) => implicitName));
  return (name) => (listed.has(name) ? !shown.has(name) : !unlistedWriteProperty(model, models, name));
}

/** Whether an object holds data under this name: in a field, or in a store such as an ORM keeps its columns in. */
export const holdsData = (source: object, name: string): boolean =>
  Object.prototype.propertyIsEnumerable.call(source, name) ||
  Object.values(source).some((store) => isPlainObject(store) && Object.hasOwn(store, name));

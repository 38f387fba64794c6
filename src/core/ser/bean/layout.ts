import type { ClassModels } from '../../introspect/classes/class-models.js';
import type { WriteModel, WriteProperty } from '../../introspect/properties/write-model.js';
import { isSequence, isSubclass, isUntyped, type ResolvedType, underlyingOf } from '../../introspect/resolved-type.js';
import { typesWithin } from '../../introspect/type-queries.js';
import { LazyLayout, type ObjectLayout } from '../../stream/layout.js';
import { JsonNode } from '../../tree/json-node.js';
import type { PropertyWriter } from './property-writer.js';

/** Whether a type, or one inside it, does not say what shape its values have. */
export const isOpen = (type: ResolvedType): boolean =>
  typesWithin(type).some(
    (it) =>
      isUntyped(it) ||
      it.kind === 'union' ||
      isSubclass(it.raw, JsonNode) ||
      (it.kind === 'class' && it.args.some(isOpen)),
  );

const hasFilter = ({ site, type }: WriteProperty, models: ClassModels): boolean =>
  (site.filterId ?? models.of(underlyingOf(type)).siteFor('write').filterId) !== undefined;

/** What a generator is told about a class that is written with these properties. */
export const layoutOf = (
  { model, anyGetter }: WriteModel,
  writers: readonly PropertyWriter[],
  isFiltered: boolean,
  models: ClassModels,
): ObjectLayout =>
  new LazyLayout(model.hints, !!anyGetter && isOpen(anyGetter.type), () =>
    writers.map(({ name, via, property: { type, hints, unwrapping } }) => [
      name,
      {
        isSequence: isSequence(underlyingOf(type)),
        isOpen: isOpen(type),
        hints,
        isListed: !unwrapping && !isFiltered && !via.some((holder) => hasFilter(holder, models)),
      },
    ]),
  );

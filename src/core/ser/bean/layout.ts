import { isSequence, isSubclass, isUntyped, nonNull, type ResolvedType } from '../../introspect/resolved-type.js';
import type { WriteModel } from '../../introspect/properties/write-model.js';
import { LazyLayout, type ObjectLayout } from '../../stream/layout.js';
import { JsonNode } from '../../tree/json-node.js';
import type { Row } from './property-writer.js';

/** Whether a type, or one inside it, does not say what shape its values have. */
export const isOpen = (type: ResolvedType): boolean =>
  isUntyped(type) || type.kind === 'union' || isSubclass(type.raw, JsonNode) || type.args.some(isOpen);

/** What a generator is told about a class that is written with these rows. */
export const layoutOf = ({ model, anyGetter }: WriteModel, rows: readonly Row[]): ObjectLayout =>
  new LazyLayout(model.introspector.findFormatHints(model.annotated), !!anyGetter && isOpen(anyGetter.type), () =>
    rows.map(({ name, property: { type, hints } }) => [
      name,
      { isSequence: isSequence(nonNull(type)), isOpen: isOpen(type), hints },
    ]),
  );

import { isSequence, nonNull } from '../../introspect/resolved-type.js';
import { type InputNames, LazyLayout, type ObjectLayout, type PropertyLayout } from '../../stream/layout.js';
import { blankOf, valueLayoutOf } from '../value-layout.js';
import { namesOf } from './name-uses.js';
import type { Slot } from './property-reader.js';

/** What a parser is told about a class. A property's name and aliases share one `PropertyLayout`. */
export function readLayoutOf(hints: unknown, slots: readonly Slot[], names: InputNames): ObjectLayout {
  const list = (): (readonly [string, PropertyLayout])[] =>
    slots.flatMap((slot) => {
      const { type, hints } = slot.property;
      const value = valueLayoutOf(slot.reader.deserializer);
      const layout = { isSequence: isSequence(nonNull(type)), hints, value, blank: blankOf(slot.property) };
      return namesOf(slot).map((name) => [name, layout] as const);
    });
  return new LazyLayout(hints, undefined, list, names);
}

import { isSequence, underlyingOf } from '../../introspect/resolved-type.js';
import { type InputNames, LazyLayout, type ObjectLayout, type PropertyLayout } from '../../stream/layout.js';
import { blankOf, valueLayoutOf } from '../value-layout.js';
import { namesOf } from './name-uses.js';
import type { PropertyReader } from './property-reader.js';

/** What a parser is told about a class. A property's name and aliases share one `PropertyLayout`. */
export function readLayoutOf(hints: unknown, readers: readonly PropertyReader[], names: InputNames): ObjectLayout {
  const list = (): (readonly [string, PropertyLayout])[] =>
    readers.flatMap((reader) => {
      const { type, hints } = reader.property;
      const value = valueLayoutOf(reader.valueReader.deserializer);
      const layout = { isSequence: isSequence(underlyingOf(type)), hints, value, blank: blankOf(reader.property) };
      return namesOf(reader).map((name) => [name, layout] as const);
    });
  return new LazyLayout(hints, undefined, list, names);
}

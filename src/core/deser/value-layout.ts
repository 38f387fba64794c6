import type { ReadProperty } from '../introspect/properties/read-model.js';
import {
  contentOf,
  declaresNull,
  isSequence,
  isUntyped,
  type ResolvedType,
  underlyingOf,
} from '../introspect/resolved-type.js';
import type { Blank, ObjectLayout, ValueLayout } from '../stream/layout.js';
import type { JsonDeserializer } from './deserializer.js';
import { MapDeserializer } from './values/maps.js';
import { shapeRead } from './values/shaped.js';
import { UntypedDeserializer } from './values/untyped.js';

/** A built-in deserializer that reads a class from its properties, or leaves the reading to others. */
interface Composite extends JsonDeserializer {
  readonly objectLayout?: ObjectLayout;
  /** The deserializers of which one reads the value. */
  readonly candidateDeserializers?: readonly JsonDeserializer[];
}

function classesRead({ objectLayout, candidateDeserializers = [] }: Composite): ObjectLayout[] {
  if (objectLayout) return [objectLayout];
  const classes = candidateDeserializers.map(classesRead);
  return classes.every(({ length }) => length > 0) ? classes.flat() : [];
}

/** Whether any string is a value of a type. */
export const takesStrings = (type: ResolvedType): boolean =>
  underlyingOf(type).kind === 'union'
    ? underlyingOf(type).args.some(takesStrings)
    : underlyingOf(type).raw === String || isUntyped(underlyingOf(type));

/** A blank is missing unless it is a string. For a member that must be there, it is the null or empty list that was written. */
export function blankOf({ type, options }: ReadProperty): Blank {
  if (takesStrings(type)) return 'text';
  if (!options.required) return 'missing';
  return declaresNull(type) ? 'null' : isSequence(underlyingOf(type)) ? 'text' : 'missing';
}

/** What a format is told about the values that a deserializer reads. */
export const valueLayoutOf = (deserializer: JsonDeserializer): ValueLayout => ({
  shape: deserializer instanceof UntypedDeserializer ? 'any' : shapeRead(deserializer),
  classes: classesRead(deserializer),
  entriesTakeStrings: deserializer instanceof MapDeserializer ? takesStrings(contentOf(deserializer.type)) : undefined,
});

import { classType, isModelClass, isUntyped, typeOfKind, UNKNOWN } from '../../introspect/resolved-type.js';
import { BeanSerializer } from '../../ser/bean/bean.js';
import { OMITS_NULL } from '../../ser/inclusion.js';
import { MapSerializer } from '../../ser/values/maps.js';
import type { Row } from '../../ser/bean/property-writer.js';
import { NATURAL } from '../../ser/values/scalars.js';
import { CollectionSerializer } from '../../ser/values/sequences.js';
import type { ValueWriter } from '../../ser/value-writer.js';
import { type Code, js, NOTHING } from '../code.js';

// In generated code, `c` is the context, `o` the object being written and `v` a value in it. `depth` counts the
// containers around the one being written.

export type ScalarKind = 'string' | 'number' | 'boolean' | 'bigint';

/** What generated code can expect of the values at one site. It still tests each, so a wrong one is written right. */
export interface Plan {
  /** The kinds of scalar that are written as they are. */
  readonly scalars: readonly ScalarKind[];
  /** Whether plain data of any shape is written as it is. */
  readonly isUntyped?: boolean;
  /** The serializer for the declared class or array, and the test that `v` is exactly that. */
  readonly container?: { readonly serializer: BeanSerializer | CollectionSerializer; readonly test: Code };
}

export const SCALAR_TESTS: Record<ScalarKind, Code> = {
  string: js`typeof v === 'string'`,
  number: js`typeof v === 'number' && v - v === 0`,
  boolean: js`typeof v === 'boolean'`,
  bigint: js`typeof v === 'bigint'`,
};

/** Whether the serializers for plain data at this site are the built-in ones, with nothing switched on. */
function leavesPlainDataAlone(writer: ValueWriter): boolean {
  const record = writer.serializerOf(typeOfKind('record', [UNKNOWN]));
  const array = writer.serializerOf(typeOfKind('array', [UNKNOWN]));
  if (!(
    record instanceof MapSerializer &&
    record.isLikeNative &&
    array instanceof CollectionSerializer &&
    array.isCompilable
  ))
    return false;
  return [writer, array.element].every((it) =>
    [String, Number, Boolean].every((raw) => it.serializerOf(classType(raw)) === NATURAL),
  );
}

export function planFor(writer: ValueWriter): Plan {
  const { type } = writer;
  if (isUntyped(type))
    return leavesPlainDataAlone(writer)
      ? { scalars: ['string', 'number', 'boolean'], isUntyped: true }
      : { scalars: [] };
  const serializer = writer.serializerOf(type);
  if (serializer === NATURAL) {
    const kinds = type.values?.map((value) => typeof value) ?? [
      type.kind === 'int' ? 'number' : type.raw.name.toLowerCase(),
    ];
    return { scalars: [...new Set(kinds)].filter((kind): kind is ScalarKind => kind in SCALAR_TESTS) };
  }
  if (!(serializer instanceof BeanSerializer || serializer instanceof CollectionSerializer) || !serializer.isCompilable)
    return { scalars: [] };
  return {
    scalars: [],
    container: { serializer, test: js`v?.constructor === ${isModelClass(type) ? type.raw : Array}` },
  };
}

/** Whether a writer's values are numbers that are written as they are, or arrays of those, however nested. */
export function areNumbers(writer: ValueWriter): boolean {
  const { scalars, container } = planFor(writer);
  if (container?.serializer instanceof CollectionSerializer) return areNumbers(container.serializer.element);
  return scalars.length === 1 && writer.type.raw === Number;
}

/** Whether generated code leaves a row to the plain engine. */
export const isExotic = ({ via, property, externalId }: Row): boolean =>
  via.length > 0 || !!property.unwrapping || !!externalId;

/**
 * Sets `isUnlisted` if `o` has fields that its class does not list. A loop of its own sees the layouts of one class, so
 * that V8 takes the keys straight from them.
 */
export const checkKeys = (bean: BeanSerializer): Code => js`
  let isUnlisted = false, position = 0;
  const { usualKeys } = ${bean.unlisted};
  for (const key in o) {
    if (position < usualKeys.length && key === usualKeys[position++]) continue;
    isUnlisted = ${bean}.hasUnlistedKeys(o);
    break;
  }`;

/** Takes a row's value into `v`, and runs `write` unless it is left out. `k` is the row at work, for an error's path. */
export function withValueOf({ property, omits }: Row, index: number, write: Code): Code {
  const get = js`${property.get}(o, c)`;
  const presumed = property.isPresumed ? js`if (v === undefined) v = ${get};` : NOTHING;
  const isKept = omits === OMITS_NULL ? js` && v !== null` : omits ? js` && !${omits}(v, o, c)` : NOTHING;
  return js`k = ${index}; v = undefined;
    ${property.key === undefined ? js`v = ${get};` : js`v = o[${property.key}]; ${presumed}`}
    if (v !== undefined && typeof v !== 'function' && typeof v !== 'symbol' ${isKept}) { ${write} }`;
}

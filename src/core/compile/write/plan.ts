import type { Class } from '../../../../annotations/index.js';
import { rethrowOverflow } from '../../errors/index.js';
import { isModelClass, isUntyped, type ResolvedType } from '../../introspect/resolved-type.js';
import { BeanSerializer } from '../../ser/bean/bean.js';
import type { PropertyWriter } from '../../ser/bean/property-writer.js';
import { OMITS_NULL } from '../../ser/inclusion.js';
import type { JsonSerializer } from '../../ser/serializer.js';
import type { ValueWriter } from '../../ser/value-writer.js';
import { MapSerializer } from '../../ser/values/maps.js';
import { NATURAL, ScalarSerializer } from '../../ser/values/scalars.js';
import { CollectionSerializer } from '../../ser/values/sequences.js';
import { kindOfPrototype } from '../../values/kinds.js';
import { type Code, js, NOTHING } from '../code.js';
import { IS_ORDINARY_OBJECT } from '../plain-data.js';

// In generated code, `c` is the context, `o` the object being written and `v` a value in it. `depth` counts the
// containers around the one being written.

export type ScalarKind = 'string' | 'number' | 'boolean' | 'bigint';

/** A serializer that can have generated code. */
export type Compilable = BeanSerializer | CollectionSerializer | MapSerializer;

/** What generated code can expect of the values at one site. It still tests each, so a wrong one is written right. */
export interface Plan {
  /** The kinds of scalar that are written as they are. */
  readonly scalars: readonly ScalarKind[];
  /** The serializers for the expected arrays and objects, each with the test that `v` is exactly of its kind. */
  readonly containers: readonly { readonly serializer: Compilable; readonly test: Code }[];
  /** Where dates are expected, the test that `v` is one, and what gives its text or its timestamp. */
  readonly date?: { readonly test: Code; readonly toScalar: (date: never) => unknown };
}

export const SCALAR_TESTS: Record<ScalarKind, Code> = {
  string: js`typeof v === 'string'`,
  number: js`typeof v === 'number' && v - v === 0`,
  boolean: js`typeof v === 'boolean'`,
  bigint: js`typeof v === 'bigint'`,
};

/** With more subtypes than this, looking a class up is quicker than testing for each. */
const MOST_SUBTYPES = 8;

const SAMPLES: Record<ScalarKind, unknown> = { string: '', number: 0, boolean: false, bigint: 0n };

const isCompilable = (serializer: unknown): serializer is Compilable =>
  (serializer instanceof BeanSerializer ||
    serializer instanceof CollectionSerializer ||
    serializer instanceof MapSerializer) &&
  serializer.isCompilable;

/** The plain engine chooses by `typeof` and prototype alone, so its choice for a sample holds for all that are like it. */
function serializerLike(sample: unknown, valueWriter: ValueWriter): JsonSerializer | undefined {
  try {
    return valueWriter.serializerFor(sample);
  } catch (thrown) {
    // No such value may ever come. If one does, the plain engine fails for it.
    rethrowOverflow(thrown);
    return undefined;
  }
}

function expectedScalars(type: ResolvedType): string[] {
  if (isUntyped(type)) return Object.keys(SAMPLES);
  return type.values?.map((value) => typeof value) ?? [type.kind === 'int' ? 'number' : String(type.scalar)];
}

/** For each kind of array or object that a type leads one to expect: a sample, and the test that `v` is like it. */
function expectedContainers({ type, typeIds }: ValueWriter): [sample: object, test: Code][] {
  const array: [object, Code] = [
    [],
    js`Array.isArray(v) && v.constructor === Array && Object.getPrototypeOf(v) === Array.prototype`,
  ];
  const record: [object, Code] = [{}, IS_ORDINARY_OBJECT];
  if (isUntyped(type)) return [array, record];
  if (type.declaration) return [record];
  if (!isModelClass(type)) return type.kind === 'array' ? [array] : type.kind === 'record' ? [record] : [];
  const subtypes = typeIds && typeIds.classes.length <= MOST_SUBTYPES ? typeIds.classes : [];
  return [...new Set([...subtypes, type.raw])]
    .filter(({ prototype }) => kindOfPrototype(prototype as object) === 'instance')
    .map((raw) => [Object.create(raw.prototype as object) as object, isExactly(raw)]);
}

/** Loading `constructor` tells V8 the layout, which makes asking for the prototype free. */
const isExactly = (raw: Class): Code =>
  js`v?.constructor === ${raw} && Object.getPrototypeOf(v) === ${raw.prototype as object}`;

function datePlanFor(valueWriter: ValueWriter): Plan['date'] {
  const sample = new Date(0);
  const serializer = valueWriter.type.scalar === 'date' && serializerLike(sample, valueWriter);
  const isUsual = serializer instanceof ScalarSerializer && Object.getPrototypeOf(sample) === Date.prototype;
  return isUsual ? { test: isExactly(Date), toScalar: serializer.toScalar } : undefined;
}

export function planFor(valueWriter: ValueWriter): Plan {
  const scalars = [...new Set(expectedScalars(valueWriter.type))]
    .filter((kind): kind is ScalarKind => kind in SAMPLES)
    .filter((kind) => serializerLike(SAMPLES[kind], valueWriter) === NATURAL);
  const containers = expectedContainers(valueWriter).flatMap(([sample, test]) => {
    const serializer = serializerLike(sample, valueWriter);
    return isCompilable(serializer) ? [{ serializer, test }] : [];
  });
  return { scalars, containers, date: datePlanFor(valueWriter) };
}

/** Whether generated code leaves a property to the plain engine. */
export const needsPlainEngine = ({ via, property, externalId }: PropertyWriter): boolean =>
  via.length > 0 || !!property.unwrapping || !!externalId;

/**
 * Runs `otherwise` unless `o` is what `isOrdinary` of its serializer asks for. A loop of its own sees the layouts of one
 * class, so that V8 takes the keys straight from them.
 */
export const unlessOrdinary = (bean: BeanSerializer, otherwise: Code): Code =>
  bean.site.standIn
    ? NOTHING
    : js`
  let position = 0;
  const { usualKeys } = ${bean.unlisted};
  for (const key in o) {
    if (position < usualKeys.length && key === usualKeys[position++]) continue;
    if (${bean}.isOrdinary(o)) break;
    ${otherwise}
  }
  ${bean.heedsToJSON ? js`if (typeof o.toJSON === 'function') ${otherwise}` : NOTHING}`;

const isWritten = (valueWriter: ValueWriter): Code =>
  valueWriter.fixed
    ? js`!${valueWriter}.passesOver(v)`
    : js`v !== undefined && typeof v !== 'function' && typeof v !== 'symbol'`;

/** Takes a property's value into `v`, and runs `write` unless it is left out. `k` is the property at work, for an error's path. */
export function withValueOf({ property, omits, valueWriter }: PropertyWriter, index: number, write: Code): Code {
  const get = js`${property.get}(o, c)`;
  const presumed = property.isPresumed ? js`if (v === undefined) v = ${get};` : NOTHING;
  const isKept = omits === OMITS_NULL ? js` && v !== null` : omits ? js` && !${omits}(v, o, c)` : NOTHING;
  return js`k = ${index}; v = undefined;
    ${property.key === undefined ? js`v = ${get};` : js`v = o[${property.key}]; ${presumed}`}
    if (${isWritten(valueWriter)} ${isKept}) { ${write} }`;
}

/** Runs `write` for each entry of the record `o` that is data, with its name in `key` and its value in `v`. */
export const eachEntry = (record: MapSerializer, write: Code): Code => js`
  for (const key in o) {
    if (!Object.prototype.hasOwnProperty.call(o, key)) continue;
    let v;
    try {
      v = o[key];
      if (${isWritten(record.values)}) { ${write} }
    } catch (thrown) {
      throw c.passing(thrown, key, v);
    }
  }`;

/** The name that a generated function has in stack traces. */
export const nameFor = (verb: string, serializer: Compilable): string =>
  `${verb} ${serializer instanceof BeanSerializer ? serializer.writeModel.model.raw.name : serializer instanceof MapSerializer ? 'record' : 'array'}`;

import type { PathSegment } from '../../errors/index.js';
import { BeanSerializer } from '../../ser/bean/bean.js';
import type { SerializationContext } from '../../ser/context.js';
import { usesIn } from '../../ser/generated.js';
import { MapSerializer } from '../../ser/values/maps.js';
import type { Row } from '../../ser/bean/property-writer.js';
import { ScalarSerializer } from '../../ser/values/scalars.js';
import { CollectionSerializer } from '../../ser/values/sequences.js';
import type { JsonSerializer } from '../../ser/serializer.js';
import type { ValueWriter } from '../../ser/value-writer.js';
import { UNLIMITED } from '../../stream/limits.js';
import { isNoData, setOwn } from '../../values/plain-objects.js';
import { type Code, evaluate, join, js, local, NOTHING } from '../code.js';
import { copyPlainData, isNumberArray, isPlainData } from '../plain-data.js';
import type { CopyTarget } from './copy-target.js';
import { areNumbers, checkKeys, isExotic, planFor, SCALAR_TESTS, withValueOf } from './plan.js';

// These templates copy a value into plain objects and arrays, for the target `t`.

type Copy = (value: unknown, depth: number, target: CopyTarget, context: SerializationContext) => unknown;

/** Copies a value of any kind that has `depth` containers around it. `known` is its serializer, if that has been found. */
export function copyValue(
  writer: ValueWriter,
  value: unknown,
  depth: number,
  target: CopyTarget,
  context: SerializationContext,
  known?: JsonSerializer,
): unknown {
  if (value === null || value === undefined)
    return writer.nullSerializer ? target.byTokens(writer.nullSerializer, null, depth, context) : null;
  const serializer = known ?? writer.serializerFor(value);
  if (serializer instanceof ScalarSerializer) {
    const scalar = serializer.toScalar(value as never);
    if (typeof scalar === 'bigint') return target.bigint(scalar);
    return typeof scalar === 'number' && scalar - scalar !== 0 ? String(scalar) : scalar;
  }
  if (depth > target.directDepth) return target.byTokens(serializer, value, depth, context);
  if (serializer instanceof MapSerializer) {
    const isRecord = serializer.isLikeNative && value.constructor === Object && !('toJSON' in (value as object));
    if (isRecord) return copyRecord(serializer.values, value as Record<string, unknown>, depth, target, context);
  } else if (serializer instanceof CollectionSerializer && serializer.isCompilable && Array.isArray(value)) {
    const copy = generatedCopyOf(serializer, value);
    if (copy) return copy(value, depth, target, context);
    return Array.from({ length: value.length }, (_, index) =>
      copyChild(serializer.element, index, value.at(index), depth, target, context),
    );
  } else if (serializer instanceof BeanSerializer && serializer.isCompilable) {
    const copy = generatedCopyOf(serializer, value);
    if (copy) return copy(value, depth, target, context);
    if (fitsLiteral(serializer) && !serializer.hasUnlistedKeys(value))
      return copyRows(serializer, value, depth, target, context);
  }
  return target.byTokens(serializer, value, depth, context);
}

const generatedCopyOf = (serializer: BeanSerializer | CollectionSerializer, value: unknown): Copy | undefined =>
  (serializer.copy ??= serializer.budget.admits(usesIn(value)) ? compileCopy(serializer) : undefined) as
    Copy | undefined;

function copyChild(
  writer: ValueWriter,
  key: PathSegment,
  value: unknown,
  depth: number,
  target: CopyTarget,
  context: SerializationContext,
): unknown {
  try {
    return copyValue(writer, value, depth + 1, target, context);
  } catch (thrown) {
    throw context.passing(thrown, key, value);
  }
}

const isComputed = ({ property }: Row): boolean => property.member.kind !== 'field';

/** A getter may refill one array for each call, so what it gives cannot wait for the native serializer. */
const snapshotOf = (value: unknown, depth: number, target: CopyTarget): unknown =>
  (target.isText && copyPlainData(value, target.directDepth - depth, UNLIMITED)) || value;

/** For a class that has no code yet. A root is used only once for each document, but what is in it may be busy. */
function copyRows(
  bean: BeanSerializer,
  owner: object,
  depth: number,
  target: CopyTarget,
  context: SerializationContext,
): unknown {
  const { typeId } = bean.site;
  const copy: Record<string, unknown> = typeId ? { [typeId.name]: typeId.id } : {};
  for (const row of bean.rows) {
    const found = bean.valueFor(row, owner, context);
    const value = isComputed(row) ? snapshotOf(found, depth, target) : found;
    if (value !== undefined) setOwn(copy, row.name, copyChild(row.writer, row.name, value, depth, target, context));
  }
  return copy;
}

function copyRecord(
  writer: ValueWriter,
  record: Record<string, unknown>,
  depth: number,
  target: CopyTarget,
  context: SerializationContext,
): unknown {
  const copy = {};
  const keys = Object.keys(record);
  // Integers come first among an object's keys.
  if (keys.length > 0 && isAwkward(keys[0])) target.hasIntegerKeys = true;
  for (const key of keys) {
    let value: unknown;
    try {
      value = record[key];
      if (!isNoData(value)) setOwn(copy, key, copyValue(writer, value, depth + 1, target, context));
    } catch (thrown) {
      throw context.passing(thrown, key, value);
    }
  }
  return copy;
}

/** An expression for the copy of `v`. */
function copyOf(writer: ValueWriter): Code {
  const { scalars, isUntyped, container } = planFor(writer);
  const levels = js`t.directDepth - depth`;
  const branches = scalars.map((kind) => js`${SCALAR_TESTS[kind]} ? ${kind === 'bigint' ? js`t.bigint(v)` : js`v`}`);
  if (!writer.nullSerializer) branches.push(js`v === null ? null`);
  // Data that is already plain need not be copied for the native serializer.
  if (isUntyped) branches.push(js`t.isText && v !== null && ${isPlainData}(v, ${levels}) ? v`);
  if (isUntyped) branches.push(js`!t.isText && (copy = ${copyPlainData}(v, ${levels}, ${UNLIMITED})) ? copy`);
  if (container) {
    const { serializer, test } = container;
    branches.push(
      js`${test} && depth < t.directDepth && ${serializer}.copy ? (0, ${serializer}.copy)(v, depth + 1, t, c)`,
    );
  }
  return join([...branches, js`${copyValue}(${writer}, v, depth + 1, t, c)`], js` : `);
}

/**
 * A copy has the right size and kind of storage from the start, and an element that is already plain stays in it.
 * The native serializer can have the array itself, as long as no element needs another form.
 */
const copyCollection = ({ element }: CollectionSerializer): Code => js`function copyArray(array, depth, t, c) {
  ${areNumbers(element) ? js`if (t.isText && ${isNumberArray}(array, t.directDepth - depth + 1)) return array;` : NOTHING}
  let items = array.constructor !== Array || array.toJSON ? [...array] : t.isText ? array : array.slice();
  let index = 0, v, copy;
  try {
    for (; index < items.length; index++) {
      v = items.at(index);
      const item = ${copyOf(element)};
      if (item === v) continue;
      if (items === array) items = array.slice();
      items[index] = item;
    }
  } catch (thrown) {
    throw c.passing(thrown, index, v);
  }
  return items;
}`;

/** An object would put such a name first, or take it for its prototype. */
const isAwkward = (name: string): boolean => /^(\d+|__proto__)$/.test(name);

/** Where `Object.prototype` is frozen, none of its names can be assigned to. */
const storeInCopy = (name: string, value: Code): Code =>
  name in Object.prototype ? js`${setOwn}(copy, ${name}, ${value})` : js`copy[${name}] = ${value}`;

const fitsLiteral = ({ rows, site, hasAnyGetter }: BeanSerializer): boolean =>
  !hasAnyGetter &&
  !rows.some((row) => isExotic(row) || isAwkward(row.name)) &&
  !(site.typeId && isAwkward(site.typeId.name));

/**
 * One object literal gives every copy the same layout, made in one step. Even an instance that would do is copied, as
 * the native serializer is twice as slow on those. It passes over `undefined` members; a copy that is the result must
 * not have them, so it is then built member by member.
 */
function copyBean(bean: BeanSerializer): Code {
  const { rows, site } = bean;
  const byTokens = js`t.byTokens(${bean}, o, depth, c)`;
  if (!fitsLiteral(bean)) return js`(o, depth, t, c) => ${byTokens}`;
  const members = rows.map(({ name }, index) => ({ name, value: local(js`member`, index) }));
  const head = site.typeId ? js`${site.typeId.name}: ${site.typeId.id},` : NOTHING;
  const copyRow = (row: Row, index: number): Code =>
    js`${isComputed(row) ? js`v = ${snapshotOf}(v, depth, t);` : NOTHING} ${members[index].value} = ${copyOf(row.writer)}; count++;`;
  return js`function copyObject(o, depth, t, c) {
    ${checkKeys(bean)}
    if (isUnlisted) return ${byTokens};
    let k = 0, v, copy, count = 0;
    ${join(members.map(({ value }) => js`let ${value};`))}
    try {
      ${join(rows.map((row, index) => withValueOf(row, index, copyRow(row, index))))}
    } catch (thrown) {
      throw c.passing(thrown, ${rows}[k].name, v);
    }
    if (t.isText || count === ${rows.length}) return { ${head} ${join(members.map(({ name, value }) => js`${name}: ${value},`))} };
    copy = { ${head} };
    ${join(members.map(({ name, value }) => js`if (${value} !== undefined) ${storeInCopy(name, value)};`))}
    return copy;
  }`;
}

function compileCopy(serializer: BeanSerializer | CollectionSerializer): Copy {
  return serializer instanceof BeanSerializer
    ? evaluate<Copy>(copyBean(serializer), `copy ${serializer.writeModel.model.raw.name}`)
    : evaluate<Copy>(copyCollection(serializer), 'copy array');
}

import type { DeserializationContext } from '../../deser/context.js';
import type { ValueReader } from '../../deser/value-reader.js';
import { EnumDeserializer } from '../../deser/values/enums.js';
import { CollectionDeserializer } from '../../deser/values/sequences.js';
import { UntypedDeserializer } from '../../deser/values/untyped.js';
import { interned } from '../../stream/fast/name-table.js';
import type { StreamReadConstraints } from '../../stream/limits.js';
import { Unconvertible, type ValueParser } from '../../stream/values/value-parser.js';
import { arrayOf, isNoData } from '../../values/plain-objects.js';
import { type Code, join, js } from '../code.js';
import { copyPlainData, IS_ORDINARY_OBJECT } from '../plain-data.js';
import { finishArray, NOTE_GAP, readValue, type Source } from './source.js';
import * as scalars from '../../deser/values/scalars.js';

// Here `v` starts as the value in the input, and `key` is its name or index.

function readByTokens(
  reader: ValueReader,
  key: string | number,
  value: unknown,
  parser: ValueParser,
  context: DeserializationContext,
): unknown {
  if (value === null && !reader.nullRule) return null;
  parser.stopBefore(key, value);
  parser.nextToken();
  return reader.read(parser, context);
}

/** What a getter throws is left for the plain engine to meet, and to report at its place. */
function copyIfPlain(value: unknown, levels: number, limits: StreamReadConstraints): unknown {
  try {
    return copyPlainData(value, levels, limits);
  } catch {
    return undefined;
  }
}

const load = (key: Code): Code => js`try { v = input[${key}]; } catch (thrown) { v = new ${Unconvertible}(thrown); }`;

/** Reads plain objects and arrays by walking them. The parser is told only what an error's path would need. */
export const VALUES: Source = {
  kind: 'values',

  shortcut({ deserializer, nullRule }) {
    if (deserializer instanceof scalars.StringDeserializer)
      return js`typeof v === 'string' && v.length <= limits.maxStringLength`;
    if (deserializer instanceof scalars.IntDeserializer) return js`Number.isSafeInteger(v) && (v += 0, true)`;
    if (deserializer instanceof scalars.NumberDeserializer) return js`typeof v === 'number'`;
    if (deserializer instanceof scalars.BooleanDeserializer) return js`typeof v === 'boolean'`;
    if (deserializer instanceof scalars.BigIntDeserializer)
      return js`(typeof v === 'bigint' ? BigInt.asIntN(64, v) === v : Number.isSafeInteger(v) && (v = BigInt(v), true))`;
    if (deserializer instanceof EnumDeserializer) {
      return js`${deserializer.byString}.has(v) && v.length <= limits.maxStringLength && (v = ${deserializer.byString}.get(v), true)`;
    }
    if (deserializer instanceof CollectionDeserializer && deserializer.type.kind === 'array')
      return js`Array.isArray(v) && v.length === 0 && v.constructor === Array && p.depth < limits.maxNestingDepth && (v = ${arrayOf}(), true)`;
    const isUntyped = deserializer instanceof UntypedDeserializer && deserializer.isLikeNative && !nullRule;
    return isUntyped
      ? js`(copy = ${copyIfPlain}(v, p.levelsLeft(), limits)) !== undefined && (v = copy, true)`
      : undefined;
  },

  opens: (isArray) =>
    js`${isArray ? js`Array.isArray(v) && v.constructor === Array` : IS_ORDINARY_OBJECT} && p.enterChild(key, v, ${isArray})`,

  byTokens: (reader) => js`${readByTokens}(${reader}, key, v, p, c)`,

  // `for in` with a test for own keys compiles to a walk over the object's own layout, with no lookup by name.
  eachMember: ({ names }, body) => js`{
    const input = p.enteredNode, { limits } = p.options;
    let k = -1, copy;
    for (const key in input) {
      if (!Object.prototype.hasOwnProperty.call(input, key)) continue;
      ${load(js`key`)}
      k = ${names}.indexAfter(k, key);
      member: { ${body} }
    }
    p.leaveChild(false);
  }`,

  // Loading a member by its constant name is several times as quick as finding out which one a key is.
  inModelOrder(members) {
    const names = members.map(([name]) => interned(name));
    const reads = members.map(([name, read]) => js`member: { key = ${name}; ${load(js`${name}`)} ${read} }`);
    return js`const input = p.enteredNode, { limits } = p.options;
    let count = 0, copy, key;
    for (const key in input) {
      if (count < ${names.length} && key === ${names}[count] && Object.prototype.hasOwnProperty.call(input, key)) count++;
      else { count = -1; break; }
    }
    if (count === ${names.length}) { ${join(reads)} p.leaveChild(false); }`;
  },

  passesAbsent: js`if (${isNoData}(v)) break member;`,

  locate: js`p.stopBefore(key, v);`,

  skipsMember: () => js`(p.stopBefore(key, v), p.checkName())`,

  skipObject: js`p.skipChildren();`,

  // A copy has the right size and kind of storage from the start, and an element that is already right stays in it.
  collection: (collection) => js`function readArray(p, c) {
    const { failures } = c, { limits } = p.options, input = p.enteredNode;
    const items = input.constructor === Array ? input.slice() : [...input];
    const isInPlace = ${collection.element.deserializer instanceof scalars.NumberDeserializer};
    let hasGaps = false, copy;
    for (let key = 0; key < items.length; key++) {
      let v = items.at(key);
      ${readValue(VALUES, collection.element, js`if (!isInPlace) items[key] = v;`, js`items[key] = v; ${NOTE_GAP}`)}
    }
    p.leaveChild(true);
    return ${finishArray(collection)};
  }`,
};

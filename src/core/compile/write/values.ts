import { BeanSerializer } from '../../ser/bean/bean.js';
import type { PropertyWriter } from '../../ser/bean/property-writer.js';
import type { SerializationContext } from '../../ser/context.js';
import type { WriteValues } from '../../ser/generated.js';
import type { ValueWriter } from '../../ser/value-writer.js';
import { MapSerializer } from '../../ser/values/maps.js';
import type { CollectionSerializer } from '../../ser/values/sequences.js';
import type { ValueGenerator } from '../../stream/values/value-generator.js';
import { setOwn } from '../../values/plain-objects.js';
import { type Code, evaluate, join, js, local, NOTHING } from '../code.js';
import {
  type Compilable,
  eachEntry,
  nameFor,
  needsPlainEngine,
  planFor,
  SCALAR_TESTS,
  unlessOrdinary,
  withValueOf,
} from './plan.js';

// These templates give the plain values that the generator `g` would build from tokens.

/** Has the plain engine write a value that has `depth` containers around it. */
function valueByTokens(
  valueWriter: ValueWriter | BeanSerializer,
  value: unknown,
  depth: number,
  generator: ValueGenerator,
  context: SerializationContext,
): unknown {
  const nested = generator.nested(depth);
  if (valueWriter instanceof BeanSerializer) valueWriter.serialize(value as object, nested, context, true);
  else valueWriter.write(value, nested, context);
  return nested.result;
}

/** An expression for the plain form of `v`, whose name or index is `key`. */
function copyOf(valueWriter: ValueWriter, key: Code): Code {
  const { scalars, containers } = planFor(valueWriter);
  const branches = scalars.filter((kind) => kind !== 'bigint').map((kind) => js`${SCALAR_TESTS[kind]} ? v`);
  if (!valueWriter.nullSerializer) branches.push(js`v === null ? null`);
  for (const { serializer, test } of containers) {
    const copy = js`${serializer.generated}.values`;
    branches.push(js`${test} && depth < g.directDepth && ${copy} ? (c.key = ${key}, (0, ${copy})(v, depth + 1, g, c))`);
  }
  return join([...branches, js`(c.key = ${key}, ${valueByTokens}(${valueWriter}, v, depth + 1, g, c))`], js` : `);
}

/** A slice has the right size and kind of storage from the start. Each element is still taken when its turn comes. */
const copyArray = ({ element }: CollectionSerializer): Code => js`function copyArray(array, depth, g, c) {
  const items = array.constructor === Array ? array.slice() : [];
  let index = 0, v;
  try {
    for (; index < array.length; index++) {
      v = array.at(index);
      const item = ${copyOf(element, js`index`)};
      if (item !== items.at(index)) items[index] = item;
    }
  } catch (thrown) {
    throw c.passing(thrown, index, v);
  }
  if (items.length > index) items.length = index;
  return items;
}`;

const copyRecord = (record: MapSerializer): Code => js`function copyRecord(o, depth, g, c) {
  const copy = {};
  ${eachEntry(record, js`${setOwn}(copy, key, ${copyOf(record.values, js`key`)});`)}
  return copy;
}`;

/** Where `Object.prototype` is frozen, none of its names can be assigned to. */
const storeInCopy = (name: string, value: Code): Code =>
  name in Object.prototype ? js`${setOwn}(copy, ${name}, ${value})` : js`copy[${name}] = ${value}`;

/** An object literal would take a member named `__proto__` for its prototype. */
const fitsLiteral = ({ writers, site, hasAnyGetter }: BeanSerializer): boolean =>
  !hasAnyGetter &&
  !writers.some((writer) => needsPlainEngine(writer) || writer.name === '__proto__') &&
  site.typeId?.name !== '__proto__';

/** One object literal gives every copy the same layout, made in one step. A copy that lacks a member is built by parts. */
function copyBean(bean: BeanSerializer): Code {
  const { writers, site } = bean;
  const members = writers.map(({ name }, index) => ({ name, value: local(js`member`, index) }));
  const head = site.typeId ? js`${site.typeId.name}: ${site.typeId.id},` : NOTHING;
  const copyProperty = (writer: PropertyWriter, index: number): Code =>
    withValueOf(
      writer,
      index,
      js`${members[index].value} = ${copyOf(writer.valueWriter, js`${writer.name}`)}; count++;`,
    );
  return js`function copyObject(o, depth, g, c) {
    ${unlessOrdinary(bean, js`return ${valueByTokens}(${bean}, o, depth, g, c);`)}
    let k = 0, v, count = 0;
    ${join(members.map(({ value }) => js`let ${value};`))}
    try {
      ${join(writers.map(copyProperty))}
    } catch (thrown) {
      throw c.passing(thrown, ${writers}[k].name, v);
    }
    if (count === ${writers.length}) return { ${head} ${join(members.map(({ name, value }) => js`${name}: ${value},`))} };
    const copy = { ${head} };
    ${join(members.map(({ name, value }) => js`if (${value} !== undefined) ${storeInCopy(name, value)};`))}
    return copy;
  }`;
}

/** The function that turns a serializer's values into plain ones, if there can be one. */
export function toValues(serializer: Compilable): WriteValues | undefined {
  if (serializer instanceof BeanSerializer && !fitsLiteral(serializer)) return undefined;
  const code =
    serializer instanceof BeanSerializer
      ? copyBean(serializer)
      : serializer instanceof MapSerializer
        ? copyRecord(serializer)
        : copyArray(serializer);
  return evaluate<WriteValues>(code, nameFor('copy', serializer));
}

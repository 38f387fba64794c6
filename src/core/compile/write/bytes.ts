import { BeanSerializer } from '../../ser/bean/bean.js';
import type { PropertyWriter } from '../../ser/bean/property-writer.js';
import type { SerializationContext } from '../../ser/context.js';
import type { WriteBytes } from '../../ser/generated.js';
import type { ValueWriter } from '../../ser/value-writer.js';
import { MapSerializer } from '../../ser/values/maps.js';
import type { CollectionSerializer } from '../../ser/values/sequences.js';
import type { TextGenerator } from '../../stream/write/text-generator.js';
import { type Code, evaluate, join, js, NOTHING } from '../code.js';
import {
  type Compilable,
  eachEntry,
  nameFor,
  needsPlainEngine,
  planFor,
  SCALAR_TESTS,
  type ScalarKind,
  unlessOrdinary,
  withValueOf,
} from './plan.js';

// These templates write UTF-8 into the generator `g` at the offset `at`. It always has some slack after that.

const PUT_SCALAR: Record<ScalarKind, Code> = {
  string: js`at = g.putString(v, at);`,
  number: js`at = g.putNumber(v, at);`,
  boolean: js`at = g.putBoolean(v, at);`,
  bigint: js`at = g.putAscii(v.toString(), at);`,
};

const KEEP_SLACK = js`if (at > g.limit) g.reserve(at, 0);`;

/** Writes ASCII that is known in advance, four bytes at a time. It may scribble up to three bytes into the slack. */
function putConstant(json: string): Code {
  const bytes = new TextEncoder().encode(json);
  const words = new DataView(Uint8Array.of(...bytes, 0, 0, 0).buffer);
  const stores: Code[] = [];
  for (let offset = 0; offset < bytes.length; offset += 4)
    stores.push(js`view.setInt32(at + ${offset}, ${words.getInt32(offset, true)}, true);`);
  const { length } = bytes;
  return js`{ if (at + ${length} > g.limit) g.reserve(at, ${length}); const { view } = g; ${join(stores)} at += ${length}; }`;
}

/** Has the plain engine write a value that has `depth` containers around it. */
function valueByTokens(
  valueWriter: ValueWriter | BeanSerializer,
  value: unknown,
  at: number,
  depth: number,
  generator: TextGenerator,
  context: SerializationContext,
): number {
  generator.length = at;
  generator.resume(depth, true, 0, true);
  if (valueWriter instanceof BeanSerializer) valueWriter.serialize(value as object, generator, context, true);
  else valueWriter.write(value, generator, context);
  return generator.length;
}

/** Has the plain engine write some members of an open object. It puts a comma before each. */
function membersByTokens(
  bean: BeanSerializer,
  members: PropertyWriter | 'any',
  owner: object,
  at: number,
  depth: number,
  generator: TextGenerator,
  context: SerializationContext,
): number {
  generator.length = at;
  generator.resume(depth + 1, true, 1, false);
  if (members === 'any') bean.writeAnyEntries(owner, generator, context);
  else bean.writeProperty(members, owner, generator, context);
  return generator.length;
}

/** Writes `v`, whose name or index is `key`. */
function putValue(valueWriter: ValueWriter, key: Code): Code {
  const { scalars, containers, date } = planFor(valueWriter);
  const branches = scalars.map((kind) => js`if (${SCALAR_TESTS[kind]}) ${PUT_SCALAR[kind]}`);
  if (!valueWriter.nullSerializer) branches.push(js`if (v === null) at = g.putNull(at);`);
  if (date)
    branches.push(
      js`if (${date.test}) { const s = ${date.toScalar}(v); at = typeof s === 'string' ? g.putString(s, at) : g.putNumber(s, at); }`,
    );
  for (const { serializer, test } of containers) {
    const write = js`${serializer.generated}.bytes`;
    const noteKey = serializer instanceof BeanSerializer && serializer.heedsToJSON ? js`c.key = ${key};` : NOTHING;
    branches.push(
      js`if (${test} && depth < g.directDepth && ${write}) { ${noteKey} at = (0, ${write})(v, at, depth + 1, g, c); }`,
    );
  }
  return join(
    [...branches, js`{ c.key = ${key}; at = ${valueByTokens}(${valueWriter}, v, at, depth + 1, g, c); }`],
    js` else `,
  );
}

/** Every element is followed by a comma, and the last comma becomes the bracket, so the loop has no test for it. */
const arrayToBytes = ({ element }: CollectionSerializer): Code => js`function writeArray(items, at, depth, g, c) {
  ${KEEP_SLACK}
  g.bytes[at++] = 0x5b;
  let index = 0, v;
  try {
    for (; index < items.length; index++) {
      v = items.at(index);
      ${putValue(element, js`index`)}
      ${KEEP_SLACK}
      g.bytes[at++] = 0x2c;
    }
  } catch (thrown) {
    throw c.passing(thrown, index, v);
  }
  if (index === 0) at++;
  g.bytes[at - 1] = 0x5d;
  return at;
}`;

/** Each member has a comma before it. The first comma becomes the brace, so no member has to know whether it is the first. */
const CLOSE_OBJECT = js`${KEEP_SLACK}
  if (at === start) at++;
  g.bytes[start] = 0x7b;
  g.bytes[at] = 0x7d;
  return at + 1;`;

function recordToBytes(record: MapSerializer): Code {
  const putEntry = js`${KEEP_SLACK} g.bytes[at++] = 0x2c;
    at = g.putString(key, at);
    ${KEEP_SLACK} g.bytes[at++] = 0x3a;
    ${putValue(record.values, js`key`)}`;
  return js`function writeRecord(o, at, depth, g, c) {
    const start = at;
    ${eachEntry(record, putEntry)}
    ${CLOSE_OBJECT}
  }`;
}

/** Each name is stored as a few constant words. */
function beanToBytes(bean: BeanSerializer): Code {
  const { writers, site, hasAnyGetter, anyEntriesAt } = bean;
  const putName = (name: string, value = ''): Code => {
    const json = `${JSON.stringify(name)}:${value}`;
    return /^[ -~]*$/.test(json) ? putConstant(`,${json}`) : js`${putConstant(',')} at = g.putJson(${json}, at);`;
  };
  const byTokens = (members: PropertyWriter | 'any'): Code =>
    js`{ k = -1; at = ${membersByTokens}(${bean}, ${members}, o, at, depth, g, c); }`;
  const putProperty = (writer: PropertyWriter, index: number): Code =>
    needsPlainEngine(writer)
      ? byTokens(writer)
      : withValueOf(writer, index, js`${putName(writer.name)} ${putValue(writer.valueWriter, js`${writer.name}`)}`);
  const properties = writers.map(putProperty);
  return js`function writeObject(o, at, depth, g, c) {
    ${unlessOrdinary(bean, js`return ${valueByTokens}(${bean}, o, at, depth, g, c);`)}
    const start = at;
    let k = -1, v;
    ${site.typeId ? putName(site.typeId.name, JSON.stringify(site.typeId.id)) : NOTHING}
    try {
      ${join(properties.slice(0, anyEntriesAt))}
      ${hasAnyGetter ? byTokens('any') : NOTHING}
      ${join(properties.slice(anyEntriesAt))}
    } catch (thrown) {
      throw k < 0 ? thrown : c.passing(thrown, ${writers}[k].name, v);
    }
    ${CLOSE_OBJECT}
  }`;
}

/** The function that writes a serializer's values as bytes. */
export function toBytes(serializer: Compilable): WriteBytes {
  const code =
    serializer instanceof BeanSerializer
      ? beanToBytes(serializer)
      : serializer instanceof MapSerializer
        ? recordToBytes(serializer)
        : arrayToBytes(serializer);
  return evaluate(code, nameFor('write', serializer));
}

import {
  classType,
  isModelClass,
  isUntyped,
  type ResolvedType,
  typeOfKind,
  UNKNOWN,
} from '../introspect/resolved-type.js';
import { BeanSerializer } from '../ser/bean.js';
import type { SerializationContext } from '../ser/context.js';
import { MapSerializer } from '../ser/maps.js';
import { NATURAL } from '../ser/scalars.js';
import { CollectionSerializer } from '../ser/sequences.js';
import type { ValueWriter } from '../ser/value-writer.js';
import type { TextGenerator } from '../stream/text-generator.js';
import { type Code, join, js } from './code.js';

// In generated code, `g` is the generator, `c` the context, `v` the value to write and `at` the offset to write at.
// `depth` counts the containers around the one being written. The generator always has some slack after `at`.

/** Writes ASCII that is known in advance, four bytes at a time. It may scribble up to three bytes beyond it. */
export function putConstant(json: string): Code {
  const bytes = new TextEncoder().encode(json);
  const padded = new Uint8Array(bytes.length + 3);
  padded.set(bytes);
  const view = new DataView(padded.buffer);
  const stores: Code[] = [];
  for (let offset = 0; offset < bytes.length; offset += 4)
    stores.push(js`w.setInt32(at + ${offset}, ${view.getInt32(offset, true)}, true);`);
  return js`{ if (at + ${bytes.length} > g.limit) g.reserve(at, ${bytes.length}); const w = g.view; ${join(stores)} at += ${bytes.length}; }`;
}

/** Writes a value with the plain engine, as generated code does with all that it has no template for. */
function writeByTokens(
  writer: ValueWriter,
  value: unknown,
  at: number,
  depth: number,
  generator: TextGenerator,
  context: SerializationContext,
): number {
  generator.length = at;
  generator.resume(depth + 1, true, 0, true);
  writer.write(value, generator, context);
  return generator.length;
}

/** Whether `JSON.stringify` writes a value as the mapper would: it is plain data, at most `levels` deep. */
function isPlainData(value: unknown, levels: number): boolean {
  if (typeof value !== 'object')
    return (
      typeof value === 'string' || typeof value === 'boolean' || (typeof value === 'number' && value - value === 0)
    );
  if (value === null) return true;
  if (levels <= 0) return false;
  const prototype: unknown = Object.getPrototypeOf(value);
  if (prototype === Array.prototype) {
    const items = value as unknown[];
    for (let index = 0; index < items.length; index++) if (!isPlainData(items[index], levels - 1)) return false;
    return true;
  }
  if (prototype !== Object.prototype) return false;
  for (const key in value) if (!isPlainData((value as Record<string, unknown>)[key], levels - 1)) return false;
  return true;
}

/** Whether the serializers for plain data at this site are the built-in ones, with nothing switched on. */
function writesPlainDataNatively(writer: ValueWriter): boolean {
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

/** Whether a writer's type is arrays, however nested, of numbers that nothing reshapes. */
function holdsOnlyNumbers(writer: ValueWriter): boolean {
  const serializer = writer.serializerOf(writer.type);
  if (serializer instanceof CollectionSerializer)
    return serializer.isCompilable && holdsOnlyNumbers(serializer.element);
  return serializer === NATURAL && writer.type.raw === Number;
}

function isNumberArray(value: unknown, levels: number): boolean {
  if (!Array.isArray(value) || levels <= 0 || value.constructor !== Array) return false;
  for (let index = 0; index < value.length; index++) {
    const item: unknown = value[index];
    if (typeof item === 'number' ? item - item !== 0 : !isNumberArray(item, levels - 1)) return false;
  }
  return true;
}

type Template = readonly [guard: Code, write: Code];

const STRING: Template = [js`typeof v === 'string'`, js`at = g.putString(v, at);`];
const NUMBER: Template = [js`typeof v === 'number' && v - v === 0`, js`at = g.putNumber(v, at);`];
const BOOLEAN: Template = [js`typeof v === 'boolean'`, js`at = g.putBoolean(v, at);`];
const BIGINT: Template = [js`typeof v === 'bigint'`, js`at = g.putAscii(v.toString(), at);`];
const NULL: Template = [js`v === null`, js`at = g.putNull(at);`];
const NATIVELY = js`at = g.putJson(JSON.stringify(v), at);`;

function scalarTemplates(type: ResolvedType): Template[] {
  const kinds = type.values?.map((value) => typeof value) ?? [
    type.kind === 'int' ? 'number' : type.raw.name.toLowerCase(),
  ];
  const byKind: Partial<Record<string, Template>> = {
    string: STRING,
    number: NUMBER,
    boolean: BOOLEAN,
    bigint: BIGINT,
  };
  return [...new Set(kinds)].flatMap((kind) => (byKind[kind] ? [byKind[kind]] : []));
}

function templatesFor(writer: ValueWriter): Template[] {
  const { type } = writer;
  const levels = js`g.directDepth - depth`;
  // Nothing writes objects of unknown shape, or the shortest digits of a double, as fast as the native serializer.
  if (isUntyped(type)) {
    return writesPlainDataNatively(writer)
      ? [STRING, NUMBER, BOOLEAN, [js`v !== null && ${isPlainData}(v, ${levels})`, NATIVELY]]
      : [];
  }
  const serializer = writer.serializerOf(type);
  if (serializer === NATURAL) return scalarTemplates(type);
  const isCompilable =
    (serializer instanceof BeanSerializer || serializer instanceof CollectionSerializer) && serializer.isCompilable;
  if (!isCompilable) return [];
  // Generated functions call each other directly. Each is made when it is first needed.
  const call = js`at = (${serializer}.direct ?? ${serializer}.compile())(v, at, depth + 1, g, c);`;
  const direct: Template = [
    js`v?.constructor === ${isModelClass(type) ? type.raw : Array} && depth < g.directDepth`,
    call,
  ];
  return holdsOnlyNumbers(writer)
    ? [[js`${isNumberArray}(v, ${levels}) && (v.length > 4 || typeof v[0] === 'object')`, NATIVELY], direct]
    : [direct];
}

/** A statement that writes `v`. Each template is guarded, so a value that is not of its declared type is still written right. */
export function writeValue(writer: ValueWriter): Code {
  const templates = [...templatesFor(writer), ...(writer.nullSerializer ? [] : [NULL])];
  const branches = templates.map(([guard, write]) => js`if (${guard}) { ${write} } else `);
  return js`${join(branches)} at = ${writeByTokens}(${writer}, v, at, depth, g, c);`;
}

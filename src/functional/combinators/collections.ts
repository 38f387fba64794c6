import type { DeserializationContext } from '../../core/deser/context.js';
import { KeyParser } from '../../core/deser/values/keys.js';
import { JsonMappingError, MismatchedInputError, quote } from '../../core/errors/index.js';
import type { SerializationContext } from '../../core/ser/context.js';
import type { JsonGenerator } from '../../core/stream/json-generator.js';
import type { JsonParser } from '../../core/stream/json-parser.js';
import { isMap, isPlainObject, isSet } from '../../core/values/kinds.js';
import { setOwn } from '../../core/values/plain-objects.js';
import { define, sidesIn } from '../codec.js';
import { decode, expectContainer, FAILED } from '../decoder.js';
import { encodeChild, encodeTree, unwritable } from '../encoder.js';
import type { Sides } from '../sides.js';
import type { Format, Reads, Writes } from '../types.js';

function writeItems(
  { encoder }: Sides,
  items: Iterable<unknown>,
  generator: JsonGenerator,
  context: SerializationContext,
): void {
  let index = 0;
  generator.writeStartArray();
  for (const item of items) encodeChild(encoder, item, index++, generator, context);
  generator.writeEndArray();
}

function reportRepeat(subject: string, context: DeserializationContext): typeof FAILED {
  context.report(new MismatchedInputError(`The ${subject} is repeated`, { code: 'duplicate' }));
  return FAILED;
}

/** An array. */
export function list<T>(item: Format<T>): Format<T[]>;
export function list<T>(item: Reads<T>): Reads<T[]>;
export function list<T>(item: Writes<T>): Writes<readonly T[]>;
export function list(item: unknown): unknown {
  const sides = sidesIn(item);
  return define({
    mirrors: 'array',
    read(parser, context): unknown {
      expectContainer(parser, 'array');
      const items: unknown[] = [];
      while (parser.nextToken() !== 'END_ARRAY') items.push(decode(sides.decoder, parser, context));
      return items.includes(FAILED) ? FAILED : items;
    },
    write(value, generator, context): void {
      if (!Array.isArray(value)) throw unwritable('an array', value);
      writeItems(sides, value, generator, context);
    },
    schema: (schemaOf) => ({ type: 'array', items: schemaOf(sides) }),
  });
}

/** A `Set`, as an array. An item that the set already has is an error. */
export function set<T>(item: Format<T>): Format<Set<T>>;
export function set<T>(item: Reads<T>): Reads<Set<T>>;
export function set<T>(item: Writes<T>): Writes<ReadonlySet<T>>;
export function set(item: unknown): unknown {
  const sides = sidesIn(item);
  // Equal objects are different members of a set, so only for these does a repeat in JSON mean a repeat in the set.
  const isPrimitive = sides.mirrors === 'string' || sides.mirrors === 'number';
  return define({
    mirrors: 'array',
    read(parser, context): unknown {
      expectContainer(parser, 'array');
      const items = new Set<unknown>();
      while (parser.nextToken() !== 'END_ARRAY') {
        const value = decode(sides.decoder, parser, context);
        items.add(value !== FAILED && items.has(value) ? reportRepeat('item', context) : value);
      }
      return items.has(FAILED) ? FAILED : items;
    },
    write(value, generator, context): void {
      if (!isSet(value)) throw unwritable('a Set', value);
      writeItems(sides, value as Set<unknown>, generator, context);
    },
    schema: (schemaOf) => ({ type: 'array', items: schemaOf(sides), ...(isPrimitive && { uniqueItems: true }) }),
  });
}

/** A plain object with any names. */
export function record<T>(value: Format<T>): Format<Record<string, T>>;
export function record<T>(value: Reads<T>): Reads<Record<string, T>>;
export function record<T>(value: Writes<T>): Writes<Readonly<Record<string, T>>>;
export function record(value: unknown): unknown {
  const sides = sidesIn(value);
  return define({
    mirrors: 'object',
    read(parser, context): unknown {
      expectContainer(parser, 'object');
      const entries = {};
      let hasFailed = false;
      while (parser.nextToken() === 'FIELD_NAME') {
        const name = parser.currentName();
        parser.nextToken();
        const entry = decode(sides.decoder, parser, context);
        hasFailed ||= entry === FAILED;
        setOwn(entries, name, entry);
      }
      return hasFailed ? FAILED : entries;
    },
    write(entries, generator, context): void {
      if (!isPlainObject(entries)) throw unwritable('a plain object', entries);
      generator.writeStartObject();
      for (const name of Object.keys(entries)) encodeChild(sides.encoder, entries[name], name, generator, context);
      generator.writeEndObject();
    },
    schema: (schemaOf) => ({ type: 'object', additionalProperties: schemaOf(sides) }),
  });
}

function readKey({ decoder }: Sides, parser: JsonParser, context: DeserializationContext): unknown {
  const name = new KeyParser(parser.currentName(), parser);
  name.nextToken();
  return context.revisit(name.bookmark(), (again) => decode(decoder, again, context));
}

function nameOf({ encoder }: Sides, key: unknown, generator: JsonGenerator, context: SerializationContext): string {
  const node = encodeTree(encoder, key, generator, context);
  if (node.isObject() || node.isArray() || node.isNull()) throw unwritable('a key that can be a name', key);
  return node.asText();
}

/** A `Map`, as an object. A key's JSON must be a string, a number or a boolean, and a repeated key is an error. */
export function map<K, V>(key: Format<K>, value: Format<V>): Format<Map<K, V>>;
export function map<K, V>(key: Reads<K>, value: Reads<V>): Reads<Map<K, V>>;
export function map<K, V>(key: Writes<K>, value: Writes<V>): Writes<ReadonlyMap<K, V>>;
export function map(key: unknown, value: unknown): unknown {
  const keys = sidesIn(key);
  const values = sidesIn(value);
  return define({
    mirrors: 'object',
    read(parser, context): unknown {
      expectContainer(parser, 'object');
      const entries = new Map<unknown, unknown>();
      let hasFailed = false;
      while (parser.nextToken() === 'FIELD_NAME') {
        let key = readKey(keys, parser, context);
        if (key !== FAILED && entries.has(key)) key = reportRepeat('key', context);
        parser.nextToken();
        const entry = decode(values.decoder, parser, context);
        hasFailed ||= key === FAILED || entry === FAILED;
        entries.set(key, entry);
      }
      return hasFailed ? FAILED : entries;
    },
    write(entries, generator, context): void {
      if (!isMap(entries)) throw unwritable('a Map', entries);
      const names = new Set<string>();
      generator.writeStartObject();
      for (const [key, entry] of entries as Map<unknown, unknown>) {
        const name = nameOf(keys, key, generator, context);
        if (names.size === names.add(name).size)
          throw new JsonMappingError(`Two keys have the name ${quote(name)}`, { code: 'unwritable' });
        encodeChild(values.encoder, entry, name, generator, context);
      }
      generator.writeEndObject();
    },
    schema(schemaOf) {
      const propertyNames = schemaOf(keys);
      return {
        type: 'object',
        ...(propertyNames.type === 'string' && { propertyNames }),
        additionalProperties: schemaOf(values),
      };
    },
  });
}

import type { JsonFormatOptions } from '../../annotations/index.js';
import { JsonMappingError } from '../errors/index.js';
import { dateFormatOf } from '../introspect/dates.js';
import type { ResolvedType } from '../introspect/resolved-type.js';
import type { JsonGenerator } from '../stream/json-generator.js';
import type { SerializerLookup } from './lookup.js';
import type { JsonSerializer } from './serializer.js';

/** Writes a string, number, boolean or `bigint`, or its boxed form, as what it is. Generated code knows it by identity. */
export const NATURAL: JsonSerializer = {
  serialize(value, generator): void {
    if (typeof value === 'string') generator.writeString(value);
    else if (typeof value === 'boolean') generator.writeBoolean(value);
    else if (typeof value === 'object') writeNatural(value!.valueOf(), generator);
    else generator.writeNumber(value as number | bigint);
  },
  isEmpty: (value) => value === '',
};

const writeNatural = NATURAL.serialize as (value: unknown, generator: JsonGenerator) => void;

const writing = <T>(serialize: (value: T, generator: JsonGenerator) => void): JsonSerializer =>
  ({ serialize }) as JsonSerializer;

const AS_STRING = writing((value, generator) => generator.writeString(String(value)));
const AS_BIT = writing((value, generator) => generator.writeNumber(Number(value)));

const BYTES: JsonSerializer<Uint8Array> = {
  serialize: (bytes, generator) => generator.writeBinary(bytes),
  isEmpty: (bytes) => bytes.length === 0,
};

const asksForNumber = ({ shape }: JsonFormatOptions): boolean => !!shape?.startsWith('NUMBER');

/** The time of a date, which must be valid. */
export function timeOf(date: Date): number {
  const time = date.getTime();
  if (Number.isNaN(time)) throw new JsonMappingError('An invalid Date cannot be written', { code: 'unwritable' });
  return time;
}

function dateSerializer(format: JsonFormatOptions, { features, models }: SerializerLookup): JsonSerializer {
  const asksForText = format.shape === 'STRING' || (format.pattern ?? format.timezone ?? format.locale) !== undefined;
  if (asksForNumber(format) || (features.WRITE_DATES_AS_TIMESTAMPS && !asksForText)) {
    return writing((date: Date, generator) => generator.writeNumber(timeOf(date)));
  }
  const dateFormat = dateFormatOf(format, models.settings);
  return writing((date: Date, generator) => generator.writeString(dateFormat.format(timeOf(date))));
}

function enumSerializer(
  { kind, values }: ResolvedType,
  format: JsonFormatOptions,
  { features }: SerializerLookup,
): JsonSerializer {
  // Only where the values are strings is a number read as a position.
  const hasPositions = kind === 'enum' && values!.every((value) => typeof value === 'string');
  if (!hasPositions) return format.shape === 'STRING' ? AS_STRING : NATURAL;
  if (!asksForNumber(format) && (!features.WRITE_ENUMS_USING_INDEX || format.shape === 'STRING')) return NATURAL;
  return writing((value: string, generator) =>
    writeNatural(values!.includes(value) ? values!.indexOf(value) : value, generator),
  );
}

/** The serializer for a built-in scalar type, or `undefined` for any other type. */
export function scalarSerializer(
  type: ResolvedType,
  format: JsonFormatOptions,
  lookup: SerializerLookup,
): JsonSerializer | undefined {
  if (type.values) return enumSerializer(type, format, lookup);
  switch (type.kind === 'int' ? Number : type.raw) {
    case String:
      return NATURAL;
    case Boolean:
      return asksForNumber(format) ? AS_BIT : format.shape === 'STRING' ? AS_STRING : NATURAL;
    case Number:
    case BigInt:
      return format.shape === 'STRING' ? AS_STRING : NATURAL;
    case Date:
      return dateSerializer(format, lookup);
    case URL:
      return AS_STRING;
    case Uint8Array:
      return BYTES as JsonSerializer;
    default:
      return undefined;
  }
}

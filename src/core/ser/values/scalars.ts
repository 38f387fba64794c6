import type { JsonFormatOptions } from '../../../../annotations/index.js';
import { JsonMappingError } from '../../errors/index.js';
import { nameOf, type ResolvedType } from '../../introspect/resolved-type.js';
import { encodeBase64 } from '../../stream/base64.js';
import type { JsonGenerator } from '../../stream/json-generator.js';
import { isJsonNumber } from '../../stream/numbers.js';
import { kindOf, typeNameOf } from '../../values/kinds.js';
import type { SerializerLookup } from '../lookup.js';
import { JsonSerializer } from '../serializer.js';
import { dateToScalar } from './dates.js';

type Scalar = string | number | boolean | bigint;

/** Writes each value as one string, number or boolean. */
export class ScalarSerializer extends JsonSerializer {
  constructor(readonly toScalar: (value: never) => Scalar) {
    super();
  }

  serialize(value: unknown, generator: JsonGenerator): void {
    const scalar = this.toScalar(value as never);
    if (typeof scalar === 'string') generator.writeString(scalar);
    else if (typeof scalar === 'boolean') generator.writeBoolean(scalar);
    else generator.writeNumber(scalar);
  }

  override isEmpty(value: unknown): boolean {
    return value === '' || (this === BYTES && (value as Uint8Array).length === 0);
  }
}

/** Writes a scalar, or its boxed form, as what it is. Generated code knows it by identity. */
export const NATURAL: JsonSerializer = new ScalarSerializer((value: Scalar | object) =>
  typeof value === 'object' ? (value.valueOf() as never) : value,
);

const AS_STRING = new ScalarSerializer(String);

/** Writes a number as a string, which a format with a spelling of its own for numbers must be able to tell from text. */
class NumberAsStringSerializer extends ScalarSerializer {
  override serialize(value: unknown, generator: JsonGenerator): void {
    if (typeof value === 'number' || typeof value === 'bigint') generator.writeNumberAsString(value);
    else super.serialize(value, generator);
  }
}

const NUMBER_AS_STRING = new NumberAsStringSerializer(String);
const AS_BIT = new ScalarSerializer(Number);
const BYTES: ScalarSerializer = new ScalarSerializer(encodeBase64);

const asksForNumber = ({ shape }: JsonFormatOptions): boolean => !!shape?.startsWith('NUMBER');

function enumSerializer(
  { kind, values }: ResolvedType,
  format: JsonFormatOptions,
  { features }: SerializerLookup,
): JsonSerializer {
  // Only where the values are strings is a number read as a position.
  const hasPositions = kind === 'enum' && values!.every((value) => typeof value === 'string');
  if (!hasPositions) return format.shape === 'STRING' ? NUMBER_AS_STRING : NATURAL;
  if (!asksForNumber(format) && (!features.WRITE_ENUMS_USING_INDEX || format.shape === 'STRING')) return NATURAL;
  return new ScalarSerializer((value: string) => (values!.includes(value) ? values!.indexOf(value) : value));
}

/** The serializer for a built-in scalar type. */
export function scalarSerializer(
  type: ResolvedType,
  format: JsonFormatOptions,
  lookup: SerializerLookup,
): JsonSerializer {
  if (type.values) return enumSerializer(type, format, lookup);
  switch (type.scalar) {
    case 'string':
      return NATURAL;
    case 'boolean':
      return asksForNumber(format) ? AS_BIT : format.shape === 'STRING' ? AS_STRING : NATURAL;
    case 'date':
      return new ScalarSerializer(dateToScalar(format, lookup));
    case 'url':
      return AS_STRING;
    case 'bytes':
      return BYTES;
    default:
      return format.shape === 'STRING' ? NUMBER_AS_STRING : NATURAL;
  }
}

/** Writes a class that stands for a number or a string: `Types.decimal` and `Types.text`. */
export function valueClassSerializer(
  { kind, raw, conversion }: ResolvedType,
  { shape }: JsonFormatOptions,
): JsonSerializer {
  const textOf = (value: unknown): string => {
    const isInstance = kindOf(value) === 'instance' || (value as object) instanceof raw;
    const text =
      isInstance && conversion!.format
        ? conversion!.format(value)
        : isInstance || typeof value !== 'object'
          ? String(value)
          : undefined;
    // An object without a `toString` of its own has no text.
    if (
      typeof text === 'string' &&
      (kind === 'decimal' ? isJsonNumber(text) : !isInstance || !text.startsWith('[object '))
    )
      return text;
    throw new JsonMappingError(`This ${typeNameOf(value)} has no text that could be written for ${nameOf(raw)}`, {
      code: 'unwritable',
      remedy: kind === 'decimal' ? 'JSON has only finite numbers.' : 'Give Types.text a format function.',
    });
  };
  const isNumber = kind === 'decimal' && shape !== 'STRING';
  return {
    serialize: (value, generator) =>
      isNumber ? generator.writeNumber(textOf(value)) : generator.writeString(textOf(value)),
  };
}

import type { Type } from '../../annotations/types.js';
import type { JsonDeserializer } from '../core/deser/deserializer.js';
import { ObjectMapper } from '../core/mapper/object-mapper.js';
import type { ValidationResult } from '../core/mapper/validation.js';
import type { JsonSerializer } from '../core/ser/serializer.js';
import { isMap, isSet } from '../core/values/kinds.js';
import { contramapped, mapped } from './combinators/wrappers.js';
import { type Decoder, FAILED } from './decoder.js';
import type { Encoder } from './encoder.js';
import type { Sides } from './sides.js';
import type { MapperOption, ReadOptions } from './types.js';

let defaultMapper: ObjectMapper | undefined;

/** The mapper that was given, or else one with the default configuration. */
export const mapperOf = (options?: MapperOption): ObjectMapper =>
  options?.mapper ?? (defaultMapper ??= new ObjectMapper());

/** A decoder as the mapper calls it. */
export function deserializerOf(decoder: Decoder): JsonDeserializer {
  const deserialize: JsonDeserializer['deserialize'] = (parser, context) => {
    const value = decoder.read(parser, context);
    return value === FAILED ? undefined : value;
  };
  return {
    deserialize,
    // The mapper also asks this when other JSON has been read as null, which is then the answer already.
    getNullValue: (context) =>
      context.parser.currentToken === 'VALUE_NULL' ? deserialize(context.parser, context) : null,
    getAbsentValue: decoder.absence?.(),
    jsonSchema: decoder.schema,
  };
}

const isEmpty = (value: unknown): boolean =>
  value === '' || (Array.isArray(value) && value.length === 0) || ((isSet(value) || isMap(value)) && value.size === 0);

/** An encoder as the mapper calls it. */
export const serializerOf = ({ encoder, mirrors }: Sides): JsonSerializer => ({
  serialize: encoder.write,
  isEmpty: (value) =>
    mirrors === 'object' && !isMap(value) ? Object.keys(value as object).length === 0 : isEmpty(value),
  jsonSchema: encoder.schema,
});

/** A token for a value inside an array of one. The mapper has rules of its own for a bare null or `undefined`. */
export type Boxed = Type<[unknown]>;

/** The token that a codec's own methods give to the mapper. */
export function boxed(decoder: Decoder, encoder: Encoder): Boxed {
  const token = {
    kind: 'custom',
    deserializer: deserializerOf(mapped(decoder, (value) => [value])),
    serializer: { serialize: contramapped(encoder, (box) => (box as [unknown])[0]).write },
  };
  return token;
}

/** Reads any input with every error. `method` decides whether a string is JSON. */
export function readBoxed(
  token: Boxed,
  input: unknown,
  method: 'validate' | 'validateValue',
  options?: ReadOptions,
): ValidationResult<unknown> {
  const result = mapperOf(options)[method](input, token, options);
  return result.ok ? { ok: true, value: result.value[0] } : result;
}

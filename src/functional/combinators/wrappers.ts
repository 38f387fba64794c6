import { type Choice, readBestFit } from '../../core/deser/choice/best-fit.js';
import type { DeserializationContext } from '../../core/deser/context.js';
import type { JsonSchema } from '../../core/introspect/self-description.js';
import type { JsonParser } from '../../core/stream/json-parser.js';
import { decode, type Decoder, FAILED } from '../decoder.js';
import type { Encoder } from '../encoder.js';
import { definitionOf, type Sides, sidesOf } from '../sides.js';

/** Any function of one value. The public types hold what that value is. */
export type Change = (value: unknown) => unknown;

/** Changes what a decoder gives, for a missing property too. */
export const mapped = (decoder: Decoder, change: Change): Decoder => ({
  read(parser, context): unknown {
    const value = decoder.read(parser, context);
    return value === FAILED ? FAILED : change(value);
  },
  absence(): (() => unknown) | undefined {
    const absent = decoder.absence?.();
    return absent && ((): unknown => change(absent()));
  },
  schema: decoder.schema,
});

/** Changes what an encoder is given. */
export const contramapped = (encoder: Encoder, take: Change): Encoder => ({
  write: (value, generator, context) => encoder.write(take(value), generator, context),
  omission(): ((value: unknown) => boolean) | undefined {
    const omits = encoder.omission?.();
    return omits && ((value): boolean => omits(take(value)));
  },
  schema: encoder.schema,
});

/** Reads a value twice. What the second reading needs is not known in advance, so the schema is that of the first. */
export function chained(first: Decoder, next: (value: unknown) => Decoder): Decoder {
  function deserialize(parser: JsonParser, context: DeserializationContext): unknown {
    const value = context.revisit(parser.bookmark(), (ahead) => decode(first, ahead, context));
    if (value !== FAILED) return next(value).read(parser, context);
    parser.skipChildren();
    return FAILED;
  }
  // The alternatives that `next` makes are new for each value, so inside an attempt the outcome is remembered here.
  const remembered: Choice = {
    candidates: [{ deserializer: { deserialize }, rank: 0 }],
    refuse([{ error }]): never {
      throw error;
    },
  };
  return {
    read: (parser, context) =>
      context.attempts > 0 ? readBestFit(remembered, parser, context) : deserialize(parser, context),
    schema: first.schema,
  };
}

/** Lets the property be missing, which is `undefined`. */
export function optional(sides: Sides): Sides {
  const omits = (value: unknown): boolean => value === undefined || !!sides.encoder.omission?.()?.(value);
  return sidesOf({ ...definitionOf(sides), absence: () => () => undefined, omission: () => omits });
}

/** Reads a missing property as `value`. */
export const defaulted = (sides: Sides, value: unknown): Sides =>
  sidesOf({ ...definitionOf(sides), absence: () => () => value });

/** Reads and writes null as null. */
export const nullable = (sides: Sides): Sides =>
  sidesOf({
    read: (parser, context) => (parser.currentToken === 'VALUE_NULL' ? null : sides.decoder.read(parser, context)),
    absence: sides.decoder.absence,
    write: (value, generator, context) =>
      value === null ? generator.writeNull() : sides.encoder.write(value, generator, context),
    omission(): ((value: unknown) => boolean) | undefined {
      const omits = sides.encoder.omission?.();
      return omits && ((value): boolean => value !== null && omits(value));
    },
    schema: (schemaOf) => ({ anyOf: [schemaOf(sides), { type: 'null' }] }),
  });

/** Adds keywords to the schema. */
export const described = (sides: Sides, keywords: JsonSchema): Sides =>
  sidesOf({ ...definitionOf(sides), schema: (schemaOf) => ({ ...schemaOf(sides), ...keywords }) });

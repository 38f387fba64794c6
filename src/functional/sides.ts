import type { JsonSchema, SchemaContext } from '../core/introspect/self-description.js';
import type { Decoder } from './decoder.js';
import type { Encoder } from './encoder.js';

/** What every `Reads`, `Writes` and `Format` is made of. A half that it lacks is one that refuses to work. */
export interface Sides {
  readonly decoder: Decoder;
  readonly encoder: Encoder;
  /** Set while the value still mirrors JSON of this kind, so that a constraint on one is a constraint on the other. */
  readonly mirrors?: 'string' | 'number' | 'decimal' | 'array' | 'object';
}

/** The schema of some part, in the direction that is being described. */
export type SchemaOf = (part: Sides) => JsonSchema;

/** All of a codec whose schema is built in the same way for both directions. */
export interface Definition extends Omit<Decoder, 'schema'>, Omit<Encoder, 'schema'>, Pick<Sides, 'mirrors'> {
  /** `isOptional` says whether a part's property may be missing in that direction. */
  schema(schemaOf: SchemaOf, isOptional: (part: Sides) => boolean): JsonSchema;
}

/** Splits a definition into its halves. */
export function sidesOf({ read, absence, write, omission, schema, mirrors }: Definition): Sides {
  const readSchema = (context: SchemaContext): JsonSchema =>
    schema(
      ({ decoder }) => decoder.schema(context),
      ({ decoder }) => !!decoder.absence?.(),
    );
  const writeSchema = (context: SchemaContext): JsonSchema =>
    schema(
      ({ encoder }) => encoder.schema(context),
      ({ encoder }) => !!encoder.omission?.(),
    );
  return { decoder: { read, absence, schema: readSchema }, encoder: { write, omission, schema: writeSchema }, mirrors };
}

/** The definition that `sides` behaves as, for a wrapper to change part of. */
export const definitionOf = (sides: Sides): Definition => ({
  ...sides.decoder,
  ...sides.encoder,
  mirrors: sides.mirrors,
  schema: (schemaOf) => schemaOf(sides),
});

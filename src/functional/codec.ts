import type { JsonDeserializer } from '../core/deser/deserializer.js';
import { InvalidDefinitionError } from '../core/errors/index.js';
import type { JsonSchema } from '../core/introspect/self-description.js';
import type { ValidationResult } from '../core/mapper/validation.js';
import type { JsonSerializer } from '../core/ser/serializer.js';
import type { JsonNode } from '../core/tree/json-node.js';
import { either } from './combinators/alternatives.js';
import { conjunction } from './combinators/conjunction.js';
import { bounded, constrained, type Constraint, matching, sized } from './combinators/constraints.js';
import { type Decoder, UNREADABLE } from './decoder.js';
import { UNWRITABLE } from './encoder.js';
import { type Boxed, boxed, deserializerOf, mapperOf, readBoxed, serializerOf } from './run.js';
import { type Definition, type Sides, sidesOf } from './sides.js';
import type { CheckOptions, Format, MapperOption, ReadOptions } from './types.js';
import {
  chained,
  type Change,
  contramapped,
  defaulted,
  described,
  mapped,
  nullable,
  optional,
} from './combinators/wrappers.js';

/** The one class behind `Reads`, `Writes` and `Format`, which state the contract and the types of its methods. */
export class Codec implements Record<Exclude<keyof Format<unknown>, 'valueType' | 'writtenType'>, unknown> {
  readonly kind = 'custom';
  #deserializer: JsonDeserializer | undefined;
  #boxed: Boxed | undefined;

  constructor(readonly sides: Sides) {}

  get deserializer(): JsonDeserializer {
    return (this.#deserializer ??= deserializerOf(this.sides.decoder));
  }

  get serializer(): JsonSerializer {
    return serializerOf(this.sides);
  }

  read(input: unknown, options?: ReadOptions): ValidationResult<unknown> {
    return readBoxed(this.#token(), input, 'validate', options);
  }

  readParsed(value: unknown, options?: ReadOptions): ValidationResult<unknown> {
    return readBoxed(this.#token(), value, 'validateValue', options);
  }

  write(value: unknown, options?: MapperOption): string {
    return mapperOf(options).writerFor(this.#token()).writeValueAsString([value]);
  }

  writeTree(value: unknown, options?: MapperOption): JsonNode {
    return mapperOf(options).writerFor(this.#token()).valueToTree([value]);
  }

  map(change: Change): Codec {
    return readsOnly(mapped(this.sides.decoder, change));
  }

  flatMap(next: Change): Codec {
    return readsOnly(chained(this.sides.decoder, (value) => sidesIn(next(value)).decoder));
  }

  contramap(take: Change): Codec {
    return new Codec({ decoder: UNREADABLE, encoder: contramapped(this.sides.encoder, take) });
  }

  imap(change: Change, take: Change): Codec {
    return new Codec({ decoder: mapped(this.sides.decoder, change), encoder: contramapped(this.sides.encoder, take) });
  }

  and(other: unknown, combine?: (first: unknown, second: unknown) => unknown): Codec {
    const both = new Codec(conjunction([this.sides, sidesIn(other)]));
    return combine ? both.map((pair) => combine(...(pair as [unknown, unknown]))) : both;
  }

  orElse(other: unknown): Codec {
    return new Codec(either(this.sides, sidesIn(other)));
  }

  optional(): Codec {
    return new Codec(optional(this.sides));
  }

  nullable(): Codec {
    return new Codec(nullable(this.sides));
  }

  withDefault(value: unknown): Codec {
    return new Codec(defaulted(this.sides, value));
  }

  min(bound: unknown): Codec {
    return this.#with(bounded('min', bound, this.sides));
  }

  max(bound: unknown): Codec {
    return this.#with(bounded('max', bound, this.sides));
  }

  minLength(length: number): Codec {
    return this.#with(sized('min', length, this.sides));
  }

  maxLength(length: number): Codec {
    return this.#with(sized('max', length, this.sides));
  }

  pattern(pattern: RegExp): Codec {
    return this.#with(matching(pattern, this.sides));
  }

  check(test: Constraint['test'], message: string, { code = 'check', schema = {} }: CheckOptions = {}): Codec {
    return this.#with({ test, message, code, keywords: schema });
  }

  describe(keywords: JsonSchema): Codec {
    return new Codec(described(this.sides, keywords));
  }

  #with(constraint: Constraint): Codec {
    return new Codec(constrained(this.sides, constraint));
  }

  #token(): Boxed {
    return (this.#boxed ??= boxed(this.sides.decoder, this.sides.encoder));
  }
}

/** A codec that cannot write. */
export const readsOnly = (decoder: Decoder): Codec => new Codec({ decoder, encoder: UNWRITABLE });

/** The format that a definition describes, which the caller vouches reads and writes a `T`. */
export const define = <T>(definition: Definition): Format<T> => new Codec(sidesOf(definition)) as unknown as Format<T>;

/** The halves of what a user has passed as a `Reads`, `Writes` or `Format`. */
export function sidesIn(given: unknown): Sides {
  if (given instanceof Codec) return given.sides;
  throw new InvalidDefinitionError(`Expected a Reads, a Writes or a Format but got ${typeof given}`, {
    remedy: 'Call the function that makes it, as in string(). A class or another type token needs formatOf.',
  });
}

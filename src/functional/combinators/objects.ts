import { InvalidDefinitionError, quote, suggest, UnrecognizedPropertyError } from '../../core/errors/index.js';
import { setOwn } from '../../core/values/plain-objects.js';
import { Codec, sidesIn } from '../codec.js';
import { decode, decodeAbsent, type Decoder, expectContainer, FAILED } from '../decoder.js';
import { encodeChild, unwritable, UNWRITABLE } from '../encoder.js';
import { type Path, stepsOf } from '../path.js';
import { type Sides, sidesOf } from '../sides.js';
import type { Format, Reads, ValueOf, Writes } from '../types.js';
import { conjunction } from './conjunction.js';
import { contramapped, mapped } from './wrappers.js';

type Fields<Field> = Readonly<Record<string, Field>>;

/** The object that fields describe. One whose value may be `undefined` is an optional property. */
export type ObjectOf<F> = {
  -readonly [K in keyof F as undefined extends ValueOf<F[K]> ? never : K]: ValueOf<F[K]>;
} & {
  -readonly [K in keyof F as undefined extends ValueOf<F[K]> ? K : never]?: ValueOf<F[K]>;
} extends infer Both
  ? { [K in keyof Both]: Both[K] }
  : never;

/** `T` with optional properties that cannot hold `undefined`, at any depth. No format reads that into one. */
type Exact<T> = T extends (...args: never) => unknown
  ? T
  : { [K in keyof T]: Exact<object extends Pick<T, K> ? Exclude<T[K], undefined> : T[K]> };

/**
 * The type that the caller states for the result, if it differs from `Inferred` only as `age?: number` does from
 * `age?: number | undefined` under `exactOptionalPropertyTypes`. Otherwise `Inferred`.
 */
type StatedOr<Stated, Inferred> = [Stated] extends [never]
  ? Inferred
  : [Inferred] extends [Stated]
    ? Inferred
    : [Stated, Exact<Inferred>] extends [Inferred, Stated]
      ? Stated
      : Inferred;

/** How `object` treats its input. */
export interface ObjectOptions {
  /** Makes a property that is not listed an error. Otherwise it is skipped, so that another part can read it. */
  readonly exact?: boolean;
}

/** Reads the named properties as an array of their values, and writes such an array. */
function properties(names: readonly string[], parts: readonly Sides[], exact?: boolean): Sides {
  const indexes = new Map(names.map((name, index) => [name, index]));
  const { decoder, encoder } = sidesOf({
    read(parser, context): unknown {
      expectContainer(parser, 'object');
      const values: unknown[] = [];
      let hasFailed = false;
      while (parser.nextToken() === 'FIELD_NAME') {
        const name = parser.currentName();
        const index = indexes.get(name);
        parser.nextToken();
        if (index !== undefined) {
          values[index] = decode(parts[index].decoder, parser, context);
          hasFailed ||= values[index] === FAILED;
          continue;
        }
        if (exact) {
          const remedy = suggest(name, names);
          context.report(new UnrecognizedPropertyError(`The property ${quote(name)} is not known`, { remedy }));
          hasFailed = true;
        }
        parser.skipChildren();
      }
      names.forEach((name, index) => {
        if (!(index in values)) values[index] = decodeAbsent(parts[index].decoder, name, context);
      });
      return hasFailed || values.includes(FAILED) ? FAILED : values;
    },
    write(values, generator, context): void {
      generator.writeStartObject();
      for (const [name, index] of indexes)
        encodeChild(parts[index].encoder, (values as unknown[])[index], name, generator, context);
      generator.writeEndObject();
    },
    schema(schemaOf, isOptional) {
      const required = names.filter((_, index) => !isOptional(parts[index]));
      return {
        type: 'object',
        properties: Object.fromEntries(names.map((name, index) => [name, schemaOf(parts[index])])),
        ...(required.length > 0 && { required }),
      };
    },
  });
  // What is written stays open, since `and` and `oneOf` may add to it.
  const closed: Decoder['schema'] = (context) => ({ ...decoder.schema(context), additionalProperties: false });
  return { decoder: exact ? { ...decoder, schema: closed } : decoder, encoder };
}

/** A member, own or from a class, but not one such as `toString` that every object inherits. */
function memberOf(owner: object, name: string): unknown {
  const isUniversal = name in Object.prototype && !Object.hasOwn(owner, name);
  return isUniversal ? undefined : (owner as Record<string, unknown>)[name];
}

/** Turns a codec for an array of values into one for an object with these names. */
function named(names: readonly string[], { decoder, encoder }: Sides): Codec {
  const toObject = (values: unknown): object => {
    const result = {};
    (values as unknown[]).forEach((value, index) => value !== undefined && setOwn(result, names[index], value));
    return result;
  };
  const toValues = (owner: unknown): unknown[] => {
    if (typeof owner !== 'object' || owner === null || Array.isArray(owner)) throw unwritable('an object', owner);
    return names.map((name) => memberOf(owner, name));
  };
  return new Codec({ decoder: mapped(decoder, toObject), encoder: contramapped(encoder, toValues) });
}

/** An object with these properties, each of which is required unless it is `optional` or has a default. */
export function object<F extends Fields<Reads<unknown> & Writes<never>>, Stated = never>(
  fields: F,
  options?: ObjectOptions,
): Format<StatedOr<Stated, ObjectOf<F>>>;
export function object<F extends Fields<Reads<unknown>>>(fields: F, options?: ObjectOptions): Reads<ObjectOf<F>>;
export function object<F extends Fields<Writes<never>>>(fields: F): Writes<ObjectOf<F>>;
export function object(fields: Fields<unknown>, options?: ObjectOptions): unknown {
  const names = Object.keys(fields);
  return named(names, properties(names, Object.values(fields).map(sidesIn), options?.exact));
}

/** `and` for many: each part reads the same JSON, and gives one member. With `at`, it renames and flattens. */
export function all<F extends Fields<Reads<unknown> & Writes<never>>>(parts: F): Format<ObjectOf<F>>;
export function all<F extends Fields<Reads<unknown>>>(parts: F): Reads<ObjectOf<F>>;
export function all<F extends Fields<Writes<never>>>(parts: F): Writes<ObjectOf<F>>;
export function all(parts: Fields<unknown>): unknown {
  const names = Object.keys(parts);
  if (names.length === 0) throw new InvalidDefinitionError('all needs at least one part');
  return named(names, conjunction(Object.values(parts).map(sidesIn)));
}

function atName(name: string, inner: Sides): Sides {
  const { decoder, encoder } = properties([name], [inner]);
  return {
    decoder: { ...mapped(decoder, (values) => (values as unknown[])[0]), absence: inner.decoder.absence },
    encoder: { ...contramapped(encoder, (value) => [value]), omission: inner.encoder.omission },
  };
}

function atIndex(index: number, { decoder: inner }: Sides): Sides {
  const decoder: Decoder = {
    read(parser, context): unknown {
      expectContainer(parser, 'array');
      let value: unknown;
      let length = 0;
      while (parser.nextToken() !== 'END_ARRAY') {
        if (length++ === index) value = decode(inner, parser, context);
        else parser.skipChildren();
      }
      return index < length ? value : decodeAbsent(inner, index, context);
    },
    absence: inner.absence,
    schema: (context) => ({
      type: 'array',
      prefixItems: [...Array.from({ length: index }, () => ({})), inner.schema(context)],
      ...(!inner.absence?.() && { minItems: index + 1 }),
    }),
  };
  return { decoder, encoder: UNWRITABLE };
}

/** The value at a path. If it is optional, so is each step on the way. A path with an index can only be read. */
export function at<T>(path: string | readonly string[], value: Format<T>): Format<T>;
export function at<T>(path: Path, value: Reads<T>): Reads<T>;
export function at<T>(path: string | readonly string[], value: Writes<T>): Writes<T>;
export function at(path: Path, value: unknown): unknown {
  return new Codec(
    stepsOf(path).reduceRight(
      (inner, step) => (typeof step === 'string' ? atName(step, inner) : atIndex(step, inner)),
      sidesIn(value),
    ),
  );
}

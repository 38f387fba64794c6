import type { Type } from '../../annotations/types.js';
import type { JsonDeserializer } from '../core/deser/deserializer.js';
import type { JsonSchema } from '../core/introspect/self-description.js';
import type { ObjectMapper } from '../core/mapper/object-mapper.js';
import type { ValidationOptions, ValidationResult } from '../core/mapper/validation.js';
import type { JsonSerializer } from '../core/ser/serializer.js';
import type { JsonNode } from '../core/tree/json-node.js';

/** A number as it is spelled, such as `'19.90'`. */
export type Decimal = `${number}`;

/** Which mapper does the work. */
export interface MapperOption {
  /** Gives the syntax, the limits, and the rules for classes. A default mapper unless given. */
  readonly mapper?: ObjectMapper;
}

/** How a `Reads` is run. */
export interface ReadOptions extends MapperOption, ValidationOptions {}

/** How a custom test shows itself. */
export interface CheckOptions {
  /** The code of its error. `check` unless given. */
  readonly code?: string;
  /** Keywords that say the same in JSON Schema. */
  readonly schema?: JsonSchema;
}

/** What has a length: a string, a list, a set, a map or a record. */
type Sized = string | object;

/** Reads JSON as a `T`, and gives every error. It is immutable, and is a type token for reading. */
export interface Reads<T> extends Type<T> {
  readonly kind: 'custom';
  /** What a mapper reads this token with. */
  readonly deserializer: JsonDeserializer<T>;

  /** Reads text, bytes, a tree or a parsed value. It throws only for a wrong definition. */
  read(input: unknown, options?: ReadOptions): ValidationResult<T>;
  /** Like `read`, but a string is taken as a string, not as JSON. */
  readParsed(value: unknown, options?: ReadOptions): ValidationResult<T>;

  /** Changes the value that was read. What `change` throws becomes an error at that place. */
  map<U>(change: (value: T) => U): Reads<U>;
  /** Reads the same JSON again, with a `Reads` that is chosen from the value. */
  flatMap<U>(next: (value: T) => Reads<U>): Reads<U>;
  /** Reads the same JSON with both, and gives the errors of both. */
  and<U>(other: Reads<U>): Reads<[T, U]>;
  and<U, R>(other: Reads<U>, combine: (first: T, second: U) => R): Reads<R>;
  /** Tries `other` where this fails. */
  orElse<U>(other: Reads<U>): Reads<T | U>;

  /** Lets the property be missing. Null is a value, and needs `nullable`. */
  optional(): Reads<T | undefined>;
  /** Accepts null too. */
  nullable(): Reads<T | null>;
  /** Reads a missing property as this value, which every such read shares. */
  withDefault(value: T): this;

  /** Refuses a value below the bound. Numbers of every kind are compared exactly. */
  min<Self extends Reads<number | bigint | Decimal>>(this: Self, bound: number | bigint | Decimal): Self;
  min<Self extends Reads<Date>>(this: Self, bound: Date): Self;
  /** Refuses a value above the bound. */
  max<Self extends Reads<number | bigint | Decimal>>(this: Self, bound: number | bigint | Decimal): Self;
  max<Self extends Reads<Date>>(this: Self, bound: Date): Self;
  /** Needs at least this many code points, items or entries. */
  minLength<Self extends Reads<Sized>>(this: Self, length: number): Self;
  /** Allows at most this many code points, items or entries. */
  maxLength<Self extends Reads<Sized>>(this: Self, length: number): Self;
  /** Needs a match somewhere in the string. Anchor the pattern to match all of it. */
  pattern<Self extends Reads<string>>(this: Self, pattern: RegExp): Self;
  /** Refuses, with this message, a value that fails the test. A missing property is not tested. */
  check(test: (value: T) => boolean, message: string, options?: CheckOptions): this;

  /** Adds keywords such as `description` to its JSON Schema. Nothing checks them. */
  describe(keywords: JsonSchema): this;
}

/** Writes a `T` as JSON. It is immutable, and is a type token for writing. */
export interface Writes<T> {
  readonly kind: 'custom';
  /** What a mapper writes this token with. */
  readonly serializer: JsonSerializer<T>;
  /** Carries `T` for the compiler; never present at run time. */
  readonly writtenType?: (value: T) => void;

  /** Writes text. It throws a `JsonError` for a value that is not a `T` or breaks a constraint. */
  write(value: T, options?: MapperOption): string;
  /** Like `write`, as a tree. */
  writeTree(value: T, options?: MapperOption): JsonNode;

  /** Writes a `U` as the `T` that is taken from it. */
  contramap<U>(take: (value: U) => T): Writes<U>;
  /** Writes both halves of a pair, merged into one object. */
  and<U>(other: Writes<U>): Writes<[T, U]>;

  /** Leaves the property out for `undefined`. */
  optional(): Writes<T | undefined>;
  /** Writes null too. */
  nullable(): Writes<T | null>;
  /** Adds keywords such as `description` to its JSON Schema. Nothing checks them. */
  describe(keywords: JsonSchema): this;
}

/** Both a `Reads` and a `Writes`. Its constraints hold in both directions. */
export interface Format<T> extends Reads<T>, Writes<T> {
  /** `map` and `contramap` at once, so that the result is still a `Format`. */
  imap<U>(change: (value: T) => U, take: (value: U) => T): Format<U>;

  and<U>(other: Format<U>): Format<[T, U]>;
  and<U>(other: Reads<U>): Reads<[T, U]>;
  and<U, R>(other: Reads<U>, combine: (first: T, second: U) => R): Reads<R>;
  and<U>(other: Writes<U>): Writes<[T, U]>;
  /** Tries `other` where this fails, in either direction. */
  orElse<U>(other: Format<U>): Format<T | U>;
  orElse<U>(other: Reads<U>): Reads<T | U>;

  optional(): Format<T | undefined>;
  nullable(): Format<T | null>;
  describe(keywords: JsonSchema): this;
}

/** The type of the values of a `Reads`, `Writes` or `Format`. */
export type ValueOf<C> = C extends { readonly deserializer: unknown; readonly valueType?: [infer T] }
  ? T
  : C extends { readonly writtenType?: (value: infer T) => void }
    ? T
    : never;

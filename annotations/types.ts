import type { Engine } from './handler.js';

/* eslint-disable @typescript-eslint/no-explicit-any -- `any` is how a token opts out of the compile-time check. */

/** A class, whatever its constructor takes and whether or not it is abstract or private. */
// eslint-disable-next-line @typescript-eslint/no-unsafe-function-type
export interface Class<T = unknown> extends Function {
  readonly prototype: T;
}

/** A value that a literal type or an enum can hold. */
export type Literal = string | number | boolean | bigint | null;

/** A type that no class stands for, as made by `Types`. Its values are `T`. */
export interface Type<T = unknown> {
  readonly kind: string;
  /** Carries `T` for the compiler; never present at run time. */
  readonly valueType?: [T];
}

/** Anything that names a type: a class, one of `Types`, or `[T]` for an array of `T`. */
export type TypeToken = Class | Type | readonly [TypeToken];

/** The TypeScript type of the values that a token names. */
export type Infer<K> =
  K extends Type<infer T>
    ? T
    : K extends readonly [infer Element]
      ? Infer<Element>[]
      : K extends StringConstructor | NumberConstructor | BooleanConstructor | BigIntConstructor
        ? ReturnType<K>
        : K extends ObjectConstructor
          ? unknown
          : K extends Uint8ArrayConstructor
            ? ReturnType<K['of']>
            : K extends abstract new (...args: any) => infer Instance
              ? Instance
              : K extends Class<infer Instance>
                ? Instance
                : never;

/** A member of an object, or an item of a tuple, that may be missing. */
export interface OptionalType<T = unknown> extends Type<T> {
  readonly kind: 'optional';
}

/** Any number of a tuple's items. */
export interface RestType<T = unknown> extends Type<T> {
  readonly kind: 'rest';
}

/** The members of an object by name. Each is required unless it is `Types.optional`. */
export type Members = Readonly<Record<string, TypeToken>>;

/** How an array or a set is read. */
export interface ListOptions {
  /** With it, an item that does not fit is left out, and it is given the error. What it throws fails the read. */
  readonly onError?: (error: Engine<'error'>, context: Engine<'deserializationContext'>) => void;
}

/** What an object may have beside its members. */
export interface ObjectOptions {
  /** The type of the values of all other names. */
  readonly rest?: TypeToken;
  /** For each regular expression, the type of the values whose names match it. The first match counts, before `rest`. */
  readonly patterns?: Members;
}

/** What a value must meet beside its type, and what schemas say of it. */
export interface Refinement {
  readonly description?: string;
  readonly minimum?: number;
  readonly maximum?: number;
  /** For a string, in code points, and for an array or a set. */
  readonly minLength?: number;
  readonly maxLength?: number;
  /** A regular expression, in Unicode mode, that must match somewhere in a string. */
  readonly pattern?: string;
}

/** What the source of a class says and the compiler erases. `jacquard types` writes these. */
export interface ClassDeclaration {
  /** Its own and its inherited members. */
  readonly members: Members;
  /** The members that are neither read nor written, unless they are decorated. */
  readonly hidden?: readonly string[];
  /** The members that the constructor's parameters fill, in order. */
  readonly creator?: readonly string[];
  readonly description?: string;
}

/** How a value class is made from its text, and turned back into it. */
export interface TextConversion<T> {
  /** The constructor unless given. What it throws is an error in the input. */
  parse?(text: string): T;
  /** `String` unless given. */
  format?(value: T): string;
}

type Flat<T> = { [K in keyof T]: T[K] } & {};

type InferMembers<M> = Flat<
  { -readonly [K in keyof M as M[K] extends OptionalType ? never : K]: Infer<M[K]> } & {
    -readonly [K in keyof M as M[K] extends OptionalType ? K : never]?: Infer<M[K]>;
  }
>;

type InferObject<M, O> = O extends { readonly rest: infer Rest }
  ? InferMembers<M> & Record<string, Infer<Rest>>
  : InferMembers<M>;

type InferItems<K> = K extends [infer First, ...infer Others]
  ? First extends OptionalType<infer T>
    ? [T?, ...InferItems<Others>]
    : First extends RestType<infer T>
      ? [...T[], ...InferItems<Others>]
      : [Infer<First>, ...InferItems<Others>]
  : { [I in keyof K & number]: Infer<K[I]> }[keyof K & number] extends infer T
    ? K extends []
      ? []
      : T[]
    : never;

/**
 * The first signature is for items with `Types.optional` or `Types.rest`. The compiler cannot work out its result for a
 * token that is a type parameter, so all other tuples take the second.
 */
interface TupleOf {
  <K extends TypeToken[]>(
    this: [Extract<K[number], OptionalType | RestType>] extends [never] ? never : unknown,
    ...items: K
  ): Type<InferItems<K>>;
  <K extends TypeToken[]>(...items: K): Type<{ [I in keyof K]: Infer<K[I]> }>;
}

/** The members of `T` that hold data, each of them optional. */
export type PartialData<T> = T extends unknown
  ? { -readonly [K in keyof T as T[K] extends (...args: never) => unknown ? never : K]?: T[K] }
  : never;

/** What the tokens of `Types` hold at run time. */
export type TypeDescription =
  | { kind: 'int' | 'unknown' }
  | { kind: 'array' | 'set'; args: readonly TypeToken[]; onError?: ListOptions['onError'] }
  | { kind: 'record' | 'nullable' | 'map' | 'tuple' | 'union'; args: readonly TypeToken[] }
  | { kind: 'optional' | 'rest' | 'partial'; type: TypeToken }
  | { kind: 'class'; raw: Class; args: readonly TypeToken[] }
  | { kind: 'object'; members: Members; options: ObjectOptions }
  | { kind: 'named'; name: string; make: (...args: TypeToken[]) => TypeToken; args: readonly TypeToken[] }
  | { kind: 'refined'; type: TypeToken; refinement: Refinement }
  | { kind: 'decimal' | 'text'; raw: Class; conversion: TextConversion<any> }
  | { kind: 'enum'; members: Readonly<Record<string, string | number>>; fallback?: string | number }
  | { kind: 'literal'; values: readonly Literal[] }
  | { kind: 'param'; index: number };

const token = <T>(description: TypeDescription): Type<T> => description;

/** Tokens for the types that TypeScript erases. Equal tokens share caches, so they can be made for each call. */
export const Types = {
  /** A safe integer. */
  int: token<number>({ kind: 'int' }),
  /** Any JSON, as plain values. An integer beyond 2^53 becomes a `bigint`. */
  unknown: token<unknown>({ kind: 'unknown' }),
  /** An array; `[T]` is short for it. */
  array: <K extends TypeToken>(element: K, options?: ListOptions): Type<Infer<K>[]> =>
    token({ kind: 'array', args: [element], onError: options?.onError }),
  /** A `Set`, written as an array. */
  set: <K extends TypeToken>(element: K, options?: ListOptions): Type<Set<Infer<K>>> =>
    token({ kind: 'set', args: [element], onError: options?.onError }),
  /** An array with a type for each position. `Types.optional` and `Types.rest` let its length vary. */
  tuple: ((...items: TypeToken[]): Type => token({ kind: 'tuple', args: items })) as TupleOf,
  /** A `Map`, written as an object whose names are the keys. */
  map: <K extends TypeToken, V extends TypeToken>(key: K, value: V): Type<Map<Infer<K>, Infer<V>>> =>
    token({ kind: 'map', args: [key, value] }),
  /** A plain object with any names. */
  record: <V extends TypeToken>(value: V): Type<Record<string, Infer<V>>> => token({ kind: 'record', args: [value] }),
  /** A plain object with these members. Null is accepted only where a token has it, and only its members are written. */
  object: <const M extends Members, const O extends ObjectOptions = object>(
    members: M,
    options?: O,
  ): Type<InferObject<M, O>> => token({ kind: 'object', members, options: options ?? {} }),
  /** A member of `Types.object`, or an item at the end of a tuple, that may be missing. */
  optional: <const K extends TypeToken>(type: K): OptionalType<Infer<K>> =>
    token({ kind: 'optional', type }) as OptionalType<Infer<K>>,
  /** In a tuple, any number of items. */
  rest: <const K extends TypeToken>(type: K): RestType<Infer<K>> => token({ kind: 'rest', type }) as RestType<Infer<K>>,
  /** A plain object with those members of a class or an object type that the input has, and no initial values. */
  partial: <K extends TypeToken>(type: K): Type<PartialData<Infer<K>>> => token({ kind: 'partial', type }),
  /**
   * A type with a name in messages and schemas. `make` is called with `args` at first use, so the type may contain
   * itself. Null is accepted only where its tokens have it.
   */
  named: <T = unknown>(name: string, make: (...args: TypeToken[]) => TypeToken, ...args: TypeToken[]): Type<T> =>
    token({ kind: 'named', name, make, args }),
  /** The values of a type that meet some checks when they are read. */
  refine: <const K extends TypeToken>(type: K, refinement: Refinement): Type<Infer<K>> =>
    token({ kind: 'refined', type, refinement }),
  /** A class such as decimal.js's `Decimal`, as a JSON number that keeps every digit. */
  decimal: <K extends Class>(raw: K, conversion: TextConversion<Infer<K>> = {}): Type<Infer<K>> =>
    token({ kind: 'decimal', raw, conversion }),
  /** A class such as an `ObjectId`, as a string. */
  text: <K extends Class>(raw: K, conversion: TextConversion<Infer<K>> = {}): Type<Infer<K>> =>
    token({ kind: 'text', raw, conversion }),
  /** An enum or const object, written as its value. `default` serves `READ_UNKNOWN_ENUM_VALUES_USING_DEFAULT_VALUE`. */
  enum: <E extends Record<string, string | number>>(members: E, options?: { default?: E[keyof E] }): Type<E[keyof E]> =>
    token({ kind: 'enum', members, fallback: options?.default }),
  /** Exactly one of these values. */
  literal: <const V extends Literal[]>(...values: V): Type<V[number]> => token({ kind: 'literal', values }),
  /** The alternative that fits the value best: by its literal members, then by the properties that it knows. */
  union: <K extends TypeToken[]>(...alternatives: K): Type<Infer<K[number]>> =>
    token({ kind: 'union', args: alternatives }),
  /** The type or null, also under `FAIL_ON_UNDECLARED_NULLS`. */
  nullable: <K extends TypeToken>(type: K): Type<Infer<K> | null> => token({ kind: 'nullable', args: [type] }),
  /** A generic class with its type arguments: `Types.generic(Page<User>, User)`. */
  generic: <K extends Class>(raw: K, ...args: TypeToken[]): Type<Infer<K>> => token({ kind: 'class', raw, args }),
  /** Inside a generic class, its type argument at this position. The compiler does not check it. */
  param: (index: number): Type<any> => token({ kind: 'param', index }),
} as const;

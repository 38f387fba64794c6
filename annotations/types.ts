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

/** What the tokens of `Types` hold at run time. */
export type TypeDescription =
  | { kind: 'int' | 'unknown' }
  | { kind: 'array' | 'set' | 'record' | 'nullable' | 'map' | 'tuple' | 'union'; args: readonly TypeToken[] }
  | { kind: 'class'; raw: Class; args: readonly TypeToken[] }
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
  array: <K extends TypeToken>(element: K): Type<Infer<K>[]> => token({ kind: 'array', args: [element] }),
  /** A `Set`, written as an array. */
  set: <K extends TypeToken>(element: K): Type<Set<Infer<K>>> => token({ kind: 'set', args: [element] }),
  /** An array of fixed length, with a type for each position. */
  tuple: <K extends TypeToken[]>(...items: K): Type<{ [I in keyof K]: Infer<K[I]> }> =>
    token({ kind: 'tuple', args: items }),
  /** A `Map`, written as an object whose names are the keys. */
  map: <K extends TypeToken, V extends TypeToken>(key: K, value: V): Type<Map<Infer<K>, Infer<V>>> =>
    token({ kind: 'map', args: [key, value] }),
  /** A plain object with any names. */
  record: <V extends TypeToken>(value: V): Type<Record<string, Infer<V>>> => token({ kind: 'record', args: [value] }),
  /** An enum or const object, written as its value. `default` serves `READ_UNKNOWN_ENUM_VALUES_USING_DEFAULT_VALUE`. */
  enum: <E extends Record<string, string | number>>(members: E, options?: { default?: E[keyof E] }): Type<E[keyof E]> =>
    token({ kind: 'enum', members, fallback: options?.default }),
  /** Exactly one of these values. */
  literal: <const V extends Literal[]>(...values: V): Type<V[number]> => token({ kind: 'literal', values }),
  /** The first alternative that reads the value. One that needs no coercion is preferred. */
  union: <K extends TypeToken[]>(...alternatives: K): Type<Infer<K[number]>> =>
    token({ kind: 'union', args: alternatives }),
  /** The type or null, also under `FAIL_ON_UNDECLARED_NULLS`. */
  nullable: <K extends TypeToken>(type: K): Type<Infer<K> | null> => token({ kind: 'nullable', args: [type] }),
  /** A generic class with its type arguments: `Types.generic(Page<User>, User)`. */
  generic: <K extends Class>(raw: K, ...args: TypeToken[]): Type<Infer<K>> => token({ kind: 'class', raw, args }),
  /** Inside a generic class, its type argument at this position. The compiler does not check it. */
  param: (index: number): Type<any> => token({ kind: 'param', index }),
} as const;

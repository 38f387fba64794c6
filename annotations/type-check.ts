/* eslint-disable @typescript-eslint/no-invalid-void-type -- a decorator passes the check by returning `void`. */

import type { Class } from './types.js';

// A decorator must return `void`. Returning one of these instead makes the compiler print it, as the explanation.

/** The token gives `Token`, which the member's type `Member` does not accept. */
export interface TypeMismatch<Token, Member> {
  readonly token: Token;
  readonly member: Member;
}

/** Standard decorators see no types, so a member of type `Member` needs `@JsonProperty({ type })`. */
export interface TypeRequired<Member> {
  readonly member: Member;
}

type Scalar = string | number | boolean;

/** A method stands for its last argument, or else for its result. */
type ValueOf<Member> = [Member] extends [(...args: infer Args) => infer Result]
  ? Args extends []
    ? Result
    : Required<Args> extends [...unknown[], infer Last]
      ? Last
      : unknown
  : Member;

/** Whether every alternative of `Token` suits some alternative of `Member`. A union with `false` means that one does not. */
type Fits<Token, Member> = unknown extends Token
  ? true
  : Token extends Member
    ? true
    : true extends Narrows<Token, Member>
      ? true
      : false;

type All<Answers> = false extends Answers ? false : true;

/** A branded or narrowed scalar has no token of its own, so that of its base stands for it, also in a container. */
type Narrows<Token, Member> = Member extends Scalar | bigint
  ? Member extends (Token extends boolean ? boolean : Token)
    ? true
    : false
  : Member extends readonly unknown[]
    ? Token extends unknown[] & { length: Member['length'] }
      ? All<{ [I in keyof Token]: Fits<Token[I], Member[I extends keyof Member ? I : number]> }[number]>
      : false
    : [Token, Member] extends [Map<infer Key, infer Value>, ReadonlyMap<infer OwnKey, infer OwnValue>]
      ? All<Fits<Key, OwnKey> | Fits<Value, OwnValue>>
      : [Token, Member] extends [Set<infer Item>, ReadonlySet<infer OwnItem>]
        ? All<Fits<Item, OwnItem>>
        : string extends keyof Token & keyof Member
          ? All<Fits<Token[keyof Token], Member[keyof Member]>>
          : false;

type Check<Token, Member> = unknown extends Token
  ? void
  : [Token] extends [Member]
    ? void
    : false extends Fits<Token, Member>
      ? TypeMismatch<Token, Member>
      : void;

declare global {
  /** A file written by `jacquard types` adds `inUse` to this, since it gives the types that decorators then need not. */
  // eslint-disable-next-line @typescript-eslint/no-empty-object-type
  interface JacquardGeneratedTypes {}
}

/** The types of the members that need no token. */
type Known = 'inUse' extends keyof JacquardGeneratedTypes ? unknown : Scalar | null | undefined;

type CheckUntyped<Member> = unknown extends Member ? void : [Member] extends [Known] ? void : TypeRequired<Member>;

type StandardContext<Member> =
  | { readonly kind: 'field' | 'getter' | 'accessor' | 'method'; readonly access: { get(target: never): Member } }
  | { readonly kind: 'setter'; readonly access: { set(target: never, value: Member): void } };

/** A member decorator that fails to compile where the member's type does not accept `Token`. */
export interface TypedAnnotator<Token> {
  <Member>(value: unknown, context: StandardContext<Member>): Check<Token, ValueOf<Member>>;
  <Owner, Name extends keyof Owner & string>(
    target: Owner,
    name: Name,
    descriptor?: PropertyDescriptor,
  ): Check<Token, ValueOf<Owner[Name]>>;
  /** On a class, the token is its generic base with the type arguments that it extends it with. */
  (target: Class, context?: { readonly kind: 'class' }): void;
  /** The legacy dialect cannot check parameters and private members. */
  (target: object, name: string | undefined, descriptorOrIndex?: PropertyDescriptor | number): void;
}

/** A member decorator that, in the standard dialect, compiles only where no type token is needed. */
export interface UntypedAnnotator {
  <Member>(value: unknown, context: StandardContext<Member>): CheckUntyped<ValueOf<Member>>;
  (target: object, name: string | undefined, descriptorOrIndex?: PropertyDescriptor | number): void;
}

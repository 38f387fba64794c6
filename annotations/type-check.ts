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

type Check<Token, Member> = unknown extends Token
  ? void
  : [Token] extends [Member]
    ? void
    : // A branded or narrowed scalar has no token of its own.
      [Token, NonNullable<Member>] extends [Scalar | bigint, Token]
      ? void
      : TypeMismatch<Token, Member>;

type CheckUntyped<Member> = unknown extends Member
  ? void
  : [Member] extends [Scalar | null | undefined]
    ? void
    : TypeRequired<Member>;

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
  (target: Class, context?: ClassDecoratorContext): void;
  /** The legacy dialect cannot check parameters and private members. */
  (target: object, name: string | undefined, descriptorOrIndex?: PropertyDescriptor | number): void;
}

/** A member decorator that, in the standard dialect, compiles only where no type token is needed. */
export interface UntypedAnnotator {
  <Member>(value: unknown, context: StandardContext<Member>): CheckUntyped<ValueOf<Member>>;
  (target: object, name: string | undefined, descriptorOrIndex?: PropertyDescriptor | number): void;
}

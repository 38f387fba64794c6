import type { Problem } from '../problems.js';
import type { ExportPath } from '../project/exports.js';

export type Constant = string | number | boolean | bigint | null;

/** Why a type has no token: JSON cannot hold it, it is computed from a type parameter, or its class is not exported. */
export type Cause = 'json' | 'parameter' | 'export';

interface Common {
  readonly args?: readonly Token[];
  /** What went wrong while the token was worked out. */
  readonly problems?: readonly Problem[];
  /** For an unmappable type, the token for those of its values that JSON can hold all the same. */
  readonly remainder?: Token;
  /** Classes that the token leads to without naming them, as a class does to its subtypes. */
  readonly alsoReaches?: readonly Token[];
}

/** An expression of the output. */
export type Token = Common &
  (
    | { readonly kind: 'constant'; readonly value: Constant }
    /** A member of `Types`. It is called if there are arguments. */
    | { readonly kind: 'types'; readonly name: string }
    | { readonly kind: 'list'; readonly args: readonly Token[] }
    | { readonly kind: 'fields'; readonly names: readonly string[]; readonly args: readonly Token[] }
    /** A class or an enum object. `declaration` is what the mapper is told about a class. */
    | { readonly kind: 'value'; readonly path: ExportPath; readonly declaration?: Definition }
    | { readonly kind: 'reference'; readonly definition: Definition; readonly args: readonly Token[] }
    | { readonly kind: 'parameter'; readonly index: number }
    | { readonly kind: 'unmappable'; readonly what: string; readonly cause: Cause }
  );

/** A named type or a class. Its body is worked out when first asked for, so types may refer to each other. */
export class Definition {
  /** Whether the output has a function for it. That of a generic type with only its defaults takes no arguments. */
  isFunction: boolean;
  private described?: Token;

  constructor(
    readonly name: string,
    readonly parameters: readonly string[],
    private readonly describe: () => Token,
  ) {
    this.isFunction = parameters.length > 0;
  }

  get body(): Token {
    return (this.described ??= this.describe());
  }

  get isDescribed(): boolean {
    return !!this.described;
  }
}

export const constant = (value: Constant): Token => ({ kind: 'constant', value });

export const globalNamed = (name: string): Token => ({ kind: 'value', path: { specifier: undefined, names: [name] } });

export const call = (name: string, ...args: Token[]): Token => ({ kind: 'types', name, args });

export const list = (...args: Token[]): Token => ({ kind: 'list', args });

export const reference = (definition: Definition, args: Token[] = []): Token => ({
  kind: 'reference',
  definition,
  args,
});

/** An object literal of the entries that have a value. */
export function fields(entries: readonly (readonly [string, Token | undefined])[]): Token {
  const given = entries.filter(([, value]) => value);
  return { kind: 'fields', names: given.map(([name]) => name), args: given.map(([, value]) => value!) };
}

export const STRING = globalNamed('String');
export const NUMBER = globalNamed('Number');
export const BOOLEAN = globalNamed('Boolean');
export const BIGINT = globalNamed('BigInt');
export const UNKNOWN: Token = { kind: 'types', name: 'unknown' };
export const INT: Token = { kind: 'types', name: 'int' };

export const isCall = (token: Token, name: string): boolean => token.kind === 'types' && token.name === name;

export const withProblems = (token: Token, problems: readonly Problem[]): Token =>
  problems.length > 0 ? { ...token, problems: [...(token.problems ?? []), ...problems] } : token;

/** `Types.refine`, joined with one that is there already if they have no keyword in common. */
export function refined(token: Token, keywords: Readonly<Record<string, Constant>>): Token {
  const entries = Object.entries(keywords).map(([name, value]) => [name, constant(value)] as const);
  if (entries.length === 0 || token.kind === 'unmappable') return token;
  const [base, inner] = isCall(token, 'refine') ? token.args! : [];
  if (inner?.kind !== 'fields' || inner.names.some((name) => name in keywords))
    return call('refine', token, fields(entries));
  const earlier = inner.names.map((name, index) => [name, inner.args[index]] as const);
  return {
    ...token,
    args: [base, fields('description' in keywords ? [...entries, ...earlier] : [...earlier, ...entries])],
  };
}

/** A token and all the tokens within it. */
export const partsOf = (token: Token): Token[] => [
  token,
  ...[...(token.args ?? []), ...(token.alsoReaches ?? [])].flatMap(partsOf),
];

/** Every token that these lead to, also through the definitions that `follow` gives. */
export function reachedFrom(roots: readonly Token[], follow: (token: Token) => Definition | undefined): Token[] {
  const reached = roots.flatMap(partsOf);
  const seen = new Set<Definition>();
  for (let index = 0; index < reached.length; index++) {
    const definition = follow(reached[index]);
    if (!definition || seen.has(definition)) continue;
    seen.add(definition);
    for (const part of partsOf(definition.body)) reached.push(part);
  }
  return reached;
}

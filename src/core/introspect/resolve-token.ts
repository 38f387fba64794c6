import type { Members, Refinement, Type, TypeToken } from '../../../annotations/index.js';
import type { TypeDescription } from '../../../annotations/types.js';
import { InvalidDefinitionError, messageOf } from '../errors/index.js';
import {
  checkNesting,
  classType,
  type Declaration,
  declaresNull,
  describeType,
  intern,
  isModelClass,
  knownTypeOf,
  newObjectType,
  type ResolvedType,
  typeOfKind,
  UNDECLARED,
  underlyingOf,
} from './resolved-type.js';

type Description<Kind> = TypeDescription & { kind: Kind };

const fallbackKeys = new WeakMap<object, Record<string, object>>();
const spellings = new Map<string, object>();
const MOST_SPELLINGS = 512;

/** What tokens have resolved to outside any generic class. A token that is kept keeps its type. */
const resolved = new WeakMap<object, ResolvedType>();

/** An object that stands for some plain data among a type's parts. Only the most recent ones are remembered. */
function spelled(data: unknown): object {
  const key = JSON.stringify(data);
  if (!spellings.has(key)) {
    if (spellings.size >= MOST_SPELLINGS) spellings.clear();
    spellings.set(key, {});
  }
  return spellings.get(key)!;
}

/** Resolves a token. `params` are the type arguments of the class in which it stands. */
export function resolveType(token: TypeToken, params: readonly ResolvedType[] = []): ResolvedType {
  const known = knownTypeOf(token);
  if (known) return known;
  if (typeof token === 'function' && token.prototype) return classType(token);
  if (Array.isArray(token) && token.length === 1) return typeOfKind('array', [resolveType(token[0], params)]);
  if (params.length > 0) return describedType(token, params);
  let type = resolved.get(token);
  if (!type) resolved.set(token, (type = describedType(token, params)));
  return type;
}

/** `name` is that of the named type which the token is the body of. */
function describedType(token: TypeToken, params: readonly ResolvedType[], name?: string): ResolvedType {
  const resolveAll = (tokens: readonly TypeToken[]): ResolvedType[] => tokens.map((arg) => resolveType(arg, params));
  const description = token as TypeDescription | { kind: 'custom' } | undefined;
  switch (description?.kind) {
    case 'int':
    case 'unknown':
      return typeOfKind(description.kind);
    case 'array':
    case 'set': {
      const { kind, onError } = description;
      if (onError && typeof onError !== 'function') throw new InvalidDefinitionError('onError must be a function');
      return withOnError(typeOfKind(kind, resolveAll(description.args)), onError);
    }
    case 'record':
    case 'map':
    case 'nullable':
    case 'union':
      return typeOfKind(description.kind, resolveAll(description.args));
    case 'tuple':
      return tupleType(description.args, params);
    case 'class':
      return typeof description.raw === 'function'
        ? classType(description.raw, resolveAll(description.args))
        : resolveType(description.raw);
    case 'object':
      return objectType(description, params, name);
    case 'partial':
      return partialType(resolveType(description.type, params));
    case 'named':
      return namedType(description, resolveAll(description.args));
    case 'refined':
      return refinedType(
        name ? bodyOf(name, description.type) : resolveType(description.type, params),
        description.refinement,
      );
    case 'decimal':
    case 'text':
      return valueClassType(description);
    case 'enum':
      return enumType(description.members, description.fallback);
    case 'literal': {
      const { values } = description;
      return intern('literal', [spelled(values.map((value) => typeof value + String(value)))], () => ({ values }));
    }
    case 'param':
      return params[description.index] ?? UNDECLARED;
    case 'custom':
      return intern('custom', [description], () => ({ token: description }));
    case 'optional':
    case 'rest':
      throw new InvalidDefinitionError(`Types.${description.kind} cannot stand here`, {
        remedy:
          'Types.optional is for a member of Types.object or an item of a tuple, and Types.rest for the items of a tuple.',
      });
    default:
      throw notAType(token);
  }
}

/** An array or set type that leaves out its bad items, if `onError` is given. */
export function withOnError(list: ResolvedType, onError: ResolvedType['onError']): ResolvedType {
  const { kind, args } = list;
  return onError ? intern(kind, [...args, onError], () => ({ args, onError })) : list;
}

/** A token without its `Types.optional` or `Types.rest`, and which of those it had. */
function unmarked(token: TypeToken): { type: TypeToken; mark: 'optional' | 'rest' | undefined } {
  const description = token as TypeDescription | undefined;
  const isMarked = description?.kind === 'optional' || description?.kind === 'rest';
  return isMarked
    ? { type: description.type, mark: description.kind as 'optional' | 'rest' }
    : { type: token, mark: undefined };
}

/** The members of an object type or a declared class, by name. */
export const declaredMembersOf = (members: Members): Declaration['members'] =>
  new Map(
    Object.entries(members).map(([name, token]) => {
      const { type, mark } = unmarked(token);
      return [name, mark === 'optional' ? { type, isOptional: true } : { type: token, isOptional: false }];
    }),
  );

function tupleType(tokens: readonly TypeToken[], params: readonly ResolvedType[]): ResolvedType {
  const items = tokens.map(unmarked);
  const marks = items.map(({ mark }) => mark?.[0] ?? '-').join('');
  if (!/^-*(o*r?|r-*)$/.test(marks)) {
    throw new InvalidDefinitionError('The items of this tuple cannot be told apart by position', {
      remedy: 'Give it at most one Types.rest, and put nothing but that after a Types.optional.',
    });
  }
  const args = items.map(({ type }) => resolveType(type, params));
  const leastItems = items.filter(({ mark }) => !mark).length;
  const parts = leastItems === args.length ? args : [...args, spelled(marks)];
  return intern('tuple', parts, () => ({ args, leastItems, restAt: marks.indexOf('r') }));
}

/** Object types by a stand-in that equal tokens share. */
const objectTypes = new WeakMap<ResolvedType, ResolvedType>();

function objectType(
  { members: tokens, options }: Description<'object'>,
  params: readonly ResolvedType[],
  name: string | undefined,
): ResolvedType {
  const { patterns = {}, rest } = options;
  const members = [...declaredMembersOf(tokens)].map(
    ([key, it]) => [key, { ...it, type: resolveType(it.type, params) }] as const,
  );
  const others = [
    ...Object.entries(patterns).map(([source, type]) => ({
      pattern: patternOf(source),
      type: resolveType(type, params),
    })),
    ...('rest' in options ? [{ pattern: undefined, type: resolveType(rest!, params) }] : []),
  ];
  const spelling = spelled([name, members.map(([key, { isOptional }]) => [key, isOptional]), Object.keys(patterns)]);
  const key = intern(
    'record',
    [spelling, ...members.map(([, { type }]) => type), ...others.map(({ type }) => type)],
    () => ({}),
  );
  if (!objectTypes.has(key)) {
    const names = members.map(([member]) => member);
    const listed = `{ ${[...names.slice(0, 3), ...(names.length > 3 ? ['…'] : [])].join(', ')} }`;
    objectTypes.set(key, newObjectType(name ?? listed, { members: new Map(members), others, isAnonymous: !name }));
  }
  return objectTypes.get(key)!;
}

const PARTIAL = {};

/** The type that reads a class, or each class of a union, as a plain object with the members that the input has. */
export function partialType(declared: ResolvedType): ResolvedType {
  const type = underlyingOf(declared);
  if (!isModelClass(type) && type.kind !== 'union')
    throw new InvalidDefinitionError(
      `Types.partial needs a class or an object type, but got ${describeType(declared)}`,
    );
  const partial =
    type.kind === 'union'
      ? typeOfKind('union', type.args.map(partialType))
      : intern('class', [PARTIAL, type.raw, ...type.args], () => ({ ...type, isPartial: true }));
  return declaresNull(declared) ? typeOfKind('nullable', [partial]) : partial;
}

/** The type that `make` gave. An object takes the name for itself, as messages about its members use it. */
function bodyOf(name: string, token: TypeToken): ResolvedType {
  const kind = (token as Type | undefined)?.kind;
  return (kind === 'object' || kind === 'refined') && !knownTypeOf(token)
    ? describedType(token, [], name)
    : resolveType(token);
}

function namedType({ name, make }: Description<'named'>, args: readonly ResolvedType[]): ResolvedType {
  const type = intern('named', [make, ...args], () => ({ name, args }));
  if (Object.hasOwn(type, 'target')) return type;
  let target: ResolvedType | undefined;
  const resolveTarget = (): ResolvedType => {
    checkNesting(type);
    return bodyOf(name, make(...args));
  };
  return Object.defineProperty(type, 'target', { get: () => (target ??= resolveTarget()) });
}

/** The type with these checks, as `Types.refine` gives it. */
export function refinedType(inner: ResolvedType, given: Refinement): ResolvedType {
  const { description, minimum, maximum, minLength, maxLength, pattern } = given;
  if ([minimum, maximum, minLength, maxLength].some((bound) => bound !== undefined && !Number.isFinite(bound)))
    throw new InvalidDefinitionError('The bounds of Types.refine must be finite numbers');
  if (pattern !== undefined) patternOf(pattern);
  const refinement = { description, minimum, maximum, minLength, maxLength, pattern };
  return intern('refined', [inner, spelled(refinement)], () => ({ args: [inner], refinement }));
}

/** The regular expression for a pattern in a token. */
export function patternOf(source: string): RegExp {
  try {
    return new RegExp(source, 'u');
  } catch (cause) {
    throw new InvalidDefinitionError(messageOf(cause), { cause });
  }
}

function valueClassType({ kind, raw, conversion }: Description<'decimal' | 'text'>): ResolvedType {
  if (typeof raw !== 'function') throw notAType(raw);
  const parts =
    conversion.parse || conversion.format ? [raw, conversion.parse ?? raw, conversion.format ?? raw] : [raw];
  return intern(kind, parts, () => ({ raw, conversion }));
}

function enumType(
  members: Readonly<Record<string, string | number>>,
  fallback: string | number | undefined,
): ResolvedType {
  if (!fallbackKeys.has(members)) fallbackKeys.set(members, Object.create(null) as Record<string, object>);
  const parts = fallback === undefined ? [members] : [members, (fallbackKeys.get(members)![fallback] ??= {})];
  return intern('enum', parts, () => {
    // A numeric enum also maps each number back to its name.
    const isReverse = ([name, value]: [string, unknown]): boolean =>
      typeof value === 'string' && typeof members[value] === 'number' && String(members[value]) === name;
    return {
      values: [...new Set(Object.entries(members).flatMap((entry) => (isReverse(entry) ? [] : [entry[1]])))],
      fallback,
    };
  });
}

function notAType(token: unknown): InvalidDefinitionError {
  if (typeof token === 'function')
    return new InvalidDefinitionError('An arrow function is not a type', {
      remedy: 'Give the class itself. Only the options of a decorator take () => T.',
    });
  return new InvalidDefinitionError(`${typeof token === 'object' ? 'This object' : typeof token} is not a type`, {
    remedy:
      'Give a class, [T] or one of Types; an enum needs Types.enum(E). A class is undefined until its file has run.',
  });
}

import type { Class, Literal, Type, TypeDescription, TypeToken } from '../../../annotations/types.js';
import { InvalidDefinitionError, listOf } from '../errors/index.js';
import { classOf, globalClassOf, kindNamedBy, type ValueKind } from '../values/kinds.js';

/**
 * A type with its parameters filled in. Equal types are the same object, so they serve as cache keys.
 * `undeclared` is the type of a member that states none; `custom` is a token that brings its own handlers.
 */
export interface ResolvedType extends Type {
  readonly kind: Exclude<TypeDescription['kind'], 'param'> | 'undeclared' | 'custom';
  /** The class of a `class` type, built-in ones such as `String` included; `Object` for the other kinds. */
  readonly raw: Class;
  /** Type arguments, tuple items or alternatives. A container's content is last, after a map's key. */
  readonly args: readonly ResolvedType[];
  /** The values of an enum or literal type. */
  readonly values?: readonly Literal[];
  /** An enum's value for unknown input. */
  readonly fallback?: Literal;
  /** The token of a `custom` type. */
  readonly token?: Type;
  /** @internal The kind of the values of a built-in class, such as `date`. */
  readonly scalar?: ValueKind;
}

/** A trie over a type's parts. It holds classes weakly, so types made for one request go with their classes. */
interface Interned {
  type?: ResolvedType;
  next?: WeakMap<object, Interned>;
}

const roots: Record<string, Interned> = {};
const byToken = new WeakMap<object, ResolvedType>();
const fallbackKeys = new WeakMap<object, Record<string, object>>();

function intern(kind: ResolvedType['kind'], parts: readonly object[], make: () => Partial<ResolvedType>): ResolvedType {
  let node = (roots[kind] ??= {});
  for (const part of parts) {
    const next = (node.next ??= new WeakMap());
    if (!next.has(part)) next.set(part, {});
    node = next.get(part)!;
  }
  if (!node.type) {
    node.type = { kind, raw: Object, args: [], ...make() };
    byToken.set(node.type, node.type);
  }
  return node.type;
}

/** The type of this kind with these arguments. */
export const typeOfKind = (kind: ResolvedType['kind'], args: readonly ResolvedType[] = []): ResolvedType =>
  intern(kind, args, () => ({ args }));

const INT = typeOfKind('int');
export const UNKNOWN = typeOfKind('unknown');
export const UNDECLARED = typeOfKind('undeclared');

/** The type of a class. `Object` stands for any JSON, and a bare container class leaves its content undeclared. */
export function classType(raw: Class, args: readonly ResolvedType[] = []): ResolvedType {
  const known = args.length === 0 && byToken.get(raw);
  if (known) return known;
  const kind = kindNamedBy(raw);
  if (kind === 'plain') return UNKNOWN;
  if (kind === 'array' || kind === 'set') return typeOfKind(kind, [args[0] ?? UNDECLARED]);
  if (kind === 'map') return typeOfKind(kind, [args[0] ?? UNDECLARED, args[1] ?? UNDECLARED]);
  const type = kind ? scalarType(kind) : intern('class', [raw, ...args], () => ({ raw, args }));
  if (args.length === 0) byToken.set(raw, type);
  return type;
}

const scalarTypes = new Map<ValueKind, ResolvedType>();

/** The one type for a built-in class of any realm. Its `raw` is always the global class, which fake timers replace. */
export function scalarType(scalar: ValueKind): ResolvedType {
  if (!scalarTypes.has(scalar)) {
    const type: ResolvedType = { kind: 'class', raw: globalClassOf(scalar)!, args: [], scalar };
    if (scalar === 'date') Object.defineProperty(type, 'raw', { get: () => Date });
    scalarTypes.set(scalar, type);
    byToken.set(type, type);
  }
  return scalarTypes.get(scalar)!;
}

/** The type of an object's class, or `undefined` for a plain object and for a primitive. */
export function typeOfInstance(value: unknown): ResolvedType | undefined {
  const raw = classOf(value);
  return raw && classType(raw);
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

/** Literal types have no object to hang on, so the most recent ones are kept by their spelling. */
const literalTypes = new Map<string, ResolvedType>();
const MOST_LITERAL_TYPES = 512;

function literalType(values: readonly Literal[]): ResolvedType {
  const key = JSON.stringify(values.map((value) => typeof value + String(value)));
  if (!literalTypes.has(key)) {
    if (literalTypes.size >= MOST_LITERAL_TYPES) literalTypes.clear();
    literalTypes.set(
      key,
      intern('literal', [values], () => ({ values })),
    );
  }
  return literalTypes.get(key)!;
}

/** Resolves a token. `params` are the type arguments of the class in which it stands. */
export function resolveType(token: TypeToken, params: readonly ResolvedType[] = []): ResolvedType {
  return (
    byToken.get(token) ??
    (typeof token === 'function' && token.prototype ? classType(token) : describedType(token, params))
  );
}

function describedType(token: TypeToken, params: readonly ResolvedType[]): ResolvedType {
  const resolveAll = (tokens: readonly TypeToken[]): ResolvedType[] => tokens.map((arg) => resolveType(arg, params));
  if (Array.isArray(token) && token.length === 1) return typeOfKind('array', resolveAll(token));
  const description = token as TypeDescription | { kind: 'custom' } | undefined;
  switch (description?.kind) {
    case 'int':
      return INT;
    case 'unknown':
      return UNKNOWN;
    case 'array':
    case 'set':
    case 'record':
    case 'map':
    case 'nullable':
    case 'tuple':
    case 'union':
      return typeOfKind(description.kind, resolveAll(description.args));
    case 'class':
      return typeof description.raw === 'function'
        ? classType(description.raw, resolveAll(description.args))
        : resolveType(description.raw);
    case 'enum':
      return enumType(description.members, description.fallback);
    case 'literal':
      return literalType(description.values);
    case 'param':
      return params[description.index] ?? UNDECLARED;
    case 'custom':
      return intern('custom', [description], () => ({ token: description }));
    default:
      throw notAType(token);
  }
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

/** The type under any `nullable`. */
export const nonNull = (type: ResolvedType): ResolvedType => (type.kind === 'nullable' ? nonNull(type.args[0]) : type);

export const isContainer = ({ kind }: ResolvedType): boolean =>
  kind === 'array' || kind === 'set' || kind === 'record' || kind === 'map';

export const isSequence = ({ kind }: ResolvedType): boolean => kind === 'array' || kind === 'set' || kind === 'tuple';

export const isUntyped = ({ kind }: ResolvedType): boolean => kind === 'unknown' || kind === 'undeclared';

/** The type of a container's elements or values. */
export const contentOf = (type: ResolvedType): ResolvedType => type.args.at(-1) ?? UNDECLARED;

/** Whether the type is a class that is mapped through its own model. */
export const isModelClass = (type: ResolvedType): boolean => type.kind === 'class' && !type.scalar;

/** Whether `type` is `base` or extends it. */
export const isSubclass = (type: Class, base: Class): boolean =>
  type === base || base === Object || Object.prototype.isPrototypeOf.call(base.prototype, type.prototype as object);

export const nameOf = (type: Class): string => type.name || 'an anonymous class';

export const describeLiteral = (value: unknown): string =>
  typeof value === 'string' ? JSON.stringify(value) : String(value);

/** The type as a message names it. */
export function describeType(type: ResolvedType): string {
  if (type.values) return listOf(type.values.map(describeLiteral));
  const name = type.scalar === 'date' ? 'Date' : type.kind === 'class' ? nameOf(type.raw) : type.kind;
  return type.args.length > 0 ? `${name}<${type.args.map(describeType).join(', ')}>` : name;
}

/** Whether null is among the values that the type itself names. */
export const declaresNull = (type: ResolvedType): boolean =>
  type.kind === 'nullable' ||
  type.kind === 'unknown' ||
  !!type.values?.includes(null) ||
  (type.kind === 'union' && type.args.some(declaresNull));

import type { ClassDeclaration, ListOptions, Refinement, TextConversion } from '../../../annotations/index.js';
import type { Class, Literal, Type, TypeDescription, TypeToken } from '../../../annotations/types.js';
import { InvalidDefinitionError, listOf } from '../errors/index.js';
import { classOf, globalClassOf, kindNamedBy, type ValueKind } from '../values/kinds.js';

/**
 * A type with its parameters filled in. Equal types are the same object, so they serve as cache keys.
 * An object type is a `class` of its own making. `undeclared` is the type of a member that states none; `custom` is a token that brings its own handlers.
 */
export interface ResolvedType extends Type {
  readonly kind:
    Exclude<TypeDescription['kind'], 'param' | 'optional' | 'rest' | 'partial' | 'object'> | 'undeclared' | 'custom';
  /** The class of a `class`, `decimal` or `text` type, built-in ones such as `String` included; `Object` for the other kinds. */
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
  /** @internal The name of a `named` type. */
  readonly name?: string;
  /** @internal What a `named` type stands for. It is resolved when it is first asked for. */
  readonly target?: ResolvedType;
  /** @internal */
  readonly refinement?: Refinement;
  /** @internal */
  readonly conversion?: TextConversion<unknown>;
  /** @internal What is told of each item of a list that is left out as bad. */
  readonly onError?: ListOptions['onError'];
  /** @internal How many items a tuple needs. */
  readonly leastItems?: number;
  /** @internal The position of a tuple's rest items, or -1. */
  readonly restAt?: number;
  /** @internal The members of an object type, whose values are plain objects. */
  readonly declaration?: Declaration;
  /** @internal Whether a class is read as a plain object with some of its members. */
  readonly isPartial?: boolean;
}

/** What a class or an object type declares of its members without annotations. */
export interface Declaration extends Omit<ClassDeclaration, 'members'> {
  readonly members: ReadonlyMap<string, { readonly type: TypeToken; readonly isOptional: boolean }>;
  /** The types of the values of other names. The first whose pattern matches, or that has none, counts. */
  readonly others?: readonly { readonly pattern: RegExp | undefined; readonly type: ResolvedType }[];
  /** Whether an object type has no name but one that lists its members. */
  readonly isAnonymous?: boolean;
  /** Present for the object that `@JsonWrapped` makes: its class, and the properties of that which stand in it. */
  readonly wrapper?: { readonly owner: Class; readonly properties: readonly unknown[] };
}

/** A trie over a type's parts. It holds classes weakly, so types made for one request go with their classes. */
interface Interned {
  type?: ResolvedType;
  next?: WeakMap<object, Interned>;
}

const roots: Record<string, Interned> = {};
const byToken = new WeakMap<object, ResolvedType>();

/** The one type of this kind for these parts. */
export function intern(
  kind: ResolvedType['kind'],
  parts: readonly object[],
  make: () => Partial<ResolvedType>,
): ResolvedType {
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

/** The type that a class, or a type used as a token, has been resolved to before. */
export const knownTypeOf = (token: object): ResolvedType | undefined => byToken.get(token);

/** The type of plain objects with these members. It has a class of its own, so that it gets a model as any class does. */
export function newObjectType(name: string, declaration: Declaration): ResolvedType {
  const raw = Object.defineProperty(class {}, 'name', { value: name });
  const type = intern('class', [raw], () => ({ raw, declaration }));
  byToken.set(raw, type);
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

/** @internal The type that a `nullable`, a `named` or a `refined` one adds something to, or `undefined` for any other. */
export const innerOf = ({ kind, target, args }: ResolvedType): ResolvedType | undefined =>
  kind === 'nullable' || kind === 'refined' ? args[0] : target;

/** The type under any `nullable`, name and refinement. */
export function underlyingOf(type: ResolvedType): ResolvedType {
  const inner = innerOf(type);
  return inner ? underlyingOf(inner) : type;
}

/** Whether the values of a class type are read as plain objects. */
export const isReadAsPlain = (type: ResolvedType): boolean => !!type.declaration || !!type.isPartial;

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
  if (type.kind === 'refined') return describeType(type.args[0]);
  if (type.kind === 'union' && type.args.length === 0) return 'never';
  const name = type.name ?? (type.scalar === 'date' ? 'Date' : type.raw === Object ? type.kind : nameOf(type.raw));
  const whole = type.args.length > 0 ? `${name}<${type.args.map(describeType).join(', ')}>` : name;
  return type.isPartial ? `Partial<${whole}>` : whole;
}

/** Whether null is among the values that the type itself names. */
export const declaresNull = (type: ResolvedType): boolean =>
  type.kind === 'nullable' ||
  type.kind === 'unknown' ||
  !!type.values?.includes(null) ||
  (type.kind === 'union' && type.args.some(declaresNull)) ||
  (!!innerOf(type) && declaresNull(innerOf(type)!));

const DEEPEST_TYPE = 32;

const depthOf = (type: ResolvedType): number => 1 + Math.max(0, ...type.args.map(depthOf));

/** Throws for a generic type that refers to itself with ever longer arguments. */
export function checkNesting(type: ResolvedType): void {
  if (depthOf(type) > DEEPEST_TYPE)
    throw new InvalidDefinitionError(`The type arguments of ${type.name ?? type.raw.name} nest without end`);
}

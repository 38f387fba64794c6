import { emptyRecord, recordOn, type TargetRecord } from './metadata.js';
import type { Class } from './types.js';

/** Goes on a class, in either dialect. */
export type ClassAnnotator = (target: Class, context?: { readonly kind: 'class' }) => void;

/** Goes on a field, accessor or method in either dialect, and on a parameter in the legacy one. */
export interface MemberAnnotator {
  (value: unknown, context: ClassMemberDecoratorContext): void;
  (target: object, name: string | undefined, descriptorOrIndex?: PropertyDescriptor | number): void;
}

/** Goes on a class or a member. */
export type Annotator = ClassAnnotator & MemberAnnotator;

/** Identifies an annotation to `getAnnotation`. Every decorator factory is one. */
export interface AnnotationKey<Options> {
  readonly annotationName: string;
  /** Carries `Options` for the compiler; never present at run time. */
  readonly optionsType?: Options;
}

/** A decorator factory, called as in Java: with nothing, with its `value`, with options, or with both. */
export interface Annotation<Options, Decorator = Annotator> extends AnnotationKey<Options> {
  (...options: object extends Options ? [options?: Options] : [options: Options]): Decorator;
  (value: Options extends { value?: infer Value } ? Value : never, options?: Omit<Options, 'value'>): Decorator;
}

type AnyDecorator = (target: unknown, second?: unknown, third?: unknown) => void;

let openBundles: readonly object[] = [];

const isContext = (value: unknown): value is DecoratorContext =>
  typeof value === 'object' && value !== null && 'addInitializer' in value;

function memberRecord(holder: object, isStatic: boolean, name: unknown): TargetRecord {
  if (typeof name !== 'string') throw new TypeError(`A member keyed by ${String(name)} cannot be a JSON property.`);
  const { members, statics } = recordOn(holder);
  const records = isStatic ? statics : members;
  if (!records.has(name)) records.set(name, emptyRecord());
  return records.get(name)!;
}

function standardTarget(target: unknown, context: DecoratorContext): TargetRecord {
  if (context.kind === 'class') return recordOn(target as Class);
  const record = memberRecord(context.metadata, context.static, context.name);
  if (context.private) {
    const { get, set } = context.access as Record<'get' | 'set', ((...args: unknown[]) => unknown) | undefined>;
    const access = (record.access ??= {});
    // Deno follows an older draft, in which the instance is `this` and not an argument.
    if (get) access.get = get.length === 0 ? (instance): unknown => get.call(instance) : get;
    if (set) access.set = set.length === 1 ? (instance, value): unknown => set.call(instance, value) : set;
    record.isMethod = context.kind === 'method';
  }
  return record;
}

function legacyTarget(target: object, name: unknown, index: unknown): TargetRecord {
  const isStatic = typeof target === 'function';
  const owner = isStatic ? target : target.constructor;
  const record = name === undefined ? recordOn(owner) : memberRecord(owner, isStatic, name);
  return typeof index === 'number' ? (record.parameters[index] ??= emptyRecord()) : record;
}

const isPlainObject = (value: unknown): value is object =>
  typeof value === 'object' && value !== null && Object.getPrototypeOf(value) === Object.prototype;

/** Whether a function is a class. Only a class has a prototype that cannot be replaced. */
export const isClass = (value: unknown): value is Class =>
  typeof value === 'function' && Object.getOwnPropertyDescriptor(value, 'prototype')?.writable === false;

/** Where no compiler checks, Java's habit of giving the class itself in place of its thunk works too. */
export const asThunk = <T>(value: T | Class): T => (isClass(value) ? (): Class => value : value) as T;

const THUNKS = ['type', 'as', 'contentAs', 'keyAs', 'builder', 'defaultImpl', 'scope'];

/** What sets an annotation apart from the usual. */
export interface AnnotationTraits {
  /** Its `value` may itself be an object literal, so only an object that has `value` is taken for the options. */
  readonly takesHandler?: boolean;
  /** Its `value` may be a class or a thunk. Any other given one is taken to lack its parentheses. */
  readonly takesFunction?: boolean;
  /** Runs when it decorates a class. */
  readonly onClass?: (type: Class) => void;
}

/**
 * Makes a decorator factory that works in both dialects, in bundles and on mix-ins. It only records: an introspector
 * gives it meaning, through `getAnnotation`. The name must be unique among annotations.
 */
export function defineAnnotation<Options extends object, Decorator = Annotator>(
  name: string,
  { takesHandler, takesFunction, onClass }: AnnotationTraits = {},
): Annotation<Options, Decorator> {
  const factory = (first?: unknown, rest?: unknown): AnyDecorator => {
    const isBareOnClass = typeof first === 'function' && !takesHandler && !takesFunction;
    if (typeof rest === 'string' || isContext(rest) || isBareOnClass)
      throw new TypeError(`Write @${name}() with parentheses.`);
    const isOptions = first === undefined || (isPlainObject(first) && (!takesHandler || 'value' in first));
    const options = { ...(isOptions ? first : { value: first }), ...(rest as object | undefined) };
    for (const [key, value] of Object.entries(options)) {
      if (THUNKS.includes(key)) Object.assign(options, { [key]: asThunk(value) });
    }
    return (target, second, third) => {
      const record = isContext(second) ? standardTarget(target, second) : legacyTarget(target as object, second, third);
      record.annotations.push({ name, options, bundles: openBundles });
      if ('members' in record) onClass?.(target as Class);
    };
  };
  return Object.assign(factory, { annotationName: name }) as unknown as Annotation<Options, Decorator>;
}

/** Joins decorators into one, as `@JacksonAnnotationsInside` does. A decorator applied directly wins over a bundled one. */
export function bundle(...decorators: CallableFunction[]): Annotator {
  const bundled: AnyDecorator = (...target) => {
    const outer = openBundles;
    openBundles = [...outer, bundled];
    try {
      for (const decorator of decorators) (decorator as AnyDecorator)(...target);
    } finally {
      openBundles = outer;
    }
  };
  return bundled;
}

/** The decorators that `annotate` applies. */
export interface ClassAnnotations {
  readonly class?: readonly CallableFunction[];
  readonly members?: Readonly<Record<string, readonly CallableFunction[]>>;
  /** Factory methods, and the instances of a class used as an enum. */
  readonly statics?: Readonly<Record<string, readonly CallableFunction[]>>;
}

/** Applies decorators without decorator syntax, for plain JavaScript. Call it before the class is first mapped. */
export function annotate<C extends Class>(type: C, annotations: ClassAnnotations): C {
  const apply = (decorators: readonly CallableFunction[], target: unknown, name?: string): void => {
    for (const decorator of decorators) (decorator as AnyDecorator)(target, name);
  };
  for (const [name, decorators] of Object.entries(annotations.members ?? {})) apply(decorators, type.prototype, name);
  for (const [name, decorators] of Object.entries(annotations.statics ?? {})) apply(decorators, type, name);
  apply(annotations.class ?? [], type);
  return type;
}

// Nest gives a result to other interceptors before ours writes it. Some of them need the instances, to test their class
// or call a method. Others copy them, as in `{ ...result, time }`, and a plain copy has no class to hide its fields. So
// they get stand-ins: proxies that answer to a member's name as the instance does, but list only what the route shows.
import { inspect } from 'node:util';
import { isPlainObject, kindOf } from '../../../core/values/kinds.js';
import { isObject, memberOf } from '../values.js';

type Properties = Record<string | symbol, unknown>;

/** What stand-ins need to know of a route. */
export interface Shown {
  /** Gives what is written in place of a handler's result, or of each of its elements, if that is something else. */
  readonly convert: ((value: unknown) => unknown) | undefined;
  /** Gives a value as the route shows it, as plain data. */
  write(value: unknown): unknown;
  /** Whether an instance needs no stand-in. */
  isSafeToCopy(value: object): boolean;
  /** Whether a plain object can have keys that are not shown. */
  readonly hidesInPlainObjects: boolean;
  /** Present where a member that the route hides cannot be read by name either. Gives the name that it would have. */
  readonly writtenNameOf: ((owner: object, member: string) => string) | undefined;
  /** Whether a member's value would show more by itself than it does within its owner. */
  readonly reshapes: (owner: object, member: string) => boolean;
}

interface Original {
  readonly value: object;
  readonly convert?: Shown['convert'];
}

/** How deep in an envelope the handler's result is looked for. */
const ENVELOPE_DEPTH = 3;

/** Dates, bytes, promises and other built-in objects have no fields to hide, and their methods take no proxy. */
const hasFields = (value: unknown): value is object => ['plain', 'instance'].includes(kindOf(value));

const originals = new WeakMap<object, Original>();

/** The value that a stand-in stands for. Any other value is its own. */
export const originalOf = <T>(value: T): T => (originals.get(value as object)?.value as T | undefined) ?? value;

/** What is written for a stand-in. */
export function resolve(value: object): unknown {
  const original = originals.get(value);
  return original?.convert ? original.convert(original.value) : (original?.value ?? value);
}

/** Whether an object has a result, or one of its elements, among its members or those of its members. */
export function holdsAny(envelope: unknown, result: unknown): boolean {
  const parts = new Set([result, ...(Array.isArray(result) ? (result as unknown[]).filter(isObject) : [])]);
  const wanted = new Set([...parts].map(originalOf));
  const isPart = (value: unknown): boolean =>
    originalOf(value) === value ? parts.has(value) : wanted.has(originalOf(value));
  const search = (value: unknown, depth: number): boolean =>
    isObject(value) &&
    Object.values(originalOf(value)).some((it) => isPart(it) || (depth > 1 && search(it, depth - 1)));
  return search(envelope, ENVELOPE_DEPTH);
}

/** The stand-ins within one result. Each is made when it is first reached, and changes go through to its original. */
export class StandIns {
  private readonly made = new Map<object, object>();

  constructor(private readonly shown: Shown) {}

  /** The stand-in for a result, which is converted before it is written. */
  forResult(given: unknown): unknown {
    const { convert } = this.shown;
    if (!convert) return this.of(given);
    const result = originalOf(given);
    if (Array.isArray(result)) return result.map((element) => this.forResult(element));
    return hasFields(result) ? this.ofObject({ value: result, convert }) : this.of(convert(result));
  }

  /** The stand-in for any value. One that an inner guard has made is replaced. */
  of(given: unknown): unknown {
    if (!isObject(given)) return given;
    const { value, convert } = originals.get(given) ?? { value: given };
    if (!convert && this.shown.isSafeToCopy(value)) return value;
    if (!this.made.has(given)) this.made.set(given, convert ? this.ofObject({ value, convert }) : this.make(value));
    return this.made.get(given);
  }

  private make(value: object): object {
    if (Array.isArray(value) || (isPlainObject(value) && !this.shown.hidesInPlainObjects))
      return this.ofContainer(value);
    if (value.constructor === Set) return new Set([...(value as Set<unknown>)].map((it) => this.of(it)));
    if (value.constructor === Map)
      return new Map([...(value as Map<unknown, unknown>)].map(([key, it]) => [key, this.of(it)]));
    return hasFields(value) ? this.ofObject({ value }) : value;
  }

  /** An array or a plain object shows all that it holds, each value by its own rules. */
  private ofContainer(value: object): object {
    // A proxy must give the very values of a frozen target.
    const target = Object.isFrozen(value) ? (Array.isArray(value) ? [...(value as unknown[])] : { ...value }) : value;
    const standIn = new Proxy(target, {
      get: (_target, key) =>
        Object.hasOwn(target, key) ? this.of(Reflect.get(target, key)) : Reflect.get(target, key),
      set: (_target, key, given) => Reflect.set(target, key, originalOf(given)),
    });
    originals.set(standIn, { value: target });
    return standIn;
  }

  private ofObject(original: Original): object {
    const { value } = original;
    let written: unknown;
    let isListed = false;
    const write = (): unknown => (written ??= this.shown.write(resolve(standIn)));
    const listed = (): Properties => (isPlainObject(write()) ? (written as Properties) : {});
    const changed = (isDone: boolean): boolean => ((written = undefined), (isListed = false), isDone);

    const target = Object.create(Object.getPrototypeOf(value) as object | null) as object;
    Object.defineProperty(target, inspect.custom, { value: () => value, configurable: true });
    const standIn: object = new Proxy(target, {
      ownKeys: () => ((isListed = true), Object.keys(listed())),
      getOwnPropertyDescriptor(_target, key): PropertyDescriptor | undefined {
        const descriptor = Object.getOwnPropertyDescriptor(isListed ? listed() : value, key);
        return descriptor && { value: Reflect.get(standIn, key), writable: true, enumerable: true, configurable: true };
      },
      has: (_target, key) => key in value || (isListed && key in listed()),
      get: (_target, key): unknown => {
        if (key === 'toJSON') return write;
        if (typeof key === 'symbol') return this.member(value, key);
        const { reshapes, writtenNameOf } = this.shown;
        // Whoever has listed the keys is copying, and gets the values as they are shown.
        const isCopied =
          isListed || (key in value && (reshapes(value, key) || (!!writtenNameOf && !!original.convert)));
        if (isCopied && Object.hasOwn(listed(), key)) return listed()[key];
        const found = this.member(value, key);
        if (!writtenNameOf || found === undefined || typeof found === 'function') return found;
        const name = writtenNameOf(value, key);
        if (!Object.hasOwn(listed(), name)) return undefined;
        return isCopied ? listed()[name] : found;
      },
      set: (_target, key, given) => changed(Reflect.set(value, key, originalOf(given))),
      defineProperty: (_target, key, descriptor) => changed(Reflect.defineProperty(value, key, descriptor)),
      deleteProperty: (_target, key) => changed(Reflect.deleteProperty(value, key)),
    });
    originals.set(standIn, original);
    return standIn;
  }

  private member(owner: object, key: string | symbol): unknown {
    const found = memberOf(owner, key);
    if (typeof found !== 'function' || key === 'constructor') return this.of(found);
    return (...args: unknown[]): unknown => this.of(found(...args.map(originalOf)));
  }
}

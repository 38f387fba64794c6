import type { OneOrMany } from '../../../annotations/properties.js';
import { InvalidDefinitionError } from '../errors/index.js';

const instances = new WeakMap<object, object>();

/** The object behind a handler that was given as a class, an instance or a function. A class is constructed once. */
export function handlerOf<T extends object>(handler: unknown, method: keyof T & string): T {
  let instance = handler as T | undefined;
  if (typeof handler === 'function') {
    // Only a class has a prototype that cannot be replaced. One compiled to a function is known by its method.
    const prototype = Object.getOwnPropertyDescriptor(handler, 'prototype');
    if (!prototype || (prototype.writable && !(method in prototype.value))) return { [method]: handler } as T;
    if (!instances.has(handler)) instances.set(handler, new (handler as new () => object)());
    instance = instances.get(handler) as T;
  }
  if (typeof instance?.[method] === 'function') return instance;
  throw new InvalidDefinitionError(`A handler needs a method ${method}()`, {
    remedy: 'Give a class or an instance that has it, or a function.',
  });
}

/** An option that may be one item, several or absent, as an array. */
export const many = <T>(items: OneOrMany<T> | undefined): readonly T[] =>
  items === undefined ? [] : Array.isArray(items) ? items : [items as T];

/** An option, from the first of these that does not leave it at `DEFAULT`. */
export function firstStated<T, K extends keyof T>(option: K, sources: readonly (T | undefined)[]): T[K] | undefined {
  for (let index = 0; index < sources.length; index++) {
    const value = sources[index]?.[option];
    if (value && value !== 'DEFAULT') return value;
  }
  return undefined;
}

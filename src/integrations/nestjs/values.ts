/** Whether the value has properties of its own, and can be a key of a `WeakMap`. */
export const isObject = (value: unknown): value is object => typeof value === 'object' && value !== null;

/**
 * A view of an object in which these members are absent. Its getters and methods run on the object itself, so they
 * reach private fields.
 */
export function without<T extends object>(object: T, isAbsent: (key: string) => boolean): T {
  const hides = (key: string | symbol): boolean => typeof key === 'string' && key !== 'constructor' && isAbsent(key);
  // A proxy may not misreport its target's frozen properties, so the target is a copy.
  const copy = Object.fromEntries(Object.entries(object).filter(([key]) => !hides(key)));
  return new Proxy(Object.setPrototypeOf(copy, Object.getPrototypeOf(object) as object | null) as T, {
    has: (_copy, key) => !hides(key) && key in object,
    get: (_copy, key) => (hides(key) ? undefined : memberOf(object, key)),
  });
}

/** The value of a member. A method comes bound to the object. */
export function memberOf(object: object, key: string | symbol): unknown {
  const found: unknown = Reflect.get(object, key);
  return typeof found === 'function' && key !== 'constructor' ? found.bind(object) : found;
}

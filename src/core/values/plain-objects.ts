/** Makes an own property as an assignment would, but asks no prototype. */
export function defineOwn(target: object, name: string, value: unknown): void {
  Object.defineProperty(target, name, { value, writable: true, enumerable: true, configurable: true });
}

const LARGEST_INDEX = 2 ** 32 - 2;

/**
 * For a key such as `999`, V8 makes room for every index below it: 12 KB for an object of one property. An object that
 * has once had the largest index keeps a hash table instead.
 */
function avoidGapBefore(name: string, target: object): void {
  const index = Number(name);
  if (!(index >= 10) || index - 1 in target || LARGEST_INDEX in target) return;
  (target as unknown[])[LARGEST_INDEX] = undefined;
  Reflect.deleteProperty(target, LARGEST_INDEX);
}

/** Sets an own property, whatever its name: assigning to `__proto__` would change the prototype. */
export function setOwn(target: object, name: string, value: unknown): void {
  try {
    if (name.length <= 4 && name.charCodeAt(0) <= 0x39) avoidGapBefore(name, target);
    if (name !== '__proto__') return void ((target as Record<string, unknown>)[name] = value);
  } catch {
    // Where `Object.prototype` is frozen, none of its names can be assigned to.
  }
  defineOwn(target, name, value);
}

/** Whether a member's value counts as absent: as in `JSON.stringify`, what is no data. */
export const isNoData = (value: unknown): boolean =>
  value === undefined || typeof value === 'function' || typeof value === 'symbol';

/**
 * V8 watches each array literal, and once the arrays of one large document have outlived a collection, it makes all
 * later ones in old memory, which takes twice as long. It does not watch rest parameters.
 */
export const arrayOf = (...items: unknown[]): unknown[] => items;

/** A short array without its spare room. V8 gives an array 17 slots at its first `push`. */
export const trimmed = (items: unknown[]): unknown[] => (items.length < 12 ? items.slice() : items);

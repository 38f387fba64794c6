import type { StreamReadConstraints } from '../stream/limits.js';

// Walks over data that has no classes in it. `levels` is how deep it may be. Testing `constructor` is several times
// faster than asking for the prototype, and data that has a member of that name merely takes the plain engine.
// Where one index expression meets arrays of doubles and arrays of objects, V8 boxes the doubles in the caller's own
// arrays. `at` leaves them as they are.

const isJsonScalar = (value: unknown): boolean =>
  typeof value === 'string' || typeof value === 'boolean' || (typeof value === 'number' && value - value === 0);

/** The mapper writes an array's elements, where `JSON.stringify` would call its `toJSON`. */
const isBareArray = (array: unknown[] & { toJSON?: unknown }): boolean =>
  array.constructor === Array && array.toJSON === undefined;

/** Whether `JSON.stringify` writes a value as the mapper would. */
export function isPlainData(value: unknown, levels: number): boolean {
  if (typeof value !== 'object') return isJsonScalar(value);
  if (value === null) return true;
  if (levels <= 0) return false;
  if (Array.isArray(value)) {
    for (let index = 0; index < value.length; index++) if (!isPlainData(value.at(index), levels - 1)) return false;
    return isBareArray(value);
  }
  if (value.constructor !== Object) return false;
  for (const key in value) {
    const member = (value as Record<string, unknown>)[key];
    if (typeof member !== 'string' && !isPlainData(member, levels - 1)) return false;
  }
  return true;
}

/** Whether a value is arrays, however nested, of finite numbers. */
export function isNumberArray(value: unknown, levels: number): boolean {
  if (!Array.isArray(value) || levels <= 0 || !isBareArray(value)) return false;
  if (typeof value.at(0) === 'number') return areFinite(value as number[]);
  for (let index = 0; index < value.length; index++) if (!isNumberArray(value[index], levels - 1)) return false;
  return true;
}

/** A loop of its own sees only arrays of numbers, and so need not box them. */
function areFinite(numbers: readonly number[]): boolean {
  for (let index = 0; index < numbers.length; index++) if (!Number.isFinite(numbers.at(index))) return false;
  return true;
}

/** A deep copy of plain data, or `undefined` for anything else and for what is past a limit. */
export function copyPlainData(value: unknown, levels: number, limits: StreamReadConstraints): unknown {
  if (typeof value === 'string') return value.length <= limits.maxStringLength ? value : undefined;
  if (typeof value !== 'object') return isJsonScalar(value) ? value : undefined;
  if (value === null) return null;
  if (levels <= 0) return undefined;
  if (Array.isArray(value)) {
    if (value.constructor !== Array) return undefined;
    const items = value.slice() as unknown[];
    for (let index = 0; index < items.length; index++) {
      if ((items[index] = copyPlainData(items[index], levels - 1, limits)) === undefined) return undefined;
    }
    return items;
  }
  if (value.constructor !== Object) return undefined;
  // Spreading copies the layout in one step, so that only the members that hold containers are stored by name.
  const copy: Record<string, unknown> = { ...value };
  for (const key in copy) {
    const member = copy[key];
    const copied = copyPlainData(member, levels - 1, limits);
    if (copied === undefined || key.length > limits.maxNameLength) return undefined;
    if (copied !== member) copy[key] = copied;
  }
  return copy;
}

import type { StreamReadConstraints } from '../stream/limits.js';
import { isOrdinaryObject } from '../values/to-json.js';
import { js } from './code.js';

const isJsonScalar = (value: unknown): boolean =>
  typeof value === 'string' || typeof value === 'boolean' || (typeof value === 'number' && value - value === 0);

/** A deep copy of data with no classes in it, or `undefined` for anything else and for what is past a limit. */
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
  if (!isOrdinaryObject(value)) return undefined;
  // Spreading copies the layout in one step, so that only the members that hold containers are stored by name.
  const copy: Record<string, unknown> = { ...value };
  if (Object.getOwnPropertySymbols(copy).length > 0) return undefined;
  for (const key of Object.keys(copy)) {
    const member = copy[key];
    const copied = copyPlainData(member, levels - 1, limits);
    if (copied === undefined || key.length > limits.maxNameLength) return undefined;
    if (copied !== member) copy[key] = copied;
  }
  return copy;
}

/** `isOrdinaryObject(v)`, spelled out so that each place that uses it sees only its own layouts. */
export const IS_ORDINARY_OBJECT = js`v?.constructor === Object && Object.getPrototypeOf(v) === Object.prototype && typeof v.toJSON !== 'function' && typeof v.then !== 'function'`;

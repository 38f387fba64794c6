import { deepStrictEqual } from 'node:assert';
import * as real from 'class-transformer';
import * as ours from 'jacquard/class-transformer';

/** A value as data that shows classes, key order and `undefined`, none of which `toEqual` would. */
export function shapeOf(value) {
  if (typeof value === 'function') return String(value);
  if (typeof value !== 'object' || value === null) return value;
  if (value instanceof Date) return { date: value.getTime() };
  const entries = value instanceof Map || value instanceof Set ? [...value.entries()] : Object.entries(value);
  return { type: value.constructor, entries: entries.map(([key, item]) => [shapeOf(key), shapeOf(item)]) };
}

/** Runs `work` with each library, and expects the same. It must make its own input, which class-transformer may change. */
export function expectAgreement(work: (library: typeof real) => unknown) {
  deepStrictEqual(shapeOf(work(ours)), shapeOf(work(real)));
}

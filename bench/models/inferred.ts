import { array, type ClassShape, leaf, model, nullable, optional, type Shape } from './shape.js';

const isObject = (value: unknown): value is Record<string, unknown> =>
  typeof value === 'object' && value !== null && !Array.isArray(value);

const UNKNOWN = leaf('unknown', () => null);

/** The shape that all these values have, with a class for each object. It stays unknown where they disagree. */
function inferred(name: string, values: readonly unknown[]): Shape {
  const present = values.filter((value) => value !== undefined);
  const filled = present.filter((value) => value !== null);
  if (filled.length === 0) return optional(UNKNOWN, 1);
  if (present.length < values.length) return optional(inferred(name, present), 1);
  if (filled.length < present.length) return nullable(inferred(name, filled), 1);
  if (filled.every(Array.isArray)) return array(inferred(name, filled.flat()), 0);
  if (filled.every(isObject)) {
    const keys = [...new Set(filled.flatMap(Object.keys))];
    const memberOf = (key: string): Shape =>
      inferred(
        `${name}_${key}`,
        filled.map((object) => object[key]),
      );
    return model(name, Object.fromEntries(keys.map((key) => [key, memberOf(key)])));
  }
  const kind = (['string', 'number', 'boolean'] as const).find((it) => filled.every((value) => typeof value === it));
  return kind ? leaf(kind, () => null) : UNKNOWN;
}

/** A shape in which each unknown member of the root's own items has the types of the values that it holds there. */
export function withInferredMembers(shape: Shape, document: unknown): Shape {
  if (shape.kind !== 'array' || shape.of.kind !== 'class') return shape;
  const { name, members }: ClassShape = shape.of;
  const valuesOf = (key: string): unknown[] => (document as Record<string, unknown>[]).map((item) => item[key]);
  const typed = Object.entries(members()).map(([key, member]) => [
    key,
    member.kind === 'unknown' ? inferred(`${name}_${key}`, valuesOf(key)) : member,
  ]);
  return array(model(name, Object.fromEntries(typed)), 0);
}

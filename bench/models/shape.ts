import { digits } from '../json-text.js';
import type { Random } from '../random.js';

type Sampler = (random: Random) => unknown;

/** The kinds of value that have no declared parts. */
export type LeafKind = 'string' | 'int' | 'number' | 'bigint' | 'boolean' | 'unknown';

/** A class. Its members are a function, so that a class can contain itself. */
export interface ClassShape {
  readonly kind: 'class';
  readonly name: string;
  readonly members: () => Record<string, Shape>;
  readonly sample: Sampler;
}

/** A type, described once for all libraries, with a way to draw a value of it for the seeded documents. */
export type Shape =
  | { readonly kind: LeafKind; readonly sample: Sampler }
  | { readonly kind: 'array' | 'record' | 'nullable' | 'optional'; readonly of: Shape; readonly sample: Sampler }
  | ClassShape;

/** Latin letters, with spaces as often as in prose. */
export const PROSE = 'aabcdeeefghiijklmnoopqrsttuvwy      ';
/** Characters of a name in a URL. */
export const SLUG = 'abcdefghijklmnopqrstuvwxyz0123456789_';
/** Characters of a hash. */
export const HEX = '0123456789abcdef';

/** A leaf whose values come from `sample`. */
export function leaf(kind: LeafKind, sample: Sampler): Shape {
  return { kind, sample };
}

/** A string: the prefix, then about `length` characters of the alphabet. */
export function text(length: number, alphabet: ArrayLike<string> = PROSE, prefix = ''): Shape {
  const spread = length >> 2;
  return leaf('string', (random) => prefix + random.characters(alphabet, length + random.between(-spread, spread)));
}

/** A URL of about this length, which is at least 20. */
export function url(length: number): Shape {
  const origin = 'https://example.com/';
  return text(length - origin.length, `${SLUG}///`, origin);
}

/** A string, drawn from these. */
export function oneOf(...choices: string[]): Shape {
  return leaf('string', (random) => random.pick(choices));
}

/** A safe integer with this many digits. */
export function int(length: number): Shape {
  return leaf('int', (random) => random.between(10 ** (length - 1), 10 ** length - 1));
}

/** A `bigint` with this many digits. */
export function bigint(length: number): Shape {
  return leaf('bigint', (random) => digits(random.between(1, 9) + random.characters('0123456789', length - 1)));
}

/** A string of about this many digits. */
export function numeral(length: number): Shape {
  return text(length, '0123456789');
}

/** An amount of money, with up to two decimals. */
export const price = leaf('number', (random) => random.between(100, 20_000) / 100);

/** A boolean, mostly false. */
export const flag = leaf('boolean', (random) => random.fraction() < 0.25);

/** An ISO-8601 instant, as a string. */
export const instant = leaf('string', (random) => new Date(random.between(1.6e12, 1.7e12)).toISOString());

/** An array of `min` to `max` elements. */
export function array(of: Shape, min: number, max = min): Shape {
  return {
    kind: 'array',
    of,
    sample: (random) => Array.from({ length: random.between(min, max) }, () => of.sample(random)),
  };
}

/** An object used as a map, keyed by `size` numeric ids. */
export function record(of: Shape, size: number): Shape {
  const entry = (random: Random): [number, unknown] => [random.between(1e8, 4e8), of.sample(random)];
  return {
    kind: 'record',
    of,
    sample: (random) => Object.fromEntries(Array.from({ length: size }, () => entry(random))),
  };
}

/** A value that is there with the given chance, and otherwise null. */
export function nullable(of: Shape, chance: number): Shape {
  return { kind: 'nullable', of, sample: (random) => (random.fraction() < chance ? of.sample(random) : null) };
}

/** A member that is there with the given chance, and otherwise absent. */
export function optional(of: Shape, chance: number): Shape {
  return { kind: 'optional', of, sample: (random) => (random.fraction() < chance ? of.sample(random) : undefined) };
}

/** A class whose members are named as in the JSON. Pass a function where they refer to the class itself. */
export function model(name: string, declared: Record<string, Shape> | ClassShape['members']): ClassShape {
  const members = typeof declared === 'function' ? declared : (): Record<string, Shape> => declared;
  const sample: Sampler = (random) =>
    Object.fromEntries(Object.entries(members()).map(([member, shape]) => [member, shape.sample(random)]));
  return { kind: 'class', name, members, sample };
}

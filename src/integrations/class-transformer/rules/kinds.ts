import type { Class } from '../../../../annotations/types.js';
import { classOf, isPlainObject, kindOf, kindOfPrototype, type ValueKind } from '../../../core/values/kinds.js';
import { NodeBuffer } from './scalars.js';

/** What an object that is no array is to class-transformer, which copies an `opaque` one by reference. */
export type Kind = 'plain' | 'instance' | 'set' | 'map' | 'date' | 'buffer' | 'promise' | 'opaque';

/** What all objects with one prototype share. */
export interface Nature {
  readonly kind: Kind;
  readonly type: Class | undefined;
}

const KINDS: Partial<Record<ValueKind, Kind>> = {
  set: 'set',
  map: 'map',
  date: 'date',
  promise: 'promise',
  url: 'opaque',
  bytes: 'opaque',
  typedArray: 'opaque',
  opaque: 'opaque',
};
const PLAIN: Nature = { kind: 'plain', type: undefined };

const natures = new WeakMap<object, Nature>();

/** The mapper's kinds, in class-transformer's terms. */
export function natureOf(value: object): Nature {
  const prototype = Object.getPrototypeOf(value) as object;
  if (prototype === Object.prototype || isPlainObject(value)) return PLAIN;
  let nature = natures.get(prototype);
  if (!nature) {
    const kind = NodeBuffer?.isBuffer(value) ? 'buffer' : (KINDS[kindOf(value)] ?? 'instance');
    natures.set(prototype, (nature = { kind, type: classOf(value) }));
  }
  return nature;
}

/** Whether a declared class says what holds the values, or nothing, and not what each of them is. */
export const isShapeOnly = (type: unknown): boolean =>
  type === Array || type === Set || type === Map || type === Promise || type === Function;

/** The elements in the collection that a member is declared as: a set, a kind of array, or else the array itself. */
export function collect(elements: unknown[], declared: Class | undefined): unknown {
  if (declared === Array || declared === undefined) return elements;
  const prototype = declared.prototype as { push?: unknown } | undefined;
  const holdsSet = kindOfPrototype(prototype ?? null) === 'set';
  if (!holdsSet && typeof prototype?.push !== 'function') return elements;
  const collection = new (declared as unknown as new () => Set<unknown> & unknown[])();
  for (const element of elements) {
    if (holdsSet) collection.add(element);
    else collection.push(element);
  }
  return collection;
}

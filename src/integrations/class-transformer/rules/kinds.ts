import type { Class } from '../../../../annotations/types.js';
import { isPlainObject, tagOf } from '../../../core/values/plain-objects.js';
import { NodeBuffer } from './scalars.js';

/** What an object that is no array is. An `opaque` one keeps its content elsewhere than in its properties. */
export type Kind = 'plain' | 'instance' | 'set' | 'map' | 'date' | 'buffer' | 'promise' | 'opaque';

/** What all objects with one prototype share. */
export interface Nature {
  readonly kind: Kind;
  /** Taken from the prototype, since the input may have a key `constructor`. */
  readonly type: Class | undefined;
}

const BY_TAG: Partial<Record<string, Kind>> = { Set: 'set', Map: 'map', Date: 'date' };
const OPAQUE = /^(RegExp|URL|URLSearchParams|Blob|File|DataView|\w*ArrayBuffer|\w+\d\w*Array|Temporal\.\w+)$/;
const PLAIN: Nature = { kind: 'plain', type: undefined };

const natures = new WeakMap<object, Nature>();

function kindOf(value: object): Kind {
  if (NodeBuffer?.isBuffer(value)) return 'buffer';
  if (typeof (value as { then?: unknown }).then === 'function') return 'promise';
  const tag = tagOf(value);
  return BY_TAG[tag] ?? (OPAQUE.test(tag) ? 'opaque' : 'instance');
}

/** What an object is, whichever realm it comes from. */
export function natureOf(value: object): Nature {
  const prototype = Object.getPrototypeOf(value) as object | null;
  if (prototype === Object.prototype || prototype === null) return PLAIN;
  let nature = natures.get(prototype);
  if (!nature) {
    const type: unknown = prototype.constructor;
    const isPlain = isPlainObject(value) || typeof type !== 'function' || type === Object;
    natures.set(prototype, (nature = isPlain ? PLAIN : { kind: kindOf(value), type }));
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
  const isSet = declared === Set || prototype instanceof Set;
  if (!isSet && typeof prototype?.push !== 'function') return elements;
  const collection = new (declared as unknown as new () => Set<unknown> & unknown[])();
  for (const element of elements) {
    if (isSet) collection.add(element);
    else collection.push(element);
  }
  return collection;
}

// How `@Type` and `@Transform` combine on one member. The drop-in walker and the mapper's adapter both go by this file.
//
// Reading applies `@Type` and then `@Transform`; writing applies them in the other order. `@Type` never stands between a
// value and its `@Transform`: what it has nothing to say about, or cannot convert, is handed on as it came.
import type { ClassTransformOptions, TypeHelpOptions } from 'class-transformer';
import type { Class } from '../../../../annotations/types.js';
import { isShapeOnly } from './kinds.js';
import type { Discriminator, Transformer, TypeRule } from './rules.js';
import { conversionTo, UNCONVERTED } from './scalars.js';

/** What is declared about a value, and about each element if it is a collection. */
export interface Declared {
  /** The class of the value. One that only says what holds values, such as `Array`, is left out. */
  readonly type?: Class;
  readonly discriminator?: Discriminator;
  /** Whether an object there is a map of such values. */
  readonly isMap?: boolean;
}

/** What is declared about a member without `@Type`. */
export const UNTYPED: Declared = {};

/** What naming this class declares. */
export const declaredAs = (type: Class | undefined): Declared =>
  type && !isShapeOnly(type) ? { type } : type === Map ? { isMap: true } : UNTYPED;

/** What a member's `@Type` declares, given the object that holds the member. */
export function declaredBy({ classOf, discriminator, reflected }: TypeRule, help: TypeHelpOptions): Declared {
  const { type, isMap } = declaredAs(classOf(help));
  return { type, discriminator, isMap: isMap || reflected === Map };
}

/** What is declared about the elements of a list, or the values of a map. */
export const declaredWithin = (declared: Declared): Declared =>
  declared.isMap ? { ...declared, isMap: false } : declared;

/** The form that a value comes in. An array and a set are lists. */
export type Form = 'scalar' | 'list' | 'map' | 'object';

/** What `@Type` does with a value. */
export type Treatment =
  /** Nothing. */
  | 'keep'
  /** Makes it a string, number, boolean, date or buffer. */
  | 'convert'
  /** Treats each element, at any depth. */
  | 'elements'
  /** Treats each value of a map. */
  | 'entries'
  /** Maps it as the class that the discriminator picks. */
  | 'subtype'
  /** Maps it as the declared class, or else as its own. */
  | 'properties';

/** `@Type` names a class, and leaves it to the data whether there is one of it or a collection. */
export function treatmentOf(form: Form, { type, discriminator, isMap }: Declared): Treatment {
  if (form === 'list') return 'elements';
  if (form === 'map' || (isMap && form === 'object')) return 'entries';
  if (type && !isMap && conversionTo(type)) return 'convert';
  if (form === 'scalar') return 'keep';
  return discriminator ? 'subtype' : 'properties';
}

const isUnconverted = (value: unknown, type: Class | undefined): boolean =>
  Array.isArray(value)
    ? value.some((element) => isUnconverted(element, type))
    : value !== null && value !== undefined && conversionTo(type)?.(value) === UNCONVERTED;

/**
 * Runs `@Transform` on what `@Type` has read. class-transformer converts at any cost, even to "[object Object]", so a
 * callback may count on the declared type. If it trips over a value that was left unconverted, that value stays, for
 * a validator or the mapper to refuse.
 */
export function transformRead(
  transformer: Transformer,
  typed: unknown,
  { type }: Declared,
  owner: object,
  options: ClassTransformOptions,
): unknown {
  try {
    return transformer(typed, owner, options);
  } catch (error) {
    if ((error as Error | undefined)?.name === 'TypeError' && isUnconverted(typed, type)) return typed;
    throw error;
  }
}

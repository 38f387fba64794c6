import { isMap, isPlainObject } from './kinds.js';

/** An object that says for itself what stands for it in JSON. */
export interface HasToJSON {
  toJSON(key: string): unknown;
}

/** Whether an object, or all objects with this prototype, have a method `toJSON`. */
export const hasToJSON = (value: object): value is HasToJSON =>
  typeof (value as Partial<HasToJSON>).toJSON === 'function';

/**
 * What an object's `toJSON` gives for it. As in `JSON.stringify`, the method is told the name or index of the value,
 * and is not called again on its own result.
 */
export function callToJSON(value: HasToJSON, key: string | number): unknown {
  const replacement = value.toJSON(String(key));
  if (replacement === value && isMap(value)) return new Map(value);
  const repeats = replacement === value || (isPlainObject(replacement) && replacement.toJSON === value.toJSON);
  return repeats ? { ...(replacement as object), toJSON: undefined } : replacement;
}

/** Whether an object has a method `then`, as a lazy query has, so that its content is yet to come. */
export const isThenable = (value: object): boolean => typeof (value as { then?: unknown }).then === 'function';

/**
 * Whether a value is an object literal of this realm that stands for its entries. Fast paths take only these, and leave
 * all other objects to `kindOf`. Loading `constructor` first tells V8 the layout, which makes the rest cheap.
 */
export const isOrdinaryObject = (value: unknown): value is Record<string, unknown> =>
  (value as object | undefined)?.constructor === Object &&
  Object.getPrototypeOf(value) === Object.prototype &&
  !hasToJSON(value as object) &&
  !isThenable(value as object);

/** Whether an object is the result of `JSON.rawJSON`, which newer runtimes have, and so stands for the scalar in it. */
export const isRawJSON = (value: object): value is { readonly rawJSON: string } =>
  (JSON as { isRawJSON?(value: unknown): boolean }).isRawJSON?.(value) ?? false;

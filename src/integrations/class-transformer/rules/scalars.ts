import { isPlainObject } from '../../../core/values/kinds.js';

/** What a conversion answers where it would falsify the value. That is then kept, for a validator to refuse. */
export const UNCONVERTED = Symbol('unconverted');

type Conversion = (value: NonNullable<unknown>) => unknown;

/** Node's `Buffer`, where there is one. */
export const NodeBuffer = (globalThis as { Buffer?: { from(value: unknown): unknown; isBuffer(it: unknown): boolean } })
  .Buffer;

const BOOLEANS = new Map<unknown, boolean>([
  ['true', true],
  ['1', true],
  ['false', false],
  ['0', false],
  ['', false],
]);

const toText: Conversion = (value) => (isPlainObject(value) ? UNCONVERTED : String(value));

const toBoolean: Conversion = (value) =>
  typeof value === 'string' || typeof value === 'object' ? (BOOLEANS.get(value) ?? UNCONVERTED) : Boolean(value);

const toNumber: Conversion = (value) => {
  if (isPlainObject(value)) return NaN;
  const number = Number(value);
  if (typeof value === 'number' || !(Math.abs(number) > Number.MAX_SAFE_INTEGER)) return number;
  const digits = /^\s*[+-]?0*(\d+)\s*$/.exec(String(value))?.[1];
  const size = Math.abs(number);
  const isExact = !digits || (isFinite(size) && digits === (size < 1e21 ? String(size) : String(BigInt(size))));
  return isExact ? number : UNCONVERTED;
};

const toDate: Conversion = (value) => new Date(isPlainObject(value) ? NaN : (value as string));

/** How a value is turned into this class, if it is one that has no properties to visit. */
export function conversionTo(type: unknown): Conversion | undefined {
  if (type === String) return toText;
  if (type === Number) return toNumber;
  if (type === Boolean) return toBoolean;
  if (type === Date) return toDate;
  return NodeBuffer && type === NodeBuffer ? (value): unknown => NodeBuffer.from(value) : undefined;
}

import { isJsonNumber } from '../core/stream/numbers.js';
import { isDate } from '../core/values/kinds.js';

/** A number as `sign × 0.digits × 10^exponent`, with no zero at either end of the digits. */
interface Scientific {
  readonly sign: number;
  readonly digits: string;
  readonly exponent: bigint;
}

function scientificOf(text: string): Scientific {
  const [, minus, whole, fraction = '', exponent = '0'] = /^(-?)(\d+)(?:\.(\d+))?(?:e(.+))?$/i.exec(text)!;
  const digits = /[1-9](?:\d*[1-9])?/.exec(whole + fraction);
  if (!digits) return { sign: 0, digits: '', exponent: 0n };
  return { sign: minus ? -1 : 1, digits: digits[0], exponent: BigInt(exponent) + BigInt(whole.length - digits.index) };
}

const order = <T>(a: T, b: T): number => Number(a > b) - Number(a < b);

/** Orders two dates, or two numbers of any kind by the digits that spell them. `NaN` for values that have no order. */
export function compare(a: unknown, b: unknown): number {
  const areAlike = (typeof a === 'number' && typeof b === 'number') || (isDate(a) && isDate(b));
  if (areAlike) return Number(a) - Number(b);
  if (!isJsonNumber(String(a)) || !isJsonNumber(String(b))) return NaN;
  const [x, y] = [scientificOf(String(a)), scientificOf(String(b))];
  return order(x.sign, y.sign) || x.sign * (order(x.exponent, y.exponent) || order(x.digits, y.digits));
}

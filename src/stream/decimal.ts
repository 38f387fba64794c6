/** Every power of ten that a double holds exactly. */
const POWERS_OF_TEN = Float64Array.from({ length: 23 }, (_, exponent) => Number(`1e${exponent}`));

/** The head and the tail of a decimal go in here, and its value comes out. As arguments, they would have to be boxed. */
export const decimal = new Float64Array(2);
const parts = decimal;

/** What rounding took from `product`, which is `a * b`: Dekker's method, which splits each factor into halves. */
function productError(a: number, b: number, product: number): number {
  const aScaled = a * 134217729;
  const bScaled = b * 134217729;
  const aHigh = aScaled - (aScaled - a);
  const bHigh = bScaled - (bScaled - b);
  const aLow = a - aHigh;
  const bLow = b - bHigh;
  return aHigh * bHigh - product + aHigh * bLow + aLow * bHigh + aLow * bLow;
}

/**
 * Leaves in `decimal[0]` the double nearest to `(head * 10^tailDigits + tail) / 10^scale`. False where there are too
 * many digits, or it is too close to a tie to be sure of. This is several times faster than a string for `Number`.
 */
export function roundDecimal(tailDigits: number, scale: number): boolean {
  if (tailDigits > 15) return false;
  const divisor = POWERS_OF_TEN[scale];
  const high = parts[0] * POWERS_OF_TEN[tailDigits];
  const low = parts[1];
  const estimate = (high + low) / divisor;
  // Below 2^53 the dividend is exact, and division rounds correctly.
  if (high + low < 2 ** 53) {
    parts[0] = estimate;
    return true;
  }
  // Each ten brings a factor of two, which takes up no bit, so `high` is exact up to here.
  if (!(high < 2 ** 53 * (1 << tailDigits))) return false;
  const product = estimate * divisor;
  const correction = (high - product + low - productError(estimate, divisor, product)) / divisor;
  parts[0] = estimate + correction * 1.000001;
  return parts[0] === estimate + correction * 0.999999;
}

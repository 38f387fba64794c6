/** Every power of ten that a double holds exactly. */
export const POWERS_OF_TEN = Float64Array.from({ length: 23 }, (_, exponent) => Number(`1e${exponent}`));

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
 * The double nearest to `(head * 10^tailDigits + tail) / 10^scale`, or `NaN` where that is too close to a tie to be
 * sure of. Working in pairs of doubles is several times faster than making a string for `Number`.
 */
export function exactQuotient(head: number, tail: number, tailDigits: number, scale: number): number {
  const shift = POWERS_OF_TEN[tailDigits];
  const divisor = POWERS_OF_TEN[scale];
  const high = head * shift;
  const low = productError(head, shift, high) + tail;
  const reciprocal = 1 / divisor;
  const estimate = (high + low) * reciprocal;
  const product = estimate * divisor;
  const correction = (high - product + low - productError(estimate, divisor, product)) * reciprocal;
  const above = estimate + correction * 1.000001;
  return above === estimate + correction * 0.999999 ? above : NaN;
}

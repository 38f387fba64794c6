/** Every power of ten that a double holds exactly. */
const POWERS_OF_TEN = Float64Array.from({ length: 23 }, (_, exponent) => Number(`1e${exponent}`));

/** Multiplying by this is the first step of splitting a double into halves whose products are exact (Dekker). */
const SPLITTER = 2 ** 27 + 1;
const HIGH_HALVES = POWERS_OF_TEN.map((power) => power * SPLITTER - (power * SPLITTER - power));

/**
 * Takes `parts` as `[head, tail]`, and sets `parts[0]` to the double nearest to `(head * 10^tailDigits + tail) / 10^scale`.
 * False where there are too many digits, or it is too close to a tie to be sure of. This is several times faster than
 * a string for `Number`. No double goes into or out of a call here, as it would be boxed unless the call is inlined.
 */
export function roundDecimal(parts: Float64Array, tailDigits: number, scale: number): boolean {
  if (tailDigits > 15) return false;
  const divisor = POWERS_OF_TEN[scale];
  const high = parts[0] * POWERS_OF_TEN[tailDigits];
  const low = parts[1];
  const estimate = (parts[0] = (high + low) / divisor);
  // Below 2^53 the dividend is exact, and division rounds correctly.
  if (high + low < 2 ** 53) return true;
  // Each ten brings a factor of two, which takes up no bit, so `high` is exact up to here.
  if (high >= 2 ** 53 * (1 << tailDigits)) return false;

  const estimateHigh = estimate * SPLITTER - (estimate * SPLITTER - estimate);
  const estimateLow = estimate - estimateHigh;
  const divisorHigh = HIGH_HALVES[scale];
  const divisorLow = divisor - divisorHigh;
  const product = estimate * divisor;
  const roundedOff =
    estimateHigh * divisorHigh -
    product +
    estimateHigh * divisorLow +
    estimateLow * divisorHigh +
    estimateLow * divisorLow;
  const correction = (high - product + low - roundedOff) / divisor;
  parts[0] = estimate + correction * 1.000001;
  return parts[0] === estimate + correction * 0.999999;
}

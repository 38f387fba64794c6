// Exact conversions between doubles and decimals of ordinary size, quicker than going through a string.
// Each gives up where a tie is too close to call. Doubles travel in `parts`, as an argument or a result would be
// boxed unless its call is inlined.

/** Every power of ten that a double holds exactly. */
export const POWERS_OF_TEN = Float64Array.from({ length: 23 }, (_, exponent) => Number(`1e${exponent}`));

const RECIPROCALS = POWERS_OF_TEN.map((power) => 1 / power);

/** Multiplying by this is the first step of splitting a double into halves whose products are exact (Dekker). */
const SPLITTER = 2 ** 27 + 1;
const HIGH_HALVES = POWERS_OF_TEN.map((power) => power * SPLITTER - (power * SPLITTER - power));

const TOO_CLOSE = 1e-6;
const bits = new DataView(new ArrayBuffer(8));

/** Sets `parts[1]` to what rounding takes from the product of `parts[0]` and `10^scale`. */
function findRoundedOff(parts: Float64Array, scale: number): void {
  const factor = parts[0];
  const high = factor * SPLITTER - (factor * SPLITTER - factor);
  const low = factor - high;
  const power = POWERS_OF_TEN[scale];
  const powerHigh = HIGH_HALVES[scale];
  const powerLow = power - powerHigh;
  parts[1] = high * powerHigh - factor * power + high * powerLow + low * powerHigh + low * powerLow;
}

/** Takes `parts` as `[head, tail]`, and sets `parts[0]` to the double nearest to `(head * 10^tailDigits + tail) / 10^scale`. */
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
  findRoundedOff(parts, scale);
  const correction = (high - estimate * divisor + low - parts[1]) * RECIPROCALS[scale];
  parts[0] = estimate + correction * (1 + TOO_CLOSE);
  return parts[0] === estimate + correction * (1 - TOO_CLOSE);
}

/**
 * Takes a positive double in `parts[0]`, and finds the shortest decimal that reads back as it, as `String` does.
 * Sets `parts` to its first nine and its next eight digits, and returns how many of the 17 come after the point, or -1.
 */
export function shortestDecimal(parts: Float64Array): number {
  const value = parts[0];
  if (!(value >= 1e-5 && value < 1e15)) return -1;
  bits.setFloat64(0, value);
  const exponent = (bits.getUint16(0) >> 4) - 1023;
  // 1233 / 4096 is just under log10(2), so this may be one too many.
  let scale = 16 - ((exponent * 1233) >> 12);
  if (value * POWERS_OF_TEN[scale] >= 1e17) scale--;
  const scaled = value * POWERS_OF_TEN[scale];
  findRoundedOff(parts, scale);
  const head = Math.floor(scaled * 1e-8);
  const tail = scaled - head * 1e8 + parts[1];

  // Whatever is within half the gap to the next double reads back as this one. That is from 0.55 to 11.1 last digits.
  bits.setUint32(0, (exponent - 53 + 1023) << 20);
  bits.setUint32(4, 0);
  const reach = bits.getFloat64(0) * POWERS_OF_TEN[scale];
  // With two digits dropped there is at most one such decimal, so any shorter one is that with its zeros cut.
  for (let dropped = 2; dropped >= 0; dropped--) {
    const step = POWERS_OF_TEN[dropped];
    const rounded = Math.floor(tail * RECIPROCALS[dropped] + 0.5) * step;
    const distance = Math.abs(rounded - tail);
    if (distance > reach + TOO_CLOSE) continue;
    if (distance > reach - TOO_CLOSE || distance > step * 0.5 - TOO_CLOSE) break;
    const carry = rounded < 0 ? -1 : rounded >= 1e8 ? 1 : 0;
    parts[0] = head + carry;
    parts[1] = rounded - carry * 1e8;
    return parts[0] >= 1e8 && parts[0] < 1e9 ? scale : -1;
  }
  return -1;
}

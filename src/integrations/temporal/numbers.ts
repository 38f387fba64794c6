import { unitsOf } from '../../core/deser/values/dates.js';
import { epochDayOf, pad } from '../../core/time/calendar.js';
import type { NumberCodec } from './codec.js';
import { durationOf, nanosecondsOf, SECOND } from './duration.js';

/** How a number counts time. */
export interface Scale {
  /** Whether the model has named the unit. If not, the number is as Jackson has it for `java.time`. */
  readonly isNamed: boolean;
  readonly writesSeconds: boolean;
  /** Whether seconds are written without their fraction. */
  readonly writesWhole: boolean;
  /** Whether an integer is read as seconds, and not as milliseconds. */
  readonly readsSeconds: boolean;
}

const MILLISECOND = 1_000_000n;

function decimalSeconds(nanoseconds: bigint): string {
  const size = nanoseconds < 0n ? -nanoseconds : nanoseconds;
  return `${nanoseconds < 0n ? '-' : ''}${size / SECOND}.${pad(Number(size % SECOND), 9)}`;
}

const floorDiv = (value: bigint, divisor: bigint): bigint => value / divisor - BigInt(value % divisor < 0n);

/** Converts between a count of nanoseconds and the text of a number. */
function nanosecondCodec(scale: Scale, divide: typeof floorDiv): NumberCodec<bigint> {
  const { isNamed, writesSeconds, writesWhole, readsSeconds } = scale;
  const hasFraction = writesSeconds && !writesWhole;
  return {
    hasFraction,
    format(nanoseconds) {
      if (!hasFraction) return String(divide(nanoseconds, writesSeconds ? SECOND : MILLISECOND));
      return isNamed ? decimalSeconds(nanoseconds).replace(/\.?0*$/, '') : decimalSeconds(nanoseconds);
    },
    parse(text, isInteger) {
      const units = unitsOf(text, readsSeconds || !(isInteger || isNamed) ? 9 : 6);
      return units?.exact ? units.value : undefined;
    },
  };
}

// Jackson puts an instant's second and its nanoseconds side by side, so before 1970 the fraction still counts forward:
// -2.25 is a quarter of a second after -2.
const toJackson = (time: bigint): bigint => {
  const second = floorDiv(time, SECOND) * SECOND;
  return time < 0n ? second - (time - second) : time;
};
const fromJackson = (number: bigint): bigint => (number <= -SECOND ? number - 2n * (number % SECOND) : number);

/** The time since 1970 of an `Instant`, or of a `ZonedDateTime`, which `from` makes of one. */
export function epochCodec<T extends { readonly epochNanoseconds: bigint }>(
  scale: Scale,
  from: (epochNanoseconds: bigint) => T,
): NumberCodec<T> {
  const codec = nanosecondCodec(scale, floorDiv);
  const { hasFraction } = codec;
  return {
    hasFraction,
    format: ({ epochNanoseconds: time }) => codec.format(hasFraction && !scale.isNamed ? toJackson(time) : time),
    parse(text, isInteger) {
      const number = codec.parse(text, isInteger);
      return number === undefined ? undefined : from(isInteger || scale.isNamed ? number : fromJackson(number));
    },
  };
}

/** The length of a `Duration`. One with days or longer units has no fixed length, and so no number. */
export function durationCodec(scale: Scale, temporal: typeof Temporal): NumberCodec<Temporal.Duration> {
  const codec = nanosecondCodec(scale, (value, divisor) => value / divisor);
  return {
    hasFraction: codec.hasFraction,
    format: (value) =>
      value.years || value.months || value.weeks || value.days ? undefined : codec.format(nanosecondsOf(value)),
    parse(text, isInteger) {
      const nanoseconds = codec.parse(text, isInteger);
      return nanoseconds === undefined ? undefined : durationOf(nanoseconds, temporal);
    },
  };
}

/** A `PlainDate` as the days since 1970-01-01. */
export function epochDayCodec(temporal: typeof Temporal): NumberCodec<Temporal.PlainDate> {
  return {
    hasFraction: false,
    format: ({ year, month, day }) => String(epochDayOf(year, month, day)),
    parse(text) {
      const units = unitsOf(text, 0);
      return units?.exact ? new temporal.PlainDate(1970, 1, 1).add({ days: Number(units.value) }) : undefined;
    },
  };
}

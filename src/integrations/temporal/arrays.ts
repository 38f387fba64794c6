import type { ArrayCodec } from './codec.js';
import type { Kind } from './kinds.js';

/** What the fraction of a second is counted in: nanoseconds, or else milliseconds. */
export interface FractionUnits {
  readonly writesNanoseconds: boolean;
  readonly readsNanoseconds: boolean;
}

type TimeFields = Pick<Temporal.PlainTime, 'hour' | 'minute' | 'second' | 'millisecond' | 'microsecond' | 'nanosecond'>;

/** Jackson leaves out a fraction that is zero, and then seconds that are. */
function timeArray(time: TimeFields, { writesNanoseconds }: FractionUnits): number[] {
  const { hour, minute, second, millisecond, microsecond, nanosecond } = time;
  const fraction = millisecond * 1e6 + microsecond * 1e3 + nanosecond;
  if (fraction) return [hour, minute, second, writesNanoseconds ? fraction : millisecond];
  return second ? [hour, minute, second] : [hour, minute];
}

/** The arguments of `PlainTime`'s constructor. A fraction too large to be milliseconds is always nanoseconds. */
function timeArguments([hour, minute, second = 0, fraction = 0]: number[], units: FractionUnits): number[] {
  const nanoseconds = units.readsNanoseconds || fraction > 999 ? fraction : fraction * 1e6;
  return [hour, minute, second, Math.floor(nanoseconds / 1e6), Math.floor(nanoseconds / 1e3) % 1e3, nanoseconds % 1e3];
}

/** The array of numbers that Jackson has for the `java.time` counterpart of a class, if it has one. */
export function arrayCodecOf(kind: Kind, temporal: typeof Temporal, units: FractionUnits): ArrayCodec | undefined {
  const codec = <T>(
    minItems: number,
    maxItems: number,
    format: (value: T) => number[],
    parse: (numbers: number[]) => T,
  ): ArrayCodec<T> => ({ minItems, maxItems, format, parse });

  switch (kind) {
    case 'PlainDateTime':
      return codec<Temporal.PlainDateTime>(
        5,
        7,
        (value) => [value.year, value.month, value.day, ...timeArray(value, units)],
        ([year, month, day, ...time]) => new temporal.PlainDateTime(year, month, day, ...timeArguments(time, units)),
      );
    case 'PlainDate':
      return codec<Temporal.PlainDate>(
        3,
        3,
        ({ year, month, day }) => [year, month, day],
        ([year, month, day]) => new temporal.PlainDate(year, month, day),
      );
    case 'PlainTime':
      return codec<Temporal.PlainTime>(
        2,
        4,
        (value) => timeArray(value, units),
        (time) => new temporal.PlainTime(...timeArguments(time, units)),
      );
    case 'PlainYearMonth':
      return codec<Temporal.PlainYearMonth>(
        2,
        2,
        ({ year, month }) => [year, month],
        ([year, month]) => new temporal.PlainYearMonth(year, month),
      );
    case 'PlainMonthDay':
      return codec<Temporal.PlainMonthDay>(
        2,
        2,
        ({ monthCode, day }) => [Number(monthCode.slice(1)), day],
        ([month, day]) => new temporal.PlainMonthDay(month, day),
      );
    default:
      return undefined;
  }
}

/** Milliseconds in a minute. */
export const MINUTE = 60_000;
/** Milliseconds in an hour. */
export const HOUR = 3_600_000;
/** Milliseconds in a day. */
export const DAY = 86_400_000;
/** The furthest a `Date` can be from the epoch, in milliseconds. */
export const MAX_TIME = 8.64e15;

/** A wall-clock reading in the proleptic Gregorian calendar, named as in Temporal. January is 1 and 1 BC is year 0. */
export interface CalendarFields {
  readonly year: number;
  readonly month: number;
  readonly day: number;
  readonly hour: number;
  readonly minute: number;
  readonly second: number;
  readonly millisecond: number;
}

// Both conversions count years from 1 March, which puts the leap day last and makes month lengths a linear function.
const DAYS_FROM_YEAR_ZERO_TO_EPOCH = 719_468;
const DAYS_IN_400_YEARS = 146_097;

/** The remainder with the sign of the divisor. */
export function floorMod(value: number, divisor: number): number {
  return ((value % divisor) + divisor) % divisor;
}

/** Days since 1970-01-01. A month or day out of range rolls over. */
export function epochDayOf(year: number, month: number, day: number): number {
  const carry = Math.floor((month - 3) / 12);
  const years = year + carry;
  const leapDays = Math.floor(years / 4) - Math.floor(years / 100) + Math.floor(years / 400);
  const monthStart = ((153 * (month - 3 - carry * 12) + 2) / 5) | 0;
  return years * 365 + leapDays + monthStart + day - 1 - DAYS_FROM_YEAR_ZERO_TO_EPOCH;
}

/** Splits a local time (the milliseconds at which a clock in UTC would show the same) into its fields. */
export function fieldsOf(localTime: number): CalendarFields {
  const epochDay = Math.floor(localTime / DAY);
  const time = (localTime - epochDay * DAY) | 0;
  const days = epochDay + DAYS_FROM_YEAR_ZERO_TO_EPOCH;
  const cycle = Math.floor(days / DAYS_IN_400_YEARS);
  const quarterDaysInCycle = (4 * (days - cycle * DAYS_IN_400_YEARS) + 3) | 0;
  const century = (quarterDaysInCycle / DAYS_IN_400_YEARS) | 0;
  const quarterDaysInCentury = (quarterDaysInCycle % DAYS_IN_400_YEARS) | 3;
  const dayOfYear = (quarterDaysInCentury % 1461) >> 2;
  const month = ((5 * dayOfYear + 2) / 153) | 0;
  return {
    year: (cycle * 400 + century * 100 + ((quarterDaysInCentury / 1461) | 0) + (month < 10 ? 0 : 1)) | 0,
    month: month < 10 ? month + 3 : month - 9,
    day: dayOfYear - (((153 * month + 2) / 5) | 0) + 1,
    hour: (time / HOUR) | 0,
    minute: ((time / MINUTE) | 0) % 60,
    second: ((time / 1000) | 0) % 60,
    millisecond: time % 1000,
  };
}

/** The day of the week, from 1 for Monday to 7 for Sunday. */
export function weekdayOf(epochDay: number): number {
  return floorMod(epochDay + 3, 7) + 1;
}

/** A non-negative integer with leading zeros up to `width`. */
export function pad(value: number, width: number): string {
  return `${value}`.padStart(width, '0');
}

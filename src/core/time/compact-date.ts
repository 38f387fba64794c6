const YEAR = String.raw`(?:[012]\d{3}|9999)`;
const DAY_OF_YEAR = String.raw`(?:00[1-9]|0[1-9]\d|[12]\d\d|3[0-5]\d|36[0-6])`;
const DAY_AND_TIME = String.raw`(?:0[1-9]|[12]\d|3[01])(?:(?:[01]\d|2[0-3])(?:[0-5]\d){0,2})?`;
const COMPACT_DATE = new RegExp(`^${YEAR}(?:${DAY_OF_YEAR}|(?:0[1-9]|1[0-2])(?:${DAY_AND_TIME})?)?$`);

/** Whether digits could be a date without separators, from `2024` to `20240310081500`, as well as a timestamp. */
export function mayBeCompactDate(digits: string, inSeconds: boolean): boolean {
  // Every timestamp in seconds since 2001 has ten digits.
  return !(inSeconds && digits.length === 10) && COMPACT_DATE.test(digits);
}

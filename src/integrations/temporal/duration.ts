const field = (unit: string): string => String.raw`(?:-?\d+${unit})?`;

/** The form of a duration. Java puts a sign on each field, and Temporal one in front of all. */
export const DURATION = String.raw`[+-]?P${[...'YMWD'].map(field).join('')}(?:T${field('H')}${field('M')}(?:-?\d+(?:\.\d{1,9})?S)?)?`;

/** Nanoseconds in a second. */
export const SECOND = 1_000_000_000n;
const MINUTE = 60n * SECOND;
const HOUR = 60n * MINUTE;

/** The length of a duration's hours and smaller units. */
export function nanosecondsOf(duration: Temporal.Duration): bigint {
  const { hours, minutes, seconds, milliseconds, microseconds, nanoseconds } = duration;
  return (
    BigInt(hours) * HOUR +
    BigInt(minutes) * MINUTE +
    BigInt(seconds) * SECOND +
    BigInt(milliseconds) * 1_000_000n +
    BigInt(microseconds) * 1000n +
    BigInt(nanoseconds)
  );
}

/** The duration of that length, in the units that its text would have. */
export function durationOf(nanoseconds: bigint, temporal: typeof Temporal): Temporal.Duration {
  const time = [nanoseconds / HOUR, (nanoseconds % HOUR) / MINUTE, (nanoseconds % MINUTE) / SECOND];
  const fraction = [1_000_000n, 1000n, 1n].map((unit) => (nanoseconds / unit) % 1000n);
  return new temporal.Duration(0, 0, 0, 0, ...[...time, ...fraction].map(Number));
}

/** Writes as Java's `Period` and `Duration` do: weeks as days, the time carried up to hours, and a sign on each field. */
export function formatDuration(duration: Temporal.Duration): string {
  const size = duration.abs();
  const { years, months, weeks, days } = size;
  const time = nanosecondsOf(size);
  const fraction = `.${`${time % SECOND}`.padStart(9, '0')}`.replace(/\.?0*$/, '');

  const sign = duration.sign < 0 ? '-' : '';
  const part = (amount: number | bigint | string, unit: string): string =>
    Number(amount) === 0 ? '' : `${sign}${amount}${unit}`;
  const date = part(years, 'Y') + part(months, 'M') + part(weeks * 7 + days, 'D');
  const clock =
    part(time / HOUR, 'H') + part((time % HOUR) / MINUTE, 'M') + part(`${(time % MINUTE) / SECOND}${fraction}`, 'S');
  return clock ? `P${date}T${clock}` : `P${date || 'T0S'}`;
}

/** Reads text of the form `DURATION`. Gives `undefined` where the signs of its fields differ, which Temporal cannot hold. */
export function parseDuration(text: string, temporal: typeof Temporal): Temporal.Duration | undefined {
  const signs = new Set(text.match(/-?[\d.]+/g)?.map((amount) => Math.sign(Number(amount))));
  if (signs.has(1) && signs.has(-1)) return undefined;
  const duration = temporal.Duration.from(text.replace(/-(?=\d)/g, ''));
  return signs.has(-1) ? duration.negated() : duration;
}

import type { Codec } from './codec.js';
import { DURATION, formatDuration, parseDuration } from './duration.js';
import type { Kind } from './kinds.js';

// Temporal's own parser drops whatever a type has no field for, and turns second 60 into 59. These forms admit neither.
const YEAR = String.raw`(?:\d{4}|[+-]\d{4,6})`;
const DATE = String.raw`${YEAR}-\d\d-\d\d`;
const TIME = String.raw`\d\d:\d\d(?::[0-5]\d(?:\.\d{1,9})?)?`;
const OFFSET = String.raw`(?:[Zz]|[+-]\d\d(?::\d\d(?::\d\d)?|\d\d)?)`;
const ZONE = String.raw`(?:\[[\w+:/-]+\])?`;

/** Temporal writes a year outside 0 to 9999 with six digits, and Java with at least four. */
const toJavaYear = (text: string): string => text.replace(/^([+-])0{0,2}(?=\d{4})/, '$1');

const toTemporalYear = (text: string): string =>
  text.replace(
    /^([+-](?=\d{4})|(?=\d{5}))(\d+)/,
    (_, sign: string, year: string) => (sign || '+') + year.padStart(6, '0'),
  );

/** Java's `toString` writes a fraction in groups of three digits. */
const groupFraction = (text: string): string =>
  text.replace(/(?<=\.)\d+/, (digits) => digits.padEnd(Math.ceil(digits.length / 3) * 3, '0'));

/** Jackson names a local time by Java's `toString`, which leaves out zero seconds. */
const localKey = (text: string): string => groupFraction(text).replace(/(?<=\d\d:\d\d):00$/, '');

function formatZoned(value: Temporal.ZonedDateTime, withZoneId: boolean): string {
  const { offset, timeZoneId } = value;
  const zone = withZoneId && !/^[+-]/.test(timeZoneId) ? `[${timeZoneId}]` : '';
  return toJavaYear(value.toPlainDateTime().toString()) + (offset === '+00:00' ? 'Z' : offset) + zone;
}

function parseZoned(text: string, temporal: typeof Temporal): Temporal.ZonedDateTime {
  if (text.endsWith(']')) return temporal.ZonedDateTime.from(text);
  // Temporal has no zone for an offset with seconds, as some had before standard time.
  const zone = /[+-]\d\d:\d\d:\d\d$/.test(text) ? 'UTC' : text;
  return temporal.Instant.from(text).toZonedDateTimeISO(zone);
}

function isoCodecs(temporal: typeof Temporal, writeZoneIds: boolean): Record<Kind, Codec> {
  const codec = <T extends object>(
    expected: string,
    form: string,
    from: (text: string) => T | undefined,
    overrides: Partial<Codec<T>> = {},
  ): Codec<T> => {
    const pattern = `^${form}$`;
    const syntax = new RegExp(pattern);
    return {
      expected,
      format: (value) => toJavaYear(value.toString()),
      parse: (text) => (syntax.test(text) ? from(toTemporalYear(text)) : undefined),
      ...overrides,
      schema: overrides.schema ?? { pattern },
    };
  };
  const local = { formatKey: (value: object) => localKey(toJavaYear(value.toString())) };

  return {
    Instant: codec(
      'an instant such as "2024-03-10T08:15:00Z"',
      `${DATE}[Tt]${TIME}${OFFSET}${ZONE}`,
      (text) => temporal.Instant.from(text),
      { format: (value) => groupFraction(toJavaYear(value.toString())), schema: { format: 'date-time' } },
    ),
    ZonedDateTime: codec(
      'a date and time with an offset, such as "2024-03-10T08:15:00+01:00"',
      `${DATE}[Tt]${TIME}${OFFSET}${ZONE}`,
      (text) => parseZoned(text, temporal),
      {
        format: (value) => formatZoned(value, writeZoneIds),
        schema: writeZoneIds ? undefined : { format: 'date-time' },
      },
    ),
    PlainDateTime: codec(
      'a date and time without an offset, such as "2024-03-10T08:15:00"',
      `${DATE}[Tt]${TIME}`,
      (text) => temporal.PlainDateTime.from(text),
      local,
    ),
    PlainDate: codec('a date such as "2024-03-10"', DATE, (text) => temporal.PlainDate.from(text), {
      schema: { format: 'date' },
    }),
    PlainTime: codec('a time such as "08:15:00"', TIME, (text) => temporal.PlainTime.from(text), local),
    PlainYearMonth: codec(
      'a year and month such as "2024-03"',
      String.raw`[+-]?\d{4,6}-\d\d`,
      (text) => temporal.PlainYearMonth.from(text),
      { format: (value) => toJavaYear(value.toString()).replace('+', '') },
    ),
    PlainMonthDay: codec(
      'a month and day such as "--03-10"',
      String.raw`(?:--)?\d\d-\d\d`,
      (text) => temporal.PlainMonthDay.from(text),
      { format: (value) => `--${value.toString()}` },
    ),
    Duration: codec('a duration such as "PT1H30M"', DURATION, (text) => parseDuration(text, temporal), {
      format: formatDuration,
    }),
  };
}

/** The ISO-8601 text that Jackson has for the `java.time` counterpart of a class. */
export const isoCodec = (temporal: typeof Temporal, kind: Kind, writeZoneIds: boolean): Codec =>
  isoCodecs(temporal, writeZoneIds)[kind];

import type { JsonFormatOptions } from '../../index.js';
import { MINUTE } from '../../core/time/calendar.js';
import { findLocale } from '../../core/time/locale.js';
import { findZone, formatOffset, offsetIn, truncateOffset } from '../../core/time/zone.js';
import type { Codec } from './codec.js';
import type { Kind } from './kinds.js';
import { compilePattern, type Pattern, type Reading } from './pattern.js';

type PatternedKind = Exclude<Kind, 'Duration'>;

const DATE = 'GyuMLdDE';
const TIME = 'aHkKhmsS';
const ZONE = 'XxZzV';

/** The letters that each class has a field for. */
const WRITABLE: Record<PatternedKind, string> = {
  Instant: DATE + TIME + ZONE,
  ZonedDateTime: DATE + TIME + ZONE,
  PlainDateTime: DATE + TIME,
  PlainDate: DATE,
  PlainTime: TIME,
  PlainYearMonth: 'GyuML',
  PlainMonthDay: 'MLd',
};

/** The fields that a text must state for a value to be made of it, where its class has them. */
const NEEDED = [
  { name: 'year', letter: 'y', statedBy: /[yu]/ },
  { name: 'month', letter: 'M', statedBy: /[MLD]/ },
  { name: 'day', letter: 'd', statedBy: /[dD]/ },
  { name: 'hour of the day', letter: 'H', statedBy: /[Hk]|[hK].*a|a.*[hK]/ },
];

/** The name by which Temporal knows a zone that `@JsonFormat` names. Throws `RangeError` if there is none. */
export function temporalZoneOf(timezone = 'UTC'): string {
  findZone(timezone, 'en');
  if (/^(GMT|UTC)?[+-]/.test(timezone)) return formatOffset(offsetIn(timezone), ':');
  return timezone === 'Z' ? 'UTC' : timezone;
}

function readingOf(value: Partial<Temporal.PlainDateTime>): Reading {
  const { year = 1972, monthCode = 'M01', day = 1, hour = 0, minute = 0, second = 0 } = value;
  const { millisecond = 0, microsecond = 0, nanosecond = 0 } = value;
  const fraction = millisecond * 1e6 + microsecond * 1e3 + nanosecond;
  return { year, month: Number(monthCode.slice(1)), day, hour, minute, second, millisecond, fraction };
}

function zonedReadingOf(value: Temporal.ZonedDateTime, { letters }: Pattern): Reading {
  const exact = value.offsetNanoseconds / 1e6;
  const offset = /[XxZz]/.test(letters) ? truncateOffset(exact) : exact;
  const local = value.toPlainDateTime().add({ milliseconds: offset - exact });
  return { ...readingOf(local), offset, zoneId: value.timeZoneId };
}

function localOf(reading: Reading, temporal: typeof Temporal): Temporal.PlainDateTime {
  const { year, month, day, hour, minute, second, fraction } = reading;
  return new temporal.PlainDateTime(year, month, day, hour, minute, second).add({ nanoseconds: fraction });
}

function zonedOf(
  local: Temporal.PlainDateTime,
  { offset, zoneId }: Reading,
  defaultZone: string,
  lenient: boolean | undefined,
): Temporal.ZonedDateTime | undefined {
  if (offset === undefined) {
    const zoned = local.toZonedDateTime(zoneId ?? defaultZone);
    return lenient === false && !zoned.toPlainDateTime().equals(local) ? undefined : zoned;
  }
  const fixed = local.toZonedDateTime(formatOffset(offset, ':'));
  const zoned = zoneId === undefined ? fixed : fixed.withTimeZone(zoneId);
  return Math.abs(zoned.offsetNanoseconds / 1e6 - offset) < MINUTE ? zoned : undefined;
}

/** The text of a `@JsonFormat` pattern. Throws `RangeError` if the pattern cannot write the class, or where asked, read it. */
export function patternedCodec(
  temporal: typeof Temporal,
  kind: Kind,
  { pattern: source = '', timezone, locale: localeName = 'en', lenient }: JsonFormatOptions,
  { defaultZone = 'UTC', reads }: { readonly defaultZone?: string; readonly reads: boolean },
): Codec {
  if (kind === 'Duration') throw new RangeError('A Duration takes no pattern');
  const locale = findLocale(localeName);
  const zone = temporalZoneOf(timezone ?? defaultZone);
  const pattern = compilePattern(source, locale, zone, kind === 'ZonedDateTime' && timezone === undefined);

  const stray = [...pattern.letters].find((letter) => !WRITABLE[kind].includes(letter));
  if (stray) throw new RangeError(`The pattern "${source}" has "${stray}", for which ${kind} has no field`);
  const missing = NEEDED.find(
    ({ letter, statedBy }) => WRITABLE[kind].includes(letter) && !statedBy.test(pattern.letters),
  );
  if (reads && missing) throw new RangeError(`The pattern "${source}" cannot read ${kind}: it has no ${missing.name}`);

  // A text that does not state its zone is read in the format's, so it must be written there too.
  const keepsOwnZone = timezone === undefined && /[XxZzV]/.test(pattern.letters);
  return {
    expected: `a date or time in the pattern "${source}"`,
    format(value) {
      if (value instanceof temporal.Instant)
        return pattern.format(zonedReadingOf(value.toZonedDateTimeISO(zone), pattern));
      if (value instanceof temporal.ZonedDateTime)
        return pattern.format(zonedReadingOf(keepsOwnZone ? value : value.withTimeZone(zone), pattern));
      return pattern.format(readingOf(value as Partial<Temporal.PlainDateTime>));
    },
    parse(text) {
      const reading = pattern.parse(text, lenient);
      if (!reading) return undefined;
      const local = localOf(reading, temporal);
      if (kind !== 'Instant' && kind !== 'ZonedDateTime') return temporal[kind].from(local);
      const zoned = zonedOf(local, reading, zone, lenient);
      return kind === 'Instant' ? zoned?.toInstant() : zoned;
    },
  };
}

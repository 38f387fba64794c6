import { MAX_TIME, fieldsOf } from './calendar.js';
import { formatIso, parseIso } from './iso.js';
import { findLocale } from './locale.js';
import { type Pattern, compilePattern } from './pattern.js';
import { FULL_MAIL_FORM, standardFormsReader } from './standard-forms.js';
import { type Zone, findZone, instantOf, truncateOffset } from './zone.js';

/** How dates are written as text. No default depends on the host. */
export interface DateFormatOptions {
  /** A `java.text.SimpleDateFormat` pattern. Without one, ISO-8601 is written, and every standard form is read. */
  pattern?: string;
  /** An IANA name, `UTC` (the default), `GMT`, or an offset such as `GMT+05:30` or `+05:30`. */
  timezone?: string;
  /** A name such as `de`, `de-DE` or `de_DE`. The default is English. */
  locale?: string;
  /**
   * `true` rolls an impossible date such as 30 February over; otherwise it fails. An explicit `false` also makes a
   * pattern refuse a time that the start of summer time skips, which otherwise moves forward.
   */
  lenient?: boolean;
}

/** Converts between instants and text in the proleptic Gregorian calendar. */
export interface DateFormat {
  /** Names the format in an error message: `ISO-8601` or `the pattern "yyyy-MM-dd"`. */
  readonly description: string;
  /** Throws `RangeError` for a time that no valid `Date` has, or whose year the pattern would misstate. */
  format(epochMillis: number): string;
  /** Gives epoch milliseconds, or `undefined` unless the whole text is a valid date in the range of `Date`. */
  parse(text: string): number | undefined;
  /** Whether a text that `parse` reads is in a usual form: the pattern, or else strict ISO-8601 or RFC 1123. */
  isUsual(text: string): boolean;
}

/** Compiles a date format. Throws `RangeError` for a bad pattern, time zone or locale. */
export function createDateFormat(options: DateFormatOptions): DateFormat {
  const { pattern, timezone = 'UTC', lenient } = options;
  const locale = findLocale(options.locale ?? 'en');
  const zone = findZone(timezone, locale.tag);
  if (pattern === undefined) return isoFormat(zone, /^((Etc\/)?(UTC|GMT)|Z|.*[+-]0+:?0*)$/i.test(timezone), lenient);

  const compiled = compilePattern(pattern, locale, zone);
  return {
    description: `the pattern "${pattern}"`,
    format(epochMillis) {
      const offset = truncateOffset(zone.offsetAt(checked(epochMillis)), compiled.offsetUnit);
      return compiled.format(fieldsOf(epochMillis + offset), offset);
    },
    parse: (text) => inRange(parseInstant(text, compiled, zone, lenient)),
    isUsual: () => true,
  };
}

function isoFormat(zone: Zone, isUtc: boolean, lenient: boolean | undefined): DateFormat {
  const parseStandard = standardFormsReader(zone, lenient);
  return {
    description: 'ISO-8601',
    format: (time) => formatIso(checked(time), isUtc ? undefined : truncateOffset(zone.offsetAt(time))),
    parse: (text) => inRange(parseIso(text, zone, lenient)) ?? inRange(parseStandard(text)),
    isUsual: (text) => !Number.isNaN(parseIso(text, zone, lenient)) || FULL_MAIL_FORM.test(text),
  };
}

function parseInstant(text: string, pattern: Pattern, zone: Zone, lenient: boolean | undefined): number {
  const parsed = pattern.parse(text, lenient);
  if (!parsed) return NaN;
  const { localTime, offset } = parsed;
  if (offset !== undefined) return localTime - offset;
  const instant = instantOf(localTime, zone);
  const mustExist = lenient === false && /[HkKh]/.test(pattern.letters);
  return mustExist && instant + zone.offsetAt(instant) !== localTime ? NaN : instant;
}

function inRange(time: number): number | undefined {
  return Math.abs(time) <= MAX_TIME ? time : undefined;
}

function checked(time: number): number {
  if (inRange(time) === undefined) throw new RangeError(`Invalid time value ${time}`);
  return time;
}

import { DAY, HOUR, MINUTE, epochDayOf, fieldsOf, weekdayOf } from './calendar.js';
import { ENGLISH } from './locale.js';
import { offsetNamed, offsetReader } from './pattern-parts.js';
import { localNamesOf, namesReadIn } from './zone-names.js';
import { type Zone, instantOf, offsetIn } from './zone.js';

/** The numbers that a text states, not yet checked. */
interface Stated {
  readonly date: readonly [year: number, month: number, day: number];
  readonly time: readonly [hour: number, minute: number, second: number];
  /** The digits after the second's point. */
  readonly fraction?: string;
  /** From 1 for Monday. */
  readonly weekday?: number;
  readonly offset?: number;
}

const OFFSET = String.raw`Z|UTC|GMT|[+-](?:[01]\d|2[0-3])(?:[0-5]\d|(?::[0-5]\d){0,2})`;
const YAML_OFFSET = String.raw`[+-]\d(?::[0-5]\d)?`;
const YEAR = String.raw`(?!-0+-)[+-]?\d{4,6}`;

// In each of these the groups are the year, month, day, hour, minute, second, fraction and offset.
const NUMERIC_FORMS = [
  // RFC 3339 and xs:dateTime, and the same without seconds. Only with them may the hour be 24.
  String.raw`(${YEAR})-(\d\d)-(\d\d)[T ](?!24:00(?!:))(\d\d):(\d\d)(?::(\d\d)(?:[.,](\d+))?)?(${OFFSET})?`,
  // YAML's timestamp
  String.raw`(\d{4})-(\d\d?)-(\d\d?)(?:T|[ \t]+)(\d\d?):(\d\d):(\d\d)(?:\.(\d*))?(?:[ \t]*(${OFFSET}|${YAML_OFFSET}))?`,
  // xs:date
  String.raw`(${YEAR})-(\d\d)-(\d\d)()()()()(Z|[+-](?:0\d|1[0-4]):[0-5]\d)?`,
  // ISO-8601's basic form
  String.raw`(\d{4})(\d\d)(\d\d)T(\d\d)(\d\d)(?:(\d\d)(?:[.,](\d+))?)?(${OFFSET})?`,
].map((form) => new RegExp(`^${form}$`, 'i'));

const MAIL_FORM = /^(?:([a-z]+) ?, ?)?(\d\d?) ([a-z]+) (\d{2,6}) (\d\d?) ?: ?(\d\d?)(?: ?: ?(\d\d?))? (.+)$/i;

/** Matches the start of a date in RFC 1123's usual form, with its weekday, full year and seconds. */
export const FULL_MAIL_FORM = /^[a-z]+, +\d+ [a-z]+ \d{4,} \d+:\d+:\d+ /i;

function numericForm(text: string): Stated | undefined {
  const match = NUMERIC_FORMS.find((form) => form.test(text))?.exec(text);
  if (!match) return undefined;
  const [, year, month, day, hour = 0, minute = 0, second = 0, fraction, offset] = match;
  return {
    date: [+year, +month, +day],
    time: [+hour, +minute, +second],
    fraction,
    offset: offset ? offsetIn(offset) : undefined,
  };
}

/** The position from 1 of an English month or weekday, or NaN. */
function numberOfName(letter: 'M' | 'E', word: string): number {
  const position = (long: boolean): number =>
    ENGLISH.names(letter, long).findIndex((name) => name.toLowerCase() === word.toLowerCase()) + 1;
  return position(false) || position(true) || NaN;
}

/** RFC 5322 says which years two and three digits mean. */
function mailYear(digits: string): number {
  if (digits.length > 3) return +digits;
  return +digits + (digits.length === 2 && +digits < 50 ? 2000 : 1900);
}

function mailForm(text: string, readOffset: (text: string) => number): Stated | undefined {
  const withoutComments = text.replace(/\([^()]*\)/g, ' ');
  const match = MAIL_FORM.exec(withoutComments.replace(/\s+/g, ' ').trim());
  if (!match) return undefined;
  const [, weekday, day, month, year, hour, minute, second = 0, zone] = match;
  return {
    date: [mailYear(year), numberOfName('M', month), +day],
    time: [+hour, +minute, +second],
    weekday: weekday ? numberOfName('E', weekday) : undefined,
    offset: readOffset(zone),
  };
}

function instantOfStated(stated: Stated, zone: Zone, lenient: boolean | undefined): number {
  const { date, time, fraction = '', weekday, offset } = stated;
  const [hour, minute, second] = time;
  const epochDay = epochDayOf(...date);
  const localTime = epochDay * DAY + hour * HOUR + minute * MINUTE + second * 1000;
  if ([localTime, date[1], weekday].some(Number.isNaN)) return NaN;
  const whole = offset === undefined ? instantOf(localTime, zone) : localTime - offset;

  const { month, day } = fieldsOf(epochDay * DAY);
  const isRealDay = month === date[1] && day === date[2] && (weekday ?? weekdayOf(epochDay)) === weekdayOf(epochDay);
  const isEndOfDay = hour === 24 && minute + second + Number(fraction) === 0;
  // A leap second ends a month in UTC. Like POSIX time, a Date counts it as the second that follows.
  const isLeapSecond = second === 60 && whole % DAY === 0 && fieldsOf(whole).day === 1;
  const isRealTime = isEndOfDay || (hour < 24 && minute < 60 && (second < 60 || isLeapSecond));
  return lenient || (isRealDay && isRealTime) ? whole + Number(fraction.slice(0, 3).padEnd(3, '0')) : NaN;
}

/**
 * What reads the dates of RFC 3339, YAML, XML Schema and mail (RFC 822, 1123 and 5322), in `zone` where they state no
 * offset. It gives NaN for anything else.
 */
export function standardFormsReader(zone: Zone, lenient: boolean | undefined): (text: string) => number {
  // Mail fixes what CST means, but senders in China use it for their own time, so there it could be either.
  const contested = localNamesOf(zone).map(([, name]): [number, string] => [NaN, name]);
  // RFC 822 gave its military zones the wrong signs, so of those only Z can be trusted.
  const readName = offsetReader(() => [...namesReadIn(zone, contested), [0, 'Z']]);
  return (text) => {
    const stated = numericForm(text) ?? mailForm(text, (name) => offsetNamed(name, readName));
    return stated ? instantOfStated(stated, zone, lenient) : NaN;
  };
}

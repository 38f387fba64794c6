import { joinAdjacentNumbers } from '../../core/time/adjacent-numbers.js';
import { type CalendarFields, fieldsOf, pad } from '../../core/time/calendar.js';
import { LETTERS, localTimeOf } from '../../core/time/letters.js';
import type { DateLocale, NamedLetter } from '../../core/time/locale.js';
import {
  digitsOf,
  isoOffsetPart,
  literalPart,
  namePart,
  type PatternPart,
  type Scan,
  zonePart,
} from '../../core/time/pattern-parts.js';
import { TOKEN } from '../../core/time/pattern.js';
import { findZone, formatOffset } from '../../core/time/zone.js';
import { anyZoneNamePart } from './zone-names.js';

/** A wall-clock reading, with what is known of its zone. */
export interface Reading extends CalendarFields {
  /** The whole fraction of the second, in nanoseconds. */
  readonly fraction: number;
  /** In milliseconds. */
  readonly offset?: number;
  readonly zoneId?: string;
}

/** A pattern of Java's `DateTimeFormatter`. */
export interface Pattern {
  /** The letters in use, one for each field. */
  readonly letters: string;
  format(reading: Reading): string;
  /** Reads the whole text. Unless `lenient`, every field must be in range and agree with the others. */
  parse(text: string, lenient?: boolean): Reading | undefined;
}

interface TemporalScan extends Scan {
  fraction: number;
  zoneId?: string;
}

type Part = PatternPart<Reading, TemporalScan>;

/** A part that is read by a regular expression, whose match `store` keeps. Its form may depend on the width to read. */
function matching(
  formOf: (width?: number) => string,
  format: Part['format'],
  store: (scan: TemporalScan, text: string) => void,
): Part {
  const syntaxes: RegExp[] = [];
  return {
    format,
    read(scan, width) {
      const syntax = (syntaxes[width ?? 0] ??= new RegExp(formOf(width), 'y'));
      syntax.lastIndex = scan.at;
      const [text] = syntax.exec(scan.text) ?? [];
      if (text === undefined) return false;
      scan.at += text.length;
      store(scan, text);
      return true;
    },
  };
}

function yearPart(letter: string, width: number, hasEra: boolean): Part {
  const format = ({ year }: Reading): string => {
    const isSigned = letter === 'u';
    if (year < 1 && !isSigned && !hasEra) throw new RangeError(`The year ${year} needs "u" or "G" in its pattern`);
    const size = isSigned || year > 0 ? Math.abs(year) : 1 - year;
    if (width === 2) return pad(size % 100, 2);
    const isLong = width > 3 && size >= 10 ** width;
    return (isSigned && year < 0 ? '-' : isLong ? '+' : '') + pad(size, width);
  };
  const sign = letter === 'u' ? '[+-]' : '\\+';
  const formOf = (exactly?: number): string => {
    if (width === 2) return '\\d\\d';
    return exactly ? `${sign}?\\d{${exactly}}` : `${sign}\\d{${width},6}|\\d{${width},${width > 3 ? width : 6}}`;
  };
  const part = matching(formOf, format, ({ values }, text) => {
    const year = Number(text) + (width === 2 ? 2000 : 0);
    Object.assign(values, letter === 'u' && year < 1 ? { y: 1 - year, G: 0 } : { y: year });
  });
  return { ...part, digits: digitsOf('y', width) };
}

function numberPart(letter: string, width: number, locale: DateLocale): Part {
  const digits = digitsOf(letter, width);
  const part = matching(
    (exactly) => `\\d{${exactly ?? digits.least},${exactly ?? digits.most}}`,
    (reading) => pad(LETTERS[letter](reading, locale), width),
    (scan, text) => (scan.values[letter] = Number(text)),
  );
  return { ...part, digits };
}

const fractionPart = (width: number): Part => ({
  ...matching(
    () => `\\d{${width}}`,
    ({ fraction }) => pad(fraction, 9).slice(0, width),
    (scan, text) => (scan.fraction = Number(text.padEnd(9, '0'))),
  ),
  digits: { least: width, most: width },
});

const ZONE_ID = matching(
  () => '[A-Za-z][\\w+/-]*|[+-]\\d\\d:\\d\\d',
  ({ zoneId }) => zoneId!,
  (scan, text) => (scan.zoneId = text === 'Z' ? 'UTC' : text),
);

/** `X` to `XXX`, or with `zero` given, `x` to `xxx`. One letter writes minutes only where the offset has some. */
function offsetPart(width: number, zero?: string): Part {
  const forms = (width === 1 ? [2, 1] : [width]).map(isoOffsetPart);
  return {
    format(_, offset) {
      const text = offset === 0 && zero ? zero : formatOffset(offset, width > 2 ? ':' : '');
      return width === 1 ? text.replace(/(?<=\d\d)00$/, '') : text;
    },
    read: (scan) => forms.some((form) => form.read(scan)),
  };
}

/**
 * Compiles a pattern, taking only names from `timezone`, or with `inAnyZone` from the zone of each value. Throws
 * `RangeError` if it is malformed or not supported.
 */
export function compilePattern(pattern: string, locale: DateLocale, timezone: string, inAnyZone: boolean): Pattern {
  const tokens: string[] = pattern.match(TOKEN) ?? [];
  const letters = tokens.map((token) => (/^[a-z]/i.test(token) ? token[0] : '')).join('');
  const partOf = (token: string): Part => {
    const [letter] = token;
    const width = token.length;
    if (token === "''") return literalPart("'");
    if (letter === "'" && width > 1) return literalPart(token.slice(1, -1).replaceAll("''", "'"));
    if (!/[a-z'[\]{}#]/i.test(token)) return literalPart(token);
    if (/^(y{1,6}|u{1,6})$/.test(token)) return yearPart(letter, width, letters.includes('G'));
    if (/^([MLdHkKhms]{1,2}|D{1,3})$/.test(token)) return numberPart(letter.replace('L', 'M'), width, locale);
    if (/^([MLE]{1,4}|G{1,3}|a)$/.test(token))
      return namePart(letter.replace('L', 'M').replace('E', 'u'), letter as NamedLetter, width > 3, locale);
    if (/^S{1,9}$/.test(token)) return fractionPart(width);
    if (/^[Xx]{1,3}$/.test(token)) return offsetPart(width, letter === 'X' ? 'Z' : undefined);
    if (/^Z{1,3}$/.test(token)) return offsetPart(2);
    if (token === 'ZZZZZ') return offsetPart(3, 'Z');
    if (/^z{1,4}$/.test(token)) {
      const zone = findZone(timezone, locale.tag);
      const style = width > 3 ? 'long' : 'short';
      return inAnyZone ? anyZoneNamePart(zone, style, locale.tag) : zonePart(zone, style);
    }
    if (token === 'VV') return ZONE_ID;
    const problem =
      token === "'" ? 'a quote is not closed' : `"${token}" is not supported; put literal text in single quotes`;
    throw new RangeError(`Bad date pattern "${pattern}": ${problem}`);
  };
  const parts = joinAdjacentNumbers(tokens.map(partOf));

  return {
    letters,
    format: (reading) => parts.map((part) => part.format(reading, reading.offset ?? 0)).join(''),
    parse(text, lenient) {
      // Without a year in the pattern, a leap year lets 29 February through.
      const scan: TemporalScan = { text, at: 0, values: { y: 1972 }, fraction: 0 };
      if (!parts.every((part) => part.read(scan)) || scan.at < text.length) return undefined;
      const { values, fraction, offset, zoneId } = scan;
      const fields = fieldsOf(localTimeOf(values, locale));
      const agrees = Object.entries(values).every(([letter, value]) => LETTERS[letter](fields, locale) === value);
      return agrees || lenient ? { ...fields, fraction, offset, zoneId } : undefined;
    },
  };
}

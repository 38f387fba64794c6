import { joinAdjacentNumbers } from './adjacent-numbers.js';
import { type CalendarFields, DAY, HOUR, MAX_TIME, MINUTE, fieldsOf, floorMod } from './calendar.js';
import { LETTERS, localTimeOf } from './letters.js';
import type { DateLocale, NamedLetter } from './locale.js';
import {
  type Part,
  type Scan,
  isoOffsetPart,
  literalPart,
  namePart,
  numberPart,
  yearPart,
  zonePart,
} from './pattern-parts.js';
import type { Zone } from './zone.js';

/** What a text says: a local time, which `fieldsOf` splits, and the offset if it states one. */
export interface ParsedTime {
  readonly localTime: number;
  readonly offset: number | undefined;
}

/** A `SimpleDateFormat` pattern. It deals in wall-clock fields and leaves instants to the caller. */
export interface Pattern {
  /** The letters in use, one for each field. */
  readonly letters: string;
  /** The smallest unit of an offset that it writes, in milliseconds, or 1 if it writes none. */
  readonly offsetUnit: number;
  /** `offset` must be a multiple of `offsetUnit`. Throws `RangeError` for a year that the text would misstate. */
  format(fields: CalendarFields, offset: number): string;
  /** Reads the whole text. Unless `lenient`, every field must be in range and agree with the others. */
  parse(text: string, lenient?: boolean): ParsedTime | undefined;
}

/** Matches a run of one letter, quoted text, other literal text, or a quote that is not closed. */
export const TOKEN = /([a-zA-Z])\1*|''|'(?:[^']|'')*'|[^a-zA-Z']+|'/g;
const NUMERIC_TOKEN = /^([wWDdFuHkKhmsS]|[ML]{1,2}$)/;

/** Compiles a pattern, taking only names from `zone`. Throws `RangeError` if it is malformed. */
export function compilePattern(pattern: string, locale: DateLocale, zone: Zone): Pattern {
  const tokens: string[] = pattern.match(TOKEN) ?? [];
  const fail = (problem: string): never => {
    throw new RangeError(`Bad date pattern "${pattern}": ${problem}`);
  };
  if (!pattern) fail('it is empty');
  let letters = '';
  const hasEra = tokens.some((token) => token[0] === 'G');
  const partOf = (token: string): Part => {
    if (token === "'") fail('a quote is not closed');
    if (token === "''") return literalPart("'");
    if (token[0] === "'") return literalPart(token.slice(1, -1).replaceAll("''", "'"));
    if (!/^[a-z]/i.test(token)) return literalPart(token);

    const [letter] = token;
    const width = token.length;
    letters += letter;
    if (letter === 'X') return width > 3 ? fail('X may be repeated at most three times') : isoOffsetPart(width);
    if (letter === 'Z') return zonePart(zone);
    if (letter === 'z') return zonePart(zone, width > 3 ? 'long' : 'short');
    const field = letter === 'L' ? 'M' : letter === 'E' ? 'u' : letter;
    if (!LETTERS[field]) fail(`"${letter}" is not a pattern letter; put literal text in single quotes`);
    if (letter === 'y' || letter === 'Y') return yearPart(letter, width, hasEra, locale);
    if (NUMERIC_TOKEN.test(token)) return numberPart(field, width, locale);
    const standsAlone = letter === 'M' && tokens.length === 1;
    return namePart(field, standsAlone ? 'L' : (letter as NamedLetter), width > 3, locale);
  };
  const parts = joinAdjacentNumbers(tokens.map(partOf));
  // The last offset in a text is the one that is read.
  const offsetToken = tokens.filter((token) => /^[zZX]/.test(token)).at(-1);

  const centuryStart = new Date();
  centuryStart.setUTCFullYear(centuryStart.getUTCFullYear() - 80);
  return {
    letters,
    offsetUnit: offsetToken === 'X' ? HOUR : offsetToken ? MINUTE : 1,
    format(fields, offset) {
      let text = '';
      for (const part of parts) text += part.format(fields, offset);
      return text;
    },
    parse(text, lenient) {
      const scan: Scan = { text, at: 0, lenient, values: {}, offset: undefined, twoDigitYear: undefined };
      if (!parts.every((part) => part.read(scan)) || scan.at < text.length) return undefined;
      const { values, offset, twoDigitYear } = scan;
      if (twoDigitYear) {
        const firstYear = centuryStart.getUTCFullYear();
        values[twoDigitYear] = firstYear + floorMod(values[twoDigitYear]! - firstYear, 100);
        if (values[twoDigitYear] === firstYear && localTimeOf(values, locale) < +centuryStart) {
          values[twoDigitYear] += 100;
        }
      }
      const localTime = localTimeOf(values, locale);
      if (!(Math.abs(localTime) <= MAX_TIME + DAY)) return undefined;
      if (!lenient) {
        // A field that rolled over, or that contradicts another, does not come back as it was read.
        const fields = fieldsOf(localTime);
        for (const letter of Object.keys(values))
          if (LETTERS[letter](fields, locale) !== values[letter]) return undefined;
      }
      return { localTime, offset };
    },
  };
}

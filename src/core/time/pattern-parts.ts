import { type CalendarFields, pad } from './calendar.js';
import { digitAt } from './iso.js';
import { LETTERS, type LetterValues } from './letters.js';
import type { DateLocale, NamedLetter } from './locale.js';
import { namesReadIn, type ZoneName } from './zone-names.js';
import { type Zone, formatOffset, offsetIn } from './zone.js';

/** A text being read, and what has been found in it so far. */
export interface Scan {
  readonly text: string;
  at: number;
  readonly lenient?: boolean;
  readonly values: LetterValues;
  offset?: number;
  /** The year letter whose century the text leaves open. */
  twoDigitYear?: string;
}

/** How many digits a number in a pattern is written with. */
export interface Digits {
  readonly least: number;
  readonly most: number;
}

/** A literal, or one run of a letter, in a pattern that writes a `Value` and reads from a `Source`. */
export interface PatternPart<Value, Source extends Scan> {
  /** Present if the part is a number. */
  readonly digits?: Digits;
  format(value: Value, offset: number): string;
  /** Consumes the part, or returns false if the text does not have it. A number takes `width` digits if that is given. */
  read(scan: Source, width?: number): boolean;
}

/** A part of a `SimpleDateFormat` pattern. */
export type Part = PatternPart<CalendarFields, Scan>;

const ISO_OFFSETS = [/Z|[+-]([01]\d|2[0-3])/y, /Z|[+-]([01]\d|2[0-3])[0-5]\d/y, /Z|[+-]([01]\d|2[0-3]):[0-5]\d/y];
const GENERAL_OFFSET = /GMT[+-]([01]?\d|2[0-3]):[0-5]\d|[+-]([01]\d|2[0-3])[0-5]\d/iy;

const MOST_DIGITS: Partial<Record<string, number>> = { y: 4, Y: 4, D: 3, S: 3, W: 1, F: 1, u: 1 };

/** The digits of a field's number, when its letter is written `width` times. */
export const digitsOf = (letter: string, width: number): Digits => ({
  least: width,
  most: width === 2 && /y/i.test(letter) ? 2 : Math.max(width, MOST_DIGITS[letter] ?? 2),
});

/** Text that stands for itself. */
export function literalPart(literal: string): Part {
  return {
    format: () => literal,
    read(scan) {
      if (!scan.text.startsWith(literal, scan.at)) return false;
      scan.at += literal.length;
      return true;
    },
  };
}

function readNumber(scan: Scan, letter: string, mostDigits: number): number {
  const start = skipBlanks(scan);
  let value = 0;
  for (let digit; scan.at < start + mostDigits && (digit = digitAt(scan.text, scan.at)) >= 0; scan.at++) {
    value = value * 10 + digit;
  }
  scan.values[letter] = value;
  return scan.at - start;
}

/** A number of at least `width` digits. */
export function numberPart(letter: string, width: number, locale: DateLocale): Part {
  const valueOf = LETTERS[letter];
  return {
    digits: digitsOf(letter, width),
    format: (fields) => pad(valueOf(fields, locale), width),
    read: (scan, mostDigits = Math.max(width, 9)) => readNumber(scan, letter, mostDigits) > 0,
  };
}

/** A year of the era. Under one or two letters, two digits leave the century open. */
export function yearPart(letter: string, width: number, hasEra: boolean, locale: DateLocale): Part {
  const valueOf = LETTERS[letter];
  return {
    digits: digitsOf(letter, width),
    format(fields) {
      const year = valueOf(fields, locale);
      if (width === 2) return pad(year % 100, 2);
      if (fields.year < 1 && !hasEra) throw new RangeError(`The year ${fields.year} needs "G" in its pattern`);
      return pad(year, width === 1 && year >= 10 ? 3 : width);
    },
    read(scan, mostDigits = Math.max(width, 9)) {
      const count = readNumber(scan, letter, mostDigits);
      if (width <= 2 && count === 2) scan.twoDigitYear = letter;
      // Java reads "10/3/24" under "d/M/yyyy" as the year 24, which nobody means.
      return count >= (scan.lenient ? 1 : Math.min(width, 3));
    },
  };
}

/** The value of `letter` as a word from the list `named`. Reads the long and short forms alike, in any case. */
export function namePart(letter: string, named: NamedLetter, long: boolean, locale: DateLocale): Part {
  const first = letter === 'G' || letter === 'a' ? 0 : 1;
  const names = locale.names(named, long);
  const words = (letter === 'M' ? (['M', 'L'] as const) : [named])
    .flatMap((list) => [locale.names(list, true), locale.names(list, false)])
    .flatMap((list) => list.map((name, index): Word => [first + index, name]));
  const readWord = wordReader(words);
  return {
    format: (fields) => names[LETTERS[letter](fields, locale) - first],
    read: (scan) => (scan.values[letter] = readWord(scan)) !== undefined,
  };
}

/** `X`, `XX` or `XXX`: `Z`, or else `+05`, `+0530` or `+05:30`. */
export function isoOffsetPart(width: number): Part {
  return {
    format: (_, offset) => (offset ? formatOffset(offset, width > 2 ? ':' : '').slice(0, width > 1 ? 6 : 3) : 'Z'),
    read: (scan) => readOffset(scan, ISO_OFFSETS[width - 1]),
  };
}

/** What reads an offset such as `+0530` or `GMT+05:30`, or one of `names`, which are asked for only when needed. */
export function offsetReader(names: () => readonly ZoneName[]): Part['read'] {
  let readName: ReturnType<typeof wordReader> | undefined;
  return (scan) =>
    readOffset(scan, GENERAL_OFFSET) || Number.isFinite((scan.offset = (readName ??= wordReader(names()))(scan)));
}

/** The offset that `read` finds in the whole of a text, or NaN. */
export function offsetNamed(text: string, read: Part['read']): number {
  const scan = { text, at: 0, values: {}, offset: NaN };
  return read(scan) && scan.at === text.length ? scan.offset : NaN;
}

/** What a zone calls an offset: its name in the given style, or else `GMT+05:30`. */
export const nameOfOffset = (offset: number, zone: Zone | undefined, style: 'short' | 'long'): string =>
  zone?.names(style).get(offset) ?? `GMT${formatOffset(offset, ':')}`;

/** A zone name in the given style, or `+0530` without one. Reads offsets, the names of `zone`, and common names. */
export function zonePart(zone: Zone, style?: 'short' | 'long'): Part {
  return {
    format: (_, offset) => (style ? nameOfOffset(offset, zone, style) : formatOffset(offset, '')),
    read: offsetReader(() => namesReadIn(zone)),
  };
}

type Word = [value: number, name: string];

function wordReader(words: readonly Word[]): (scan: Scan) => number | undefined {
  const longestFirst = words
    .map(([value, name]) => ({ value, length: name.length, folded: name.toLowerCase() }))
    .sort((a, b) => b.length - a.length);
  return (scan) => {
    const start = skipBlanks(scan);
    const ahead = scan.text.slice(start, start + longestFirst[0].length).toLowerCase();
    const word = longestFirst.find(({ folded }) => ahead.startsWith(folded));
    scan.at += word?.length ?? 0;
    return word?.value;
  };
}

function readOffset(scan: Scan, syntax: RegExp): boolean {
  syntax.lastIndex = skipBlanks(scan);
  const match = syntax.exec(scan.text);
  if (!match) return false;
  scan.at = syntax.lastIndex;
  scan.offset = offsetIn(match[0]);
  return true;
}

// Java allows blanks before any field, which is how "MMM d" reads the space-padded days of C's asctime.
function skipBlanks(scan: Scan): number {
  while (scan.text[scan.at] === ' ' || scan.text[scan.at] === '\t') scan.at++;
  return scan.at;
}

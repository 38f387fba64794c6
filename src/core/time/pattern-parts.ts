import { type CalendarFields, HOUR, pad } from './calendar.js';
import { digitAt } from './iso.js';
import { LETTERS, type LetterValues } from './letters.js';
import type { DateLocale, NamedLetter } from './locale.js';
import { type Zone, formatOffset, offsetIn } from './zone.js';

/** A text being read, and what has been found in it so far. */
export interface Scan {
  readonly text: string;
  at: number;
  readonly values: LetterValues;
  offset?: number;
  /** The year letter whose century the text leaves open. */
  twoDigitYear?: string;
}

/** A literal, or one run of a letter, in a pattern. */
export interface Part {
  format(fields: CalendarFields, offset: number): string;
  /** Consumes the part, or returns false if the text does not have it. */
  read(scan: Scan): boolean;
}

const ISO_OFFSETS = [/Z|[+-]([01]\d|2[0-3])/y, /Z|[+-]([01]\d|2[0-3])[0-5]\d/y, /Z|[+-]([01]\d|2[0-3]):[0-5]\d/y];
const GENERAL_OFFSET = /GMT[+-]([01]?\d|2[0-3]):[0-5]\d|[+-]([01]\d|2[0-3])[0-5]\d/iy;

// prettier-ignore
const COMMON_ZONE_HOURS = {
  UTC: 0, GMT: 0, WET: 0, WEST: 1, CET: 1, CEST: 2, EET: 2, EEST: 3, JST: 9,
  EST: -5, EDT: -4, CST: -6, CDT: -5, MST: -7, MDT: -6, PST: -8, PDT: -7,
};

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

/** A number of at least `width` digits. One that abuts the next number reads no more than `width`. */
export function numberPart(letter: string, width: number, abuts: boolean, locale: DateLocale): Part {
  const valueOf = LETTERS[letter];
  const isShortYear = width <= 2 && (letter === 'y' || letter === 'Y');
  const modulus = isShortYear && width === 2 ? 100 : 0;
  const maxDigits = abuts ? width : Math.max(width, 9);
  return {
    format: (fields) => pad(modulus ? valueOf(fields, locale) % modulus : valueOf(fields, locale), width),
    read(scan) {
      const start = skipBlanks(scan);
      let value = 0;
      for (let digit; scan.at < start + maxDigits && (digit = digitAt(scan.text, scan.at)) >= 0; scan.at++) {
        value = value * 10 + digit;
      }
      scan.values[letter] = value;
      if (isShortYear && scan.at === start + 2) scan.twoDigitYear = letter;
      return scan.at > start;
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

/** A zone name in the given style, or `+0530` without one. Reads offsets, the names of `zone`, and common names. */
export function zonePart(zone: Zone, style?: 'short' | 'long'): Part {
  let readName: ReturnType<typeof wordReader> | undefined;
  return {
    format: (_, offset) =>
      style ? (zone.names(style).get(offset) ?? `GMT${formatOffset(offset, ':')}`) : formatOffset(offset, ''),
    read(scan) {
      if (readOffset(scan, GENERAL_OFFSET)) return true;
      readName ??= wordReader([
        ...zone.names('long'),
        ...zone.names('short'),
        ...Object.entries(COMMON_ZONE_HOURS).map(([name, hours]): Word => [hours * HOUR, name]),
      ]);
      return (scan.offset = readName(scan)) !== undefined;
    },
  };
}

type Word = [value: number, name: string];

function wordReader(words: Word[]): (scan: Scan) => number | undefined {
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

import { DAY } from './calendar.js';
import { partOf } from './zone.js';

/** The pattern letters that can be written as words: era, month, stand-alone month, weekday and half of the day. */
export type NamedLetter = 'G' | 'M' | 'L' | 'E' | 'a';

/** The words and week rules of a locale. */
export interface DateLocale {
  readonly tag: string;
  /** The day that starts a week, from 1 for Monday to 7 for Sunday. */
  readonly firstWeekday: number;
  /** How many days of a year or month its first week must hold. */
  readonly minimalDays: number;
  /** The words for a letter in calendar order, starting at BC, January, Monday or AM. */
  names(letter: NamedLetter, long: boolean): readonly string[];
}

interface LocaleWithWeeks extends Intl.Locale {
  readonly weekInfo?: { firstDay: number };
  getWeekInfo?(): { firstDay: number };
}

const MONTHS = 'January February March April May June July August September October November December';
const ENGLISH_NAMES = {
  G: 'BC AD',
  M: MONTHS,
  L: MONTHS,
  E: 'Monday Tuesday Wednesday Thursday Friday Saturday Sunday',
  a: 'AM PM',
};

/** The default locale, which needs no Intl. */
export const ENGLISH: DateLocale = {
  tag: 'en',
  firstWeekday: 7,
  minimalDays: 1,
  names: (letter, long) => ENGLISH_NAMES[letter].split(' ').map((name) => (long ? name : name.slice(0, 3))),
};

// Newer engines no longer report `minimalDays`, so the regions where it is 4 are listed here.
const FOUR_DAY_REGIONS =
  /A[DNTX]|B[EG]|C[HZ]|D[EK]|E[ES]|F[IJOR]|G[BFGIPR]|HU|I[EMST]|JE|L[ITU]|M[CQ]|N[LO]|P[LT]|R[EU]|S[EJKM]|VA/;

/** Finds a locale by its BCP 47 (`de-DE`) or Java (`de_DE`) name. Throws `RangeError`. */
export function findLocale(id: string): DateLocale {
  if (/^en([_-]US)?$/.test(id)) return ENGLISH;
  let tag: string | undefined;
  try {
    [tag] = Intl.DateTimeFormat.supportedLocalesOf(id.replaceAll('_', '-'));
  } catch {
    // A malformed name gets the same message as an unsupported one.
  }
  if (!tag) throw new RangeError(`Unknown locale "${id}": use a name such as "de" or "de_DE"`);
  const locale: LocaleWithWeeks = new Intl.Locale(tag);
  const fourDays = FOUR_DAY_REGIONS.test(locale.region ?? '');
  // Java takes week rules from the region alone, and does not guess one from the language.
  const weeks = locale.region ? (locale.getWeekInfo?.() ?? locale.weekInfo) : undefined;
  const known: Record<string, string[]> = {};
  return {
    tag,
    firstWeekday: weeks?.firstDay ?? (fourDays ? 1 : 7),
    minimalDays: fourDays ? 4 : 1,
    names: (letter, long) => (known[letter + long] ??= intlNames(tag, letter, long ? 'long' : 'short')),
  };
}

function intlNames(tag: string, letter: NamedLetter, style: 'short' | 'long'): string[] {
  const sample = (length: number, step: number, options: Intl.DateTimeFormatOptions, part?: string): string[] => {
    const format = new Intl.DateTimeFormat(tag, { timeZone: 'UTC', calendar: 'gregory', ...options });
    return Array.from({ length }, (_, index) => {
      const time = (4 + index * step) * DAY; // 5 January 1970 was a Monday.
      return part ? partOf(format, time, part) : format.format(time);
    });
  };
  if (letter === 'G') return sample(2, -1e6, { era: 'short' }, 'era').reverse();
  if (letter === 'a') return sample(2, 0.5, { hour: 'numeric', hour12: true }, 'dayPeriod');
  if (letter === 'E') return sample(7, 1, { weekday: style, month: 'long', day: 'numeric' }, 'weekday');
  if (letter === 'M') {
    // Next to a day, some languages inflect the month and others reduce it to a number.
    const inflected = sample(12, 31, { month: style, day: 'numeric' }, 'month');
    if (/\D/.test(inflected[0])) return inflected;
  }
  return sample(12, 31, { month: style });
}

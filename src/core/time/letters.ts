import { type CalendarFields, DAY, HOUR, MINUTE, epochDayOf, floorMod, weekdayOf } from './calendar.js';
import type { DateLocale } from './locale.js';

/** The numbers read from a text, by pattern letter. */
export type LetterValues = Partial<Record<string, number>>;

const dayOf = (fields: CalendarFields): number => epochDayOf(fields.year, fields.month, fields.day);

/** The number that each pattern letter stands for. `L` and `E` are other ways to write `M` and `u`. */
export const LETTERS: Record<string, (fields: CalendarFields, locale: DateLocale) => number> = {
  G: ({ year }) => (year > 0 ? 1 : 0),
  y: ({ year }) => yearOfEra(year),
  Y: (fields, locale) => yearOfEra(weekYearOf(fields, locale)),
  M: ({ month }) => month,
  w: (fields, locale) => weekOf(fields, firstWeekStart(weekYearOf(fields, locale), 1, locale)),
  W: (fields, locale) => weekOf(fields, firstWeekStart(fields.year, fields.month, locale)),
  D: (fields) => dayOf(fields) - epochDayOf(fields.year, 1, 0),
  d: ({ day }) => day,
  F: ({ day }) => Math.ceil(day / 7),
  u: (fields) => weekdayOf(dayOf(fields)),
  a: ({ hour }) => (hour < 12 ? 0 : 1),
  H: ({ hour }) => hour,
  k: ({ hour }) => hour || 24,
  K: ({ hour }) => hour % 12,
  h: ({ hour }) => hour % 12 || 12,
  m: ({ minute }) => minute,
  s: ({ second }) => second,
  S: ({ millisecond }) => millisecond,
};

/** The local time that some letters describe. Missing ones default to 1970-01-01T00:00, and large ones roll over. */
export function localTimeOf(values: LetterValues, locale: DateLocale): number {
  const { H, k, K, h, a = 0, m = 0, s = 0, S = 0 } = values;
  const hour = H ?? (k === 24 ? 0 : k) ?? (K ?? (h === 12 ? 0 : h) ?? 0) + a * 12;
  return describedDay(values, locale) * DAY + hour * HOUR + m * MINUTE + s * 1000 + S;
}

function describedDay({ G, Y, y = Y ?? 1970, M, w, W, D, d, F, u }: LetterValues, locale: DateLocale): number {
  const signed = (year: number): number => (G === 0 ? 1 - year : year);
  const weekdayFrom = (start: number): number => start + floorMod((u ?? locale.firstWeekday) - weekdayOf(start), 7);
  const year = signed(y);
  if (d === undefined || M === undefined) {
    if (D !== undefined) return epochDayOf(year, 1, D);
    if (w !== undefined) return weekdayFrom(firstWeekStart(signed(Y ?? y), 1, locale) + (w - 1) * 7);
  }
  M ??= 1;
  if (d === undefined) {
    if (W !== undefined) return weekdayFrom(firstWeekStart(year, M, locale) + (W - 1) * 7);
    if ((F ?? u) !== undefined) return weekdayFrom(epochDayOf(year, M, (F ?? 1) * 7 - 6));
  }
  return epochDayOf(year, M, d ?? 1);
}

function yearOfEra(year: number): number {
  return year > 0 ? year : 1 - year;
}

function firstWeekStart(year: number, month: number, locale: DateLocale): number {
  const dayInFirstWeek = epochDayOf(year, month, locale.minimalDays);
  return dayInFirstWeek - floorMod(weekdayOf(dayInFirstWeek) - locale.firstWeekday, 7);
}

function weekOf(fields: CalendarFields, firstWeek: number): number {
  return Math.floor((dayOf(fields) - firstWeek) / 7) + 1;
}

function weekYearOf(fields: CalendarFields, locale: DateLocale): number {
  let year = fields.year + 1;
  while (dayOf(fields) < firstWeekStart(year, 1, locale)) year--;
  return year;
}

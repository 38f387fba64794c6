import { DAY, HOUR, MINUTE, epochDayOf, fieldsOf, pad } from './calendar.js';
import { type Zone, formatOffset, instantOf } from './zone.js';

const PLUS = 43;
const DASH = 45;
const DOT = 46;
const ZERO = 48;
const COLON = 58;
const LETTER_T = 84;
const LETTER_Z = 90;

const tens = (value: number): number => ZERO + ((value / 10) | 0);
const ones = (value: number): number => ZERO + (value % 10);

/** Writes an instant as `toISOString` does, or as local time and `+hh:mm` when given an offset of whole minutes. */
export function formatIso(epochMillis: number, offset?: number): string {
  const { year, month, day, hour, minute, second, millisecond } = fieldsOf(epochMillis + (offset ?? 0));
  const century = (year / 100) | 0;
  // One call makes one flat string, where concatenation would make a rope for the writer to flatten.
  // prettier-ignore
  let text = String.fromCharCode(
    tens(century), ones(century), tens(year % 100), ones(year), DASH,
    tens(month), ones(month), DASH,
    tens(day), ones(day), LETTER_T,
    tens(hour), ones(hour), COLON,
    tens(minute), ones(minute), COLON,
    tens(second), ones(second), DOT,
    ZERO + ((millisecond / 100) | 0), tens(millisecond % 100), ones(millisecond), LETTER_Z,
  );
  if (year < 0 || year > 9999) text = (year < 0 ? '-' : '+') + pad(Math.abs(year), 6) + text.slice(4);
  return offset === undefined ? text : text.slice(0, -1) + formatOffset(offset, ':');
}

/** Reads ISO-8601 text, in `zone` if it states no offset. Gives NaN for anything else. */
export function parseIso(text: string, zone: Zone, lenient: boolean | undefined): number {
  const yearSign = signAt(text, 0);
  let at = yearSign ? 7 : 4;
  let year = twoDigits(text, at - 4) * 100 + twoDigits(text, at - 2);
  if (yearSign) year = yearSign * (twoDigits(text, 1) * 10_000 + year);
  const month = twoDigitsAfter(DASH, text, at);
  const day = twoDigitsAfter(DASH, text, at + 3);
  const epochDay = epochDayOf(year, month, day);
  const isRealDay = month >= 1 && month <= 12 && day >= 1 && (day <= 28 || epochDay < epochDayOf(year, month + 1, 1));
  if (!(isRealDay || lenient) || (yearSign < 0 && year === 0)) return NaN;
  let localTime = epochDay * DAY;
  at += 6;

  if (at < text.length) {
    const hour = twoDigitsAfter(LETTER_T, text, at);
    const minute = twoDigitsAfter(COLON, text, at + 3);
    let second = 0;
    at += 6;
    if (codeAt(text, at) === COLON) {
      second = twoDigits(text, at + 1);
      at += 3;
      if (codeAt(text, at) === DOT) {
        const start = ++at;
        for (let weight = 100, digit; (digit = digitAt(text, at)) >= 0; at++, weight = (weight / 10) | 0) {
          localTime += digit * weight;
        }
        if (at === start || at > start + 9) return NaN;
      }
    }
    if (!lenient && (hour > 23 || minute > 59 || second > 59)) return NaN;
    localTime += hour * HOUR + minute * MINUTE + second * 1000;
    if (at < text.length) return localTime - trailingOffset(text, at);
  }
  return Number.isNaN(localTime) ? NaN : instantOf(localTime, zone);
}

function trailingOffset(text: string, at: number): number {
  const length = text.length - at;
  if (length === 1 && codeAt(text, at) === LETTER_Z) return 0;
  const sign = signAt(text, at);
  const hours = twoDigits(text, at + 1);
  let minutes = length === 3 ? 0 : NaN;
  if (length === 5) minutes = twoDigits(text, at + 3);
  if (length === 6) minutes = twoDigitsAfter(COLON, text, at + 3);
  return sign && hours < 24 && minutes < 60 ? sign * (hours * HOUR + minutes * MINUTE) : NaN;
}

// Reading past the end of a string would deoptimize every caller.
function codeAt(text: string, at: number): number {
  return at < text.length ? text.charCodeAt(at) : 0;
}

function signAt(text: string, at: number): number {
  const code = codeAt(text, at);
  return code === PLUS ? 1 : code === DASH ? -1 : 0;
}

/** The value of the ASCII digit at an index, or NaN, which then spreads through whatever is computed from it. */
export function digitAt(text: string, at: number): number {
  const digit = codeAt(text, at) - ZERO;
  return digit >= 0 && digit <= 9 ? digit : NaN;
}

function twoDigits(text: string, at: number): number {
  return digitAt(text, at) * 10 + digitAt(text, at + 1);
}

function twoDigitsAfter(separator: number, text: string, at: number): number {
  return codeAt(text, at) === separator ? twoDigits(text, at + 1) : NaN;
}

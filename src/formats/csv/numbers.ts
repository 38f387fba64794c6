import { POWERS_OF_TEN } from '../../core/stream/decimal.js';
import { isDecimal } from '../../core/stream/numbers.js';
import type { CsvOptions } from './options.js';

type DecimalSeparator = CsvOptions['decimalSeparator'];

/** A number with its digits in groups of three or not, for each decimal separator. */
const LOCAL_NUMBER = {
  '.': /^([+-]?(?:\d*|[1-9]\d{0,2}([, '’\u00A0\u202F])\d{3}(?:\2\d{3})*))(?:\.(\d*))?(e[+-]?\d+)?$/i,
  ',': /^([+-]?(?:\d*|[1-9]\d{0,2}([. '’\u00A0\u202F])\d{3}(?:\2\d{3})*))(?:,(\d*))?(e[+-]?\d+)?$/i,
};

const POINT_OR_GROUP = /^[+-]?[1-9]\d{0,2}\.\d{3}$/;
const NOT_FINITE = /^(?:nan|([+-]?)inf(?:inity)?)$/i;

/** Where semicolons stand between cells, the comma is usually the decimal separator, so `1.234` may be 1234. */
const isAmbiguous = (text: string, separator: string): boolean => separator === ';' && POINT_OR_GROUP.test(text);

function decimalOf(text: string, decimalSeparator: '.' | ','): string | undefined {
  const [, whole, group, fraction, exponent = ''] = LOCAL_NUMBER[decimalSeparator].exec(text) ?? [];
  if (whole === undefined) return undefined;
  const decimal =
    (group ? whole.replaceAll(group, '') : whole) + (fraction === undefined ? '' : `.${fraction}`) + exponent;
  return isDecimal(decimal) ? decimal : undefined;
}

/** A double holds every integer of this many digits. */
const EXACT_DIGITS = 15;

/**
 * A shortcut for the usual cell, such as `-12.5`, which `readNumber` would give back unchanged: its value, or `NaN` for
 * any other text. Both sides of the division are exact, so it rounds as `Number` does.
 */
export function valueOfShortNumber(text: string, separator: string, decimalSeparator: DecimalSeparator): number {
  const { length } = text;
  const start = length > 0 && text.charCodeAt(0) === 0x2d ? 1 : 0;
  if (length === start || length > EXACT_DIGITS) return NaN;
  let digits = 0;
  let places = 0;
  for (let at = start; at < length; at++) {
    const code = text.charCodeAt(at);
    if (code >= 0x30 && code <= 0x39) digits = digits * 10 + (code - 0x30);
    else if (code === 0x2e && places === 0 && at < length - 1) places = length - 1 - at;
    else return NaN;
  }
  if (places > 0 && (decimalSeparator === ',' || isAmbiguous(text, separator))) return NaN;
  const size = places > 0 ? digits / POWERS_OF_TEN[places] : digits;
  return start > 0 ? -size : size;
}

/** The number that a cell spells beyond doubt, as JavaScript spells it. */
export function readNumber(text: string, separator: string, decimalSeparator: DecimalSeparator): string | undefined {
  if (decimalSeparator !== ',' && isDecimal(text))
    return !decimalSeparator && isAmbiguous(text, separator) ? undefined : text;
  const [word, sign] = NOT_FINITE.exec(text) ?? [];
  if (word) return sign === undefined ? 'NaN' : sign === '-' ? '-Infinity' : 'Infinity';
  return decimalSeparator && decimalOf(text, decimalSeparator);
}

/** For a cell that `readNumber` refuses: the option under which it would be a number, if there is one. */
export function remedyForNumber(text: string): string | undefined {
  const readings = ([',', '.'] as const).flatMap((mark) => {
    const decimal = decimalOf(text, mark);
    return decimal ? `with { decimalSeparator: '${mark}' } it is ${decimal.slice(0, 40)}` : [];
  });
  if (readings.length === 0) return undefined;
  return `It seems to have a decimal comma or a thousands separator: ${readings.join(', and ')}.`;
}

/** A number as it is written, so that `readNumber` takes it back. */
export function writeNumber(text: string, separator: string, decimalSeparator: DecimalSeparator): string {
  if (decimalSeparator) return text.replace('.', decimalSeparator);
  return isAmbiguous(text, separator) ? `${text}0` : text;
}

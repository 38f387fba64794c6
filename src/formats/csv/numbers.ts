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
  const decimal = (group ? whole.replaceAll(group, '') : whole) + (fraction === undefined ? '' : `.${fraction}`) + exponent;
  return isDecimal(decimal) ? decimal : undefined;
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

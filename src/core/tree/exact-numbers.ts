import { excerpt, InvalidFormatError } from '../errors/index.js';
import { ValueGenerator } from '../stream/values/value-generator.js';

/** One spelling for all the ways to write a number: its significant digits and a power of ten. */
function canonical(text: string): string {
  const [, sign, whole, fraction = '', exponent = '0'] = /^(-?)(\d+)(?:\.(\d+))?(?:e(.+))?$/i.exec(text) ?? [];
  if (!whole) return text;
  const digits = /[1-9](?:\d*[1-9])?/.exec(whole + fraction);
  return digits ? `${sign}${digits[0]}e${BigInt(exponent) + BigInt(whole.length - digits.index)}` : '0';
}

/** Whether two JSON numbers have exactly the same value, as `1.10` and `11e-1` do. */
export const isSameNumber = (a: string, b: string): boolean => a === b || canonical(a) === canonical(b);

/** The error for a number that `holder` would change. */
export const inexact = (holder: string, text: string): InvalidFormatError =>
  new InvalidFormatError(`${holder} cannot hold ${excerpt(text)} exactly`, {
    code: 'out_of_range',
    remedy: 'To keep every digit, use asText() or toString().',
  });

/** Builds values that `JSON.stringify` writes without changing a number. */
export class StringifiableGenerator extends ValueGenerator {
  override writeNumber(value: number | bigint | string): void {
    const text = String(value);
    const nearest = Number(value);
    const { rawJSON } = JSON as { rawJSON?: (text: string) => object };
    if (isSameNumber(String(nearest), text)) super.writeNumber(nearest);
    else if (rawJSON) this.writeEmbeddedObject(rawJSON(text), text);
    else throw inexact('A number', text);
  }
}

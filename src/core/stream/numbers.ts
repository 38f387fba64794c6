const NUMBER = /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:[eE][+-]?\d+)?$/;
const JSON_NUMBER = /^-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?$/;

/** Whether the text is a decimal number, allowing a plus sign, leading zeros and a bare point. */
export const isDecimal = (text: string): boolean => NUMBER.test(text);

/** Whether the text is a number by RFC 8259. */
export const isJsonNumber = (text: string): boolean => JSON_NUMBER.test(text);

/** Whether the text of a number has neither a fraction nor an exponent. */
export const isIntegerText = (text: string): boolean => /^[+-]?\d+$/.test(text);

/**
 * The whole part of a decimal number, without rounding, and whether that is all of it.
 * Gives `undefined` for text that is no number, or whose whole part would have more than `mostDigits` digits.
 */
export function wholePartOf(text: string, mostDigits: number): { value: bigint; exact: boolean } | undefined {
  if (!isDecimal(text)) return undefined;
  const [, sign, whole, fraction, exponent] = /^(-?)\+?(\d*)\.?(\d*)e?(.*)/i.exec(text)!;
  const digits = (whole + fraction).replace(/^0+/, '');
  const length = digits ? Math.max(0, digits.length - fraction.length + Number(exponent)) : 0;
  if (length > mostDigits) return undefined;
  return {
    value: BigInt(`${sign}0${digits.slice(0, length).padEnd(length, '0')}`),
    exact: !/[1-9]/.test(digits.slice(length)),
  };
}

/** Whether `value`, as read from the integer `text`, would be written back with the same digits. */
export function keepsDigits(text: string, value: number): boolean {
  return Number.isSafeInteger(value) || wholePartOf(String(value), Infinity)?.value === BigInt(text);
}

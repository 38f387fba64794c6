// Reshapes JSON text without changing a digit, and without the library under test. While a document is a value, each
// number in it is a string that starts with a mark.
const MARK = '\0';
const STRING_OR_NUMBER = /"(?:[^"\\]|\\.)*"|-?\d[\d.eE+-]*/g;
const STRING_OR_SPACE = /("(?:[^"\\]|\\.)*")|\s+/g;
const MARKED_NUMBER = /"\\u0000([\d.eE+-]+)"/g;

/** The text as it would come from a file or a socket: one flat string, with one byte a character where that fits. */
function asReceived(text: string): string {
  return Buffer.from(text).toString();
}

/** A number that {@link print} writes with exactly these digits. */
export function digits(literal: string): string {
  return MARK + literal;
}

/** Parses the text, leaving each number as its {@link digits}. */
export function parseKeepingDigits(text: string, reviver?: (key: string, value: unknown) => unknown): unknown {
  const marked = text.replace(STRING_OR_NUMBER, (token) => (token[0] === '"' ? token : JSON.stringify(digits(token))));
  return JSON.parse(marked, reviver);
}

/** As `JSON.parse`, but an integer beyond 2^53 is an exact `bigint`. */
export function parseExactly(text: string): unknown {
  return parseKeepingDigits(text, (_key, value) => {
    if (typeof value !== 'string' || value[0] !== MARK) return value;
    const literal = value.slice(1);
    return /^-?\d+$/.test(literal) && !Number.isSafeInteger(Number(literal)) ? BigInt(literal) : Number(literal);
  });
}

/** As `JSON.stringify`, for a value that may hold {@link digits}. */
export function print(value: unknown, indent = 0): string {
  return asReceived(JSON.stringify(value, null, indent).replace(MARKED_NUMBER, '$1'));
}

/** Drops the white space between tokens, and leaves every token as it is. */
export function minify(text: string): string {
  return asReceived(text.replace(STRING_OR_SPACE, '$1'));
}

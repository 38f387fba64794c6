// What an unquoted scalar is. The versions of YAML disagree on that, so each has a schema.

import { isDecimal, isIntegerText } from '../../../core/stream/numbers.js';
import type { JsonShape, JsonToken } from '../../../core/stream/token.js';

/** The rules of one version of YAML for unquoted scalars. */
export interface Schema {
  /** What the scalar is where no type is declared. */
  tokenOf(text: string): JsonToken;
  /** What else it may be, for a declared type of this shape. */
  alternativeTo(text: string, shape: JsonShape): JsonToken | undefined;
  /** A number of this schema in the spelling that the mapper reads: decimal, `NaN` or `Infinity`. */
  decimalOf(text: string): string;
  /**
   * Whether a scalar, as it is spelled in any style, has a character that its writer may have meant as a line break. YAML
   * 1.1 has three such characters that the lexer, which follows 1.2, takes for text.
   */
  hasUnicodeBreak(source: string): boolean;
}

const wordsFor = (token: JsonToken, ...words: string[]): [string, JsonToken][] =>
  words.flatMap((word) => [word, word.toLowerCase(), word.toUpperCase()]).map((word) => [word, token]);

const WORDS = new Map([
  ...wordsFor('VALUE_NULL', 'Null', '~', ''),
  ...wordsFor('VALUE_TRUE', 'True'),
  ...wordsFor('VALUE_FALSE', 'False'),
  ...wordsFor('VALUE_NUMBER_FLOAT', '.NaN', '.Inf', '+.Inf', '-.Inf'),
]);
const LEGACY_BOOLEANS = new Map([...wordsFor('VALUE_TRUE', 'Yes', 'On'), ...wordsFor('VALUE_FALSE', 'No', 'Off')]);
/** YAML 1.1 lists these as booleans, but PyYAML and SnakeYAML write them for strings. */
const LETTER_BOOLEANS = new Map([...wordsFor('VALUE_TRUE', 'Y'), ...wordsFor('VALUE_FALSE', 'N')]);

const CORE_INTEGER = /^(?:[-+]?\d+|0o[0-7]+|0x[\da-fA-F]+)$/;
const ZERO_PADDED = /^[-+]?0\d+$/;
const LEGACY_OCTAL = /^[-+]?0[0-7_]+$/;
const LEGACY_INTEGER = /^[-+]?(?:0[0-7_]*|[1-9][\d_]*|0b_*[01][01_]*|0x_*[\da-fA-F][\da-fA-F_]*)$/;
const LEGACY_FLOAT = /^[-+]?(?:\d[\d_]*\.|\.\d)[\d_]*(?:[eE][-+]\d+)?$/;
const SEXAGESIMAL = /^[-+]?(?:[1-9][\d_]*(?::[0-5]?\d){1,500}|\d[\d_]*(?::[0-5]?\d){1,500}\.[\d_]*)$/;

function coreDecimalOf(text: string): string {
  if (/^0[ox]/.test(text)) return String(BigInt(text));
  if (/\d/.test(text)) return text;
  return /nan/i.test(text) ? 'NaN' : text.startsWith('-') ? '-Infinity' : 'Infinity';
}

function legacyDecimalOf(text: string): string {
  const sign = text.startsWith('-') ? '-' : '';
  const digits = text.replace(/^[-+]|_/g, '');
  // Up to 7, octal is decimal. The zeros stay for what takes a number's text as a name, such as the type id `01`.
  if (/^0+[0-7]$/.test(text)) return text;
  if (LEGACY_OCTAL.test(text)) return `${sign}${BigInt(`0o${digits}`)}`;
  if (/^0[bx]/.test(digits)) return `${sign}${BigInt(digits)}`;
  if (!digits.includes(':')) return coreDecimalOf(sign + digits);
  const [whole, fraction] = digits.split('.');
  const value = whole.split(':').reduce((sum, part) => sum * 60n + BigInt(part), 0n);
  return `${sign}${value}${fraction ? `.${fraction}` : ''}`;
}

/** The core schema of YAML 1.2, for a document that names that version. */
export const CORE_SCHEMA: Schema = {
  tokenOf: (text) =>
    WORDS.get(text) ??
    (CORE_INTEGER.test(text) ? 'VALUE_NUMBER_INT' : isDecimal(text) ? 'VALUE_NUMBER_FLOAT' : 'VALUE_STRING'),
  alternativeTo: (text, shape) => (shape === 'boolean' ? LEGACY_BOOLEANS.get(text) : undefined),
  decimalOf: coreDecimalOf,
  hasUnicodeBreak: () => false,
};

/**
 * For a document that names no version: the core schema, but a leading zero means what it does in YAML 1.1, since that
 * is what Kubernetes, Jackson and PyYAML go by. So `0644` is octal, and `08540` is text unless a number is declared.
 */
export const DEFAULT_SCHEMA: Schema = {
  tokenOf: (text) => (ZERO_PADDED.test(text) ? LEGACY_SCHEMA : CORE_SCHEMA).tokenOf(text),
  alternativeTo: (text, shape) =>
    shape === 'number' && isIntegerText(text) ? 'VALUE_NUMBER_INT' : CORE_SCHEMA.alternativeTo(text, shape),
  decimalOf: (text) => (LEGACY_OCTAL.test(text) ? LEGACY_SCHEMA : CORE_SCHEMA).decimalOf(text),
  // A writer of YAML 1.1 indents what follows a break, and escapes one in double quotes.
  hasUnicodeBreak: (source) => /[\x85\u2028\u2029]\n* {2}/.test(source) && !source.startsWith('"'),
};

/** The types of YAML 1.1. */
export const LEGACY_SCHEMA: Schema = {
  tokenOf(text) {
    const word = WORDS.get(text) ?? LEGACY_BOOLEANS.get(text);
    if (word) return word;
    if (SEXAGESIMAL.test(text)) return text.includes('.') ? 'VALUE_NUMBER_FLOAT' : 'VALUE_NUMBER_INT';
    return LEGACY_INTEGER.test(text)
      ? 'VALUE_NUMBER_INT'
      : LEGACY_FLOAT.test(text)
        ? 'VALUE_NUMBER_FLOAT'
        : 'VALUE_STRING';
  },
  alternativeTo(text, shape) {
    if (shape === 'boolean') return LETTER_BOOLEANS.get(text);
    if (shape !== 'number' || !isDecimal(text)) return undefined;
    return isIntegerText(text) ? 'VALUE_NUMBER_INT' : 'VALUE_NUMBER_FLOAT';
  },
  decimalOf: legacyDecimalOf,
  hasUnicodeBreak: (source) => /[\x85\u2028\u2029]/.test(source),
};

import { isDecimal } from '../../core/stream/numbers.js';
import type { JsonToken } from '../../core/stream/token.js';

const NON_FINITE = /^(?:[-+]?\.(?:inf|Inf|INF)|\.(?:nan|NaN|NAN))$/;

/** What the core schema of YAML 1.2 makes of a plain scalar. */
export function plainTokenOf(text: string): JsonToken {
  if (/^(?:~|null|Null|NULL|)$/.test(text)) return 'VALUE_NULL';
  if (/^(?:true|True|TRUE)$/.test(text)) return 'VALUE_TRUE';
  if (/^(?:false|False|FALSE)$/.test(text)) return 'VALUE_FALSE';
  if (/^(?:[-+]?\d+|0o[0-7]+|0x[\da-fA-F]+)$/.test(text)) return 'VALUE_NUMBER_INT';
  return isDecimal(text) || NON_FINITE.test(text) ? 'VALUE_NUMBER_FLOAT' : 'VALUE_STRING';
}

/** The boolean that YAML 1.1 made of a word such as `yes` or `off`, if it made one. */
export function legacyBooleanOf(text: string): JsonToken | undefined {
  if (/^(?:yes|Yes|YES|on|On|ON)$/.test(text)) return 'VALUE_TRUE';
  return /^(?:no|No|NO|off|Off|OFF)$/.test(text) ? 'VALUE_FALSE' : undefined;
}

/** A YAML number in the spelling that the mapper reads: decimal, `NaN` or `Infinity`. */
export function decimalOf(text: string): string {
  if (/^0[ox]/.test(text)) return String(BigInt(text));
  if (!NON_FINITE.test(text)) return text;
  return /nan/i.test(text) ? 'NaN' : text.startsWith('-') ? '-Infinity' : 'Infinity';
}

import type { JsonFormatOptions } from '../../annotations/index.js';
import { dateFormOf } from '../core/introspect/dates.js';
import type { ResolvedType } from '../core/introspect/resolved-type.js';
import type { JsonSchema } from '../core/introspect/self-description.js';
import type { Direction } from '../core/introspect/site.js';
import type { Profile } from '../core/mapper/profile.js';
import { dateSchema } from './dates.js';
import { enumOf } from './keywords.js';

const INTEGER_TEXT = { type: 'string', pattern: '^-?[0-9]+$' };
const NUMBER_TEXT = { type: 'string', pattern: '^-?(0|[1-9][0-9]*)(\\.[0-9]+)?([eE][+-]?[0-9]+)?$' };
const SAFE_INTEGER = { type: 'integer', minimum: Number.MIN_SAFE_INTEGER, maximum: Number.MAX_SAFE_INTEGER };
// `href` keeps characters such as `[` and `|`, which the format `uri` refuses.
const WRITTEN_URL = { type: 'string', pattern: '^[a-z][a-z0-9+.-]*:' };
const BASE64 = { type: 'string', contentEncoding: 'base64', pattern: '^[A-Za-z0-9+/]*={0,2}$' };

/** The schema of a built-in scalar type, or `undefined` for any other type. */
export function scalarSchema(
  type: ResolvedType,
  format: JsonFormatOptions,
  { features, settings }: Profile,
  direction: Direction,
): JsonSchema | undefined {
  const isWrite = direction === 'write';
  const asksForNumber = !!format.shape?.startsWith('NUMBER');
  const asksForText = format.shape === 'STRING';
  const quotesNumbers = isWrite && features.WRITE_NUMBERS_AS_STRINGS;
  const choices = (values: readonly unknown[]): JsonSchema =>
    enumOf(values.map((it) => (quotesNumbers && (typeof it === 'number' || typeof it === 'bigint') ? String(it) : it)));

  if (type.values) {
    const values = type.values.filter((value) => value !== null);
    if (values.length === 0) return { type: 'null' };
    const hasPositions = type.kind === 'enum' && values.every((value) => typeof value === 'string');
    const usesPositions = asksForNumber || (isWrite && features.WRITE_ENUMS_USING_INDEX && !asksForText);
    return choices(hasPositions && usesPositions ? [...values.keys()] : asksForText ? values.map(String) : values);
  }
  const isQuoted = asksForText || quotesNumbers;
  if (type.kind === 'int') return isQuoted ? INTEGER_TEXT : SAFE_INTEGER;
  if (type.conversion) return type.kind === 'text' ? { type: 'string' } : isQuoted ? NUMBER_TEXT : { type: 'number' };
  switch (type.raw) {
    case String:
      return { type: 'string' };
    case Boolean:
      return asksForNumber ? choices([0, 1]) : asksForText ? enumOf(['true', 'false']) : { type: 'boolean' };
    case Number:
      return isQuoted ? NUMBER_TEXT : { type: 'number' };
    case BigInt:
      return isQuoted ? INTEGER_TEXT : { type: 'integer' };
    case Date:
      return dateSchema(dateFormOf(format, settings, features), quotesNumbers);
    case URL:
      return isWrite ? WRITTEN_URL : { type: 'string', format: 'uri' };
    case Uint8Array:
      return BASE64;
    default:
      return undefined;
  }
}

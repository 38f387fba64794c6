import { type PathSegment, pointerOf } from '../../../core/errors/index.js';
import { isPlainObject } from '../../../core/values/kinds.js';
import type { ObjectMapper, ObjectReader, ValidationOptions, ValidationResult } from '../../../index.js';

const readers = new WeakMap<ObjectMapper, ObjectReader>();

/** In a URL or a form every value is text, and a list of one looks like a single value, however strict the mapper is. */
export function textReaderOf(mapper: ObjectMapper): ObjectReader {
  if (!readers.has(mapper)) {
    const lenient = mapper
      .copy()
      .enable('ALLOW_COERCION_OF_SCALARS', 'ACCEPT_SINGLE_VALUE_AS_ARRAY', 'FAIL_ON_NUMBERS_FOR_ENUMS');
    lenient.coercionConfigDefaults().setCoercion('EmptyString', 'Fail');
    // `?from=2020` means a year, and must not become two seconds into 1970.
    if (!mapper.isEnabled('WRITE_DATES_AS_TIMESTAMPS')) lenient.coercionConfigFor(Date).setCoercion('String', 'Fail');
    readers.set(mapper, lenient.reader());
  }
  return readers.get(mapper)!;
}

function withoutBlanks(value: unknown, path: readonly PathSegment[], refused: ReadonlySet<string>): unknown {
  // Where a list is declared, a blank is refused as its first element.
  if (value === '') return [path, [...path, 0]].some((it) => refused.has(pointerOf(it))) ? undefined : value;
  if (Array.isArray(value))
    return value.map((it: unknown, index) => withoutBlanks(it, [...path, index], refused) ?? it);
  if (!isPlainObject(value)) return value;
  return Object.fromEntries(
    Object.entries(value).map(([key, it]) => [key, withoutBlanks(it, [...path, key], refused)]),
  );
}

/**
 * Reads a part of a URL, or a form. `?limit=` is how a form leaves a field out, so a blank that its type cannot take
 * counts as missing. The value is `undefined` if all of it is such a blank.
 */
export function validateText(
  reader: ObjectReader,
  value: unknown,
  options: ValidationOptions,
): ValidationResult<unknown> {
  const first = reader.validateValue(value, { maxErrors: Infinity });
  if (first.ok) return first;
  const refused = first.errors.filter(({ code }) => code !== 'unknown_property').map(({ pointer }) => pointer);
  const rest = withoutBlanks(value, [], new Set(refused));
  return rest === undefined ? { ok: true, value: undefined } : reader.validateValue(rest, options);
}

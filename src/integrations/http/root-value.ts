import { resolveType } from '../../core/introspect/resolve-token.js';
import type { JsonDeserializer, ObjectReader, Type, TypeToken, ValidationResult } from '../../index.js';

/** Validates so that the value itself is null only if its type says so, however lenient the mapper is about members. */
export function withCheckedNull<T>(
  reader: ObjectReader<T>,
  validate: (reader: ObjectReader<T>) => ValidationResult<T>,
): ValidationResult<T> {
  const result = validate(reader);
  const isUnchecked = result.ok && result.value === null && !reader.isEnabled('FAIL_ON_UNDECLARED_NULLS');
  return isUnchecked ? validate(reader.with('FAIL_ON_UNDECLARED_NULLS')) : result;
}

/**
 * What a type reads as when there is no input at all, as it would for a missing property: `undefined` for an optional
 * format, or a format's default. Gives no result for a type that has no such value.
 */
export function validateAbsent(reader: ObjectReader, type: TypeToken): ValidationResult<unknown> | undefined {
  // A reader turns a bare `undefined` into null, so the value travels in an array.
  const deserializer: JsonDeserializer<unknown[]> = {
    deserialize(_parser, context): unknown[] {
      const declared = context.lookup.rootReader(resolveType(type)).deserializer;
      return declared.getAbsentValue ? [declared.getAbsentValue(context)] : [];
    },
  };
  const result = reader.forType({ kind: 'custom', deserializer } as Type<unknown[]>).validateValue(true);
  if (!result.ok) return result;
  return result.value.length > 0 ? { ok: true, value: result.value[0] } : undefined;
}

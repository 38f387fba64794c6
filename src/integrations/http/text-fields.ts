import { pointerOf } from '../../core/errors/index.js';
import { resolveType } from '../../core/introspect/resolve-token.js';
import { underlyingOf } from '../../core/introspect/resolved-type.js';
import { bindValue, plainWriterOf, readDocument } from '../../core/mapper/read-root.js';
import { DEFAULT_MAX_ERRORS, gatherErrors } from '../../core/mapper/validation.js';
import { isPlainObject, typeNameOf } from '../../core/values/kinds.js';
import type { ObjectReader, TypeToken, ValidationError, ValidationOptions, ValidationResult } from '../../index.js';
import { type Field, nestFields } from './field-names.js';
import { type FieldContext, FieldParser, isBlank } from './field-parser.js';
import { textMapperOf } from './mappers.js';
import type { RequestOptions } from './options.js';

/** How many refused blanks and lists are looked for. Errors are costly to make, and a client chooses their number. */
const MOST_RETRIED = 10_000;

/** The codes that say that text is no value of its type. Others, such as that of a broken constraint, accept it as one. */
const NOT_OF_ITS_TYPE = new Set(['type_mismatch', 'invalid_format', 'invalid_value', 'wrong_length']);

/** The places of the values that an error may be about: its own, and that of the list whose item it is on. */
const placesOf = ({ path, pointer }: ValidationError): string[] =>
  typeof path.at(-1) === 'number' ? [pointer, pointerOf(path.slice(0, -1))] : [pointer];

/** How many of the texts in a value are blank or have a comma, up to `MOST_RETRIED`. */
function countRetriable(value: unknown): number {
  let count = 0;
  // A set visits what is added to it meanwhile, and unlike recursion takes any depth.
  const containers = new Set<object>([[value]]);
  for (const container of containers) {
    for (const child of Object.values(container) as unknown[]) {
      if (typeof child === 'string') count += Number(child === '' || child.includes(','));
      else if (Array.isArray(child) || isPlainObject(child)) containers.add(child);
    }
  }
  return Math.min(count, MOST_RETRIED);
}

function readOnce(
  reader: ObjectReader,
  value: unknown,
  context: FieldContext,
  options: ValidationOptions,
): ValidationResult<unknown> {
  const config = { ...reader.config, profile: reader.config.profile.checking };
  const parser = new FieldParser(value, config.profile.options, context);
  return gatherErrors((collector) => readDocument(parser, reader.type, config, collector, bindValue), options);
}

/**
 * Only a type's deserializer knows whether `''` or `a,b` is one of its values. So the text is first read as it stands,
 * and then once more, without the blanks and with the lists split that were refused.
 */
function validateNested(
  value: unknown,
  fields: readonly Field[],
  type: TypeToken,
  { mapper, view, splitStrings = false, ...options }: RequestOptions,
): ValidationResult<unknown> {
  const reader = textMapperOf(mapper).readerFor(type).withView(view);
  const context: FieldContext = {
    bracketed: fields.some(([name]) => name.includes('[')) ? fields : undefined,
    simplify: plainWriterOf(reader.config),
    splits: () => splitStrings,
    missing: new Set(),
  };
  const retriable = countRetriable(value);
  if (retriable === 0) return readOnce(reader, value, context, options);
  const first = readOnce(reader, value, context, { maxErrors: (options.maxErrors ?? DEFAULT_MAX_ERRORS) + retriable });
  if (first.ok) return first;
  if (isBlank(value)) return { ok: true, value: undefined };

  const missing = new Set(first.errors.filter(({ code }) => code !== 'unknown_property').flatMap(placesOf));
  const refused = new Set(first.errors.filter(({ code }) => NOT_OF_ITS_TYPE.has(code)).flatMap(placesOf));
  const splits = (pointer: string): boolean => splitStrings || refused.has(pointer);
  return readOnce(reader, value, { ...context, splits, missing }, options);
}

/** The fields of a `FormData` or `URLSearchParams`. */
export function fieldsIn(form: FormData | URLSearchParams): Field[] {
  const fields: Field[] = [];
  form.forEach((value: string | File, name: string) => {
    // A browser sends this for a file input in which nothing was chosen.
    const isUnchosen = typeof value !== 'string' && !value.name && value.size === 0;
    fields.push([name, isUnchosen ? '' : value]);
  });
  return fields;
}

/** Reads the fields of a query or form, in the order in which they were sent. A value is text or a `File`. */
export const validateFields = (
  fields: readonly Field[],
  type: TypeToken,
  options: RequestOptions = {},
): ValidationResult<unknown> => validateNested(nestFields(fields), fields, type, options);

/**
 * Reads a query, a form or path parameters that a framework has parsed, or one value of them. The result is
 * `undefined` for a blank that the type cannot take.
 */
export function validateText(value: unknown, type: TypeToken, options: RequestOptions = {}): ValidationResult<unknown> {
  if (['URLSearchParams', 'FormData'].includes(typeNameOf(value)))
    return validateFields(fieldsIn(value as FormData), type, options);
  if (!isPlainObject(value)) return validateNested(value, [], type, options);
  // A record or map takes the names as the framework gave them.
  const takesAnyName = ['record', 'map', 'unknown'].includes(underlyingOf(resolveType(type)).kind);
  return takesAnyName ? validateNested(value, [], type, options) : validateFields(Object.entries(value), type, options);
}

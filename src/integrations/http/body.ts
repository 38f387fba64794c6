import { resolveType } from '../../core/introspect/resolve-token.js';
import { declaresNull } from '../../core/introspect/resolved-type.js';
import type { TypeToken, ValidationResult } from '../../index.js';
import type { Field } from './field-names.js';
import { refusal, rootError } from './invalid-request-error.js';
import { bodyReaderOf } from './mappers.js';
import { bodyKindOf, encodingOf, unsupported, unsupportedMediaType } from './media-type.js';
import type { RequestOptions } from './options.js';
import { validateAbsent, withCheckedNull } from './root-value.js';
import { fieldsIn, validateFields, validateText } from './text-fields.js';
import { decodeText, invalidEncoding, parseUrlEncoded } from './url-encoded.js';

type Result = ValidationResult<unknown>;

/** What a request without a body reads as: a type's value for absence, null if it takes that, or else an error. */
export function validateMissingBody(type: TypeToken, options: RequestOptions): Result {
  const absent = validateAbsent(bodyReaderOf(type, options), type);
  if (absent) return absent;
  if (declaresNull(resolveType(type))) return { ok: true, value: null };
  return { ok: false, errors: [rootError('missing_body', 'Expected a body but found none')], truncated: false };
}

function validateJson(bytes: Uint8Array, encoding: string, type: TypeToken, options: RequestOptions): Result {
  const reader = bodyReaderOf(type, options);
  return withCheckedNull(encoding === 'utf-8' ? reader : reader.withEncoding(encoding), (it) =>
    it.validate(bytes, options),
  );
}

function urlEncodedFieldsOf(bytes: Uint8Array, encoding: string): Field[] {
  // In other encodings, the bytes of one character may be escaped only in part.
  if (encoding !== 'utf-8' && encoding !== 'windows-1252') throw unsupported(`A form cannot be read from ${encoding}`);
  return parseUrlEncoded(decodeText(bytes, encoding), encoding);
}

/** Whether the bytes hold U+FFFD in UTF-8. */
const hasReplacementCharacter = (bytes: Uint8Array): boolean =>
  bytes.some((byte, index) => byte === 0xef && bytes[index + 1] === 0xbf && bytes[index + 2] === 0xbd);

async function multipartFieldsOf(bytes: Uint8Array, contentType: string): Promise<Field[]> {
  let fields: Field[];
  try {
    fields = fieldsIn(await new Response(bytes as BodyInit, { headers: { 'content-type': contentType } }).formData());
  } catch {
    throw refusal(400, 'syntax', 'The multipart form is malformed or cut off');
  }
  // The runtime's parser puts U+FFFD in place of invalid bytes, and says nothing.
  const isSuspect = fields.some((field) => field.some((it) => typeof it === 'string' && it.includes('\uFFFD')));
  if (isSuspect && !hasReplacementCharacter(bytes)) throw invalidEncoding('utf-8');
  return fields;
}

/**
 * Reads the bytes of a body as its `Content-Type` says. Throws an `InvalidRequestError` if they cannot be taken apart at
 * all. Only a multipart form needs the promise.
 */
export function validateBody(
  bytes: Uint8Array,
  contentType: string | undefined,
  type: TypeToken,
  options: RequestOptions,
): Result | Promise<Result> {
  const kind = bodyKindOf(contentType);
  // A form with nothing but unticked checkboxes has no bytes.
  if (bytes.length === 0 && kind !== 'form') return validateMissingBody(type, options);
  switch (kind) {
    case 'json':
      return validateJson(bytes, encodingOf(contentType!), type, options);
    case 'form':
      return validateFields(urlEncodedFieldsOf(bytes, encodingOf(contentType!)), type, options);
    case 'multipart':
      return multipartFieldsOf(bytes, contentType!).then((fields) => validateFields(fields, type, options));
    case undefined:
      throw unsupportedMediaType(contentType);
  }
}

/** Like `validateBody`, for a body that a framework has parsed. An integer that may have lost digits there is refused. */
export function validateParsedBody(
  body: unknown,
  contentType: string | undefined,
  type: TypeToken,
  options: RequestOptions,
): Result {
  if (body === undefined) return validateMissingBody(type, options);
  const kind = bodyKindOf(contentType);
  if (!kind) throw unsupportedMediaType(contentType);
  if (kind !== 'json') return validateText(body, type, options);
  return withCheckedNull(bodyReaderOf(type, options), (it) => it.validateValue(body, options));
}

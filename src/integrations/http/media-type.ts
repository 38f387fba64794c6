import { quote } from '../../core/errors/index.js';
import { type InvalidRequestError, refusal } from './invalid-request-error.js';

/** The `Content-Type` of a response that the mapper has written. */
export const JSON_CONTENT_TYPE = 'application/json';

/** The same, as Express and Fastify spell it. */
export const JSON_IN_UTF_8 = 'application/json; charset=utf-8';

/** The media types that a body is read from, as patterns for a `Content-Type` header. */
export const MEDIA_TYPES = {
  json: /^application\/([^;\s]+\+)?json\s*(;|$)/i,
  form: /^application\/x-www-form-urlencoded\s*(;|$)/i,
  multipart: /^multipart\/form-data\s*(;|$)/i,
} as const;

/** A kind of body that can be read. */
export type BodyKind = keyof typeof MEDIA_TYPES;

const KINDS = Object.keys(MEDIA_TYPES) as BodyKind[];

/** The kind of body that a `Content-Type` header announces, if it is one that can be read. */
export const bodyKindOf = (contentType: string | undefined): BodyKind | undefined =>
  contentType === JSON_CONTENT_TYPE ? 'json' : KINDS.find((kind) => MEDIA_TYPES[kind].test(contentType ?? ''));

/** The 415 for a body that is sent in a way that cannot be read. */
export const unsupported = (message: string): InvalidRequestError => refusal(415, 'unsupported_media_type', message);

/** The 415 for a `Content-Type` header that announces no kind of body that can be read. */
export const unsupportedMediaType = (contentType: string | undefined): InvalidRequestError =>
  unsupported(`Expected JSON or a form but found ${contentType ? quote(contentType) : 'no Content-Type'}`);

/** The standard name of the encoding that a `Content-Type` header names, or else `utf-8`. Throws a 415 for an unknown one. */
export function encodingOf(contentType: string): string {
  if (contentType === JSON_CONTENT_TYPE) return 'utf-8';
  const label = /;\s*charset="?([^\s";]+)/i.exec(contentType)?.[1];
  if (!label || /^utf-?8$/i.test(label)) return 'utf-8';
  try {
    return new TextDecoder(label).encoding;
  } catch {
    throw unsupported(`The charset ${quote(label)} is not known`);
  }
}

import { type Infer, InvalidDefinitionError, type TypeToken } from '../../index.js';
import { validateBody } from './body.js';
import type { Field } from './field-names.js';
import { valueOrThrow } from './invalid-request-error.js';
import { responseWriterOf } from './mappers.js';
import { JSON_CONTENT_TYPE } from './media-type.js';
import type { ReadBodyOptions, RequestOptions, ResponseOptions } from './options.js';
import { checkHeaders, DEFAULT_MAX_BYTES, receive } from './receive.js';
import { fieldsIn, validateFields } from './text-fields.js';
import { queryFieldsOf } from './url-encoded.js';

async function bytesOf(request: Request, maxBytes: number): Promise<Uint8Array> {
  if (request.bodyUsed) {
    throw new InvalidDefinitionError('The body of the request has been read already', {
      remedy: 'Give request.clone() to whatever reads it first.',
    });
  }
  checkHeaders((name) => request.headers.get(name), maxBytes);
  const reader = request.body?.getReader();
  if (!reader) return new Uint8Array();
  try {
    return await receive(() => reader.read(), maxBytes);
  } finally {
    reader.releaseLock();
  }
}

/**
 * Reads a body that is JSON, a URL-encoded form or a multipart form. It rejects with an `InvalidRequestError` for
 * whatever the client has done wrong, and with an `InvalidDefinitionError` for a wrong model.
 */
export async function readBody<K extends TypeToken>(
  request: Request,
  type: K,
  options: ReadBodyOptions = {},
): Promise<Infer<K>> {
  const bytes = await bytesOf(request, options.maxBytes ?? DEFAULT_MAX_BYTES);
  const contentType = request.headers.get('content-type') ?? undefined;
  return valueOrThrow(await validateBody(bytes, contentType, type, options)) as Infer<K>;
}

function fieldsOf(source: Request | URL | URLSearchParams): Field[] {
  if ('url' in source) return queryFieldsOf(source.url);
  return 'href' in source ? queryFieldsOf(source.href) : fieldsIn(source);
}

/** Reads a query, converting its text by the declared types. It throws an `InvalidRequestError` if that does not fit. */
export function readQuery<K extends TypeToken>(
  source: Request | URL | URLSearchParams,
  type: K,
  options: RequestOptions = {},
): Infer<K> {
  return valueOrThrow(validateFields(fieldsOf(source), type, options)) as Infer<K>;
}

/** A response whose body is the value as the mapper writes it. Its `Content-Type` is JSON's, unless `headers` has one. */
export function jsonResponse(value: unknown, options: ResponseInit & ResponseOptions = {}): Response {
  const { mapper, type, view, ...init } = options;
  const headers = new Headers(init.headers);
  if (!headers.has('content-type')) headers.set('content-type', JSON_CONTENT_TYPE);
  return new Response(responseWriterOf({ mapper, type, view }).writeValueAsString(value), { ...init, headers });
}

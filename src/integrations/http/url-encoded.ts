import type { Field } from './field-names.js';
import { type InvalidRequestError, refusal } from './invalid-request-error.js';

/** The 400 for bytes that are no text in their encoding. */
export const invalidEncoding = (encoding: string): InvalidRequestError =>
  refusal(400, 'encoding', `The input is not valid ${encoding.toUpperCase()}`);

/** The text of bytes. Throws a 400 where `URLSearchParams` would put U+FFFD in place of what the client meant. */
export function decodeText(bytes: Uint8Array, encoding: string): string {
  try {
    const decoder = new TextDecoder(encoding, { fatal: true, ignoreBOM: true });
    // Unless it is streaming, Node 20 takes windows-1252 for Latin-1.
    return encoding === 'utf-8' ? decoder.decode(bytes) : decoder.decode(bytes, { stream: true });
  } catch {
    throw invalidEncoding(encoding);
  }
}

/** The fields of `application/x-www-form-urlencoded` text, whose escaped bytes are in this encoding. */
export function parseUrlEncoded(text: string, encoding = 'utf-8'): Field[] {
  const unescapeRun = (run: string): string =>
    decodeText(
      Uint8Array.from(run.slice(1).split('%'), (hex) => parseInt(hex, 16)),
      encoding,
    );
  const unescape = (escaped: string): string => escaped.replaceAll('+', ' ').replace(/(?:%[\da-f]{2})+/gi, unescapeRun);
  return text
    .split('&')
    .filter(Boolean)
    .map((field) => {
      const equals = field.indexOf('=');
      return equals < 0 ? [unescape(field), ''] : [unescape(field.slice(0, equals)), unescape(field.slice(equals + 1))];
    });
}

/** The fields in the query of a URL, which may be relative. */
export function queryFieldsOf(url: string): Field[] {
  const [beforeFragment] = url.split('#', 1);
  const start = beforeFragment.indexOf('?');
  return start < 0 ? [] : parseUrlEncoded(beforeFragment.slice(start + 1));
}

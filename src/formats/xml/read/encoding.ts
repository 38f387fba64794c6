import { JsonParseError, quote } from '../../../core/errors/index.js';
import { START_OF_DOCUMENT } from '../../../core/stream/read/locator.js';

/** The encoding of a document's bytes: the charset of its media type, as RFC 7303 has it, or else what it declares. */
export function findEncoding(start: Uint8Array, charset: string | undefined): string | undefined {
  const name = charset ?? /^<\?xml\s[^>]*?\bencoding\s*=\s*["']([\w.-]+)["']/.exec(String.fromCharCode(...start))?.[1];
  // The bytes themselves show UTF-16 and UTF-32. A declaration that can be read byte by byte is in neither.
  if (!name || /^utf-?(16|32)/i.test(name)) return undefined;
  try {
    return new TextDecoder(name).encoding;
  } catch (cause) {
    const details = { ...START_OF_DOCUMENT, code: 'encoding', cause, remedy: 'Name another with withEncoding.' };
    throw new JsonParseError(`The declared encoding ${quote(name)} is not supported`, details);
  }
}

import { JsonParseError } from '../errors/index.js';
import type { StreamOptions } from './options.js';

const utf8 = new TextDecoder('utf-8', { fatal: true });

/** The text of a whole document. */
export function decodeDocument(bytes: Uint8Array, _options: StreamOptions, _encoding?: string): string {
  try {
    return utf8.decode(bytes);
  } catch (cause) {
    throw new JsonParseError('The input is not valid UTF-8', { cause });
  }
}

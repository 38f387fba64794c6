import { quote } from '../../core/errors/index.js';
import { InvalidDefinitionError } from '../../index.js';
import { type InvalidRequestError, refusal } from './invalid-request-error.js';
import { unsupported } from './media-type.js';

/** The longest body that is read, unless `maxBytes` says otherwise. */
export const DEFAULT_MAX_BYTES = 2 ** 20;

/** Gives the value of a request's header, by its name in lower case. */
export type HeaderLookup = (name: 'content-length' | 'content-encoding') => string | null | undefined;

/** The 413 for a body that is longer than this. */
export const tooLarge = (maxBytes: number): InvalidRequestError =>
  refusal(413, 'limit', `The body is longer than the limit of ${maxBytes} bytes`);

/** The 400 for a body whose end never came. */
export const cutOff = (): InvalidRequestError => refusal(400, 'incomplete_body', 'The body was cut off');

/** Throws for a body that its headers already rule out. */
export function checkHeaders(header: HeaderLookup, maxBytes: number): void {
  if (!(maxBytes >= 0)) throw new InvalidDefinitionError('maxBytes must be a number that is not negative');
  const coding = header('content-encoding');
  if (coding && coding.toLowerCase() !== 'identity')
    throw unsupported(`The Content-Encoding ${quote(coding)} is not supported`);
  if (Number(header('content-length')) > maxBytes) throw tooLarge(maxBytes);
}

/**
 * The bytes of a body, from a function that gives its next chunk. It stops asking as soon as the body is too long, and
 * leaves the source open, since closing it can take the connection down before the 413 is sent.
 */
export async function receive(
  nextChunk: () => Promise<{ readonly done?: boolean; readonly value?: Uint8Array }>,
  maxBytes: number,
): Promise<Uint8Array> {
  // One growing buffer, since a list of chunks takes many times the memory when a client sends a byte at a time.
  let bytes = new Uint8Array();
  let length = 0;
  for (;;) {
    const { done, value } = await nextChunk().catch(() => Promise.reject(cutOff()));
    if (done) return bytes.subarray(0, length);
    const end = length + value!.length;
    if (end > maxBytes) throw tooLarge(maxBytes);
    if (end > bytes.length) {
      const larger = new Uint8Array(Math.min(Math.max(end, bytes.length * 2), maxBytes));
      larger.set(bytes);
      bytes = larger;
    }
    bytes.set(value!, length);
    length = end;
  }
}

import { type Chunk, Decoder, joinBytes } from '../../stream/read/encoding.js';
import type { DataFormat, Input } from '../format.js';

/** How many of the first bytes a format may look at. */
const LONGEST_START = 1024;

/** The encoding that a format finds for an input that starts so. */
export const encodingOf = (start: Input, format: DataFormat, charset?: string): string | undefined =>
  typeof start === 'string' ? undefined : format.findEncoding?.(start.subarray(0, LONGEST_START), charset);

/** The charset in the media type of a `Response`, a `Request`, a `Blob` or one of Node's HTTP messages. */
export function charsetOf(source: unknown): string | undefined {
  const { headers, type } = Object(source) as { headers?: Record<string, unknown>; type?: unknown };
  const mediaType = typeof headers?.get === 'function' ? headers.get('content-type') : headers?.['content-type'];
  return /;\s*charset="?([\w.:-]+)/i.exec(String(mediaType ?? type))?.[1];
}

/**
 * Decodes chunks in the encoding that a format finds. Waiting for all the bytes that the format may look at would hold
 * up the first records, so the start is decoded afresh with each piece. A declaration reads the same either way.
 */
export class FormatDecoder {
  private decoder = new Decoder(undefined);
  /** The bytes so far, while the encoding is still open. */
  private start: Uint8Array | undefined;
  private lengthGiven = 0;

  constructor(
    private readonly format: DataFormat,
    private readonly charset: string | undefined,
  ) {
    if (format.findEncoding) this.start = new Uint8Array();
  }

  get fault(): Decoder['fault'] {
    return this.decoder.fault;
  }

  /** As `Decoder.decode`. */
  decode(piece?: Chunk): string {
    if (typeof piece !== 'object') this.start = undefined;
    if (!this.start) return this.decoder.decode(piece);
    const start = joinBytes(this.start, piece as Uint8Array);
    const encoding = encodingOf(start, this.format, this.charset);
    this.start = encoding || start.length >= LONGEST_START ? undefined : start;
    this.decoder = new Decoder(encoding);
    const text = this.decoder.decode(start).slice(this.lengthGiven);
    this.lengthGiven += text.length;
    return text;
  }
}

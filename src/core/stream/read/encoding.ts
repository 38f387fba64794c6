import {
  InvalidDefinitionError,
  type JsonError,
  type JsonLocation,
  JsonParseError,
  quote,
} from '../../errors/index.js';
import { isBytes, typeNameOf } from '../../values/kinds.js';
import { limitError } from '../limits.js';
import type { StreamOptions } from '../options.js';
import { START_OF_DOCUMENT } from './locator.js';

/** A piece of input, as text or as encoded bytes. It may end anywhere, even inside a character. */
export type Chunk = string | Uint8Array;

/** How much input is decoded at a time, and so the most that a short string from it can keep alive. */
const PIECE = 1 << 16;
const NO_BYTES = new Uint8Array();
const STRICT = { fatal: true, ignoreBOM: true };
const utf8 = new TextDecoder('utf-8', STRICT);

/** Cuts a chunk into pieces of a size that is cheap to work on, without copying. */
export function* piecesOf(chunk: Chunk): Generator<Chunk> {
  const isText = typeof chunk === 'string';
  if (!isText && !isBytes(chunk)) {
    throw new InvalidDefinitionError(`Expected a string or a Uint8Array to read but got ${typeNameOf(chunk)}`);
  }
  for (let at = 0; at < chunk.length; at += PIECE) {
    yield isText ? chunk.slice(at, at + PIECE) : chunk.subarray(at, at + PIECE);
  }
}

/** A copy of two runs of bytes, one after the other. */
export function joinBytes(first: Uint8Array, second: Uint8Array): Uint8Array {
  const bytes = new Uint8Array(first.length + second.length);
  bytes.set(first);
  bytes.set(second, first.length);
  return bytes;
}

/** The location of `text[end]`, given that of its first character. */
export function locationIn(text: string, end: number, start: JsonLocation): JsonLocation {
  let { line } = start;
  let lineStart = 1 - start.column;
  // Every character of a stream passes through here, and two searches are far quicker than one pattern.
  for (const lineBreak of '\n\r') {
    for (let at = 0; (at = text.indexOf(lineBreak, at) + 1) > 0 && at <= end;) {
      if (lineBreak === '\r' && text[at] === '\n') continue;
      line++;
      lineStart = Math.max(lineStart, at);
    }
  }
  return { line, column: end - lineStart + 1, offset: start.offset + end };
}

/**
 * A byte order mark decides, as on the web; then the given label. Without either, a document starts with an ASCII
 * character, so the zeros around that tell the Unicode encodings apart.
 */
function detect([a, b, c, d]: Uint8Array, label: string | undefined): string {
  if (a === 0xef && b === 0xbb) return 'utf-8';
  if (label && a + b !== 0xfe + 0xff && c + d !== 0xfe + 0xff) return label;
  if (a === 0 && b === 0) return 'utf-32be';
  if ((a === 0 && b > 0) || (a === 0xfe && b === 0xff)) return 'utf-16be';
  if (b === 0 || (a === 0xff && b === 0xfe)) return c === 0 && d === 0 ? 'utf-32le' : 'utf-16le';
  return label ?? 'utf-8';
}

function canonicalName(label: string): string {
  if (/^utf-32[bl]e$/i.test(label)) return label.toLowerCase();
  try {
    return new TextDecoder(label).encoding;
  } catch (cause) {
    throw new InvalidDefinitionError(`${quote(label)} is not an encoding that TextDecoder knows`, { cause });
  }
}

/** How many of these bytes make whole characters in a Unicode encoding. */
function wholeLength(bytes: Uint8Array, encoding: string): number {
  const { length } = bytes;
  if (encoding === 'utf-8') {
    // A lead byte has as many leading ones as its character has bytes.
    for (let back = 1; back <= 3; back++) {
      const ones = Math.clz32(~(bytes[length - back] << 24));
      if (ones !== 1) return ones > back ? length - back : length;
    }
    return length;
  }
  if (encoding.startsWith('utf-32')) return length & ~3;
  const even = length & ~1;
  return (bytes[even - (encoding === 'utf-16le' ? 1 : 2)] & 0xfc) === 0xd8 ? even - 2 : even;
}

/** The text of whole characters in a Unicode encoding, unless they are invalid. */
function decodeUnicode(bytes: Uint8Array, encoding: string): string | undefined {
  try {
    if (!encoding.startsWith('utf-32')) {
      return (encoding === 'utf-8' ? utf8 : new TextDecoder(encoding, STRICT)).decode(bytes);
    }
    const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
    const characters = Array.from({ length: bytes.length / 4 }, (_, index) =>
      String.fromCodePoint(view.getUint32(index * 4, encoding === 'utf-32le')),
    );
    return characters.some((it) => /\p{Cs}/u.test(it)) ? undefined : characters.join('');
  } catch {
    return undefined;
  }
}

/** Turns chunks into text without a byte order mark. It stops for good at the first invalid byte. */
export class Decoder {
  /** Once the text has stopped short, makes the error for that, given where it stopped. */
  fault: ((location: JsonLocation) => JsonError) | undefined;
  private encoding: string | undefined;
  private legacy: InstanceType<typeof TextDecoder> | undefined;
  /** The start of a character, or of an input whose encoding is not yet clear. */
  private carried = NO_BYTES;
  private hasStarted = false;

  constructor(private readonly label: string | undefined) {}

  /** The text that this piece completes. Without one, the text that the end of the input completes. */
  decode(piece?: Chunk): string {
    const isText = typeof piece === 'string';
    let text = this.fault ? '' : this.decodeBytes(isText || !piece ? NO_BYTES : piece, isText || !piece);
    if (isText && !this.fault) text += piece;
    if (this.hasStarted || !text) return text;
    this.hasStarted = true;
    return text.replace(/^\uFEFF/, '');
  }

  private decodeBytes(piece: Uint8Array, isLast: boolean): string {
    const bytes = this.carried.length > 0 ? joinBytes(this.carried, piece) : piece;
    const canTell = bytes.length >= (isLast ? 1 : 4) || (bytes[0] > 0 && bytes[0] < 0x80 && bytes[1] > 0);
    if (canTell) this.encoding ??= canonicalName(detect(bytes, this.label));
    const { encoding } = this;
    const isLegacy = encoding?.startsWith('utf-') === false;
    const length = !encoding ? 0 : isLegacy ? bytes.length : wholeLength(bytes, encoding);
    // A copy, since a source may fill the same buffer again.
    this.carried = new Uint8Array(bytes.subarray(length));
    if (!encoding) return '';
    if (isLegacy) return this.decodeLegacy(bytes, isLast);
    const text = decodeUnicode(bytes.subarray(0, length), encoding);
    if (text === undefined) return this.validStart(bytes, encoding);
    if (isLast && length < bytes.length) this.fail('It ends inside a character, so it may have been cut off.');
    return text;
  }

  private decodeLegacy(bytes: Uint8Array, isLast: boolean): string {
    const decoder = (this.legacy ??= new TextDecoder(this.encoding, STRICT));
    try {
      // Unless it is streaming, Node 20 takes windows-1252 for Latin-1.
      return decoder.decode(bytes, { stream: true }) + (isLast ? decoder.decode() : '');
    } catch {
      this.fail();
      return '';
    }
  }

  /** The text before the first invalid byte, found by bisection. */
  private validStart(bytes: Uint8Array, encoding: string): string {
    let [valid, length] = ['', 0];
    for (let stride = PIECE; stride > 0; stride >>= 1) {
      const start = bytes.subarray(0, length + stride);
      const text = decodeUnicode(start.subarray(0, wholeLength(start, encoding)), encoding);
      if (text !== undefined) [valid, length] = [text, start.length];
    }
    this.fail();
    return valid;
  }

  private fail(remedy?: string): void {
    const { encoding } = this;
    remedy ??=
      encoding === 'utf-8'
        ? "Western text is likely to need withEncoding('windows-1252'); other scripts, windows-1251, gbk, shift_jis or euc-kr."
        : 'If it is in another encoding, name that with withEncoding.';
    this.fault = (location) =>
      new JsonParseError(`The input is not valid ${encoding!.toUpperCase()}`, {
        path: [],
        location,
        remedy,
        code: 'encoding',
      });
  }
}

/** The text of a whole document, without a byte order mark. UTF-8, UTF-16 and UTF-32 need no label. */
export function decodeDocument(bytes: Uint8Array, { limits }: StreamOptions, label?: string): string {
  const isUtf8 = bytes[0] > 0 && bytes[0] < 0x80 && bytes[1] !== 0 && !label;
  const whole = isUtf8 && bytes.length <= limits.maxDocumentLength ? decodeUnicode(bytes, 'utf-8') : undefined;
  if (whole !== undefined) return whole;
  const decoder = new Decoder(label);
  let text = '';
  for (const piece of [...piecesOf(bytes), undefined]) {
    text += decoder.decode(piece);
    if (text.length > limits.maxDocumentLength) throw limitError(limits, 'maxDocumentLength', START_OF_DOCUMENT);
  }
  if (decoder.fault) throw decoder.fault(locationIn(text, text.length, START_OF_DOCUMENT.location));
  return text;
}

import { DocumentGenerator, type Embedded, type TokenValue } from '../json-generator.js';
import { DEFAULT_OPTIONS, type StreamOptions } from '../options.js';
import { FALSE_WORD, NULL_WORD, TRUE_WORD } from '../read/scan.js';
import { Scratch, SHORTEST_VIEW } from '../scratch.js';
import { keepSpecimen } from '../specimens.js';
import { FIXED_TEXT, type JsonToken } from '../token.js';
import { BATCH, copyPlainText, DeferredStrings, SMALLEST_BATCH } from './deferred-strings.js';
import { Inserts } from './inserts.js';
import { putDecimal, putNatural } from './number-text.js';

/** Room that is always kept, so that a bracket, a comma or a short word needs no check of its own. */
const SLACK = 32;

/** Strings come in so many internal forms that looking the method up on each would cost more than calling it. */
const { charCodeAt } = String.prototype;

/** Until the output is this long, there may never be enough strings for a batch, so only long ones wait. */
const SHORT_OUTPUT = 512;

/** Finds a control character, a quote, a backslash or a surrogate, which may be a lone one. */
const NEEDS_ESCAPES = /[^ !#-[\]-\ud7ff\ue000-\uffff]/;

const escapeUnit = (unit: string): string => `\\u${unit.charCodeAt(0).toString(16).toUpperCase().padStart(4, '0')}`;

/** A pattern for what the features escape besides what JSON must. None of it can stand outside a string. */
function extraEscapes({ features }: StreamOptions): RegExp | undefined {
  const characters =
    (features.ESCAPE_NON_ASCII ? '\\x80-\\uffff' : '') +
    (features.ESCAPE_FORWARD_SLASHES ? '/' : '') +
    (features.ESCAPE_HTML ? "<>&'\\u2028\\u2029" : '');
  // An escaped slash in a raw value is matched whole, to be left alone.
  return characters ? new RegExp(`\\\\[\\\\/]|[${characters}]`, 'g') : undefined;
}

/** Whether output is compact, with only the escapes that JSON needs: all that generated code writes. */
export const isPlainOutput = ({ indent, features }: StreamOptions): boolean =>
  !(
    indent ||
    features.ESCAPE_NON_ASCII ||
    features.ESCAPE_FORWARD_SLASHES ||
    features.ESCAPE_HTML ||
    features.WRITE_NUMBERS_AS_STRINGS
  );

/** Writes JSON as UTF-8 into a buffer that grows. Root values are put on separate lines. */
export class TextGenerator extends DocumentGenerator {
  /** @internal */
  bytes: Uint8Array;
  /** @internal */
  view: DataView;
  /** @internal How many bytes are written. */
  length = 0;
  /** @internal */
  readonly isPlain: boolean;
  /** @internal The last offset that still has the slack after it. */
  limit: number;
  private scratch = Scratch.take(SLACK);
  private readonly escapes: RegExp | undefined;
  private deferred: DeferredStrings | undefined = undefined;
  private inserts: Inserts | undefined = undefined;

  /** `isForString` says that the output will be taken as a string. The buffer then gets only ASCII. */
  constructor(
    options: StreamOptions,
    private readonly isForString = false,
  ) {
    super(options);
    this.bytes = this.scratch.bytes;
    this.view = this.scratch.view;
    this.limit = this.bytes.length - SLACK;
    this.isPlain = isPlainOutput(options);
    this.escapes = this.isPlain ? undefined : extraEscapes(options);
  }

  override takeBytes(): Uint8Array {
    const [start, end] = this.takeEncoded();
    return this.bytes.slice(start, end);
  }

  takeText(): string {
    if (!this.isForString) {
      const [start, end] = this.takeEncoded();
      return this.scratch.decode('utf8', start, end);
    }
    this.copyDeferred();
    const { length, inserts, scratch } = this;
    this.length = 0;
    this.inserts = undefined;
    return inserts ? inserts.toText(scratch, length) : scratch.decode('latin1', 0, length);
  }

  /** @internal Drops what was written after the buffer had this length. */
  truncate(length: number): void {
    this.copyDeferred();
    this.inserts?.truncate(length);
    this.length = length;
  }

  /** @internal Lets the next generator reuse this one's memory. This one may not be used afterwards. */
  override release(): void {
    this.scratch.release();
  }

  override writeRawValue(json: string): void {
    if (this.interceptor) return super.writeRawValue(json);
    this.parseRaw(json, (parser) => parser.skipChildren());
    this.beginValue();
    // A byte order mark may only start a document, and a lone surrogate has no UTF-8.
    this.length = this.putJson(this.escaped(json.replace(/^\uFEFF/, '').replace(/\p{Cs}/gu, escapeUnit)), this.length);
  }

  /** @internal Does the bookkeeping and punctuation for a value that the caller writes as bytes. */
  beginValue(): void {
    this.checkValueMayFollow();
    this.separate();
    this.hasName = false;
    this.valueCount++;
  }

  /** @internal Makes room for `size` bytes at `at`, and some slack. `bytes` and `view` may change. */
  reserve(at: number, size: number): void {
    if (at + size > this.limit) this.grow(at, at + size + SLACK);
  }

  /** @internal Writes a quoted string at `at`, and returns the offset after it. */
  putString(text: string, at: number): number {
    const { length } = text;
    if (length > BATCH) return this.putJson(JSON.stringify(text), at);
    this.reserve(at, length);
    const { bytes } = this;
    bytes[at] = bytes[at + length + 1] = 0x22;
    const isCopied =
      length < (at < SHORT_OUTPUT ? SMALLEST_BATCH : SHORTEST_VIEW) && copyPlainText(text, length, bytes, at + 1);
    if (!isCopied && (this.deferred ??= new DeferredStrings()).add(at + 1, text, length)) this.copyDeferred();
    return at + length + 2;
  }

  /** @internal Puts a string in place of the room that was left for it at `at`, as it needs escapes or is not ASCII. */
  insertString(text: string, at: number): void {
    const inserts = (this.inserts ??= new Inserts());
    if (NEEDS_ESCAPES.test(text)) inserts.add(at - 1, at + text.length + 1, JSON.stringify(text));
    else inserts.add(at, at + text.length, text);
  }

  /** @internal Writes a finite number at `at`, and returns the offset after it. */
  putNumber(value: number, at: number): number {
    this.reserve(at, 0);
    if (value === (value | 0) && value >= 0) return putNatural(this.bytes, at, value | 0);
    const end = putDecimal(this.bytes, this.view, at, value);
    return end < 0 ? this.putAscii(`${value}`, at) : end;
  }

  /** @internal */
  putBoolean(value: boolean, at: number): number {
    this.view.setInt32(at, value ? TRUE_WORD : 0x66, true);
    if (value) return at + 4;
    this.view.setInt32(at + 1, FALSE_WORD, true);
    return at + 5;
  }

  /** @internal */
  putNull(at: number): number {
    this.view.setInt32(at, NULL_WORD, true);
    return at + 4;
  }

  /** @internal Writes ASCII as it stands at `at`, and returns the offset after it. */
  putAscii(text: string, at: number): number {
    const { length } = text;
    this.reserve(at, length);
    const { bytes } = this;
    for (let index = 0; index < length; index++) bytes[at + index] = charCodeAt.call(text, index);
    return at + length;
  }

  /** @internal Writes well-formed text as it stands at `at`, and returns the offset after it. */
  putJson(json: string, at: number): number {
    if (this.isForString) {
      // One byte stands for it, so that no insert starts where the buffer ends.
      this.reserve(at, 0);
      this.copyDeferred();
      (this.inserts ??= new Inserts()).add(at, at + 1, json);
      return at + 1;
    }
    this.reserve(at, json.length * 3);
    return this.scratch.encode(json, at);
  }

  protected emit(token: JsonToken, value: TokenValue): void {
    if (token === 'END_OBJECT' || token === 'END_ARRAY') {
      if (this.valueCount > 0) this.breakLine(this.depth - 1);
    } else this.separate();

    if (token === 'FIELD_NAME') {
      this.putText(value as string);
      this.put(this.options.indent ? ': ' : ':');
    } else if (token === 'VALUE_STRING') this.putText(value as string);
    else if (token === 'VALUE_EMBEDDED_OBJECT') this.putText((value as Embedded).text);
    else if (token !== 'VALUE_NUMBER_INT' && token !== 'VALUE_NUMBER_FLOAT') this.put(FIXED_TEXT[token]!);
    else if (this.options.features.WRITE_NUMBERS_AS_STRINGS) this.putText(String(value));
    else if (typeof value === 'number') this.length = this.putNumber(value, this.length);
    else this.put(String(value));
  }

  private copyDeferred(): void {
    this.deferred?.copyInto(this.scratch, this);
    this.deferred = undefined;
  }

  /** Removes all that is written, and gives the range of the buffer that has it as UTF-8 until the next write. */
  private takeEncoded(): [start: number, end: number] {
    this.copyDeferred();
    const { length, inserts } = this;
    this.length = 0;
    this.inserts = undefined;
    if (!inserts) return [0, length];
    this.reserve(length, length + inserts.mostBytes);
    return [length, inserts.copyTo(this.scratch, length)];
  }

  private separate(): void {
    if (this.hasName) return;
    if (this.valueCount > 0) this.put(this.depth > 0 ? ',' : '\n');
    if (this.depth > 0) this.breakLine(this.depth);
  }

  private breakLine(depth: number): void {
    if (this.options.indent) this.put(`\n${this.options.indent.repeat(depth)}`);
  }

  private put(ascii: string): void {
    this.length = this.putAscii(ascii, this.length);
  }

  private putText(text: string): void {
    this.length = this.escapes
      ? this.putJson(this.escaped(JSON.stringify(text)), this.length)
      : this.putString(text, this.length);
  }

  private escaped(json: string): string {
    const escape = (found: string): string => (found.length > 1 ? found : found === '/' ? '\\/' : escapeUnit(found));
    return this.escapes ? json.replace(this.escapes, escape) : json;
  }

  private grow(used: number, size: number): void {
    const larger = Scratch.take(Math.max(size, this.bytes.length * 2));
    larger.bytes.set(this.bytes.subarray(0, used));
    this.scratch.release();
    this.scratch = larger;
    this.bytes = larger.bytes;
    this.view = larger.view;
    this.limit = larger.bytes.length - SLACK;
  }
}

keepSpecimen(new TextGenerator(DEFAULT_OPTIONS));

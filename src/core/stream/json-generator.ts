import { excerpt, JsonMappingError } from '../errors/index.js';
import { encodeBase64 } from './base64.js';
import type { JsonParser } from './json-parser.js';
import type { ObjectLayout } from './layout.js';
import { directDepthOf, limitError } from './limits.js';
import { isIntegerText, isJsonNumber } from './numbers.js';
import type { StreamOptions } from './options.js';
import { TextParser } from './read/text-parser.js';
import { isNumber, isStart, type JsonToken } from './token.js';

/** An object that a generator of plain values keeps as it is, and every other writes as `text`. */
export interface Embedded {
  readonly object: unknown;
  readonly text: string;
}

/**
 * What comes with a token: a string for a name or string; a finite `number`, a `bigint` or exact text for a number;
 * an `Embedded` for `VALUE_EMBEDDED_OBJECT`; and perhaps a layout for `START_OBJECT`.
 */
export type TokenValue = string | number | bigint | Embedded | ObjectLayout | undefined;

const refuse = (problem: string): JsonMappingError => new JsonMappingError(problem, { code: 'invalid_output' });

/** Writes a document token by token, in any format. It refuses any call that would make the document invalid. */
export abstract class JsonGenerator {
  /** Whether the format gives the root value a name of its own, so that a root name needs no wrapper. */
  readonly namesRoot: boolean = false;
  /** How many arrays and objects are open. */
  depth = 0;
  /** How many values have been started in the innermost open array or object, or at the root. */
  valueCount = 0;
  /** @internal */
  inObject = false;
  /** @internal Whether a name is waiting for its value. */
  hasName = false;
  /** @internal Takes the first token of the next value in place of the generator, once: this is how ids get in. */
  interceptor: ((token: JsonToken, value: TokenValue) => void) | undefined = undefined;
  /** For each open array or object, its parent's `valueCount`, negated if the parent is an object. */
  private readonly parents: number[] = [];

  /** @internal The deepest level at which generated code may open a container. */
  readonly directDepth: number;

  constructor(readonly options: StreamOptions) {
    this.directDepth = directDepthOf(options.limits);
  }

  /** Takes a token that is known to be in order. `depth` and `valueCount` are still as they were before it. */
  protected abstract emit(token: JsonToken, value: TokenValue): void;

  /** Opens an object. The mapper passes the layout of its class, for formats that need one. */
  writeStartObject(layout?: ObjectLayout): void {
    this.writeToken('START_OBJECT', layout);
  }

  writeEndObject(): void {
    this.writeToken('END_OBJECT');
  }

  writeStartArray(): void {
    this.writeToken('START_ARRAY');
  }

  writeEndArray(): void {
    this.writeToken('END_ARRAY');
  }

  writeFieldName(name: string): void {
    this.writeToken('FIELD_NAME', this.text(name));
  }

  writeString(value: string | null): void {
    if (value === null) this.writeNull();
    else this.writeToken('VALUE_STRING', this.text(value));
  }

  /** Text is written digit for digit, and must be a JSON number. `NaN` and the infinities are written as strings. */
  writeNumber(value: number | bigint | string): void {
    if (typeof value === 'number') {
      if (!isFinite(value)) this.writeString(String(value));
      else this.writeToken(Number.isSafeInteger(value) ? 'VALUE_NUMBER_INT' : 'VALUE_NUMBER_FLOAT', value);
    } else if (typeof value === 'bigint') this.writeToken('VALUE_NUMBER_INT', value);
    else if (!isJsonNumber(this.text(value))) throw refuse(`${excerpt(value)} is not a JSON number`);
    else this.writeToken(isIntegerText(value) ? 'VALUE_NUMBER_INT' : 'VALUE_NUMBER_FLOAT', value);
  }

  /** @internal Writes a number that was given the string shape. */
  writeNumberAsString(value: number | bigint): void {
    this.writeString(String(value));
  }

  writeBoolean(value: boolean): void {
    this.writeToken(value ? 'VALUE_TRUE' : 'VALUE_FALSE');
  }

  writeNull(): void {
    this.writeToken('VALUE_NULL');
  }

  /** Writes bytes as a Base64 string. */
  writeBinary(bytes: Uint8Array): void {
    this.writeString(encodeBase64(bytes));
  }

  /** Writes `text` as a string, except that a conversion to plain values gets `object` itself. */
  writeEmbeddedObject(object: unknown, text: string): void {
    this.writeToken('VALUE_EMBEDDED_OBJECT', { object, text: this.text(text) });
  }

  /** Writes text that is already one JSON value. It is checked. */
  writeRawValue(json: string): void {
    this.parseRaw(json, (parser) => this.copyCurrentStructure(parser));
  }

  writeStringField(name: string, value: string | null): void {
    this.writeFieldName(name);
    this.writeString(value);
  }

  writeNumberField(name: string, value: number | bigint | string): void {
    this.writeFieldName(name);
    this.writeNumber(value);
  }

  writeBooleanField(name: string, value: boolean): void {
    this.writeFieldName(name);
    this.writeBoolean(value);
  }

  writeNullField(name: string): void {
    this.writeFieldName(name);
    this.writeNull();
  }

  writeArrayFieldStart(name: string): void {
    this.writeFieldName(name);
    this.writeStartArray();
  }

  writeObjectFieldStart(name: string): void {
    this.writeFieldName(name);
    this.writeStartObject();
  }

  /** Writes the parser's current token. */
  copyCurrentEvent(parser: JsonParser): void {
    const token = parser.currentToken;
    if (token === undefined) throw refuse('The parser is not on a token');
    const text = parser.getText();
    if (token === 'VALUE_EMBEDDED_OBJECT') this.writeEmbeddedObject(parser.getEmbeddedObject(), text);
    else if (isNumber(token)) this.writeNumber(normalizeNumber(text));
    else this.writeToken(token, token === 'FIELD_NAME' || token === 'VALUE_STRING' ? text : undefined);
  }

  /** Writes the value, or the name and value, that the parser is on, and leaves the parser on its last token. */
  copyCurrentStructure(parser: JsonParser): void {
    if (parser.currentToken === 'FIELD_NAME') {
      this.copyCurrentEvent(parser);
      parser.nextToken();
    }
    const depth = parser.depth - Number(isStart(parser.currentToken));
    for (this.copyCurrentEvent(parser); parser.depth > depth; this.copyCurrentEvent(parser)) parser.nextToken();
  }

  /** @internal Brings the bookkeeping up to date after generated code has written without it. */
  resume(depth: number, inObject: boolean, valueCount: number, hasName: boolean): void {
    this.depth = depth;
    this.inObject = inObject;
    this.valueCount = valueCount;
    this.hasName = hasName;
  }

  /** @internal Checks that the token may come next, and emits it. */
  writeToken(token: JsonToken, value?: TokenValue): void {
    if (token === 'FIELD_NAME') {
      if (!this.inObject || this.hasName) throw refuse('A name cannot be written where a value belongs');
      this.emit(token, value);
      this.hasName = true;
    } else if (token === 'END_OBJECT' || token === 'END_ARRAY') {
      if (this.hasName) throw refuse('A name was written without its value');
      if (this.depth === 0 || this.inObject !== (token === 'END_OBJECT')) {
        throw refuse(`There is no ${token === 'END_OBJECT' ? 'object' : 'array'} to end`);
      }
      this.emit(token, value);
      const parent = this.parents[--this.depth];
      this.inObject = parent < 0;
      this.valueCount = Math.abs(parent);
    } else if (this.interceptor) {
      const { interceptor } = this;
      this.interceptor = undefined;
      interceptor(token, value);
    } else {
      this.checkValueMayFollow();
      const opens = isStart(token);
      if (opens && this.depth >= this.options.limits.maxNestingDepth) {
        throw limitError(this.options.limits, 'maxNestingDepth');
      }
      this.emit(token, value);
      this.hasName = false;
      this.valueCount++;
      if (!opens) return;
      this.parents[this.depth++] = this.inObject ? -this.valueCount : this.valueCount;
      this.inObject = token === 'START_OBJECT';
      this.valueCount = 0;
    }
  }

  /** @internal */
  protected checkValueMayFollow(): void {
    if (this.inObject && !this.hasName) throw refuse('A value cannot be written where a name belongs');
  }

  /** @internal Hands `use` a parser on the first token of `json`, and checks that it was just one value. */
  protected parseRaw(json: string, use: (parser: JsonParser) => void): void {
    const { limits } = this.options;
    const parser = TextParser.of(this.text(json), { limits, features: {}, indent: '' });
    // It stands inside the containers that are open, which count towards the limit.
    parser.depth = this.depth;
    parser.firstToken();
    use(parser);
    parser.depth = 0;
    parser.expectEnd();
    parser.release();
  }

  private text(value: string): string {
    if (typeof value !== 'string') throw refuse(`Expected a string to write but got ${typeof value}`);
    return value;
  }
}

/** A generator whose output is text. */
export abstract class DocumentGenerator extends JsonGenerator {
  /** @internal Whether its first root value may follow others in the same sink, and so needs a separator too. */
  mayBeAppended = false;

  /** Removes and returns all that has been written since the last call, as a string. */
  abstract takeText(): string;

  /** Removes and returns all that has been written since the last call, as UTF-8. */
  takeBytes(): Uint8Array {
    return new TextEncoder().encode(this.takeText());
  }

  /** @internal Called when the mapper has finished with a generator of its own. */
  release(): void {
    // There is nothing to give back, unless a subclass has borrowed memory.
  }
}

/** Spells a leniently read number as JSON does, keeping its digits. `NaN` and the infinities become themselves. */
export function normalizeNumber(text: string): string | number {
  if (isJsonNumber(text)) return text;
  if (!/\d/.test(text)) return Number(text);
  return text.replace(/^(?:\+|(-))?0*(\d*)(?:\.(?!\d))?/, (_, minus = '', whole: string) => minus + (whole || '0'));
}

import {
  excerpt,
  InvalidFormatError,
  JsonParseError,
  MismatchedInputError,
  type Position,
  quote,
} from '../errors/index.js';
import { END_OF_OBJECT, type NameTable } from './fast/name-table.js';
import type { ObjectLayout, ValueLayout } from './layout.js';
import { isIntegerText, keepsDigits, wholePartOf } from './numbers.js';
import type { StreamOptions } from './options.js';
import { isNumber, isStart, type JsonShape, type JsonToken, shapeOf } from './token.js';

/** The problem and the remedy, for input that goes on after its root value. */
export const SECOND_DOCUMENT = [
  'A second document follows the first',
  'Use readValues for a sequence of values, or disable DeserializationFeature.FAIL_ON_TRAILING_TOKENS.',
] as const;

/** A value that can be read again, for as long as its document is being read. */
export interface Bookmark {
  /** The same for every bookmark of the same array or object. */
  readonly id: unknown;
  /** A new parser for just this value, on its first token. */
  open(): JsonParser;
}

/** A cursor over the tokens of a document, in any format. It checks syntax and limits as it moves. */
export abstract class JsonParser {
  /** Whether the format gives the root value a name of its own, so that a root name needs no wrapper. */
  readonly namesRoot: boolean = false;
  /** @internal The kind of input that generated code may read through this parser without tokens, if any. */
  shortcuts: 'text' | 'values' | undefined = undefined;
  /** The token that the parser is on: `undefined` before the first and after the last. */
  currentToken: JsonToken | undefined = undefined;
  /** How many arrays and objects are open. A start token counts its own; an end token does not. */
  depth = 0;

  constructor(readonly options: StreamOptions) {}

  /** Moves to the next token and returns it, or `undefined` at the end of the input. */
  abstract nextToken(): JsonToken | undefined;

  /** The name that was read last: on a `FIELD_NAME`, that name; on the first token of its value, still that name. */
  abstract currentName(): string;

  /** A string's or name's value, a number exactly as it is spelled, or the spelling of any other token. */
  abstract getText(): string;

  /** Where the current token is. Work it out only for an error: it may take a pass over the input. */
  abstract position(): Position;

  /** Remembers the value whose first token the parser is on. */
  abstract bookmark(): Bookmark;

  /** The `Date`, `URL` or other object of a `VALUE_EMBEDDED_OBJECT`. */
  getEmbeddedObject(): unknown {
    return undefined;
  }

  /** The current number. Throws rather than change an integer's digits or overflow. */
  getNumberValue(): number {
    const value = isNumber(this.currentToken) ? this.approximateNumber() : NaN;
    if (Math.abs(value) <= Number.MAX_SAFE_INTEGER) return value;
    const text = this.numberText();
    const isLost =
      this.currentToken === 'VALUE_NUMBER_INT' ? !keepsDigits(text, value) : /\d/.test(text) && !isFinite(value);
    if (!isLost) return value;
    throw new InvalidFormatError(`A number cannot hold ${excerpt(text)} exactly`, {
      ...this.position(),
      code: 'out_of_range',
      remedy: `Declare it as ${isIntegerText(text) ? 'BigInt' : 'String or JsonNode'}.`,
    });
  }

  /** The current number, which must be whole. */
  getBigIntValue(): bigint {
    const text = this.numberText();
    if (this.currentToken === 'VALUE_NUMBER_INT') return BigInt(text);
    const whole = wholePartOf(text, this.options.limits.maxNumberLength);
    if (whole?.exact) return whole.value;
    throw new InvalidFormatError(`Expected an integer but found ${excerpt(text)}`, this.position());
  }

  /** The current `true` or `false`. */
  getBooleanValue(): boolean {
    if (shapeOf(this.currentToken) !== 'boolean') throw this.mismatch('a boolean');
    return this.currentToken === 'VALUE_TRUE';
  }

  /** On a start token, moves to its end token, checking all between. On any other token, does nothing. */
  skipChildren(): void {
    if (isStart(this.currentToken)) this.skipToDepth(this.depth - 1);
  }

  /** @internal Like `skipChildren`, for a value that is read at another time, so that it need not be checked now. */
  skipUnchecked(): void {
    this.skipChildren();
  }

  /** Moves on until only `depth` arrays and objects are open. */
  skipToDepth(depth: number): void {
    while (this.depth > depth) this.nextToken();
  }

  /** On `START_OBJECT`, the text of that object's first scalar property of this name, unless it is null. Does not move. */
  peekProperty(name: string, ignoresCase = false): string | undefined {
    const ahead = this.bookmark().open();
    while (ahead.nextToken() === 'FIELD_NAME') {
      const found = ahead.currentName();
      const isWanted = found === name || (ignoresCase && found.toLowerCase() === name.toLowerCase());
      const token = ahead.nextToken();
      if (isWanted) return isStart(token) || token === 'VALUE_NULL' ? undefined : ahead.exactText();
      ahead.skipUnchecked();
    }
    return undefined;
  }

  /**
   * Asked when the current value is not of the shape that its type needs. A format whose values have no fixed type
   * may then present the same value again in that shape, and answer true. JSON never does.
   */
  reinterpretAs(_shape: JsonShape): boolean {
    return false;
  }

  /** Told, on `START_OBJECT`, about the class that the object is read into. */
  describeObject(_layout: ObjectLayout): void {
    // Only some formats care.
  }

  /**
   * @internal Told, on the first token of a value, that it is read as a list of such items. A format that has to guess
   * where a list is may present the value again, or throw. `acceptsSingle` says that one bare item would do.
   */
  describeArray(_item: ValueLayout, _acceptsSingle: boolean): void {
    // Only some formats care.
  }

  /** @internal Where white space around a value is only layout, presents the current string without it and answers true. */
  trimText(): boolean {
    return false;
  }

  /** @internal Like `peekProperty`, for a type id. Where a format can spell one in several ways, `isKnown` picks. */
  peekTypeId(name: string, ignoresCase: boolean, _isKnown: (id: string) => boolean): string | undefined {
    return this.peekProperty(name, ignoresCase);
  }

  /**
   * @internal Moves to the next name of an object and returns its index in the table, `UNKNOWN_NAME` or
   * `END_OF_OBJECT`. `previous` is the index returned last, or -1 at the start of the object.
   */
  nextProperty(names: NameTable, _previous: number): number {
    return this.nextToken() === 'FIELD_NAME' ? names.indexOf(this.currentName()) : END_OF_OBJECT;
  }

  /** @internal Moves to the first token of a document, which must have one. */
  firstToken(): JsonToken {
    const token = this.nextToken();
    if (token) return token;
    throw new JsonParseError('The input is empty', { ...this.position(), remedy: 'A document holds one value.' });
  }

  /** @internal Checks that no other value follows the root value. */
  expectEnd(): void {
    if (this.nextToken())
      throw new JsonParseError(SECOND_DOCUMENT[0], { ...this.position(), remedy: SECOND_DOCUMENT[1] });
  }

  /** @internal Called when the mapper has finished with a parser of its own, and with its bookmarks. */
  release(): void {
    // There is nothing to give back, unless a subclass has borrowed memory.
  }

  /** @internal On a start token, whether the shortcuts can read this array or object. */
  isOnOrdinaryContainer(): boolean {
    return true;
  }

  /** @internal Brings the token state up to date after shortcuts have read to the end of a container. */
  noteEnd(token: 'END_OBJECT' | 'END_ARRAY'): void {
    this.currentToken = token;
  }

  /** @internal Differs between one value and the next in the same array or object. */
  get progress(): unknown {
    return undefined;
  }

  /** @internal What tells this parser's document from another in which bookmarks may have the same ids. */
  get bookmarkScope(): unknown {
    return this;
  }

  /** @internal Where values in memory are being read, the one that the current token starts. */
  sourceValue(): unknown {
    return undefined;
  }

  /** @internal Like `getText`, where the digits matter. Throws for a number that may have been rounded on its way here. */
  exactText(): string {
    return this.getText();
  }

  /** @internal The double nearest to the current number, whatever that loses. */
  approximateNumber(): number {
    return Number(this.getText());
  }

  /** @internal The current value, for a message: `the string "abc"`, `an array`. */
  describeValue(): string {
    const token = this.currentToken;
    if (token === undefined) return 'the end of the input';
    if (isStart(token)) return `an ${shapeOf(token)}`;
    if (token === 'VALUE_STRING' || token === 'VALUE_EMBEDDED_OBJECT') return `the string ${quote(this.getText())}`;
    return (isNumber(token) ? 'the number ' : '') + excerpt(this.getText());
  }

  private numberText(): string {
    if (!isNumber(this.currentToken)) throw this.mismatch('a number');
    return this.getText();
  }

  private mismatch(expected: string): MismatchedInputError {
    return new MismatchedInputError(`Expected ${expected} but found ${this.describeValue()}`, this.position());
  }
}

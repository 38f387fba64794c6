import {
  InvalidDefinitionError,
  type JsonLocation,
  JsonParseError,
  type PathSegment,
  type Position,
  quote,
} from '../../errors/index.js';
import { Backlog } from './backlog.js';
import { type Chunk, Decoder, locationIn, piecesOf } from './encoding.js';
import type { JsonParser } from '../json-parser.js';
import { limitError } from '../limits.js';
import { type Origin, START_OF_DOCUMENT } from './locator.js';
import type { StreamOptions } from '../options.js';
import { Skipper, skipSpace } from './scan.js';
import { narrow } from '../scratch.js';
import { TextParser } from './text-parser.js';
import { isNumber, isStart, type JsonToken } from '../token.js';
import { Tokenizer } from './tokenizer.js';

/**
 * A parser that is fed chunks, and holds little more than the token that it is on. `nextToken` gives `undefined` when
 * it runs out of input. If `skipChildren` runs out, later calls of `nextToken` finish it and give the end token.
 */
export interface NonBlockingParser extends JsonParser {
  /** Adds text or bytes, which may end anywhere. The caller may reuse the bytes afterwards. */
  feedInput(chunk: Chunk): void;
  /** Says that no more will come. An unfinished value is then an error. */
  endOfInput(): void;
  /** After `nextToken` gave `undefined`: true if it waits for input, false if the input has ended. */
  needMoreInput(): boolean;
}

/** Thrown through the tokenizer in place of an error that more input may change. */
const TOO_SOON = new Error();
/** What more input may continue: a word as far as a message quotes it, a comment's first slash, half a character. */
const OPEN_END = /(?:[\w.+-]{0,40}|[/\ud800-\udbff])$/y;
/** What is neither white space, nor the start of a comment, a string, an array or an object. */
const NO_NEXT_VALUE = /[^\s#/"'[{]|\/(?![/*])/y;
/** A failed jump wastes up to a window of scanning, so each window allows only a few. */
const MOST_MISSES = 8;
const DEEPEST_JUMP = 200;

/** The tokenizer, over a window that slides along the input. */
export class WindowParser extends Tokenizer implements NonBlockingParser {
  /** Whether a value must end on the line where it starts, so that `dropLine` loses no other. */
  isByLine = false;
  private readonly decoder: Decoder;
  private readonly backlog = new Backlog();
  private scratch;
  private skipper: Skipper | undefined;
  private misses = 0;
  private windowStart = START_OF_DOCUMENT.location;
  /** For each depth, the member or element that has been reached. */
  private readonly keys: (PathSegment | undefined)[] = [];
  private hasEnded = false;
  private isStarved = true;
  /** Where the tokenizer last stopped passing white space, and where it last found a fault. */
  private blankEnd = 0;
  private faultAt = -1;

  // Work that goes on across chunks.
  private skipsTo = Infinity;
  private expectsEnd = false;
  private dropsLine = false;
  private held: HeldValue | undefined;

  constructor(options: StreamOptions, encoding?: string) {
    const scratch = narrow('');
    super('', scratch, options);
    this.scratch = scratch;
    this.decoder = new Decoder(encoding);
  }

  feedInput(chunk: Chunk): void {
    if (this.hasEnded) throw new InvalidDefinitionError('Input cannot be fed after endOfInput');
    for (const piece of piecesOf(chunk)) this.backlog.add(this.decoder.decode(piece));
  }

  endOfInput(): void {
    this.backlog.add(this.decoder.decode());
    this.hasEnded = true;
  }

  needMoreInput(): boolean {
    return this.isStarved;
  }

  override nextToken(): JsonToken | undefined {
    while (!this.isStarved || this.slide()) {
      this.step();
      if (this.isStarved) continue;
      if (this.depth > this.skipsTo) this.jump();
      if (this.depth > this.skipsTo) continue;
      this.skipsTo = Infinity;
      break;
    }
    return this.currentToken;
  }

  override currentName(): string {
    // In the middle of a step, the tokenizer asks for the name that it is reading. Later its text may be gone.
    if (!this.currentToken && !this.isStarved) return super.currentName();
    const key = this.keys[this.depth - Number(isStart(this.currentToken))];
    return typeof key === 'string' ? key : '';
  }

  override getText(): string {
    return this.currentToken === 'FIELD_NAME' ? this.currentName() : super.getText();
  }

  override skipToDepth(depth: number): void {
    if (this.depth > depth) this.jump();
    if (this.depth <= depth) return;
    this.skipsTo = depth;
    this.nextToken();
  }

  override expectEnd(): void {
    this.expectsEnd = true;
    this.nextToken();
  }

  position(): Position {
    return { path: this.pathTo(this.depth), location: this.locationOf(this.tokenStart) };
  }

  bookmark(): never {
    throw new InvalidDefinitionError('A non-blocking parser cannot read a value twice');
  }

  /** Passes over the value whose first token the parser is on, as `skipChildren` does, but keeps its text. */
  hold(): void {
    this.held = new HeldValue(this, this.tokenStart, this.depth - Number(isStart(this.currentToken)));
    this.skipChildren();
  }

  /**
   * A parser on the first token of the held value, for use before this one moves on. If the value has a fault, the
   * parser has text enough to come to it.
   */
  openHeld(): TextParser {
    const held = this.held!;
    this.checkLength(this.offset);
    this.held = undefined;
    const text = held.passed + this.text.slice(held.start, this.hasFault ? undefined : this.offset);
    // The null of a missing value has no text.
    const parser = TextParser.over(text || 'null', this.options);
    parser.origin = held;
    parser.depth = held.depth;
    parser.nextToken();
    return parser;
  }

  /** Gives up on the line that has failed. The next token is the first of a later line. */
  dropLine(): void {
    this.offset = Math.max(this.offset, this.faultAt);
    this.faultAt = -1;
    this.depth = 0;
    this.skipsTo = Infinity;
    this.held = undefined;
    this.isStarved = false;
    this.dropsLine = true;
  }

  /** Whether the tokenizer has refused a token. */
  get hasFault(): boolean {
    return this.faultAt >= 0;
  }

  /** Whether the input itself has failed, so that no later line can be read. */
  get isBroken(): boolean {
    return this.isStarved && !!this.decoder.fault && !this.backlog.text;
  }

  pathTo(depth: number): PathSegment[] {
    return this.keys.slice(1, depth + 1).filter((key) => key !== undefined);
  }

  locationOf(offset: number): JsonLocation {
    return locationIn(this.text, offset, this.windowStart);
  }

  protected positionOfFault(at: number): Position {
    OPEN_END.lastIndex = at;
    if (!this.isLastWindow() && OPEN_END.test(this.text)) throw TOO_SOON;
    this.faultAt = at;
    const { depth } = this;
    const isBetweenValues = depth > 0 && this.state !== 'valueDue';
    const path = this.pathTo(depth - Number(isBetweenValues));
    if (isBetweenValues && !this.objectAt[depth]) path.push(this.nextIndex(depth));
    return { path, location: this.locationOf(at) };
  }

  protected override skipBlank(at: number): number {
    this.blankEnd = Infinity;
    const end = (this.blankEnd = super.skipBlank(at));
    const lineEnd = this.isByLine && this.depth > 0 ? this.text.slice(at, end).indexOf('\n') : -1;
    if (lineEnd < 0) return end;
    throw new JsonParseError('The line ends before its value does', {
      ...this.positionOfFault(at + lineEnd),
      remedy: 'With onError, each value must be on one line.',
    });
  }

  private isLastWindow(): boolean {
    return this.hasEnded && !this.backlog.text && !this.decoder.fault;
  }

  private nextIndex(depth: number): number {
    return ((this.keys[depth] as number | undefined) ?? -1) + 1;
  }

  /** Moves to the next token if the window holds all of it, and is starved if not. */
  private step(): void {
    if (this.dropsLine) {
      const lineEnd = this.text.indexOf('\n', this.offset);
      this.dropsLine = lineEnd < 0;
      this.offset = lineEnd < 0 ? this.text.length : lineEnd;
    }
    const { offset, state, depth, keys } = this;
    try {
      this.currentToken = undefined;
      if (this.expectsEnd) super.expectEnd();
      const token = super.nextToken();
      const mayGoOn = !token || (this.offset === this.text.length && /[\w.]/.test(this.text[this.offset - 1]));
      if (mayGoOn && !this.isLastWindow()) throw TOO_SOON;
      if (this.isByLine && this.depth === 0 && isNumber(token)) this.checkNumberEnds();
      if (token === 'FIELD_NAME') keys[depth] = super.currentName();
      else if (depth > 0 && this.depth >= depth && !this.objectAt[depth]) keys[depth] = this.nextIndex(depth);
      if (this.depth > depth) keys[this.depth] = undefined;
    } catch (thrown) {
      if (thrown !== TOO_SOON) throw thrown;
      this.isStarved = true;
      this.currentToken = undefined;
      this.state = state;
      // White space need not be kept, but for its last character, which may be half of a CRLF.
      this.tokenStart = this.offset = Math.max(offset, skipSpace(this.codes, offset) - 1);
      this.backlog.waitFor(this.text.length - this.offset, this.text.slice(this.blankEnd));
    }
  }

  /** The start of a bad line such as `1,5` or `12:30` must not pass for a record. */
  private checkNumberEnds(): void {
    NO_NEXT_VALUE.lastIndex = this.offset;
    if (!NO_NEXT_VALUE.test(this.text)) return;
    const problem = `Expected a digit but found ${quote(this.text[this.offset])}`;
    throw new JsonParseError(problem, this.positionOfFault(this.offset));
  }

  /** On a start token, moves straight to its end token, if the window holds the whole value in strict JSON. */
  private jump(): void {
    const { currentToken, tokenStart } = this;
    const { features, limits } = this.options;
    if (!isStart(currentToken) || this.misses >= MOST_MISSES || features.STRICT_DUPLICATE_DETECTION) return;
    this.skipper ??= new Skipper(this.codes, this.view, limits);
    const end = this.skipper.value(tokenStart, Math.min(limits.maxNestingDepth - this.depth + 1, DEEPEST_JUMP));
    if (end < 0 || (this.isByLine && this.text.slice(tokenStart, end).includes('\n'))) return void this.misses++;
    this.currentToken = currentToken === 'START_OBJECT' ? 'END_OBJECT' : 'END_ARRAY';
    this.state = 'valueDone';
    this.tokenStart = end - 1;
    this.offset = end;
    this.depth--;
  }

  /** Swaps what has been read for what has arrived. False if the parser has to wait. */
  private slide(): boolean {
    const { backlog, text, offset, held } = this;
    const { fault } = this.decoder;
    if (fault && !backlog.text) throw fault(this.locationOf(text.length));
    this.checkLength(text.length);
    if (!backlog.isReady && !this.hasEnded && !fault) return false;
    held?.keep(text, offset);
    this.windowStart = this.locationOf(offset);
    this.text = text.slice(offset) + backlog.take();
    this.scratch.release();
    this.scratch = narrow(this.text);
    this.codes = this.scratch.bytes;
    this.view = this.scratch.view;
    this.skipper = undefined;
    this.offset = this.tokenStart = this.misses = 0;
    this.isStarved = false;
    return true;
  }

  /** Checks the length of what must stay in memory: the held value, or else the unfinished token. */
  private checkLength(end: number): void {
    const { held } = this;
    const { limits } = this.options;
    // One character of white space may be kept before a token.
    const length = held ? held.passed.length + end - held.start : end - this.offset - 1;
    if (length <= limits.maxDocumentLength) return;
    const { path, location } = held ?? { path: this.pathTo(this.depth), location: this.locationOf(this.offset) };
    throw limitError(limits, 'maxDocumentLength', { path, location });
  }
}

/** A value whose text is being kept. Its place is worked out only if an error needs it, or the window moves on. */
class HeldValue implements Origin {
  /** Its text from earlier windows. */
  passed = '';
  private known: JsonLocation | undefined;

  constructor(
    private readonly parser: WindowParser,
    /** Where its text starts in this window. */
    public start: number,
    readonly depth: number,
  ) {}

  get path(): PathSegment[] {
    return this.parser.pathTo(this.depth);
  }

  get location(): JsonLocation {
    return (this.known ??= this.parser.locationOf(this.start));
  }

  /** Keeps its part of a window that is about to be dropped as far as `end`. */
  keep(window: string, end: number): void {
    this.known = this.location;
    this.passed += window.slice(this.start, end);
    this.start = 0;
  }
}

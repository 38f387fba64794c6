import type { Position } from '../../errors/index.js';
import type { NameTable } from '../fast/name-table.js';
import { readNumber } from '../fast/number-shortcuts.js';
import { nextMember, peekFirstString } from '../fast/shortcuts.js';
import type { Bookmark } from '../json-parser.js';
import { limitError, LONGEST_MODEL_NAME } from '../limits.js';
import { DEFAULT_OPTIONS, type StreamOptions } from '../options.js';
import { narrow, type Scratch } from '../scratch.js';
import { keepSpecimen } from '../specimens.js';
import { isStart } from '../token.js';
import { Locator, type Origin, START_OF_DOCUMENT } from './locator.js';
import { Skipper } from './scan.js';
import { Tokenizer } from './tokenizer.js';

/** What all parsers over one text share. */
interface Source {
  readonly scratch: Scratch;
  locator: Locator | undefined;
  skipper: Skipper | undefined;
  /** How much more may be skipped before it is clear that the same text is being skipped again and again. */
  skipAllowance: number;
  /** From then on, where each container ends, by where it starts. This keeps nested look-ahead linear. */
  ends: Map<number, number> | undefined;
}

/** The recursive skipper goes no deeper than this, whatever the limit. */
const DEEPEST_RECURSION = 200;
const SHORTEST_REMEMBERED = 64;
const LONGEST_LEFT_BEHIND = 4096;

/** The parser for JSON text that is all in memory. */
export class TextParser extends Tokenizer {
  /** Where the text stands in a larger document, for errors. A stream sets it for each value. */
  origin: Origin = START_OF_DOCUMENT;
  // Copied from the options, where the shortcuts reach them with one load.
  readonly maxNestingDepth: number;
  readonly maxStringLength: number;
  readonly maxNameLength: number;
  readonly maxNumberLength: number;
  readonly detachesStrings: boolean;

  private constructor(
    text: string,
    private readonly source: Source,
    options: StreamOptions,
  ) {
    super(text, source.scratch, options);
    const { features, limits } = options;
    // The shortcuts do not track names.
    if (!features.STRICT_DUPLICATE_DETECTION && limits.maxNameLength >= LONGEST_MODEL_NAME) this.shortcuts = 'text';
    this.maxNestingDepth = limits.maxNestingDepth;
    this.maxStringLength = limits.maxStringLength;
    this.maxNameLength = limits.maxNameLength;
    this.maxNumberLength = limits.maxNumberLength;
    this.detachesStrings = !!features.DETACH_STRINGS;
  }

  /** A parser for one document, which may start with a byte order mark. */
  static of(text: string, options: StreamOptions): TextParser {
    if (text.length > options.limits.maxDocumentLength) {
      throw limitError(options.limits, 'maxDocumentLength', START_OF_DOCUMENT);
    }
    return TextParser.over(text.charCodeAt(0) === 0xfeff ? text.slice(1) : text, options);
  }

  /** A parser for text of any length, such as a run of whole values from a stream. */
  static over(text: string, options: StreamOptions): TextParser {
    const skipAllowance = 4 * text.length;
    const source = { scratch: narrow(text), locator: undefined, skipper: undefined, skipAllowance, ends: undefined };
    return new TextParser(text, source, options);
  }

  override release(): void {
    this.source.scratch.release();
    // V8 keeps the subject of the last match alive, and a slice of the text would keep all of it.
    if (this.text.length > LONGEST_LEFT_BEHIND) /^/.test('');
  }

  override get bookmarkScope(): unknown {
    return this.source;
  }

  get skipper(): Skipper {
    return (this.source.skipper ??= new Skipper(this.codes, this.view, this.options.limits));
  }

  /** How many levels the skipper may open below `depth`. */
  levelsBelow(depth: number): number {
    return Math.min(this.maxNestingDepth - depth, DEEPEST_RECURSION);
  }

  position(): Position {
    return this.locator().locate(this.origin, this.offset);
  }

  bookmark(): Bookmark {
    const { tokenStart, offset, origin } = this;
    const depth = this.depth - Number(isStart(this.currentToken));
    return {
      id: tokenStart,
      open: () => {
        const parser = new TextParser(this.text, this.source, this.options);
        parser.origin = origin;
        parser.depth = depth;
        parser.offset = tokenStart;
        // The null of a missing value has no text to read again.
        if (offset === tokenStart) parser.currentToken = 'VALUE_NULL';
        else parser.nextToken();
        return parser;
      },
    };
  }

  override skipChildren(): void {
    if (!isStart(this.currentToken)) return;
    const { source, tokenStart } = this;
    if (source.skipAllowance < 0) return this.skipRemembering((source.ends ??= new Map()));
    const end = this.options.features.STRICT_DUPLICATE_DETECTION
      ? -1
      : this.skipper.value(tokenStart, this.levelsBelow(this.depth - 1));
    if (end < 0) super.skipChildren();
    else this.jumpToEnd(end);
    source.skipAllowance -= this.offset - tokenStart;
  }

  override approximateNumber(): number {
    const { offset } = this;
    this.offset = this.tokenStart;
    const value = readNumber(this);
    this.offset = offset;
    return value === value ? value : super.approximateNumber();
  }

  override peekProperty(name: string, ignoresCase?: boolean): string | undefined {
    return (this.shortcuts ? peekFirstString(this, name) : undefined) ?? super.peekProperty(name, ignoresCase);
  }

  override nextProperty(names: NameTable, previous: number): number {
    if (!this.shortcuts) return super.nextProperty(names, previous);
    const index = nextMember(this, names, previous);
    if (index === -1) this.noteEnd('END_OBJECT');
    else this.noteName();
    return index;
  }

  override noteEnd(token: 'END_OBJECT' | 'END_ARRAY'): void {
    this.currentToken = token;
    this.state = 'valueDone';
  }

  /** Brings the token state up to date after shortcuts have read up to a value. */
  noteName(): void {
    this.currentToken = 'FIELD_NAME';
    this.state = 'valueDue';
  }

  protected positionOfFault(offset: number): Position {
    return this.locator().locate(this.origin, this.offset, offset);
  }

  private locator(): Locator {
    return (this.source.locator ??= new Locator(this.text, this.source.scratch, this.options));
  }

  private jumpToEnd(end: number): void {
    this.noteEnd(this.currentToken === 'START_OBJECT' ? 'END_OBJECT' : 'END_ARRAY');
    this.offset = end;
    this.depth--;
  }

  private skipRemembering(ends: Map<number, number>): void {
    const starts: number[] = [];
    do {
      const token = this.currentToken;
      if (isStart(token)) {
        const end = ends.get(this.tokenStart);
        if (end === undefined) starts.push(this.tokenStart);
        else this.jumpToEnd(end);
      } else if (token === 'END_OBJECT' || token === 'END_ARRAY') {
        const start = starts.pop()!;
        if (this.offset - start >= SHORTEST_REMEMBERED) ends.set(start, this.offset);
      }
    } while (starts.length > 0 && this.nextToken());
  }
}

const specimen = TextParser.over('', DEFAULT_OPTIONS);
keepSpecimen([specimen, specimen.skipper]);

import { type JsonError, JsonParseError, type Position, quote } from '../../errors/index.js';
import { JsonParser, SECOND_DOCUMENT } from '../json-parser.js';
import { limitError, type StreamReadConstraints } from '../limits.js';
import type { JsonReadFeature, StreamOptions } from '../options.js';
import { detached, type Scratch } from '../scratch.js';
import { FIXED_TEXT, type JsonToken } from '../token.js';
import { continuesWord, isDigit, skipDigits, skipEscape, skipPlainText, skipSpace } from './scan.js';

/** What the tokenizer has just passed: nothing or a name, so a value is due; an opening bracket; or a whole value. */
export type State = 'valueDue' | 'opened' | 'valueDone';

/** How a string is spelled: as its value, with JSON's escapes, or in a way that only a lenient feature allows. */
type Spelling = 'plain' | 'escaped' | 'lenient';

const WORDS: Record<string, JsonToken> = { t: 'VALUE_TRUE', f: 'VALUE_FALSE', n: 'VALUE_NULL' };
const ESCAPES: Record<string, string> = { b: '\b', f: '\f', n: '\n', r: '\r', t: '\t' };
const LOOKALIKES = new Map([
  ['<', 'This looks like HTML or XML, such as an error page, and not JSON.'],
  ['`', 'This looks like a Markdown code fence: remove it.'],
]);
const UNQUOTED_NAME = /[\p{ID_Continue}$@#*+-]+/uy;
const NON_NUMERIC = /NaN|[+-]?Infinity/y;
const LINE_END = /[\n\r]|$/g;
const WORD = /[\w.+-]{1,41}|[^]/uy;

/** The grammar of JSON text, with its lenient variants and its limits. Root values may follow one another. */
export abstract class Tokenizer extends JsonParser {
  /** The text narrowed to bytes, as `narrow` describes. */
  codes: Uint8Array;
  view: DataView;
  /** The offset after the current token; after a name, after its colon. */
  offset = 0;
  /** The offset of the current token. */
  tokenStart = 0;
  state: State = 'valueDue';
  /** For each depth, whether the container that is open there is an object. */
  readonly objectAt: boolean[] = [];
  /** The bounds of the last name, inside its quotes. */
  nameStart = 0;
  nameEnd = 0;
  nameSpelling: Spelling = 'plain';
  private spelling: Spelling = 'plain';
  private namesAt: Set<string>[] | undefined;

  constructor(
    public text: string,
    scratch: Scratch,
    options: StreamOptions,
  ) {
    super(options);
    this.codes = scratch.bytes;
    this.view = scratch.view;
    this.namesAt = options.features.STRICT_DUPLICATE_DETECTION ? [] : undefined;
  }

  /** The position of a fault that was found at this offset, while moving past the current token. */
  protected abstract positionOfFault(offset: number): Position;

  nextToken(): JsonToken | undefined {
    return (this.currentToken = this.advance());
  }

  currentName(): string {
    return this.decode(this.nameStart, this.nameEnd, this.nameSpelling);
  }

  getText(): string {
    const token = this.currentToken;
    if (token === 'VALUE_STRING') return this.decode(this.tokenStart + 1, this.offset - 1, this.spelling);
    if (token === 'FIELD_NAME') return this.currentName();
    if (token === undefined) return '';
    const fixed = FIXED_TEXT[token];
    return fixed ?? this.decode(this.tokenStart, this.offset, 'plain');
  }

  override get progress(): unknown {
    return this.offset;
  }

  override expectEnd(): void {
    if (this.offset === this.text.length) return;
    const at = this.skipBlank(this.offset);
    if (at === this.text.length) return;
    throw /[[{"\dtfn-]/.test(this.text[at])
      ? this.syntaxError(at, ...SECOND_DOCUMENT)
      : this.unexpected(at, 'the end of the input');
  }

  override firstToken(): JsonToken {
    const code = this.codes[this.offset];
    const isAtBracket = this.depth === 0 && (code === 0x7b || code === 0x5b);
    return isAtBracket ? (this.currentToken = this.open(this.offset, code === 0x7b)) : super.firstToken();
  }

  private advance(): JsonToken | undefined {
    const { codes, state } = this;
    let at = this.skipBlank(this.offset);
    if (this.depth === 0) {
      if (at < this.text.length) return this.value(at);
      this.tokenStart = this.offset = at;
      return undefined;
    }
    if (state === 'valueDue') return this.value(at);

    const inObject = this.objectAt[this.depth];
    const closer = inObject ? 0x7d : 0x5d;
    if (codes[at] === closer) return this.close(at, inObject);
    if (state === 'valueDone') {
      if (codes[at] !== 0x2c) throw this.unexpected(at, inObject ? '"," or "}"' : '"," or "]"');
      const comma = at;
      at = this.skipBlank(at + 1);
      const { ALLOW_MISSING_VALUES, ALLOW_TRAILING_COMMA } = this.options.features;
      if (codes[at] === closer && (inObject || ALLOW_TRAILING_COMMA || !ALLOW_MISSING_VALUES)) {
        this.allow('ALLOW_TRAILING_COMMA', comma, 'a trailing comma');
        return this.close(at, inObject);
      }
    }
    if (inObject) return this.name(at);
    if (codes[at] !== 0x2c && codes[at] !== 0x5d) return this.value(at);
    this.allow('ALLOW_MISSING_VALUES', at, 'a missing value');
    return this.scalar(at, at, 'VALUE_NULL');
  }

  private close(at: number, inObject: boolean): JsonToken {
    this.depth--;
    return this.scalar(at, at + 1, inObject ? 'END_OBJECT' : 'END_ARRAY');
  }

  private scalar(start: number, end: number, token: JsonToken): JsonToken {
    this.tokenStart = start;
    this.offset = end;
    this.state = 'valueDone';
    return token;
  }

  private value(at: number): JsonToken {
    const code = this.codes[at];
    if (code === 0x22 || code === 0x27) return this.scalar(at, this.string(at, 'maxStringLength'), 'VALUE_STRING');
    if (code === 0x7b || code === 0x5b) return this.open(at, code === 0x7b);
    if (code !== 0x74 && code !== 0x66 && code !== 0x6e) return this.number(at);
    const token = WORDS[this.text[at]];
    const word = FIXED_TEXT[token]!;
    const end = at + word.length;
    if (!this.text.startsWith(word, at) || continuesWord(this.codes[end])) throw this.unexpected(at, 'a value');
    return this.scalar(at, end, token);
  }

  private open(at: number, isObject: boolean): JsonToken {
    if (this.depth >= this.options.limits.maxNestingDepth) throw this.pastLimit('maxNestingDepth', at);
    this.objectAt[++this.depth] = isObject;
    if (this.namesAt && isObject) this.namesAt[this.depth] = new Set();
    this.tokenStart = at;
    this.offset = at + 1;
    this.state = 'opened';
    return isObject ? 'START_OBJECT' : 'START_ARRAY';
  }

  private name(at: number): JsonToken {
    const isQuoted = this.codes[at] === 0x22 || this.codes[at] === 0x27;
    const end = isQuoted ? this.string(at, 'maxNameLength') : this.unquotedName(at);
    const colon = this.skipBlank(end);
    if (this.codes[colon] !== 0x3a) throw this.unexpected(colon, '":"');
    this.nameStart = isQuoted ? at + 1 : at;
    this.nameEnd = isQuoted ? end - 1 : end;
    this.nameSpelling = isQuoted ? this.spelling : 'plain';
    const names = this.namesAt?.[this.depth];
    if (names && names.size === names.add(this.currentName()).size) {
      throw this.syntaxError(at, `The name ${quote(this.currentName())} is repeated`);
    }
    this.tokenStart = at;
    this.offset = colon + 1;
    this.state = 'valueDue';
    return 'FIELD_NAME';
  }

  private unquotedName(at: number): number {
    const name = this.codes[at] === 0x23 ? undefined : this.match(UNQUOTED_NAME, at);
    if (name === undefined) throw this.unexpected(at, 'a name in double quotes');
    this.allow('ALLOW_UNQUOTED_FIELD_NAMES', at, 'a name without quotes');
    if (name.length > this.options.limits.maxNameLength) throw this.pastLimit('maxNameLength', at);
    return at + name.length;
  }

  /** Returns the offset after the closing quote, and notes the spelling. */
  private string(start: number, limit: 'maxStringLength' | 'maxNameLength'): number {
    const { codes, view } = this;
    const quoteMark = codes[start];
    const longest = this.options.limits[limit];
    let spelling: Spelling = quoteMark === 0x22 ? 'plain' : this.allow('ALLOW_SINGLE_QUOTES', start, 'single quotes');
    // Escapes are longer than what they stand for, and the limit is on the value.
    let surplus = 0;
    for (let at = start + 1; ;) {
      if (quoteMark === 0x22) at = skipPlainText(view, at);
      else while (codes[at] >= 0x20 && codes[at] !== 0x27 && codes[at] !== 0x5c) at++;
      if (at - start - 1 - surplus > longest) throw this.pastLimit(limit, start);
      if (codes[at] === quoteMark) {
        this.spelling = spelling;
        return at + 1;
      }
      if (at + Number(codes[at] === 0x5c) >= this.text.length)
        throw this.unexpected(this.text.length, 'a closing quote');
      if (codes[at] !== 0x5c) {
        spelling = this.allow('ALLOW_UNESCAPED_CONTROL_CHARS', at, `an unescaped ${quote(this.text[at])} in a string`);
        at++;
        continue;
      }
      let end = skipEscape(codes, at);
      if (end >= 0) spelling = spelling === 'plain' ? 'escaped' : spelling;
      else [end, spelling] = [at + 2, this.oddEscape(at)];
      surplus += end - at - 1;
      at = end;
    }
  }

  private oddEscape(at: number): Spelling {
    const escaped = this.text[at + 1];
    if (escaped === 'u') {
      const digits = this.match(/[\da-f]*/iy, at + 2)!;
      throw this.unexpected(at + 2 + digits.length, 'four hex digits after \\u');
    }
    if (escaped === "'" && this.options.features.ALLOW_SINGLE_QUOTES) return 'lenient';
    return this.allow('ALLOW_BACKSLASH_ESCAPING_ANY_CHARACTER', at, `a backslash before ${quote(escaped)}`);
  }

  private number(start: number): JsonToken {
    const { codes } = this;
    const first = codes[start] === 0x2d || codes[start] === 0x2b ? start + 1 : start;
    let at = skipDigits(codes, first);
    if (at === first && !(codes[at] === 0x2e && isDigit(codes[at + 1]))) return this.nonNumeric(start, first);
    if (codes[start] === 0x2b) this.allow('ALLOW_LEADING_PLUS_SIGN_FOR_NUMBERS', start, 'a leading plus sign');
    if (at === first) this.allow('ALLOW_LEADING_DECIMAL_POINT_FOR_NUMBERS', start, 'a leading decimal point');
    if (codes[first] === 0x30 && at > first + 1) this.allow('ALLOW_LEADING_ZEROS_FOR_NUMBERS', start, 'a leading zero');
    const endOfInteger = at;
    if (codes[at] === 0x2e) at = skipDigits(codes, at + 1);
    const endsInPoint = at === endOfInteger + 1;
    let exponent = -1;
    if ((codes[at] | 0x20) === 0x65) {
      exponent = at + (codes[at + 1] === 0x2b || codes[at + 1] === 0x2d ? 2 : 1);
      at = skipDigits(codes, exponent);
    }
    if (at - start > this.options.limits.maxNumberLength) throw this.pastLimit('maxNumberLength', start);
    if (endsInPoint) this.allow('ALLOW_TRAILING_DECIMAL_POINT_FOR_NUMBERS', endOfInteger, 'a trailing decimal point');
    if (at === exponent || continuesWord(codes[at])) throw this.unexpected(at, 'a digit');
    // A sign would start another root value, and make three numbers of `2024-12-25`.
    if (this.depth === 0 && (codes[at] === 0x2d || codes[at] === 0x2b)) throw this.unexpected(at, 'a digit');
    return this.scalar(start, at, at === endOfInteger ? 'VALUE_NUMBER_INT' : 'VALUE_NUMBER_FLOAT');
  }

  private nonNumeric(start: number, first: number): JsonToken {
    const word = this.match(NON_NUMERIC, start);
    if (word === undefined) throw this.unexpected(first, first > start ? 'a digit' : 'a value');
    this.allow('ALLOW_NON_NUMERIC_NUMBERS', start, word);
    return this.scalar(start, start + word.length, 'VALUE_NUMBER_FLOAT');
  }

  /** Passes white space and, where they are allowed, comments. */
  protected skipBlank(at: number): number {
    const { codes, text } = this;
    for (;;) {
      if (codes[at] <= 0x20) at = skipSpace(codes, at);
      const code = codes[at];
      if (code !== 0x23 && (code !== 0x2f || (codes[at + 1] !== 0x2f && codes[at + 1] !== 0x2a))) return at;
      this.allow(code === 0x23 ? 'ALLOW_YAML_COMMENTS' : 'ALLOW_JAVA_COMMENTS', at, 'a comment');
      if (code === 0x2f && codes[at + 1] === 0x2a) {
        at = text.indexOf('*/', at + 2) + 2;
        if (at === 1) throw this.unexpected(text.length, 'the end of the comment');
      } else {
        LINE_END.lastIndex = at;
        at = LINE_END.exec(text)!.index;
      }
    }
  }

  private decode(start: number, end: number, spelling: Spelling): string {
    const { text } = this;
    if (spelling === 'escaped') return JSON.parse(text.slice(start - 1, end + 1)) as string;
    let value = text.slice(start, end);
    if (spelling === 'lenient') value = value.replace(/\\(?:u(.{4})|([^]))/g, unescape);
    return this.options.features.DETACH_STRINGS ? detached(value) : value;
  }

  private match(pattern: RegExp, at: number): string | undefined {
    pattern.lastIndex = at;
    return pattern.exec(this.text)?.[0];
  }

  private allow(feature: JsonReadFeature, at: number, what: string): 'lenient' {
    if (this.options.features[feature]) return 'lenient';
    throw this.syntaxError(at, `JSON does not allow ${what}`, `To accept it, enable JsonReadFeature.${feature}.`);
  }

  private unexpected(at: number, expected: string): JsonError {
    const found = this.match(WORD, at);
    if (found === undefined) {
      return this.syntaxError(at, `Expected ${expected} but the input ended`, 'It may have been cut off.');
    }
    const isInvisible = /^[^!-~]/.test(found) && /[\p{C}\p{Z}]/u.test(found);
    const shown = isInvisible ? `U+${found.codePointAt(0)!.toString(16).toUpperCase().padStart(4, '0')}` : quote(found);
    const remedy = this.depth === 0 ? LOOKALIKES.get(found) : undefined;
    return this.syntaxError(at, `Expected ${expected} but found ${shown}`, remedy);
  }

  private syntaxError(at: number, problem: string, remedy?: string): JsonError {
    return new JsonParseError(problem, { ...this.positionOfFault(at), remedy });
  }

  private pastLimit(limit: keyof StreamReadConstraints, at: number): JsonError {
    return limitError(this.options.limits, limit, this.positionOfFault(at));
  }
}

const unescape = (_escape: string, hex: string | undefined, letter: string): string =>
  hex ? String.fromCharCode(parseInt(hex, 16)) : (ESCAPES[letter] ?? letter);

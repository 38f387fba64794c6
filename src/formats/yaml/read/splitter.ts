import { type JsonError, type JsonLocation, JsonParseError } from '../../../core/errors/index.js';
import { limitError, type StreamReadConstraints } from '../../../core/stream/limits.js';
import { Directives } from './directives.js';
import { LEGACY_SCHEMA } from './schemas.js';
import { YamlSource } from './source.js';
import { TextBuilder } from './text-builder.js';

const LINE_BREAK = /\r\n?|\n/g;
const MARKER = /^(?:---|\.\.\.)(?![^ \t\r\n])/;
const NO_CONTENT = /^[ \t]*(?:[#\r\n]|$)/;
/** Besides a marker, what ends a document: a directive, as YAML 1.1 allows, or the comment that starts another file. */
const NEXT_PREFIX = /^(?:\uFEFF?%(?:YAML|TAG)[ \t]|\uFEFF#)/;

/** A document that has not ended yet. */
class Draft {
  length = 0;
  directives: Directives | undefined;
  hasMarker = false;
  /** Its text from the first line with content, once there is one. */
  content: { readonly text: TextBuilder; readonly start: JsonLocation } | undefined;
  /** Whether its error has been given, so that the rest of it is dropped. */
  isBad = false;
}

/**
 * Cuts text into documents, a line at a time. No value may hold a line that starts with `---` or `...`, so this takes no
 * parsing, and a fault in one document cannot hide the start of the next. A document without content is passed over.
 */
export class DocumentSplitter {
  private input = '';
  private at = 0;
  private hasEnded = false;
  /** The line so far, unless it is too long to hold and has been dealt with. */
  private line: TextBuilder | undefined = new TextBuilder();
  private lineStart: JsonLocation = { line: 1, column: 1, offset: 0 };
  private offset = 0;
  private draft = new Draft();
  /** The directives of a document that has none. In YAML 1.1 they last until the next that has some. */
  private inherited = new Directives();
  private readonly ready: (YamlSource | JsonError)[] = [];

  constructor(private readonly limits: StreamReadConstraints) {}

  /** Adds text that does not end inside a CRLF, once `next` has given `undefined`. */
  feedInput(text: string): void {
    this.input = text;
    this.at = 0;
  }

  endOfInput(): void {
    this.hasEnded = true;
  }

  /** The next document, or the error for a bad one. `undefined` if the text so far holds no further one. */
  next(): YamlSource | JsonError | undefined {
    while (this.ready.length === 0 && this.at < this.input.length) this.readLine();
    if (this.ready.length === 0 && this.hasEnded) {
      if (this.line?.length) this.endLine();
      this.endDocument();
    }
    return this.ready.shift();
  }

  private readLine(): void {
    const { input, at, line } = this;
    LINE_BREAK.lastIndex = at;
    const isWhole = LINE_BREAK.test(input);
    this.at = isWhole ? LINE_BREAK.lastIndex : input.length;
    this.offset += this.at - at;
    const text = input.slice(at, this.at);
    // YAML takes a lone carriage return for a line break, and the lexer does not.
    line?.add(text.endsWith('\r') ? `${text.slice(0, -1)}\n` : text);
    if (isWhole) this.endLine();
    else if (line && line.length > this.limits.maxDocumentLength) {
      this.take(line.toString());
      this.line = undefined;
    }
  }

  private endLine(): void {
    if (this.line?.length) this.take(this.line.toString());
    this.line = new TextBuilder();
    this.lineStart = { line: this.lineStart.line + 1, column: 1, offset: this.offset };
  }

  private take(line: string): void {
    // Files that were joined keep their byte order marks.
    const bare = line.startsWith('\uFEFF') ? line.slice(1) : line;
    const marker = MARKER.exec(bare)?.[0];
    const { content, hasMarker } = this.draft;
    const startsAnother = marker ? marker === '---' : NEXT_PREFIX.test(line);
    if (startsAnother && (content || hasMarker)) this.endDocument();
    const { draft } = this;
    if (marker !== '...') this.count(line.length);
    if (marker === '...') {
      if (!NO_CONTENT.test(bare.slice(3))) this.fail('Only a comment may follow ... on its line');
      this.endDocument();
    } else if (draft.content) {
      if (!draft.isBad) draft.content.text.add(line);
    } else if (bare.startsWith('%') && !draft.hasMarker) {
      const problem = draft.isBad ? undefined : (draft.directives ??= new Directives()).add(bare);
      if (problem) this.fail(problem);
    } else {
      draft.hasMarker ||= !!marker;
      if (!NO_CONTENT.test(marker ? bare.slice(3) : bare)) this.startContent(bare, line.length - bare.length);
    }
  }

  private startContent(text: string, skipped: number): void {
    const { line, offset } = this.lineStart;
    this.checkMarker();
    this.draft.content = { text: new TextBuilder(), start: { line, column: 1 + skipped, offset: offset + skipped } };
    this.draft.content.text.add(text);
  }

  private endDocument(): void {
    this.checkMarker();
    const { content, isBad, directives = this.inherited } = this.draft;
    if (content && !isBad) this.ready.push(new YamlSource(content.text.toString(), content.start, directives));
    if (directives !== this.inherited)
      this.inherited = directives.schema === LEGACY_SCHEMA ? directives : new Directives();
    this.draft = new Draft();
  }

  private checkMarker(): void {
    if (this.draft.directives && !this.draft.hasMarker) this.fail('A line of --- must follow the directives');
  }

  private count(length: number): void {
    const { limits, draft } = this;
    if ((draft.length += length) > limits.maxDocumentLength && !draft.isBad)
      this.refuse(limitError(limits, 'maxDocumentLength', { path: [], location: this.lineStart }));
  }

  private fail(reason: string): void {
    this.refuse(new JsonParseError(`The input is not YAML: ${reason}`, { path: [], location: this.lineStart }));
  }

  private refuse(error: JsonError): void {
    if (!this.draft.isBad) this.ready.push(error);
    this.draft.isBad = true;
  }
}

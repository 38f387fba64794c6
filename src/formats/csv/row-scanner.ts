import Papa from 'papaparse';
import { type JsonError, type JsonLocation, JsonParseError, StreamConstraintsError } from '../../core/errors/index.js';
import { limitError, type StreamReadConstraints } from '../../core/stream/limits.js';
import { Backlog } from '../../core/stream/read/backlog.js';
import { locationIn } from '../../core/stream/read/encoding.js';
import { boundariesIn, endOfLine, isBlank, isBlankRow } from './syntax.js';

/** A stretch of the input that was parsed in one go. */
interface Block {
  readonly text: string;
  readonly location: JsonLocation;
  readonly separator: string;
}

/** The cells of one row, and its place in the input. */
export class Row {
  /** What is wrong with the quotes of its last cell, if anything. It then has no cells. */
  fault: string | undefined = undefined;

  constructor(
    public cells: string[],
    private readonly block: Block,
    private readonly start: number,
    private readonly end: number,
  ) {}

  /** As it stands in the input, with its line break. */
  get text(): string {
    return this.block.text.slice(this.start, this.end);
  }

  /** With its line break. */
  get length(): number {
    return this.end - this.start;
  }

  /** The offset in `text` of each cell. */
  cellStarts(): number[] {
    const { text, block } = this;
    const separators = [...boundariesIn(text, block.separator)].filter((at) => text[at] === block.separator);
    return [0, ...separators.map((at) => at + 1)];
  }

  /** Whether it has several cells, and a space after each separator. */
  get isPadded(): boolean {
    const { text, cells } = this;
    return cells.length > 1 && this.cellStarts().every((start) => start === 0 || text[start] === ' ');
  }

  /** Takes the cells again without the spaces before them, so that a quote after such spaces opens a quoted cell. */
  dropPadding(): void {
    const { separator } = this.block;
    const mark = `\\u${separator.charCodeAt(0).toString(16).padStart(4, '0')}`;
    const paddedCell = new RegExp(`(^|${mark}) *((?:"[^"]*")*[^${mark}]*)`, 'g');
    const text = this.text.replace(/\r?\n?$/, '').replace(paddedCell, '$1$2');
    const { data, errors } = new Papa.Parser({ delimiter: separator }).parse(text, 0, false) as Papa.ParseResult<
      string[]
    >;
    if (errors.length > 0) this.fault = TEXT_AFTER_QUOTE;
    this.cells = this.fault ? [] : data[0];
  }

  /** Where a cell starts, or the row if it has no such cell. */
  locate(column: number): JsonLocation {
    const { text, location } = this.block;
    return locationIn(text, this.start + (column > 0 ? (this.cellStarts()[column] ?? 0) : 0), location);
  }
}

/** The rows of a block are alive together. In a small one they die young, which the garbage collector likes. */
const LONGEST_BLOCK = 1 << 13;
/** A bad quote makes the library search the rest of its block, so blocks start small again after one. */
const SHORTEST_BLOCK = 1 << 7;

const UNCLOSED = 'A quoted cell is not closed';
const TEXT_AFTER_QUOTE = 'A quoted cell is not closed, or goes on after its closing quote';

/** The error for a row that has a `fault`. */
export const quoteErrorOf = (row: Row, path: string[]): JsonError =>
  new JsonParseError(row.fault!, {
    path,
    location: row.locate(row.cellStarts().length - 1),
    remedy: 'Inside a quoted cell, a quote is written twice.',
  });

/** The library takes one kind of line break. Where there are several, each carriage return between rows becomes a line feed. */
function withOneLineBreak(text: string, separator: string): [text: string, newline: '\n' | '\r\n'] {
  if (!text.includes('\r')) return [text, '\n'];
  if (!/\r(?!\n)|(?<!\r)\n/.test(text)) return [text, '\r\n'];
  let [unified, from] = ['', 0];
  for (const at of boundariesIn(text, separator)) {
    if (text[at] === '\r') [unified, from] = [`${unified}${text.slice(from, at)}\n`, at + 1];
  }
  return [unified + text.slice(from), '\n'];
}

/** Cuts text into rows as it arrives, and passes over blank ones. After a bad quote, it goes on with the next line. */
export class RowScanner {
  private readonly backlog = new Backlog();
  /** What has been taken from the backlog, from the start of the first row that is not yet in `rows`. */
  private text = '';
  private readonly rows: Row[] = [];
  private taken = 0;
  private blockLength = LONGEST_BLOCK;
  private hasEnded = false;
  private isStarved = true;

  constructor(
    private readonly separator: string,
    private location: JsonLocation,
    private readonly limits: StreamReadConstraints,
  ) {}

  feedInput(text: string): void {
    this.backlog.add(text);
  }

  endOfInput(): void {
    this.hasEnded = true;
  }

  /** The next row, if the text so far has all of it. Throws for one that is too long to hold. */
  next(): Row | undefined {
    while (this.taken === this.rows.length) {
      // The library's spent parsers refer to this array until a full collection, so a new one would leave its rows alive.
      this.rows.length = 0;
      this.taken = 0;
      if (!this.scan()) return undefined;
    }
    const row = this.rows[this.taken++];
    if (row.length > this.limits.maxDocumentLength) this.checkLength(row);
    return row;
  }

  /** Parses the next block, unless it has to wait. */
  private scan(): boolean {
    const { backlog, limits } = this;
    if (this.isStarved) {
      const mayBeTooLong = this.text.length + backlog.text.length > limits.maxDocumentLength;
      if (!backlog.isReady && !this.hasEnded && !mayBeTooLong) return false;
      this.text += backlog.take();
    }
    const { text, blockLength } = this;
    const isAll = text.length <= blockLength;
    const reach = text.slice(0, blockLength + Number(text[blockLength - 1] === '\r' && text[blockLength] === '\n'));
    const lines = reach.slice(0, endOfLastLine(reach));
    const isLast = isAll && this.hasEnded && !backlog.text;
    const length = (lines && this.parse(lines, false)) || (isLast && text ? this.parse(`${text}\n`, true) : 0);
    if (length > 0) {
      this.location = locationIn(reach, Math.min(length, reach.length), this.location);
      this.text = text.slice(length);
      this.blockLength = this.rows.at(-1)?.fault ? SHORTEST_BLOCK : Math.min(2 * blockLength, LONGEST_BLOCK);
    } else {
      this.checkUnfinished(reach);
      if (!isAll) this.blockLength *= 2;
    }
    this.isStarved = length === 0 && isAll;
    if (this.isStarved) backlog.waitFor(text.length, '');
    return !this.isStarved || (this.hasEnded && !!backlog.text);
  }

  /** Adds the whole rows of text that ends with a line break, as far as the first bad one. Gives the length of them. */
  private parse(text: string, isLast: boolean): number {
    const { separator, rows } = this;
    const block = { text, location: this.location, separator };
    const [unified, newline] = withOneLineBreak(text, separator);
    let start = 0;
    const step = ({ data, errors, meta }: Papa.ParseStepResult<string[][]>): void => {
      if (errors.length === 0) {
        const [cells] = data;
        const isEmpty = isBlank(cells[0]) && isBlankRow(text.slice(start, meta.cursor), separator);
        if (!isEmpty) rows.push(new Row(cells, block, start, meta.cursor));
        start = meta.cursor;
        // Only a long row makes a block long. The rows after it get short blocks, in which an error is quick to locate.
        if (start > LONGEST_BLOCK) parser.abort();
        return;
      }
      parser.abort();
      const [{ code, index }] = errors;
      if (code === 'MissingQuotes' && !isLast) return;
      const row = new Row([], block, start, index!);
      row.fault = code === 'MissingQuotes' ? UNCLOSED : TEXT_AFTER_QUOTE;
      rows.push(row);
      start = endOfLine(text, index);
    };
    // Its fast mode splits with `String.split`, which is slower than its usual way.
    const parser = new Papa.Parser({ delimiter: separator, newline, fastMode: false, step });
    parser.parse(unified, 0, false);
    return start;
  }

  private checkLength(row: Row): void {
    const { text } = row;
    const length = text.length - (text.endsWith('\r\n') ? 2 : 1);
    if (length <= this.limits.maxDocumentLength) return;
    throw limitError(this.limits, 'maxDocumentLength', { path: [], location: row.locate(0) });
  }

  /** Refuses the start of a row that is already past a limit, before an unclosed quote takes in the rest of the input. */
  private checkUnfinished(text: string): void {
    const { limits, separator, location } = this;
    const isRowTooLong = text.length > limits.maxDocumentLength;
    if (!isRowTooLong && text.length <= Math.max(limits.maxStringLength, LONGEST_BLOCK)) return;
    const row = new Row([], { text, location, separator }, 0, text.length);
    const starts = row.cellStarts();
    const cell = text.slice(starts.at(-1));
    const isQuoted = cell.startsWith('"');
    const content = isQuoted ? cell.slice(1).replaceAll('""', '"') : cell;
    // It may still lose a closing quote, and the apostrophe before a formula.
    if (!isRowTooLong && content.length - 2 <= limits.maxStringLength) return;
    const { problem, remedy } = limitError(limits, isRowTooLong ? 'maxDocumentLength' : 'maxStringLength');
    throw new StreamConstraintsError(problem, {
      path: [],
      location: row.locate(isQuoted || !isRowTooLong ? starts.length - 1 : 0),
      remedy: isQuoted ? `The quote that opens here may never be closed. ${remedy}` : remedy,
    });
  }
}

function endOfLastLine(text: string): number {
  const end = text.lastIndexOf('\n') + 1;
  return text.includes('\r', end) ? text.lastIndexOf('\r') + 1 : end;
}

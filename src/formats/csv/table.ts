import type { JsonError } from '../../core/errors/index.js';
import type { RecordSplitter } from '../../core/mapper/streams/splitter.js';
import type { ValueLayout } from '../../core/stream/layout.js';
import { limitError } from '../../core/stream/limits.js';
import type { StreamOptions } from '../../core/stream/options.js';
import { Header } from './header.js';
import type { CsvOptions } from './options.js';
import { Preamble } from './preamble.js';
import { RowParser, type TableFacts } from './row-parser.js';
import { quoteErrorOf, type Row, RowScanner } from './row-scanner.js';
import { unescapeFormula } from './syntax.js';

/** Reads a table as its text arrives: what stands above it, its header, and then its rows. */
export class Table implements RecordSplitter, TableFacts {
  readonly framing = 'array';
  separator = ',';
  header: Header | undefined = undefined;
  private readonly preamble: Preamble;
  private scanner: RowScanner | undefined = undefined;
  private hasEnded = false;
  /** Whether the header shows that spaces after a separator are only layout. */
  private isPadded = false;

  constructor(
    readonly csv: CsvOptions,
    readonly options: StreamOptions,
    /** What each row is read as. A type that is read from an array takes cells by position, and has no header. */
    public model: ValueLayout | undefined,
  ) {
    this.preamble = new Preamble(csv);
  }

  feedInput(text: string): void {
    if (this.scanner) this.scanner.feedInput(text);
    else this.preamble.text += text;
  }

  endOfInput(): void {
    this.hasEnded = true;
    this.scanner?.endOfInput();
  }

  next(): RowParser | JsonError | undefined {
    const row = this.nextRow();
    return row && (this.errorOf(row) ?? new RowParser(this, row));
  }

  /** The next row below the header, if the text so far has all of it. */
  nextRow(): Row | undefined {
    const row = (this.scanner ?? this.startScanning())?.next();
    if (row && this.isPadded && !row.fault) row.dropPadding();
    if (!row || this.header || this.model?.shape === 'array') return row;
    this.isPadded = row.isPadded;
    if (this.isPadded) row.dropPadding();
    if (row.fault) throw quoteErrorOf(row, []);
    this.header = new Header(row, this.model, this.csv, this.options.limits, this.preamble.statesSeparator);
    return this.nextRow();
  }

  /** The error of a row that has a bad quote or too long a cell, whether or not the model reads that cell. */
  errorOf(row: Row): JsonError | undefined {
    const { limits } = this.options;
    if (row.fault) {
      const name = this.header?.names[row.cellStarts().length - 1];
      return quoteErrorOf(row, name === undefined ? [] : [name]);
    }
    if (row.length <= limits.maxStringLength) return undefined;
    const column = row.cells.findIndex((cell) => this.textOf(cell).length > limits.maxStringLength);
    if (column < 0) return undefined;
    const path = [this.header?.names[column] ?? column];
    return limitError(limits, 'maxStringLength', { path, location: row.locate(column) });
  }

  textOf(cell: string): string {
    return this.csv.escapeFormulas === false ? cell : unescapeFormula(cell);
  }

  private startScanning(): RowScanner | undefined {
    const { preamble } = this;
    const separator = preamble.findSeparator(this.hasEnded);
    if (separator === undefined) return undefined;
    this.separator = separator;
    this.scanner = new RowScanner(separator, preamble.location, this.options.limits);
    this.scanner.feedInput(preamble.text);
    preamble.text = '';
    if (this.hasEnded) this.scanner.endOfInput();
    return this.scanner;
  }
}

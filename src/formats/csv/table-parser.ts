import { type JsonError, MismatchedInputError, type Position } from '../../core/errors/index.js';
import { inRecord } from '../../core/mapper/streams/options.js';
import type { Bookmark } from '../../core/stream/json-parser.js';
import type { ValueLayout } from '../../core/stream/layout.js';
import { limitError } from '../../core/stream/limits.js';
import type { StreamOptions } from '../../core/stream/options.js';
import { START_OF_DOCUMENT } from '../../core/stream/read/locator.js';
import type { JsonShape, JsonToken } from '../../core/stream/token.js';
import type { CsvOptions } from './options.js';
import { RowParser } from './row-parser.js';
import type { Row } from './row-scanner.js';
import { Table } from './table.js';

/** Presents a whole table as an array of its rows, or as its only row where the type is no list. */
export class TableParser extends RowParser {
  declare protected readonly table: Table;
  private rowCount = 0;

  constructor(
    private readonly document: string,
    csv: CsvOptions,
    options: StreamOptions,
  ) {
    super(new Table(csv, options, undefined), undefined);
    this.rowDepth = 1;
    this.table.feedInput(document);
    this.table.endOfInput();
  }

  override nextToken(): JsonToken | undefined {
    if (this.floor < 0) return this.enterTable();
    if (this.depth !== 1 || this.rowDepth === 0) return super.nextToken();
    this.row = this.nextRow();
    this.rowIndex = this.row && this.rowCount - 1;
    if (this.row) return this.enterRow();
    this.depth--;
    return (this.currentToken = 'END_ARRAY');
  }

  override position(): Position {
    return this.row ? super.position() : START_OF_DOCUMENT;
  }

  override bookmark(): Bookmark {
    if (!this.isAtStart) return super.bookmark();
    const open = (): TableParser => {
      const parser = new TableParser(this.document, this.table.csv, this.options);
      parser.nextToken();
      return parser;
    };
    return { id: this.table, open };
  }

  override describeArray(item: ValueLayout): void {
    if (this.isAtStart) this.table.model = item;
  }

  override reinterpretAs(shape: JsonShape): boolean {
    if (!this.isAtStart || shape !== 'object') return super.reinterpretAs(shape);
    const [row, second] = [this.nextRow(), this.nextRow()];
    if (!row || second) {
      throw new MismatchedInputError(`Expected one row but found ${row ? 'more' : 'none'}`, {
        path: [],
        location: second?.locate(0) ?? START_OF_DOCUMENT.location,
        remedy: 'To read a table, give a list as the type, such as [Row], or use readValues.',
      }).makeFinal();
    }
    this.row = row;
    this.depth = this.rowDepth = 0;
    this.enterRow();
    return true;
  }

  private get isAtStart(): boolean {
    return this.currentToken === 'START_ARRAY' && !this.row;
  }

  private enterTable(): JsonToken {
    const { limits } = this.options;
    if (this.document.length > limits.maxDocumentLength) throw limitError(limits, 'maxDocumentLength', this.position());
    this.floor = 0;
    return this.open('START_ARRAY');
  }

  private nextRow(): Row | undefined {
    try {
      const row = this.table.nextRow();
      const error = row && this.table.errorOf(row);
      if (error) throw inRecord(error, this.rowCount);
      if (row) this.rowCount++;
      return row;
    } catch (thrown) {
      // Not even `validate` can go on after a bad header.
      throw (thrown as JsonError).makeFinal();
    }
  }
}

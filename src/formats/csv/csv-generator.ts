import { JsonMappingError, quote } from '../../core/errors/index.js';
import type { RootLayout } from '../../core/mapper/format.js';
import type { IncrementalGenerator } from '../../core/mapper/streams/write.js';
import { DocumentGenerator, type Embedded, type TokenValue } from '../../core/stream/json-generator.js';
import type { ObjectLayout } from '../../core/stream/layout.js';
import type { StreamOptions } from '../../core/stream/options.js';
import { FIXED_TEXT, isNumber, type JsonToken } from '../../core/stream/token.js';
import { writeNumber } from './numbers.js';
import type { CsvOptions } from './options.js';
import { escapeFormula, ITEM_SEPARATOR } from './syntax.js';
import { TableWriter } from './table-writer.js';

const FLATTEN_REMEDY =
  'Give its properties columns of their own with @JsonUnwrapped, or write it as text with a serializer.';

const refuse = (problem: string, remedy?: string): JsonMappingError =>
  new JsonMappingError(problem, { code: 'invalid_output', remedy });

/** Writes objects as rows under a header, and arrays as rows by position. Rows are root values, or in a root array. */
export class CsvGenerator extends DocumentGenerator implements IncrementalGenerator {
  private readonly table: TableWriter;
  /** The open row. */
  private cells: (string | undefined)[] | undefined = undefined;
  /** The column that the next value goes to. */
  private column = 0;
  /** The items of the open list in a cell. */
  private items: string[] | undefined = undefined;

  constructor(
    options: StreamOptions,
    private readonly csv: CsvOptions,
    private readonly root: (() => RootLayout) | undefined,
  ) {
    super(options);
    this.table = new TableWriter(csv, (name) => this.escaped(name));
  }

  get bufferedLength(): number {
    return this.table.bufferedLength;
  }

  takeText(): string {
    const declared = this.table.isEmpty ? this.root?.().declaredClass?.() : undefined;
    if (declared) this.table.addColumnsOf(declared);
    return this.table.takeText(!this.cells);
  }

  /** Every cell is text already, and the number must have the table's decimal separator. */
  override writeNumberAsString(value: number | bigint): void {
    this.writeNumber(value);
  }

  protected emit(token: JsonToken, value: TokenValue): void {
    if (!this.cells) this.emitBetweenRows(token, value);
    else if (token === 'FIELD_NAME') this.column = this.columnFor(value as string);
    else if (token === 'START_OBJECT') throw refuse('A cell cannot hold an object', FLATTEN_REMEDY);
    else if (this.items) this.emitInList(this.items, token, value);
    else if (token === 'START_ARRAY') this.items = [];
    else if (token === 'END_OBJECT' || token === 'END_ARRAY') {
      this.table.addRow(this.cells);
      this.cells = undefined;
    } else {
      const text = this.textOf(token, value);
      this.cells[this.column++] = isNumber(token) ? text : this.escaped(text);
    }
  }

  private emitBetweenRows(token: JsonToken, value: TokenValue): void {
    if (token === 'END_ARRAY' || (token === 'START_ARRAY' && this.depth === 0)) return;
    const isContainer = token === 'START_OBJECT' || token === 'START_ARRAY';
    // A root array that starts with a scalar is itself a row.
    if (!isContainer && (this.depth === 0 || this.valueCount > 0)) {
      throw refuse(`A row must be an object or an array, not ${token === 'VALUE_NULL' ? 'null' : 'a single value'}`);
    }
    if (!this.table.startRow(token === 'START_OBJECT')) throw refuse('Rows must be all objects or all arrays');
    if (token === 'START_OBJECT' && value) this.table.addColumnsOf(value as ObjectLayout);
    this.cells = [];
    this.column = 0;
    if (!isContainer) this.emit(token, value);
  }

  private emitInList(items: string[], token: JsonToken, value: TokenValue): void {
    if (token === 'END_ARRAY') {
      const text = items.join(ITEM_SEPARATOR);
      if (items.length === 1 && !text.trim()) throw refuse('A cell cannot hold a list of one blank item');
      this.cells![this.column++] = this.escaped(text);
      this.items = undefined;
      return;
    }
    if (token === 'START_ARRAY' || token === 'VALUE_NULL') {
      throw refuse(`A list in a cell cannot hold ${token === 'VALUE_NULL' ? 'null' : 'another list'}`);
    }
    const text = this.textOf(token, value);
    if (text.includes(ITEM_SEPARATOR)) throw refuse(`The item ${quote(text)} has the ";" that stands between items`);
    items.push(text);
  }

  private columnFor(name: string): number {
    const column = this.table.columnFor(name);
    if (column !== undefined && this.cells![column] === undefined) return column;
    if (column !== undefined) throw refuse(`The column ${quote(name)} is written twice`);
    throw refuse(`The header has no column ${quote(name)}`, 'List every column in the option columns.');
  }

  private textOf(token: JsonToken, value: TokenValue): string {
    if (isNumber(token)) return writeNumber(String(value), this.table.separator, this.csv.decimalSeparator);
    if (token === 'VALUE_NULL') return '';
    return FIXED_TEXT[token] ?? (token === 'VALUE_STRING' ? (value as string) : (value as Embedded).text);
  }

  private escaped(text: string): string {
    if (/\p{Cs}/u.test(text)) throw refuse('CSV cannot hold half of a surrogate pair');
    return this.csv.escapeFormulas === false ? text : escapeFormula(text);
  }
}

import {
  InvalidFormatError,
  MismatchedInputError,
  type PathSegment,
  type Position,
  quote,
} from '../../core/errors/index.js';
import { END_OF_OBJECT, type NameTable } from '../../core/stream/fast/name-table.js';
import { type Bookmark, JsonParser } from '../../core/stream/json-parser.js';
import type { Blank, ObjectLayout } from '../../core/stream/layout.js';
import { limitError } from '../../core/stream/limits.js';
import { isIntegerText } from '../../core/stream/numbers.js';
import type { StreamOptions } from '../../core/stream/options.js';
import { detached } from '../../core/stream/scratch.js';
import { FIXED_TEXT, isStart, type JsonShape, type JsonToken, shapeOf } from '../../core/stream/token.js';
import type { Header } from './header.js';
import { readNumber, remedyForNumber, valueOfShortNumber } from './numbers.js';
import type { CsvOptions } from './options.js';
import type { Row } from './row-scanner.js';
import { isBlank, ITEM_SEPARATOR } from './syntax.js';

/** What the parser of a row needs to know of its table. */
export interface TableFacts {
  readonly csv: CsvOptions;
  readonly options: StreamOptions;
  readonly separator: string;
  /** Absent where rows are read as arrays. */
  readonly header: Header | undefined;
  /** The text that a cell stands for. */
  textOf(cell: string): string;
}

const BOOLEANS = new Map<string, JsonToken>([
  ['true', 'VALUE_TRUE'],
  ['1', 'VALUE_TRUE'],
  ['false', 'VALUE_FALSE'],
  ['0', 'VALUE_FALSE'],
]);

/** Presents a row as an object, or without a header as an array. A cell is a string until its type asks for another shape. */
export class RowParser extends JsonParser {
  /** The depth outside the row, and the row's index where that is inside the table. */
  protected rowDepth = 0;
  protected rowIndex: number | undefined = undefined;
  /** The depth at which this parser's own value stands, or -1 before it has started. */
  protected floor = -1;
  /** The cell that has been reached, or -1 on the first and last token of the row. */
  private column = -1;
  /** For each column of a row that has a header, what a blank cell stands for. */
  private blanks: readonly Blank[] | undefined = undefined;
  /** The items of a cell that is being read as a list, and the one that has been reached. */
  private items: readonly string[] | undefined = undefined;
  private item = -1;
  /** The current cell or item, and its spelling in the shape that it has been given. */
  private source = '';
  private text = '';
  /** The value of the current number, if the shortcut gave it. */
  private shortNumber: number | undefined = undefined;

  constructor(
    protected readonly table: TableFacts,
    protected row: Row | undefined,
  ) {
    super(table.options);
  }

  nextToken(): JsonToken | undefined {
    if (this.currentToken === 'FIELD_NAME') return this.enterCell();
    if (this.floor < 0) {
      this.floor = this.depth;
      return this.enterRow();
    }
    if (this.depth === this.floor) return (this.currentToken = undefined);
    return this.items ? this.nextItem(this.items) : this.nextCell();
  }

  currentName(): string {
    return this.table.header?.names[this.column] ?? '';
  }

  getText(): string {
    const token = this.currentToken;
    if (token === 'VALUE_STRING') {
      // A cell is a view that keeps the text around it alive. The native parser makes a copy.
      return this.options.features.DETACH_STRINGS ? detached(this.text) : this.text;
    }
    if (token === 'VALUE_NUMBER_INT' || token === 'VALUE_NUMBER_FLOAT') return this.text;
    return token === 'FIELD_NAME' ? this.currentName() : token ? FIXED_TEXT[token]! : '';
  }

  position(): Position {
    const { rowIndex, column, item } = this;
    const path: PathSegment[] = rowIndex === undefined ? [] : [rowIndex];
    if (column >= 0) path.push(this.table.header?.names[column] ?? column);
    if (item >= 0) path.push(item);
    return { path, location: this.row?.locate(column) };
  }

  bookmark(): Bookmark {
    const state = { ...this, floor: this.depth - Number(isStart(this.currentToken)) };
    return { id: this.items ?? this.row, open: () => Object.assign(new RowParser(this.table, this.row), state) };
  }

  override describeObject(layout: ObjectLayout): void {
    this.blanks = this.table.header!.blanksIn(layout);
  }

  override nextProperty(names: NameTable): number {
    return this.nextToken() === 'FIELD_NAME' ? this.table.header!.indexesIn(names)[this.column] : END_OF_OBJECT;
  }

  override reinterpretAs(shape: JsonShape): boolean {
    const present = shapeOf(this.currentToken);
    if (!present || present === shape || present === 'array' || present === 'object' || shape === 'object')
      return false;
    if (shape === 'array') return !this.items && this.openList();
    const token =
      shape === 'string' ? this.asString(this.source) : shape === 'number' ? this.asNumber() : this.asBoolean();
    if (token) this.currentToken = token;
    return !!token;
  }

  override trimText(): boolean {
    const { text } = this;
    return this.currentToken === 'VALUE_STRING' && (this.text = text.trim()) !== text;
  }

  override getNumberValue(): number {
    if (this.currentToken === 'VALUE_STRING') this.reinterpretAs('number');
    return super.getNumberValue();
  }

  override approximateNumber(): number {
    return this.shortNumber ?? Number(this.text);
  }

  override getBigIntValue(): bigint {
    if (this.currentToken === 'VALUE_STRING') this.reinterpretAs('number');
    return super.getBigIntValue();
  }

  override getBooleanValue(): boolean {
    this.reinterpretAs('boolean');
    return super.getBooleanValue();
  }

  protected enterRow(): JsonToken {
    this.blanks = this.table.header?.blanks;
    return this.open(this.table.header ? 'START_OBJECT' : 'START_ARRAY');
  }

  protected open(token: JsonToken): JsonToken {
    const { limits } = this.options;
    if (this.depth >= limits.maxNestingDepth) throw limitError(limits, 'maxNestingDepth', this.position());
    this.depth++;
    return (this.currentToken = token);
  }

  private nextCell(): JsonToken {
    const { blanks } = this;
    const { cells } = this.row!;
    if (this.column < 0) this.checkFit();
    let column = this.column + 1;
    while (blanks && column < cells.length && (blanks[column] ?? 'missing') === 'missing' && isBlank(cells[column]))
      column++;
    if (column < cells.length) {
      this.column = column;
      return blanks ? (this.currentToken = 'FIELD_NAME') : this.enterCell();
    }
    this.column = -1;
    this.depth--;
    return (this.currentToken = blanks ? 'END_OBJECT' : 'END_ARRAY');
  }

  /** Fails from inside the row, and leaves only its end to come, so that `validate` can go on with the next one. */
  private checkFit(): void {
    const row = this.row!;
    const misfit = this.table.header?.misfitOf(row);
    if (!misfit) return;
    const { path } = this.position();
    const { problem, remedy, column } = misfit;
    this.column = row.cells.length;
    throw new MismatchedInputError(problem, { path, location: row.locate(column), remedy, code: 'wrong_length' });
  }

  private enterCell(): JsonToken {
    const cell = this.row!.cells[this.column];
    const isNull = this.blanks?.[this.column] === 'null' && isBlank(cell);
    return (this.currentToken = isNull ? 'VALUE_NULL' : this.asString(this.table.textOf(cell)));
  }

  private openList(): true {
    this.open('START_ARRAY');
    this.items = this.source.trim() ? this.source.split(ITEM_SEPARATOR) : [];
    return true;
  }

  private nextItem(items: readonly string[]): JsonToken {
    if (++this.item < items.length) return (this.currentToken = this.asString(items[this.item]));
    [this.items, this.item] = [undefined, -1];
    this.depth--;
    return (this.currentToken = 'END_ARRAY');
  }

  private asString(source: string): JsonToken {
    this.text = this.source = source;
    return 'VALUE_STRING';
  }

  private asBoolean(): JsonToken | undefined {
    const { source } = this;
    // Comparing is quicker than hashing a new string.
    if (source === 'true') return 'VALUE_TRUE';
    return source === 'false' ? 'VALUE_FALSE' : BOOLEANS.get(source.trim().toLowerCase());
  }

  /** Throws for a number in a local form, which the mapper's own coercion might read as another. */
  private asNumber(): JsonToken | undefined {
    const { limits } = this.options;
    const { separator, csv } = this.table;
    const { source } = this;
    const short = valueOfShortNumber(source, separator, csv.decimalSeparator);
    this.shortNumber = Number.isNaN(short) || source.length > limits.maxNumberLength ? undefined : short;
    if (this.shortNumber !== undefined) {
      this.text = source;
      return Number.isInteger(short) && !source.includes('.') ? 'VALUE_NUMBER_INT' : 'VALUE_NUMBER_FLOAT';
    }
    const trimmed = source.trim();
    if (trimmed.length > limits.maxNumberLength) {
      if (!/^[+\-.,]?\d[\d.,eE+-]*$/.test(trimmed)) return undefined;
      throw limitError(limits, 'maxNumberLength', this.position());
    }
    const number = readNumber(trimmed, separator, csv.decimalSeparator);
    if (number !== undefined) {
      this.text = number;
      return isIntegerText(number) ? 'VALUE_NUMBER_INT' : 'VALUE_NUMBER_FLOAT';
    }
    const remedy = remedyForNumber(trimmed);
    if (!remedy) return undefined;
    throw new InvalidFormatError(`Cannot tell which number ${quote(trimmed)} is`, { ...this.position(), remedy });
  }
}

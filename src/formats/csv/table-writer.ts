import type { ObjectLayout } from '../../core/stream/layout.js';
import type { CsvOptions } from './options.js';

type Cells = readonly (string | undefined)[];

/** What a cell is quoted for, besides the separator. Some readers trim a cell that is not quoted. */
const NEEDS_QUOTES = /["\r\n\uFEFF]|^\s|\s$/;
/** What could mislead the detection of the separator. */
const LOOKS_SEPARATED = /[,;\t|]|^sep=/i;

/** Puts rows into text, as RFC 4180 has it. Until text is first taken, rows wait, since a later one may add a column. */
export class TableWriter {
  readonly separator: string;
  private readonly writesHeader: boolean;
  private readonly columns = new Map<string, number>();
  private readonly layouts = new Set<ObjectLayout>();
  /** Whether rows are objects. It is `undefined` before the first row. */
  private hasHeader: boolean | undefined = undefined;
  private canAddColumns = true;
  private waiting: Cells[] | undefined = [];
  private text = '';
  private isAtStart = true;

  constructor(
    { separator = ',', columns, writeHeader = true }: CsvOptions,
    /** Makes a column's name fit to be a cell. */
    private readonly escaped: (name: string) => string,
  ) {
    this.separator = separator;
    this.writesHeader = writeHeader;
    columns?.forEach((name) => this.columnFor(name));
    this.canAddColumns = !columns;
  }

  /** Whether no row has been started. */
  get isEmpty(): boolean {
    return this.hasHeader === undefined;
  }

  /** A stream sends its first row at once, so that its header never depends on how fast the rows come. */
  get bufferedLength(): number {
    return this.waiting?.length ? Infinity : this.text.length;
  }

  /** Answers whether a row of this kind can follow those before it. */
  startRow(isObject: boolean): boolean {
    return (this.hasHeader ??= isObject) === isObject;
  }

  /** Gives each property of a class a column, whether or not this row has a value for it. */
  addColumnsOf(layout: ObjectLayout): void {
    if (!this.canAddColumns || this.layouts.has(layout)) return;
    this.layouts.add(layout);
    for (const [name, { isListed }] of layout.properties) if (isListed) this.columnFor(name);
  }

  /** The index of a column, which is added if it is new and the header is still open. */
  columnFor(name: string): number | undefined {
    const { columns } = this;
    if (this.canAddColumns && !columns.has(name)) columns.set(name, columns.size);
    return columns.get(name);
  }

  addRow(cells: Cells): void {
    if (this.waiting) this.waiting.push(cells);
    else this.putRow(cells);
  }

  /** The text of the whole rows so far. An open row keeps the header from being written, if it is the first. */
  takeText(isBetweenRows: boolean): string {
    const { waiting, columns } = this;
    if (waiting && (waiting.length > 0 || (isBetweenRows && columns.size > 0))) {
      this.waiting = undefined;
      this.canAddColumns = false;
      if (this.hasHeader !== false && this.writesHeader) this.putRow([...columns.keys()].map(this.escaped));
      for (const cells of waiting) this.putRow(cells);
    }
    const { text } = this;
    this.text = '';
    return text;
  }

  private putRow(cells: Cells): void {
    const { separator } = this;
    const width = this.hasHeader === false ? cells.length : this.columns.size;
    const showsSeparator = this.isAtStart || width === 1;
    let line = '';
    let isBlank = true;
    for (let column = 0; column < width; column++) {
      const cell = cells[column] ?? '';
      const isQuoted =
        NEEDS_QUOTES.test(cell) || cell.includes(separator) || (showsSeparator && LOOKS_SEPARATED.test(cell));
      line += (column > 0 ? separator : '') + (isQuoted ? `"${cell.replaceAll('"', '""')}"` : cell);
      isBlank &&= cell === '';
    }
    // A blank row would be passed over.
    this.text += `${isBlank ? '""' : ''}${line}\r\n`;
    this.isAtStart = false;
  }
}

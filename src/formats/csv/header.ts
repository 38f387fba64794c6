import { type JsonError, listOf, MismatchedInputError, quote } from '../../core/errors/index.js';
import { type NameTable, UNKNOWN_NAME } from '../../core/stream/fast/name-table.js';
import type { Blank, ObjectLayout, ValueLayout } from '../../core/stream/layout.js';
import { limitError, type StreamReadConstraints } from '../../core/stream/limits.js';
import type { CsvOptions } from './options.js';
import type { Row } from './row-scanner.js';
import { boundariesIn, SEPARATORS, unescapeFormula } from './syntax.js';

const TITLE_REMEDY = 'If a title stands above the header, pass over it with the option skipLines.';
const SEPARATOR_REMEDY = 'If the separator is another, name it with the option separator.';
const CASE_REMEDY = 'To match names in any case, enable MapperFeature.ACCEPT_CASE_INSENSITIVE_PROPERTIES.';
const RAGGED_REMEDY = 'To accept such rows, pass { allowRaggedRows: true }.';
const APPENDED_REMEDY =
  'If tables were joined, write the later ones with { writeHeader: false }, or go on with onError.';
const COMMA_REMEDY = 'A cell with the separator in it, such as a number with a decimal comma, must be quoted.';

const knows = ({ names }: ObjectLayout, name: string): boolean => names!.known.indexOf(name) !== UNKNOWN_NAME;

const takesAnyName = ({ names, properties }: ObjectLayout): boolean =>
  names!.others === 'collect' || properties.size === 0;

const blankUnder = (name: string, takesStrings: boolean): Blank => (name !== '' && takesStrings ? 'text' : 'missing');

/** Works out each result once. Most tables have one class, so the last key is tried first. */
function remembered<K extends object, V>(compute: (key: K) => V): (key: K) => V {
  const results = new Map<K, V>();
  let lastKey: K | undefined;
  let last: V;
  return (key) => {
    if (key === lastKey) return last;
    results.set(key, (last = results.get(key) ?? compute(key)));
    lastKey = key;
    return last;
  };
}

/** The names of a table's columns, checked against the type that its rows are read as. */
export class Header {
  readonly names: readonly string[];
  /** For each column, what a blank cell stands for, until it is known which class a row is read into. */
  readonly blanks: readonly Blank[];
  /** The columns with no name, which must have no values. The first may, as it often numbers the rows. */
  private readonly nameless: readonly number[];
  /** Whether it has one column only because it showed no separator, so that it may be a title. */
  private readonly mayBeTitle: boolean;
  /** For each column, the index of its name among a class's names. */
  readonly indexesIn = remembered((known: NameTable): readonly number[] =>
    this.names.map((name) => known.indexOf(name)),
  );
  /** For each column, what a blank cell stands for in a class. */
  readonly blanksIn = remembered(({ names, properties }: ObjectLayout): readonly Blank[] =>
    this.indexesIn(names!.known).map((index, column) =>
      index === UNKNOWN_NAME
        ? blankUnder(this.names[column], names!.othersTakeStrings)
        : (properties.get(names!.known.names[index])?.blank ?? 'missing'),
    ),
  );

  constructor(
    private readonly row: Row,
    model: ValueLayout | undefined,
    private readonly options: CsvOptions,
    limits: StreamReadConstraints,
    isSeparatorStated: boolean,
  ) {
    const unescape = options.escapeFormulas === false ? String : unescapeFormula;
    const names = (this.names = row.cells.map((cell) => unescape(cell.trim())));
    const long = names.findIndex(({ length }) => length > limits.maxNameLength);
    if (long >= 0) throw limitError(limits, 'maxNameLength', { path: [], location: row.locate(long) });

    const classes = model?.classes ?? [];
    const isOpen = classes.length === 0 || classes.some(takesAnyName);
    const isRead = (name: string): boolean => isOpen || classes.some((it) => knows(it, name));
    if (!names.some(isRead)) {
      const problem = `No column is a property of the model: the header has ${listOf(names.map(quote))}`;
      const known = classes.flatMap((it) => [...it.properties.keys()].map((name) => name.toLowerCase()));
      const differsInCase = names.some((name) => known.includes(name.toLowerCase()));
      const remedy = `${TITLE_REMEDY} ${SEPARATOR_REMEDY} A table must start with its header.`;
      throw this.error(problem, 0, differsInCase ? CASE_REMEDY : remedy);
    }
    const seen = new Set<string>();
    const repeated = names.findIndex((name) => name !== '' && isRead(name) && seen.size === seen.add(name).size);
    if (repeated >= 0) throw this.error(`The column ${quote(names[repeated])} is repeated`, repeated, TITLE_REMEDY);

    const isSkipped = classes.length > 0 && classes.every((it) => it.names!.others === 'skip');
    this.nameless = isSkipped ? [] : names.flatMap((name, column) => (name === '' && column > 0 ? column : []));
    this.mayBeTitle = names.length === 1 && isOpen && !isSeparatorStated;
    this.blanks = names.map((name) => blankUnder(name, classes.length === 0 && (model?.entriesTakeStrings ?? true)));
  }

  /** What keeps a row's cells from being matched to the columns, if anything does. */
  misfitOf(row: Row): { problem: string; column: number; remedy: string } | undefined {
    const { cells } = row;
    const width = this.names.length;
    if (cells.length !== width) {
      const hasMore = cells.slice(width).some((cell) => cell.trim() !== '');
      if (hasMore || !this.options.allowRaggedRows) {
        const remedies = [cells.length > width && COMMA_REMEDY, !hasMore && RAGGED_REMEDY, TITLE_REMEDY];
        return {
          problem: `The row has ${cells.length} ${cells.length === 1 ? 'cell' : 'cells'}, but the header has ${width}`,
          column: width,
          remedy: remedies.filter(Boolean).join(' '),
        };
      }
    }
    for (const column of this.nameless) {
      if (cells[column]?.trim())
        return { problem: 'A cell stands in a column with no name', column, remedy: TITLE_REMEDY };
    }
    if (width > 1 && cells[1] === this.row.cells[1] && this.names.every((name, at) => cells[at]?.trim() === name))
      return { problem: 'The row repeats the header', column: 0, remedy: APPENDED_REMEDY };
    if (!this.mayBeTitle) return undefined;
    const { text } = row;
    if (![...boundariesIn(text, SEPARATORS)].some((at) => SEPARATORS.includes(text[at]))) return undefined;
    const remedy = `${TITLE_REMEDY} If the table has one column, pass { separator: ',' }.`;
    return { problem: 'The row has a separator, but the header has none', column: 0, remedy };
  }

  private error(problem: string, column: number, remedy: string): JsonError {
    return new MismatchedInputError(problem, { path: [], location: this.row.locate(column), remedy, code: 'header' });
  }
}

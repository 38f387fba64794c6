import { InvalidDefinitionError } from '../../core/errors/index.js';

/** The settings that only CSV has. */
export interface CsvOptions {
  /** The character between cells. Unless given, reading detects a comma, semicolon, tab or `|`, and writing uses a comma. */
  readonly separator?: string;
  /** The character before a number's fraction. Giving it also lets reading accept digits in groups of three. */
  readonly decimalSeparator?: '.' | ',';
  /** How many lines stand above the header, such as a title. A `sep=` line does not count. */
  readonly skipLines?: number;
  /** Whether a row may lack its last cells, or have blank ones past the last column. False unless given. */
  readonly allowRaggedRows?: boolean;
  /** Whether text that starts like a formula is written after an apostrophe, which reading takes off. True unless given. */
  readonly escapeFormulas?: boolean;
  /** The header to write. Unless given, it comes from the rows and their classes. */
  readonly columns?: readonly string[];
  /** False leaves out the header when writing, for rows that are appended to a table. */
  readonly writeHeader?: boolean;
}

/** Whether a text can stand between cells. */
export const isSeparator = (text: unknown): boolean => typeof text === 'string' && /^[^"\r\n\uFEFF]$/.test(text);

const isDistinctNames = (it: unknown): boolean =>
  Array.isArray(it) && it.every((name) => typeof name === 'string') && new Set(it).size === it.length;

/** Refuses options that would otherwise be taken for their defaults. */
export function checkOptions({
  separator = ',',
  decimalSeparator = '.',
  skipLines = 0,
  columns = [],
}: CsvOptions): void {
  const problem =
    (!isSeparator(separator) && 'separator must be one character, and no quote or line break') ||
    (decimalSeparator !== '.' && decimalSeparator !== ',' && "decimalSeparator must be '.' or ','") ||
    (!(Number.isInteger(skipLines) && skipLines >= 0) && 'skipLines must be a count') ||
    (!isDistinctNames(columns) && 'columns must be a list of distinct names');
  if (problem) throw new InvalidDefinitionError(problem);
}

/** The separators that reading detects. */
export const SEPARATORS = ',;\t|';

/** What stands between the items of a list in one cell, as in Jackson. */
export const ITEM_SEPARATOR = ';';

/** What a spreadsheet would take for a formula or a `sep=` line, or would after reading had taken off an apostrophe. */
const FORMULA = /^'*(?: *[=+\-@\t\r\n＝＋－＠]|sep=.$)/i;

/** Text as it is written so that a spreadsheet does not run it. */
export const escapeFormula = (text: string): string => (FORMULA.test(text) ? `'${text}` : text);

/** Undoes `escapeFormula`. */
export const unescapeFormula = (cell: string): string =>
  cell !== '' && cell.charCodeAt(0) === 0x27 && FORMULA.test(cell) ? cell.slice(1) : cell;

/** Whether a cell has only white space. The first character usually shows that it has more. */
export function isBlank(cell: string): boolean {
  const first = cell === '' ? 0 : cell.charCodeAt(0);
  return (first <= 0x20 || first >= 0x7f) && cell.trim() === '';
}

/** The offsets of the separators and line breaks that are not inside a quoted cell. The text starts with a row. */
export function* boundariesIn(text: string, separators: string): Generator<number> {
  const boundaries = `${separators}\r\n`;
  for (let at = 0; at < text.length; at++) {
    // A doubled quote passes here as one quoted stretch straight after another.
    while (text[at] === '"') at = text.indexOf('"', at + 1) + 1 || text.length;
    while (at < text.length && !boundaries.includes(text[at])) at++;
    if (at < text.length) yield at;
  }
}

/** The offset after the first line break from `start` on, or 0 if there is none. */
export function endOfLine(text: string, start = 0): number {
  const lineBreak = /\r\n?|\n/g;
  lineBreak.lastIndex = start;
  return lineBreak.test(text) ? lineBreak.lastIndex : 0;
}

/**
 * Whether the text of a row holds nothing. A row that starts with `""` and has no other quotes does count, as that is
 * how one with only empty values is written.
 */
export function isBlankRow(text: string, separator: string): boolean {
  const cells = text.split(separator).map((cell) => cell.trim());
  return cells.every((cell) => cell === '') || (cells.length > 1 && cells.every((cell) => cell === '""'));
}

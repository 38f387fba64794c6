import { JsonParseError } from '../../core/errors/index.js';
import { locationIn } from '../../core/stream/read/encoding.js';
import { START_OF_DOCUMENT } from '../../core/stream/read/locator.js';
import { type CsvOptions, isSeparator } from './options.js';
import { boundariesIn, endOfLine, isBlankRow, SEPARATORS } from './syntax.js';

/** How much of the table's start the separator is detected from. */
const LONGEST_SAMPLE = 1 << 16;

/** Excel's way to name the separator. It pads the line when it saves such a file again. */
const SEPARATOR_LINE = /^("?)sep=(.)\1[,;\t| ]*(?:\r\n?|\n|$)/i;
const LONGEST_SEPARATOR_LINE = 1 << 10;

/** For each of the first rows that are not blank, the separators of any kind that it has outside quotes. */
function separatorsByRow(sample: string, rowCount: number): string[] {
  const rows: string[] = [];
  let [found, start] = ['', 0];
  for (const at of boundariesIn(sample, SEPARATORS)) {
    if (SEPARATORS.includes(sample[at])) {
      found += sample[at];
      continue;
    }
    if (!isBlankRow(sample.slice(start, at), found[0] ?? ',') && rows.push(found) === rowCount) break;
    [found, start] = ['', at + 1];
  }
  return rows;
}

/** Reads what stands above a table, and as much of the table as it takes to tell the separator. */
export class Preamble {
  /** What has not been passed over, and where that starts. */
  text = '';
  location = START_OF_DOCUMENT.location;
  private separator: string | undefined;
  private mayNameSeparator = true;
  private linesToSkip: number;
  /** How long the text was when the separator was last looked for. */
  private sampled = 0;

  constructor({ separator, skipLines = 0 }: CsvOptions) {
    this.separator = separator;
    this.linesToSkip = skipLines;
  }

  /** Whether the caller or the file has said what the separator is. */
  get statesSeparator(): boolean {
    return this.separator !== undefined;
  }

  /** The separator, once the text so far shows it. `text` then starts with the table. */
  findSeparator(hasEnded: boolean): string | undefined {
    if (this.mayNameSeparator) {
      const start = this.text.slice(0, LONGEST_SEPARATOR_LINE);
      if (!hasEnded && !endOfLine(start) && start.length < LONGEST_SEPARATOR_LINE) return undefined;
      this.mayNameSeparator = false;
      const [line, , named] = SEPARATOR_LINE.exec(start) ?? [];
      if (line && isSeparator(named)) {
        this.separator ??= named;
        this.pass(line.length);
      }
    }
    while (this.linesToSkip > 0 && this.text) {
      const end = endOfLine(this.text);
      this.pass(end || this.text.length);
      if (end) this.linesToSkip--;
    }
    return this.linesToSkip > 0 && !hasEnded ? undefined : (this.separator ?? this.detect(hasEnded));
  }

  private pass(length: number): void {
    this.location = locationIn(this.text, length, this.location);
    this.text = this.text.slice(length);
  }

  /** The header decides. If it has several kinds of separator, the next row must have as many of exactly one kind. */
  private detect(hasEnded: boolean): string | undefined {
    const isAll = hasEnded || this.text.length >= LONGEST_SAMPLE;
    // A long start that comes in small chunks is looked at again only when it has doubled, which keeps the work linear.
    if (!isAll && this.sampled > LONGEST_SEPARATOR_LINE && this.text.length < 2 * this.sampled) return undefined;
    this.sampled = this.text.length;
    const [header, row] = separatorsByRow(this.text.slice(0, LONGEST_SAMPLE) + (isAll ? '\n' : ''), 2);
    if (header === undefined) return isAll ? ',' : undefined;
    const candidates = [...new Set(header)];
    if (candidates.length < 2) return candidates[0] ?? ',';
    if (row === undefined && !isAll) return undefined;
    const fitting = candidates.filter((it) => header.split(it).length === row?.split(it).length);
    if (fitting.length === 1) return fitting[0];
    throw new JsonParseError(`The separator could be ${candidates.map((it) => JSON.stringify(it)).join(' or ')}`, {
      path: [],
      location: this.location,
      remedy: 'Name it with the option separator. If a title stands above the header, pass over it with skipLines.',
    });
  }
}

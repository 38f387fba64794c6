import type { JsonLocation } from '../../../core/errors/index.js';
import type { Directives } from './directives.js';

/** A fault at an offset in a document's text. Whoever knows the path to it makes it a `JsonParseError`. */
export class YamlFault extends Error {
  /** The key that it is under, if it was found while the keys of a map were listed. */
  step?: string;

  constructor(
    problem: string,
    readonly offset: number,
    readonly remedy?: string,
    options?: ErrorOptions,
  ) {
    super(problem, options);
  }
}

/** The fault for text that breaks the grammar of YAML. */
export const notYaml = (reason: string, offset: number, remedy?: string): YamlFault =>
  new YamlFault(`The input is not YAML: ${reason}`, offset, remedy);

/** How many line feeds the text has. */
export function countBreaks(text: string): number {
  let count = 0;
  for (let at = 0; (at = text.indexOf('\n', at) + 1) > 0;) count++;
  return count;
}

/** The text of one document, and its place in the input. Its lines end in LF or CRLF. */
export class YamlSource {
  private lineStarts: Uint32Array | undefined;

  constructor(
    readonly text: string,
    private readonly start: JsonLocation,
    readonly directives: Directives,
  ) {}

  /** Where an offset in this text is in the whole input. */
  locate(offset: number): JsonLocation {
    const { start } = this;
    const lineStarts = (this.lineStarts ??= this.findLineStarts());
    let line = 0;
    for (let stride = 2 ** 29; stride > 0; stride >>= 1) if (lineStarts[line + stride] <= offset) line += stride;
    const column = offset - lineStarts[line] + (line === 0 ? start.column : 1);
    return { line: start.line + line, column, offset: start.offset + offset };
  }

  /** The line that an offset is in, with the one before it, where the cause of a syntax error often is. */
  linesAround(offset: number): string {
    const line = this.locate(offset).line - this.start.line;
    return this.text.slice(this.lineStarts![Math.max(line - 1, 0)], this.lineStarts![line + 1]);
  }

  private findLineStarts(): Uint32Array {
    const starts = new Uint32Array(countBreaks(this.text) + 1);
    for (let line = 1; line < starts.length; line++) starts[line] = this.text.indexOf('\n', starts[line - 1]) + 1;
    return starts;
  }
}

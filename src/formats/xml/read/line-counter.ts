import type { JsonLocation } from '../../../core/errors/index.js';

/** Gives lines and columns in text that comes in pieces, of which it keeps only the last. It only moves forwards. */
export class LineCounter {
  private readonly lineBreaks = /\r\n?|\n/g;
  private piece = '';
  private pieceStart = 0;
  private line = 1;
  private lineStart = 0;
  /** Where the next line starts, if that is in this piece. */
  private nextLineStart = Infinity;

  /** Goes on to the next piece, which must not start inside a CRLF. */
  add(piece: string): void {
    this.pieceStart = this.locate(this.pieceStart + this.piece.length).offset;
    this.piece = piece;
    this.lineBreaks.lastIndex = 0;
    this.findNextLine();
  }

  /** The location at an offset from the start of the whole text. It must not be on a line that has been left. */
  locate(offset: number): JsonLocation {
    while (this.nextLineStart <= offset) {
      this.line++;
      this.lineStart = this.nextLineStart;
      this.findNextLine();
    }
    return { line: this.line, column: Math.max(offset - this.lineStart, 0) + 1, offset };
  }

  private findNextLine(): void {
    const { lineBreaks } = this;
    this.nextLineStart = lineBreaks.test(this.piece) ? this.pieceStart + lineBreaks.lastIndex : Infinity;
  }
}

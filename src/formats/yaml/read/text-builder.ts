const MOST_PARTS = 1024;

/** Joins many short strings. With `+=`, each would keep a node of 32 bytes alive until the result is first read. */
export class TextBuilder {
  length = 0;
  private joined = '';
  private parts: string[] = [];

  add(part: string): void {
    this.length += part.length;
    if (this.parts.push(part) < MOST_PARTS) return;
    this.joined += this.parts.join('');
    this.parts = [];
  }

  toString(): string {
    return this.joined + this.parts.join('');
  }
}

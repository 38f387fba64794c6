/** An unfinished token up to this long is simply scanned again with each chunk. */
const SHORT = 1024;
const MOST_GUESSES = 64;

/**
 * Text that has arrived while a token is unfinished. The tokenizer can only start that token again, so to stay linear
 * it waits until the text has doubled, or until the token may have ended.
 */
export class Backlog {
  text = '';
  private unfinished = 0;
  /** The quote that ends the unfinished token, if that is a string. */
  private quoteMark: string | undefined;
  private isEscaped = false;
  private mayFinish = false;
  private guesses = 0;

  /** Whether it is worth scanning again. */
  get isReady(): boolean {
    return this.text !== '' && (this.unfinished < SHORT || this.mayFinish || this.text.length >= this.unfinished);
  }

  /** Notes how much text would be scanned again, and the token that it ends in. */
  waitFor(unfinished: number, token: string): void {
    this.unfinished = unfinished;
    this.quoteMark = /^["']/.exec(token)?.[0];
    this.isEscaped = this.mayFinish = false;
    if (unfinished < SHORT) this.guesses = 0;
    this.watch(token.slice(1));
    this.watch(this.text);
  }

  add(text: string): void {
    this.text += text;
    this.watch(text);
  }

  take(): string {
    const { text } = this;
    this.text = '';
    this.unfinished = 0;
    return text;
  }

  private watch(text: string): void {
    if (this.unfinished < SHORT) return;
    // Outside a string, only white space or a comment is this long. Anything else in the text may be its end.
    if (!this.quoteMark) this.mayFinish ||= /\S/.test(text) && this.guesses++ < MOST_GUESSES;
    for (let at = 0; this.quoteMark && !this.mayFinish && at < text.length; at++) {
      this.mayFinish = !this.isEscaped && text[at] === this.quoteMark;
      this.isEscaped = !this.isEscaped && text[at] === '\\';
    }
  }
}

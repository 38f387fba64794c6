import { CST, Lexer } from 'yaml';
import { notYaml } from './source.js';

/** The library's name for a kind of lexeme, or `end` after the last. A block scalar is its header, with a body. */
export type TokenType = CST.TokenType | 'end';

/** A lexeme that means something, and how it stands in its line. */
export interface Token {
  readonly type: TokenType | null;
  readonly source: string;
  readonly offset: number;
  readonly column: number;
  /** If it is the first on its line, how many spaces the line starts with. */
  readonly indent: number | undefined;
  /** Whether the white space before it has a tab, which cannot indent a collection. */
  readonly followsTab: boolean;
  /** Whether it touches the token before it. */
  readonly isAdjacent: boolean;
  /** The lines of a block scalar. */
  body?: { readonly source: string; readonly offset: number };
}

/** The tokens of one document, from the lexer of the `yaml` library, without white space and comments. */
export class Tokens {
  current: Token;
  /** Where the token before the current one ends. */
  previousEnd = 0;
  private following: Token | undefined;
  private readonly lexemes: Iterator<string, void>;
  private offset = 0;
  private lineStart = 0;

  constructor(text: string) {
    this.lexemes = new Lexer().lex(text);
    this.current = this.read();
  }

  /** The token after the current one. */
  peek(): Token {
    return (this.following ??= this.read());
  }

  /** Moves past the current token, and returns it. */
  take(): Token {
    const token = this.current;
    this.previousEnd = token.offset + token.source.length;
    this.current = this.peek();
    this.following = undefined;
    return token;
  }

  /** Moves past the current token if it is of this type. */
  accept(type: TokenType): boolean {
    if (this.current.type !== type) return false;
    this.take();
    return true;
  }

  private read(): Token {
    const start = this.offset;
    let indent = start === this.lineStart ? 0 : undefined;
    let followsTab = false;
    for (;;) {
      const { offset } = this;
      let source = this.lexemes.next().value;
      const type = source === undefined ? 'end' : CST.tokenType(source);
      if (type === 'doc-mode') continue;
      // The text of an unquoted or block scalar follows a mark. Like the mark of an unclosed bracket, it takes no room.
      if (type === 'scalar') source = this.lexemes.next().value;
      if (source === undefined || type === 'flow-error-end') source = '';
      this.offset += source.length;
      if (type === 'newline') {
        this.lineStart = this.offset;
        indent = 0;
        followsTab = false;
      } else if (type === 'space') {
        if (offset === this.lineStart) indent = /^ */.exec(source)![0].length;
        followsTab ||= source.includes('\t');
      } else if (type === 'comment') {
        if (offset === start && indent === undefined) throw notYaml('A comment needs a space before it', offset);
      } else {
        const column = offset - this.lineStart;
        const token: Token = { type, source, offset, column, indent, followsTab, isAdjacent: offset === start };
        if (type === 'block-scalar-header') token.body = this.readBody();
        return token;
      }
    }
  }

  private readBody(): Token['body'] {
    const { type, source, offset, indent } = this.read();
    if (type !== 'end' && (type !== 'scalar' || (indent === undefined && source)))
      throw notYaml('The text of a block scalar must start on the next line', offset);
    this.lineStart = this.offset;
    return { source, offset };
  }
}

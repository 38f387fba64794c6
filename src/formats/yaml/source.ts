import {
  Composer,
  type CST,
  isMap,
  isScalar,
  isSeq,
  Lexer,
  LineCounter,
  type ParsedNode,
  Parser,
  type YAMLError,
} from 'yaml';
import {
  type JsonError,
  type JsonLocation,
  JsonParseError,
  messageOf,
  type PathSegment,
  StreamConstraintsError,
} from '../../core/errors/index.js';
import { limitError } from '../../core/stream/limits.js';
import type { YamlLimits, YamlNode } from './nodes.js';
import { Resolver } from './resolver.js';

/** The `yaml` library recurses, and when it runs out of stack it can abort the whole process. */
export const DEEPEST_YAML = 500;

const LONGEST_MESSAGE = 120;

/** Leaves every scalar as text, and the search for repeated keys, which it does in quadratic time, to the resolver. */
const COMPOSING = { schema: 'failsafe', resolveKnownTags: false, merge: false, uniqueKeys: false } as const;

const isBlank = (node: ParsedNode): boolean => isScalar(node) && node.type === 'PLAIN' && !node.source && !node.tag;

/** The path of the last value that starts at or before `offset`, in what could be made of a faulty document. */
function pathTo(offset: number, root: ParsedNode | null): PathSegment[] {
  const path: PathSegment[] = [];
  for (let node = root; node && offset <= node.range[2];) {
    if (isMap(node)) {
      const pair = node.items.filter(({ key }) => key.range[0] < offset).at(-1);
      if (!pair || !isScalar(pair.key) || (pair.value && offset > pair.value.range[2])) break;
      path.push(pair.key.source);
      node = pair.value;
    } else {
      const items = isSeq(node) ? node.items.filter(({ range }) => range[0] <= offset) : [];
      if (items.length === 0) break;
      path.push(items.length - 1);
      node = items[items.length - 1];
    }
  }
  return path;
}

/** YAML text, parsed one document at a time. */
export class YamlSource {
  private readonly text: string;
  private readonly lines = new LineCounter();

  constructor(
    text: string,
    private readonly limits: YamlLimits,
  ) {
    // YAML takes a lone carriage return for a line break, and the library does not.
    this.text = text.replace(/^\uFEFF/, '').replace(/\r(?!\n)/g, '\n');
  }

  /** The root of each document. One with nothing in it, as after a final `---`, is passed over. */
  *documents(): Generator<YamlNode, undefined> {
    const composer = new Composer(COMPOSING);
    for (const { contents, errors } of composer.compose(this.tokens(), true, this.text.length)) {
      if (errors.length > 0) throw this.errorFor(errors, contents);
      if (contents && !isBlank(contents)) yield new Resolver(this.limits, (at) => this.locate(at)).resolve(contents);
    }
  }

  locate(offset: number): JsonLocation {
    const { line, col } = this.lines.linePos(offset);
    return { line: Math.max(line, 1), column: line ? col : offset + 1, offset };
  }

  /** Holds the limits while parsing, so that no tree is built for a document that is far past them. */
  private *tokens(): Generator<CST.Token> {
    const { limits, lines } = this;
    const parser = new Parser(lines.addNewLine);
    const past = (limit: 'maxDocumentLength' | 'maxNestingDepth'): JsonError =>
      limitError(limits, limit, { path: [], location: this.locate(parser.offset) });
    let start = 0;
    lines.addNewLine(0);
    for (const lexeme of new Lexer().lex(this.text)) {
      const { offset } = parser;
      for (const token of parser.next(lexeme)) {
        if (token.type === 'document') start = offset;
        yield token;
      }
      if (parser.offset - start > limits.maxDocumentLength) throw past('maxDocumentLength');
      // Besides the open collections, the stack has the document and a scalar.
      const depth = parser.stack.length - 2;
      if (depth > limits.maxNestingDepth) throw past('maxNestingDepth');
      if (depth > DEEPEST_YAML) {
        throw new StreamConstraintsError(`YAML cannot be nested deeper than ${DEEPEST_YAML}`, {
          path: [],
          location: this.locate(parser.offset),
        });
      }
    }
    yield* parser.end();
  }

  private errorFor(errors: readonly YAMLError[], contents: ParsedNode | null): JsonError {
    const cause = errors.reduce((first, error) => (error.pos[0] < first.pos[0] ? error : first));
    const [offset] = cause.pos;
    const location = this.locate(offset);
    const line = this.text.slice(offset - location.column + 1, this.lines.lineStarts[location.line]);
    const remedy = line.includes('\u00A0') ? 'The line has a no-break space, which is no space to YAML.' : undefined;
    const details = { path: pathTo(offset, contents), location, remedy, cause };
    return /^(Maximum call stack|too much recursion)/.test(cause.message)
      ? new StreamConstraintsError('The nesting is too deep for the YAML library', details)
      : new JsonParseError(`The input is not YAML: ${messageOf(cause).slice(0, LONGEST_MESSAGE)}`, details);
  }
}

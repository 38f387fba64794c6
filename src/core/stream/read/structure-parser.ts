import { JsonParseError, type PathSegment, type JsonLocation, type Position, quote } from '../../errors/index.js';
import { type Bookmark, JsonParser } from '../json-parser.js';
import { limitError, type StreamReadConstraints } from '../limits.js';
import { FIXED_TEXT, isNumber, isStart, type JsonToken } from '../token.js';

/** The children of an array or object node. An object has a name for each value. */
export interface Children<Node> {
  readonly names?: readonly string[];
  readonly values: readonly Node[];
}

/** An array or object that the parser is inside. */
interface Frame<Node> {
  readonly parent: Frame<Node> | undefined;
  readonly key: PathSegment | undefined;
  readonly node: Node;
  children: Children<Node> | undefined;
  index: number;
}

/**
 * A parser over a document that is already in memory as nodes of some kind. A subclass says what each node is;
 * this class walks them, and holds the limits.
 */
export abstract class StructureParser<Node> extends JsonParser {
  /** The node of the current token; on a name, the node of its value. */
  protected node: Node;
  private key: PathSegment | undefined = undefined;
  private frame: Frame<Node> | undefined = undefined;
  /** The depth at which this parser's own root value stands, or -1 before it has started. */
  private floor = -1;

  constructor(root: Node, options: JsonParser['options']) {
    super(options);
    this.node = root;
  }

  /** The first token of a node. It may replace `this.node` with the form in which the node is to be read. */
  protected abstract tokenOf(node: Node): JsonToken;

  /** The children of an array or object node. Asked when the parser first moves inside it. */
  protected abstract childrenOf(node: Node): Children<Node>;

  /** The text of a string, number or embedded node. A number's must be decimal. */
  protected abstract textOf(node: Node): string;

  /** A new parser of the same kind, for one node of the same document. */
  protected abstract parserFor(node: Node): StructureParser<Node>;

  /** Where a node stood in its text, if it came from text. */
  protected locationOf(_node: Node): JsonLocation | undefined {
    return undefined;
  }

  nextToken(): JsonToken | undefined {
    if (this.floor < 0) this.floor = this.depth;
    else if (this.depth === this.floor) return (this.currentToken = undefined);
    else if (this.currentToken !== 'FIELD_NAME') {
      const frame = this.frame!;
      const { names, values } = (frame.children ??= this.checked(this.childrenOf(frame.node)));
      const index = ++frame.index;
      if (index === values.length) return this.leave(names ? 'END_OBJECT' : 'END_ARRAY');
      this.node = values.at(index)!;
      this.key = names ? names[index] : index;
      if (names) {
        this.currentToken = 'FIELD_NAME';
        if (names[index].length > this.options.limits.maxNameLength) this.checkName();
        return 'FIELD_NAME';
      }
    }
    return this.enter();
  }

  currentName(): string {
    return String(this.key ?? '');
  }

  getText(): string {
    const token = this.currentToken;
    if (token === 'FIELD_NAME') return this.currentName();
    return token === undefined ? '' : (FIXED_TEXT[token] ?? this.textOf(this.node));
  }

  position(): Position {
    const path = [this.key];
    for (let frame = this.owner(); frame; frame = frame.parent) path.push(frame.key);
    return { path: path.filter((key) => key !== undefined).reverse(), location: this.locationOf(this.node) };
  }

  bookmark(): Bookmark {
    const { node, key } = this;
    const frame = this.owner();
    const depth = this.depth - Number(isStart(this.currentToken));
    return {
      id: node,
      open: () => {
        const parser = this.parserFor(node);
        parser.key = key;
        parser.frame = frame;
        parser.depth = depth;
        parser.nextToken();
        return parser;
      },
    };
  }

  /** @internal */
  override skipUnchecked(): void {
    if (isStart(this.currentToken)) this.leaveChild(this.currentToken === 'START_ARRAY');
  }

  /** @internal For generated code: stands before a child of the open container, as on its name. */
  stopBefore(key: PathSegment, node: Node): void {
    this.key = key;
    this.node = node;
    this.currentToken = 'FIELD_NAME';
  }

  /** @internal For generated code: enters a child of the open container, if the depth allows. */
  enterChild(key: PathSegment, node: Node, isArray: boolean): boolean {
    if (this.depth >= this.options.limits.maxNestingDepth) return false;
    this.frame = { parent: this.frame, key, node, children: undefined, index: -1 };
    this.key = key;
    this.depth++;
    this.currentToken = isArray ? 'START_ARRAY' : 'START_OBJECT';
    return true;
  }

  /** @internal For generated code: leaves the open container. */
  leaveChild(isArray: boolean): void {
    this.leave(isArray ? 'END_ARRAY' : 'END_OBJECT');
  }

  /** @internal For generated code: checks the name that the parser stands on against the limit. */
  checkName(): void {
    this.limit('maxNameLength', this.currentName().length);
  }

  /** @internal */
  override get progress(): unknown {
    return this.key;
  }

  /** @internal The node of the open container. */
  get enteredNode(): Node {
    return this.frame!.node;
  }

  /** Presents `node` in place of the value that the parser has just reached: for `reinterpretAs` and `describeObject`. */
  protected replaceValue(node: Node): void {
    if (isStart(this.currentToken)) this.leave('END_OBJECT');
    this.node = node;
    this.enter();
  }

  /** Checks a scalar against the limits. A subclass may know a quicker way than through its text. */
  protected checkScalar(token: JsonToken): void {
    if (token === 'VALUE_STRING') this.limit('maxStringLength', this.textOf(this.node).length);
    else if (isNumber(token)) this.limit('maxNumberLength', this.textOf(this.node).length);
  }

  private limit(limit: keyof StreamReadConstraints, size: number): void {
    if (size > this.options.limits[limit]) throw limitError(this.options.limits, limit, this.position());
  }

  private owner(): Frame<Node> | undefined {
    return isStart(this.currentToken) ? this.frame!.parent : this.frame;
  }

  private enter(): JsonToken {
    this.currentToken = undefined;
    const token = (this.currentToken = this.tokenOf(this.node));
    if (isStart(token)) {
      this.frame = { parent: this.frame, key: this.key, node: this.node, children: undefined, index: -1 };
      this.limit('maxNestingDepth', ++this.depth);
    } else this.checkScalar(token);
    return token;
  }

  private leave(token: JsonToken): JsonToken {
    const { node, key, parent } = this.frame!;
    this.node = node;
    this.key = key;
    this.frame = parent;
    this.depth--;
    return (this.currentToken = token);
  }

  private checked(children: Children<Node>): Children<Node> {
    if (!this.options.features.STRICT_DUPLICATE_DETECTION) return children;
    const seen = new Set<string>();
    for (const name of children.names ?? []) {
      if (seen.size < seen.add(name).size) continue;
      const { path, location } = this.position();
      throw new JsonParseError(`The name ${quote(name)} is repeated`, { path: [...path, name], location });
    }
    return children;
  }
}

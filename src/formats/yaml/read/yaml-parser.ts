import type { JsonLocation } from '../../../core/errors/index.js';
import type { Bookmark } from '../../../core/stream/json-parser.js';
import { limitError } from '../../../core/stream/limits.js';
import type { StreamOptions } from '../../../core/stream/options.js';
import { type Children, StructureParser } from '../../../core/stream/read/structure-parser.js';
import { isNumber, type JsonShape, type JsonToken } from '../../../core/stream/token.js';
import { ROOT, type YamlDocument } from './document.js';
import { type ResolvedNode, valueTextOf, type YamlNode } from './nodes.js';
import { YamlFault } from './source.js';

/** Presents a document as tokens. A plain scalar is what its schema says, until its declared type asks for another shape. */
export class YamlParser extends StructureParser<YamlNode> {
  constructor(
    protected document: YamlDocument,
    options: StreamOptions,
    root: YamlNode = ROOT,
  ) {
    super(root, options);
  }

  override reinterpretAs(shape: JsonShape): boolean {
    if (this.currentToken === 'FIELD_NAME') return false;
    const node = this.resolved;
    if (!node.isPlain || node.token === 'VALUE_NULL') return false;
    const token = shape === 'string' ? 'VALUE_STRING' : node.schema!.alternativeTo(node.text, shape);
    if (!token || token === node.token) return false;
    this.replaceValue({ ...node, token });
    return true;
  }

  /** The limits were checked with the syntax, and what is passed over is not resolved, so that no tag in it matters. */
  override skipToDepth(depth: number): void {
    while (this.depth > depth) this.leaveChild((this.enteredNode as ResolvedNode).token === 'START_ARRAY');
  }

  override bookmark(): Bookmark {
    const bookmark = super.bookmark();
    return { ...bookmark, id: this.resolved.row ?? bookmark.id };
  }

  protected tokenOf(node: YamlNode): JsonToken {
    return (this.node = this.document.resolve(node)).token;
  }

  protected childrenOf(node: ResolvedNode): Children<YamlNode> {
    try {
      return this.document.childrenOf(node);
    } catch (thrown) {
      throw this.placed(thrown);
    }
  }

  protected textOf(node: ResolvedNode): string {
    if (node.fault) throw this.placed(node.fault);
    return valueTextOf(node);
  }

  protected parserFor(node: YamlNode): YamlParser {
    return new YamlParser(this.document, this.options, node);
  }

  protected override locationOf(node: YamlNode): JsonLocation {
    return this.document.source.locate(this.document.offsetOf(node));
  }

  /** Measures a number as it is spelled, since turning a long hexadecimal one into decimal is itself slow. */
  protected override checkScalar(token: JsonToken): void {
    const { limits } = this.options;
    const limit = isNumber(token) ? 'maxNumberLength' : token === 'VALUE_STRING' && 'maxStringLength';
    if (limit && this.resolved.text.length > limits[limit]) throw limitError(limits, limit, this.position());
  }

  private get resolved(): ResolvedNode {
    return this.document.resolve(this.node);
  }

  private placed(thrown: unknown): unknown {
    return thrown instanceof YamlFault ? this.document.errorFor(thrown, this.position().path) : thrown;
  }
}

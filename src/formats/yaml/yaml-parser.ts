import { asJsonError, type JsonLocation } from '../../core/errors/index.js';
import { limitError } from '../../core/stream/limits.js';
import type { StreamOptions } from '../../core/stream/options.js';
import { type Children, StructureParser } from '../../core/stream/read/structure-parser.js';
import { isNumber, type JsonShape, type JsonToken } from '../../core/stream/token.js';
import { scalarNode, type YamlNode } from './nodes.js';
import { decimalOf, legacyBooleanOf } from './scalars.js';
import type { YamlSource } from './source.js';

/** Presents YAML as tokens. A plain scalar is what the core schema says, until its declared type asks for another shape. */
export class YamlParser extends StructureParser<YamlNode> {
  private constructor(
    root: YamlNode,
    options: StreamOptions,
    private readonly source: YamlSource,
    /** The root values still to come, unless this parser is for a bookmark. */
    private readonly documents?: Iterator<YamlNode, undefined>,
  ) {
    super(root, options);
  }

  /** A parser for all the documents of a source. */
  static of(source: YamlSource, options: StreamOptions): YamlParser {
    return new YamlParser(scalarNode('VALUE_NULL', '', 0), options, source, source.documents());
  }

  override nextToken(): JsonToken | undefined {
    if (!this.documents || this.depth > 0) return super.nextToken();
    const root = this.nextDocument(this.documents);
    if (!root) return (this.currentToken = undefined);
    this.node = root;
    if (this.currentToken === undefined) return super.nextToken();
    this.replaceValue(root);
    return this.currentToken;
  }

  override reinterpretAs(shape: JsonShape): boolean {
    const { node } = this;
    if (!node.isPlain || this.currentToken === 'FIELD_NAME' || node.token === 'VALUE_NULL') return false;
    const token = shape === 'string' ? 'VALUE_STRING' : shape === 'boolean' ? legacyBooleanOf(node.text) : undefined;
    if (!token || token === node.token) return false;
    this.replaceValue({ ...node, token });
    return true;
  }

  protected tokenOf(node: YamlNode): JsonToken {
    return node.token;
  }

  protected childrenOf(node: YamlNode): Children<YamlNode> {
    return node;
  }

  protected textOf({ token, text }: YamlNode): string {
    return isNumber(token) ? decimalOf(text) : text;
  }

  protected parserFor(node: YamlNode): YamlParser {
    return new YamlParser(node, this.options, this.source);
  }

  protected override locationOf(node: YamlNode): JsonLocation {
    return this.source.locate(node.offset);
  }

  /** Measures a number as it is spelled, since turning a long hexadecimal one into decimal is itself slow. */
  protected override checkScalar(token: JsonToken): void {
    const { limits } = this.options;
    if (!isNumber(token)) super.checkScalar(token);
    else if (this.node.text.length > limits.maxNumberLength)
      throw limitError(limits, 'maxNumberLength', this.position());
  }

  private nextDocument(documents: Iterator<YamlNode, undefined>): YamlNode | undefined {
    try {
      return documents.next().value;
    } catch (thrown) {
      throw asJsonError(thrown);
    }
  }
}

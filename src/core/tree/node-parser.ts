import { JsonMappingError } from '../errors/index.js';
import { type Children, StructureParser } from '../stream/read/structure-parser.js';
import type { JsonToken } from '../stream/token.js';
import type { JsonNode } from './json-node.js';

/** Presents a tree as tokens. It throws on a node that contains itself. */
export class NodeParser extends StructureParser<JsonNode> {
  /** The open arrays and objects, by depth. */
  private readonly open: JsonNode[] = [];

  protected tokenOf(node: JsonNode): JsonToken {
    return node.token;
  }

  protected childrenOf(node: JsonNode): Children<JsonNode> {
    this.open[this.depth] = node;
    if (this.open.indexOf(node) < this.depth) {
      throw new JsonMappingError('A node contains itself', { ...this.position(), code: 'cycle' });
    }
    return { names: node.isObject() ? node.fieldNames() : undefined, values: [...node] };
  }

  protected textOf(node: JsonNode): string {
    return node.asText();
  }

  protected parserFor(node: JsonNode): NodeParser {
    return new NodeParser(node, this.options);
  }
}

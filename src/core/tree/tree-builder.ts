import { type Embedded, JsonGenerator, normalizeNumber, type TokenValue } from '../stream/json-generator.js';
import type { JsonParser } from '../stream/json-parser.js';
import { isNumber, isStart, type JsonToken } from '../stream/token.js';
import { ArrayNode, ObjectNode } from './container-nodes.js';
import type { JsonNode } from './json-node.js';
import { MISSING_NODE, nodeOf, NULL_NODE, numberNode } from './value-nodes.js';

/** The node that a token starts: a scalar, or an array or object that is still empty. */
function startNode(token: JsonToken, value: TokenValue): JsonNode {
  if (token === 'VALUE_STRING') return nodeOf(value as string);
  if (isNumber(token)) return numberNode(String(value));
  if (isStart(token)) return token === 'START_OBJECT' ? new ObjectNode() : new ArrayNode();
  if (token === 'VALUE_EMBEDDED_OBJECT') return nodeOf((value as Embedded).text);
  return token === 'VALUE_NULL' ? NULL_NODE : nodeOf(token === 'VALUE_TRUE');
}

/** Builds a tree from what is written to it. Of members with the same name, the last value stays. */
export class TreeGenerator extends JsonGenerator {
  /** The last root value. */
  result: JsonNode | undefined = undefined;
  /** The open arrays and objects, by depth. */
  private readonly open: JsonNode[] = [];
  private name = '';
  private given: JsonNode | undefined = undefined;

  /** Writes a node as one value. The tree shares it, and does not copy it. */
  writeNode(node: JsonNode): void {
    this.given = node;
    this.writeNull();
  }

  protected emit(token: JsonToken, value: TokenValue): void {
    if (token === 'FIELD_NAME') this.name = value as string;
    else if (token !== 'END_OBJECT' && token !== 'END_ARRAY') {
      const node = (this.open[this.depth + 1] = this.given ?? startNode(token, value));
      this.given = undefined;
      if (this.depth === 0) this.result = node;
      else if (this.inObject) (this.open[this.depth] as ObjectNode).set(this.name, node);
      else (this.open[this.depth] as ArrayNode).add(node);
    }
  }
}

/**
 * Reads the value whose first token the parser is on, and leaves the parser on its last.
 * Gives the missing node if the parser is on no token.
 */
export function readTree(parser: JsonParser): JsonNode {
  const generator = new TreeGenerator(parser.options);
  for (let token = parser.currentToken; token; token = generator.depth > 0 ? parser.nextToken() : undefined) {
    // Not `copyCurrentEvent`, which turns `NaN` and the infinities into strings.
    const text = parser.getText();
    if (isNumber(token)) generator.writeToken(token, normalizeNumber(text));
    else generator.writeToken(token === 'VALUE_EMBEDDED_OBJECT' ? 'VALUE_STRING' : token, text);
  }
  return generator.result ?? MISSING_NODE;
}

/**
 * Like `readTree`, but merges an object into an object, at any depth, and appends an array to an array.
 * Returns `target` if it was updated, and otherwise the value that replaces it.
 */
export function updateTree(
  parser: JsonParser,
  target: JsonNode,
  mergesInto: (nested: JsonNode) => boolean = () => true,
): JsonNode {
  const open: ObjectNode[] = [];
  const update = (node: JsonNode): JsonNode => {
    if (node !== target && !mergesInto(node)) return readTree(parser);
    if (node.isObject() && parser.currentToken === 'START_OBJECT') open.push(node);
    else {
      const value = readTree(parser);
      if (!node.isArray() || !value.isArray()) return value;
      for (const element of value) node.add(element);
    }
    return node;
  };
  const result = update(target);
  for (let object; (object = open.at(-1));) {
    if (parser.nextToken() !== 'FIELD_NAME') open.pop();
    else {
      const name = parser.currentName();
      parser.nextToken();
      object.set(name, update(object.path(name)));
    }
  }
  return result;
}

import { JsonMappingError } from '../errors/index.js';
import { isIntegerText } from '../stream/numbers.js';
import type { JsonToken } from '../stream/token.js';
import { typeNameOf } from '../values/kinds.js';
import { JsonNode, type JsonNodeType, MISSING_NODE } from './json-node.js';

export { MISSING_NODE };

/** What can be put into an array or object node. */
export type JsonNodeValue = JsonNode | string | number | bigint | boolean | null;

/** A string, number, boolean or null. It never changes, so trees may share it. */
class ValueNode extends JsonNode {
  constructor(
    readonly nodeType: JsonNodeType,
    readonly token: JsonToken,
    private readonly text?: string,
  ) {
    super();
  }

  override asText(fallback = ''): string {
    return this.text ?? fallback;
  }
}

/** The node of every JSON null. */
export const NULL_NODE: JsonNode = new ValueNode('NULL', 'VALUE_NULL');
const TRUE_NODE = new ValueNode('BOOLEAN', 'VALUE_TRUE', 'true');
const FALSE_NODE = new ValueNode('BOOLEAN', 'VALUE_FALSE', 'false');

/** The node for the text of a JSON number, `NaN` or an infinity. */
export const numberNode = (text: string): JsonNode =>
  new ValueNode('NUMBER', isIntegerText(text) ? 'VALUE_NUMBER_INT' : 'VALUE_NUMBER_FLOAT', text);

/** A node as it is, or the node for a scalar. Throws for anything else, the missing node included. */
export function nodeOf(value: JsonNodeValue): JsonNode {
  if (typeof value === 'string') return new ValueNode('STRING', 'VALUE_STRING', value);
  if (typeof value === 'number' || typeof value === 'bigint') return numberNode(String(value));
  if (typeof value === 'boolean') return value ? TRUE_NODE : FALSE_NODE;
  if (value === null) return NULL_NODE;
  if (value === MISSING_NODE) throw new JsonMappingError('The missing node cannot be put into a tree');
  if (value instanceof JsonNode) return value;
  throw new JsonMappingError(`Expected a node or a scalar but got ${typeNameOf(value)}`, {
    remedy: 'Convert it with mapper.valueToTree.',
  });
}

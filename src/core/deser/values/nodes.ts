import { MismatchedInputError } from '../../errors/index.js';
import { classType, type ResolvedType } from '../../introspect/resolved-type.js';
import type { JsonParser } from '../../stream/json-parser.js';
import { shapeOf } from '../../stream/token.js';
import { JsonNode } from '../../tree/json-node.js';
import { readTree, updateTree } from '../../tree/tree-builder.js';
import { NULL_NODE } from '../../tree/value-nodes.js';
import type { DeserializationContext } from '../context.js';
import { JsonDeserializer } from '../deserializer.js';

/** Reads `JsonNode` or one of its subclasses. */
export class NodeDeserializer extends JsonDeserializer<JsonNode> {
  constructor(private readonly type: ResolvedType) {
    super();
    if (NULL_NODE instanceof type.raw) this.getNullValue = () => NULL_NODE;
  }

  deserialize(parser: JsonParser, context: DeserializationContext): JsonNode {
    const shape = shapeOf(parser.currentToken);
    const embedded = parser.getEmbeddedObject();
    const node = embedded instanceof JsonNode ? embedded.deepCopy() : readTree(parser);
    if (node instanceof this.type.raw) return node;
    throw context.error(MismatchedInputError, `Expected an ${this.type.raw.name} but found a JSON ${shape ?? 'value'}`);
  }

  override update(parser: JsonParser, context: DeserializationContext, target: JsonNode): JsonNode {
    const isAlike = parser.currentToken === (target.isObject() ? 'START_OBJECT' : target.isArray() && 'START_ARRAY');
    const mergesInto = (nested: JsonNode): boolean => context.lookup.models.mergesNested(classType(nested.constructor));
    return isAlike ? updateTree(parser, target, mergesInto) : this.deserialize(parser, context);
  }
}

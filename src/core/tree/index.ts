export { ArrayNode, ObjectNode } from './container-nodes.js';
export { JsonNode, type JsonNodeType, MISSING_NODE } from './json-node.js';
export type { JsonNodeValue } from './value-nodes.js';

import { type JsonError, MismatchedInputError, type PathSegment } from '../core/errors/index.js';
import { ArrayNode, ObjectNode } from '../core/tree/container-nodes.js';
import type { JsonNode } from '../core/tree/json-node.js';
import { updateTree } from '../core/tree/tree-builder.js';
import { missing } from './decoder.js';

// Nothing here changes a node that it is given. A result shares with its source all that the edit did not touch.

type Steps = readonly PathSegment[];

/** A name or an index, with the node that is there. */
export type Child = readonly [key: PathSegment, node: JsonNode];

function mismatch(expected: string, node: JsonNode, path: Steps): JsonError {
  const parser = node.traverse();
  parser.nextToken();
  return new MismatchedInputError(`Expected ${expected} but found ${parser.describeValue()}`, { path });
}

/** The members of an object or the items of an array. Throws for any other node. */
export function childrenOf(node: JsonNode): Child[] {
  if (node.isObject()) return node.properties();
  if (node.isArray()) return [...[...node].entries()];
  throw mismatch('an object or an array', node, []);
}

/** A new container of the same kind as `model`. */
export function containerLike(model: JsonNode, children: readonly Child[]): JsonNode {
  return model.isArray()
    ? children.reduce((array, [, node]) => array.add(node), new ArrayNode())
    : children.reduce((object, [name, node]) => object.set(name as string, node), new ObjectNode());
}

/** The nodes from the root along a path, as far as they are there. Throws where a step meets the wrong kind of node. */
function trailOf(root: JsonNode, path: Steps): JsonNode[] {
  const trail = [root];
  for (const [depth, step] of path.entries()) {
    const node = trail[depth];
    const isName = typeof step === 'string';
    if (isName ? !node.isObject() : !node.isArray())
      throw mismatch(isName ? 'an object' : 'an array', node, path.slice(0, depth));
    if (!node.has(step)) break;
    trail.push(node.path(step));
  }
  return trail;
}

const missingAt = (path: Steps): JsonError => missing(path.at(-1)!).placeAt({ path });

/** The node at a path, if there is one. */
export const find = (root: JsonNode, path: Steps): JsonNode | undefined => trailOf(root, path)[path.length];

/** The node at a path. The error's path ends at the first step that is missing. */
export function nodeAt(root: JsonNode, path: Steps): JsonNode {
  const trail = trailOf(root, path);
  if (trail.length <= path.length) throw missingAt(path.slice(0, trail.length));
  return trail[path.length];
}

function withChild(parent: JsonNode, key: PathSegment, child: JsonNode): JsonNode {
  const children = childrenOf(parent);
  if (typeof key === 'number') children[key] = [key, child];
  else children.push([key, child]);
  return containerLike(parent, children);
}

/** Puts a value at a path, making what is missing on the way. An array grows only at its end. */
export function put(root: JsonNode, path: Steps, value: JsonNode): JsonNode {
  const trail = trailOf(root, path);
  const parents = path.map((step, depth) => {
    const parent = trail[depth] ?? (typeof step === 'string' ? new ObjectNode() : new ArrayNode());
    if (typeof step === 'number' && step > parent.size) {
      throw new MismatchedInputError(`Index ${step} would leave a gap in an array of size ${parent.size}`, {
        path: path.slice(0, depth + 1),
        code: 'out_of_range',
      });
    }
    return parent;
  });
  return parents.reduceRight((child, parent, depth) => withChild(parent, path[depth], child), value);
}

/** Removes the value at a path, which must be there. */
export function without(root: JsonNode, path: Steps): JsonNode {
  if (path.length === 0) throw new MismatchedInputError('The root cannot be removed');
  nodeAt(root, path);
  const parent = nodeAt(root, path.slice(0, -1));
  const kept = childrenOf(parent).filter(([key]) => key !== path.at(-1));
  return put(root, path.slice(0, -1), containerLike(parent, kept));
}

/** Removes every member of this name, at any depth. */
export function withoutName(node: JsonNode, name: string): JsonNode {
  if (node.size === 0) return node;
  const kept: Child[] = [];
  for (const [key, child] of childrenOf(node)) if (key !== name) kept.push([key, withoutName(child, name)]);
  return containerLike(node, kept);
}

/** Merges two objects or two arrays, by the rule with which a mapper updates a tree. */
export function merged(target: JsonNode, source: JsonNode): JsonNode {
  if (!source.isObject() && !source.isArray()) throw mismatch('an object or an array to merge', source, []);
  if (target.nodeType !== source.nodeType) throw mismatch(source.isArray() ? 'an array' : 'an object', target, []);
  const parser = source.traverse();
  parser.nextToken();
  return updateTree(parser, target.deepCopy());
}

import { JsonMappingError, MismatchedInputError, type PathSegment } from '../errors/index.js';
import type { JsonToken } from '../stream/token.js';
import { JsonNode, keyIn } from './json-node.js';
import { parsePointer } from './json-pointer.js';
import { type JsonNodeValue, nodeOf } from './value-nodes.js';

/** A JSON object that can be changed. Members keep the order in which they were added, whatever their names. */
export class ObjectNode extends JsonNode {
  readonly nodeType = 'OBJECT';
  /** @internal */
  readonly token: JsonToken = 'START_OBJECT';
  private readonly members = new Map<string, JsonNode>();

  override get size(): number {
    return this.members.size;
  }

  override get(key: string | number): JsonNode | undefined {
    return this.members.get(key as string);
  }

  override fieldNames(): string[] {
    return [...this.members.keys()];
  }

  override [Symbol.iterator](): Iterator<JsonNode> {
    return this.members.values();
  }

  /** Adds a member, or replaces it where it stands. A node is shared, not copied. */
  set(name: string, value: JsonNodeValue): this {
    if (typeof name !== 'string') throw new JsonMappingError(`Expected a name but got ${typeof name}`);
    this.members.set(name, nodeOf(value));
    return this;
  }

  /** The same as `set`. */
  put(name: string, value: JsonNodeValue): this {
    return this.set(name, value);
  }

  /** Sets a member to a new, empty object, and returns that. */
  putObject(name: string): ObjectNode {
    return this.set(name, new ObjectNode()).get(name) as ObjectNode;
  }

  /** Sets a member to a new, empty array, and returns that. */
  putArray(name: string): ArrayNode {
    return this.set(name, new ArrayNode()).get(name) as ArrayNode;
  }

  /** Removes a member, and returns its value if there was one. */
  remove(name: string): JsonNode | undefined {
    const removed = this.get(name);
    this.members.delete(name);
    return removed;
  }

  /**
   * The object with this name or, if it starts with `/`, at this JSON Pointer. Members on the way that are absent or
   * null become objects. Throws rather than replace any other value.
   */
  withObject(nameOrPointer: string): ObjectNode {
    return reach(this, nameOrPointer, new ObjectNode());
  }

  /** Like `withObject`, for an array. */
  withArray(nameOrPointer: string): ArrayNode {
    return reach(this, nameOrPointer, new ArrayNode());
  }

  /** @internal */
  override copy(): JsonNode {
    const copy = new ObjectNode();
    for (const [name, value] of this.members) copy.set(name, value.copy());
    return copy;
  }
}

/** A JSON array that can be changed. */
export class ArrayNode extends JsonNode {
  readonly nodeType = 'ARRAY';
  /** @internal */
  readonly token: JsonToken = 'START_ARRAY';
  private readonly elements: JsonNode[] = [];

  override get size(): number {
    return this.elements.length;
  }

  override get(key: string | number): JsonNode | undefined {
    return typeof key === 'number' ? this.elements[key] : undefined;
  }

  override [Symbol.iterator](): Iterator<JsonNode> {
    return this.elements.values();
  }

  /** Appends an element. A node is shared, not copied. */
  add(value: JsonNodeValue): this {
    this.elements.push(nodeOf(value));
    return this;
  }

  /** Appends a new, empty object, and returns that. */
  addObject(): ObjectNode {
    return this.add(new ObjectNode()).get(this.size - 1) as ObjectNode;
  }

  /** Appends a new, empty array, and returns that. */
  addArray(): ArrayNode {
    return this.add(new ArrayNode()).get(this.size - 1) as ArrayNode;
  }

  /** Replaces an element. Throws if there is none at `index`. */
  set(index: number, value: JsonNodeValue): this {
    this.checkIndex(index);
    this.elements[index] = nodeOf(value);
    return this;
  }

  /** Inserts before the element at `index`, or at the end if `index` is the size. Throws for any other index. */
  insert(index: number, value: JsonNodeValue): this {
    if (index !== this.size) this.checkIndex(index);
    this.elements.splice(index, 0, nodeOf(value));
    return this;
  }

  /** Removes an element, and returns it if there was one. */
  remove(index: number): JsonNode | undefined {
    return this.has(index) ? this.elements.splice(index, 1)[0] : undefined;
  }

  /** @internal */
  override copy(): JsonNode {
    const copy = new ArrayNode();
    for (const element of this) copy.add(element.copy());
    return copy;
  }

  private checkIndex(index: number): void {
    if (!this.has(index)) throw new JsonMappingError(`An array of size ${this.size} has no index ${index}`);
  }
}

/** Finds the container of the same kind as `empty`, or puts `empty` in its place. */
function reach<Container extends JsonNode>(root: JsonNode, nameOrPointer: string, empty: Container): Container {
  const steps = nameOrPointer[0] === '/' ? parsePointer(nameOrPointer) : [nameOrPointer];
  const path: PathSegment[] = [];
  const mismatch = (expected: string, { nodeType }: JsonNode): MismatchedInputError =>
    new MismatchedInputError(`Expected an ${expected} node but found ${nodeType}`, { path });
  let node = root;
  for (const step of steps) {
    const key = keyIn(node, step);
    if (!node.isObject() && !node.hasNonNull(key)) throw mismatch('OBJECT', node);
    path.push(key);
    if (node.isObject() && !node.hasNonNull(key)) node.set(step, path.length < steps.length ? new ObjectNode() : empty);
    node = node.path(key);
  }
  if (node.nodeType !== empty.nodeType) throw mismatch(empty.nodeType, node);
  return node as Container;
}

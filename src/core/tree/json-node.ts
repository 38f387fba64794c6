import { messageOf, MismatchedInputError, type PathSegment } from '../errors/index.js';
import type { JsonGenerator } from '../stream/json-generator.js';
import type { JsonParser } from '../stream/json-parser.js';
import { DEFAULT_LIMITS } from '../stream/limits.js';
import { isDecimal, isIntegerText, keepsDigits, wholePartOf } from '../stream/numbers.js';
import { DEFAULT_OPTIONS, type StreamOptions } from '../stream/options.js';
import { TextGenerator } from '../stream/write/text-generator.js';
import type { JsonToken } from '../stream/token.js';
import { ValueGenerator } from '../stream/values/value-generator.js';
import type { ArrayNode, ObjectNode } from './container-nodes.js';
import { inexact, isSameNumber, StringifiableGenerator } from './exact-numbers.js';
import { arrayIndexOf, parsePointer } from './json-pointer.js';
import { NodeParser } from './node-parser.js';

// The subclasses extend this class as they load, so this file may import only their types.

/** The kinds of node. `MISSING` stands for a value that is not there. */
export type JsonNodeType = 'OBJECT' | 'ARRAY' | 'STRING' | 'NUMBER' | 'BOOLEAN' | 'NULL' | 'MISSING';

/** A JSON value in memory, which keeps the order of members and the exact text of numbers. */
export abstract class JsonNode implements Iterable<JsonNode> {
  abstract readonly nodeType: JsonNodeType;
  /** @internal The node's first token. */
  abstract readonly token: JsonToken;

  /** A copy that shares no array or object with this node. */
  deepCopy(): this {
    return checked(this).copy() as this;
  }

  /** How many members or elements there are; 0 for any other node. */
  get size(): number {
    return 0;
  }

  isObject(): this is ObjectNode {
    return this.nodeType === 'OBJECT';
  }

  isArray(): this is ArrayNode {
    return this.nodeType === 'ARRAY';
  }

  isTextual(): boolean {
    return this.nodeType === 'STRING';
  }

  isNumber(): boolean {
    return this.nodeType === 'NUMBER';
  }

  /** Whether this is a number with neither a fraction nor an exponent. */
  isIntegralNumber(): boolean {
    return this.token === 'VALUE_NUMBER_INT';
  }

  isBoolean(): boolean {
    return this.nodeType === 'BOOLEAN';
  }

  isNull(): boolean {
    return this.nodeType === 'NULL';
  }

  isMissingNode(): boolean {
    return this.nodeType === 'MISSING';
  }

  /** An object's member by name or an array's element by index, if there is one. */
  get(_key: string | number): JsonNode | undefined {
    return undefined;
  }

  /** Whether there is such a member or element, even a null one. */
  has(key: string | number): boolean {
    return this.get(key) !== undefined;
  }

  /** Whether there is such a member or element, and it is not null. */
  hasNonNull(key: string | number): boolean {
    return this.get(key)?.isNull() === false;
  }

  /** Like `get`, but gives the missing node for what is absent, so that calls can be chained. */
  path(key: string | number): JsonNode {
    return this.get(key) ?? MISSING_NODE;
  }

  /** The node at a JSON Pointer, or the missing node. Throws if the pointer is malformed. */
  at(pointer: string): JsonNode {
    return parsePointer(pointer).reduce<JsonNode>((node, step) => node.path(keyIn(node, step)), this);
  }

  /** Like `get`, but throws a `MismatchedInputError` for what is absent. A null is present. */
  required(key: string | number): JsonNode {
    return this.get(key) ?? absent([key]);
  }

  /** Like `at`, but throws a `MismatchedInputError` whose path ends at the first step that is absent. */
  requiredAt(pointer: string): JsonNode {
    const path: PathSegment[] = [];
    return parsePointer(pointer).reduce<JsonNode>((node, step) => {
      const key = keyIn(node, step);
      path.push(key);
      return node.get(key) ?? absent(path);
    }, this);
  }

  /** A member of this name at any depth. An object's own member comes before those nested in it. */
  findValue(name: string): JsonNode | undefined {
    return findFirst(checked(this), name);
  }

  /** Every member of this name at any depth, in document order, without looking inside those that are found. */
  findValues(name: string): JsonNode[] {
    return findAll(checked(this), name);
  }

  /** An object's names, in order; none for any other node. */
  fieldNames(): string[] {
    return [];
  }

  /** An object's names with their values, in order; none for any other node. */
  properties(): [string, JsonNode][] {
    return this.fieldNames().map((name) => [name, this.path(name)]);
  }

  /** Yields an array's elements or an object's values; nothing for any other node. */
  [Symbol.iterator](): Iterator<JsonNode> {
    return [].values();
  }

  /** A string's value, or a number or boolean as it is spelled. Any other node, null included, gives `fallback`. */
  asText(fallback = ''): string {
    return fallback;
  }

  /**
   * A number, or a string that spells one, as the nearest double; else `fallback`.
   * Throws rather than change an integer's digits or overflow.
   */
  asNumber(fallback = 0): number {
    const text = this.asText();
    const value = Number(text);
    if (!isDecimal(text)) return this.isNumber() ? value : fallback;
    if (isFinite(value) && (!isIntegerText(text) || keepsDigits(text, value))) return value;
    throw inexact('A number', text);
  }

  /** A number, or a string that spells one; else `fallback`. Throws unless that number is a safe integer. */
  asInt(fallback = 0): number {
    const whole = wholeOf(this);
    if (whole === undefined) return fallback;
    if (Number.isSafeInteger(Number(whole))) return Number(whole);
    throw inexact('A number', this.asText());
  }

  /** A number, or a string that spells one; else `fallback`. Throws unless that number is whole. */
  asBigInt(fallback = 0n): bigint {
    return wholeOf(this) ?? fallback;
  }

  /** A boolean, the string `true` or `false`, or whether an integer is not zero; else `fallback`. */
  asBoolean(fallback = false): boolean {
    const text = this.asText();
    if (this.isIntegralNumber()) return Number(text) !== 0;
    return text === 'true' || (text !== 'false' && fallback);
  }

  /** Whether `other` is a node of the same value. Members may be in any order, and numbers in any spelling. */
  equals(other: unknown): boolean {
    return other instanceof JsonNode && isEqual(checked(this), other);
  }

  /** A parser over this node, before its first token. */
  traverse(options: StreamOptions = DEFAULT_OPTIONS): JsonParser {
    return new NodeParser(this, options);
  }

  /** Writes this node as one value. The missing node is written as null. */
  writeTo(generator: JsonGenerator): void {
    generator.copyCurrentStructure(open(this, generator.options));
  }

  /** The plain value that `Types.unknown` reads from the same JSON; `undefined` for the missing node. */
  toPlain(): unknown {
    return plainOf(this, new ValueGenerator(DEFAULT_OPTIONS));
  }

  /** For `JSON.stringify`. A number that no double spells is kept by `JSON.rawJSON`, or throws where there is none. */
  toJSON(): unknown {
    return plainOf(this, new StringifiableGenerator(DEFAULT_OPTIONS));
  }

  /** Compact JSON; empty for the missing node. */
  toString(): string {
    return textOf(this, '');
  }

  /** JSON indented by two spaces; empty for the missing node. */
  toPrettyString(): string {
    return textOf(this, '  ');
  }

  /** @internal Copies a tree that is known to end. Only arrays and objects can change, so the rest are shared. */
  copy(): JsonNode {
    return this;
  }

  /** @internal What `console.log` shows. Logging must not throw, even for a cycle. */
  [Symbol.for('nodejs.util.inspect.custom')](): string {
    try {
      return `JsonNode ${this.toPrettyString() || '<missing>'}`;
    } catch (error) {
      return `JsonNode <${messageOf(error)}>`;
    }
  }
}

class MissingNode extends JsonNode {
  readonly nodeType = 'MISSING';
  readonly token = 'VALUE_NULL';
}

/** What `path` and `at` give for a value that is not there. It has no children, and converts to every fallback. */
export const MISSING_NODE: JsonNode = new MissingNode();

/** @internal The key that a step of a pointer stands for in this node. */
export function keyIn(node: JsonNode, step: string): PathSegment {
  const index = node.isArray() ? arrayIndexOf(step) : -1;
  return index < 0 ? step : index;
}

function absent(path: PathSegment[]): never {
  throw new MismatchedInputError('A required value is missing', { path, code: 'missing_property' });
}

/** A parser on the node's first token. Lengths are limited only on the way in, and this tree is in memory already. */
function open(node: JsonNode, { limits }: StreamOptions): JsonParser {
  const lengths = { maxNameLength: Infinity, maxNumberLength: Infinity, maxStringLength: Infinity };
  const parser = node.traverse({ ...DEFAULT_OPTIONS, limits: { ...limits, ...lengths } });
  parser.nextToken();
  return parser;
}

/** Returns the node once it is known to be safe to recurse into: it has no cycle, and is not too deep. */
function checked(node: JsonNode): JsonNode {
  if (node.size > 0) open(node, DEFAULT_OPTIONS).skipChildren();
  return node;
}

function findFirst(node: JsonNode, name: string): JsonNode | undefined {
  let found = node.get(name);
  for (const child of node) found ??= findFirst(child, name);
  return found;
}

function findAll(node: JsonNode, name: string): JsonNode[] {
  const names = node.fieldNames();
  return [...node].flatMap((child, index) => (names[index] === name ? [child] : findAll(child, name)));
}

function isEqual(a: JsonNode, b: JsonNode): boolean {
  if (a.nodeType !== b.nodeType || a.size !== b.size) return false;
  if (a.isNumber()) return isSameNumber(a.asText(), b.asText());
  const names = a.fieldNames();
  return a.asText() === b.asText() && [...a].every((child, index) => isEqual(child, b.path(names[index] ?? index)));
}

function wholeOf(node: JsonNode): bigint | undefined {
  const text = node.asText();
  if (!node.isNumber() && !isDecimal(text)) return undefined;
  const whole = wholePartOf(text, Math.max(text.length, DEFAULT_LIMITS.maxNumberLength));
  if (whole?.exact) return whole.value;
  throw inexact('An integer', text);
}

function plainOf(node: JsonNode, generator: ValueGenerator): unknown {
  if (!node.isMissingNode()) node.writeTo(generator);
  return generator.result;
}

function textOf(node: JsonNode, indent: string): string {
  const generator = new TextGenerator({ ...DEFAULT_OPTIONS, indent });
  if (!node.isMissingNode()) node.writeTo(generator);
  const text = generator.takeText();
  generator.release();
  return text;
}

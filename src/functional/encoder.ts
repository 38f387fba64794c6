import {
  excerpt,
  InvalidDefinitionError,
  type JsonError,
  JsonMappingError,
  type PathSegment,
  quote,
  rethrowOverflow,
} from '../core/errors/index.js';
import type { JsonSchema, SchemaContext } from '../core/introspect/self-description.js';
import type { SerializationContext } from '../core/ser/context.js';
import type { JsonGenerator } from '../core/stream/json-generator.js';
import type { JsonNode } from '../core/tree/json-node.js';
import { TreeGenerator } from '../core/tree/tree-builder.js';
import { typeNameOf } from '../core/values/kinds.js';

/** The writing half of a codec. */
export interface Encoder {
  /** Writes exactly one value, or throws for one that is not of its type. */
  write(value: unknown, generator: JsonGenerator, context: SerializationContext): void;
  /** The test for values whose property is left out, if there are any. A method, so that recursion can wait. */
  omission?(): ((value: unknown) => boolean) | undefined;
  /** Present if it writes by a class, to which it would cut down any object: whether a value is an instance of that. */
  isInstance?(value: unknown): boolean;
  schema(context: SchemaContext): JsonSchema;
}

function refuse(): never {
  throw new InvalidDefinitionError('A Reads cannot write', { remedy: 'Use a Format, as imap gives.' });
}

/** The writing half of what can only read. */
export const UNWRITABLE: Encoder = { write: refuse, schema: refuse };

/** Writes a value inside an array or object, so that an error has its path. */
export function encodeChild(
  encoder: Encoder,
  value: unknown,
  key: PathSegment,
  generator: JsonGenerator,
  context: SerializationContext,
): void {
  try {
    if (typeof key === 'string') {
      if (encoder.omission?.()?.(value)) return;
      generator.writeFieldName(key);
    }
    encoder.write(value, generator, context);
  } catch (thrown) {
    rethrowOverflow(thrown);
    throw context.passing(thrown, key, value);
  }
}

/** Builds a tree that is only a step on the way to the output, so that it can take in other trees without copying them. */
class DraftGenerator extends TreeGenerator {}

/** Writes a tree from `encodeTree`. */
export function writeTree(tree: JsonNode, generator: JsonGenerator): void {
  if (generator instanceof DraftGenerator && !generator.interceptor) generator.writeNode(tree);
  else tree.writeTo(generator);
}

/** What an encoder would write to `generator`, as a tree. */
export function encodeTree(
  encoder: Encoder,
  value: unknown,
  { options }: JsonGenerator,
  context: SerializationContext,
): JsonNode {
  const tree = new DraftGenerator(options);
  encoder.write(value, tree, context);
  return tree.result!;
}

function describe(value: unknown): string {
  if (typeof value === 'string') return `the string ${quote(value)}`;
  return Object(value) === value ? `a value of type ${typeNameOf(value)}` : excerpt(String(value));
}

/** The error for a value that is not of the encoder's type. */
export const unwritable = (expected: string, value: unknown): JsonError =>
  new JsonMappingError(`Expected ${expected} to write but got ${describe(value)}`, { code: 'unwritable' });

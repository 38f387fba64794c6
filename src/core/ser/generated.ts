import type { JsonGenerator } from '../stream/json-generator.js';
import type { StreamOptions } from '../stream/options.js';
import { TextGenerator } from '../stream/write/text-generator.js';
import type { BeanSerializer } from './bean/bean.js';
import type { SerializationContext } from './context.js';
import type { CollectionSerializer } from './values/sequences.js';
import type { ValueWriter } from './value-writer.js';

/**
 * Generated code that writes an array or object as bytes from offset `at`, and returns the offset after it.
 * `depth` counts the containers around it.
 */
export type DirectWrite = (
  value: never,
  at: number,
  depth: number,
  generator: TextGenerator,
  context: SerializationContext,
) => number;

/** What `compile/` offers the serializers, where code may be generated. */
export interface WriteCompiler {
  toBytes(serializer: BeanSerializer | CollectionSerializer): DirectWrite;
  /** A root value as plain values. */
  toPlain(writer: ValueWriter, value: unknown, options: StreamOptions, context: SerializationContext): unknown;
  /** A root value as compact JSON. */
  toText(writer: ValueWriter, value: unknown, options: StreamOptions, context: SerializationContext): string;
}

/** How much a value counts towards its serializer's code. */
export const usesIn = (value: unknown): number => (Array.isArray(value) ? 1 + value.length : 1);

/** Writes a value with generated code, and answers true, if that can be done here and is by now worth it. */
export function writeDirectly(
  serializer: BeanSerializer | CollectionSerializer,
  value: unknown,
  generator: JsonGenerator,
  context: SerializationContext,
): boolean {
  // Deep values are left to the serializers, which watch for cycles and for the limit.
  if (
    !(generator instanceof TextGenerator) ||
    !generator.isPlain ||
    generator.interceptor ||
    generator.depth > generator.directDepth
  )
    return false;
  const { compiler } = context.lookup;
  const write = (serializer.direct ??=
    compiler && serializer.budget.admits(usesIn(value)) ? compiler.toBytes(serializer) : undefined);
  if (!write) return false;
  const { depth, inObject, valueCount, hasName, length } = generator;
  const insertCount = generator.inserts?.count;
  generator.beginValue();
  try {
    generator.length = write(value as never, generator.length, depth, generator, context);
  } catch (thrown) {
    // What generated code has half written is not JSON. In case the caller goes on, the value is left just opened.
    generator.length = length;
    generator.inserts?.truncate(insertCount!);
    generator.resume(depth, inObject, valueCount, hasName);
    generator.interceptor = undefined;
    generator.writeToken(Array.isArray(value) ? 'START_ARRAY' : 'START_OBJECT');
    throw thrown;
  }
  generator.resume(depth, inObject, valueCount + 1, false);
  return true;
}

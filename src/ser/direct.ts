import type { JsonGenerator } from '../stream/json-generator.js';
import type { StreamOptions } from '../stream/options.js';
import { TextGenerator } from '../stream/text-generator.js';
import type { BeanSerializer } from './bean.js';
import type { SerializationContext } from './context.js';
import type { CollectionSerializer } from './sequences.js';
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
  /** A root value as compact JSON, or `undefined` to leave it to a generator. */
  toText(
    writer: ValueWriter,
    value: unknown,
    options: StreamOptions,
    context: SerializationContext,
  ): string | undefined;
}

/** Generated code leaves deep values to the serializers, which watch for cycles and for the limit. */
export const writesDirectly = (generator: JsonGenerator): generator is TextGenerator =>
  generator instanceof TextGenerator &&
  generator.isPlain &&
  !generator.interceptor &&
  generator.depth <= generator.directDepth;

/** Runs generated code for a caller that works with tokens. */
export function writeDirectly(
  write: DirectWrite,
  value: unknown,
  generator: TextGenerator,
  context: SerializationContext,
): void {
  generator.beginValue();
  const { depth, inObject, valueCount } = generator;
  generator.length = write(value as never, generator.length, depth, generator, context);
  generator.resume(depth, inObject, valueCount, false);
}

import { BeanSerializer } from '../../ser/bean.js';
import type { SerializationContext } from '../../ser/context.js';
import type { ValueWriter } from '../../ser/value-writer.js';
import type { StreamOptions } from '../../stream/options.js';
import { TextGenerator } from '../../stream/text-generator.js';
import { TextTarget } from './copy-target.js';
import { copyValue } from './copy.js';

const SHORT_TEXT = 1024;

/** V8 made `JSON.stringify` several times faster shortly before it gained this method. Only speed depends on the guess. */
const HAS_FAST_STRINGIFY = 'fromBase64' in Uint8Array;

function throughBytes(
  writer: ValueWriter,
  value: unknown,
  options: StreamOptions,
  context: SerializationContext,
): string {
  const generator = new TextGenerator(options);
  writer.write(value, generator, context);
  const text = generator.takeText();
  generator.release();
  return text;
}

function throughCopy(
  writer: ValueWriter,
  value: unknown,
  options: StreamOptions,
  context: SerializationContext,
): string {
  const target = new TextTarget(options);
  return target.finish(copyValue(writer, value, 0, target, context)) ?? throughBytes(writer, value, options, context);
}

/** A root value as compact JSON. An older native serializer is slow to start, so a class whose text is short goes without it. */
export function toText(
  writer: ValueWriter,
  value: unknown,
  options: StreamOptions,
  context: SerializationContext,
): string {
  const serializer =
    HAS_FAST_STRINGIFY || value === null || value === undefined ? undefined : writer.serializerFor(value);
  if (!(serializer instanceof BeanSerializer)) return throughCopy(writer, value, options, context);
  const text = (serializer.lastTextLength < SHORT_TEXT ? throughBytes : throughCopy)(writer, value, options, context);
  serializer.lastTextLength = text.length;
  return text;
}

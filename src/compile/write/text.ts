import { BeanSerializer } from '../../ser/bean.js';
import type { SerializationContext } from '../../ser/context.js';
import { CollectionSerializer } from '../../ser/sequences.js';
import type { ValueWriter } from '../../ser/value-writer.js';
import { Inserts } from '../../stream/inserts.js';
import type { StreamOptions } from '../../stream/options.js';
import { TextGenerator } from '../../stream/text-generator.js';
import { TextTarget } from './copy-target.js';
import { copyValue } from './copy.js';

/** V8 made `JSON.stringify` several times faster shortly before it gained this method. Only speed depends on the guess. */
const HAS_FAST_STRINGIFY = 'fromBase64' in Uint8Array;

/** After this many copies, a root's values are looked at again, as they may have changed in kind. */
const COPIES_IN_A_ROW = 32;

function throughBytes(
  writer: ValueWriter,
  value: unknown,
  options: StreamOptions,
  context: SerializationContext,
  inserts = new Inserts(),
): string {
  const generator = new TextGenerator(options, inserts);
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

/**
 * A root value as compact JSON. Generated code that writes bytes beats an older native serializer, unless it has to
 * hand most of the text to that anyway, as it does untyped data: one call for all is then quicker than many.
 */
export function toText(
  writer: ValueWriter,
  value: unknown,
  options: StreamOptions,
  context: SerializationContext,
): string {
  const root = HAS_FAST_STRINGIFY || value === null || value === undefined ? undefined : writer.serializerFor(value);
  if (!(root instanceof BeanSerializer || root instanceof CollectionSerializer))
    return throughCopy(writer, value, options, context);
  if (root.copiesDue > 0) {
    root.copiesDue--;
    return throughCopy(writer, value, options, context);
  }
  const inserts = new Inserts();
  const text = throughBytes(writer, value, options, context, inserts);
  root.copiesDue = inserts.jsonLength * 2 > text.length ? COPIES_IN_A_ROW : 0;
  return text;
}

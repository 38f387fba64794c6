import { BeanSerializer } from '../../ser/bean/bean.js';
import type { SerializationContext } from '../../ser/context.js';
import { CollectionSerializer } from '../../ser/values/sequences.js';
import type { ValueWriter } from '../../ser/value-writer.js';
import { Inserts } from '../../stream/write/inserts.js';
import type { StreamOptions } from '../../stream/options.js';
import { TextGenerator } from '../../stream/write/text-generator.js';
import { TextTarget } from './copy-target.js';
import { copyValue } from './copy.js';

/** V8 made `JSON.stringify` several times faster shortly before it gained this method. Only speed depends on the guess. */
const HAS_FAST_STRINGIFY = 'fromBase64' in Uint8Array;

/** After this many detours, a root's values are looked at again, as they may have changed in kind. */
const DETOURS_IN_A_ROW = 32;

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

/**
 * A root value as compact JSON. Generated code that writes bytes beats an older native serializer, unless it has to
 * hand most of the text to that anyway, as it does untyped data. A newer one beats the bytes, unless any object has
 * an integer as a key: it then takes four times as long for the whole document.
 */
export function toText(
  writer: ValueWriter,
  value: unknown,
  options: StreamOptions,
  context: SerializationContext,
): string {
  const serializer = value === null || value === undefined ? undefined : writer.serializerFor(value);
  const root =
    serializer instanceof BeanSerializer || serializer instanceof CollectionSerializer ? serializer : undefined;
  const isDetour = !!root && root.detours > 0;
  if (isDetour) root.detours--;
  if (root && isDetour === HAS_FAST_STRINGIFY) {
    const inserts = new Inserts();
    const text = throughBytes(writer, value, options, context, inserts);
    if (!isDetour && inserts.jsonLength * 2 > text.length) root.detours = DETOURS_IN_A_ROW;
    return text;
  }
  const target = new TextTarget(options);
  const copy = copyValue(writer, value, 0, target, context, serializer);
  if (root && !isDetour && target.hasIntegerKeys) root.detours = DETOURS_IN_A_ROW;
  return target.finish(copy) ?? throughBytes(writer, value, options, context);
}

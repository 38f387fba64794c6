import { InvalidDefinitionError } from '../../errors/index.js';
import { SerializationContext } from '../../ser/context.js';
import { CollectionSerializer } from '../../ser/values/sequences.js';
import type { DocumentGenerator } from '../../stream/json-generator.js';
import { tagOf } from '../../values/plain-objects.js';
import { TextGenerator } from '../../stream/write/text-generator.js';
import { JSON_FORMAT } from '../format.js';
import { layoutOfRoot, type WriteConfig, writeRoot } from '../write-root.js';
import { Interruption } from './interruption.js';
import { checkOptions, inRecord, type WriteOptions, type WriteValuesOptions } from './options.js';
import { openSink, type Sink } from './sink.js';

/** How many bytes are gathered for one write, while values keep coming. */
const BATCH = 1 << 16;

/** Values, as they come. */
export type Values = Iterable<unknown> | AsyncIterable<unknown>;

type WriteItem = (value: unknown, generator: DocumentGenerator, index: number) => void;

/** Writes values in turn, and takes the next only when the sink has taken what went before. */
async function pump(
  sink: Sink,
  values: Values,
  config: WriteConfig,
  options: WriteValuesOptions,
  writeItem: WriteItem,
): Promise<void> {
  checkOptions(options);
  const isAsync = Symbol.asyncIterator in Object(values);
  if (!isAsync && (typeof values === 'string' || !(Symbol.iterator in Object(values)))) {
    throw new InvalidDefinitionError(`Expected an iterable of values to write but got ${tagOf(values)}`);
  }
  const { profile } = config;
  let root: unknown = [];
  const generator = profile.settings.format.createGenerator(profile.options, () => layoutOfRoot(root, config));
  const outlet = openSink(sink, (error) => interruption.interrupt(error));
  const interruption = new Interruption(options.signal);
  const progress = { bytes: 0, values: 0 };
  let iterator: AsyncIterator<unknown> | Iterator<unknown> | undefined;
  let writing: Promise<void> | undefined;
  let timer: ReturnType<typeof setTimeout> | undefined;

  const send = async (): Promise<void> => {
    const bytes = generator.takeBytes();
    const now = { bytes: (progress.bytes += bytes.length), values: progress.values };
    if (bytes.length > 0) await outlet.write(bytes);
    options.onProgress?.(now);
  };
  const flush = (): void => {
    clearTimeout(timer);
    timer = undefined;
    writing = send().catch(interruption.interrupt);
  };

  try {
    iterator = isAsync
      ? (values as AsyncIterable<unknown>)[Symbol.asyncIterator]()
      : (values as Iterable<unknown>)[Symbol.iterator]();
    if (options.framing === 'array') generator.writeStartArray();
    for (;;) {
      interruption.check();
      const next = isAsync ? await interruption.race(iterator.next()) : (iterator.next() as IteratorResult<unknown>);
      if (writing) await interruption.race(writing);
      writing = undefined;
      if (next.done) break;
      if (generator.depth === 0) root = next.value;
      writeItem(next.value, generator, progress.values++);
      if (generator instanceof TextGenerator ? generator.length >= BATCH : generator.depth === 0) {
        flush();
        await interruption.race(writing);
      }
      // The timer fires only if the next value keeps us waiting. What is written must not wait with us.
      else if (isAsync && generator instanceof TextGenerator) timer ??= setTimeout(flush);
    }
    if (options.framing === 'array') generator.writeEndArray();
    flush();
    await interruption.race(writing);
    if (options.end !== false) await interruption.race(outlet.end());
  } catch (error) {
    clearTimeout(timer);
    if (options.end !== false) outlet.abort(error);
    // The iterator of a Node stream cannot return while it waits for a value.
    if (interruption.cause) (values as { destroy?(): void }).destroy?.();
    if (iterator) await interruption.close(iterator);
    throw error;
  } finally {
    outlet.release();
    interruption.dispose();
  }
}

/** Writes each value as a root value, or as an element of one array. */
export function writeAll(sink: Sink, values: Values, config: WriteConfig, options: WriteValuesOptions): Promise<void> {
  return pump(sink, values, config, options, (value, generator, index) => {
    try {
      writeRoot(value, generator, config);
    } catch (thrown) {
      throw inRecord(thrown, index);
    }
    if (generator.depth > 0 || !(generator instanceof TextGenerator)) return;
    // The generator would start the next line only with the next value, which a reader of lines would have to wait for.
    generator.length = generator.putAscii('\n', generator.length);
    generator.valueCount = 0;
  });
}

/** Writes one document. An array that nothing wraps or reshapes goes out as it is written, and anything else whole. */
export async function writeOne(sink: Sink, value: unknown, config: WriteConfig, options: WriteOptions): Promise<void> {
  const { profile, rootName } = config;
  const isBare = profile.settings.format === JSON_FORMAT && !(rootName ?? profile.features.WRAP_ROOT_VALUE);
  if (isBare && Array.isArray(value) && value.length > 1) {
    // One context for all elements, since object ids reach across them.
    const context = new SerializationContext(profile.serializers, config);
    const writer = profile.serializers.rootWriterOf(config.type);
    const serializer = writer.serializerFor(value);
    if (serializer instanceof CollectionSerializer && writer.type.kind !== 'tuple') {
      return pump(sink, value, config, { ...options, framing: 'array' }, (element, generator, index) => {
        try {
          context.writeChild(serializer.element, element, generator, index);
        } catch (thrown) {
          throw context.failure(thrown, value);
        }
      });
    }
  }
  return pump(sink, [value], config, { ...options, framing: 'values' }, (_, generator) =>
    writeRoot(value, generator, config),
  );
}

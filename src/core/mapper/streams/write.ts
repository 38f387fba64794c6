import { InvalidDefinitionError } from '../../errors/index.js';
import { SerializationContext } from '../../ser/context.js';
import { CollectionSerializer } from '../../ser/values/sequences.js';
import type { DocumentGenerator } from '../../stream/json-generator.js';
import { TextGenerator } from '../../stream/write/text-generator.js';
import { typeNameOf } from '../../values/kinds.js';
import { JSON_FORMAT } from '../format.js';
import { layoutOfRoot, type WriteConfig, writeRoot } from '../write-root.js';
import { Interruption } from './interruption.js';
import { checkOptions, inRecord, type WriteOptions, type WriteValuesOptions } from './options.js';
import { openSink, type Outlet, type Sink } from './sink.js';
import { Inlet, isStream } from './source.js';

/** How many bytes are gathered for one write, while values keep coming. */
const BATCH = 1 << 16;

/** Values, as they come. */
export type Values = Iterable<unknown> | AsyncIterable<unknown>;

/** A generator whose output can be taken after any value, even inside an array, and so can be sent in batches. */
export interface IncrementalGenerator {
  /** About how many bytes are waiting to be taken. */
  readonly bufferedLength: number;
}

const bufferedLengthOf = (generator: DocumentGenerator): number | undefined =>
  generator instanceof TextGenerator ? generator.length : (generator as Partial<IncrementalGenerator>).bufferedLength;

/** The sinks that a call has written to without ending them. */
const leftOpen = new WeakSet<Sink>();

type WriteItem = (value: unknown, generator: DocumentGenerator, index: number) => void;

/** Writes values in turn, and takes the next only when the sink has taken what went before. */
async function pump(
  sink: Sink,
  values: Values,
  config: WriteConfig,
  options: WriteValuesOptions,
  writeItem: WriteItem,
): Promise<void> {
  const interruption = new Interruption(options.signal);
  const inlet = new Inlet(values, interruption);
  let outlet: Outlet | undefined;
  let timer: ReturnType<typeof setTimeout> | undefined;
  try {
    outlet = openSink(sink, interruption.interrupt);
    checkOptions(options);
    if (typeof values === 'string' || !isStream(values)) {
      throw new InvalidDefinitionError(`Expected an iterable of values to write but got ${typeNameOf(values)}`);
    }
    const { profile } = config;
    let root: unknown = [];
    const generator = profile.settings.format.createGenerator(profile.options, () => layoutOfRoot(root, config));
    generator.mayBeAppended = leftOpen.has(sink);
    if (options.end === false) leftOpen.add(sink);
    const progress = { bytes: 0, values: 0 };
    let writing: Promise<void> | undefined;

    const send = async (): Promise<void> => {
      const bytes = generator.takeBytes();
      const now = { bytes: (progress.bytes += bytes.length), values: progress.values };
      if (bytes.length > 0) await outlet!.write(bytes);
      options.onProgress?.(now);
    };
    const flush = (): Promise<void> => {
      clearTimeout(timer);
      timer = undefined;
      return (writing = send().catch(interruption.interrupt));
    };

    if (options.framing === 'array') generator.writeStartArray();
    for (;;) {
      const next = inlet.isAsync ? await inlet.next() : (inlet.next() as IteratorResult<unknown>);
      if (writing) await interruption.race(writing);
      writing = undefined;
      if (next.done) break;
      if (generator.depth === 0) root = next.value;
      writeItem(next.value, generator, progress.values++);
      const buffered = bufferedLengthOf(generator);
      if (buffered === undefined ? generator.depth === 0 : buffered >= BATCH) await interruption.race(flush());
      // The timer fires only if the next value keeps us waiting. What is written must not wait with us.
      else if (inlet.isAsync && buffered !== undefined) timer ??= setTimeout(flush);
    }
    if (options.framing === 'array') generator.writeEndArray();
    await interruption.race(flush());
    if (options.end !== false) await interruption.race(outlet.end());
  } catch (error) {
    clearTimeout(timer);
    if (options.end !== false) outlet?.abort(error);
    await inlet.close();
    throw error;
  } finally {
    interruption.dispose();
    outlet?.release();
  }
}

/** Makes one line of the JSON from `start` on. Only white space in a raw value can have broken it. */
function joinLines({ bytes, length }: TextGenerator, start: number): void {
  const written = bytes.subarray(start, length);
  for (const lineBreak of [0x0a, 0x0d]) {
    for (let at = 0; (at = written.indexOf(lineBreak, at)) >= 0;) written[at] = 0x20;
  }
}

/** Writes each value as a root value, or as an element of one array. */
export function writeAll(sink: Sink, values: Values, config: WriteConfig, options: WriteValuesOptions): Promise<void> {
  return pump(sink, values, config, options, (value, generator, index) => {
    const start = bufferedLengthOf(generator);
    // The sink may be a file that was opened for appending.
    generator.mayBeAppended = true;
    try {
      writeRoot(value, generator, config);
    } catch (thrown) {
      throw inRecord(thrown, index);
    }
    if (generator.depth > 0 || !(generator instanceof TextGenerator)) return;
    if (!generator.options.indent) joinLines(generator, start!);
    // The generator would start the next line only with the next value, which a reader of lines would have to wait for.
    generator.length = generator.putAscii('\n', generator.length);
    generator.valueCount = 0;
  });
}

/** What writes the elements of a root array, if nothing wraps or reshapes it. */
function elementWriterOf(array: unknown[], config: WriteConfig): WriteItem | undefined {
  const { profile, rootName } = config;
  if (profile.settings.format !== JSON_FORMAT || (rootName ?? profile.features.WRAP_ROOT_VALUE)) return undefined;
  // One context for all elements, since object ids reach across them.
  const context = new SerializationContext(profile.serializers, config);
  const writer = profile.serializers.rootWriterOf(config.type);
  const serializer = writer.serializerFor(array);
  if (!(serializer instanceof CollectionSerializer) || writer.type.kind === 'tuple') return undefined;
  return (element, generator, index) => {
    try {
      context.writeChild(serializer.element, element, generator, index);
    } catch (thrown) {
      throw context.failure(thrown, array);
    }
  };
}

/** Writes one document. A plain array goes out as it is written, and anything else whole. */
export function writeOne(sink: Sink, value: unknown, config: WriteConfig, options: WriteOptions): Promise<void> {
  try {
    const writeElement = Array.isArray(value) && value.length > 1 && elementWriterOf(value, config);
    if (writeElement) return pump(sink, value, config, { ...options, framing: 'array' }, writeElement);
  } catch {
    // A mistake in the model is met again below, where the sink is released after it.
  }
  return pump(sink, [value], config, { ...options, framing: 'values' }, (_, generator) =>
    writeRoot(value, generator, config),
  );
}

import { InvalidDefinitionError } from '../../errors/index.js';
import type { ResolvedType } from '../../introspect/resolved-type.js';
import { type Chunk, Decoder, piecesOf } from '../../stream/read/encoding.js';
import { JsonParser } from '../../stream/json-parser.js';
import { limitError } from '../../stream/limits.js';
import { tagOf } from '../../values/plain-objects.js';
import { WindowParser } from '../../stream/read/window-parser.js';
import { type Input, JSON_FORMAT } from '../format.js';
import { parserOf, type ReadConfig } from '../read-root.js';
import { charsetOf, encodingOf, FormatDecoder } from './format-encoding.js';
import { Interruption } from './interruption.js';
import { type AsyncOptions, checkOptions, type ReadValuesOptions } from './options.js';
import { MORE, Records, shapeOfRecord, type Steps } from './records.js';
import { SplitRecords } from './split-records.js';

interface WebReadable {
  getReader(): {
    read(): Promise<{ done: boolean; value?: Chunk }>;
    cancel(): Promise<void>;
    releaseLock(): void;
  };
}

/** A Node stream or any other iterable of chunks, a web `ReadableStream`, a `Response` or `Request`, or a `Blob`. */
export type Source =
  | AsyncIterable<Chunk>
  | Iterable<Chunk>
  | WebReadable
  | { readonly body: WebReadable | null }
  | { stream(): WebReadable };

type Chunks = AsyncIterator<Chunk> | Iterator<Chunk>;

function chunksOf(source: Source | Input): Chunks {
  if (typeof source === 'string' || tagOf(source) === 'Uint8Array') return [source as Input].values();
  const it = Object(source) as Exclude<Source, string>;
  if ('getReader' in it) {
    const reader = it.getReader();
    return {
      next: () => reader.read() as Promise<IteratorResult<Chunk>>,
      return: async () => {
        // Cancelling one branch of a tee, such as a cloned response, does not settle until the other is done too.
        reader.cancel().catch(() => undefined);
        reader.releaseLock();
        return { done: true, value: undefined };
      },
    };
  }
  if (Symbol.asyncIterator in it) return it[Symbol.asyncIterator]();
  if (Symbol.iterator in it) return it[Symbol.iterator]();
  if ('stream' in it && typeof it.stream === 'function') return chunksOf(it.stream());
  if ('body' in it) return chunksOf(it.body ?? []);
  throw new InvalidDefinitionError(`Expected a stream, an iterable, a Response or a Blob but got ${tagOf(source)}`);
}

/** A read that takes its input in pieces. After each `MORE` of its steps it must be fed one, or the end. */
interface Reading {
  readonly steps: Steps;
  feed(piece: Chunk | undefined): void;
}

/** Starts to read piece by piece, if the format can. */
function startReading(
  type: ResolvedType,
  config: ReadConfig,
  options: ReadValuesOptions,
  which: 'one' | 'all',
  charset?: string,
): Reading | undefined {
  const { profile, encoding, pointer } = config;
  const { format } = profile.settings;
  if (format === JSON_FORMAT) {
    const window = new WindowParser(profile.options, encoding);
    return {
      steps: new Records(window, type, config, options)[which](),
      feed: (piece) => (piece === undefined ? window.endOfInput() : window.feedInput(piece)),
    };
  }
  if (which === 'one' || !format.createSplitter) return undefined;
  const request = { type, shape: shapeOfRecord(type, config), pointer, framing: options.framing };
  const splitter = format.createSplitter(profile.options, request);
  if (!splitter) return undefined;
  const decoder = encoding ? new Decoder(encoding) : new FormatDecoder(format, charset);
  const records = new SplitRecords(splitter, decoder, type, config, options);
  return { steps: records.all(), feed: (piece) => records.feed(piece) };
}

/** The records of a whole input, or of a parser that is on or before its first token. */
export function* readAll(
  input: Input | JsonParser,
  type: ResolvedType,
  config: ReadConfig,
  options: ReadValuesOptions = {},
): Generator<unknown, void, undefined> {
  checkOptions(options);
  if (input instanceof JsonParser) return yield* new Records(input, type, config, options).all();
  const reading = startReading(type, config, options, 'all');
  if (!reading) return yield* new Records(parserOf(input, config), type, config, options).all();
  const pieces = piecesOf(input);
  for (const value of reading.steps) {
    if (value === MORE) reading.feed(pieces.next().value as Chunk | undefined);
    else yield value;
  }
}

/** A source that is being read, a piece at a time. */
class Intake {
  values = 0;
  readonly interruption: Interruption;
  private bytes = 0;
  private readonly chunks: Chunks;
  private pieces: Iterator<Chunk> = piecesOf('');

  constructor(
    private readonly source: Source,
    private readonly options: AsyncOptions,
  ) {
    this.chunks = chunksOf(source);
    this.interruption = new Interruption(options.signal);
  }

  /** The next piece, or `undefined` at the end. */
  async next(): Promise<Chunk | undefined> {
    if (this.bytes > 0) this.report();
    for (;;) {
      this.interruption.check();
      const piece = this.pieces.next().value as Chunk | undefined;
      if (piece) {
        const needsEncoding = typeof piece === 'string' && this.options.onProgress;
        this.bytes += (needsEncoding ? new TextEncoder().encode(piece) : piece).length;
        return piece;
      }
      const chunk = await this.interruption.race(this.chunks.next());
      if (chunk.done) return undefined;
      this.pieces = piecesOf(chunk.value);
    }
  }

  /** All of the input, for a format that can only be parsed whole. It stays in bytes, which may name their encoding. */
  async gather({ profile }: ReadConfig): Promise<Input> {
    const { limits } = profile.options;
    const parts: (string | Uint8Array<ArrayBuffer>)[] = [];
    for (let piece, length = 0; (piece = await this.next());) {
      if ((length += piece.length) > limits.maxDocumentLength) throw limitError(limits, 'maxDocumentLength');
      parts.push(typeof piece === 'string' ? piece : new Uint8Array(piece));
    }
    return parts.every((part) => typeof part === 'string')
      ? parts.join('')
      : new Uint8Array(await new Blob(parts).arrayBuffer());
  }

  report(): void {
    this.options.onProgress?.({ bytes: this.bytes, values: this.values });
  }

  async close(): Promise<void> {
    const { interruption } = this;
    // The iterator of a Node stream cannot return while it waits for a chunk.
    if (interruption.cause) (this.source as { destroy?(): void }).destroy?.();
    await interruption.close(this.chunks);
    interruption.dispose();
  }
}

/** The records of a source, which is read only as fast as they are taken, and released however the loop ends. */
export async function* readAsync(
  source: Source,
  type: ResolvedType,
  config: ReadConfig,
  options: AsyncOptions & ReadValuesOptions,
  which: 'one' | 'all',
): AsyncGenerator<unknown, void, undefined> {
  const intake = new Intake(source, options);
  try {
    checkOptions(options);
    const charset = charsetOf(source);
    const reading = startReading(type, config, options, which, charset);
    const gathered = async (): Promise<Steps> => {
      const input = await intake.gather(config);
      const encoding = config.encoding ?? encodingOf(input, config.profile.settings.format, charset);
      return new Records(parserOf(input, { ...config, encoding }), type, config, options)[which]();
    };
    for (const value of reading?.steps ?? (await gathered())) {
      if (value === MORE) reading!.feed(await intake.next());
      else {
        intake.values++;
        yield value;
      }
      intake.interruption.check();
    }
    intake.report();
  } finally {
    await intake.close();
  }
}

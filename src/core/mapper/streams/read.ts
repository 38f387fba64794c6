import type { ResolvedType } from '../../introspect/resolved-type.js';
import { JsonParser } from '../../stream/json-parser.js';
import { limitError } from '../../stream/limits.js';
import { type Chunk, Decoder, piecesOf } from '../../stream/read/encoding.js';
import { WindowParser } from '../../stream/read/window-parser.js';
import { typeNameOf } from '../../values/kinds.js';
import { type Input, JSON_FORMAT } from '../format.js';
import { parserOf, type ReadConfig } from '../read-root.js';
import { charsetOf, encodingOf, FormatDecoder } from './format-encoding.js';
import { Interruption } from './interruption.js';
import { type AsyncOptions, checkOptions, isDataError, type ReadValuesOptions } from './options.js';
import { MORE, recordRequestOf, Records, type Steps } from './records.js';
import { FILE_NAME, Inlet, type Source, streamOf } from './source.js';
import { SplitRecords } from './split-records.js';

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
  const { profile, encoding } = config;
  const { format } = profile.settings;
  if (format === JSON_FORMAT) {
    const window = new WindowParser(profile.options, encoding);
    return {
      steps: new Records(window, type, config, options)[which](),
      feed: (piece) => (piece === undefined ? window.endOfInput() : window.feedInput(piece)),
    };
  }
  if (which === 'one' || !format.createSplitter) return undefined;
  const splitter = format.createSplitter(profile.options, recordRequestOf(type, config, options));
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
  private bytes = 0;
  private pieces: Iterator<Chunk> = piecesOf('');

  constructor(
    private readonly chunks: Inlet,
    private readonly interruption: Interruption,
    private readonly options: AsyncOptions,
  ) {}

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
      const { done, value } = await this.chunks.next();
      if (done) return undefined;
      this.pieces = piecesOf(
        typeNameOf(value) === 'ArrayBuffer' ? new Uint8Array(value as ArrayBuffer) : (value as Chunk),
      );
    }
  }

  /** A parser for all of the input, for a format that can only be parsed whole. */
  async gather(config: ReadConfig, charset: string | undefined): Promise<JsonParser> {
    const { options, settings } = config.profile;
    const { limits } = options;
    const parts: (string | Uint8Array<ArrayBuffer>)[] = [];
    for (let piece, length = 0; (piece = await this.next());) {
      if ((length += piece.length) > limits.maxDocumentLength) throw limitError(limits, 'maxDocumentLength');
      parts.push(typeof piece === 'string' ? piece : new Uint8Array(piece));
    }
    // Bytes stay bytes, since they may name their encoding.
    const input = parts.every((part) => typeof part === 'string')
      ? parts.join('')
      : new Uint8Array(await new Blob(parts).arrayBuffer());
    return parserOf(input, { ...config, encoding: config.encoding ?? encodingOf(input, settings.format, charset) });
  }

  report(): void {
    this.options.onProgress?.({ bytes: this.bytes, values: this.values });
  }
}

/** The records of a source, which is read only as fast as they are taken, and released however the loop ends. */
export function readAsync(
  source: Source,
  type: ResolvedType,
  config: ReadConfig,
  options: AsyncOptions & ReadValuesOptions,
  which: 'one' | 'all',
): AsyncGenerator<unknown, void, undefined> {
  const interruption = new Interruption(options.signal);
  const chunks = new Inlet(streamOf(source), interruption);
  const intake = new Intake(chunks, interruption, options);
  const file = (Object(source) as { [FILE_NAME]?: string })[FILE_NAME];
  const named = <T>(thrown: T): T => (file !== undefined && isDataError(thrown) ? thrown.inFile(file) : thrown);

  async function* records(): AsyncGenerator<unknown, void, undefined> {
    try {
      // `readAsync` runs the generator as far as this, so that ending it before its first record releases the source.
      yield;
      interruption.check();
      checkOptions(options);
      const { skip, framing, onError } = options;
      const ofRecords: ReadValuesOptions = { skip, framing, onError: onError && ((error) => onError(named(error))) };
      const charset = charsetOf(source);
      const reading = startReading(type, config, ofRecords, which, charset);
      const steps =
        reading?.steps ?? new Records(await intake.gather(config, charset), type, config, ofRecords)[which]();
      for (const value of steps) {
        if (value === MORE) reading!.feed(await intake.next());
        else {
          intake.values++;
          yield value;
        }
        interruption.check();
      }
      intake.report();
    } catch (thrown) {
      throw named(thrown);
    } finally {
      await chunks.close();
      interruption.dispose();
    }
  }

  const generator = records();
  void generator.next();
  // A generator cannot return while it waits, so a write that takes these records ends the wait as for a Node stream.
  return Object.assign(generator, { destroy: () => interruption.interrupt(new Error('The read was given up')) });
}

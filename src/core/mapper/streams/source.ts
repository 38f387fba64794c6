import { InvalidDefinitionError } from '../../errors/index.js';
import type { Chunk } from '../../stream/read/encoding.js';
import { isBytes, typeNameOf } from '../../values/kinds.js';
import type { Interruption } from './interruption.js';

interface WebReadable {
  getReader(): {
    read(): Promise<{ done: boolean; value?: Chunk | ArrayBuffer | undefined }>;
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

/** The key under which a source of `jacquard/node` has the name of its file, for errors. */
export const FILE_NAME = Symbol();

/** Whatever a stream of any kind may have. */
interface AnyStream extends Partial<WebReadable & AsyncIterable<unknown> & Iterable<unknown>> {
  on?(event: 'error', listener: (error: unknown) => void): unknown;
  destroy?(): unknown;
  /** Present on a request that a Node server has received. */
  readonly method?: unknown;
}

type AnyIterator = AsyncIterator<unknown> | Iterator<unknown>;

const ignore = (): void => undefined;

/** Whether an `Inlet` can take items from this. */
export const isStream = (it: unknown): boolean =>
  ['getReader', Symbol.asyncIterator, Symbol.iterator].some((key) => key in Object(it));

/** A stream that fails when it is read. */
const refused = (problem: string): Iterable<never> => ({
  [Symbol.iterator]: () => {
    throw new InvalidDefinitionError(problem);
  },
});

/** The stream that holds the chunks of a source. */
export function streamOf(source: unknown): unknown {
  if (typeof source === 'string' || isBytes(source)) return [source];
  if (isStream(source)) return source;
  const it = Object(source) as { stream?: unknown; body?: unknown; bodyUsed?: boolean };
  if (typeof it.stream === 'function') return streamOf(it.stream());
  // A body that was cancelled would look like an empty one.
  if (it.bodyUsed) return refused('The body has been read already');
  if ('body' in it) return streamOf(it.body ?? []);
  return refused(`Expected a stream, an iterable, a Response or a Blob but got ${typeNameOf(source)}`);
}

function iteratorOf(stream: AnyStream): AnyIterator {
  if (!stream.getReader) return stream[Symbol.asyncIterator]?.() ?? stream[Symbol.iterator]!();
  // Unlike the stream's own iterator, a reader can be cancelled while it waits.
  const reader = stream.getReader();
  return {
    next: () => reader.read() as Promise<IteratorResult<unknown>>,
    return: async () => {
      // Cancelling one branch of a tee, such as a cloned response, does not settle until the other is done too.
      reader.cancel().catch(ignore);
      reader.releaseLock();
      return { done: true, value: undefined };
    },
  };
}

/**
 * Holds the chunks of a read or the values of a write, from the moment of the call. It keeps an error of theirs from
 * ending the process, and releases them whether or not any were taken.
 */
export class Inlet {
  /** Whether `next` gives promises. */
  readonly isAsync: boolean;
  private readonly stream: AnyStream;
  private iterator: AnyIterator | undefined;
  private failure: { readonly error: unknown } | undefined;
  private closing: Promise<void> | undefined;

  constructor(
    stream: unknown,
    private readonly interruption: Interruption,
  ) {
    this.stream = Object(stream) as AnyStream;
    this.isAsync = 'getReader' in this.stream || Symbol.asyncIterator in this.stream;
    // The listener stays, since a Node stream may also fail while it is being destroyed.
    if (this.isAsync) this.stream.on?.('error', (error) => (this.failure ??= { error }));
    interruption.onInterrupt = () => void this.close();
    if (interruption.cause) void this.close();
  }

  next(): IteratorResult<unknown> | Promise<IteratorResult<unknown>> {
    this.interruption.check();
    if (!this.iterator && this.failure) throw this.failure.error;
    const next = (this.iterator ??= iteratorOf(this.stream)).next();
    return this.isAsync ? this.interruption.race(next) : next;
  }

  /** Releases the stream, once. A failure to do so would only hide why the work has ended. */
  close(): Promise<void> {
    return (this.closing ??= this.release().catch(ignore));
  }

  private async release(): Promise<void> {
    const { stream, iterator, interruption } = this;
    // The iterator of a Node stream releases it only if it has started, and is not waiting. A server's request that
    // nothing has read is left to the server, since destroying it would cut off the response.
    const needsDestroying = iterator ? interruption.cause : typeof stream.method !== 'string';
    if (needsDestroying && this.isAsync) stream.destroy?.();
    // A generator cannot return while it runs, and it may be what has aborted the signal.
    if (!this.isAsync) await undefined;
    // After an interruption the iterator may be stuck in `next`, and the race does not wait for it.
    await interruption.race((iterator ?? iteratorOf(stream)).return?.());
  }
}

import { InvalidDefinitionError } from '../../errors/index.js';
import { typeNameOf } from '../../values/kinds.js';

interface WebWritable {
  getWriter(): {
    readonly closed: Promise<unknown>;
    write(bytes: Uint8Array): Promise<void>;
    close(): Promise<void>;
    abort(reason: unknown): Promise<void>;
    releaseLock(): void;
  };
}

type Done = (error?: Error | null) => void;

interface NodeWritable {
  write(bytes: Uint8Array, done: Done): unknown;
  end(done: () => void): unknown;
  destroy?(error?: Error): unknown;
  on(event: 'error' | 'close', listener: Done): unknown;
  off(event: 'error' | 'close', listener: Done): unknown;
}

/** What most Node streams also tell. */
interface NodeState {
  readonly destroyed?: boolean;
  readonly writableEnded?: boolean;
  readonly errored?: unknown;
}

/** A Node or web writable stream that takes bytes. */
export type Sink = NodeWritable | WebWritable;

/** Either kind of sink, while it is being written to. */
export interface Outlet {
  /** Resolves when the sink has dealt with the bytes. */
  write(bytes: Uint8Array): Promise<void>;
  end(): Promise<void>;
  abort(reason: unknown): void;
  release(): void;
}

const ignore = (): void => undefined;
const closedEarly = (): Error => new Error('The sink closed before all was written');

/** Takes hold of a sink. `onFailure` hears of one that fails or closes by itself. */
export function openSink(sink: Sink, onFailure: (error: unknown) => void): Outlet {
  if (typeof (sink as Partial<WebWritable> | null)?.getWriter === 'function') {
    const writer = (sink as WebWritable).getWriter();
    writer.closed.catch(onFailure);
    return {
      write: (bytes) => writer.write(bytes),
      end: () => writer.close(),
      abort: (reason) => void writer.abort(reason).catch(ignore),
      release: () => writer.releaseLock(),
    };
  }
  const stream = sink as NodeWritable & NodeState;
  if (typeof stream?.on !== 'function' || typeof stream.write !== 'function') {
    throw new InvalidDefinitionError(`Expected a writable stream but got ${typeNameOf(sink)}`);
  }
  /** Whether the stream may yet emit an error for what was done to it, which would end the process if nothing listened. */
  let mayFail = false;
  const call = (start: (done: Done) => unknown): Promise<void> =>
    new Promise((resolve, reject) => {
      mayFail = true;
      start((error) => {
        mayFail = !!error;
        return error ? reject(error) : resolve();
      });
    });
  const onClose = (): void => onFailure(closedEarly());
  stream.on('error', onFailure);
  stream.on('close', onClose);
  // A stream that has closed already emits nothing more, and may never call back.
  if (stream.destroyed || stream.writableEnded || stream.errored) onFailure(stream.errored ?? closedEarly());
  return {
    write: (bytes) => call((done) => stream.write(bytes, done)),
    end: async () => {
      // A stream closes straight after it has finished, before a promise could tell of the first.
      await call((done) => stream.end((error?: Error) => (stream.off('close', onClose), done(error))));
      mayFail = true;
    },
    abort: (reason) => {
      mayFail = true;
      stream.destroy?.(reason as Error);
    },
    release: () => {
      stream.off('close', onClose);
      if (!mayFail && !stream.destroyed) stream.off('error', onFailure);
    },
  };
}

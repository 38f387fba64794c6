import type { Signal } from './options.js';

/** Lets a signal, or a failure elsewhere, end whatever one stream is waiting for. */
export class Interruption {
  /** Present once the work has been interrupted. */
  cause: { readonly reason: unknown } | undefined;
  private reject: ((reason: unknown) => void) | undefined;
  private readonly onAbort = (): void => this.interrupt(this.signal!.reason);

  constructor(private readonly signal: Signal | undefined) {
    if (signal?.aborted) this.onAbort();
    signal?.addEventListener('abort', this.onAbort);
  }

  readonly interrupt = (reason: unknown): void => {
    this.cause ??= { reason };
    this.reject?.(this.cause.reason);
  };

  /** Throws if the work has been interrupted. */
  check(): void {
    if (this.cause) throw this.cause.reason;
  }

  /** Waits for one thing at a time. `Promise.race` would keep every result alive until the interruption. */
  race<T>(work: T | PromiseLike<T>): Promise<T> {
    return new Promise((resolve, reject) => {
      this.reject = reject;
      Promise.resolve(work).then(resolve, reject);
      this.check();
    });
  }

  /** Stops listening to the signal. */
  dispose(): void {
    this.signal?.removeEventListener('abort', this.onAbort);
  }

  /**
   * Releases an iterator that was left early. After an interruption it may be stuck in `next`, and is not waited for.
   * Its own failure would only hide why it was left.
   */
  async close(iterator: Pick<AsyncIterator<unknown> | Iterator<unknown>, 'return'>): Promise<void> {
    await this.race((async () => iterator.return?.())()).catch(() => undefined);
  }
}

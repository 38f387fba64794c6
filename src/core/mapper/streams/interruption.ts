import { InvalidDefinitionError } from '../../errors/index.js';
import { typeNameOf } from '../../values/kinds.js';
import type { Signal } from './options.js';

/** Lets a signal, or a failure elsewhere, end whatever one stream is waiting for. */
export class Interruption {
  /** Present once the work has been interrupted. */
  cause: { readonly reason: unknown } | undefined;
  /** Told of the interruption at once, even if nothing is waiting. */
  onInterrupt: (() => void) | undefined;
  private reject: ((reason: unknown) => void) | undefined;
  private readonly onAbort = (): void => this.interrupt(this.signal!.reason);

  constructor(private readonly signal: Signal | undefined) {
    if (signal?.aborted) this.onAbort();
    else if (typeof signal?.addEventListener === 'function') signal.addEventListener('abort', this.onAbort);
    else if (signal)
      this.interrupt(new InvalidDefinitionError(`signal must be an AbortSignal, not ${typeNameOf(signal)}`));
  }

  readonly interrupt = (reason: unknown): void => {
    this.cause ??= { reason };
    this.reject?.(this.cause.reason);
    this.onInterrupt?.();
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

  /** Stops listening to the signal, and telling `onInterrupt`. */
  dispose(): void {
    this.onInterrupt = undefined;
    this.signal?.removeEventListener?.('abort', this.onAbort);
  }
}

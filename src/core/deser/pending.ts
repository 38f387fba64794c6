/** Stands in for a value that cannot be made until an object further on in the document has been read. */
export class Pending {
  isSettled = false;
  value: unknown = undefined;
  private waiters: ((value: unknown) => void)[] = [];

  /** Settling one value can complete a long chain of others. They queue here, so that the stack stays flat. */
  constructor(private readonly queue: (() => void)[]) {}

  whenSettled(waiter: (value: unknown) => void): void {
    if (this.isSettled) waiter(this.value);
    else this.waiters.push(waiter);
  }

  settle(value: unknown): void {
    if (value instanceof Pending) return value.whenSettled((final) => this.settle(final));
    const { queue, waiters } = this;
    const isIdle = queue.length === 0;
    this.isSettled = true;
    this.value = value;
    this.waiters = [];
    for (const waiter of waiters) queue.push(() => waiter(value));
    if (!isIdle) return;
    try {
      for (const next of queue) next();
    } finally {
      queue.length = 0;
    }
  }
}

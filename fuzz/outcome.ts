import { inspect, isDeepStrictEqual } from 'node:util';
import { JsonError } from 'jacquard';

/** What a call gave: a value, or all that a caller can see of a `JsonError`. */
export interface Outcome<T = unknown> {
  readonly value?: T;
  readonly error?: Pick<JsonError, 'name' | 'code' | 'message' | 'path' | 'location'>;
}

function failure(thrown: unknown): Outcome<never> {
  if (!(thrown instanceof JsonError)) throw thrown;
  // No generated handler throws, so such a cause is a fault of the library that it has wrapped.
  if (thrown.cause instanceof TypeError || thrown.cause instanceof ReferenceError) throw thrown;
  const { name, code, message, path, location } = thrown;
  return { error: { name, code, message, path, location } };
}

/** Lets through whatever is thrown that is no `JsonError`. */
export function outcomeOf<T>(work: () => T): Outcome<T> {
  try {
    return { value: work() };
  } catch (thrown) {
    return failure(thrown);
  }
}

export const settled = <T>(work: Promise<T>): Promise<Outcome<T>> => work.then((value) => ({ value }), failure);

/** For routes that agree on what they accept, but may come to different faults first. */
export const verdictOf = (outcome: Outcome): unknown => (outcome.error ? 'refused' : outcome);

export const show = (value: unknown): string => inspect(value, { depth: 12, breakLength: 160 });

/** Throws unless the two are deeply equal, prototypes included. */
export function expectSame(claim: string, actual: unknown, expected: unknown): void {
  if (!isDeepStrictEqual(actual, expected))
    throw new Error(`${claim}\n  got      ${show(actual)}\n  expected ${show(expected)}`);
}

/** Keeps a part of the input, to be shown if the case fails. Returns the value. */
export type Note = <T>(label: string, value: T) => T;

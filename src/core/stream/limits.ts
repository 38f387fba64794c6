import { type Position, StreamConstraintsError } from '../errors/index.js';

/** The most that input may hold. Lengths are in UTF-16 code units, and those of strings count after unescaping. */
export interface StreamReadConstraints {
  /** Holds for writing too. */
  readonly maxNestingDepth: number;
  readonly maxNumberLength: number;
  readonly maxNameLength: number;
  readonly maxStringLength: number;
  /** For one value held in memory; a stream of values has no total limit. */
  readonly maxDocumentLength: number;
}

export const DEFAULT_LIMITS: StreamReadConstraints = {
  maxNestingDepth: 1000,
  maxNumberLength: 1000,
  maxNameLength: 50_000,
  maxStringLength: 100_000_000,
  maxDocumentLength: 256 * 2 ** 20,
};

/** Shortcuts take it that no name in a model is past the limit, so they are off where the limit is lower than this. */
export const LONGEST_MODEL_NAME = 1000;

/** Real data is seldom this deep, and a cycle soon is. So only from here on does writing watch for cycles, and reading save stack. */
export const WATCHED_DEPTH = 32;

/** The deepest level at which generated code may open a container. Deeper ones are left to the plain engine. */
export const directDepthOf = ({ maxNestingDepth }: StreamReadConstraints): number =>
  Math.min(WATCHED_DEPTH, maxNestingDepth) - 1;

/** The error for going past a limit. */
export function limitError(
  limits: StreamReadConstraints,
  limit: keyof StreamReadConstraints,
  position?: Position,
): StreamConstraintsError {
  const subject = limit.slice(3).replace(/\B[A-Z]/, ' $&');
  return new StreamConstraintsError(`The ${subject.toLowerCase()} is past the limit of ${limits[limit]}`, {
    ...position,
    remedy: `To allow more, raise ${limit} with setStreamReadConstraints.`,
  });
}

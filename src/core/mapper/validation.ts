import type { ErrorCollector } from '../deser/context.js';
import {
  InvalidDefinitionError,
  JsonError,
  type JsonLocation,
  JsonMappingError,
  type PathSegment,
} from '../errors/index.js';

/** One fault in the input. It is plain data, fit to be sent to a client. */
export interface ValidationError {
  readonly path: readonly PathSegment[];
  readonly pointer: string;
  /** A stable name for the kind of fault, as on `JsonError`. */
  readonly code: string;
  /** What is wrong. It names neither the place nor the mapper's settings. */
  readonly message: string;
  /** Present when text was read. */
  readonly location?: JsonLocation;
  /** Present when `validateFile` was reading a file. */
  readonly file?: string;
}

/** The value, or all that is wrong with the input. `truncated` says that reading stopped with more errors to find. */
export type ValidationResult<T> =
  | { readonly ok: true; readonly value: T }
  | { readonly ok: false; readonly errors: readonly ValidationError[]; readonly truncated: boolean };

/** How `validate` works. */
export interface ValidationOptions {
  /** Reading stops after this many errors. 100 unless given. */
  readonly maxErrors?: number;
  /** @internal Sees each error while it still has its cause. */
  readonly inspect?: (error: JsonError) => void;
}

export const DEFAULT_MAX_ERRORS = 100;

export const validationErrorOf = ({ path, pointer, code, problem, location }: JsonError): ValidationError => ({
  path,
  pointer,
  code,
  message: problem,
  ...(location && { location }),
});

/** Runs a read that gathers its errors. Only a wrong model still throws. */
export function gatherErrors<T>(
  read: (collector: ErrorCollector) => unknown,
  options: ValidationOptions = {},
): ValidationResult<T> {
  const { maxErrors = DEFAULT_MAX_ERRORS, inspect } = options;
  if (!(maxErrors >= 1)) throw new InvalidDefinitionError('maxErrors must be at least 1');
  const collector: ErrorCollector = { errors: [], most: maxErrors, isTruncated: false };
  try {
    const value = read(collector) as T;
    if (collector.errors.length === 0) return { ok: true, value };
  } catch (error) {
    if (!(error instanceof JsonError) || error instanceof InvalidDefinitionError) throw error;
    if (collector.errors.length < maxErrors) collector.errors.push(error);
    else collector.isTruncated = true;
    if (error.isFinal && error instanceof JsonMappingError) collector.isTruncated = true;
  }
  if (inspect) collector.errors.forEach(inspect);
  return { ok: false, errors: collector.errors.map(validationErrorOf), truncated: collector.isTruncated };
}

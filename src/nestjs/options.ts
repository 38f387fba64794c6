import type { ObjectMapper, ValidationOptions } from '../index.js';
import type { InvalidRequestException } from './exception.js';

/** How requests are read and responses written. */
export interface JacquardOptions extends ValidationOptions {
  /** The mapper to use and to provide. A new one with default settings unless given. */
  readonly mapper?: ObjectMapper;
  /**
   * Reads JSON bodies from the bytes that were sent, which keeps every digit, in place of `request.body`. The
   * application must be created with Nest's own `rawBody: true`.
   */
  readonly rawBody?: boolean;
  /** Gives what to throw in place of the 400 response. */
  readonly exceptionFactory?: (exception: InvalidRequestException) => Error;
}

/** The injection token of the options. */
export const OPTIONS = Symbol('JacquardOptions');

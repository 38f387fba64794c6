import { BadRequestException } from '@nestjs/common';
import type { ValidationError } from '../../../index.js';

/** A part of a request that arguments come from. */
export type RequestPart = 'body' | 'query' | 'param';

/** One fault in a request. Its path starts at the root of the part that it is `in`. */
export interface RequestError extends ValidationError {
  readonly in: RequestPart;
}

/** The 400 response to an argument that does not fit its type. `truncated` says that there were more errors than the cap. */
export class InvalidRequestException extends BadRequestException {
  constructor(
    readonly errors: readonly RequestError[],
    readonly truncated: boolean,
  ) {
    // Clients of Nest's own ValidationPipe expect `message` to be a list of sentences.
    const message = errors.map((error) => `${error.in}${error.pointer}: ${error.message}`);
    super({ statusCode: 400, error: 'Bad Request', message, errors, truncated });
  }
}

import type { ValidationError, ValidationResult } from '../../index.js';

/** A part of a request that a route binds. */
export type RequestPart = 'body' | 'query' | 'params';

/** One fault in a request. */
export interface RequestError extends ValidationError {
  /** The part that its path starts in. Present where several parts are read together, as by a route. */
  readonly in?: RequestPart;
}

/** The media type of a problem details document (RFC 9457). */
export const PROBLEM_JSON = 'application/problem+json';

const TITLES = { 400: 'Bad Request', 413: 'Content Too Large', 415: 'Unsupported Media Type' };

function summaryOf(errors: readonly RequestError[], truncated: boolean): string {
  if (errors.length === 0) return 'The request is invalid';
  const [{ in: part = '', pointer, message }] = errors;
  const first = part || pointer ? `${part}${pointer}: ${message}` : message;
  const more = truncated ? 'more' : errors.length > 1 && `${errors.length - 1} more`;
  return more ? `${first} (and ${more})` : first;
}

/** The client has sent what cannot be read. All that the error says is fit to be sent back. */
export class InvalidRequestError extends Error {
  override name = 'InvalidRequestError';

  constructor(
    /** 413 for a body that is too long, 415 for one of a kind that is not read, and otherwise 400. */
    readonly status: 400 | 413 | 415,
    readonly errors: readonly RequestError[],
    /** Whether there were more errors than the cap. */
    readonly truncated: boolean = false,
  ) {
    super(summaryOf(errors, truncated));
  }

  /** The problem details of RFC 9457, with `errors` and `truncated` as extensions. */
  toJSON(): Record<string, unknown> {
    const { status, message, errors, truncated } = this;
    return { type: 'about:blank', title: TITLES[status], status, detail: message, errors, truncated };
  }

  /** The answer to the request, as `application/problem+json`. */
  toResponse(): Response {
    return new Response(JSON.stringify(this), { status: this.status, headers: { 'content-type': PROBLEM_JSON } });
  }

  /** `toResponse` under the name that Hono's own error handler looks for. */
  getResponse(): Response {
    return this.toResponse();
  }
}

/** A fault of a part as a whole. */
export const rootError = (code: string, message: string): ValidationError => ({ path: [], pointer: '', code, message });

/** The error for a part that cannot be read at all. */
export const refusal = (status: InvalidRequestError['status'], code: string, message: string): InvalidRequestError =>
  new InvalidRequestError(status, [rootError(code, message)]);

/** The value that was read, or else a throw of the 400 that lists what is wrong. */
export function valueOrThrow<T>(result: ValidationResult<T>): T {
  if (result.ok) return result.value;
  throw new InvalidRequestError(400, result.errors, result.truncated);
}

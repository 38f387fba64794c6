// Nest shows a pipe only the value to bind. Interceptors run first and see the request, so ours leaves it here.
import { AsyncLocalStorage } from 'node:async_hooks';
import type { CallHandler } from '@nestjs/common';
import { finalize, type Observable } from 'rxjs';
import { bodyKindOf } from '../../http/media-type.js';
import { isObject } from '../values.js';

/** What the requests of Express and Fastify have in common. */
export interface HttpRequest {
  readonly headers: Readonly<Record<string, string | undefined>>;
  readonly body?: unknown;
  readonly rawBody?: Uint8Array;
  readonly query: Readonly<Record<string, unknown>>;
  readonly params: Readonly<Record<string, unknown>>;
}

/** Whether any bytes were sent as the body. */
export const hasContent = ({ headers, rawBody }: HttpRequest): boolean =>
  rawBody ? rawBody.length > 0 : !!headers['transfer-encoding'] || Number(headers['content-length']) > 0;

/** The body as the platform parsed it. Express makes `{}` of an empty one, which here is missing, as on Fastify. */
export const bodyOf = (request: HttpRequest): unknown =>
  request.headers['content-length'] === '0' || request.rawBody?.length === 0 ? undefined : request.body;

const requestsByBody = new WeakMap<object, HttpRequest>();

/** A request whose body is not JSON. One field of a form, or a body that nothing has parsed, cannot be a key of a map. */
const currentRequest = new AsyncLocalStorage<HttpRequest>();
let currentCount = 0;

/** Lets `requestOf` find a request by its body. Gives whether that is all that the pipe needs. */
export function registerBody(request: HttpRequest): boolean {
  if (isObject(request.body)) requestsByBody.set(request.body, request);
  return !hasContent(request) || bodyKindOf(request.headers['content-type']) === 'json';
}

/** Runs the rest of a route so that `requestOf` finds its request. */
export function handleRequest(request: HttpRequest, next: CallHandler<unknown>): Observable<unknown> {
  if (registerBody(request)) return next.handle();
  currentCount++;
  // Before Node 24, a storage slows down every promise in the process for as long as it is enabled.
  const release = (): void => void (--currentCount === 0 && currentRequest.disable());
  return currentRequest.run(request, () => next.handle()).pipe(finalize(release));
}

/** The request that a body, or a member of it, came with. A member of a JSON body needs none. */
export const requestOf = (value: unknown): HttpRequest | undefined =>
  (isObject(value) ? requestsByBody.get(value) : undefined) ?? currentRequest.getStore();

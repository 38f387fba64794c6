import type { NextFunction, Request, RequestHandler, Response } from 'express';
import { defineOwn } from '../../core/values/plain-objects.js';
import { InvalidRequestError, PROBLEM_JSON } from '../http/invalid-request-error.js';
import { checkHeaders, DEFAULT_MAX_BYTES, receive } from '../http/receive.js';
import {
  checkRouteOptions,
  type PartType,
  type PartValue,
  RouteBinding,
  type RouteOptions,
  type ServerOptions,
} from '../http/route.js';
import { writeThrough } from './response.js';

/** A request whose `body`, `query` and `params` hold the values of a route's types. */
export type BoundRequest<Body extends PartType, Query extends PartType, Params extends PartType> = Request<
  PartValue<Params, Request['params']>,
  unknown,
  PartValue<Body, unknown>,
  PartValue<Query, Request['query']>
>;

/** The options of the `jacquard` middleware that each request has passed. */
const serverOptions = new WeakMap<Request, ServerOptions>();

/** Each request's body as it was before binding, for a further route that `next()` leads to. */
const bodies = new WeakMap<Request, unknown>();

/** The bytes of the body, or what an earlier middleware has made of them. */
async function bodyOf(request: Request, { maxBytes = DEFAULT_MAX_BYTES }: ServerOptions): Promise<unknown> {
  if (request.body !== undefined) return request.body;
  checkHeaders((name) => request.headers[name], maxBytes);
  const chunks = request.iterator({ destroyOnReturn: false });
  try {
    return await receive(() => chunks.next(), maxBytes);
  } finally {
    // The rest of a refused body is thrown away, or a client that is still sending would never see the answer.
    await chunks.return?.();
    request.resume();
  }
}

async function bindParts(request: Request, binding: RouteBinding): Promise<void> {
  if (binding.options.body && !bodies.has(request)) bodies.set(request, await bodyOf(request, binding.options));
  const { url, headers, params } = request;
  const values = await binding.bind({ url, headers, params, body: bodies.get(request) });
  // `query` is a getter, and cannot be assigned to.
  for (const part of binding.parts) defineOwn(request, part, values[part]);
}

/**
 * Middleware after which `res.json`, `res.jsonp` and `res.send` write objects through the mapper. Its options hold for
 * every `route` that comes later.
 */
export function jacquard(options: ServerOptions = {}): RequestHandler {
  return (request, response, next) => {
    const merged = { ...serverOptions.get(request), ...options };
    serverOptions.set(request, merged);
    writeThrough(response, new RouteBinding(merged));
    next();
  };
}

/**
 * A handler that binds the parts of a request that have a type here, and then calls `handler`, whose `res.json` writes
 * through the mapper. A bad request is answered with its problem details, and never reaches `handler`.
 */
export function route<
  Body extends PartType = undefined,
  Query extends PartType = undefined,
  Params extends PartType = undefined,
>(
  options: RouteOptions<Body, Query, Params>,
  handler: (request: BoundRequest<Body, Query, Params>, response: Response, next: NextFunction) => unknown,
): RequestHandler {
  checkRouteOptions(options);
  return async (request, response, next) => {
    const binding = new RouteBinding({ ...serverOptions.get(request), ...options });
    writeThrough(response, binding);
    try {
      await bindParts(request, binding);
      await handler(request as unknown as BoundRequest<Body, Query, Params>, response, next);
    } catch (error) {
      if (!(error instanceof InvalidRequestError) || binding.options.forwardErrors || response.headersSent) throw error;
      response.status(error.status).type(PROBLEM_JSON).send(JSON.stringify(error));
    }
  };
}

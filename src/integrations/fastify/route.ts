import type { FastifyInstance, FastifyReply, FastifyRequest, RouteHandlerMethod } from 'fastify';
import { InvalidDefinitionError } from '../../index.js';
import {
  checkRouteOptions,
  type PartType,
  type PartValue,
  type RouteBinding,
  type RouteOptions,
} from '../http/route.js';

/** A request whose `body`, `query` and `params` hold the values of a route's types. */
export type BoundRequest<Body extends PartType, Query extends PartType, Params extends PartType> = FastifyRequest<{
  Body: PartValue<Body, unknown>;
  Querystring: PartValue<Query, unknown>;
  Params: PartValue<Params, unknown>;
}>;

/** The options of each handler that `route` has made. */
export const declaredRoutes = new WeakMap<object, RouteOptions>();

/** The key under which the plugin keeps a route's binding in that route's `config`. */
export const BINDING = Symbol('jacquard');

/** The binding in a route's `config`, if it has one. */
export const bindingIn = (config: object | undefined): RouteBinding | undefined =>
  (config as { [BINDING]?: RouteBinding } | undefined)?.[BINDING];

/**
 * A handler whose route binds the parts of a request that have a type here, after its `preValidation` hooks and before
 * its `preHandler` hooks. A bad request is answered with its problem details. It needs the `jacquard` plugin.
 */
export function route<
  Body extends PartType = undefined,
  Query extends PartType = undefined,
  Params extends PartType = undefined,
>(
  options: RouteOptions<Body, Query, Params>,
  handler: (this: FastifyInstance, request: BoundRequest<Body, Query, Params>, reply: FastifyReply) => unknown,
): RouteHandlerMethod {
  checkRouteOptions(options);
  const checked: RouteHandlerMethod = function (request, reply) {
    if (bindingIn(request.routeOptions.config))
      return handler.call(this, request as BoundRequest<Body, Query, Params>, reply);
    throw new InvalidDefinitionError('The jacquard plugin has not seen this route, so its request is not checked', {
      remedy: 'Call await app.register(jacquard) before adding routes, and before plugins that wrap handlers.',
    });
  };
  declaredRoutes.set(checked, options);
  return checked;
}

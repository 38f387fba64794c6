import type { FastifyError, FastifyRequest, RouteOptions as FastifyRoute } from 'fastify';
import { InvalidRequestError, PROBLEM_JSON } from '../http/invalid-request-error.js';
import { unsupportedMediaType } from '../http/media-type.js';
import { cutOff, tooLarge } from '../http/receive.js';
import { bindingIn } from './route.js';

type ErrorHandler = NonNullable<FastifyRoute['errorHandler']>;

/** Fastify itself refuses some bodies while it receives them. This gives those errors the form of all others. */
function translated(error: FastifyError, request: FastifyRequest): Error {
  switch ((error as FastifyError | undefined)?.code) {
    case 'FST_ERR_CTP_BODY_TOO_LARGE':
      return tooLarge(request.routeOptions.bodyLimit);
    case 'FST_ERR_CTP_INVALID_MEDIA_TYPE':
      return unsupportedMediaType(request.headers['content-type']);
    case 'FST_ERR_CTP_INVALID_CONTENT_LENGTH':
      return cutOff();
    default:
      return error;
  }
}

/** The error handler of a bound route. It answers a bad request, and passes any other error on, first to `own`. */
export const errorHandlerWith = (own: ErrorHandler | undefined): ErrorHandler =>
  function (thrown, request, reply) {
    const error = translated(thrown, request);
    if (error instanceof InvalidRequestError && !bindingIn(request.routeOptions.config)!.options.forwardErrors)
      return void reply.code(error.status).type(PROBLEM_JSON).send(JSON.stringify(error));
    // A rejection reaches the next handler. A throw would too, but only of an `Error`: anything else would be sent.
    return own ? own.call(this, error as FastifyError, request, reply) : Promise.reject(error);
  };

import { type CallHandler, type ExecutionContext, Inject, type NestInterceptor } from '@nestjs/common';
import { map, type Observable } from 'rxjs';
import { ObjectMapper } from '../../../index.js';
import { type JacquardOptions, OPTIONS } from '../options.js';
import { handleRequest, type HttpRequest } from '../requests/http-request.js';
import { interceptorsOf, isOfKind, type Route } from '../routes.js';
import { refuseClassSerializer } from './conflicts.js';
import { deliver } from './delivery.js';
import { calls } from './guard.js';
import { ResponsePolicies, type ResponsePolicy } from './policy.js';

/**
 * Writes the results of HTTP routes, the objects of streams and the data of server-sent events through the mapper. Files,
 * bytes, `undefined` and redirects are left to Nest, as are strings and null where the route declares no type. With
 * `serializeOptions` or `@SerializeOptions`, templates and the handlers of other contexts get their results as plain data.
 */
export class JacquardInterceptor implements NestInterceptor {
  /** @internal */
  readonly policies: ResponsePolicies;
  /** The policies of the routes that are known to have no serializer of Nest's inside. */
  private readonly checked = new WeakSet<ResponsePolicy>();

  constructor(mapper: ObjectMapper, options: JacquardOptions = {}) {
    this.policies = new ResponsePolicies(mapper, options.serializeOptions);
  }

  intercept(context: ExecutionContext, next: CallHandler<unknown>): Observable<unknown> {
    const contextType = context.getType();
    const handle = (): Observable<unknown> =>
      contextType === 'http' ? handleRequest(context.getArgByIndex<HttpRequest>(0), next) : next.handle();
    // Only a context that Nest has not made lacks a handler.
    const policy = this.policies.of(context.getClass() ?? Object, context.getHandler() ?? Object);
    if (policy.deliveryIn(contextType) === 'untouched') return handle();
    if (!this.checked.has(policy)) refuseClassSerializer(innerInterceptorsOf(policy.route));
    this.checked.add(policy);

    const call = calls.get(context) ?? { policy };
    calls.set(context, call);
    return handle().pipe(map((result) => deliver(result, call, contextType, context.getArgs())));
  }
}

Inject(ObjectMapper)(JacquardInterceptor, undefined, 0);
Inject(OPTIONS)(JacquardInterceptor, undefined, 1);

/** The interceptors of a controller and a route that get the result before any of ours does. */
export function innerInterceptorsOf(route: Route): unknown[] {
  const all = interceptorsOf(route);
  return all.slice(all.map((it) => isOfKind(it, JacquardInterceptor)).lastIndexOf(true) + 1);
}

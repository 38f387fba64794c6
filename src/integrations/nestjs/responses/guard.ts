import type { CallHandler, ExecutionContext, NestInterceptor } from '@nestjs/common';
import { INTERCEPTORS_METADATA } from '@nestjs/common/constants.js';
import { map } from 'rxjs';
import type { ListedRoute } from '../routes.js';
import type { ResponsePolicy } from './policy.js';
import { isStreamed, mapStream } from './streams.js';

/** One call of a handler whose result a `JacquardInterceptor` is going to write. */
export interface Call {
  readonly policy: ResponsePolicy;
  /** The latest result or item of a stream, as other interceptors got it. */
  given?: unknown;
  /** The latest result that has been written. An interceptor that is both global and local runs twice. */
  written?: unknown;
}

/** The calls under way. Nest gives all interceptors of one call the same context. */
export const calls = new WeakMap<ExecutionContext, Call>();

/** The interceptor that serves a handler where Nest applies no global one: in a gateway, or a hybrid application. */
const fallbacks = new WeakMap<object, NestInterceptor>();

/** Gets a result before any other interceptor does. */
const INNERMOST: NestInterceptor = {
  intercept(context: ExecutionContext, next: CallHandler<unknown>): ReturnType<NestInterceptor['intercept']> {
    const call = calls.get(context);
    if (!call) return fallbacks.get(context.getHandler())?.intercept(context, next) ?? next.handle();
    const guard = (value: unknown): unknown => (call.given = call.policy.guard(value, context.getType()));
    const isResponse = (value: unknown): boolean => value === context.getArgByIndex(1);
    return next.handle().pipe(map((it) => (isResponse(it) ? it : isStreamed(it) ? mapStream(it, guard) : guard(it))));
  },
};

/** Has a route's policy guard its results against other interceptors. Nest must not have set the route up yet. */
export function guardResultsOf({ handler, isHttp }: ListedRoute, interceptor: NestInterceptor): void {
  if (!isHttp) fallbacks.set(handler, interceptor);
  const interceptors = (Reflect.getMetadata(INTERCEPTORS_METADATA, handler) ?? []) as unknown[];
  if (!interceptors.includes(INNERMOST))
    Reflect.defineMetadata(INTERCEPTORS_METADATA, [...interceptors, INNERMOST], handler);
}

import type { CallHandler, ExecutionContext, NestInterceptor } from '@nestjs/common';
import { INTERCEPTORS_METADATA } from '@nestjs/common/constants.js';
import { map } from 'rxjs';
import type { ListedRoute } from '../routes.js';
import type { Audience, ResponsePolicy } from './policy.js';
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

/** An interceptor that gives those outside it stand-ins in place of a result. */
const guardFor = (audience: Audience): NestInterceptor => ({
  intercept(context: ExecutionContext, next: CallHandler<unknown>): ReturnType<NestInterceptor['intercept']> {
    const call = calls.get(context);
    if (!call) return fallbacks.get(context.getHandler())?.intercept(context, next) ?? next.handle();
    if (!call.policy.serializeOptions) return next.handle();
    const guard = (value: unknown): unknown => {
      if (value === call.written) return value;
      const standIns = call.policy.standInsFor(audience, context.getType());
      return call.policy.isEnvelope(value, call.given) ? standIns.of(value) : (call.given = standIns.forResult(value));
    };
    const isResponse = (value: unknown): boolean => value === context.getArgByIndex(1);
    return next.handle().pipe(map((it) => (isResponse(it) ? it : isStreamed(it) ? mapStream(it, guard) : guard(it))));
  },
});

const GUARDS = { local: guardFor('local'), global: guardFor('global') };

/** Whether an interceptor is a guard, which has work to do only where the route has interceptors of the application's. */
export const isGuard = (interceptor: unknown): boolean => interceptor === GUARDS.local || interceptor === GUARDS.global;

const listedOn = (target: object): unknown[] =>
  ((Reflect.getMetadata(INTERCEPTORS_METADATA, target) ?? []) as unknown[]).filter((it) => !isGuard(it));

/**
 * Puts one guard outside a route's own interceptors, and another inside them if it has any. Nest must not have set the
 * route up yet.
 */
export function guardResultsOf({ controller, handler, isHttp }: ListedRoute, interceptor: NestInterceptor): void {
  if (!isHttp) fallbacks.set(handler, interceptor);
  const [outer, inner] = [listedOn(controller), listedOn(handler)];
  // Controllers that inherit one handler may differ in their interceptors, so a guard that it has stays.
  const had = (Reflect.getMetadata(INTERCEPTORS_METADATA, handler) ?? []) as unknown[];
  const needs = (guard: NestInterceptor, isNeeded: boolean): unknown[] =>
    isNeeded || had.includes(guard) ? [guard] : [];
  if (outer.length > 0) Reflect.defineMetadata(INTERCEPTORS_METADATA, [GUARDS.global, ...outer], controller);
  const guarded = [
    ...needs(GUARDS.global, outer.length === 0),
    ...inner,
    ...needs(GUARDS.local, outer.length + inner.length > 0),
  ];
  Reflect.defineMetadata(INTERCEPTORS_METADATA, guarded, handler);
}

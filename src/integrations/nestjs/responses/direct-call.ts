// Nest runs interceptors as a chain of observables, which in NestJS 11 takes longer than reading and writing a request.
// A route with no interceptor but the module's needs no chain. Nest has no setting for that, so the method that builds
// the chain is wrapped. The interceptor stays registered, and serves every call that is not taken here.
import { AsyncResource } from 'node:async_hooks';
import type { NestInterceptor } from '@nestjs/common';
import { InterceptorsConsumer } from '@nestjs/core/interceptors/interceptors-consumer.js';
import { isObservable } from 'rxjs';
import { type HttpRequest, registerBody } from '../requests/http-request.js';
import { deliver } from './delivery.js';
import { isGuard } from './guard.js';
import type { ResponsePolicies, ResponsePolicy } from './policy.js';

type ChainArguments = Parameters<InterceptorsConsumer['intercept']>;

const policiesByInterceptor = new WeakMap<object, ResponsePolicies>();
let isWrapped = false;

/** The policy of a call that needs no chain: one over HTTP, for a JSON response, with no other interceptor. */
function policyIfAlone(consumer: InterceptorsConsumer, chain: ChainArguments): ResponsePolicy | undefined {
  const [interceptors, args, instance, handler, , contextType] = chain;
  const policies = contextType === 'http' && interceptors && policiesByInterceptor.get(interceptors[0]);
  if (!policies || !interceptors.every((it, at) => at === 0 || isGuard(it))) return undefined;
  const policy = policies.of(consumer.createContext(args, instance, handler).getClass(), handler);
  return policy.deliveryIn(contextType) === 'body' && registerBody(args[0] as HttpRequest) ? policy : undefined;
}

function wrap(prototype: InterceptorsConsumer): void {
  const runChain = prototype.intercept;
  prototype.intercept = function (this: InterceptorsConsumer, ...chain: ChainArguments): Promise<unknown> {
    const policy = policyIfAlone(this, chain);
    if (!policy) return runChain.apply(this, chain);
    const [interceptors, args, instance, handler, callHandler] = chain;
    // As in the chain, a store that the handler enters must not outlive it, and reach the connection's next request.
    const pending = new AsyncResource('jacquard-handler').runInAsyncScope(callHandler);
    return pending.then((result) =>
      isObservable(result)
        ? runChain.call(this, interceptors, args, instance, handler, () => Promise.resolve(result), 'http')
        : deliver(result, { policy }, 'http', args),
    );
  };
}

/** Has Nest call a handler, and its result written, without a chain wherever this global interceptor is the only one. */
export function callDirectlyWhereAlone(interceptor: NestInterceptor, policies: ResponsePolicies): void {
  policiesByInterceptor.set(interceptor, policies);
  if (!isWrapped) wrap(InterceptorsConsumer.prototype);
  isWrapped = true;
}

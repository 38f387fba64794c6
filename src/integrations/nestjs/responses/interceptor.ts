import type { ServerResponse } from 'node:http';
import {
  type CallHandler,
  type ExecutionContext,
  Inject,
  type MessageEvent,
  type NestInterceptor,
} from '@nestjs/common';
import { map, type Observable } from 'rxjs';
import { ObjectMapper } from '../../../index.js';
import { JSON_IN_UTF_8 } from '../../http/media-type.js';
import { type JacquardOptions, OPTIONS } from '../options.js';
import { handleRequest, type HttpRequest } from '../requests/http-request.js';
import { interceptorsOf, isOfKind, type Route } from '../routes.js';
import { isObject } from '../values.js';
import { refuseClassSerializer } from './conflicts.js';
import { type Call, calls } from './guard.js';
import { ResponsePolicy } from './policy.js';
import { originalOf } from './stand-ins.js';
import { isStreamed, mapStream } from './streams.js';

/** What the responses of Express and Fastify have in common. */
interface HttpResponse {
  readonly statusCode: number;
  /** Only on Express. */
  readonly headersSent?: boolean;
  /** Only on Fastify. */
  readonly sent?: boolean;
  /** Only on Fastify, which hands its headers to this response before a stream gives its first item. */
  readonly raw?: ServerResponse;
  getHeader(name: string): unknown;
  header(name: string, value: string): unknown;
}

const JSON_LINES = 'application/x-ndjson';

const STATUSES_WITHOUT_BODY = [204, 205, 304];

/**
 * Writes the results of HTTP routes, the objects of streams and the data of server-sent events through the mapper. Files,
 * bytes, `undefined` and redirects are left to Nest, as are strings and null where the route declares no type. With
 * `serializeOptions` or `@SerializeOptions`, templates and the handlers of other contexts get their results as plain data.
 */
export class JacquardInterceptor implements NestInterceptor {
  private readonly policies = new WeakMap<object, WeakMap<object, ResponsePolicy>>();
  /** The policies of the routes that are known to have no serializer of Nest's inside. */
  private readonly checked = new WeakSet<ResponsePolicy>();

  constructor(
    private readonly mapper: ObjectMapper,
    private readonly options: JacquardOptions = {},
  ) {}

  intercept(context: ExecutionContext, next: CallHandler<unknown>): Observable<unknown> {
    const contextType = context.getType();
    const handle = (): Observable<unknown> =>
      contextType === 'http' ? handleRequest(context.getArgByIndex<HttpRequest>(0), next) : next.handle();
    // Only a context that Nest has not made lacks a handler.
    const policy = this.policyOf(context.getClass() ?? Object, context.getHandler() ?? Object);
    const delivery = policy.deliveryIn(contextType);
    if (delivery === 'untouched') return handle();
    if (!this.checked.has(policy)) refuseClassSerializer(innerInterceptorsOf(policy.route));
    this.checked.add(policy);

    const call = calls.get(context) ?? { policy };
    calls.set(context, call);
    const deliver = (result: unknown): unknown => {
      if (delivery === 'body') return bodyOf(result, call, context.getArgByIndex<HttpResponse>(1));
      return delivery === 'events' ? eventOf(originalOf(result), call) : dataOf(result, call, contextType);
    };
    return handle().pipe(map((result) => (result === undefined ? result : deliver(result))));
  }

  private policyOf(controller: Route['controller'], handler: object): ResponsePolicy {
    if (!this.policies.has(controller)) this.policies.set(controller, new WeakMap());
    const policies = this.policies.get(controller)!;
    if (!policies.has(handler))
      policies.set(handler, new ResponsePolicy(this.mapper, this.options.serializeOptions, { controller, handler }));
    return policies.get(handler)!;
  }
}

Inject(ObjectMapper)(JacquardInterceptor, undefined, 0);
Inject(OPTIONS)(JacquardInterceptor, undefined, 1);

/** The interceptors of a controller and a route that get the result before any of ours does. */
export function innerInterceptorsOf(route: Route): unknown[] {
  const all = interceptorsOf(route);
  return all.slice(all.map((it) => isOfKind(it, JacquardInterceptor)).lastIndexOf(true) + 1);
}

function bodyOf(result: unknown, call: Call, response: HttpResponse): unknown {
  const { policy } = call;
  if (result === response || response.headersSent || response.sent) return result;
  if (STATUSES_WITHOUT_BODY.includes(response.statusCode)) return undefined;
  if (isStreamed(result)) {
    return mapStream(result, (item) => {
      const line = `${policy.toText(item, call.given)}\n`;
      const raw = response.raw ?? (response as unknown as ServerResponse);
      if (!raw.headersSent && !response.getHeader('Content-Type')) raw.setHeader('Content-Type', JSON_LINES);
      return line;
    });
  }
  if (!policy.declared.type && (result === null || typeof result === 'string')) return result;
  if (call.written !== undefined && typeof result === 'string') return result;
  call.written = policy.toText(result, call.given);
  if (!response.getHeader('Content-Type')) response.header('Content-Type', JSON_IN_UTF_8);
  return call.written;
}

function eventOf(event: unknown, { policy, given }: Call): unknown {
  const data = (event as Partial<MessageEvent> | null)?.data;
  if (data === undefined || typeof data === 'string') return event;
  return { ...(event as MessageEvent), data: policy.toText(data, given) };
}

function dataOf(result: unknown, call: Call, contextType: string): unknown {
  if (!isObject(result) || result === call.written) return result;
  const convert = (value: unknown): unknown => call.policy.toData(value, contextType, call.given);
  return (call.written = isStreamed(result) ? mapStream(result, convert) : convert(result));
}

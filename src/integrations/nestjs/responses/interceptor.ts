import {
  type CallHandler,
  type ExecutionContext,
  Inject,
  type MessageEvent,
  type NestInterceptor,
  StreamableFile,
} from '@nestjs/common';
import { INTERCEPTORS_METADATA, REDIRECT_METADATA, RENDER_METADATA, SSE_METADATA } from '@nestjs/common/constants.js';
import { map, type Observable } from 'rxjs';
import { ObjectMapper } from '../../../index.js';
import { isOfKind, refuseClassSerializer, serializeOptionsOf } from './class-serializer.js';
import { type HttpRequest, type HttpResponse, isObject, rememberRequest } from '../http.js';
import { type JsonResponseOptions, responseOptionsOf } from './json-response.js';
import optionalPeer from '../models/optional-peer.cjs';
import { type JacquardOptions, OPTIONS, type SerializeOptions } from '../options.js';
import { routeMapperOf } from '../models/route-mapper.js';

type Write = (result: unknown) => string;

const STATUSES_WITHOUT_BODY = [204, 205, 304];

/** The responses whose result is JSON text already. An interceptor that is both global and local runs twice. */
const written = new WeakSet<HttpResponse>();

/** Whether the platform sends this as it is, and not as JSON. */
const isPayload = (value: unknown): boolean =>
  value instanceof StreamableFile ||
  ArrayBuffer.isView(value) ||
  value instanceof ReadableStream ||
  value instanceof Response ||
  (isObject(value) && 'pipe' in value && typeof value.pipe === 'function');

/** Whether the route has answered by itself, through `@Res()`. */
const isAnswered = (response: HttpResponse, result: unknown): boolean =>
  result === response || !!response.headersSent || !!response.sent;

/**
 * Writes the results of HTTP routes, and the data of server-sent events, through the mapper. Files, streams, bytes,
 * `undefined`, templates and redirects are left to Nest, as are strings and null where the route declares no type.
 */
export class JacquardInterceptor implements NestInterceptor {
  constructor(
    private readonly mapper: ObjectMapper,
    private readonly options: JacquardOptions = {},
  ) {}

  intercept(context: ExecutionContext, next: CallHandler<unknown>): Observable<unknown> {
    if (context.getType() !== 'http') return next.handle();
    const http = context.switchToHttp();
    rememberRequest(http.getRequest<HttpRequest>());
    const has = (key: string): boolean => Reflect.hasMetadata(key, context.getHandler());
    if (has(RENDER_METADATA) || has(REDIRECT_METADATA)) return next.handle();

    refuseClassSerializer(innerInterceptorsOf(context));
    const { type, view } = responseOptionsOf(context);
    const write = this.writerFor({ type, view }, serializeOptionsOf(context));
    if (has(SSE_METADATA)) return next.handle().pipe(map((event) => writeEvent(event, write)));

    const response = http.getResponse<HttpResponse>();
    return next.handle().pipe(
      map((result) => {
        if (result === undefined || isAnswered(response, result)) return result;
        if (STATUSES_WITHOUT_BODY.includes(response.statusCode)) return undefined;
        if (isPayload(result) || (!type && (result === null || typeof result === 'string'))) return result;
        if (written.has(response) && typeof result === 'string') return result;
        const text = write(result);
        written.add(response);
        if (!response.getHeader('Content-Type')) response.header('Content-Type', 'application/json; charset=utf-8');
        return text;
      }),
    );
  }

  private writerFor({ type, view }: JsonResponseOptions, own: SerializeOptions | undefined): Write {
    const defaults = this.options.serializeOptions;
    const mapper = routeMapperOf(this.mapper, defaults, own);
    const writer = (type ? mapper.writerFor(type()) : mapper.writer()).withView(view);
    const options = { ...defaults, ...own };
    const bridge = options.type && optionalPeer.classTransformerBridge();
    return (result) => writer.writeValueAsString(bridge ? bridge.asInstances(result, options.type!, options) : result);
  }
}

Inject(ObjectMapper)(JacquardInterceptor, undefined, 0);
Inject(OPTIONS)(JacquardInterceptor, undefined, 1);

/** The interceptors of a controller and a route that get the result before any of ours does. */
function innerInterceptorsOf(context: ExecutionContext): unknown[] {
  const all = [context.getClass(), context.getHandler()].flatMap(
    (target) => (Reflect.getMetadata(INTERCEPTORS_METADATA, target) ?? []) as unknown[],
  );
  return all.slice(all.map((it) => isOfKind(it, JacquardInterceptor)).lastIndexOf(true) + 1);
}

function writeEvent(event: unknown, write: Write): unknown {
  const data = (event as Partial<MessageEvent> | null | undefined)?.data;
  if (data === undefined || typeof data === 'string') return event;
  return { ...(event as MessageEvent), data: write(data) };
}

import {
  type CallHandler,
  type ExecutionContext,
  Inject,
  type MessageEvent,
  type NestInterceptor,
  StreamableFile,
} from '@nestjs/common';
import { REDIRECT_METADATA, RENDER_METADATA, SSE_METADATA } from '@nestjs/common/constants.js';
import { map, type Observable } from 'rxjs';
import { ObjectMapper, type ObjectWriter } from '../index.js';
import { type HttpRequest, type HttpResponse, isObject, rememberRequest } from './http.js';
import { responseOptionsOf } from './json-response.js';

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
  constructor(private readonly mapper: ObjectMapper) {}

  intercept(context: ExecutionContext, next: CallHandler<unknown>): Observable<unknown> {
    if (context.getType() !== 'http') return next.handle();
    const http = context.switchToHttp();
    rememberRequest(http.getRequest<HttpRequest>());
    const has = (key: string): boolean => Reflect.hasMetadata(key, context.getHandler());
    if (has(RENDER_METADATA) || has(REDIRECT_METADATA)) return next.handle();

    const { type, view } = responseOptionsOf(context);
    const writer = (type ? this.mapper.writerFor(type()) : this.mapper.writer()).withView(view);
    if (has(SSE_METADATA)) return next.handle().pipe(map((event) => writeEvent(event, writer)));

    const response = http.getResponse<HttpResponse>();
    return next.handle().pipe(
      map((result) => {
        if (result === undefined || isAnswered(response, result)) return result;
        if (STATUSES_WITHOUT_BODY.includes(response.statusCode)) return undefined;
        if (isPayload(result) || (!type && (result === null || typeof result === 'string'))) return result;
        if (written.has(response) && typeof result === 'string') return result;
        const text = writer.writeValueAsString(result);
        written.add(response);
        if (!response.getHeader('Content-Type')) response.header('Content-Type', 'application/json; charset=utf-8');
        return text;
      }),
    );
  }
}

Inject(ObjectMapper)(JacquardInterceptor, undefined, 0);

function writeEvent(event: unknown, writer: ObjectWriter): unknown {
  const data = (event as Partial<MessageEvent> | null | undefined)?.data;
  if (data === undefined || typeof data === 'string') return event;
  return { ...(event as MessageEvent), data: writer.writeValueAsString(data) };
}

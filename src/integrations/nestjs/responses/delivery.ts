// Turns the result of one call into what Nest sends, as the route's policy says.
import type { ServerResponse } from 'node:http';
import type { MessageEvent } from '@nestjs/common';
import { JSON_IN_UTF_8 } from '../../http/media-type.js';
import { isObject } from '../values.js';
import type { Call } from './guard.js';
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

/** What Nest gets in place of a result. `args` are those of the execution context. */
export function deliver(result: unknown, call: Call, contextType: string, args: readonly unknown[]): unknown {
  if (result === undefined) return result;
  switch (call.policy.deliveryIn(contextType)) {
    case 'body':
      return bodyOf(result, call, args[1] as HttpResponse);
    case 'events':
      return eventOf(originalOf(result), call);
    case 'data':
      return dataOf(result, call, contextType);
    case 'untouched':
      return result;
  }
}

function bodyOf(result: unknown, call: Call, response: HttpResponse): unknown {
  const { policy } = call;
  if (result === response || response.headersSent || response.sent) return result;
  if (policy.answersByItself || STATUSES_WITHOUT_BODY.includes(response.statusCode)) return undefined;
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

import type { FastifyReply } from 'fastify';
import { JSON_IN_UTF_8 } from '../http/media-type.js';
import type { RouteBinding } from '../http/route.js';
import { bindingIn } from './route.js';

type Serializer = (payload: unknown) => string;

/** What Fastify has compiled from the route's own JSON Schema for the first of these statuses that has one. */
function schemaSerializerOf(reply: FastifyReply, statuses: readonly string[]): Serializer | undefined {
  const [mediaType] = String(reply.getHeader('content-type')).split(';');
  for (const status of statuses) {
    const found: unknown = reply.getSerializationFunction(status);
    if (typeof found === 'function') return found as Serializer;
    if (!found) continue;
    const byMediaType = found as Partial<Record<string, Serializer>>;
    return byMediaType[mediaType.trim().toLowerCase()] ?? byMediaType['*/*'];
  }
  return undefined;
}

/**
 * Writes a reply's payload through the mapper. A status that has a JSON Schema of its own is still written by that,
 * since the schema may be what hides a password.
 */
export function serialize(payload: unknown, reply: FastifyReply, server: RouteBinding): string {
  // Fastify sends text as it is, unless a reply has a serializer.
  if (typeof payload === 'string') return payload;
  if (!reply.hasHeader('content-type')) reply.type(JSON_IN_UTF_8);
  const { statusCode } = reply;
  const { config, schema } = reply.request.routeOptions;
  const binding = bindingIn(config) ?? server;
  if (schema?.response) {
    const statuses = [String(statusCode), `${Math.floor(statusCode / 100)}xx`];
    const bySchema = schemaSerializerOf(reply, binding.typeFor(statusCode) ? statuses : [...statuses, 'default']);
    if (bySchema) return bySchema(payload);
  }
  return binding.writerFor(statusCode).writeValueAsString(payload);
}

import type { Response } from 'express';
import { InvalidDefinitionError, type ObjectWriter } from '../../index.js';
import { JSON_CONTENT_TYPE } from '../http/media-type.js';
import type { RouteBinding } from '../http/route.js';

/** What writes each response: the last middleware or route that it has passed. */
const bindings = new WeakMap<Response, RouteBinding>();

/** The writer for a response, with the application's own settings for JSON. */
function writerOf(response: Response): ObjectWriter {
  const { app, statusCode } = response;
  // A replacer may be what hides a password, so it cannot just be ignored.
  if (app.get('json replacer')) {
    throw new InvalidDefinitionError("The mapper cannot apply Express's setting 'json replacer'", {
      remedy: 'Remove it, and use @JsonIgnore or a serializer.',
    });
  }
  let writer = bindings.get(response)!.writerFor(statusCode);
  if (app.get('json escape')) writer = writer.with('ESCAPE_HTML');
  return app.get('json spaces') ? writer.withDefaultPrettyPrinter() : writer;
}

/** Makes a response write its values through a binding. `res.send` of an object calls `res.json`, and so does too. */
export function writeThrough(response: Response, binding: RouteBinding): void {
  const isPatched = bindings.has(response);
  bindings.set(response, binding);
  if (isPatched) return;
  const { jsonp } = response;
  response.json = (value: unknown) => {
    const text = value === undefined ? undefined : writerOf(response).writeValueAsString(value);
    if (!response.get('content-type')) response.type(JSON_CONTENT_TYPE);
    return response.send(text);
  };
  response.jsonp = (value: unknown) =>
    jsonp.call(response, value === undefined ? value : writerOf(response).valueToPlain(value));
}

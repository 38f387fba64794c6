import { errorCodes, type FastifyBodyParser, type FastifyError, type FastifyInstance } from 'fastify';
import { MEDIA_TYPES } from '../http/media-type.js';
import { bindingIn } from './route.js';

type Parser = FastifyBodyParser<Buffer>;

const refuse: Parser = (request, _bytes, done) =>
  done(request.is404 ? null : new errorCodes.FST_ERR_CTP_INVALID_MEDIA_TYPE());

/**
 * Leaves the body as bytes for the routes that bind it. Parsers belong to a whole instance, so for its other routes
 * these do what Fastify does without them. A parser that the application has added itself stays.
 */
export function addParsers(app: FastifyInstance): void {
  const add = (mediaType: string | RegExp, otherwise: Parser): void => {
    try {
      app.addContentTypeParser<Buffer>(mediaType, { parseAs: 'buffer' }, (request, bytes, done) => {
        if (bindingIn(request.routeOptions.config)?.options.body) done(null, bytes);
        else otherwise(request, bytes, done);
      });
    } catch (error) {
      // `hasContentTypeParser` cannot tell Fastify's own JSON parser, which may be replaced, from one that may not.
      if ((error as FastifyError).code !== 'FST_ERR_CTP_ALREADY_PRESENT') throw error;
    }
  };
  const { onProtoPoisoning = 'error', onConstructorPoisoning = 'error' } = app.initialConfig;
  const parseJson = app.getDefaultJsonParser(onProtoPoisoning, onConstructorPoisoning);
  add('application/json', (request, bytes, done) => parseJson(request, bytes.toString(), done));
  // Fastify prefers names to patterns, so a plugin such as @fastify/multipart can still add its own parser.
  for (const pattern of Object.values(MEDIA_TYPES)) add(pattern, refuse);
}

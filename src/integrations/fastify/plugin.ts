import type {
  FastifyInstance,
  FastifyPluginCallback,
  preValidationHookHandler,
  RouteOptions as FastifyRoute,
} from 'fastify';
import { InvalidDefinitionError } from '../../index.js';
import { bodyMapperOf } from '../http/mappers.js';
import { validateAbsent } from '../http/root-value.js';
import { type BoundParts, RouteBinding, type ServerOptions } from '../http/route.js';
import { errorHandlerWith } from './errors.js';
import { addParsers } from './parsers.js';
import { SCHEMA_KEYS, SchemaPublisher } from './publisher.js';
import { BINDING, bindingIn, declaredRoutes } from './route.js';
import { serialize } from './serializer.js';

/** The options of the plugin. The longest body is Fastify's `bodyLimit`, unless a route has `maxBytes`. */
export interface PluginOptions extends Omit<ServerOptions, 'maxBytes'> {
  /** Gives each bound route the JSON Schemas of its types, for a plugin such as `@fastify/swagger`. Ajv never runs them. */
  readonly publishSchemas?: boolean;
}

const bindParts: preValidationHookHandler = (request, _reply, done) => {
  const finish = (values: BoundParts): void => {
    if ('params' in values) request.params = values.params;
    if ('query' in values) request.query = values.query;
    if ('body' in values) request.body = values.body;
    done();
  };
  // Fastify catches what a hook throws.
  const values = bindingIn(request.routeOptions.config)!.bind(request);
  if (values instanceof Promise) values.then(finish, done);
  else finish(values);
};

/** Throws for a wrong model, or a part that has a JSON Schema as well, whose Ajv would change the bound value. */
function checkRoute({ method, url, schema = {} }: FastifyRoute, { parts, options }: RouteBinding): void {
  for (const part of parts) {
    if (part in schema || SCHEMA_KEYS[part] in schema)
      throw new InvalidDefinitionError(`${String(method)} ${url} has both a type and a JSON Schema for its ${part}`);
    // To read anything, the mapper has to build the whole model.
    validateAbsent(bodyMapperOf(options.mapper).readerWithView(options.requestView!), options[part]!);
  }
}

function bindRoute(route: FastifyRoute, binding: RouteBinding): void {
  checkRoute(route, binding);
  // Where the plugin is registered again further in, its hook runs after this one's, and only the options change.
  const isHooked = !!bindingIn(route.config);
  route.config = { ...route.config, [BINDING]: binding } as FastifyRoute['config'];
  if (binding.options.maxBytes !== undefined) route.bodyLimit = binding.options.maxBytes;
  if (isHooked) return;
  route.preValidation = [route.preValidation ?? [], bindParts].flat();
  route.errorHandler = errorHandlerWith(route.errorHandler);
}

function setUp(app: FastifyInstance, { publishSchemas, ...server }: PluginOptions): void {
  const unbound = new RouteBinding(server);
  const publisher = publishSchemas ? new SchemaPublisher(app) : undefined;
  addParsers(app);
  app.addHook('onRequest', (_request, reply, done) => {
    reply.serializer((payload) => serialize(payload, reply, unbound));
    done();
  });
  app.addHook('onRoute', (route) => {
    const declared = declaredRoutes.get(route.handler);
    if (!declared) return;
    const binding = new RouteBinding({ ...server, ...declared });
    bindRoute(route, binding);
    publisher?.publish(route, binding);
  });
}

/**
 * The plugin that binds the requests of every `route` added after it, and writes the values that any route returns
 * through the mapper. It acts on the instance that it is registered on.
 */
export const jacquard: FastifyPluginCallback<PluginOptions> = Object.assign(
  (app: FastifyInstance, options: PluginOptions, done: () => void) => {
    setUp(app, options);
    done();
  },
  { [Symbol.for('skip-override')]: true, [Symbol.for('plugin-meta')]: { name: 'jacquard', fastify: '5.x' } },
);

// @nestjs/swagger has no place for a plugin, and the metadata that it reads belongs to classes, which several routes and
// applications may map differently. So its `createDocument` is wrapped, and the finished document is rewritten.
import type { INestApplicationContext } from '@nestjs/common';
import { ModulesContainer } from '@nestjs/core';
import type { Class } from '../../../index.js';
import optionalPeer from '../models/optional-peer.cjs';
import type { ListedRoute } from '../routes.js';
import type { Installation } from '../start-up.js';
import { DocumentDescriber, type RouteOperation } from './document.js';
import { type Document, EXTENSIONS } from './swagger.js';

interface SwaggerModule {
  createDocument(app: INestApplicationContext, config: object, options?: { extraModels?: Class[] }): Document;
}

/** The keyword by which an operation tells its route. */
const ROUTE = 'x-jacquard-route';

const installations = new WeakMap<ModulesContainer, Installation>();
const wrapped = new WeakSet<SwaggerModule>();

/** Calls `create` while each handler has `ROUTE` among its keywords, with its position in `routes`. */
function withRouteKeywords(routes: readonly ListedRoute[], create: () => Document): Document {
  const before = new Map(routes.map(({ handler }) => [handler, Reflect.getMetadata(EXTENSIONS, handler) as object]));
  routes.forEach(({ handler }, at) =>
    Reflect.defineMetadata(EXTENSIONS, { ...before.get(handler), [ROUTE]: at }, handler),
  );
  try {
    return create();
  } finally {
    for (const [handler, extensions] of before) Reflect.defineMetadata(EXTENSIONS, extensions, handler);
  }
}

/** The operations that have the keyword `ROUTE`, which is taken out. */
function takeOperations({ paths, webhooks }: Document, routes: readonly ListedRoute[]): RouteOperation[] {
  const operations = [...Object.values(paths), ...Object.values(webhooks ?? {})].flatMap((path) => Object.values(path));
  return operations.flatMap((operation): RouteOperation[] => {
    const marked = routes[operation[ROUTE] as number] as ListedRoute | undefined;
    if (!marked) return [];
    Reflect.deleteProperty(operation, ROUTE);
    // Controllers that inherit a handler share its keywords, but each is named in the ids of its operations.
    const isNamed = ({ controller, handler }: ListedRoute): boolean =>
      handler === marked.handler && !!operation.operationId?.startsWith(`${controller.name}_`);
    return [[routes.find(isNamed) ?? marked, operation]];
  });
}

function wrap(module: SwaggerModule): void {
  const { createDocument } = module;
  module.createDocument = function (app, config, options): Document {
    const create = (): Document => createDocument.call(this, app, config, options);
    const installation = installations.get(app.get(ModulesContainer));
    if (!installation) return create();
    const routes = installation.routes.filter(({ isHttp }) => isHttp);
    const document = withRouteKeywords(routes, create);
    new DocumentDescriber(document, installation).describe(
      takeOperations(document, routes),
      options?.extraModels ?? [],
    );
    return document;
  };
}

/** Where @nestjs/swagger is installed, makes its documents for this application say what the routes read and write. */
export function documentRoutes(modules: ModulesContainer, installation: Installation): void {
  const module = optionalPeer.swaggerModule() as SwaggerModule | undefined;
  if (!module) return;
  installations.set(modules, installation);
  if (!wrapped.has(module)) wrap(module);
  wrapped.add(module);
}

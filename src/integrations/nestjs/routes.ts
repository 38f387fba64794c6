import {
  INTERCEPTORS_METADATA,
  METHOD_METADATA,
  PIPES_METADATA,
  RESPONSE_PASSTHROUGH_METADATA,
  ROUTE_ARGS_METADATA,
} from '@nestjs/common/constants.js';
import { RouteParamtypes } from '@nestjs/common/enums/route-paramtypes.enum.js';
import { MetadataScanner, type ModulesContainer } from '@nestjs/core';
import type { Class } from '../../index.js';

/** A method that Nest calls to answer a request, a message or a query, with the class that it is found on. */
export interface Route {
  readonly controller: Class;
  readonly handler: object;
}

/** A route as the application's modules list it. */
export interface ListedRoute extends Route {
  readonly method: string;
  readonly isHttp: boolean;
}

/** What marks a handler of `@nestjs/microservices`, `@nestjs/websockets` and `@nestjs/graphql`. */
const OTHER_HANDLERS = [
  'microservices:pattern',
  'websockets:message_mapping',
  'graphql:resolver_type',
  'graphql:resolve_property',
];

/** Every route of an application, in any context. */
export function routesOf(modules: ModulesContainer): ListedRoute[] {
  const scanner = new MetadataScanner();
  const wrappers = [...modules.values()].flatMap((it) => [...it.controllers.values(), ...it.providers.values()]);
  const classes = new Set(wrappers.flatMap(({ metatype }) => (metatype?.prototype ? [metatype as Class] : [])));
  return [...classes].flatMap((controller) =>
    scanner.getAllMethodNames(controller.prototype as object).flatMap((method) => {
      const handler = (controller.prototype as Record<string, object>)[method];
      const isHttp = Reflect.hasMetadata(METHOD_METADATA, handler);
      const isRoute = isHttp || OTHER_HANDLERS.some((key) => Reflect.hasMetadata(key, handler));
      return isRoute ? [{ controller, handler, method, isHttp }] : [];
    }),
  );
}

/** Such as `OrdersController.create`. */
export const nameOfRoute = ({ controller, method }: ListedRoute): string => `${controller.name}.${method}`;

/** What Nest records for a decorated parameter. */
interface Parameter {
  readonly index: number;
  readonly data?: unknown;
  readonly pipes?: readonly unknown[];
  readonly schema?: unknown;
}

/** The decorated parameters of a method, in order, each after its kind: for Nest's own, a `RouteParamtypes` as text. */
export function parametersOf(controller: Class, method: string): [kind: string, parameter: Parameter][] {
  const recorded = (Reflect.getMetadata(ROUTE_ARGS_METADATA, controller, method) ?? {}) as Record<string, Parameter>;
  return Object.entries(recorded)
    .sort(([, a], [, b]) => a.index - b.index)
    .map(([key, parameter]) => [key.split(':')[0], parameter]);
}

const ANSWERING_KINDS = [RouteParamtypes.RESPONSE, RouteParamtypes.NEXT].map(String);

/** Whether a handler takes `@Res()` or `@Next()` without `passthrough`, so that Nest does not send its result. */
export function answersByItself({ controller, handler }: Route): boolean {
  const prototype = controller.prototype as Record<string, unknown>;
  const method = new MetadataScanner().getAllMethodNames(prototype).find((name) => prototype[name] === handler);
  if (method === undefined || Reflect.getMetadata(RESPONSE_PASSTHROUGH_METADATA, controller, method)) return false;
  return parametersOf(controller, method).some(([kind]) => ANSWERING_KINDS.includes(kind));
}

const enhancersOf = (key: string, { controller, handler }: Route): unknown[] =>
  [controller, handler].flatMap((target) => (Reflect.getMetadata(key, target) ?? []) as unknown[]);

/** The interceptors of a controller and then of its method, outermost first. */
export const interceptorsOf = (route: Route): unknown[] => enhancersOf(INTERCEPTORS_METADATA, route);

/** The pipes of a controller and then of its method. */
export const pipesOf = (route: Route): unknown[] => enhancersOf(PIPES_METADATA, route);

/** Whether an entry of a list of interceptors or pipes is this class, a subclass or an instance. */
export const isOfKind = (enhancer: unknown, kind: Class): boolean =>
  enhancer === kind || (typeof enhancer === 'function' ? enhancer.prototype : enhancer) instanceof kind;

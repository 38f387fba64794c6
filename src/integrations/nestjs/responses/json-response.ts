import { type CustomDecorator, SetMetadata } from '@nestjs/common';
import type { Class, TypeToken } from '../../../index.js';
import type { Route } from '../routes.js';

/** How the results of a route are written. */
export interface JsonResponseOptions {
  /** Plain objects are written by this type's rules, with only its properties. */
  readonly type?: () => TypeToken;
  /** Only the properties in this view are written. */
  readonly view?: Class;
}

const KEY = Symbol('JsonResponse');

/** Sets the type or view of a route's results. On a controller, it serves the routes that do not set that option. */
export const JsonResponse = (options: JsonResponseOptions): CustomDecorator<symbol> => SetMetadata(KEY, options);

/** What `@JsonResponse` says about a route. */
export const responseOptionsOf = ({ controller, handler }: Route): JsonResponseOptions => ({
  ...(Reflect.getMetadata(KEY, controller) as JsonResponseOptions | undefined),
  ...(Reflect.getMetadata(KEY, handler) as JsonResponseOptions | undefined),
});

import { type CustomDecorator, type ExecutionContext, SetMetadata } from '@nestjs/common';
import type { Class, TypeToken } from '../../../index.js';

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

/** What `@JsonResponse` says about the route being run. */
export const responseOptionsOf = (context: ExecutionContext): JsonResponseOptions => ({
  ...(Reflect.getMetadata(KEY, context.getClass()) as JsonResponseOptions | undefined),
  ...(Reflect.getMetadata(KEY, context.getHandler()) as JsonResponseOptions | undefined),
});

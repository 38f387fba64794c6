import { ROUTE_ARGS_METADATA } from '@nestjs/common/constants.js';
import { RouteParamtypes } from '@nestjs/common/enums/route-paramtypes.enum.js';
import type { Class, TypeToken } from '../../../index.js';
import { isOfKind, type ListedRoute, pipesOf } from '../routes.js';
import type { Installation } from '../start-up.js';
import { Declaration } from './argument-decorators.js';
import type { RequestPart } from './exception.js';
import { isLookedUp } from './lookups.js';
import { JacquardPipe, knownTypeOf } from './pipe.js';

/** An argument of a route that the pipe binds. */
export interface BoundArgument {
  readonly part: RequestPart;
  /** Present where the argument is one member of its part. */
  readonly name?: string;
  /** `undefined` where the compiler has erased it. */
  readonly type: (() => TypeToken) | undefined;
  readonly view?: Class;
}

/** What Nest records for a decorated parameter. */
interface Parameter {
  readonly index: number;
  readonly data?: unknown;
  readonly pipes?: readonly unknown[];
  readonly schema?: unknown;
}

const PARTS: Partial<Record<string, RequestPart>> = {
  [RouteParamtypes.BODY]: 'body',
  [RouteParamtypes.QUERY]: 'query',
  [RouteParamtypes.PARAM]: 'param',
};

/** The arguments of an HTTP route that the pipe binds. */
export function boundArgumentsOf(route: ListedRoute, { mapper, options, allRoutes }: Installation): BoundArgument[] {
  const { controller, method } = route;
  const parameters = (Reflect.getMetadata(ROUTE_ARGS_METADATA, controller, method) ?? {}) as Record<string, Parameter>;
  const types = (Reflect.getMetadata('design:paramtypes', controller.prototype as object, method) ?? []) as unknown[];
  return Object.entries(parameters)
    .sort(([, a], [, b]) => a.index - b.index)
    .flatMap(([key, { index, data, pipes = [], schema }]): BoundArgument[] => {
      if (data instanceof Declaration) return [data];
      const part = PARTS[key.split(':')[0]];
      const hasPipe = allRoutes || [...pipesOf(route), ...pipes].some((it) => isOfKind(it, JacquardPipe));
      if (!part || schema || !hasPipe) return [];
      const type = knownTypeOf(types[index]);
      if (type && data && pipes.length > 0 && isLookedUp(type, mapper, options)) return [];
      return [{ part, name: (data as string | undefined) || undefined, type: type && ((): Class => type) }];
    });
}

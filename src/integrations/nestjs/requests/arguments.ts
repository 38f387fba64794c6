import { RouteParamtypes } from '@nestjs/common/enums/route-paramtypes.enum.js';
import type { Class, TypeToken } from '../../../index.js';
import { isOfKind, type ListedRoute, parametersOf, pipesOf } from '../routes.js';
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

const PARTS: Partial<Record<string, RequestPart>> = {
  [RouteParamtypes.BODY]: 'body',
  [RouteParamtypes.QUERY]: 'query',
  [RouteParamtypes.PARAM]: 'param',
};

/** The arguments of an HTTP route that the pipe binds. */
export function boundArgumentsOf(route: ListedRoute, { mapper, options, allRoutes }: Installation): BoundArgument[] {
  const { controller, method } = route;
  const types = (Reflect.getMetadata('design:paramtypes', controller.prototype as object, method) ?? []) as unknown[];
  return parametersOf(controller, method).flatMap(([kind, { index, data, pipes = [], schema }]): BoundArgument[] => {
    if (data instanceof Declaration) return [data];
    const part = PARTS[kind];
    const hasPipe = allRoutes || [...pipesOf(route), ...pipes].some((it) => isOfKind(it, JacquardPipe));
    if (!part || schema || !hasPipe) return [];
    const type = knownTypeOf(types[index]);
    if (type && data && pipes.length > 0 && isLookedUp(type, mapper, options)) return [];
    return [{ part, name: (data as string | undefined) || undefined, type: type && ((): Class => type) }];
  });
}

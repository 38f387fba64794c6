import { Logger } from '@nestjs/common';
import { InvalidDefinitionError, type ObjectMapper } from '../../index.js';
import { validateParsedBody } from '../http/body.js';
import { JSON_CONTENT_TYPE } from '../http/media-type.js';
import { refuseUncheckedPartial } from './models/constraints.js';
import type { JacquardOptions } from './options.js';
import { boundArgumentsOf } from './requests/arguments.js';
import { unknownType } from './requests/pipe.js';
import { describingMapperOf, trustsValidator } from './requests/request-mapper.js';
import { refuseClassSerializer } from './responses/conflicts.js';
import { innerInterceptorsOf, JacquardInterceptor } from './responses/interceptor.js';
import { ResponsePolicy } from './responses/policy.js';
import { interceptorsOf, isOfKind, type ListedRoute, nameOfRoute } from './routes.js';

/** The module, as one application has it. */
export interface Installation {
  readonly mapper: ObjectMapper;
  readonly options: JacquardOptions;
  readonly allRoutes: boolean;
  readonly routes: readonly ListedRoute[];
}

/** The policy for a route's results, unless the route does not have the interceptor. */
export function policyOf(route: ListedRoute, { mapper, options, allRoutes }: Installation): ResponsePolicy | undefined {
  const isWritten = allRoutes || interceptorsOf(route).some((it) => isOfKind(it, JacquardInterceptor));
  return isWritten ? new ResponsePolicy(mapper, options.serializeOptions, route) : undefined;
}

/** Logs each route that is going to answer 500 because of how it is declared. The other routes can still serve. */
export function logFaultyRoutes(installation: Installation): void {
  const { mapper: given, options, routes } = installation;
  const logger = new Logger('JacquardModule');
  const trusts = trustsValidator(given, options);
  const mapper = describingMapperOf(given, options);
  for (const route of routes.filter(({ isHttp }) => isHttp)) {
    const check = (work: () => unknown): void => {
      try {
        work();
      } catch (error) {
        if (!(error instanceof InvalidDefinitionError)) throw error;
        logger.error(`${nameOfRoute(route)}: ${error.message}`);
      }
    };
    for (const { part, name, type, view } of boundArgumentsOf(route, installation)) {
      if (type && options.validator) check(() => refuseUncheckedPartial(type()));
      // Reading null builds the deserializers of the whole model, and makes no instance of it.
      if (type) check(() => validateParsedBody(null, JSON_CONTENT_TYPE, type(), { mapper, view }));
      else if (trusts) logger.warn(`${nameOfRoute(route)}: ${unknownType(part, name).message}`);
      else logger.error(`${nameOfRoute(route)}: ${unknownType(part, name).message}`);
    }
    const policy = policyOf(route, installation);
    if (policy && policy.deliveryIn('http') !== 'untouched') {
      check(() => refuseClassSerializer(innerInterceptorsOf(route)));
      check(() => policy.textMapper());
    }
  }
}

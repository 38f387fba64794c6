import type { ObjectMapper } from '../../../index.js';
import { cached, routeMapperOf } from '../models/route-mapper.js';
import type { JacquardOptions } from '../options.js';

/**
 * Whether the pipe takes the place of `ValidationPipe`, which accepts whatever the validator does, with or without a
 * type. It does where it has a validator, unless the mapper insists on types.
 */
export const trustsValidator = (mapper: ObjectMapper, { validator }: JacquardOptions): boolean =>
  !!validator && !mapper.isEnabled('REQUIRE_DECLARED_TYPES');

/** The mapper that reads requests. */
export function requestMapperOf(mapper: ObjectMapper, options: JacquardOptions): ObjectMapper {
  const trusts = trustsValidator(mapper, options);
  return cached(mapper, [requestMapperOf, trusts ? trustsValidator : undefined], () =>
    routeMapperOf(mapper, { trustsValidator: trusts }),
  );
}

/** A mapper with the same models, which shows those that class-transformer's callbacks stand in front of. */
export const describingMapperOf = (mapper: ObjectMapper, options: JacquardOptions): ObjectMapper =>
  routeMapperOf(mapper, { trustsValidator: trustsValidator(mapper, options), isDescriptive: true });

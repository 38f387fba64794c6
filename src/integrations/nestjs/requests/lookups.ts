import { classType, isModelClass } from '../../../core/introspect/resolved-type.js';
import type { Class, ObjectMapper } from '../../../index.js';
import { constraintsOf } from '../models/constraints.js';
import { isDescribed } from '../models/described.js';
import type { JacquardOptions } from '../options.js';
import { requestMapperOf, trustsValidator } from './request-mapper.js';

/**
 * Whether a named argument of this class is one that a later pipe looks up, as in `@Param('id', UserByIdPipe) user: User`.
 * `ValidationPipe` hands on a scalar for a class that has no constraints, and so does the pipe that takes its place.
 */
export const isLookedUp = (type: Class, mapper: ObjectMapper, options: JacquardOptions): boolean =>
  trustsValidator(mapper, options) &&
  isModelClass(classType(type)) &&
  constraintsOf(type).length === 0 &&
  !isDescribed(type, requestMapperOf(mapper, options));

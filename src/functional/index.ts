export { list, map, record, set } from './combinators/collections.js';
export { type Binding, formatOf } from './combinators/derived.js';
export { lazy } from './combinators/lazy.js';
export { all, at, object, type ObjectOf, type ObjectOptions } from './combinators/objects.js';
export { type Case, type Discriminators, oneOf, when } from './combinators/one-of.js';
export type { Path } from './path.js';
export {
  bigint,
  boolean,
  date,
  type DateOptions,
  decimal,
  enumOf,
  fail,
  int,
  json,
  literal,
  nullValue,
  number,
  string,
  succeed,
  uuid,
} from './combinators/scalars.js';
export { build, transform } from './transformation.js';
export type { Transformation, TransformFailure, TransformResult } from './transformation.js';
export type { CheckOptions, Decimal, Format, MapperOption, ReadOptions, Reads, ValueOf, Writes } from './types.js';

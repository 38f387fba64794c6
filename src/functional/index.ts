export { list, map, record, set } from './collections.js';
export { type Binding, formatOf } from './derived.js';
export { lazy } from './lazy.js';
export { all, at, object, type ObjectOf, type ObjectOptions } from './objects.js';
export { type Case, type Discriminators, oneOf, when } from './one-of.js';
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
} from './scalars.js';
export { build, transform } from './transformation.js';
export type { Transformation, TransformFailure, TransformResult } from './transformation.js';
export type { CheckOptions, Decimal, Format, MapperOption, ReadOptions, Reads, ValueOf, Writes } from './types.js';

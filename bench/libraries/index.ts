import type { Options } from '../options.js';
import { classTransformer, exposingClassTransformer } from './class-transformer.js';
import { fastJsonStringify } from './fast-json-stringify.js';
import { jacquard } from './jacquard.js';
import { native, type Reader, type Writer } from './library.js';
import { typedJson } from './typedjson.js';
import { zod } from './zod.js';

/** Who takes part in a race to read: the baseline, Jacquard, then the peers. */
export function readers({ peers }: Options): Reader[] {
  return [native, jacquard, ...(peers ? [zod, typedJson, classTransformer, exposingClassTransformer] : [])];
}

/** Who takes part in a race to write: the baseline, Jacquard, then the peers. */
export function writers({ peers }: Options): Writer[] {
  return [native, jacquard, ...(peers ? [fastJsonStringify, typedJson, classTransformer] : [])];
}

import type { Options } from '../options.js';
import { classTransformer, exposingClassTransformer } from './class-transformer.js';
import { fastJsonStringify } from './fast-json-stringify.js';
import { arkType, hasHeavyPeers, typia } from './heavy-peers.js';
import { jacquard, jacquardWithOwnStrings } from './jacquard.js';
import { native, type Reader, type Writer } from './library.js';
import { typedJson } from './typedjson.js';
import { zod } from './zod.js';

/** Who takes part in a race to read: the baseline, Jacquard, then the peers. */
export function readers({ peers }: Options, withHeavy = true): Reader[] {
  const heavy = withHeavy && hasHeavyPeers ? [typia, arkType] : [];
  return [native, jacquard, ...(peers ? [...heavy, zod, typedJson, classTransformer, exposingClassTransformer] : [])];
}

/** Who takes part in a race to write: the baseline, Jacquard, then the peers. */
export function writers({ peers }: Options, withHeavy = true): Writer[] {
  const heavy = withHeavy && hasHeavyPeers ? [typia] : [];
  return [
    native,
    jacquard,
    jacquardWithOwnStrings,
    ...(peers ? [...heavy, fastJsonStringify, typedJson, classTransformer] : []),
  ];
}

import { AnnotationIntrospector, type ObjectMapper } from '../../../index.js';
import type { SerializeOptions } from '../options.js';
import { ConstraintIntrospector, scalarImpliedFor } from './constraint-introspector.js';
import optionalPeer from './optional-peer.cjs';

/** What a route's mapper is for. */
export interface Purpose {
  /** Present where it writes in place of Nest's serializer. */
  readonly serializeOptions?: SerializeOptions;
  /** Whether it reads in place of `ValidationPipe`, which leaves to the validator what no type describes. */
  readonly trustsValidator?: boolean;
  /** Whether it only describes models. It then has none of class-transformer's callbacks, which hide a class's members. */
  readonly isDescriptive?: boolean;
}

/** A node in the cache of derived mappers: the mapper for the keys so far, and a child for each further key. */
interface CacheNode {
  mapper?: ObjectMapper;
  readonly children: WeakMap<object, CacheNode>;
}

const CACHE: CacheNode = { children: new WeakMap() };

/** Calls `derive` once for each configuration of a mapper and each list of keys. Keys that are absent do not count. */
export function cached(
  mapper: ObjectMapper,
  keys: readonly (object | undefined)[],
  derive: () => ObjectMapper,
): ObjectMapper {
  let node = CACHE;
  for (const key of [mapper.settings, ...keys]) {
    if (!key) continue;
    if (!node.children.has(key)) node.children.set(key, { children: new WeakMap() });
    node = node.children.get(key)!;
  }
  return (node.mapper ??= derive());
}

/**
 * A copy of the application's mapper that reads the decorators of class-transformer and class-validator as well. The
 * models of a Nest application have them, and a field that `@Exclude` hides must stay hidden.
 */
export function routeMapperOf(mapper: ObjectMapper, purpose: Purpose = {}): ObjectMapper {
  const bridge = purpose.serializeOptions ? optionalPeer.requireBridge() : optionalPeer.classTransformerBridge();
  const given = mapper.getAnnotationIntrospector();
  const parts = (given.parts ?? [given]).filter((it) => !(it instanceof ConstraintIntrospector));
  const all = bridge ? bridge.withClassTransformer(parts, purpose, scalarImpliedFor) : parts;
  const others = all.reduce(AnnotationIntrospector.pair);
  const constraints = new ConstraintIntrospector(others, purpose.trustsValidator);
  return mapper.copy().setAnnotationIntrospector(AnnotationIntrospector.pair(constraints, others));
}

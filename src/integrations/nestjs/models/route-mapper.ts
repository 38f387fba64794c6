import { AnnotationIntrospector, InvalidDefinitionError, type ObjectMapper } from '../../../index.js';
import { ConstraintIntrospector } from './constraint-introspector.js';
import optionalPeer from './optional-peer.cjs';
import type { SerializeOptions } from '../options.js';

/** The mapper for the keys that lead here, and the ways on. */
interface Derived {
  mapper?: ObjectMapper;
  readonly next: WeakMap<object, Derived>;
}

const ROOT: Derived = { next: new WeakMap() };

function derive(mapper: ObjectMapper, options: SerializeOptions | undefined): ObjectMapper {
  const bridge = optionalPeer.classTransformerBridge();
  if (!bridge && options)
    throw new InvalidDefinitionError('@SerializeOptions and serializeOptions need class-transformer to be installed');
  const given = mapper.getAnnotationIntrospector();
  const parts = (given.parts ?? [given]).filter((it) => !(it instanceof ConstraintIntrospector));
  const others = (bridge ? bridge.withClassTransformer(parts, options) : parts).reduce(AnnotationIntrospector.pair);
  const derived = mapper
    .copy()
    .setAnnotationIntrospector(AnnotationIntrospector.pair(new ConstraintIntrospector(others), others));
  return bridge && options ? derived.registerModule(bridge.hidingPrefixes(options)) : derived;
}

/**
 * The application's mapper, made to read the decorators of class-transformer and class-validator as well. The models
 * of a Nest application have them, and a field that `@Exclude` hides must stay hidden. Later options override earlier ones.
 */
export function routeMapperOf(
  mapper: ObjectMapper,
  ...options: readonly (SerializeOptions | undefined)[]
): ObjectMapper {
  let derived = ROOT;
  for (const key of [mapper.settings, ...options]) {
    if (!key) continue;
    if (!derived.next.has(key)) derived.next.set(key, { next: new WeakMap() });
    derived = derived.next.get(key)!;
  }
  return (derived.mapper ??= derive(
    mapper,
    options.reduce((all, it) => (it ? { ...all, ...it } : all), undefined),
  ));
}

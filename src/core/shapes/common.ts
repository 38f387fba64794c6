import type { TypeToken } from '../../../annotations/index.js';
import type { Features } from '../config/features.js';
import type { ClassModels } from '../introspect/classes/class-models.js';
import { handlerOf } from '../introspect/handlers.js';
import { resolveType } from '../introspect/resolve-token.js';
import { isSubclass, type ResolvedType, UNKNOWN } from '../introspect/resolved-type.js';
import type { ReferenceType } from '../introspect/settings.js';
import type { Direction, Site } from '../introspect/site.js';
import { JsonNode } from '../tree/index.js';

// A shape says how the values of one type are mapped at one site, one layer at a time. The deserializers, the
// serializers and the schemas are all built from shapes, so each choice is made once.

/** A module's factory, as a resolution asks it. `next` resolves what would serve the type without it. */
export type HandlerFactory<Shape> = (type: ResolvedType, site: Site, next: () => Shape) => object | undefined;

/** The configuration that a resolution follows. */
export interface ShapeSource<Shape> {
  readonly models: ClassModels;
  readonly features: Features;
  /** In the order in which they are asked. */
  readonly factories: readonly HandlerFactory<Shape>[];
  /** Whether a module may replace or wrap what serves a type. */
  readonly hasModifiers: boolean;
}

/** A layer of one kind, for a type at a site. */
export interface Layer<Kind extends string> {
  readonly kind: Kind;
  readonly type: ResolvedType;
  readonly site: Site;
}

/** A serializer or deserializer of the user's. */
export interface CustomLayer<Shape> extends Layer<'custom'> {
  /** As it was given: a class, an instance or a function. */
  readonly handler: unknown;
  /** Whether it serves the type everywhere, and not just at this site. */
  readonly isOfType: boolean;
  /** What would serve the type here without it. */
  next(): Shape;
}

/** A converter between the type and another one, which is the one in JSON. */
export interface ConvertedLayer extends Layer<'converted'> {
  readonly converter: unknown;
  readonly jsonType: ResolvedType;
  readonly isOfType: boolean;
}

/** A type with a name, which may lead back to itself. */
export interface NamedLayer<Shape> extends Layer<'named'> {
  /** Resolves what it stands for. */
  inner(): Shape;
}

/** Checks on a value that has been read, and words for its schema. */
export interface RefinedLayer<Shape> extends Layer<'refined'> {
  readonly inner: Shape;
}

/** What modules get to replace or wrap. */
export interface ModifiableLayer<Shape> extends Layer<'modifiable'> {
  readonly inner: Shape;
}

/** A class such as `Option`, which stands for the one value that it holds. */
export interface ReferenceLayer extends Layer<'reference'> {
  readonly reference: ReferenceType;
}

/** The types that need no model. */
export type BuiltInLayer =
  | Layer<'scalar'>
  | Layer<'collection'>
  | Layer<'tuple'>
  | Layer<'map'>
  | Layer<'union'>
  | Layer<'untyped'>
  | Layer<'tree'>;

const BUILT_IN_KINDS: Partial<Record<ResolvedType['kind'], BuiltInLayer['kind']>> = {
  int: 'scalar',
  enum: 'scalar',
  literal: 'scalar',
  decimal: 'scalar',
  text: 'scalar',
  array: 'collection',
  set: 'collection',
  tuple: 'tuple',
  map: 'map',
  record: 'map',
  union: 'union',
};

/** The layer for a built-in type, or `undefined` for a class that is mapped through its model. */
export function builtInLayerOf(type: ResolvedType, site: Site): BuiltInLayer | undefined {
  if (type.kind !== 'class') return { kind: BUILT_IN_KINDS[type.kind] ?? 'untyped', type, site };
  if (type.scalar) return { kind: 'scalar', type, site };
  return isSubclass(type.raw, JsonNode) ? { kind: 'tree', type, site } : undefined;
}

/** The layer for a converter. `site` is that of the type in JSON. */
export function convertedLayer(
  converter: unknown,
  direction: Direction,
  type: ResolvedType,
  site: Site,
): ConvertedLayer {
  const jsonType = jsonTypeOf(converter, direction);
  return { kind: 'converted', type, site, converter, jsonType, isOfType: site.skipsCustomFor === type };
}

/** What a converter takes when reading, or gives when writing. Any JSON unless it says. */
export function jsonTypeOf(converter: unknown, direction: Direction): ResolvedType {
  type Converter = { convert(): unknown; readonly inputType?: TypeToken; readonly outputType?: TypeToken };
  const token = handlerOf<Converter>(converter, 'convert')[direction === 'read' ? 'inputType' : 'outputType'];
  return token ? resolveType(token) : UNKNOWN;
}

/** One link in the chain for a type. It gives a shape, or `undefined` to leave the type to the links after it. */
export type Link<Shape> = (next: () => Shape) => Shape | undefined;

/** The shape from the first link that gives one, or else the last resort. */
export function firstOfChain<Shape>(links: readonly Link<Shape>[], lastResort: () => Shape, start = 0): Shape {
  for (let index = start; index < links.length; index++) {
    const shape = links[index](() => firstOfChain(links, lastResort, index + 1));
    if (shape) return shape;
  }
  return lastResort();
}

/**
 * The links that the user has put before a type's built-in mapping: the handler of its token or class, its class's
 * converter, and then each module's factory. The factories are asked about each of `askedTypes` in turn.
 */
export function customLinksOf<Shape>(
  type: ResolvedType,
  site: Site,
  direction: Direction,
  { models, factories }: ShapeSource<Shape>,
  askedTypes: readonly ResolvedType[] = [type],
): Link<CustomLayer<Shape> | ConvertedLayer | Shape>[] {
  const { using, converter } = models.ownSiteOf(type, direction).handlers ?? {};
  const own =
    using ??
    (type.token as Record<string, unknown> | undefined)?.[direction === 'read' ? 'deserializer' : 'serializer'];
  const links: ((next: () => Shape) => CustomLayer<Shape> | ConvertedLayer | undefined)[] = [];
  const custom = (handler: unknown, next: () => Shape): CustomLayer<Shape> => ({
    kind: 'custom',
    type,
    site,
    handler,
    isOfType: true,
    next,
  });
  if (own ?? type.token) links.push((next) => custom(own, next));
  // A class's converter often takes or gives the class itself, to check or finish it.
  if (converter) links.push(() => convertedLayer(converter, direction, type, { skipsCustomFor: type }));
  for (const asked of askedTypes) {
    for (const factory of factories) {
      links.push((next) => {
        const handler = factory(asked, site, next);
        return handler && custom(handler, next);
      });
    }
  }
  return links as Link<CustomLayer<Shape> | ConvertedLayer | Shape>[];
}

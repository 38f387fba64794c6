import { lineageOf } from '../../../annotations/metadata.js';
import { builtInBaseOf, siteOfBase } from '../introspect/classes/builtin-subclass.js';
import type { ClassModels } from '../introspect/classes/class-models.js';
import { findTypeIds, type TypeIds } from '../introspect/classes/type-ids.js';
import { reportProblems } from '../introspect/problems.js';
import {
  specialProperty,
  type WriteModel,
  writeModelOf,
  type WriteProperty,
} from '../introspect/properties/write-model.js';
import {
  classType,
  isContainer,
  isModelClass,
  type ResolvedType,
  underlyingOf,
  UNKNOWN,
} from '../introspect/resolved-type.js';
import {
  overrideType,
  type Site,
  withContentHandlers,
  withDeclaredNulls,
  withIgnorals,
  without,
} from '../introspect/site.js';
import {
  type BuiltInLayer,
  builtInLayerOf,
  type ConvertedLayer,
  convertedLayer,
  type CustomLayer,
  customLinksOf,
  firstOfChain,
  type Layer,
  type Link,
  type ModifiableLayer,
  type NamedLayer,
  type ReferenceLayer,
  type RefinedLayer,
  type ShapeSource,
} from './common.js';

// Writing resolves twice: what a site says of all its values, and then, for each class of value that turns up there,
// how that is written.

/** How the values at a site are written, whatever their own types are. */
export type WriteShape =
  | CustomLayer<WriteShape>
  | ConvertedLayer
  | NamedLayer<WriteShape>
  | RefinedLayer<WriteShape>
  | Layer<'valueClass'>
  | (Layer<'byOwnType'> & {
      readonly typeIds: TypeIds | undefined;
      /** Whether an instance of a subclass is written as the declared class. */
      readonly isStatic: boolean;
    });

/** How the values of exactly one type are written, once any type id and object id are dealt with. */
export type ExactWriteShape =
  | CustomLayer<ExactWriteShape>
  | ConvertedLayer
  | ModifiableLayer<ExactWriteShape>
  | ReferenceLayer
  | BuiltInLayer
  | Layer<'class'>;

/** How a class without a handler is written. */
export type ClassWriteShape =
  | { readonly kind: 'builtInSubclass'; readonly base: ResolvedType; readonly site: Site }
  | { readonly kind: 'toJSON' }
  | { readonly kind: 'singleValue'; readonly property: WriteProperty }
  | { readonly kind: 'bean'; readonly model: WriteModel };

export type AnyWriteShape = WriteShape | ExactWriteShape;

type Source = ShapeSource<AnyWriteShape>;

/** The shape of a declared type at a site. Its `type` is the declared one after `as`, without null. */
export function writeShapeOf(declared: ResolvedType, given: Site, source: Source): WriteShape {
  const { using, converter, as } = given.handlers ?? {};
  const stated = as ? overrideType(declared, as()) : declared;
  const type = underlyingOf(stated);
  // The class also holds for the items, should the value be a list of them.
  const typing = isModelClass(type) ? 'STATIC' : given.handlers?.typing;
  const site: Site = as ? { ...given, handlers: { ...given.handlers, as: undefined, typing } } : given;
  if (using) {
    const next = (): WriteShape => writeShapeOf(declared, without(given, 'using'), source);
    return { kind: 'custom', type, site, handler: using, isOfType: false, next };
  }
  if (converter) return convertedLayer(converter, 'write', type, without(site, 'converter'));
  if (stated.kind === 'nullable') return writeShapeOf(stated.args[0], site, source);
  if (stated.kind === 'refined')
    return { kind: 'refined', type: stated, site, inner: writeShapeOf(stated.args[0], site, source) };
  if (stated.kind === 'named') {
    const inner = (): WriteShape => writeShapeOf(stated.target!, withDeclaredNulls(site), source);
    const links = customLinksOf(stated, site, 'write', source) as Link<WriteShape>[];
    return firstOfChain(links, () => ({ kind: 'named', type: stated, site, inner }));
  }
  if (type.conversion) return { kind: 'valueClass', type, site };
  if (type.kind === 'custom') {
    const { serializer } = type.token as { serializer?: unknown };
    return {
      kind: 'custom',
      type,
      site,
      handler: serializer,
      isOfType: true,
      next: () => writeShapeOf(UNKNOWN, site, source),
    };
  }
  const typeIds = findTypeIds(type, site, source.models);
  const isStatic = isModelClass(type) && (!!as || (!typeIds && asksForStaticTyping(type, site, source)));
  return { kind: 'byOwnType', type, site, typeIds, isStatic };
}

function asksForStaticTyping(type: ResolvedType, site: Site, { models, features }: Source): boolean {
  const typing = site.handlers?.typing ?? models.of(type).siteFor('write').handlers?.typing;
  return typing === 'STATIC' || (typing !== 'DYNAMIC' && features.USE_STATIC_TYPING);
}

/** The shape of exactly this type. A serializer that a module has for a class serves its subclasses too. */
export function exactWriteShapeOf(type: ResolvedType, given: Site, source: Source): ExactWriteShape {
  const site = isContainer(type) ? withContentHandlers(given, source.models.ownSiteOf(type, 'write')) : given;
  const asked = source.factories.length > 0 ? withBases(type) : [];
  const links = customLinksOf(type, site, 'write', source, asked) as Link<ExactWriteShape>[];
  const inner = firstOfChain(links, () => builtInWriteShapeOf(type, site, source.models));
  return source.hasModifiers && type.kind !== 'union' ? { kind: 'modifiable', type, site, inner } : inner;
}

/** A type, followed by the types of its base classes. */
export const withBases = (type: ResolvedType): ResolvedType[] => [
  type,
  ...(isModelClass(type) ? lineageOf(type.raw).slice(1) : []).map((base) => classType(base)),
];

/** The shape that a type has when the user has given it no handler. A class's site keeps only what sets it apart. */
export function builtInWriteShapeOf(type: ResolvedType, site: Site, models: ClassModels): ExactWriteShape {
  const builtIn = builtInLayerOf(type, site);
  if (builtIn) return builtIn;
  const reference = models.referenceTypeOf(type);
  if (reference) return { kind: 'reference', type, site, reference };
  const { ignored, included, filterId, format, reserved, leading, typeId, standIn } = site;
  const variant: Site = {
    ignored: ignored?.length ? ignored : undefined,
    included,
    filterId,
    format,
    reserved,
    leading,
    typeId,
    standIn,
  };
  return { kind: 'class', type, site: variant };
}

/** Resolves the layer `class` of a write shape. It is a step of its own, so that back ends can cache what it leads to. */
export function classWriteShapeOf(type: ResolvedType, site: Site, models: ClassModels): ClassWriteShape {
  const model = models.of(type);
  const base = builtInBaseOf(model, type.args);
  if (base) return { kind: 'builtInSubclass', base, site: siteOfBase(model, site, 'write') };
  if (model.usesToJSON && site.standIn !== 'object') return { kind: 'toJSON' };
  const { value, problems } = model.members;
  if (!value) return { kind: 'bean', model: writeModelOf(type, models) };
  reportProblems(type.raw, problems);
  const property = specialProperty(value, model, models);
  // The value stands where its owner would, so it follows what is said there.
  const { format = site.format, filterId = site.filterId } = property.site;
  return {
    kind: 'singleValue',
    property: { ...property, site: { ...withIgnorals(property.site, site), format, filterId } },
  };
}

import type { As, JsonIdentityInfoOptions } from '../../../annotations/index.js';
import { lineageOf } from '../../../annotations/metadata.js';
import { InvalidDefinitionError } from '../errors/index.js';
import type { ClassModels } from '../introspect/classes/class-models.js';
import { hasJavaId } from '../introspect/classes/java-types.js';
import { howToDeclare } from '../introspect/classes/member-type.js';
import { defaultTypingOf, findTypeIds, type TypeIds } from '../introspect/classes/type-ids.js';
import { isContainer, isModelClass, isSubclass, type ResolvedType, UNDECLARED } from '../introspect/resolved-type.js';
import {
  hasHandlers,
  overrideType,
  reserving,
  type Site,
  withContentHandlers,
  withDeclaredNulls,
  without,
} from '../introspect/site.js';
import type { AnnotatedMember } from '../introspect/source/annotated.js';
import { typesWithin } from '../introspect/type-queries.js';
import {
  type BuiltInLayer,
  builtInLayerOf,
  type ConvertedLayer,
  convertedLayer,
  type CustomLayer,
  customLinksOf,
  firstOfChain,
  type Layer,
  type ModifiableLayer,
  type NamedLayer,
  type ReferenceLayer,
  type RefinedLayer,
  type ShapeSource,
} from './common.js';
import { identityOf, objectIdPropertyOf } from './ids.js';

/** How a type is read at a site. Layers that wrap come first here, as they do around a value. */
export type ReadShape =
  | CustomLayer<ReadShape>
  | ConvertedLayer
  | NamedLayer<ReadShape>
  | RefinedLayer<ReadShape>
  | (Layer<'javaTyped'> & { readonly include: As; readonly property: string; readonly inner: ReadShape })
  | ReferenceLayer
  | (Layer<'identified'> & { readonly identity: JsonIdentityInfoOptions; readonly inner: ReadShape })
  | (Layer<'polymorphic'> & { readonly typeIds: TypeIds })
  | ModifiableLayer<ReadShape>
  | BuiltInLayer
  | Layer<'class'>;

type Source = ShapeSource<ReadShape>;

/** The shape of a declared type at a site, with all that wraps it. */
export function readShapeOf(declared: ResolvedType, site: Site, source: Source): ReadShape {
  const { models } = source;
  const { using, converter, as } = site.handlers ?? {};
  if (using) {
    const next = (): ReadShape => readShapeOf(declared, without(site, 'using'), source);
    return { kind: 'custom', type: declared, site, handler: using, isOfType: false, next };
  }
  if (converter) return convertedLayer(converter, 'read', declared, without(site, 'converter'));
  if (as) return readShapeOf(overrideType(declared, as()), without(site, 'as'), source);
  if (declared.kind === 'nullable') return readShapeOf(declared.args[0], site, source);
  if (declared.kind === 'refined')
    return { kind: 'refined', type: declared, site, inner: readShapeOf(declared.args[0], site, source) };
  if (declared.kind === 'named') {
    const inner = (): ReadShape => readShapeOf(declared.target!, withDeclaredNulls(site), source);
    return firstOfChain(customLinksOf(declared, site, 'read', source), () => ({
      kind: 'named',
      type: declared,
      site,
      inner,
    }));
  }
  // Ids and handlers are there to give an instance, which a partial one is not.
  if (declared.isPartial) return builtInReadShapeOf(declared, site);

  const type = narrowed(declared, models);
  const contentNulls = isContainer(type) && !site.contentNulls && models.defaultContentNullsOf(type);
  if (contentNulls) return readShapeOf(type, { ...site, contentNulls }, source);
  if (hasJavaId(type, models.settings)) {
    const { include, property } = defaultTypingOf(models.settings);
    const inner = exactReadShapeOf(type, { ...site, reserved: [property] }, source);
    return { kind: 'javaTyped', type, site, include, property, inner };
  }
  const reference = isModelClass(type) && models.referenceTypeOf(type);
  if (reference) return { kind: 'reference', type, site, reference };

  const identity = identityOf(type, site, models, 'read');
  const typeIds = findTypeIds(type, site, models);
  const inside = identity?.generator.generateId ? reserving(site, objectIdPropertyOf(identity)) : site;
  const inner: ReadShape = typeIds
    ? { kind: 'polymorphic', type, site: inside, typeIds }
    : exactReadShapeOf(type, inside, source);
  return identity ? { kind: 'identified', type, site, identity, inner } : inner;
}

/** The shape of exactly this type, once any type id and object id are dealt with. */
export function exactReadShapeOf(type: ResolvedType, given: Site, source: Source): ReadShape {
  const site = isContainer(type) ? withContentHandlers(given, source.models.ownSiteOf(type, 'read')) : given;
  if (site.skipsCustomFor === type) return builtInReadShapeOf(type, site);
  const inner = firstOfChain(customLinksOf(type, site, 'read', source), () => builtInReadShapeOf(type, site));
  return source.hasModifiers ? { kind: 'modifiable', type, site, inner } : inner;
}

/** The shape that a type has when the user has given it no handler. A class's site keeps only what sets it apart. */
export function builtInReadShapeOf(type: ResolvedType, site: Site): ReadShape {
  const builtIn = builtInLayerOf(type, site);
  if (builtIn) return builtIn;
  const { ignored, included, ignoreUnknown, reserved, visibleId, wrappedIdProperty, format } = site;
  const variant: Site = {
    ignored: ignored?.length ? ignored : undefined,
    included,
    ignoreUnknown: ignoreUnknown || undefined,
    reserved,
    visibleId,
    wrappedIdProperty,
    format,
  };
  return { kind: 'class', type, site: variant };
}

/** The class to read in place of an abstract one: by its own `as`, or by a module's mapping. */
function narrowed(type: ResolvedType, models: ClassModels): ResolvedType {
  if (type.kind !== 'class') return type;
  const as = models.of(type).siteFor('read').handlers?.as?.() ?? models.settings.abstractTypes.get(type.raw);
  if (!as) return type;
  const narrower = overrideType(type, as);
  // A subclass inherits the annotation, which may then name a sibling of it.
  const isSibling =
    !isSubclass(narrower.raw, type.raw) && lineageOf(type.raw).some((base) => isSubclass(narrower.raw, base));
  return isSibling ? type : narrower;
}

/** Throws unless the values of a member can be checked: all of its type is known, or something else reads them. */
export function requireDeclared(type: ResolvedType, site: Site, member: AnnotatedMember): void {
  if (site.typeInfo || hasHandlers(site) || !typesWithin(type).includes(UNDECLARED)) return;
  throw new InvalidDefinitionError(`The type of ${String(member)} is not known, so its values cannot be checked`, {
    remedy: howToDeclare(member),
  });
}

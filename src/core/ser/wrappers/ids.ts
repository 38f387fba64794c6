import type { As, Class } from '../../../../annotations/index.js';
import type { ClassModels } from '../../introspect/classes/class-models.js';
import { hasJavaId, javaIdOf } from '../../introspect/classes/java-types.js';
import { defaultTypingOf, findTypeIds, type TypeIds } from '../../introspect/classes/type-ids.js';
import { classType, isModelClass, isSubclass, type ResolvedType } from '../../introspect/resolved-type.js';
import { reserving, type Site } from '../../introspect/site.js';
import { identityOf, isAlwaysId } from '../../shapes/ids.js';
import { JsonNode } from '../../tree/index.js';
import { BeanSerializer } from '../bean/bean.js';
import type { SerializerLookup } from '../lookup.js';
import type { JsonSerializer } from '../serializer.js';
import { ObjectIdWriter } from './object-ids.js';
import { withTypeId } from './type-ids.js';

/**
 * The serializer for values that are of exactly this type, with the ids that they have at a site. From the outside in,
 * those are a reference by object id, the type id and the object id. `declaredIds` are those of the declared type.
 */
export function serializerWithIds(
  type: ResolvedType,
  site: Site,
  declaredIds: TypeIds | undefined,
  lookup: SerializerLookup,
): JsonSerializer {
  const { models } = lookup;
  if (!isModelClass(type) || models.referenceTypeOf(type) || isSubclass(type.raw, JsonNode))
    return withJavaId(type, site, declaredIds, lookup);
  const typeIds = typeIdsOfValue(type, site, declaredIds, models);
  if (typeIds && site.standIn === 'object' && !site.isTagChosen) return byTag(type, site, typeIds, lookup);
  const identity = identityOf(type, site, models, 'write');
  const ids = identity && new ObjectIdWriter(type, identity, site.standIn === 'object', lookup);
  let inner: Site = ids ? { ...site, leading: ids.name, reserved: identity.generator.generateId && [ids.name] } : site;

  const include = typeIds && placementOf(typeIds, models.formatOf(type, site).shape === 'ARRAY');
  const id = include && typeIds.idOf(type.raw);
  if (include === 'PROPERTY') inner = reserving(inner, typeIds!.property);
  let serializer = lookup.exact(type, inner);
  // A constant id is the first member of the class's own serializer, which generated code can then write.
  if (
    include === 'PROPERTY' &&
    id !== undefined &&
    typeof id !== 'function' &&
    !ids &&
    serializer instanceof BeanSerializer
  )
    return lookup.builtIn(type, { ...inner, typeId: { name: typeIds!.property, id } });
  if (ids) serializer = ids.identifying(serializer);
  if (id !== undefined) serializer = withTypeId(serializer, include!, typeIds!.property, id);
  return ids ? ids.referencing(serializer, isAlwaysId(type, site, models)) : serializer;
}

/** A class brings its own type ids wherever it turns up, also inside untyped containers. */
function typeIdsOfValue(
  type: ResolvedType,
  site: Site,
  declaredIds: TypeIds | undefined,
  models: ClassModels,
): TypeIds | undefined {
  if (declaredIds && !(declaredIds.isDefault && models.of(type).siteFor('write').typeInfo)) return declaredIds;
  return site.typeInfo ? undefined : findTypeIds(classType(type.raw), {}, models);
}

/** Where the value's own serializer puts the type id, or `undefined` if it writes none. */
function placementOf({ use, include }: TypeIds, isArray: boolean): As | undefined {
  if (use === 'DEDUCTION' || include === 'EXTERNAL_PROPERTY') return undefined;
  // An array has no property for the id to be found by.
  if (isArray && !include.startsWith('WRAPPER')) return 'WRAPPER_ARRAY';
  return include === 'EXISTING_PROPERTY' ? undefined : include;
}

function withJavaId(
  type: ResolvedType,
  site: Site,
  declaredIds: TypeIds | undefined,
  lookup: SerializerLookup,
): JsonSerializer {
  const serializer = lookup.exact(type, site);
  const { settings } = lookup.models;
  const id = declaredIds?.isDefault || hasJavaId(type, settings) ? javaIdOf(type) : undefined;
  if (!id) return serializer;
  const { include, property } = defaultTypingOf(settings);
  return withTypeId(serializer, include, property, id);
}

/** A plain object that stands in for a polymorphic class may say, in the id's property, which subtype it is. */
function byTag(type: ResolvedType, site: Site, typeIds: TypeIds, lookup: SerializerLookup): JsonSerializer {
  const serializers = new Map<Class, JsonSerializer>();
  return {
    serialize(value, generator, context): void {
      const tag = (value as Record<string, unknown>)[typeIds.property];
      const raw = (typeof tag !== 'object' && tag !== undefined && typeIds.classOf(String(tag))) || type.raw;
      const find = (): JsonSerializer =>
        serializerWithIds(classType(raw, type.args), { ...site, isTagChosen: true }, typeIds, lookup);
      if (!serializers.has(raw)) serializers.set(raw, lookup.complete(find));
      serializers.get(raw)!.serialize(value, generator, context);
    },
  };
}

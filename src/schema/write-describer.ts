import { lineageOf } from '../../annotations/metadata.js';
import { staticInstancesOf } from '../core/deser/bean/delegating.js';
import { builtInBaseOf } from '../core/introspect/classes/builtin-subclass.js';
import { hasJavaId, javaIdOf } from '../core/introspect/classes/java-types.js';
import { defaultTypingOf, findTypeIds } from '../core/introspect/classes/type-ids.js';
import { handlerOf } from '../core/introspect/handlers.js';
import { specialProperty, writeModelOf, type WriteProperty } from '../core/introspect/properties/write-model.js';
import {
  classType,
  contentOf,
  declaresNull,
  isContainer,
  isModelClass,
  isSubclass,
  nonNull,
  type ResolvedType,
  UNKNOWN,
} from '../core/introspect/resolved-type.js';
import type { JsonSchema } from '../core/introspect/self-description.js';
import {
  askInTurn,
  formatFeature,
  type Inclusion,
  inclusionOf,
  overrideType,
  type Site,
  without,
} from '../core/introspect/site.js';
import type { SerializerLookup } from '../core/ser/lookup.js';
import type { JsonSerializer } from '../core/ser/serializer.js';
import { converterOutputOf } from '../core/ser/wrappers/custom.js';
import { JsonNode } from '../core/tree/index.js';
import { Describer, type Handler, marked, type SchemaSite, siteInside } from './describer.js';
import { ANY, anyOf, enumOf, orNull } from './keywords.js';
import { polymorphicSchema, withTypeId } from './type-ids.js';
import { writeBeanSchema } from './write-bean.js';

const serializerOf = (handler: unknown): JsonSerializer => handlerOf<JsonSerializer>(handler, 'serialize');

/** Raw text is any JSON, which is also what a handler with no schema of its own stands for. */
const RAW: JsonSerializer = { serialize: (value, generator) => generator.writeRawValue(String(value)) };

function omitsNull({ include, default: standard }: Inclusion): boolean {
  if (include === 'NON_DEFAULT') return (standard?.value ?? null) === null;
  return include === 'NON_NULL' || include === 'NON_ABSENT' || include === 'NON_EMPTY';
}

/** Describes what a mapper writes for values that are of their declared types. It wraps as `SerializerLookup` does. */
export class WriteDescriber extends Describer {
  readonly direction = 'write';
  private readonly lookup: SerializerLookup = this.profile.serializers;

  override root(type: ResolvedType): JsonSchema {
    // A model that cannot be written has no schema either, and fails with the same report.
    this.lookup.rootWriterOf(type);
    return super.root(type);
  }

  /** Null is written wherever a value has it. A mapper that reads only declared nulls is taken to have no others. */
  value(declared: ResolvedType, site: SchemaSite): JsonSchema {
    const schema = this.find(declared, site);
    if (this.profile.features.FAIL_ON_UNDECLARED_NULLS && !declaresNull(declared)) return schema;
    const nullsUsing = site.handlers?.nullsUsing;
    return nullsUsing ? anyOf([schema, this.described(serializerOf(nullsUsing), declared, site)]) : orNull(schema);
  }

  /** The schema of the values of a property that an inclusion lets through. */
  included({ type, site, isRaw }: WriteProperty, inclusion: Inclusion): JsonSchema {
    const raw = isRaw && { handlers: { [isContainer(nonNull(type)) ? 'contentUsing' : 'using']: RAW } };
    return omitsNull(inclusion) ? this.find(type, { ...site, ...raw }) : this.value(type, { ...site, ...raw });
  }

  find(declared: ResolvedType, given: SchemaSite): JsonSchema {
    const { models } = this;
    const { using, converter, as } = given.handlers ?? {};
    const type = nonNull(as ? overrideType(declared, as()) : declared);
    const site = as ? without(given, 'as') : given;
    if (using) return this.described(serializerOf(using), type, site);
    if (converter) return this.value(converterOutputOf(converter), without(site, 'converter'));
    if (hasJavaId(type, models.settings)) {
      const { include, property } = defaultTypingOf(models.settings);
      return withTypeId({ type, id: enumOf([javaIdOf(type)]) }, { include, property }, site, this);
    }
    if (isModelClass(type) && models.referenceTypeOf(type) && !this.handlerFor(type, site))
      return orNull(this.find(contentOf(type), siteInside(site)));

    const own = isModelClass(type) ? models.of(type).siteFor('write') : undefined;
    const identity = own && (site.identity ?? own.identity);
    const id = this.referenceTo(type, site);
    if (id && (site.alwaysAsId ?? own!.alwaysAsId)) return id;
    const inner = identity?.generator.generateId
      ? marked(site, { name: identity.property ?? '@id', schema: id!, isRequired: true })
      : site;
    const typeIds = findTypeIds(type, site, models);
    const schema = typeIds ? polymorphicSchema(typeIds, inner, this) : this.concrete(type, inner);
    // A subtype may have object ids although its base has none.
    const references = id
      ? [id]
      : (typeIds?.classes ?? []).flatMap<JsonSchema>((raw) => this.referenceTo(classType(raw, type.args), site) ?? []);
    return anyOf([schema, ...references]);
  }

  /** A class may ask to be written as one of its bases. */
  override concrete(type: ResolvedType, site: SchemaSite): JsonSchema {
    const as = isModelClass(type) && this.models.of(type).siteFor('write').handlers?.as?.();
    return super.concrete(typeof as === 'function' && isSubclass(type.raw, as) ? classType(as, type.args) : type, site);
  }

  isBean(type: ResolvedType, site: SchemaSite): boolean {
    if (!isModelClass(type) || isSubclass(type.raw, JsonNode) || this.handlerFor(type, site)) return false;
    const model = this.models.of(type);
    return !model.usesToJSON && !model.members.value && this.models.formatOf(type, site).shape !== 'ARRAY';
  }

  mapValues(type: ResolvedType, site: SchemaSite): JsonSchema {
    const { models } = this;
    const inclusion =
      site.contentInclusion ?? inclusionOf('content', models.overrideFor(type).include, models.settings.inclusion);
    const inside = { ...siteInside(site), filterId: undefined };
    return omitsNull(inclusion) ? this.find(contentOf(type), inside) : this.value(contentOf(type), inside);
  }

  protected handlerFor(type: ResolvedType, site: Site): Handler | undefined {
    if (type.kind === 'custom') return serializerOf((type.token as { serializer?: unknown }).serializer);
    const { lookup } = this;
    const { serializers, serializerModifiers } = lookup.extensions;
    const { using, converter } = (type.kind === 'class' && this.models.of(type).siteFor('write').handlers) || {};
    const levels = [type, ...(isModelClass(type) ? lineageOf(type.raw).slice(1) : []).map((base) => classType(base))];
    const given =
      using ?? (converter ? undefined : askInTurn(levels)((level) => askInTurn(serializers)((it) => it(level))));
    const custom = given ? serializerOf(given) : undefined;
    const isModifiable = type.kind !== 'union' && serializerModifiers.some((modifier) => modifier.modifySerializer);
    if (isModifiable) {
      const found = custom ?? lookup.complete(() => lookup.builtIn(type, site));
      const modified = serializerModifiers.reduce(
        (inner, modifier) => modifier.modifySerializer?.(type, inner, site.property) ?? inner,
        found,
      );
      if (modified !== found) return modified;
    }
    if (custom || !converter) return custom;
    return { jsonSchema: () => this.value(converterOutputOf(converter), { skipsCustomFor: type }) };
  }

  protected ofClass(type: ResolvedType, site: SchemaSite): JsonSchema {
    const model = this.models.of(type);
    const builtIn = builtInBaseOf(model, [UNKNOWN, UNKNOWN]);
    if (builtIn) return this.find(builtIn, site);
    if (model.usesToJSON) return ANY;
    if (!model.members.value) return writeBeanSchema(writeModelOf(type, this.models), site, this);
    const property = specialProperty(model.members.value, model, this.models);
    const format = property.site.format ?? site.format;
    const isAsIs = !format && !property.isRaw && !Object.values(property.site.handlers ?? {}).some(Boolean);
    const choices = isAsIs && !this.profile.features.WRITE_NUMBERS_AS_STRINGS && staticInstancesOf(model);
    if (choices) return enumOf(choices.codes);
    const inner: SchemaSite = { ...property.site, format, marks: site.marks };
    return this.included({ ...property, site: inner }, { include: 'ALWAYS' });
  }

  protected ofCollection(array: JsonSchema, type: ResolvedType, site: SchemaSite): JsonSchema {
    const feature = 'WRITE_SINGLE_ELEM_ARRAYS_UNWRAPPED';
    const unwraps = formatFeature(this.models.formatOf(type, site), feature, this.profile.features[feature]);
    return unwraps ? anyOf([array, array.items as JsonSchema]) : array;
  }

  protected hasKeyHandler(type: ResolvedType): boolean {
    return this.lookup.extensions.keySerializers.has(type);
  }

  /** The schema of the id that stands for an object of this type, where it has object ids. */
  private referenceTo(type: ResolvedType, site: Site): JsonSchema | undefined {
    const identity = isModelClass(type) ? (site.identity ?? this.models.of(type).siteFor('write').identity) : undefined;
    return identity && this.objectId(identity, () => writeModelOf(type, this.models).entries);
  }
}

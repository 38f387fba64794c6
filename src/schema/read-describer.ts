import { delegateSiteOf, delegateTypeOf, staticInstancesOf } from '../core/deser/bean/delegating.js';
import type { JsonDeserializer } from '../core/deser/deserializer.js';
import type { DeserializerLookup } from '../core/deser/lookup.js';
import { converterInputOf } from '../core/deser/wrappers/custom.js';
import { builtInBaseOf } from '../core/introspect/classes/builtin-subclass.js';
import type { ClassModel } from '../core/introspect/classes/class-model.js';
import type { Creator } from '../core/introspect/classes/creators.js';
import { hasJavaId } from '../core/introspect/classes/java-types.js';
import { defaultTypingOf, findTypeIds } from '../core/introspect/classes/type-ids.js';
import { handlerOf } from '../core/introspect/handlers.js';
import { readModelOf } from '../core/introspect/properties/read-model.js';
import {
  contentOf,
  declaresNull,
  isModelClass,
  isSubclass,
  nonNull,
  type ResolvedType,
} from '../core/introspect/resolved-type.js';
import type { JsonSchema } from '../core/introspect/self-description.js';
import { askInTurn, formatFeature, overrideType, type Site, without } from '../core/introspect/site.js';
import { JsonNode } from '../core/tree/index.js';
import { Describer, type Handler, marked, type SchemaSite, siteInside } from './describer.js';
import { anyOf, enumOf, except, isAny, orNull } from './keywords.js';
import { readBeanSchema } from './read-bean.js';
import { polymorphicSchema, withTypeId } from './type-ids.js';

const JAVA_COLLECTION_ID = { type: 'string', pattern: '^java\\.util\\.[\\w.$]*(List|Set|Map)\\w*$' };

const deserializerOf = (handler: unknown): JsonDeserializer => handlerOf<JsonDeserializer>(handler, 'deserialize');

/** Describes what a mapper reads, leaving out what it only coerces. It wraps as `DeserializerLookup` does. */
export class ReadDescriber extends Describer {
  readonly direction = 'read';
  readonly lookup: DeserializerLookup = this.profile.deserializers;

  override root(type: ResolvedType): JsonSchema {
    // A model that cannot be read has no schema either, and fails with the same report.
    this.lookup.rootReader(type);
    return super.root(type);
  }

  value(declared: ResolvedType, site: SchemaSite): JsonSchema {
    const schema = this.find(declared, site);
    if (site.nulls === 'FAIL') return isAny(schema) ? except(schema, 'null') : schema;
    if (site.nulls === 'SKIP' || site.nulls === 'AS_EMPTY') return orNull(schema);
    const type = nonNull(declared);
    if (declared.kind === 'nullable' && type.kind === 'custom') return orNull(schema);
    const using = site.handlers?.using;
    const handler = using ? deserializerOf(using) : this.handlerFor(type, site);
    // A handler with its own rule for null may refuse it, so its own schema has the last word.
    if (handler && 'getNullValue' in handler && handler.getNullValue) return schema;
    const isOptional = isModelClass(type) && !!this.models.referenceTypeOf(type);
    const takesNull = !this.profile.features.FAIL_ON_UNDECLARED_NULLS || declaresNull(declared) || isOptional;
    return takesNull ? orNull(schema) : schema;
  }

  find(declared: ResolvedType, site: SchemaSite): JsonSchema {
    const { models } = this;
    const { using, converter, as } = site.handlers ?? {};
    if (using) return this.described(deserializerOf(using), declared, site);
    if (converter) return this.find(converterInputOf(converter), without(site, 'converter'));
    if (as) return this.find(overrideType(declared, as()), without(site, 'as'));
    const type = this.lookup.narrowed(nonNull(declared));
    if (hasJavaId(type, models.settings)) {
      const { include, property } = defaultTypingOf(models.settings);
      return withTypeId({ type, id: JAVA_COLLECTION_ID }, { include, property }, site, this);
    }
    if (isModelClass(type) && models.referenceTypeOf(type)) return this.find(contentOf(type), siteInside(site));

    const identity = isModelClass(type) ? (site.identity ?? models.of(type).siteFor('read').identity) : undefined;
    const id = identity && this.objectId(identity, () => readModelOf(type, models).entries);
    const inner = identity?.generator.generateId
      ? marked(site, { name: identity.property ?? '@id', schema: id!, isRequired: false })
      : site;
    const typeIds = findTypeIds(type, site, models);
    const schema = typeIds ? polymorphicSchema(typeIds, inner, this) : this.concrete(type, inner);
    return id ? anyOf([schema, id]) : schema;
  }

  isBean(type: ResolvedType, site: SchemaSite): boolean {
    if (!isModelClass(type) || isSubclass(type.raw, JsonNode) || this.handlerFor(type, site)) return false;
    const model = this.models.of(type);
    const isSingleValue = !hasBuilder(model) && (!!staticInstancesOf(model) || delegatesOf(model).length > 0);
    return !isSingleValue && this.models.formatOf(type, site).shape !== 'ARRAY';
  }

  protected handlerFor(type: ResolvedType, site: Site): Handler | undefined {
    const { lookup } = this;
    const { deserializers, deserializerModifiers } = lookup.extensions;
    const { using, converter } = (type.kind === 'class' && this.models.of(type).siteFor('read').handlers) || {};
    const own = type.kind === 'custom' ? (type.token as { deserializer?: unknown }).deserializer : using;
    const given = own ?? (converter ? undefined : askInTurn(deserializers)((factory) => factory(type)));
    const custom = given ? deserializerOf(given) : undefined;
    if (deserializerModifiers.some((modifier) => modifier.modifyDeserializer)) {
      const found = custom ?? lookup.complete(() => lookup.builtIn(type, site));
      const modified = deserializerModifiers.reduce(
        (inner, modifier) => modifier.modifyDeserializer?.(type, inner, site.property) ?? inner,
        found,
      );
      if (modified !== found) return modified;
    }
    if (custom || !converter) return custom;
    return { jsonSchema: () => this.find(converterInputOf(converter), { skipsCustomFor: type }) };
  }

  protected ofClass(type: ResolvedType, site: SchemaSite): JsonSchema {
    const model = this.models.of(type);
    const builtIn = builtInBaseOf(model, type.args);
    if (builtIn) return this.find(builtIn, site);
    const bean = (): JsonSchema => readBeanSchema(readModelOf(type, this.models), site, this);
    if (hasBuilder(model)) return bean();
    const choices = staticInstancesOf(model);
    if (choices) return enumOf(choices.codes);
    const delegates = delegatesOf(model);
    if (delegates.length === 0) return bean();
    const wholes = delegates.map((creator) => this.ofDelegate(creator, model, site));
    if (delegates.length === model.members.creators.length) return anyOf(wholes);
    const notObject = (schema: JsonSchema): JsonSchema =>
      this.definitions.mayAccept(schema, 'object') ? except(schema, 'object') : schema;
    return anyOf([bean(), ...wholes.map(notObject)]);
  }

  protected ofCollection(array: JsonSchema, type: ResolvedType, site: SchemaSite): JsonSchema {
    const feature = 'ACCEPT_SINGLE_VALUE_AS_ARRAY';
    if (!formatFeature(this.models.formatOf(type, site), feature, this.profile.features[feature])) return array;
    const single = this.find(contentOf(type), siteInside(site));
    return anyOf([array, this.definitions.mayAccept(single, 'array') ? except(single, 'array') : single]);
  }

  mapValues(type: ResolvedType, site: SchemaSite): JsonSchema {
    return this.value(contentOf(type), siteInside(site));
  }

  protected hasKeyHandler(type: ResolvedType): boolean {
    return this.lookup.extensions.keyDeserializers.has(type);
  }

  private ofDelegate(creator: Creator, model: ClassModel, { marks }: SchemaSite): JsonSchema {
    return this.find(delegateTypeOf(creator, model), { ...delegateSiteOf(creator, model), marks });
  }
}

const hasBuilder = ({ introspector, annotated }: ClassModel): boolean => !!introspector.findPOJOBuilder(annotated);

const delegatesOf = ({ members }: ClassModel): Creator[] =>
  members.creators.filter(({ delegateIndex }) => delegateIndex >= 0);

import { lineageOf } from '../../../annotations/metadata.js';
import type { Class } from '../../../annotations/types.js';
import type { Features } from '../config/features.js';
import { InvalidDefinitionError } from '../errors/index.js';
import { BuildCache } from '../introspect/build-cache.js';
import { builtInBaseOf, siteOfBase } from '../introspect/classes/builtin-subclass.js';
import type { ClassModels } from '../introspect/classes/class-models.js';
import { hasJavaId } from '../introspect/classes/java-types.js';
import { howToDeclare } from '../introspect/classes/member-type.js';
import { defaultTypingOf, findTypeIds, type TypeIds } from '../introspect/classes/type-ids.js';
import { reportProblems } from '../introspect/problems.js';
import type { Property } from '../introspect/properties/property.js';
import { readModelOf } from '../introspect/properties/read-model.js';
import { isModelClass, isSubclass, nonNull, type ResolvedType, UNDECLARED } from '../introspect/resolved-type.js';
import { type BeanProperty, overrideType, ROOT_SITE, type Site, without } from '../introspect/site.js';
import type { AnnotatedMember } from '../introspect/source/annotated.js';
import { JsonNode } from '../tree/json-node.js';
import { BeanDeserializer } from './bean/bean.js';
import { DelegatingDeserializer, staticInstancesOf } from './bean/delegating.js';
import { UnionDeserializer } from './choice/union.js';
import type {
  DeserializationProblemHandler,
  DeserializerFactory,
  DeserializerModifier,
  JsonDeserializer,
} from './deserializer.js';
import type { ReadCompiler } from './generated.js';
import { ValueReader } from './value-reader.js';
import { builtInSubclassDeserializer } from './values/builtin-subclass.js';
import { DateDeserializer } from './values/dates.js';
import { EnumDeserializer } from './values/enums.js';
import { MapDeserializer } from './values/maps.js';
import { NodeDeserializer } from './values/nodes.js';
import {
  BigIntDeserializer,
  BooleanDeserializer,
  IntDeserializer,
  NumberDeserializer,
  StringDeserializer,
} from './values/scalars.js';
import { CollectionDeserializer, TupleDeserializer } from './values/sequences.js';
import { BytesDeserializer, UrlDeserializer } from './values/textual.js';
import { UntypedDeserializer } from './values/untyped.js';
import { convertingDeserializer, customDeserializer, referenceDeserializer } from './wrappers/custom.js';
import { DeducingDeserializer } from './wrappers/deduction.js';
import { ExternalIdsDeserializer, externalIdsOf, ExternallyTypedDeserializer } from './wrappers/external-ids.js';
import { ObjectIdDeserializer } from './wrappers/object-ids.js';
import { PolymorphicDeserializer } from './wrappers/polymorphic.js';
import { JavaTypedDeserializer } from './wrappers/type-id-placement.js';

/** What modules and the user have added to reading. Later additions come first. */
export interface ReadExtensions {
  readonly deserializers: readonly DeserializerFactory[];
  readonly keyDeserializers: ReadonlyMap<ResolvedType, unknown>;
  readonly deserializerModifiers: readonly DeserializerModifier[];
  readonly problemHandlers: readonly DeserializationProblemHandler[];
}

type BuiltIn = new (type: ResolvedType, site: Site, lookup: DeserializerLookup) => JsonDeserializer;

const BUILT_IN = new Map<unknown, BuiltIn>([
  ['string', StringDeserializer],
  ['number', NumberDeserializer],
  ['boolean', BooleanDeserializer],
  ['bigint', BigIntDeserializer],
  ['date', DateDeserializer],
  ['url', UrlDeserializer],
  ['bytes', BytesDeserializer],
  ['int', IntDeserializer],
  ['enum', EnumDeserializer],
  ['literal', EnumDeserializer],
  ['array', CollectionDeserializer],
  ['set', CollectionDeserializer],
  ['tuple', TupleDeserializer],
  ['map', MapDeserializer],
  ['record', MapDeserializer],
  ['union', UnionDeserializer],
]);

const polymorphicKindOf = ({ use, include }: TypeIds): typeof PolymorphicDeserializer =>
  use === 'DEDUCTION'
    ? DeducingDeserializer
    : include === 'EXTERNAL_PROPERTY'
      ? ExternallyTypedDeserializer
      : PolymorphicDeserializer;

const hasUndeclared = (type: ResolvedType): boolean =>
  type === UNDECLARED || (type.kind !== 'class' && type.args.some(hasUndeclared));

/**
 * Builds and keeps the deserializers for one combination of configuration, features and view, so that none of those
 * has to be asked about while reading. Each feature wraps the deserializer beneath it:
 * member's handler or converter, object id, type id, then the class's own handler or the built-in one.
 */
export class DeserializerLookup {
  private readonly cache = new BuildCache();
  private readonly rootReaders = new WeakMap<ResolvedType, ValueReader>();
  private readonly defaultReaders = new WeakMap<ResolvedType, ValueReader>();

  constructor(
    readonly models: ClassModels,
    readonly extensions: ReadExtensions,
    readonly features: Features,
    readonly view: Class | undefined,
    readonly compiler: ReadCompiler | undefined,
  ) {}

  rootReader(type: ResolvedType): ValueReader {
    return this.rootReaders.get(type) ?? this.keep(this.rootReaders, type, () => this.reader(type, ROOT_SITE));
  }

  /** Reads a type as if it had no custom deserializer, type id or object id of its own. */
  defaultReader(type: ResolvedType): ValueReader {
    const build = (): ValueReader =>
      new ValueReader(this.concrete(type, { skipsCustomFor: type }), type, ROOT_SITE, false);
    return this.defaultReaders.get(type) ?? this.keep(this.defaultReaders, type, build);
  }

  /** Runs a lookup that starts while reading. The methods below may only be called within one. */
  complete<T>(lookup: () => T): T {
    return this.cache.complete(lookup);
  }

  /** Defers work that looks up other types until the deserializer being built is cached. */
  later(link: () => unknown): void {
    this.cache.later(link);
  }

  reader(type: ResolvedType, site: Site): ValueReader {
    return new ValueReader(this.find(type, site), type, site, this.features.FAIL_ON_UNDECLARED_NULLS);
  }

  valueReaderOf({ type, site, member, statesOnlyType }: Property): ValueReader {
    const shared = statesOnlyType && !site.nulls && !site.contentNulls && this.sharedReader(type);
    if (shared) return shared;
    if (!site.typeInfo && !Object.values(site.handlers ?? {}).some(Boolean)) this.requireDeclared(type, member);
    return this.reader(type, site);
  }

  requireDeclared(type: ResolvedType, member: AnnotatedMember): void {
    if (!this.features.REQUIRE_DECLARED_TYPES || !hasUndeclared(type)) return;
    throw new InvalidDefinitionError(`The type of ${String(member)} is not known, so its values cannot be checked`, {
      remedy: howToDeclare(member),
    });
  }

  /** The deserializer for a declared type at a site, with all that wraps it. */
  find(declared: ResolvedType, site: Site): JsonDeserializer {
    const { using, converter, as } = site.handlers ?? {};
    if (using) return customDeserializer(using, declared, site);
    if (converter) return convertingDeserializer(converter, without(site, 'converter'), this);
    if (as) return this.find(overrideType(declared, as()), without(site, 'as'));
    const type = this.narrowed(nonNull(declared));
    if (hasJavaId(type, this.models.settings)) {
      const { include, property } = defaultTypingOf(this.models.settings);
      return new JavaTypedDeserializer(this.concrete(type, { ...site, reserved: [property] }), include, property);
    }
    const reference = isModelClass(type) && this.models.referenceTypeOf(type);
    if (reference) return referenceDeserializer(reference, type, site, this);

    const identity = isModelClass(type) ? (site.identity ?? this.models.of(type).siteFor('read').identity) : undefined;
    const inner = identity?.generator.generateId
      ? { ...site, reserved: [...(site.reserved ?? []), identity.property ?? '@id'] }
      : site;
    const typeIds = findTypeIds(type, site, this.models);
    const deserializer = typeIds ? new (polymorphicKindOf(typeIds))(typeIds, inner, this) : this.concrete(type, inner);
    return identity
      ? new ObjectIdDeserializer(type, identity, deserializer, !!typeIds?.include.startsWith('WRAPPER'))
      : deserializer;
  }

  /** The deserializer for exactly this type, once any type id and object id are dealt with. */
  concrete(type: ResolvedType, site: Site): JsonDeserializer {
    if (site.skipsCustomFor === type) return this.builtIn(type, site);
    const found = this.custom(type, site) ?? this.builtIn(type, site);
    return this.extensions.deserializerModifiers.reduce((inner, modifier) => {
      const modified = modifier.modifyDeserializer?.(type, inner, site.property) ?? inner;
      return modified === inner ? inner : customDeserializer(modified, type, site);
    }, found);
  }

  /** The deserializer that a type has when the user has given it none. */
  builtIn(type: ResolvedType, site: Site): JsonDeserializer {
    const kind = BUILT_IN.get(type.scalar ?? type.kind);
    if (kind) return new kind(type, site, this);
    if (type.kind !== 'class') return new UntypedDeserializer(type !== UNDECLARED, site, this);
    if (isSubclass(type.raw, JsonNode)) return new NodeDeserializer(type);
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
    return this.cache.get(type, JSON.stringify(variant), () => this.ofClass(type, variant));
  }

  /** The properties of a class that the modifiers keep. Without modifiers, the very same array. */
  chooseProperties(type: Class, properties: BeanProperty[]): BeanProperty[] {
    return this.extensions.deserializerModifiers.reduce(
      ([...kept], modifier) => modifier.changeProperties?.(type, kept) ?? kept,
      properties,
    );
  }

  /** The one reader for all members that declare a simple type and say no more, unless a module may tell them apart. */
  private sharedReader(type: ResolvedType): ValueReader | undefined {
    const { deserializers, deserializerModifiers } = this.extensions;
    if (deserializers.length + deserializerModifiers.length > 0) return undefined;
    return this.cache.get(type, 'member', () =>
      this.models.isSimple(type, 'read') ? this.reader(type, ROOT_SITE) : undefined,
    );
  }

  private custom(type: ResolvedType, site: Site): JsonDeserializer | undefined {
    if (type.kind === 'custom')
      return customDeserializer((type.token as { deserializer?: unknown }).deserializer, type, site);
    const { using, converter } = (type.kind === 'class' && this.models.of(type).siteFor('read').handlers) || {};
    if (using) return customDeserializer(using, type, site);
    // A class's converter often takes the class itself, to check or finish it.
    if (converter)
      return this.cache.get(type, 'converter', () => convertingDeserializer(converter, { skipsCustomFor: type }, this));
    for (const factory of this.extensions.deserializers) {
      const deserializer = factory(type);
      if (deserializer) return customDeserializer(deserializer, type, site);
    }
    return undefined;
  }

  private ofClass(type: ResolvedType, site: Site): JsonDeserializer {
    const model = this.models.of(type);
    const base = builtInBaseOf(model, type.args);
    if (base) return builtInSubclassDeserializer(type.raw, base, siteOfBase(model, site, 'read'), this);
    const hasBuilder = !!model.introspector.findPOJOBuilder(model.annotated);
    const choices = hasBuilder ? undefined : staticInstancesOf(model);
    if (choices) return new EnumDeserializer(type, site, this, choices);
    const bean = (): JsonDeserializer => {
      const readModel = readModelOf(type, this.models);
      const deserializer = new BeanDeserializer(readModel, site, this);
      const externals = externalIdsOf(readModel);
      return externals.length > 0 ? new ExternalIdsDeserializer(deserializer, externals) : deserializer;
    };
    const creators = hasBuilder ? [] : model.members.creators;
    if (!creators.some(({ delegateIndex }) => delegateIndex >= 0)) return bean();
    reportProblems(type.raw, model.members.problems);
    return new DelegatingDeserializer(
      model,
      site,
      this,
      creators.some(({ delegateIndex }) => delegateIndex < 0) ? bean() : undefined,
    );
  }

  /** The class to read in place of an abstract one: by its own `as`, or by a module's mapping. */
  narrowed(type: ResolvedType): ResolvedType {
    if (type.kind !== 'class') return type;
    const as =
      this.models.of(type).siteFor('read').handlers?.as?.() ?? this.models.settings.abstractTypes.get(type.raw);
    if (!as) return type;
    const narrower = overrideType(type, as);
    // A subclass inherits the annotation, which may then name a sibling of it.
    const isSibling =
      !isSubclass(narrower.raw, type.raw) && lineageOf(type.raw).some((base) => isSubclass(narrower.raw, base));
    return isSibling ? type : narrower;
  }

  private keep(readers: WeakMap<ResolvedType, ValueReader>, type: ResolvedType, build: () => ValueReader): ValueReader {
    const reader = this.complete(build);
    readers.set(type, reader);
    return reader;
  }
}

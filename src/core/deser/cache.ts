import type { Class } from '../../../annotations/index.js';
import type { Features } from '../config/features.js';
import { BuildCache } from '../introspect/build-cache.js';
import type { ClassModels } from '../introspect/classes/class-models.js';
import type { TypeIds } from '../introspect/classes/type-ids.js';
import { handlerOf } from '../introspect/handlers.js';
import type { Property } from '../introspect/properties/property.js';
import type { ReadModel } from '../introspect/properties/read-model.js';
import { type ResolvedType, UNDECLARED, underlyingOf } from '../introspect/resolved-type.js';
import { type BeanProperty, ROOT_SITE, type Site } from '../introspect/site.js';
import { alternativesOf, typesWithin } from '../introspect/type-queries.js';
import { classReadShapeOf } from '../shapes/class-read-shape.js';
import type { CustomLayer, HandlerFactory, ModifiableLayer, NamedLayer, ShapeSource } from '../shapes/common.js';
import { externalIdsOf } from '../shapes/ids.js';
import {
  builtInReadShapeOf,
  exactReadShapeOf,
  type ReadShape,
  readShapeOf,
  requireDeclared,
} from '../shapes/read-shape.js';
import { BeanDeserializer } from './bean/bean.js';
import { DelegatingDeserializer } from './bean/delegating.js';
import { UnionDeserializer } from './choice/union.js';
import type { DeserializerChain, JsonDeserializer } from './deserializer.js';
import type { ReadCompiler } from './generated.js';
import type { DeserializerLookup, ReadExtensions } from './lookup.js';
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
import { ValueClassDeserializer } from './values/value-class.js';
import {
  convertingDeserializer,
  customDeserializer,
  deserializerOfToken,
  forUserCode,
  referenceDeserializer,
} from './wrappers/custom.js';
import { DeducingDeserializer } from './wrappers/deduction.js';
import { ExternalIdsDeserializer, ExternallyTypedDeserializer } from './wrappers/external-ids.js';
import { ObjectIdDeserializer } from './wrappers/object-ids.js';
import { PolymorphicDeserializer } from './wrappers/polymorphic.js';
import { refinedDeserializer } from './wrappers/refinement.js';
import { JavaTypedDeserializer } from './wrappers/type-id-placement.js';

type ScalarDeserializer = new (type: ResolvedType, site: Site, lookup: DeserializerLookup) => JsonDeserializer;

const SCALARS: Partial<Record<string, ScalarDeserializer>> = {
  string: StringDeserializer,
  number: NumberDeserializer,
  boolean: BooleanDeserializer,
  bigint: BigIntDeserializer,
  date: DateDeserializer,
  url: UrlDeserializer,
  bytes: BytesDeserializer,
  int: IntDeserializer,
  enum: EnumDeserializer,
  literal: EnumDeserializer,
  decimal: ValueClassDeserializer,
  text: ValueClassDeserializer,
};

const polymorphicKindOf = ({ use, include }: TypeIds): typeof PolymorphicDeserializer =>
  use === 'DEDUCTION'
    ? DeducingDeserializer
    : include === 'EXTERNAL_PROPERTY'
      ? ExternallyTypedDeserializer
      : PolymorphicDeserializer;

/**
 * Builds deserializers from read shapes, and keeps them. It serves one combination of configuration, features and view,
 * so that none of those has to be asked about while reading.
 */
export class DeserializerCache implements DeserializerLookup, ShapeSource<ReadShape> {
  readonly factories: readonly HandlerFactory<ReadShape>[];
  readonly hasModifiers: boolean;
  private readonly cache = new BuildCache();
  private readonly unfinished = new Map<ResolvedType, JsonDeserializer>();
  private readonly rootReaders = new WeakMap<ResolvedType, ValueReader>();
  private readonly defaultReaders = new WeakMap<ResolvedType, ValueReader>();

  constructor(
    readonly models: ClassModels,
    readonly extensions: ReadExtensions,
    readonly features: Features,
    readonly view: Class | undefined,
    readonly compiler: ReadCompiler | undefined,
  ) {
    this.factories = extensions.deserializers.map(
      (factory) => (type, _site, next) => factory(type, this.chainTo(next)),
    );
    this.hasModifiers = extensions.deserializerModifiers.some((it) => it.modifyDeserializer);
  }

  rootReader(type: ResolvedType): ValueReader {
    return this.rootReaders.get(type) ?? this.keep(this.rootReaders, type, () => this.reader(type, ROOT_SITE));
  }

  defaultReader(type: ResolvedType): ValueReader {
    const build = (): ValueReader =>
      new ValueReader(this.builtIn(underlyingOf(type), ROOT_SITE), type, ROOT_SITE, false);
    return this.defaultReaders.get(type) ?? this.keep(this.defaultReaders, type, build);
  }

  complete<T>(lookup: () => T): T {
    return this.cache.complete(lookup);
  }

  later(link: () => unknown): void {
    this.cache.later(link);
  }

  reader(type: ResolvedType, site: Site): ValueReader {
    return new ValueReader(this.find(type, site), type, site, this.features.FAIL_ON_UNDECLARED_NULLS);
  }

  valueReaderOf({ type, site, member, statesOnlyType }: Property): ValueReader {
    const shared =
      statesOnlyType && !site.nulls && !site.contentNulls && this.sharedReader(type, !!site.needsDeclaredNulls);
    if (shared) return shared;
    if (this.features.REQUIRE_DECLARED_TYPES) requireDeclared(type, site, member);
    return this.reader(type, site);
  }

  find(declared: ResolvedType, site: Site): JsonDeserializer {
    return this.build(readShapeOf(declared, site, this));
  }

  exact(type: ResolvedType, site: Site): JsonDeserializer {
    return this.build(exactReadShapeOf(type, site, this));
  }

  builtIn(type: ResolvedType, site: Site): JsonDeserializer {
    return this.build(builtInReadShapeOf(type, site));
  }

  chooseProperties(type: Class, properties: BeanProperty[]): BeanProperty[] {
    return this.extensions.deserializerModifiers.reduce(
      ([...kept], modifier) => modifier.changeProperties?.(type, kept) ?? kept,
      properties,
    );
  }

  /** The user's deserializer of a layer, made for its site. */
  handlerOf({ handler, type, site, next }: CustomLayer<ReadShape>): JsonDeserializer {
    const given = handlerOf<JsonDeserializer>(handler, 'deserialize');
    return given.createContextual?.(site.property, type, this.chainTo(next)) ?? given;
  }

  /** What the modifiers make of a layer's deserializer: the very same one if they leave it alone. */
  modified({ type, site }: ModifiableLayer<ReadShape>, deserializer: JsonDeserializer): JsonDeserializer {
    return this.extensions.deserializerModifiers.reduce((inner, modifier) => {
      const handler = modifier.modifyDeserializer?.(type, inner, site.property) ?? inner;
      const next = (): ReadShape => builtInReadShapeOf(type, site);
      return handler === inner ? inner : this.build({ kind: 'custom', type, site, handler, isOfType: true, next });
    }, deserializer);
  }

  build(shape: ReadShape): JsonDeserializer {
    const { type, site } = shape;
    switch (shape.kind) {
      case 'custom':
        return customDeserializer(this.handlerOf(shape), type);
      case 'converted': {
        const build = (): JsonDeserializer => convertingDeserializer(shape, this);
        return shape.isOfType ? this.cache.get(type, 'converter', build) : build();
      }
      case 'named':
        return this.buildNamed(shape);
      case 'refined':
        return refinedDeserializer(this.build(shape.inner), type);
      case 'javaTyped':
        return new JavaTypedDeserializer(this.build(shape.inner), shape.include, shape.property);
      case 'reference':
        return referenceDeserializer(shape, this);
      case 'identified': {
        const { identity, inner } = shape;
        const isWrapped = inner.kind === 'polymorphic' && inner.typeIds.include.startsWith('WRAPPER');
        return new ObjectIdDeserializer(type, identity, this.build(inner), isWrapped);
      }
      case 'polymorphic':
        return new (polymorphicKindOf(shape.typeIds))(shape.typeIds, site, this);
      case 'modifiable':
        return this.modified(shape, this.build(shape.inner));
      case 'scalar':
        return new SCALARS[type.scalar ?? type.kind]!(type, site, this);
      case 'collection':
        return new CollectionDeserializer(type, site, this);
      case 'tuple':
        return new TupleDeserializer(type, site, this);
      case 'map':
        return new MapDeserializer(type, site, this);
      case 'union':
        return new UnionDeserializer(
          type,
          alternativesOf(type, site, (named) => readShapeOf(named, ROOT_SITE, this).kind !== 'named'),
          this,
        );
      case 'untyped':
        return new UntypedDeserializer(type !== UNDECLARED, site, this);
      case 'tree':
        return new NodeDeserializer(type);
      case 'class':
        return this.cache.get(type, JSON.stringify(site), () => this.buildClass(type, site));
    }
  }

  /** Where a named type leads back to itself, it is given a stand-in for the deserializer that is being built. */
  private buildNamed({ type, inner }: NamedLayer<ReadShape>): JsonDeserializer {
    const { unfinished } = this;
    if (unfinished.has(type)) return unfinished.get(type)!;
    unfinished.set(type, {
      deserialize: (parser, context) => built.deserialize(parser, context),
      update: (parser, context, target) =>
        built.update ? built.update(parser, context, target) : built.deserialize(parser, context),
    });
    let built: JsonDeserializer;
    try {
      return (built = this.build(inner()));
    } finally {
      unfinished.delete(type);
    }
  }

  private buildClass(type: ResolvedType, site: Site): JsonDeserializer {
    const shape = classReadShapeOf(type, site, this.models);
    switch (shape.kind) {
      case 'builtInSubclass':
        return builtInSubclassDeserializer(type.raw, shape.base, shape.site, this);
      case 'staticInstances':
        return new EnumDeserializer(type, site, this, shape.choices);
      case 'delegating':
        return new DelegatingDeserializer(
          type.raw,
          shape.delegates,
          this,
          shape.bean && this.buildBean(shape.bean, site),
        );
      case 'bean':
        return this.buildBean(shape.model, site);
    }
  }

  private buildBean(model: ReadModel, site: Site): JsonDeserializer {
    const deserializer = new BeanDeserializer(model, site, this);
    const externals = externalIdsOf(model);
    return externals.length > 0 ? new ExternalIdsDeserializer(deserializer, externals) : deserializer;
  }

  private chainTo(next: () => ReadShape): DeserializerChain {
    return {
      next: () => {
        const shape = next();
        return forUserCode(
          this.cache.join(() => this.build(shape)),
          (context) => context.schemaOfShape(shape),
        );
      },
      deserializerFor: (token) => deserializerOfToken(token),
    };
  }

  /** The one reader for all members that declare a type and say no more, unless a handler may tell them apart. */
  private sharedReader(type: ResolvedType, needsDeclaredNulls: boolean): ValueReader | undefined {
    if (this.factories.length > 0 || this.hasModifiers) return undefined;
    return this.cache.get(type, needsDeclaredNulls ? 'declared member' : 'member', () => {
      const isShared = this.models.isSimple(type, 'read') || (needsDeclaredNulls && this.isAlikeEverywhere(type));
      return isShared ? this.reader(type, { needsDeclaredNulls }) : undefined;
    });
  }

  private isAlikeEverywhere(type: ResolvedType): boolean {
    return typesWithin(type).every((it) => {
      const own = it.kind === 'class' ? this.models.of(it).siteFor('read') : ROOT_SITE;
      return it !== UNDECLARED && it.kind !== 'custom' && !own.handlers && !own.typeInfo;
    });
  }

  private keep(readers: WeakMap<ResolvedType, ValueReader>, type: ResolvedType, build: () => ValueReader): ValueReader {
    const reader = this.complete(build);
    readers.set(type, reader);
    return reader;
  }
}

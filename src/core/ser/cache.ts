import type { Class } from '../../../annotations/index.js';
import type { Features } from '../config/features.js';
import { InvalidDefinitionError } from '../errors/index.js';
import { BuildCache } from '../introspect/build-cache.js';
import { builtInBaseOf } from '../introspect/classes/builtin-subclass.js';
import type { ClassModel } from '../introspect/classes/class-model.js';
import type { ClassModels } from '../introspect/classes/class-models.js';
import { handlerOf } from '../introspect/handlers.js';
import { isModelClass, type ResolvedType, UNKNOWN } from '../introspect/resolved-type.js';
import { type BeanProperty, ROOT_SITE, type Site } from '../introspect/site.js';
import type { CustomLayer, HandlerFactory, ModifiableLayer, ShapeSource } from '../shapes/common.js';
import {
  type AnyWriteShape,
  builtInWriteShapeOf,
  classWriteShapeOf,
  type ExactWriteShape,
  exactWriteShapeOf,
  withBases,
  type WriteShape,
  writeShapeOf,
} from '../shapes/write-shape.js';
import type { JsonNode } from '../tree/index.js';
import type { HasToJSON } from '../values/to-json.js';
import { BeanSerializer } from './bean/bean.js';
import { valueWriterOf } from './bean/property-writer.js';
import { DispatchingWriter } from './dispatching-writer.js';
import { type Hiding, hidingOf } from './foreign/hiding.js';
import { LibraryJson } from './foreign/library-json.js';
import { replacementOf } from './foreign/reconcile.js';
import type { WriteCompiler } from './generated.js';
import type { SerializerLookup, WriteExtensions } from './lookup.js';
import type { ChainedSerializerFactory, JsonSerializer, SerializerChain } from './serializer.js';
import type { ValueWriter } from './value-writer.js';
import { MapSerializer } from './values/maps.js';
import { scalarSerializer, valueClassSerializer } from './values/scalars.js';
import { CollectionSerializer } from './values/sequences.js';
import { UnionSerializer } from './values/union.js';
import {
  convertingSerializer,
  customSerializer,
  delegatingSerializer,
  referenceSerializer,
  serializerOfToken,
} from './wrappers/custom.js';
import { wrapping } from './wrappers/type-ids.js';

const NODES: JsonSerializer<JsonNode> = {
  serialize: (node, generator) => node.writeTo(generator),
  isEmpty: (node) => node.isMissingNode() || ((node.isObject() || node.isArray()) && node.size === 0),
  isAbsent: (node) => node.isMissingNode(),
};

/** As in Jackson, a class that is declared for the root value is written as that class, unless it has type ids. */
const TYPED_ROOT: Site = { handlers: { typing: 'STATIC' } };

/** Builds serializers from write shapes, and keeps them. It serves one combination of configuration, features and view. */
export class SerializerCache implements SerializerLookup, ShapeSource<AnyWriteShape> {
  readonly factories: readonly HandlerFactory<AnyWriteShape>[];
  readonly hasModifiers: boolean;
  private readonly cache = new BuildCache();
  private readonly rootWriters = new WeakMap<ResolvedType, ValueWriter>();
  private readonly writers = new WeakMap<ResolvedType, ValueWriter>();
  private readonly defaultWriters = new WeakMap<ResolvedType, ValueWriter>();
  private readonly sharedWriters = new WeakMap<Site, WeakMap<ResolvedType, ValueWriter>>();
  private readonly hidings = new WeakMap<ClassModel, Hiding>();
  private readonly libraries = new WeakMap<ClassModel, LibraryJson | undefined>();

  constructor(
    readonly models: ClassModels,
    readonly extensions: WriteExtensions,
    readonly features: Features,
    readonly view: Class | undefined,
    readonly compiler: WriteCompiler | undefined,
  ) {
    this.factories = extensions.serializers.map((factory) => (type, _site, next) => {
      // `isServedByModule` relies on seeing whether a factory wraps.
      let isRunning = true;
      const serializer = factory(
        type,
        this.chainTo(next, () => isRunning),
      );
      isRunning = false;
      return serializer;
    });
    this.hasModifiers = extensions.serializerModifiers.some((it) => it.modifySerializer);
  }

  rootWriterOf(type: ResolvedType): ValueWriter {
    return this.rootWriters.get(type) ?? this.keep(this.rootWriters, type, isModelClass(type) ? TYPED_ROOT : ROOT_SITE);
  }

  writerOf(type: ResolvedType): ValueWriter {
    return this.writers.get(type) ?? this.keep(this.writers, type, ROOT_SITE);
  }

  defaultWriterOf(type: ResolvedType): ValueWriter {
    return this.defaultWriters.get(type) ?? this.keep(this.defaultWriters, type, { skipsCustomFor: UNKNOWN });
  }

  typeWithSerializer(value: unknown): ResolvedType | undefined {
    const type = this.factories.length > 0 ? this.models.ofInstance(value)?.type : undefined;
    return type && this.isServedByModule(type) ? type : undefined;
  }

  hasProperties(type: ResolvedType): boolean {
    const { models } = this;
    const model = models.of(type);
    const { using, converter } = model.siteFor('write').handlers ?? {};
    const hasHandler = !!(using ?? converter ?? models.referenceTypeOf(type)) || this.isServedByModule(type);
    return !hasHandler && !model.usesToJSON && !builtInBaseOf(model, []) && !model.members.value;
  }

  hidingOf(model: ClassModel): Hiding {
    if (!this.hidings.has(model)) this.hidings.set(model, hidingOf(model, this.models, this.view));
    return this.hidings.get(model)!;
  }

  libraryJsonOf(model: ClassModel): LibraryJson | undefined {
    if (!this.libraries.has(model)) this.libraries.set(model, LibraryJson.of(model, this.models));
    return this.libraries.get(model);
  }

  complete<T>(lookup: () => T): T {
    return this.cache.complete(lookup);
  }

  later(link: () => unknown): void {
    this.cache.later(link);
  }

  writer(declared: ResolvedType, site: Site): ValueWriter {
    return this.writerOfShape(writeShapeOf(declared, site, this));
  }

  contentWriter(type: ResolvedType, site: Site): ValueWriter {
    return type !== UNKNOWN || site.handlers
      ? this.writer(type, site)
      : this.shared(type, site, () => this.writer(type, site));
  }

  custom(handler: unknown, type: ResolvedType, site: Site): JsonSerializer {
    const next = (): ExactWriteShape => builtInWriteShapeOf(type, site, this.models);
    return this.build({ kind: 'custom', type, site, handler, isOfType: false, next });
  }

  exact(type: ResolvedType, site: Site): JsonSerializer {
    return this.build(exactWriteShapeOf(type, site, this));
  }

  builtIn(type: ResolvedType, site: Site): JsonSerializer {
    return this.build(builtInWriteShapeOf(type, site, this.models));
  }

  toJSONSerializer(model: ClassModel, { ignored = [], included, filterId }: Site): JsonSerializer {
    const site = { ignored: [...ignored, ...(model.siteFor('write').ignored ?? [])], included, filterId };
    return this.cache.get(model.type, `toJSON ${JSON.stringify(site)}`, () =>
      delegatingSerializer(
        (value: HasToJSON, context) => replacementOf(value, context.key, this),
        () => this.writer(UNKNOWN, site),
        this,
      ),
    );
  }

  chooseProperties(type: Class, properties: BeanProperty[]): BeanProperty[] {
    return this.extensions.serializerModifiers.reduce(
      ([...kept], modifier) => modifier.changeProperties?.(type, kept) ?? kept,
      properties,
    );
  }

  /** The user's serializer of a layer, made for its site. */
  handlerOf({ handler, type, site, next }: CustomLayer<AnyWriteShape>): JsonSerializer {
    const given = handlerOf<JsonSerializer>(handler, 'serialize');
    return given.createContextual?.(site.property, type, this.chainTo(next)) ?? given;
  }

  /** What the modifiers make of a layer's serializer: the very same one if they leave it alone. */
  modified({ type, site }: ModifiableLayer<ExactWriteShape>, serializer: JsonSerializer): JsonSerializer {
    return this.extensions.serializerModifiers.reduce((inner, modifier) => {
      const handler = modifier.modifySerializer?.(type, inner, site.property) ?? inner;
      return handler === inner ? inner : this.custom(handler, type, site);
    }, serializer);
  }

  build(shape: AnyWriteShape): JsonSerializer {
    const { type, site } = shape;
    switch (shape.kind) {
      case 'custom':
        return customSerializer(this.handlerOf(shape), type);
      case 'converted': {
        const build = (): JsonSerializer => convertingSerializer(shape, this);
        return shape.isOfType ? this.cache.get(type, 'converter', build) : build();
      }
      case 'named':
      case 'refined':
      case 'byOwnType':
        return delegatingSerializer(
          (value) => value,
          () => this.writerOfShape(shape),
          this,
        );
      case 'valueClass':
        return valueClassSerializer(type, this.models.formatOf(type, site));
      case 'untyped':
        return delegatingSerializer(
          (value) => value,
          () => this.writer(UNKNOWN, site),
          this,
        );
      case 'modifiable':
        return this.modified(shape, this.build(shape.inner));
      case 'reference':
        return referenceSerializer(shape, this);
      case 'scalar':
        return scalarSerializer(type, this.models.formatOf(type, site), this);
      case 'collection':
      case 'tuple':
        return new CollectionSerializer(type, site, this) as JsonSerializer;
      case 'map':
        return new MapSerializer(type, site, this) as JsonSerializer;
      case 'union':
        return new UnionSerializer(type, site, (named) => writeShapeOf(named, ROOT_SITE, this).kind !== 'named', this);
      case 'tree':
        return NODES as JsonSerializer;
      case 'class':
        return this.cache.get(type, JSON.stringify(site), () => this.buildClass(type, site));
    }
  }

  /** A name and a refinement make no difference to what is written. */
  private writerOfShape(shape: WriteShape): ValueWriter {
    const { kind, type, site } = shape;
    if (kind === 'named') return this.shared(type, site, () => this.writerOfShape(shape.inner()));
    if (kind === 'refined') return this.writerOfShape(shape.inner);
    if (kind !== 'byOwnType') return new DispatchingWriter(shape, this.build(shape), this);
    return new DispatchingWriter(
      shape,
      type.kind === 'union' && !shape.typeIds ? this.builtIn(type, site) : undefined,
      this,
    );
  }

  /** The one writer at a site for a type whose values nest as they like, so that all their levels share it. */
  private shared(type: ResolvedType, site: Site, build: () => ValueWriter): ValueWriter {
    if (!this.sharedWriters.has(site)) this.sharedWriters.set(site, new WeakMap());
    const writers = this.sharedWriters.get(site)!;
    if (!writers.has(type)) writers.set(type, build());
    return writers.get(type)!;
  }

  private buildClass(type: ResolvedType, site: Site): JsonSerializer {
    const shape = classWriteShapeOf(type, site, this.models);
    switch (shape.kind) {
      case 'builtInSubclass':
        return this.builtIn(shape.base, shape.site);
      case 'toJSON':
        return this.toJSONSerializer(this.models.of(type), site);
      case 'singleValue': {
        const { property } = shape;
        const get = site.standIn === 'object' ? property.getFromPlain : property.get;
        return delegatingSerializer(get, () => valueWriterOf(property, this), this);
      }
      case 'bean':
        return new BeanSerializer(shape.model, site, this) as JsonSerializer;
    }
  }

  /** A factory that only wraps the next serializer leaves it to the built-in rules what a value is and what it shows. */
  private isServedByModule(type: ResolvedType): boolean {
    let wraps = false;
    const chain: SerializerChain = {
      next: () => ((wraps = true), serializerOfToken(type)),
      serializerFor: serializerOfToken,
    };
    const serves = (factory: ChainedSerializerFactory, level: ResolvedType): boolean => {
      wraps = false;
      return !!factory(level, chain) && !wraps;
    };
    return withBases(type).some((level) => this.extensions.serializers.some((factory) => serves(factory, level)));
  }

  private chainTo(next: () => AnyWriteShape, isOpen = (): boolean => true): SerializerChain {
    return {
      next: () => {
        if (!isOpen()) throw new InvalidDefinitionError('A serializer factory must call next() before it returns');
        const shape = next();
        const inner = this.cache.join(() => this.build(shape));
        return wrapping(inner, inner.serialize.bind(inner), (context) => context.schemaOfShape(shape));
      },
      serializerFor: serializerOfToken,
    };
  }

  private keep(writers: WeakMap<ResolvedType, ValueWriter>, type: ResolvedType, site: Site): ValueWriter {
    const writer = this.complete(() => this.writer(type, site));
    writers.set(type, writer);
    return writer;
  }
}

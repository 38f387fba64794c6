import { lineageOf } from '../../../annotations/metadata.js';
import type { Class } from '../../../annotations/types.js';
import type { Features } from '../config/features.js';
import { BuildCache } from '../introspect/build-cache.js';
import { builtInBaseOf, siteOfBase } from '../introspect/classes/builtin-subclass.js';
import type { ClassModel } from '../introspect/classes/class-model.js';
import type { ClassModels } from '../introspect/classes/class-models.js';
import { hasJavaId, javaIdOf } from '../introspect/classes/java-types.js';
import { defaultTypingOf, findTypeIds, type TypeIds } from '../introspect/classes/type-ids.js';
import { reportProblems } from '../introspect/problems.js';
import { specialProperty, writeModelOf } from '../introspect/properties/write-model.js';
import {
  classType,
  isModelClass,
  isSequence,
  isSubclass,
  type ResolvedType,
  UNKNOWN,
} from '../introspect/resolved-type.js';
import { askInTurn, type BeanProperty, ROOT_SITE, type Site } from '../introspect/site.js';
import { JsonNode } from '../tree/json-node.js';
import type { HasToJSON } from '../values/to-json.js';
import { BeanSerializer } from './bean/bean.js';
import { valueWriterOf } from './bean/property-writer.js';
import { type Hides, hidingOf } from './foreign/hiding.js';
import { LibraryJson } from './foreign/library-json.js';
import { type ClassRules, replacementOf } from './foreign/reconcile.js';
import type { WriteCompiler } from './generated.js';
import type { JsonSerializer, SerializerFactory, SerializerModifier } from './serializer.js';
import { ValueWriter } from './value-writer.js';
import { MapSerializer } from './values/maps.js';
import { scalarSerializer } from './values/scalars.js';
import { CollectionSerializer } from './values/sequences.js';
import { UnionSerializer } from './values/union.js';
import {
  convertingSerializer,
  customSerializer,
  delegatingSerializer,
  referenceSerializer,
} from './wrappers/custom.js';
import { ObjectIdWriter } from './wrappers/object-ids.js';
import { withTypeId } from './wrappers/type-ids.js';

/** What modules have added to writing. Later additions come first. */
export interface WriteExtensions {
  readonly serializers: readonly SerializerFactory[];
  readonly keySerializers: ReadonlyMap<ResolvedType, unknown>;
  readonly serializerModifiers: readonly SerializerModifier[];
}

const NODES: JsonSerializer<JsonNode> = {
  serialize: (node, generator) => node.writeTo(generator),
  isEmpty: (node) => node.isMissingNode() || ((node.isObject() || node.isArray()) && node.size === 0),
  isAbsent: (node) => node.isMissingNode(),
};

/** As in Jackson, a class that is declared for the root value is written as that class, unless it has type ids. */
const TYPED_ROOT: Site = { handlers: { typing: 'STATIC' } };

/**
 * Builds and keeps the serializers for one combination of configuration, features and view. Each feature wraps the
 * serializer beneath it: reference by object id, type id, object id, then the class's own handler or the built-in one.
 */
export class SerializerLookup implements ClassRules {
  private readonly cache = new BuildCache();
  private readonly rootWriters = new WeakMap<ResolvedType, ValueWriter>();
  private readonly writers = new WeakMap<ResolvedType, ValueWriter>();
  private readonly defaultWriters = new WeakMap<ResolvedType, ValueWriter>();
  private readonly untypedWriters = new WeakMap<Site, ValueWriter>();
  private readonly hidings = new WeakMap<ClassModel, Hides>();
  private readonly libraries = new WeakMap<ClassModel, LibraryJson | undefined>();

  constructor(
    readonly models: ClassModels,
    readonly extensions: WriteExtensions,
    readonly features: Features,
    readonly view: Class | undefined,
    readonly compiler: WriteCompiler | undefined,
  ) {}

  rootWriterOf(type: ResolvedType): ValueWriter {
    return this.rootWriters.get(type) ?? this.keep(this.rootWriters, type, isModelClass(type) ? TYPED_ROOT : ROOT_SITE);
  }

  writerOf(type: ResolvedType): ValueWriter {
    return this.writers.get(type) ?? this.keep(this.writers, type, ROOT_SITE);
  }

  defaultWriterOf(type: ResolvedType): ValueWriter {
    return this.defaultWriters.get(type) ?? this.keep(this.defaultWriters, type, { skipsCustomFor: UNKNOWN });
  }

  /** Runs a lookup that starts while writing. The methods below may only be called within one. */
  complete<T>(lookup: () => T): T {
    return this.cache.complete(lookup);
  }

  /** Defers work that looks up other types until the serializer being built is cached. */
  later(link: () => unknown): void {
    this.cache.later(link);
  }

  writer(type: ResolvedType, site: Site): ValueWriter {
    return new ValueWriter(type, site, this);
  }

  /** The writer for a container's content. Untyped data nests as the input likes, so all its levels share one. */
  contentWriter(type: ResolvedType, site: Site): ValueWriter {
    if (type !== UNKNOWN || site.handlers) return this.writer(type, site);
    if (!this.untypedWriters.has(site)) this.untypedWriters.set(site, this.writer(type, site));
    return this.untypedWriters.get(site)!;
  }

  /** The class of an object, where a module has a serializer for it. That comes before whatever built-in it extends. */
  typeWithSerializer(value: unknown): ResolvedType | undefined {
    const type = this.extensions.serializers.length > 0 ? this.models.ofInstance(value)?.type : undefined;
    return type && this.fromModules(type) ? type : undefined;
  }

  /** Whether a class is written by its properties, and not as some other value. */
  hasProperties(type: ResolvedType): boolean {
    const { models } = this;
    const model = models.of(type);
    const { using, converter } = model.siteFor('write').handlers ?? {};
    const hasHandler = !!(using ?? converter ?? this.fromModules(type) ?? models.referenceTypeOf(type));
    return !hasHandler && !model.usesToJSON && !builtInBaseOf(model, []) && !model.members.value;
  }

  hidingOf(model: ClassModel): Hides {
    if (!this.hidings.has(model)) this.hidings.set(model, hidingOf(model, this.models, this.view));
    return this.hidings.get(model)!;
  }

  libraryJsonOf(model: ClassModel): LibraryJson | undefined {
    if (!this.libraries.has(model)) this.libraries.set(model, LibraryJson.of(model, this.models));
    return this.libraries.get(model);
  }

  /** Writes an instance as what its `toJSON` gives, less what its class and the site leave out. */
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

  /** The serializer for values that are of exactly this type, with all that wraps it. `declaredIds` are the site's. */
  find(type: ResolvedType, site: Site, declaredIds: TypeIds | undefined): JsonSerializer {
    if (!isModelClass(type) || this.models.referenceTypeOf(type) || isSubclass(type.raw, JsonNode))
      return this.findBuiltIn(type, site, declaredIds);
    const own = this.models.of(type).siteFor('write');
    // A class brings its own ids wherever it turns up, also inside untyped containers.
    const typeIds =
      declaredIds && !(declaredIds.isDefault && own.typeInfo)
        ? declaredIds
        : site.typeInfo
          ? undefined
          : findTypeIds(classType(type.raw), {}, this.models);
    if (typeIds && site.standIn === 'object' && !site.isTagChosen) return this.byTag(type, site, typeIds);
    const identity = site.identity ?? own.identity;
    const ids = identity && new ObjectIdWriter(type, identity, site.standIn === 'object', this);
    let inner: Site = ids
      ? { ...site, leading: ids.name, reserved: identity.generator.generateId && [ids.name] }
      : site;

    const isArray = this.models.formatOf(type, site).shape === 'ARRAY';
    let include = typeIds?.use === 'DEDUCTION' ? undefined : typeIds?.include;
    // An array has no property for the id to be found by.
    if (isArray && (include === 'PROPERTY' || include === 'EXISTING_PROPERTY')) include = 'WRAPPER_ARRAY';
    const isWritten = include === 'PROPERTY' || include === 'WRAPPER_OBJECT' || include === 'WRAPPER_ARRAY';
    const id = isWritten ? typeIds!.idOf(type.raw) : undefined;
    if (include === 'PROPERTY') inner = { ...inner, reserved: [...(inner.reserved ?? []), typeIds!.property] };
    let serializer = this.concrete(type, inner);
    // A constant id is the first member of the class's own serializer, which generated code can then write.
    if (include === 'PROPERTY' && typeof id === 'string' && !ids && serializer instanceof BeanSerializer) {
      return this.builtIn(type, { ...inner, typeId: { name: typeIds!.property, id } });
    }
    if (ids) serializer = ids.identifying(serializer);
    if (id !== undefined) serializer = withTypeId(serializer, include!, typeIds!.property, id);
    return ids ? ids.referencing(serializer, site.alwaysAsId ?? own.alwaysAsId ?? false) : serializer;
  }

  /** The serializer for exactly this type, without any type id or object id. */
  concrete(type: ResolvedType, site: Site): JsonSerializer {
    const found = this.custom(type, site) ?? this.builtIn(type, site);
    return this.extensions.serializerModifiers.reduce((inner, modifier) => {
      const modified = modifier.modifySerializer?.(type, inner, site.property) ?? inner;
      return modified === inner ? inner : customSerializer(modified, type, site);
    }, found);
  }

  /** The serializer that a type has when the user has given it none. */
  builtIn(type: ResolvedType, site: Site): JsonSerializer {
    const scalar = scalarSerializer(type, this.models.formatOf(type, site), this);
    if (scalar) return scalar;
    if (isSequence(type)) return new CollectionSerializer(type, site, this) as JsonSerializer;
    if (type.kind === 'union') return new UnionSerializer(type, site, this);
    if (type.kind !== 'class') return new MapSerializer(type, site, this) as JsonSerializer;
    if (isSubclass(type.raw, JsonNode)) return NODES as JsonSerializer;
    const reference = this.models.referenceTypeOf(type);
    if (reference) return referenceSerializer(reference, type, site, this);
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
    return this.cache.get(type, JSON.stringify(variant), () => this.ofClass(type, variant));
  }

  /** The properties of a class that the modifiers keep, in their order. Without modifiers, the very same array. */
  chooseProperties(type: Class, properties: BeanProperty[]): BeanProperty[] {
    return this.extensions.serializerModifiers.reduce(
      ([...kept], modifier) => modifier.changeProperties?.(type, kept) ?? kept,
      properties,
    );
  }

  private findBuiltIn(type: ResolvedType, site: Site, declaredIds: TypeIds | undefined): JsonSerializer {
    const serializer = this.concrete(type, site);
    const { settings } = this.models;
    const id = declaredIds?.isDefault || hasJavaId(type, settings) ? javaIdOf(type) : undefined;
    if (!id) return serializer;
    const { include, property } = defaultTypingOf(settings);
    return withTypeId(serializer, include, property, id);
  }

  /** A plain object that stands in for a polymorphic class may say, in the id's property, which subtype it is. */
  private byTag(type: ResolvedType, site: Site, typeIds: TypeIds): JsonSerializer {
    const serializers = new Map<Class, JsonSerializer>();
    return {
      serialize: (value, generator, context): void => {
        const tag = (value as Record<string, unknown>)[typeIds.property];
        const raw = (typeof tag === 'string' && typeIds.classOf(tag)) || type.raw;
        const find = (): JsonSerializer =>
          this.find(classType(raw, type.args), { ...site, isTagChosen: true }, typeIds);
        if (!serializers.has(raw)) serializers.set(raw, this.complete(find));
        serializers.get(raw)!.serialize(value, generator, context);
      },
    };
  }

  private custom(type: ResolvedType, site: Site): JsonSerializer | undefined {
    const { using, converter } = (type.kind === 'class' && this.models.of(type).siteFor('write').handlers) || {};
    if (using) return customSerializer(using, type, site);
    if (converter) {
      // A class's converter may give another instance of the class.
      return this.cache.get(type, 'converter', () => convertingSerializer(converter, { skipsCustomFor: type }, this));
    }
    const registered = this.fromModules(type);
    return registered && customSerializer(registered, type, site);
  }

  /** A serializer that is registered for a class serves its subclasses too. */
  private fromModules(type: ResolvedType): JsonSerializer | undefined {
    const { serializers } = this.extensions;
    if (serializers.length === 0) return undefined;
    const bases = isModelClass(type)
      ? lineageOf(type.raw)
          .slice(1)
          .map((base) => classType(base))
      : [];
    return askInTurn([type, ...bases])((level) => askInTurn(serializers)((factory) => factory(level)));
  }

  private ofClass(type: ResolvedType, site: Site): JsonSerializer {
    const model = this.models.of(type);
    const isInstance = site.standIn !== 'object';
    const base = builtInBaseOf(model, type.args);
    if (base) return this.builtIn(base, siteOfBase(model, site, 'write'));
    if (model.usesToJSON && isInstance) return this.toJSONSerializer(model, site);
    const { value, problems } = model.members;
    if (!value) return new BeanSerializer(writeModelOf(type, this.models), site, this) as JsonSerializer;
    reportProblems(type.raw, problems);
    const property = specialProperty(value, model, this.models);
    const formatted = {
      ...property,
      site: { ...property.site, format: property.site.format ?? site.format },
    };
    return delegatingSerializer(
      isInstance ? property.get : property.getFromPlain,
      () => valueWriterOf(formatted, this),
      this,
    );
  }

  private keep(writers: WeakMap<ResolvedType, ValueWriter>, type: ResolvedType, site: Site): ValueWriter {
    const writer = this.complete(() => this.writer(type, site));
    writers.set(type, writer);
    return writer;
  }
}

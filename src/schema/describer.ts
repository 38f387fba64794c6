import {
  type Class,
  type JsonIdentityInfoOptions,
  ObjectIdGenerators,
  type TypeToken,
} from '../../annotations/index.js';
import { InvalidDefinitionError } from '../core/errors/index.js';
import type { ClassModels } from '../core/introspect/classes/class-models.js';
import { howToDeclare } from '../core/introspect/classes/member-type.js';
import { dateFormOf, dateKeyFormat } from '../core/introspect/dates.js';
import { handlerOf } from '../core/introspect/handlers.js';
import type { Entry, Property } from '../core/introspect/properties/property.js';
import { resolveType } from '../core/introspect/resolve-token.js';
import {
  classType,
  contentOf,
  declaresNull,
  describeType,
  isModelClass,
  isSubclass,
  type ResolvedType,
  UNDECLARED,
  underlyingOf,
} from '../core/introspect/resolved-type.js';
import type { JsonSchema, SchemaContext } from '../core/introspect/self-description.js';
import { contentSite, type Direction, hasHandlers, overrideType, type Site } from '../core/introspect/site.js';
import type { ObjectMapper } from '../core/mapper/object-mapper.js';
import type { Profile } from '../core/mapper/profile.js';
import type { BuiltInLayer, CustomLayer, Layer } from '../core/shapes/common.js';
import { objectIdPropertyOf } from '../core/shapes/ids.js';
import { ArrayNode, ObjectNode } from '../core/tree/index.js';
import { dateSchema } from './dates.js';
import { Definitions } from './definitions.js';
import { ANY, anyOf, tupleOf } from './keywords.js';
import { type Mark, ObjectSchema } from './object-schema.js';
import { scalarSchema } from './scalars.js';

/** A site, with the properties that the wrappers around a value add to it. */
export interface SchemaSite extends Site {
  readonly marks?: Marks;
}

/** The part of a serializer or deserializer that schemas use. */
export interface Handler {
  jsonSchema?(context: SchemaContext): JsonSchema;
}

/** The properties that the wrappers around a value add to its object. */
export type Marks = readonly Mark[] | undefined;

/** The configuration that a schema follows. It promises checked values, so every member must have a known type. */
export const profileOf = (mapper: ObjectMapper, view: Class | undefined): Profile =>
  mapper.reader().config.profile.checking.withView(view);

/** The site with one more property for its object to have. */
export const marked = (site: SchemaSite, mark: Mark): SchemaSite => ({ ...site, marks: [mark, ...(site.marks ?? [])] });

/** The site of a container's elements or values. */
export const siteInside = (site: SchemaSite): SchemaSite => ({ ...contentSite(site), marks: undefined });

const isPrimitive = (type: ResolvedType): boolean =>
  type.kind === 'int' || !!type.values || [String, Number, Boolean].some((raw) => raw === type.raw);

/** Replaces a reference wherever it describes the value itself, and not a part of it. */
function replaceInPlace(schema: JsonSchema, self: JsonSchema, replacement: () => JsonSchema): JsonSchema {
  const result = schema.$ref === self.$ref ? { ...schema, ...replacement() } : { ...schema };
  if (result.$ref === self.$ref) delete result.$ref;
  for (const keyword of ['allOf', 'anyOf', 'oneOf']) {
    const branches = schema[keyword] as JsonSchema[] | undefined;
    if (branches) result[keyword] = branches.map((branch) => replaceInPlace(branch, self, replacement));
  }
  return result;
}

/** Describes types for one document. This class has what is alike in both directions. */
export abstract class Describer {
  abstract readonly direction: Direction;
  readonly models: ClassModels;
  /** Keeps its definitions apart from those of the document's other describers. */
  private readonly scope: number;

  constructor(
    readonly profile: Profile,
    readonly definitions = new Definitions(),
    /** A handler may bring a mapper of its own, so one document can need several. */
    private readonly describers = new Map<Profile, Describer>(),
  ) {
    this.models = profile.models;
    this.scope = describers.size;
    describers.set(profile, this);
  }

  /** The schema of a declared type at a site, with all that wraps it, before any rule for null. */
  abstract find(declared: ResolvedType, site: SchemaSite): JsonSchema;

  /** Like `find`, with null where the site can have it. */
  abstract value(declared: ResolvedType, site: SchemaSite): JsonSchema;

  /** Whether the class is mapped as an object by its properties, so that it has a place for marks. */
  abstract isBean(type: ResolvedType, site: SchemaSite): boolean;

  /** The schema of exactly this type, once any type id and object id are dealt with. */
  abstract exact(type: ResolvedType, site: SchemaSite): JsonSchema;

  /** The schema of a shape of this direction. */
  protected abstract describe(shape: never, marks: Marks): JsonSchema;

  /** Whether the user has given a type a handler or a converter. */
  protected abstract hasHandler(type: ResolvedType): boolean;

  /** The schema that a type has when the user has given it no handler. */
  protected abstract builtIn(type: ResolvedType, site: SchemaSite): JsonSchema;

  /** The schema of an array or set, given the array form and the site of its elements. */
  protected abstract ofCollection(array: JsonSchema, type: ResolvedType, site: SchemaSite): JsonSchema;

  /** The schema of the values of a map or record. */
  abstract mapValues(type: ResolvedType, site: SchemaSite): JsonSchema;

  /** Whether something other than the built-in handler deals with keys of this type. */
  protected abstract hasKeyHandler(type: ResolvedType): boolean;

  /** The schema of a type that stands alone. Unlike a member, it has null only if it says so. */
  root(type: ResolvedType): JsonSchema {
    return declaresNull(type) ? this.value(type, {}) : this.find(type, {});
  }

  /** A reference to the definition for a key and variant under this describer's configuration. */
  define(key: object, variant: string, name: string, build: (self: JsonSchema) => JsonSchema): JsonSchema {
    return this.definitions.define(key, `${this.scope} ${variant}`, name, build);
  }

  /** The schema that a handler of a class gives it is a definition, in which a reference to itself means the built-in one. */
  protected ofHandledType(
    { type, site, isOfType }: Layer<string> & { readonly isOfType: boolean },
    isContextual: boolean,
    marks: Marks,
    build: () => JsonSchema,
  ): JsonSchema {
    if (!isOfType || !isModelClass(type)) return build();
    const variant = isContextual ? String(site.property?.member) : '';
    return this.define(type, `handler ${variant}`, describeType(type), (self) =>
      replaceInPlace(build(), self, () => this.builtIn(type, { ...site, marks })),
    );
  }

  /** The schema of a user's handler, given the form that it takes at its site. */
  protected ofCustom(layer: CustomLayer<unknown>, contextual: Handler, marks: Marks): JsonSchema {
    const given = handlerOf<Handler & Record<string, unknown>>(
      layer.handler,
      this.direction === 'read' ? 'deserialize' : 'serialize',
    );
    return this.ofHandledType(layer, !!given.createContextual, marks, () =>
      this.described(contextual.jsonSchema ? contextual : given),
    );
  }

  /** What a handler says about its JSON. One that says nothing may take or give anything. */
  protected described(handler: Handler): JsonSchema {
    const context: SchemaContext = {
      direction: this.direction,
      models: this.models,
      features: this.profile.features,
      schemaOf: (token: TypeToken, binding?: { readonly mapper: object; readonly view?: Class }) =>
        (binding ? this.describerFor(profileOf(binding.mapper as ObjectMapper, binding.view)) : this).root(
          resolveType(token),
        ),
      schemaOfShape: (shape) => this.describe(shape as never, undefined),
      define: (key, name, build) => this.define(key, 'custom', name, build),
    };
    return handler.jsonSchema?.(context) ?? ANY;
  }

  /** The schema of an object id, which a generator makes or one of the class's own properties holds. */
  protected objectId(identity: JsonIdentityInfoOptions, entries: () => readonly Entry<Property>[]): JsonSchema {
    const [{ generator }, name] = [identity, objectIdPropertyOf(identity)];
    if (generator === ObjectIdGenerators.IntSequenceGenerator) return this.builtIn(classType(BigInt), {});
    if (generator === ObjectIdGenerators.UUIDGenerator) return { type: 'string', format: 'uuid' };
    if (generator === ObjectIdGenerators.StringIdGenerator) return { type: 'string' };
    const holder = generator.generateId ? undefined : entries().find((entry) => entry.name === name)?.property;
    return holder ? this.find(holder.type, holder.site) : anyOf([{ type: 'string' }, { type: 'number' }]);
  }

  protected ofBuiltIn({ kind, type, site: own }: BuiltInLayer, marks: Marks): JsonSchema {
    const site: SchemaSite = { ...own, marks };
    switch (kind) {
      case 'scalar':
        return scalarSchema(type, this.models.formatOf(type, site), this.profile, this.direction)!;
      case 'collection':
        return this.ofCollection(this.ofArray(type, site), type, site);
      case 'tuple':
        return this.ofTuple(type, site);
      case 'map':
        return this.ofMap(type, site);
      case 'union':
        return anyOf(type.args.map((alternative) => this.find(alternative, site)));
      case 'tree':
        return isSubclass(type.raw, ObjectNode)
          ? { type: 'object' }
          : isSubclass(type.raw, ArrayNode)
            ? { type: 'array' }
            : ANY;
      case 'untyped':
        if (type !== UNDECLARED) return ANY;
        throw new InvalidDefinitionError(
          `The type of ${String(site.property?.member ?? 'a value')} is not known, so it has no schema`,
          { remedy: howToDeclare(site.property?.member) },
        );
    }
  }

  /** A reference to the definition of a named type. Handlers that a member has for its content are no part of the type. */
  protected defineNamed({ type, site }: Layer<'named'>, marks: Marks, build: () => JsonSchema): JsonSchema {
    if (site.handlers?.contentUsing ?? site.handlers?.contentConverter ?? site.handlers?.contentAs) return build();
    const { ignored, included, ignoreUnknown, filterId, format, contentNulls, typeInfo } = site;
    const content = site.contentInclusion?.include === 'ALWAYS' ? undefined : site.contentInclusion?.include;
    const variant = { ignored, included, ignoreUnknown, filterId, format, contentNulls, typeInfo, content, marks };
    return this.define(type, JSON.stringify(variant), describeType(type), build);
  }

  /** A reference to the definition of a class at a site. The names that wrappers reserve come in as `marks`. */
  protected defineClass(
    { type, site }: Layer<'class'>,
    marks: Marks,
    build: (site: SchemaSite) => JsonSchema,
  ): JsonSchema {
    const variant: SchemaSite = { ...site, reserved: undefined, marks };
    // An object type has its definition from the name that it is given, if it has one.
    if (type.declaration) return build(variant);
    const { description } = this.models.of(type);
    return this.define(type, JSON.stringify(variant), describeType(type), () => ({
      ...build(variant),
      ...(description !== undefined && { description }),
    }));
  }

  private describerFor(profile: Profile): Describer {
    const SameDirection = this.constructor as new (...args: ConstructorParameters<typeof Describer>) => Describer;
    return this.describers.get(profile) ?? new SameDirection(profile, this.definitions, this.describers);
  }

  private ofArray(type: ResolvedType, site: SchemaSite): JsonSchema {
    const [element, inside] = [underlyingOf(contentOf(type)), siteInside(site)];
    // Input may repeat an element. Distinct objects, or values that pass through a handler, can have the same JSON.
    const isDistinct =
      this.direction === 'write' &&
      type.kind === 'set' &&
      isPrimitive(element) &&
      !hasHandlers(inside) &&
      !this.hasHandler(element);
    return { type: 'array', items: this.value(contentOf(type), inside), ...(isDistinct && { uniqueItems: true }) };
  }

  /** A schema cannot count from the end, so the items after a rest may stand anywhere among it. */
  private ofTuple({ args, leastItems, restAt }: ResolvedType, site: SchemaSite): JsonSchema {
    const items = args.map((item) => this.value(item, siteInside(site)));
    if (restAt! < 0) return tupleOf(items, leastItems);
    return { ...tupleOf(items.slice(0, restAt), leastItems, true), items: anyOf(items.slice(restAt)) };
  }

  private ofMap(type: ResolvedType, site: SchemaSite): JsonSchema {
    const object = new ObjectSchema(site.marks);
    object.others = this.mapValues(type, site);
    const keys = type.kind === 'map' && !site.marks ? this.ofKeys(type.args[0], site) : undefined;
    return { ...object.toSchema(), ...(keys && { propertyNames: keys }) };
  }

  private ofKeys(declared: ResolvedType, { handlers = {} }: Site): JsonSchema | undefined {
    const type = underlyingOf(handlers.keyAs ? overrideType(declared, handlers.keyAs()) : declared);
    if (type.raw === String || handlers.keyUsing || this.hasKeyHandler(type) || this.hasHandler(type)) return undefined;
    const { features, settings } = this.profile;
    const isDate = type.raw === Date;
    const format = this.models.formatOf(type, { format: isDate ? dateKeyFormat(features) : { shape: 'STRING' } });
    if (isDate) return dateSchema(dateFormOf(format, settings, features), true);
    return scalarSchema(type, format, this.profile, this.direction);
  }
}

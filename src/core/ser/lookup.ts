import type { Class } from '../../../annotations/index.js';
import type { Features } from '../config/features.js';
import type { ClassModel } from '../introspect/classes/class-model.js';
import type { ResolvedType } from '../introspect/resolved-type.js';
import type { BeanProperty, Site } from '../introspect/site.js';
import type { ClassRules } from './foreign/reconcile.js';
import type { WriteCompiler } from './generated.js';
import type { ChainedSerializerFactory, JsonSerializer, SerializerModifier } from './serializer.js';
import type { ValueWriter } from './value-writer.js';

/** What modules have added to writing. Later additions come first. */
export interface WriteExtensions {
  readonly serializers: readonly ChainedSerializerFactory[];
  readonly keySerializers: ReadonlyMap<ResolvedType, unknown>;
  readonly serializerModifiers: readonly SerializerModifier[];
}

/** What a serializer can ask of the configuration that it is built for. `SerializerCache` answers. */
export interface SerializerLookup extends ClassRules {
  readonly extensions: WriteExtensions;
  readonly features: Features;
  readonly view: Class | undefined;
  /** Present where code may be generated. */
  readonly compiler: WriteCompiler | undefined;

  rootWriterOf(type: ResolvedType): ValueWriter;
  writerOf(type: ResolvedType): ValueWriter;
  /** Writes values as if their classes had no custom serializer, type id or object id. */
  defaultWriterOf(type: ResolvedType): ValueWriter;
  /** The class of an object, where a module has a serializer for it. That comes before whatever built-in it extends. */
  typeWithSerializer(value: unknown): ResolvedType | undefined;
  /** Whether a class is written by its properties, and not as some other value. */
  hasProperties(type: ResolvedType): boolean;

  /** Runs a lookup that starts while writing. The methods below may only be called within one. */
  complete<T>(lookup: () => T): T;
  /** Defers work that looks up other types until the serializer being built is cached. */
  later(link: () => unknown): void;
  writer(type: ResolvedType, site: Site): ValueWriter;
  /** The writer for a container's content. Untyped data nests as the input likes, so all its levels share one. */
  contentWriter(type: ResolvedType, site: Site): ValueWriter;
  /** A serializer that the user has given for a site. */
  custom(handler: unknown, type: ResolvedType, site: Site): JsonSerializer;
  /** The serializer for exactly this type, without any type id or object id. */
  exact(type: ResolvedType, site: Site): JsonSerializer;
  /** The serializer that a type has when the user has given it none. */
  builtIn(type: ResolvedType, site: Site): JsonSerializer;
  /** Writes an instance as what its `toJSON` gives, less what its class and the site leave out. */
  toJSONSerializer(model: ClassModel, site: Site): JsonSerializer;
  /** The properties of a class that the modifiers keep, in their order. Without modifiers, the very same array. */
  chooseProperties(type: Class, properties: BeanProperty[]): BeanProperty[];
}

import type { Class } from '../../../annotations/index.js';
import type { Features } from '../config/features.js';
import type { ClassModels } from '../introspect/classes/class-models.js';
import type { Property } from '../introspect/properties/property.js';
import type { ResolvedType } from '../introspect/resolved-type.js';
import type { BeanProperty, Site } from '../introspect/site.js';
import type {
  ChainedDeserializerFactory,
  DeserializationProblemHandler,
  DeserializerModifier,
  JsonDeserializer,
} from './deserializer.js';
import type { ReadCompiler } from './generated.js';
import type { ValueReader } from './value-reader.js';

/** What modules and the user have added to reading. Later additions come first. */
export interface ReadExtensions {
  readonly deserializers: readonly ChainedDeserializerFactory[];
  readonly keyDeserializers: ReadonlyMap<ResolvedType, unknown>;
  readonly deserializerModifiers: readonly DeserializerModifier[];
  readonly problemHandlers: readonly DeserializationProblemHandler[];
}

/** What a deserializer can ask of the configuration that it is built for. `DeserializerCache` answers. */
export interface DeserializerLookup {
  readonly models: ClassModels;
  readonly extensions: ReadExtensions;
  readonly features: Features;
  readonly view: Class | undefined;
  /** Present where code may be generated. */
  readonly compiler: ReadCompiler | undefined;

  rootReader(type: ResolvedType): ValueReader;
  /** Reads a type as if it had no custom deserializer, type id or object id of its own. */
  defaultReader(type: ResolvedType): ValueReader;

  /** Runs a lookup that starts while reading. The methods below may only be called within one. */
  complete<T>(lookup: () => T): T;
  /** Defers work that looks up other types until the deserializer being built is cached. */
  later(link: () => unknown): void;
  reader(type: ResolvedType, site: Site): ValueReader;
  valueReaderOf(property: Property): ValueReader;
  /** The deserializer for a declared type at a site, with all that wraps it. */
  find(declared: ResolvedType, site: Site): JsonDeserializer;
  /** The deserializer for exactly this type, once any type id and object id are dealt with. */
  exact(type: ResolvedType, site: Site): JsonDeserializer;
  /** The deserializer that a type has when the user has given it none. */
  builtIn(type: ResolvedType, site: Site): JsonDeserializer;
  /** The properties of a class that the modifiers keep. Without modifiers, the very same array. */
  chooseProperties(type: Class, properties: BeanProperty[]): BeanProperty[];
}

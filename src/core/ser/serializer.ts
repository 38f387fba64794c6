import type { Infer, TypeToken } from '../../../annotations/index.js';
import type { Class } from '../../../annotations/types.js';
import type { ResolvedType } from '../introspect/resolved-type.js';
import type { JsonSchema, SchemaContext } from '../introspect/self-description.js';
import type { BeanProperty } from '../introspect/site.js';
import type { JsonGenerator } from '../stream/json-generator.js';
import type { SerializationContext } from './context.js';

/** Writes values of one type. Extend it, or give any object or function of the same form. */
export abstract class JsonSerializer<T = unknown> {
  /** Writes exactly one value. It is not called for null or `undefined`, except as `nullsUsing`. */
  abstract serialize(value: T, generator: JsonGenerator, context: SerializationContext): void;

  /** Whether `NON_EMPTY` leaves the value out. */
  isEmpty?(value: T, context: SerializationContext): boolean;

  /** Whether `NON_ABSENT` leaves the value out. */
  isAbsent?(value: T): boolean;

  /** Gives the serializer to use for one property, or for a root value if there is none. A mapper always passes `chain`. */
  createContextual?(property: BeanProperty | undefined, type: ResolvedType, chain?: SerializerChain): JsonSerializer<T>;

  /** Describes what it writes. Without this method, a schema allows any JSON there. */
  jsonSchema?(context: SchemaContext): JsonSchema;
}

/** Turns a map key into a name. */
export interface KeySerializer<K = unknown> {
  serializeKey(key: K, context: SerializationContext): string;
}

/** Gives a serializer for a type, or `undefined` to leave it to the next factory. */
export type SerializerFactory = (type: ResolvedType) => JsonSerializer | undefined;

/** What a factory or a contextual serializer can build on. */
export interface SerializerChain {
  /**
   * The serializer that would serve the type at this place otherwise: a later factory's, or the built-in one.
   * A factory must ask for it before it returns.
   */
  next(): JsonSerializer;
  /** The serializer for another type. It is looked up at first use, so the two types may refer to each other. */
  serializerFor<K extends TypeToken>(type: K): JsonSerializer<Infer<K>>;
}

/** A `SerializerFactory` that builds on other serializers. */
export type ChainedSerializerFactory = (type: ResolvedType, chain: SerializerChain) => JsonSerializer | undefined;

/** Adjusts the serializers that a mapper builds. */
export interface SerializerModifier {
  /** Picks and orders the properties of a class to write. */
  changeProperties?(type: Class, properties: BeanProperty[]): BeanProperty[];
  /** Replaces or wraps the serializer for a type, at one property or at the root. */
  modifySerializer?(type: ResolvedType, serializer: JsonSerializer, property?: BeanProperty): JsonSerializer;
}

/** Picks the properties to write, for classes and members that name it with `@JsonFilter`. */
export abstract class PropertyFilter {
  /** A filter that writes only these properties. */
  static filterOutAllExcept(...names: string[]): PropertyFilter {
    return { include: (name) => names.includes(name) };
  }

  /** A filter that writes all but these properties. */
  static serializeAllExcept(...names: string[]): PropertyFilter {
    return { include: (name) => !names.includes(name) };
  }

  /** A filter that writes everything. */
  static serializeAll(): PropertyFilter {
    return { include: () => true };
  }

  /** Whether to write this property of `owner`. */
  abstract include(name: string, value: unknown, owner: object, context: SerializationContext): boolean;
}

import type { Infer, TypeToken } from '../../../annotations/index.js';
import type { Class } from '../../../annotations/types.js';
import type { ResolvedType } from '../introspect/resolved-type.js';
import type { JsonSchema, SchemaContext } from '../introspect/self-description.js';
import type { BeanProperty } from '../introspect/site.js';
import type { JsonParser } from '../stream/json-parser.js';
import type { JsonToken } from '../stream/token.js';
import type { DeserializationContext } from './context.js';

/** Reads values of one type. Extend it, or give any object or function of the same form. */
export abstract class JsonDeserializer<T = unknown> {
  /**
   * Reads one value, starting on its first token and ending on its last. It is not called for null.
   * Answering `undefined` means "absent": nothing is assigned, and a container leaves the item out.
   */
  abstract deserialize(parser: JsonParser, context: DeserializationContext): T | null | undefined;

  /** What null reads as. Without this method, null. */
  getNullValue?(context: DeserializationContext): T | null | undefined;

  /** What `AS_EMPTY` gives. */
  getEmptyValue?(context: DeserializationContext): T;

  /** What a missing property reads as, unless it has an initial value. Without this method, it stays unset. */
  getAbsentValue?(context: DeserializationContext): T | undefined;

  /** Reads one value into an existing one, for merging and updating. Without this method, the value is replaced. */
  update?(parser: JsonParser, context: DeserializationContext, target: T): T | null | undefined;

  /** Gives the deserializer to use for one property, or for a root value if there is none. A mapper always passes `chain`. */
  createContextual?(
    property: BeanProperty | undefined,
    type: ResolvedType,
    chain?: DeserializerChain,
  ): JsonDeserializer<T>;

  /** Describes what it reads. Without this method, a schema allows any JSON there. */
  jsonSchema?(context: SchemaContext): JsonSchema;
}

/** Turns a name into a map key. */
export interface KeyDeserializer<K = unknown> {
  deserializeKey(name: string, context: DeserializationContext): K;
}

/** Gives a deserializer for a type, or `undefined` to leave it to the next factory. */
export type DeserializerFactory = (type: ResolvedType) => JsonDeserializer | undefined;

/** What a factory or a contextual deserializer can build on. */
export interface DeserializerChain {
  /** The deserializer that would serve the type at this place otherwise: a later factory's, or the built-in one. */
  next(): JsonDeserializer;
  /** The deserializer for another type. It is looked up at first use, so the two types may refer to each other. */
  deserializerFor<K extends TypeToken>(type: K): JsonDeserializer<Infer<K>>;
}

/** A `DeserializerFactory` that builds on other deserializers. */
export type ChainedDeserializerFactory = (type: ResolvedType, chain: DeserializerChain) => JsonDeserializer | undefined;

/** Adjusts the deserializers that a mapper builds. */
export interface DeserializerModifier {
  /** Picks the properties of a class to read. Those left out are ignored. */
  changeProperties?(type: Class, properties: BeanProperty[]): BeanProperty[];
  /** Replaces or wraps the deserializer for a type, at one property or at the root. */
  modifyDeserializer?(type: ResolvedType, deserializer: JsonDeserializer, property?: BeanProperty): JsonDeserializer;
}

/**
 * Gets a chance to repair bad input. `context.path` says where it is. A method that answers `undefined` or `false`
 * leaves the problem to the next handler, and at last to the error.
 */
export abstract class DeserializationProblemHandler {
  /** The parser is on the value, which is skipped unless the handler reads it. `target` is the class until there is an instance. */
  handleUnknownProperty?(context: DeserializationContext, parser: JsonParser, target: object, name: string): boolean;
  /** A string, or a map key, that spells no value of the type. */
  handleWeirdStringValue?(context: DeserializationContext, type: ResolvedType, value: string, problem: string): unknown;
  /** A number, as it is spelled, that is no value of the type. */
  handleWeirdNumberValue?(context: DeserializationContext, type: ResolvedType, value: string, problem: string): unknown;
  /** A value of the wrong shape. It is skipped unless the handler reads it. */
  handleUnexpectedToken?(
    context: DeserializationContext,
    type: ResolvedType,
    token: JsonToken,
    parser: JsonParser,
  ): unknown;
  /** May name the class to read, which must extend `base`. */
  handleUnknownTypeId?(context: DeserializationContext, base: Class, id: string): Class | undefined;
  /** May name the class to read, which must extend `base`. */
  handleMissingTypeId?(context: DeserializationContext, base: Class): Class | undefined;
  /** A creator threw. May give the instance. */
  handleInstantiationProblem?(context: DeserializationContext, type: Class, args: unknown[], thrown: unknown): unknown;
}

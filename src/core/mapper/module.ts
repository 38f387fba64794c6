import type { Handler } from '../../../annotations/handler.js';
import type { Class, Infer, SubType, TypeToken } from '../../../annotations/index.js';
import type { DeserializationContext } from '../deser/context.js';
import type { ChainedDeserializerFactory, DeserializerModifier, JsonDeserializer } from '../deser/deserializer.js';
import { handlerOf } from '../introspect/handlers.js';
import { resolveType } from '../introspect/resolve-token.js';
import { classType, type ResolvedType } from '../introspect/resolved-type.js';
import type { ReferenceType, ValueInstantiator } from '../introspect/settings.js';
import type { SerializationContext } from '../ser/context.js';
import type { ChainedSerializerFactory, JsonSerializer, SerializerModifier } from '../ser/serializer.js';
import type { ObjectMapper } from './object-mapper.js';
import { type MapperSettings, withEntry } from './settings.js';

/** A reusable piece of configuration. Registering the same one twice does nothing more. */
export interface Module {
  setupModule(mapper: ObjectMapper): void;
}

/** A handler as an instance, as a class, or as its one function. */
type Given<T, Method extends keyof T> = T | (new () => T) | T[Method];

/** Whether a registration is for this type. One for a class without type arguments serves all that have some. */
const serves = (registered: ResolvedType, type: ResolvedType): boolean =>
  type === registered || (type.kind === 'class' ? classType(type.raw) : BARE[type.kind]) === registered;

const BARE: Partial<Record<string, ResolvedType>> = {
  array: classType(Array),
  set: classType(Set),
  map: classType(Map),
};

/** A module made by listing what it adds. Of two handlers for one type, the one added or registered later is used. */
export class SimpleModule implements Module {
  private readonly steps: ((mapper: ObjectMapper) => unknown)[] = [];

  constructor(readonly name = 'SimpleModule') {}

  setupModule(mapper: ObjectMapper): void {
    for (const step of this.steps) step(mapper);
  }

  /** Writes a type, and a class's subclasses, with this serializer. */
  addSerializer<K extends TypeToken>(type: K, serializer: Given<JsonSerializer<Infer<K>>, 'serialize'>): this {
    const [registered, handler] = [resolveType(type), handlerOf<JsonSerializer>(serializer, 'serialize')];
    return this.addSerializers((asked) => (serves(registered, asked) ? handler : undefined));
  }

  /** Reads exactly this type with this deserializer. */
  addDeserializer<K extends TypeToken>(type: K, deserializer: Given<JsonDeserializer<Infer<K>>, 'deserialize'>): this {
    const [registered, handler] = [resolveType(type), handlerOf<JsonDeserializer>(deserializer, 'deserialize')];
    return this.addDeserializers((asked) => (serves(registered, asked) ? handler : undefined));
  }

  /** Asks this factory about every type, before the built-in serializers. */
  addSerializers(factory: ChainedSerializerFactory): this {
    return this.changing(({ serializers }) => ({ serializers: [factory, ...serializers] }));
  }

  /** Asks this factory about every type, before the built-in deserializers. */
  addDeserializers(factory: ChainedDeserializerFactory): this {
    return this.changing(({ deserializers }) => ({ deserializers: [factory, ...deserializers] }));
  }

  /** Names map keys of this type with this handler. */
  addKeySerializer<K extends TypeToken>(
    type: K,
    handler: Handler<'serializeKey', (key: Infer<K>, context: SerializationContext) => string>,
  ): this {
    return this.changing(({ keySerializers }) => ({
      keySerializers: withEntry(keySerializers, resolveType(type), handler),
    }));
  }

  /** Reads map keys of this type with this handler. */
  addKeyDeserializer<K extends TypeToken>(
    type: K,
    handler: Handler<'deserializeKey', (name: string, context: DeserializationContext) => Infer<K>>,
  ): this {
    return this.changing(({ keyDeserializers }) => ({
      keyDeserializers: withEntry(keyDeserializers, resolveType(type), handler),
    }));
  }

  /** Reads `concrete` wherever `abstract` is declared. */
  addAbstractTypeMapping<T>(abstract: Class<T>, concrete: Class<T>): this {
    return this.changing(({ abstractTypes }) => ({ abstractTypes: withEntry(abstractTypes, abstract, concrete) }));
  }

  /** Makes instances of a class with this, in place of any creator that it has. */
  addValueInstantiator<T>(type: Class<T>, instantiator: ValueInstantiator<T>): this {
    return this.changing(({ instantiators }) => ({ instantiators: withEntry(instantiators, type, instantiator) }));
  }

  /** Maps a class such as `Option`, and its subclasses, as the value that it holds. Declare it with `Types.generic`. */
  addReferenceType<R>(type: Class<R>, reference: ReferenceType<R>): this {
    return this.changing(({ referenceTypes }) => ({ referenceTypes: withEntry(referenceTypes, type, reference) }));
  }

  /** Adds a modifier of serializers. It sees the work of those added before it. */
  setSerializerModifier(modifier: SerializerModifier): this {
    return this.changing(({ serializerModifiers }) => ({ serializerModifiers: [...serializerModifiers, modifier] }));
  }

  /** Adds a modifier of deserializers. It sees the work of those added before it. */
  setDeserializerModifier(modifier: DeserializerModifier): this {
    return this.changing(({ deserializerModifiers }) => ({
      deserializerModifiers: [...deserializerModifiers, modifier],
    }));
  }

  /** As `ObjectMapper.addMixIn`. */
  setMixInAnnotation(target: Class, mixIn: Class): this {
    this.steps.push((mapper) => mapper.addMixIn(target, mixIn));
    return this;
  }

  /** As `ObjectMapper.registerSubtypes`. */
  registerSubtypes(...subtypes: (Class | SubType)[]): this {
    this.steps.push((mapper) => mapper.registerSubtypes(...subtypes));
    return this;
  }

  private changing(change: (settings: MapperSettings) => Partial<MapperSettings>): this {
    this.steps.push((mapper) => mapper.change(change(mapper.settings)));
    return this;
  }
}

/** Accepts only what the types say: every member needs a known type, null needs `Types.nullable`, and no scalar is coerced. */
export class StrictModule implements Module {
  setupModule(mapper: ObjectMapper): void {
    mapper
      .enable('FAIL_ON_UNDECLARED_NULLS', 'REQUIRE_DECLARED_TYPES', 'FAIL_ON_NUMBERS_FOR_ENUMS')
      .disable('ALLOW_COERCION_OF_SCALARS');
  }
}

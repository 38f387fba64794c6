import type { DeserializationContext } from './deser/context.js';
import type { AnnotatedMember } from './introspect/annotated.js';
import type { SerializationContext } from './ser/context.js';
import type { JsonGenerator } from './stream/json-generator.js';
import type { JsonParser } from './stream/json-parser.js';

declare module '../annotations/handler.js' {
  interface EngineTypes {
    parser: JsonParser;
    generator: JsonGenerator;
    deserializationContext: DeserializationContext;
    serializationContext: SerializationContext;
    member: AnnotatedMember;
  }
}

export * from '../annotations/index.js';
export { CoercionAction, CoercionInputShape } from './config/coercion.js';
export {
  DeserializationFeature,
  JsonReadFeature,
  JsonWriteFeature,
  MapperFeature,
  SerializationFeature,
  StreamReadFeature,
} from './config/features.js';
export type { Feature, ReadFeature, WriteFeature } from './config/features.js';
export type { DeserializationContext } from './deser/context.js';
export { DeserializationProblemHandler, JsonDeserializer } from './deser/deserializer.js';
export type { DeserializerFactory, DeserializerModifier, KeyDeserializer } from './deser/deserializer.js';
export {
  InvalidDefinitionError,
  InvalidFormatError,
  InvalidNullError,
  InvalidTypeIdError,
  JsonError,
  JsonMappingError,
  JsonParseError,
  MismatchedInputError,
  StreamConstraintsError,
  UnrecognizedPropertyError,
  UnresolvedForwardReferenceError,
  ValueInstantiationError,
} from './errors/errors.js';
export type { ErrorDetails } from './errors/errors.js';
export type { JsonLocation, PathSegment, Position } from './errors/position.js';
export type { Annotated, AnnotatedClass, AnnotatedMember } from './introspect/annotated.js';
export { AnnotationIntrospector, JacksonAnnotationIntrospector } from './introspect/annotation-introspector.js';
export type { ReferenceRole } from './introspect/annotation-introspector.js';
export type { ResolvedType } from './introspect/resolved-type.js';
export type { DefaultTyping, DefaultTypingOptions, ReferenceType, ValueInstantiator } from './introspect/settings.js';
export type { JsonSchema, SchemaContext } from './introspect/self-description.js';
export type { BeanProperty } from './introspect/site.js';
export type { DataFormat, Input, RootLayout } from './mapper/format.js';
export { SimpleModule, StrictModule } from './mapper/module.js';
export type { Module } from './mapper/module.js';
export { ObjectMapper } from './mapper/object-mapper.js';
export { ObjectReader } from './mapper/object-reader.js';
export { ObjectWriter } from './mapper/object-writer.js';
export type { CoercionConfig, ConfigOverride } from './mapper/overrides.js';
export type {
  AsyncOptions,
  Framing,
  ReadValuesOptions,
  StreamProgress,
  WriteOptions,
  WriteValuesOptions,
} from './mapper/streams/options.js';
export type { Source } from './mapper/streams/read.js';
export type { Sink } from './mapper/streams/sink.js';
export type { ValidationError, ValidationOptions, ValidationResult } from './mapper/validation.js';
export type { SerializationContext } from './ser/context.js';
export { JsonSerializer, PropertyFilter } from './ser/serializer.js';
export type { KeySerializer, SerializerFactory, SerializerModifier } from './ser/serializer.js';
export { DocumentGenerator, JsonGenerator } from './stream/json-generator.js';
export type { Embedded, TokenValue } from './stream/json-generator.js';
export { JsonParser } from './stream/json-parser.js';
export type { Bookmark } from './stream/json-parser.js';
export type { ObjectLayout, PropertyLayout } from './stream/layout.js';
export type { StreamReadConstraints } from './stream/limits.js';
export type { StreamOptions } from './stream/options.js';
export { StructureParser } from './stream/structure-parser.js';
export type { Children } from './stream/structure-parser.js';
export { JsonToken } from './stream/token.js';
export type { JsonShape } from './stream/token.js';
export type { NonBlockingParser } from './stream/window-parser.js';
export * from './tree/index.js';

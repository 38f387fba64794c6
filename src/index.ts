import type { DeserializationContext } from './core/deser/context.js';
import type { JsonError } from './core/errors/index.js';
import type { AnnotatedMember } from './core/introspect/source/annotated.js';
import type { SerializationContext } from './core/ser/context.js';
import type { JsonGenerator } from './core/stream/json-generator.js';
import type { JsonParser } from './core/stream/json-parser.js';

declare module '../annotations/handler.js' {
  interface EngineTypes {
    parser: JsonParser;
    generator: JsonGenerator;
    deserializationContext: DeserializationContext;
    serializationContext: SerializationContext;
    member: AnnotatedMember;
    error: JsonError;
  }
}

export * from '../annotations/index.js';
export { CoercionAction, CoercionInputShape } from './core/config/coercion.js';
export {
  DeserializationFeature,
  JsonReadFeature,
  JsonWriteFeature,
  MapperFeature,
  SerializationFeature,
  StreamReadFeature,
} from './core/config/features.js';
export type { Feature, ReadFeature, WriteFeature } from './core/config/features.js';
export type { DeserializationContext } from './core/deser/context.js';
export { DeserializationProblemHandler, JsonDeserializer } from './core/deser/deserializer.js';
export type {
  ChainedDeserializerFactory,
  DeserializerChain,
  DeserializerFactory,
  DeserializerModifier,
  KeyDeserializer,
} from './core/deser/deserializer.js';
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
} from './core/errors/errors.js';
export type { ErrorDetails } from './core/errors/errors.js';
export type { JsonLocation, PathSegment, Position } from './core/errors/position.js';
export type { Annotated, AnnotatedClass, AnnotatedMember } from './core/introspect/source/annotated.js';
export {
  AnnotationIntrospector,
  JacksonAnnotationIntrospector,
} from './core/introspect/source/annotation-introspector.js';
export type { ReferenceRole } from './core/introspect/source/annotation-introspector.js';
export type { ResolvedType } from './core/introspect/resolved-type.js';
export type {
  DefaultTyping,
  DefaultTypingOptions,
  ReferenceType,
  ValueInstantiator,
} from './core/introspect/settings.js';
export type { JsonSchema, SchemaContext } from './core/introspect/self-description.js';
export type { BeanProperty } from './core/introspect/site.js';
export type { DataFormat, Input, RootLayout } from './core/mapper/format.js';
export { JsonMapper } from './core/mapper/json-mapper.js';
export type { JsonMapperBuilder } from './core/mapper/json-mapper.js';
export { SimpleModule, StrictModule } from './core/mapper/module.js';
export type { Module } from './core/mapper/module.js';
export { ObjectMapper } from './core/mapper/object-mapper.js';
export { ObjectReader } from './core/mapper/object-reader.js';
export { ObjectWriter } from './core/mapper/object-writer.js';
export type { CoercionConfig, ConfigOverride } from './core/mapper/overrides.js';
export type {
  AsyncOptions,
  Framing,
  ReadValuesOptions,
  StreamProgress,
  WriteOptions,
  WriteValuesOptions,
} from './core/mapper/streams/options.js';
export type { Source } from './core/mapper/streams/source.js';
export type { Sink } from './core/mapper/streams/sink.js';
export type { RecordRequest, RecordSplitter } from './core/mapper/streams/splitter.js';
export type { ValidationError, ValidationOptions, ValidationResult } from './core/mapper/validation.js';
export type { SerializationContext } from './core/ser/context.js';
export { JsonSerializer, PropertyFilter } from './core/ser/serializer.js';
export type {
  ChainedSerializerFactory,
  KeySerializer,
  SerializerChain,
  SerializerFactory,
  SerializerModifier,
} from './core/ser/serializer.js';
export { DocumentGenerator, JsonGenerator } from './core/stream/json-generator.js';
export type { Embedded, TokenValue } from './core/stream/json-generator.js';
export { JsonParser } from './core/stream/json-parser.js';
export type { Bookmark } from './core/stream/json-parser.js';
export type { ObjectLayout, PropertyLayout } from './core/stream/layout.js';
export type { StreamReadConstraints } from './core/stream/limits.js';
export type { StreamOptions } from './core/stream/options.js';
export { StructureParser } from './core/stream/read/structure-parser.js';
export type { Children } from './core/stream/read/structure-parser.js';
export { JsonToken } from './core/stream/token.js';
export type { JsonShape } from './core/stream/token.js';
export type { NonBlockingParser } from './core/stream/read/window-parser.js';
export * from './core/tree/index.js';

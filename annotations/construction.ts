import type { Mode, Typing } from './constants.js';
import { type ClassAnnotator, defineAnnotation, type MemberAnnotator } from './decorator.js';
import type {
  ConverterHandler,
  DeserializerHandler,
  Engine,
  KeyDeserializerHandler,
  KeySerializerHandler,
  SerializerHandler,
} from './handler.js';
import type { JsonPropertyOptions } from './properties.js';
import type { Class, TypeToken } from './types.js';

/** The options of `@JacksonInject`. */
export interface JacksonInjectOptions {
  /** The key among the injectable values. Without it, the member's class is tried, and then its name. */
  readonly value?: string | symbol | Class;
  /** False keeps the input from overriding the injected value. */
  readonly useInput?: boolean;
  /** A missing injectable value leaves the member alone, in place of failing. */
  readonly optional?: boolean;
}

/** Fills a member or creator argument from the mapper's or reader's injectable values. */
export const JacksonInject = defineAnnotation<JacksonInjectOptions, MemberAnnotator>('JacksonInject', {
  takesFunction: true,
});

/** A creator argument, with what `@JsonProperty` and `@JacksonInject` would say on its parameter. */
export interface CreatorArgument extends JsonPropertyOptions {
  /** It takes the unknown properties, as with `@JsonAnySetter`. */
  readonly anySetter?: boolean;
  readonly inject?: NonNullable<JacksonInjectOptions['value']> | JacksonInjectOptions;
}

/** The options of `@JsonCreator`. */
export interface JsonCreatorOptions {
  readonly mode?: Mode;
  /** The arguments in order. A bare string is a member's name, so renaming and naming strategies apply to it. */
  readonly properties?: readonly (string | CreatorArgument)[];
  /** What a delegating creator takes. */
  readonly type?: () => TypeToken;
}

/** On a class, describes its constructor; on a static method, marks a factory. It is not inherited. */
export const JsonCreator = defineAnnotation<JsonCreatorOptions>('JsonCreator');

/** The options of `@JsonPOJOBuilder`. */
export interface JsonPOJOBuilderOptions {
  /** `build` unless given. */
  readonly buildMethodName?: string;
  /** `with` unless given. */
  readonly withPrefix?: string;
}

/** Names the methods of a builder class. */
export const JsonPOJOBuilder = defineAnnotation<JsonPOJOBuilderOptions, ClassAnnotator>('JsonPOJOBuilder');

/** Types to use in place of the declared ones: for the value, its elements or map values, and its map keys. */
export interface TypeOverrides {
  readonly as?: () => TypeToken;
  readonly contentAs?: () => TypeToken;
  readonly keyAs?: () => TypeToken;
}

/** The options of `@JsonSerialize`. */
export interface JsonSerializeOptions extends TypeOverrides {
  readonly using?: SerializerHandler;
  readonly contentUsing?: SerializerHandler;
  readonly keyUsing?: KeySerializerHandler;
  readonly nullsUsing?: SerializerHandler;
  readonly converter?: ConverterHandler<Engine<'serializationContext'>>;
  readonly contentConverter?: ConverterHandler<Engine<'serializationContext'>>;
  readonly typing?: Typing;
}

/** Takes over, or adjusts, how a class or member is written. */
export const JsonSerialize = defineAnnotation<JsonSerializeOptions>('JsonSerialize');

/** The options of `@JsonDeserialize`. */
export interface JsonDeserializeOptions extends TypeOverrides {
  readonly using?: DeserializerHandler;
  readonly contentUsing?: DeserializerHandler;
  readonly keyUsing?: KeyDeserializerHandler;
  readonly converter?: ConverterHandler<Engine<'deserializationContext'>>;
  readonly contentConverter?: ConverterHandler<Engine<'deserializationContext'>>;
  readonly builder?: () => Class;
}

/** Takes over, or adjusts, how a class or member is read. */
export const JsonDeserialize = defineAnnotation<JsonDeserializeOptions>('JsonDeserialize');

import type { Access, Include, Nulls, Visibility } from './constants.js';
import { type AnnotationKey, type ClassAnnotator, defineAnnotation, type MemberAnnotator } from './decorator.js';
import type { ValueFilterHandler } from './handler.js';
import type { PropertyNamingStrategy } from './naming.js';
import type { TypedAnnotator, UntypedAnnotator } from './type-check.js';
import type { Class, Infer, TypeToken } from './types.js';

/** Java lets an array of one be written without braces. */
export type OneOrMany<T> = T | readonly T[];

/** The options of a marker, which `false` switches off again in a subclass or mix-in. */
export interface MarkerOptions {
  readonly value?: boolean;
}

/** The options of `@JsonProperty`. */
export interface JsonPropertyOptions<K extends TypeToken = TypeToken> {
  /** The exact JSON name; naming strategies leave it alone. */
  readonly value?: string;
  readonly type?: () => K;
  /** The input must have the property, though it may be null. */
  readonly required?: boolean;
  readonly access?: Access;
  /** Properties with an index are written first, lowest first. */
  readonly index?: number;
  /** Shown in schemas; never used as a value. */
  readonly defaultValue?: string;
  /** On a creator argument, the member that it fills. */
  readonly member?: string;
}

type Untyped = Omit<JsonPropertyOptions, 'type'>;
type Typed<K extends TypeToken> = Untyped & { readonly type: () => K };

/** The ways to call `@JsonProperty`. */
export interface JsonPropertyAnnotation extends AnnotationKey<JsonPropertyOptions> {
  <K extends TypeToken>(options: Typed<K>): TypedAnnotator<Infer<K>>;
  <K extends TypeToken>(name: string, options: Typed<K>): TypedAnnotator<Infer<K>>;
  (options?: Untyped): UntypedAnnotator;
  (name: string, options?: Untyped): UntypedAnnotator;
}

/** Makes a member a property, and may give its JSON name and type. */
export const JsonProperty = defineAnnotation('JsonProperty') as unknown as JsonPropertyAnnotation;

/** The ways to call `@JsonType`. */
export interface JsonTypeAnnotation extends AnnotationKey<{ readonly value: () => TypeToken }> {
  <K extends TypeToken>(type: (() => K) | { readonly value: () => K }): TypedAnnotator<Infer<K>>;
}

/** States the type that TypeScript erases. It does not make a member explicit, and counts with `USE_ANNOTATIONS` off. */
export const JsonType = defineAnnotation('JsonType', { takesFunction: true }) as unknown as JsonTypeAnnotation;

/** Makes a getter, or a method without arguments, the source of a written property. */
export const JsonGetter = defineAnnotation<{ readonly value?: string }, MemberAnnotator>('JsonGetter');

/** What a null does, as a member's value and as an element or map value inside it. */
export interface NullHandling {
  readonly nulls?: Nulls;
  readonly contentNulls?: Nulls;
}

/** Makes a setter, or a method with one argument, the target of a read property, and says what null does. */
export const JsonSetter = defineAnnotation<{ readonly value?: string } & NullHandling, MemberAnnotator>('JsonSetter');

/** More names under which a property is read. */
export const JsonAlias = defineAnnotation<{ readonly value: OneOrMany<string> }, MemberAnnotator>('JsonAlias');

/** The member is never written, and its names are skipped in the input. */
export const JsonIgnore = defineAnnotation<MarkerOptions, MemberAnnotator>('JsonIgnore');

/** The options of `@JsonIgnoreProperties`. */
export interface JsonIgnorePropertiesOptions {
  readonly value?: OneOrMany<string>;
  readonly ignoreUnknown?: boolean;
  /** The named properties are still written. */
  readonly allowGetters?: boolean;
  /** The named properties are still read. */
  readonly allowSetters?: boolean;
}

/** Ignores properties by name: of a class, or of the value of one member. */
export const JsonIgnoreProperties = defineAnnotation<JsonIgnorePropertiesOptions>('JsonIgnoreProperties');

/** Ignores every property but these: of a class, or of the value of one member. */
export const JsonIncludeProperties = defineAnnotation<{ readonly value: OneOrMany<string> }>('JsonIncludeProperties');

/** Ignores every member whose type is this class. */
export const JsonIgnoreType = defineAnnotation<MarkerOptions, ClassAnnotator>('JsonIgnoreType');

/** The options of `@JsonInclude`. */
export interface JsonIncludeOptions {
  readonly value?: Include;
  /** Applies to the values of a map or record, and to what a reference type holds. */
  readonly content?: Include;
  readonly valueFilter?: ValueFilterHandler;
  readonly contentFilter?: ValueFilterHandler;
  /** The value that `NON_DEFAULT` leaves out. */
  readonly default?: unknown;
}

/** Says which values are written. */
export const JsonInclude = defineAnnotation<JsonIncludeOptions>('JsonInclude');

/** The options of `@JsonAutoDetect`. */
export interface JsonAutoDetectOptions {
  readonly fieldVisibility?: Visibility;
  readonly getterVisibility?: Visibility;
  readonly setterVisibility?: Visibility;
}

/** Says which members are properties without being decorated. */
export const JsonAutoDetect = defineAnnotation<JsonAutoDetectOptions, ClassAnnotator>('JsonAutoDetect');

/** Names the properties that have no explicit name. With no strategy, it switches off the mapper's. */
export const JsonNaming = defineAnnotation<{ readonly value?: PropertyNamingStrategy }, ClassAnnotator>('JsonNaming', {
  takesHandler: true,
});

/** The options of `@JsonPropertyOrder`. */
export interface JsonPropertyOrderOptions {
  /** JSON names or member names, written first and in this order. */
  readonly value?: OneOrMany<string>;
  readonly alphabetic?: boolean;
}

/** Orders a class's written properties, or, with `alphabetic` on a member, the entries of its map. */
export const JsonPropertyOrder = defineAnnotation<JsonPropertyOrderOptions>('JsonPropertyOrder');

/** Describes a property in schemas. */
export const JsonPropertyDescription = defineAnnotation<{ readonly value: string }, MemberAnnotator>(
  'JsonPropertyDescription',
);

/** Describes a class in schemas. */
export const JsonClassDescription = defineAnnotation<{ readonly value: string }, ClassAnnotator>(
  'JsonClassDescription',
);

/** The options of `@JsonRootName`. */
export interface JsonRootNameOptions {
  readonly value: string;
  /** For formats that have namespaces. */
  readonly namespace?: string;
}

/** The name that `WRAP_ROOT_VALUE` and `UNWRAP_ROOT_VALUE` use in place of the class's own. */
export const JsonRootName = defineAnnotation<JsonRootNameOptions, ClassAnnotator>('JsonRootName');

/** Limits a member, or all of a class's members, to these views and their subclasses. */
export const JsonView = defineAnnotation<{ readonly value: OneOrMany<Class> }>('JsonView', { takesFunction: true });

/** Names the `PropertyFilter` that picks, for each call, the properties to write. */
export const JsonFilter = defineAnnotation<{ readonly value: string }>('JsonFilter');

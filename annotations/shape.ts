import type { Include, Shape } from './constants.js';
import { type ClassAnnotator, defineAnnotation, type MemberAnnotator } from './decorator.js';
import type { VirtualPropertyHandler } from './handler.js';
import type { MarkerOptions, OneOrMany } from './properties.js';
import type { TypeToken } from './types.js';

interface Switchable {
  readonly enabled?: boolean;
}

/** Writes the entries of a record or `Map` as properties of its owner. */
export const JsonAnyGetter = defineAnnotation<Switchable, MemberAnnotator>('JsonAnyGetter');

/** Collects unknown properties: into a record or `Map`, or through a method that takes a name and a value. */
export const JsonAnySetter = defineAnnotation<Switchable, MemberAnnotator>('JsonAnySetter');

/** The options of `@JsonUnwrapped`. */
export interface JsonUnwrappedOptions extends Switchable {
  readonly prefix?: string;
  readonly suffix?: string;
}

/** Reads and writes the member's properties as if they were its owner's. */
export const JsonUnwrapped = defineAnnotation<JsonUnwrappedOptions, MemberAnnotator>('JsonUnwrapped');

/** Reads and writes the member inside a nested object of this name, or at the end of this path of names. */
export const JsonWrapped = defineAnnotation<{ readonly value: OneOrMany<string> }, MemberAnnotator>('JsonWrapped');

/** An instance is written as the value of this member alone. */
export const JsonValue = defineAnnotation<MarkerOptions, MemberAnnotator>('JsonValue');

/** An instance used as a map key is written as the value of this member. */
export const JsonKey = defineAnnotation<MarkerOptions, MemberAnnotator>('JsonKey');

/** The member's string is written as it stands. It must be one valid JSON value. */
export const JsonRawValue = defineAnnotation<MarkerOptions, MemberAnnotator>('JsonRawValue');

/** Reading updates the member's present value in place of replacing it. */
export const JsonMerge = defineAnnotation<MarkerOptions, MemberAnnotator>('JsonMerge');

/** On a static instance of a class used as an enum: the one for `READ_UNKNOWN_ENUM_VALUES_USING_DEFAULT_VALUE`. */
export const JsonEnumDefaultValue = defineAnnotation<object, MemberAnnotator>('JsonEnumDefaultValue');

/** A written property whose value is an attribute of the writer. */
export interface AppendedAttribute {
  /** The attribute's key, and the property's name unless `propName` is given. */
  readonly value: string;
  readonly propName?: string;
  /** `NON_EMPTY` unless given. */
  readonly include?: Include;
  /** Writing fails without the attribute. */
  readonly required?: boolean;
}

/** A written property whose value is computed. */
export interface AppendedProperty {
  readonly name: string;
  readonly value: VirtualPropertyHandler;
  readonly type?: () => TypeToken;
  /** `NON_NULL` unless given. */
  readonly include?: Include;
}

/** The options of `@JsonAppend`. */
export interface JsonAppendOptions {
  readonly attrs?: OneOrMany<AppendedAttribute>;
  readonly props?: OneOrMany<AppendedProperty>;
  readonly prepend?: boolean;
}

/** Writes properties that the class does not have. */
export const JsonAppend = defineAnnotation<JsonAppendOptions, ClassAnnotator>('JsonAppend');

/** A feature that `@JsonFormat` can switch for one class or member. */
export type FormatFeature =
  | 'ACCEPT_SINGLE_VALUE_AS_ARRAY'
  | 'ACCEPT_CASE_INSENSITIVE_PROPERTIES'
  | 'ACCEPT_CASE_INSENSITIVE_VALUES'
  | 'READ_UNKNOWN_ENUM_VALUES_AS_NULL'
  | 'READ_UNKNOWN_ENUM_VALUES_USING_DEFAULT_VALUE'
  | 'WRITE_SINGLE_ELEM_ARRAYS_UNWRAPPED'
  | 'WRITE_SORTED_MAP_ENTRIES'
  | 'READ_DATE_TIMESTAMPS_AS_NANOSECONDS'
  | 'WRITE_DATE_TIMESTAMPS_AS_NANOSECONDS'
  | 'WRITE_DATES_WITH_ZONE_ID';

/** The options of `@JsonFormat`. */
export interface JsonFormatOptions {
  readonly shape?: Shape;
  /** A pattern of Java's `SimpleDateFormat`. */
  readonly pattern?: string;
  readonly timezone?: string;
  readonly locale?: string;
  /** What a timestamp counts. It also asks for one to be written, unless there is a pattern or the shape is `STRING`. */
  readonly timestampUnit?: 'SECONDS' | 'MILLISECONDS';
  /** True lets a patterned date roll over. False also refuses coercion from other JSON types. */
  readonly lenient?: boolean;
  readonly with?: OneOrMany<FormatFeature>;
  readonly without?: OneOrMany<FormatFeature>;
}

/** Sets the JSON shape of a value. On a container it applies to the contents too. */
export const JsonFormat = defineAnnotation<JsonFormatOptions>('JsonFormat');

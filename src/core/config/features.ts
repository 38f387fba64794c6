import { constants, type Constants } from '../../../annotations/constants.js';
import * as stream from '../stream/options.js';

/** Features that shape how classes are understood. They are set on the mapper, not on a reader or writer. */
export const MapperFeature = constants(
  'USE_ANNOTATIONS',
  'USE_CODE_GENERATION',
  'EAGER_CODE_GENERATION',
  'USE_STATIC_TYPING',
  'USE_SECONDS_FOR_TIMESTAMPS',
  'INCLUDE_ERROR_STACKS',
  'AUTO_DETECT_FIELDS',
  'AUTO_DETECT_GETTERS',
  'AUTO_DETECT_SETTERS',
  'REQUIRE_SETTERS_FOR_GETTERS',
  'REQUIRE_DECLARED_TYPES',
  'DEFAULT_VIEW_INCLUSION',
  'SORT_PROPERTIES_ALPHABETICALLY',
  'SORT_CREATOR_PROPERTIES_FIRST',
  'ALLOW_EXPLICIT_PROPERTY_RENAMING',
  'ALLOW_COERCION_OF_SCALARS',
  'ACCEPT_CASE_INSENSITIVE_PROPERTIES',
  'ACCEPT_CASE_INSENSITIVE_ENUMS',
  'ACCEPT_CASE_INSENSITIVE_VALUES',
);
export type MapperFeature = keyof typeof MapperFeature;

/** Features of writing values. */
export const SerializationFeature = constants(
  'INDENT_OUTPUT',
  'WRAP_ROOT_VALUE',
  'FAIL_ON_EMPTY_BEANS',
  'WRITE_DATES_AS_TIMESTAMPS',
  'WRITE_DATE_KEYS_AS_TIMESTAMPS',
  'WRITE_DATE_TIMESTAMPS_AS_NANOSECONDS',
  'WRITE_DURATIONS_AS_TIMESTAMPS',
  'WRITE_ENUMS_USING_INDEX',
  'WRITE_SINGLE_ELEM_ARRAYS_UNWRAPPED',
  'ORDER_MAP_ENTRIES_BY_KEYS',
);
export type SerializationFeature = keyof typeof SerializationFeature;

/** Features of reading values. */
export const DeserializationFeature = constants(
  'FAIL_ON_UNKNOWN_PROPERTIES',
  'FAIL_ON_IGNORED_PROPERTIES',
  'FAIL_ON_UNEXPECTED_VIEW_PROPERTIES',
  'FAIL_ON_UNDECLARED_TYPES',
  'FAIL_ON_UNDECLARED_NULLS',
  'FAIL_ON_NUMBERS_FOR_ENUMS',
  'FAIL_ON_INVALID_SUBTYPE',
  'FAIL_ON_MISSING_EXTERNAL_TYPE_ID_PROPERTY',
  'FAIL_ON_MISSING_CREATOR_PROPERTIES',
  'FAIL_ON_NULL_CREATOR_PROPERTIES',
  'FAIL_ON_UNRESOLVED_OBJECT_IDS',
  'FAIL_ON_TRAILING_TOKENS',
  'ACCEPT_FLOAT_AS_INT',
  'ACCEPT_SINGLE_VALUE_AS_ARRAY',
  'ACCEPT_EMPTY_STRING_AS_NULL_OBJECT',
  'ACCEPT_EMPTY_ARRAY_AS_NULL_OBJECT',
  'UNWRAP_SINGLE_VALUE_ARRAYS',
  'UNWRAP_ROOT_VALUE',
  'USE_BIG_INTEGER_FOR_INTS',
  'READ_DATE_TIMESTAMPS_AS_NANOSECONDS',
  'READ_UNKNOWN_ENUM_VALUES_AS_NULL',
  'READ_UNKNOWN_ENUM_VALUES_USING_DEFAULT_VALUE',
);
export type DeserializationFeature = keyof typeof DeserializationFeature;

/** Departures from RFC 8259 that the parser can accept. */
export const JsonReadFeature: Constants<JsonReadFeature> = constants(...stream.JSON_READ_FEATURES);
export type JsonReadFeature = stream.JsonReadFeature;

/** Features of parsing. `DETACH_STRINGS` copies each string, so that keeping one does not keep its document alive. */
export const StreamReadFeature: Constants<StreamReadFeature> = constants(...stream.STREAM_READ_FEATURES);
export type StreamReadFeature = stream.StreamReadFeature;

/** Features of the written text. `ESCAPE_HTML` makes it safe inside a `<script>` element. */
export const JsonWriteFeature: Constants<JsonWriteFeature> = constants(...stream.JSON_WRITE_FEATURES);
export type JsonWriteFeature = stream.JsonWriteFeature;

/** A feature that a reader can switch. */
export type ReadFeature = DeserializationFeature | JsonReadFeature | StreamReadFeature;
/** A feature that a writer can switch. */
export type WriteFeature = SerializationFeature | JsonWriteFeature;
/** Any feature. */
export type Feature = MapperFeature | ReadFeature | WriteFeature;

/** Whether each feature is on. */
export type Features = Readonly<Record<Feature, boolean>>;

const ON_BY_DEFAULT: readonly Feature[] = [
  'USE_ANNOTATIONS',
  'USE_CODE_GENERATION',
  'AUTO_DETECT_FIELDS',
  'AUTO_DETECT_GETTERS',
  'AUTO_DETECT_SETTERS',
  'DEFAULT_VIEW_INCLUSION',
  'SORT_CREATOR_PROPERTIES_FIRST',
  'ALLOW_COERCION_OF_SCALARS',
  'FAIL_ON_EMPTY_BEANS',
  'FAIL_ON_UNKNOWN_PROPERTIES',
  'FAIL_ON_UNDECLARED_TYPES',
  'FAIL_ON_INVALID_SUBTYPE',
  'FAIL_ON_MISSING_EXTERNAL_TYPE_ID_PROPERTY',
  'FAIL_ON_UNRESOLVED_OBJECT_IDS',
  'FAIL_ON_TRAILING_TOKENS',
  'READ_DATE_TIMESTAMPS_AS_NANOSECONDS',
  'WRITE_DATE_TIMESTAMPS_AS_NANOSECONDS',
];

const ALL = [
  MapperFeature,
  SerializationFeature,
  DeserializationFeature,
  JsonReadFeature,
  StreamReadFeature,
  JsonWriteFeature,
].flatMap((group) => Object.keys(group) as Feature[]);

export const DEFAULT_FEATURES = Object.fromEntries(ALL.map((name) => [name, ON_BY_DEFAULT.includes(name)])) as Features;

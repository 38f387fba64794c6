import { DEFAULT_LIMITS, type StreamReadConstraints } from './limits.js';

/** Departures from RFC 8259 that the parser can accept. All are off by default. */
export const JSON_READ_FEATURES = [
  'ALLOW_JAVA_COMMENTS',
  'ALLOW_YAML_COMMENTS',
  'ALLOW_SINGLE_QUOTES',
  'ALLOW_UNQUOTED_FIELD_NAMES',
  'ALLOW_UNESCAPED_CONTROL_CHARS',
  'ALLOW_BACKSLASH_ESCAPING_ANY_CHARACTER',
  'ALLOW_LEADING_ZEROS_FOR_NUMBERS',
  'ALLOW_LEADING_PLUS_SIGN_FOR_NUMBERS',
  'ALLOW_LEADING_DECIMAL_POINT_FOR_NUMBERS',
  'ALLOW_TRAILING_DECIMAL_POINT_FOR_NUMBERS',
  'ALLOW_NON_NUMERIC_NUMBERS',
  'ALLOW_MISSING_VALUES',
  'ALLOW_TRAILING_COMMA',
] as const;
export type JsonReadFeature = (typeof JSON_READ_FEATURES)[number];

export const STREAM_READ_FEATURES = ['STRICT_DUPLICATE_DETECTION', 'DETACH_STRINGS'] as const;
export type StreamReadFeature = (typeof STREAM_READ_FEATURES)[number];

export const JSON_WRITE_FEATURES = [
  'ESCAPE_NON_ASCII',
  'ESCAPE_FORWARD_SLASHES',
  'ESCAPE_HTML',
  'WRITE_NUMBERS_AS_STRINGS',
] as const;
export type JsonWriteFeature = (typeof JSON_WRITE_FEATURES)[number];

/** What a parser or generator needs to know of the configuration. */
export interface StreamOptions {
  readonly limits: StreamReadConstraints;
  /** Whether each feature is on. */
  readonly features: Readonly<Partial<Record<JsonReadFeature | StreamReadFeature | JsonWriteFeature, boolean>>>;
  /** What each level of output is indented by. Empty for compact output. */
  readonly indent: string;
}

export const DEFAULT_OPTIONS: StreamOptions = { limits: DEFAULT_LIMITS, features: {}, indent: '' };

import type { StreamReadConstraints } from '../../core/stream/limits.js';
import type { Children } from '../../core/stream/read/structure-parser.js';
import type { JsonToken } from '../../core/stream/token.js';

/** A YAML value whose aliases, merge keys and tags have been resolved. */
export interface YamlNode extends Children<YamlNode> {
  readonly token: JsonToken;
  /** A scalar as it is spelled, without quotes or escapes. */
  readonly text: string;
  /** Whether it is a scalar with neither quotes nor a tag, which the declared type may therefore read in its own way. */
  readonly isPlain: boolean;
  readonly offset: number;
}

/** All the limits on one document. */
export interface YamlLimits extends StreamReadConstraints {
  readonly maxAliasExpansion: number;
}

/** A node without children. */
export const scalarNode = (token: JsonToken, text: string, offset: number, isPlain = false): YamlNode => ({
  token,
  text,
  isPlain,
  offset,
  values: [],
});

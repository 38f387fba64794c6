import type { Children } from '../../../core/stream/read/structure-parser.js';
import { isNumber, type JsonToken } from '../../../core/stream/token.js';
import type { Schema } from './schemas.js';
import type { YamlFault } from './source.js';

/** A value whose alias and tag have been resolved. */
export interface ResolvedNode {
  readonly token: JsonToken;
  /** Where it stands in the text of its document. */
  readonly offset: number;
  /** A scalar as it is spelled, without quotes or escapes. */
  readonly text: string;
  /** The schema that its text follows. Without one, a number is decimal. */
  readonly schema?: Schema;
  /** Whether it is a scalar with neither quotes nor a tag, which the declared type may therefore read in its own way. */
  readonly isPlain?: boolean;
  /** The row of a collection in the text, or of the alias or tag that leads to it. */
  readonly row?: number;
  /** The children of a collection that a tag's function gave. */
  readonly children?: Children<ResolvedNode>;
  /** Why it cannot be read. It then stands as a string, so that it can still be passed over. */
  readonly fault?: YamlFault;
}

/** A row of a document's table, or what has been made of one. Only the values being read need to be objects. */
export type YamlNode = number | ResolvedNode;

/** The text of a scalar as the mapper reads it, with a number in decimal. Throws the node's fault, if it has one. */
export function valueTextOf({ token, text, schema, fault }: ResolvedNode): string {
  if (fault) throw fault;
  return schema && isNumber(token) ? schema.decimalOf(text) : text;
}

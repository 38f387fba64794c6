import type { JsonParser } from '../stream/json-parser.js';
import { TextParser } from '../stream/text-parser.js';
import type { BeanDeserializer } from './bean.js';
import type { DeserializationContext } from './context.js';
import type { CollectionDeserializer } from './sequences.js';

/** Generated code that reads from just after an opening bracket to just after the closing one, without tokens. */
export type DirectRead = (parser: TextParser, context: DeserializationContext) => unknown;

/** What `compile/` offers the deserializers, where code may be generated. */
export interface ReadCompiler {
  bean(deserializer: BeanDeserializer): DirectRead;
  collection(deserializer: CollectionDeserializer): DirectRead;
}

export const readsDirectly = (parser: JsonParser, context: DeserializationContext): parser is TextParser =>
  parser instanceof TextParser && parser.allowsShortcuts && !context.isIrregular;

/** Runs generated code for a caller that works with tokens. */
export function readDirectly(
  read: DirectRead,
  parser: TextParser,
  context: DeserializationContext,
  end: 'END_OBJECT' | 'END_ARRAY',
): unknown {
  let value: unknown;
  try {
    value = read(parser, context);
  } catch (thrown) {
    // Generated code recovers where it can. What gets out has left the tokenizer without the state to go on from.
    throw context.abort(thrown);
  }
  parser.noteEnd(end);
  return value;
}

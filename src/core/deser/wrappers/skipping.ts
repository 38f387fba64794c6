import type { ListOptions } from '../../../../annotations/index.js';
import { InvalidDefinitionError, type JsonError, JsonMappingError } from '../../errors/index.js';
import { UNKNOWN } from '../../introspect/resolved-type.js';
import { ROOT_SITE } from '../../introspect/site.js';
import type { JsonParser } from '../../stream/json-parser.js';
import type { DeserializationContext } from '../context.js';
import { ValueReader } from '../value-reader.js';
import { shapeRead } from '../values/shaped.js';
import type { ObjectIds } from './object-ids.js';

type OnError = NonNullable<ListOptions['onError']>;

/** Reads the value that the parser is on. Gives `undefined`, with the parser on its last token, if it does not fit. */
function readOrSkip(
  reader: ValueReader,
  onError: OnError,
  parser: JsonParser,
  context: DeserializationContext,
): unknown {
  const { collector } = context;
  const awaited = (context.objectIds as ObjectIds | undefined)?.awaited.length ?? 0;
  let value: unknown;
  let fault: JsonError | undefined;
  // A parser of its own reads the value, since one that has failed may not know where it is.
  context.collector = undefined;
  try {
    value = context.revisit(parser.bookmark(), (ahead) => reader.read(ahead, context));
  } catch (thrown) {
    if (!(thrown instanceof JsonMappingError) || thrown instanceof InvalidDefinitionError) throw thrown;
    fault = thrown;
    (context.objectIds as ObjectIds | undefined)?.keepAwaiting(awaited);
  } finally {
    context.collector = collector;
  }
  if (!fault) parser.skipUnchecked();
  else parser.skipChildren();
  if (fault && context.attempts === 0) onError(fault, context);
  else if (fault) {
    // Only the alternative of a union that wins may report, so it has to be read once more.
    context.trial!.isTainted = true;
    context.trial!.noteLoss(parser.depth);
  }
  return value;
}

/** A reader that leaves out what `reader` fails on, and tells `onError`. Bad syntax and limits still end the read. */
export function skippingBadValues(reader: ValueReader, onError: OnError): ValueReader {
  const deserializer = {
    shape: shapeRead(reader.deserializer),
    candidateDeserializers: [reader.deserializer],
    deserialize: (parser: JsonParser, context: DeserializationContext) => readOrSkip(reader, onError, parser, context),
    // Any other null is what `reader` has already made of a value.
    getNullValue: (context: DeserializationContext) =>
      context.parser.currentToken === 'VALUE_NULL' ? readOrSkip(reader, onError, context.parser, context) : null,
  };
  return new ValueReader(deserializer, UNKNOWN, ROOT_SITE, false);
}

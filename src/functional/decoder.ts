import type { DeserializationContext } from '../core/deser/context.js';
import {
  InvalidDefinitionError,
  InvalidFormatError,
  InvalidNullError,
  type JsonError,
  MismatchedInputError,
  quote,
  rethrowOverflow,
} from '../core/errors/index.js';
import type { JsonSchema, SchemaContext } from '../core/introspect/self-description.js';
import type { JsonParser } from '../core/stream/json-parser.js';
import { isStart, type JsonShape, shapeOf } from '../core/stream/token.js';

/** Stands for a value whose errors have been gathered. */
export const FAILED = Symbol('failed');

/** The reading half of a codec. */
export interface Decoder {
  /** Reads one value, null included, from its first token to its last. It may throw, or report and give `FAILED`. */
  read(parser: JsonParser, context: DeserializationContext): unknown;
  /** What makes the value of a missing property, if one may be missing. A method, so that recursion can wait. */
  absence?(): (() => unknown) | undefined;
  schema(context: SchemaContext): JsonSchema;
}

function refuse(): never {
  throw new InvalidDefinitionError('A Writes cannot read', { remedy: 'Use a Format, as imap gives.' });
}

/** The reading half of what can only write. */
export const UNREADABLE: Decoder = { read: refuse, schema: refuse };

/** Reads one value. Where errors are being gathered, one that is thrown is gathered too, and the value is passed over. */
export function decode(decoder: Decoder, parser: JsonParser, context: DeserializationContext): unknown {
  const depth = parser.depth - Number(isStart(parser.currentToken));
  try {
    return decoder.read(parser, context);
  } catch (thrown) {
    rethrowOverflow(thrown);
    context.report(thrown);
    parser.skipToDepth(depth);
    return FAILED;
  }
}

/** The value of a child that the array or object, which the parser has just ended, turned out not to have. */
export function decodeAbsent(decoder: Decoder, key: string | number, context: DeserializationContext): unknown {
  const absent = decoder.absence?.();
  if (absent) return absent();
  const error = missing(key);
  const { path, location } = context.parser.position();
  context.report(error.placeAt({ path: [...path, key], location }));
  return FAILED;
}

/** The error, with no place yet, for a property or an item that is not there. */
export function missing(key: string | number): JsonError {
  const subject = typeof key === 'number' ? `item ${key}` : `property ${quote(key)}`;
  return new MismatchedInputError(`The ${subject} is missing`, { code: 'missing_property' });
}

const expectation = (expected: string, parser: JsonParser): string =>
  `Expected ${expected} but found ${parser.describeValue()}`;

/** The error for a value of the wrong shape. */
export const mismatch = (expected: string, parser: JsonParser): JsonError =>
  new (parser.currentToken === 'VALUE_NULL' ? InvalidNullError : MismatchedInputError)(expectation(expected, parser));

/** The error for a string or number that spells no value of the type. */
export const malformed = (expected: string, parser: JsonParser, code?: string): JsonError =>
  new InvalidFormatError(expectation(expected, parser), { code });

/** Whether the current value has this shape, or its format can present it so. Nothing is coerced. */
export const hasShape = (parser: JsonParser, shape: JsonShape): boolean =>
  shapeOf(parser.currentToken) === shape || (parser.currentToken !== 'VALUE_NULL' && parser.reinterpretAs(shape));

/** Throws unless the current value is an array, or an object. */
export function expectContainer(parser: JsonParser, shape: 'array' | 'object'): void {
  if (!hasShape(parser, shape)) throw mismatch(`an ${shape}`, parser);
}

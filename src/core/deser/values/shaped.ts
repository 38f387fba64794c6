import type { JsonFormatOptions } from '../../../../annotations/index.js';
import type { CoercionAction, CoercionInputShape, Coercions } from '../../config/coercion.js';
import type { Features } from '../../config/features.js';
import { type ErrorDetails, InvalidFormatError, MismatchedInputError } from '../../errors/index.js';
import type { ResolvedType } from '../../introspect/resolved-type.js';
import type { Site } from '../../introspect/site.js';
import type { JsonParser } from '../../stream/json-parser.js';
import { isStart, type JsonShape, type JsonToken } from '../../stream/token.js';
import type { DeserializationContext } from '../context.js';
import { JsonDeserializer } from '../deserializer.js';
import type { DeserializerLookup } from '../lookup.js';

const INPUT_SHAPES: Partial<Record<JsonToken, CoercionInputShape>> = {
  VALUE_STRING: 'String',
  VALUE_NUMBER_INT: 'Integer',
  VALUE_NUMBER_FLOAT: 'Float',
  VALUE_TRUE: 'Boolean',
  VALUE_FALSE: 'Boolean',
};

function inputShapeOf(parser: JsonParser): CoercionInputShape | undefined {
  const token = parser.currentToken!;
  if (token === 'START_ARRAY') return parser.bookmark().open().nextToken() === 'END_ARRAY' ? 'EmptyArray' : undefined;
  return token === 'VALUE_STRING' && parser.getText().trim() === '' ? 'EmptyString' : INPUT_SHAPES[token];
}

/** A built-in deserializer, whose values have one natural JSON shape. This class deals with input of any other. */
export abstract class ShapedDeserializer<T> extends JsonDeserializer<T> {
  /** What it reads, for messages: `a string`. */
  protected abstract readonly expected: string;
  readonly features: Features;
  protected readonly format: JsonFormatOptions;
  /** What was set with `coercionConfigFor`. */
  protected readonly coercions: Coercions;

  constructor(
    readonly shape: JsonShape,
    readonly type: ResolvedType,
    site: Site,
    { features, models }: DeserializerLookup,
  ) {
    super();
    this.features = features;
    this.format = models.formatOf(type, site);
    this.coercions = { ...models.settings.coercions, ...models.overrideFor(type).coercions };
  }

  /** Converts a scalar of another shape. `undefined` means that there is no such conversion. */
  protected convert(
    _parser: JsonParser,
    _context: DeserializationContext,
    _input: CoercionInputShape,
  ): T | null | undefined {
    return undefined;
  }

  /** What becomes of an input shape that the user has said nothing about. */
  protected defaultAction(input: CoercionInputShape): CoercionAction {
    const { features, shape } = this;
    if (input === 'EmptyArray') return features.ACCEPT_EMPTY_ARRAY_AS_NULL_OBJECT ? 'AsNull' : 'Fail';
    if (shape === 'array' || shape === 'object') {
      return input === 'EmptyString' && features.ACCEPT_EMPTY_STRING_AS_NULL_OBJECT ? 'AsNull' : 'Fail';
    }
    if (!features.ALLOW_COERCION_OF_SCALARS || this.format.lenient === false) return 'Fail';
    return input === 'EmptyString' ? 'AsNull' : 'TryConvert';
  }

  /** Reads a value that is not of the natural shape, or fails. */
  protected coerce(parser: JsonParser, context: DeserializationContext): T | null | undefined {
    const wasEmbedded = parser.currentToken === 'VALUE_EMBEDDED_OBJECT';
    if (wasEmbedded && this.type.kind === 'class' && parser.getEmbeddedObject() instanceof this.type.raw) {
      return parser.getEmbeddedObject() as T;
    }
    if (parser.reinterpretAs(this.shape) || (wasEmbedded && parser.currentToken !== 'VALUE_EMBEDDED_OBJECT')) {
      return this.deserialize(parser, context);
    }
    if (context.isExact) return this.mismatch(parser, context);
    const input = inputShapeOf(parser);
    const action = input && (this.coercions[input] ?? this.defaultAction(input));
    if (action === 'AsNull' || action === 'AsEmpty' || (action === 'TryConvert' && input!.startsWith('Empty'))) {
      parser.skipChildren();
      return action === 'AsEmpty' && this.getEmptyValue ? this.getEmptyValue(context) : null;
    }
    const converted = action === 'TryConvert' ? this.convert(parser, context, input!) : undefined;
    if (converted !== undefined) return converted;
    const unwraps = this.features.UNWRAP_SINGLE_VALUE_ARRAYS && parser.currentToken === 'START_ARRAY' && !input;
    return unwraps ? this.unwrap(parser, context) : this.mismatch(parser, context);
  }

  /** Fails for a value of the wrong shape, unless a problem handler has one to give. */
  protected mismatch(parser: JsonParser, context: DeserializationContext, remedy?: string): T {
    const token = parser.currentToken!;
    const { depth } = parser;
    const repaired = context.askHandlers((handler) =>
      handler.handleUnexpectedToken?.(context, this.type, token, parser),
    );
    if (repaired === undefined) throw context.error(MismatchedInputError, this.describe(parser), { remedy });
    if (isStart(token)) parser.skipToDepth(depth - 1);
    return repaired as T;
  }

  /** Fails for a string or number that spells no value of the type, unless a problem handler has one to give. */
  protected malformed(parser: JsonParser, context: DeserializationContext, details?: ErrorDetails): T {
    const problem = this.describe(parser);
    const method = parser.currentToken === 'VALUE_STRING' ? 'handleWeirdStringValue' : 'handleWeirdNumberValue';
    const repaired = context.askHandlers((handler) => handler[method]?.(context, this.type, parser.getText(), problem));
    if (repaired === undefined) throw context.error(InvalidFormatError, problem, details);
    return repaired as T;
  }

  private describe(parser: JsonParser): string {
    return `Expected ${this.expected} but found ${parser.describeValue()}`;
  }

  private unwrap(parser: JsonParser, context: DeserializationContext): T | null | undefined {
    const token = parser.nextToken();
    if (token === 'START_ARRAY') throw context.error(MismatchedInputError, this.describe(parser));
    const value = token === 'VALUE_NULL' ? null : this.deserialize(parser, context);
    if (parser.nextToken() === 'END_ARRAY') return value;
    throw context.error(MismatchedInputError, `Expected ${this.expected} but found an array of more than one value`);
  }
}

/** The JSON shape that a deserializer reads, where that is known. */
export const shapeRead = (deserializer: JsonDeserializer): JsonShape | undefined =>
  deserializer instanceof ShapedDeserializer ? deserializer.shape : (deserializer as { shape?: JsonShape }).shape;

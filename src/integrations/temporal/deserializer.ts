import type { CoercionInputShape } from '../../core/config/coercion.js';
import type { DeserializerLookup } from '../../core/deser/lookup.js';
import { ShapedDeserializer } from '../../core/deser/values/shaped.js';
import { isDecimal, isIntegerText } from '../../core/stream/numbers.js';
import { isNumber } from '../../core/stream/token.js';
import {
  type DeserializationContext,
  InvalidFormatError,
  type JsonFormatOptions,
  type JsonParser,
  MismatchedInputError,
  type ResolvedType,
} from '../../index.js';
import { unlessOutOfRange } from './codec.js';
import type { TemporalForm } from './form.js';

const UNIT_REMEDY = 'An integer could count seconds or milliseconds. Say which with @JsonFormat({ timestampUnit }).';

/** Reads text, and Jackson's numbers and arrays. A form other than the one that the site writes counts as a coercion. */
export class TemporalDeserializer extends ShapedDeserializer<unknown> {
  protected readonly expected: string;

  constructor(
    private readonly form: TemporalForm,
    type: ResolvedType,
    format: JsonFormatOptions | undefined,
    lookup: DeserializerLookup,
  ) {
    super('string', type, { format }, lookup);
    this.expected = form.written === 'text' ? form.text.expected : `a timestamp or ${form.text.expected}`;
  }

  deserialize(parser: JsonParser, context: DeserializationContext): unknown {
    parser.trimText();
    const token = parser.currentToken;
    if (token === 'VALUE_STRING' && parser.getText().trim()) return this.fromText(parser, context);
    if (isNumber(token)) return this.fromNumber(parser, context);
    return this.isOnArrayForm(parser, context) ? this.fromArray(parser, context) : this.coerce(parser, context);
  }

  private fromText(parser: JsonParser, context: DeserializationContext): unknown {
    const { form } = this;
    const text = parser.getText();
    const value = unlessOutOfRange(() => form.text.parse(text));
    if (value !== undefined) return value;
    // XML has only text, so there a timestamp is no coercion.
    const isTimestamp =
      isDecimal(text) &&
      this.takesNumber(isIntegerText(text) ? 'Integer' : 'Float', context) &&
      (parser.reinterpretAs('number') || this.converts('String', context));
    return isTimestamp ? this.timestamp(text, parser, context) : this.malformed(parser, context);
  }

  private fromNumber(parser: JsonParser, context: DeserializationContext): unknown {
    const { number, written, knowsUnit } = this.form;
    // In a format without quotes, a date such as 20240131 looks like a number.
    if (this.format.pattern && written !== 'number' && parser.reinterpretAs('string'))
      return this.fromText(parser, context);
    const input = parser.currentToken === 'VALUE_NUMBER_INT' ? 'Integer' : 'Float';
    if (this.takesNumber(input, context)) return this.timestamp(parser.getText(), parser, context);
    const lacksUnit = number && input === 'Integer' && !knowsUnit && !this.coercions.Integer;
    return lacksUnit ? this.mismatch(parser, context, UNIT_REMEDY) : this.coerce(parser, context);
  }

  private takesNumber(input: 'Integer' | 'Float', context: DeserializationContext): boolean {
    const { number, written, knowsUnit } = this.form;
    const isStated = this.coercions[input] !== undefined;
    if (!number || (input === 'Integer' && !knowsUnit && !isStated)) return false;
    return (written === 'number' && !isStated) || this.converts(input, context);
  }

  private converts(input: CoercionInputShape, context: DeserializationContext): boolean {
    return !context.isExact && (this.coercions[input] ?? this.defaultAction(input)) === 'TryConvert';
  }

  private timestamp(text: string, parser: JsonParser, context: DeserializationContext): unknown {
    return (
      unlessOutOfRange(() => this.form.number!.parse(text, isIntegerText(text))) ?? this.malformed(parser, context)
    );
  }

  private isOnArrayForm(parser: JsonParser, context: DeserializationContext): boolean {
    const { array, written } = this.form;
    const isTaken = written === 'array' || (!context.isExact && this.defaultAction('Integer') === 'TryConvert');
    if (!array || !isTaken) return false;
    if (parser.currentToken === 'START_OBJECT') parser.reinterpretAs('array');
    if (parser.currentToken !== 'START_ARRAY') return false;
    const ahead = parser.bookmark().open();
    ahead.nextToken();
    return this.isOnInteger(ahead, context);
  }

  private isOnInteger(parser: JsonParser, context: DeserializationContext): boolean {
    if (parser.currentToken !== 'VALUE_STRING') return parser.currentToken === 'VALUE_NUMBER_INT';
    return isIntegerText(parser.getText()) && (parser.reinterpretAs('number') || this.converts('String', context));
  }

  private fromArray(parser: JsonParser, context: DeserializationContext): unknown {
    const array = this.form.array!;
    const { minItems, maxItems } = array;
    const { depth } = parser;
    const numbers: number[] = [];
    while (parser.nextToken() !== 'END_ARRAY' && numbers.length < maxItems && this.isOnInteger(parser, context))
      numbers.push(Number(parser.getText()));
    if (parser.currentToken !== 'END_ARRAY' || numbers.length < minItems) {
      parser.skipToDepth(depth - 1);
      const count = minItems === maxItems ? minItems : `${minItems} to ${maxItems}`;
      throw context.error(MismatchedInputError, `Expected ${this.expected}, or an array of ${count} integers`);
    }
    const value = unlessOutOfRange(() => array.parse(numbers));
    if (value !== undefined) return value;
    throw context.error(InvalidFormatError, `Expected ${this.expected} but found the array [${numbers.join()}]`);
  }
}

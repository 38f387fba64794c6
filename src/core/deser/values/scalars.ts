import type { CoercionAction, CoercionInputShape } from '../../config/coercion.js';
import { InvalidFormatError } from '../../errors/index.js';
import type { ResolvedType } from '../../introspect/resolved-type.js';
import type { Site } from '../../introspect/site.js';
import type { JsonParser } from '../../stream/json-parser.js';
import { isDecimal, isIntegerText, keepsDigits, wholePartOf } from '../../stream/numbers.js';
import { isNumber, shapeOf } from '../../stream/token.js';
import type { DeserializationContext } from '../context.js';
import type { DeserializerLookup } from '../lookup.js';
import { ShapedDeserializer } from './shaped.js';

const USE_BIGINT = { code: 'out_of_range', remedy: 'A number cannot hold it exactly: declare it as BigInt.' };

export class StringDeserializer extends ShapedDeserializer<string> {
  protected readonly expected = 'a string';

  constructor(type: ResolvedType, site: Site, lookup: DeserializerLookup) {
    super('string', type, site, lookup);
  }

  deserialize(parser: JsonParser, context: DeserializationContext): string | null | undefined {
    return parser.currentToken === 'VALUE_STRING' ? parser.getText() : this.coerce(parser, context);
  }

  override getEmptyValue(): string {
    return '';
  }

  protected override convert(parser: JsonParser): string {
    return parser.exactText();
  }
}

/** A scalar that `@JsonFormat` may have written in another shape, which is then read without any coercion feature. */
abstract class ReshapableDeserializer<T> extends ShapedDeserializer<T> {
  protected override defaultAction(input: CoercionInputShape): CoercionAction {
    const { shape = '' } = this.format;
    const isAskedFor = input === 'String' ? shape === 'STRING' : input === 'Integer' && shape.startsWith('NUMBER');
    return isAskedFor ? 'TryConvert' : super.defaultAction(input);
  }
}

export class BooleanDeserializer extends ReshapableDeserializer<boolean> {
  protected readonly expected = 'a boolean';

  constructor(type: ResolvedType, site: Site, lookup: DeserializerLookup) {
    super('boolean', type, site, lookup);
  }

  deserialize(parser: JsonParser, context: DeserializationContext): boolean | null | undefined {
    return shapeOf(parser.currentToken) === 'boolean'
      ? parser.currentToken === 'VALUE_TRUE'
      : this.coerce(parser, context);
  }

  override getEmptyValue(): boolean {
    return false;
  }

  protected override convert(
    parser: JsonParser,
    context: DeserializationContext,
    input: CoercionInputShape,
  ): boolean | undefined {
    const text = parser.getText().trim();
    if (input === 'Integer') return Number(text) !== 0;
    if (input !== 'String') return undefined;
    if (/^(true|True|TRUE)$/.test(text)) return true;
    return /^(false|False|FALSE)$/.test(text) ? false : this.malformed(parser, context);
  }
}

/** Reads numbers, and strings that spell them. */
abstract class NumericDeserializer<T> extends ReshapableDeserializer<T> {
  constructor(type: ResolvedType, site: Site, lookup: DeserializerLookup) {
    super('number', type, site, lookup);
  }

  /** Takes text that is within the limit on numbers. */
  protected abstract parse(text: string, parser: JsonParser, context: DeserializationContext): T | null;

  protected override convert(
    parser: JsonParser,
    context: DeserializationContext,
    input: CoercionInputShape,
  ): T | null | undefined {
    if (input !== 'String') return undefined;
    const text = parser.getText().trim();
    if (text.length <= parser.options.limits.maxNumberLength) return this.parse(text, parser, context);
    return this.malformed(parser, context, { code: 'out_of_range', remedy: 'It is longer than maxNumberLength.' });
  }

  /** The whole number that the text spells. A fraction is dropped only where the user has asked for that. */
  protected whole(
    text: string,
    parser: JsonParser,
    context: DeserializationContext,
    cast: (value: bigint) => T,
  ): T | null {
    const whole = wholePartOf(text, parser.options.limits.maxNumberLength);
    if (!whole) return this.malformed(parser, context);
    const isFloat = parser.currentToken === 'VALUE_NUMBER_FLOAT';
    const action =
      this.coercions.Float ??
      (whole.exact || (this.features.ACCEPT_FLOAT_AS_INT && !context.isExact) ? 'TryConvert' : 'Fail');
    if (isFloat ? action === 'TryConvert' : isIntegerText(text)) return cast(whole.value);
    if (isFloat && action !== 'Fail') return action === 'AsNull' ? null : cast(0n);
    const remedy = 'To drop the fraction, enable DeserializationFeature.ACCEPT_FLOAT_AS_INT.';
    return this.malformed(parser, context, isFloat && !whole.exact ? { remedy } : undefined);
  }
}

export class NumberDeserializer extends NumericDeserializer<number> {
  protected readonly expected = 'a number';

  deserialize(parser: JsonParser, context: DeserializationContext): number | null | undefined {
    if (!isNumber(parser.currentToken)) return this.coerce(parser, context);
    try {
      return parser.getNumberValue();
    } catch (error) {
      if (!(error instanceof InvalidFormatError)) throw error;
      return this.parse(parser.getText(), parser, context);
    }
  }

  override getEmptyValue(): number {
    return 0;
  }

  protected parse(text: string, parser: JsonParser, context: DeserializationContext): number {
    const value = Number(text);
    if (/^(NaN|-?Infinity)$/.test(text)) return value;
    if (!isDecimal(text)) return this.malformed(parser, context);
    if (isIntegerText(text)) return keepsDigits(text, value) ? value : this.malformed(parser, context, USE_BIGINT);
    return isFinite(value)
      ? value
      : this.malformed(parser, context, { code: 'out_of_range', remedy: 'It is too large.' });
  }
}

export class IntDeserializer extends NumericDeserializer<number> {
  protected readonly expected = 'an integer';

  deserialize(parser: JsonParser, context: DeserializationContext): number | null | undefined {
    if (!isNumber(parser.currentToken)) return this.coerce(parser, context);
    const value = parser.currentToken === 'VALUE_NUMBER_INT' ? parser.approximateNumber() : NaN;
    return Number.isSafeInteger(value) ? value + 0 : this.parse(parser.getText(), parser, context);
  }

  override getEmptyValue(): number {
    return 0;
  }

  protected parse(text: string, parser: JsonParser, context: DeserializationContext): number | null {
    return this.whole(text, parser, context, (whole) =>
      Number.isSafeInteger(Number(whole)) ? Number(whole) : this.malformed(parser, context, USE_BIGINT),
    );
  }
}

export class BigIntDeserializer extends NumericDeserializer<bigint> {
  protected readonly expected = 'an integer';

  deserialize(parser: JsonParser, context: DeserializationContext): bigint | null | undefined {
    if (parser.currentToken === 'VALUE_NUMBER_INT') return parser.getBigIntValue();
    return isNumber(parser.currentToken) ? this.parse(parser.getText(), parser, context) : this.coerce(parser, context);
  }

  override getEmptyValue(): bigint {
    return 0n;
  }

  protected parse(text: string, parser: JsonParser, context: DeserializationContext): bigint | null {
    // The parser knows whether a large number that is not spelled as an integer still has all its digits.
    const isDoubtful = parser.currentToken === 'VALUE_NUMBER_FLOAT' && Math.abs(Number(text)) > Number.MAX_SAFE_INTEGER;
    return this.whole(text, parser, context, (whole) =>
      isDoubtful && wholePartOf(text, Infinity)!.exact ? parser.getBigIntValue() : whole,
    );
  }
}

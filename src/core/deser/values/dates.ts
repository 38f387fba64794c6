import type { CoercionInputShape } from '../../config/coercion.js';
import { type DateForm, dateFormOf } from '../../introspect/dates.js';
import type { ResolvedType } from '../../introspect/resolved-type.js';
import type { Site } from '../../introspect/site.js';
import type { JsonParser } from '../../stream/json-parser.js';
import { isIntegerText } from '../../stream/numbers.js';
import { isNumber } from '../../stream/token.js';
import type { DeserializationContext } from '../context.js';
import type { DeserializerLookup } from '../lookup.js';
import { ShapedDeserializer } from './shaped.js';
import { embeddedTag } from './textual.js';

/** Reads a `Date` from text or from a timestamp. */
export class DateDeserializer extends ShapedDeserializer<Date> {
  protected readonly expected: string;
  private readonly form: DateForm;

  constructor(type: ResolvedType, site: Site, lookup: DeserializerLookup) {
    super('string', type, site, lookup);
    this.form = dateFormOf(this.format, lookup.models.settings, lookup.features);
    this.expected = `a date in ${this.form.text.description}`;
  }

  deserialize(parser: JsonParser, context: DeserializationContext): Date | null | undefined {
    // In a format without quotes, a date such as 20240131 looks like a number.
    if (this.format.pattern !== undefined && isNumber(parser.currentToken) && !this.format.shape?.startsWith('NUMBER'))
      parser.reinterpretAs('string');
    const token = parser.currentToken;
    if (token === 'VALUE_NUMBER_INT' && this.coercions.Integer === undefined)
      return this.at(parser.approximateNumber(), parser, context);
    if (embeddedTag(parser) === 'Date') return new Date(parser.getEmbeddedObject() as Date);
    const text = token === 'VALUE_STRING' ? parser.getText() : '';
    const time = text ? this.form.text.parse(text) : undefined;
    return time === undefined ? this.fromOddInput(text.trim(), parser, context) : new Date(time);
  }

  override getEmptyValue(): Date {
    return new Date(0);
  }

  protected override convert(
    parser: JsonParser,
    context: DeserializationContext,
    input: CoercionInputShape,
  ): Date | undefined {
    return input === 'Integer' ? this.at(parser.approximateNumber(), parser, context) : undefined;
  }

  private fromOddInput(text: string, parser: JsonParser, context: DeserializationContext): Date | null | undefined {
    if (!text) return this.coerce(parser, context);
    const hasPattern = this.form.pattern !== undefined;
    const stated = this.format.shape?.startsWith('NUMBER') ? undefined : this.coercions.String;
    const isCoerced = !context.isExact && (stated ?? this.defaultAction('String')) === 'TryConvert';
    const isTimestamp = !hasPattern && isCoerced && isIntegerText(text);
    return this.at(isTimestamp ? Number(text) : (this.form.text.parse(text) ?? NaN), parser, context);
  }

  private at(time: number, parser: JsonParser, context: DeserializationContext): Date {
    return Math.abs(time) <= 8.64e15 ? new Date(time) : this.malformed(parser, context);
  }
}

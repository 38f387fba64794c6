import type { CoercionInputShape } from '../../config/coercion.js';
import { asksForTimestamp, type DateForm, dateFormOf } from '../../introspect/dates.js';
import type { ResolvedType } from '../../introspect/resolved-type.js';
import type { Site } from '../../introspect/site.js';
import type { JsonParser } from '../../stream/json-parser.js';
import { isDecimal, isIntegerText, wholePartOf } from '../../stream/numbers.js';
import { isNumber } from '../../stream/token.js';
import { MAX_TIME } from '../../time/calendar.js';
import { mayBeCompactDate } from '../../time/compact-date.js';
import { isDate } from '../../values/kinds.js';
import type { DeserializationContext } from '../context.js';
import type { DeserializerLookup } from '../lookup.js';
import { ShapedDeserializer } from './shaped.js';

const COMPACT_DATE_REMEDY =
  'These digits could be a date or a timestamp. Say which with @JsonFormat: a pattern such as "yyyyMMdd", or the shape NUMBER.';
const UNQUOTED_DATE_REMEDY = 'Quote a date, or give @JsonFormat the shape NUMBER for a timestamp.';

/** No instant or duration has this many digits, even in nanoseconds. */
const MOST_DIGITS = 30;

/**
 * Moves the point of a decimal number `places` to the right and rounds down, so that 1.5 seconds are 1500 milliseconds.
 * It works on the digits, as a double cannot hold every timestamp.
 */
export function unitsOf(text: string, places: number): ReturnType<typeof wholePartOf> {
  const [digits, exponent = 0] = text.split(/e/i);
  const units = wholePartOf(`${digits}e${Number(exponent) + places}`, MOST_DIGITS);
  return units && !units.exact && text.startsWith('-') ? { ...units, value: units.value - 1n } : units;
}

/** Reads a `Date` from text or from a timestamp. */
export class DateDeserializer extends ShapedDeserializer<Date> {
  protected readonly expected: string;
  private readonly form: DateForm;
  /** Whether the mapper or the site writes timestamps, so that digits need no second thought. */
  private readonly expectsTimestamps: boolean;

  constructor(type: ResolvedType, site: Site, lookup: DeserializerLookup) {
    super('string', type, site, lookup);
    this.form = dateFormOf(this.format, lookup.models.settings, lookup.features);
    this.expectsTimestamps = this.form.isTimestamp || lookup.features.WRITE_DATES_AS_TIMESTAMPS;
    this.expected = `a date in ${this.form.text.description}`;
  }

  /** Whether dates are written as numbers here. */
  get isTimestamp(): boolean {
    return this.form.isTimestamp;
  }

  deserialize(parser: JsonParser, context: DeserializationContext): Date | null | undefined {
    if (isNumber(parser.currentToken)) return this.fromNumber(parser, context);
    const embedded = parser.getEmbeddedObject();
    if (isDate(embedded)) return this.at(embedded.getTime(), parser, context);
    const text = parser.currentToken === 'VALUE_STRING' ? parser.getText() : '';
    if (this.form.isTimestamp && isDecimal(text)) return this.fromDigits(text, parser, context);
    const time = text ? this.timeOfText(text, context) : undefined;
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
    return input === 'Integer' || (input === 'Float' && this.form.inSeconds)
      ? this.fromTimestamp(parser, context)
      : undefined;
  }

  private fromNumber(parser: JsonParser, context: DeserializationContext): Date | null | undefined {
    const isAmbiguous = this.isAmbiguous(parser.getText());
    // In a format without quotes, a date such as 20240131 looks like a number.
    const mayBeText = this.format.pattern === undefined ? isAmbiguous : !this.form.isTimestamp;
    if (mayBeText && parser.reinterpretAs('string')) return this.deserialize(parser, context);
    if (!this.takesNumber(parser)) return this.coerce(parser, context);
    const fitsPattern = isAmbiguous && this.form.text.parse(parser.getText()) !== undefined;
    return fitsPattern
      ? this.malformed(parser, context, { remedy: UNQUOTED_DATE_REMEDY })
      : this.fromTimestamp(parser, context);
  }

  /** Whether digits could be a date as well as a timestamp, and no setting says which. */
  private isAmbiguous(digits: string): boolean {
    return !this.expectsTimestamps && mayBeCompactDate(digits, this.form.inSeconds);
  }

  private takesNumber({ currentToken }: JsonParser): boolean {
    const { Integer, Float } = this.coercions;
    return currentToken === 'VALUE_NUMBER_INT' ? !Integer : this.form.inSeconds && !Float;
  }

  /** Reads a number in text, where timestamps are written. */
  private fromDigits(text: string, parser: JsonParser, context: DeserializationContext): Date | null | undefined {
    const time = this.form.text.parse(text);
    if (time !== undefined && this.isWrittenAs(text, time)) return new Date(time);
    // XML and map keys have only text, so there a timestamp is no coercion.
    if (!context.isExact && parser.reinterpretAs('number') && this.takesNumber(parser))
      return this.fromTimestamp(parser, context);
    return this.coercesText(text, context) ? this.fromTimestamp(parser, context) : this.at(time, parser, context);
  }

  private isWrittenAs(text: string, time: number): boolean {
    try {
      return this.form.text.format(time) === text;
    } catch {
      return false;
    }
  }

  private fromOddInput(text: string, parser: JsonParser, context: DeserializationContext): Date | null | undefined {
    if (!text) return this.coerce(parser, context);
    const mayBeTimestamp = this.form.isTimestamp || this.form.pattern === undefined;
    if (!mayBeTimestamp || !this.coercesText(text, context))
      return this.at(this.timeOfText(text, context), parser, context);
    if (!this.isAmbiguous(text)) return this.fromTimestamp(parser, context);
    return this.malformed(parser, context, { remedy: COMPACT_DATE_REMEDY });
  }

  /** Whether a text spells a timestamp, and may be taken for one. */
  private coercesText(text: string, context: DeserializationContext): boolean {
    const stated = asksForTimestamp(this.format) ? undefined : this.coercions.String;
    const isCoerced = !context.isExact && (stated ?? this.defaultAction('String')) === 'TryConvert';
    return isCoerced && (this.form.inSeconds ? isDecimal(text) : isIntegerText(text));
  }

  /** In a union, text in a rarer form is left to an alternative that takes it as it is. */
  private timeOfText(text: string, context: DeserializationContext): number | undefined {
    return context.isExact && !this.form.text.isUsual(text) ? undefined : this.form.text.parse(text);
  }

  private fromTimestamp(parser: JsonParser, context: DeserializationContext): Date {
    if (parser.currentToken === 'VALUE_NUMBER_INT')
      return this.at(parser.approximateNumber() * (this.form.inSeconds ? 1000 : 1), parser, context);
    return this.at(Number(unitsOf(parser.getText().trim(), this.form.inSeconds ? 3 : 0)?.value), parser, context);
  }

  private at(time: number | undefined, parser: JsonParser, context: DeserializationContext): Date {
    return time !== undefined && Math.abs(time) <= MAX_TIME ? new Date(time) : this.malformed(parser, context);
  }
}

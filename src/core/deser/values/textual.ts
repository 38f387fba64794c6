import type { CoercionInputShape } from '../../config/coercion.js';
import { dateFormatOf } from '../../introspect/dates.js';
import { type ResolvedType, typeOfKind } from '../../introspect/resolved-type.js';
import { ROOT_SITE, type Site } from '../../introspect/site.js';
import { decodeBase64 } from '../../stream/base64.js';
import type { JsonParser } from '../../stream/json-parser.js';
import { isIntegerText } from '../../stream/numbers.js';
import { tagOf } from '../../values/plain-objects.js';
import { isNumber } from '../../stream/token.js';
import type { DateFormat } from '../../time/date-format.js';
import type { DeserializationContext } from '../context.js';
import type { JsonDeserializer } from '../deserializer.js';
import type { DeserializerLookup } from '../lookup.js';
import { ShapedDeserializer } from './shaped.js';

/** The built-in class of an embedded object, if the parser is on one. */
const embeddedTag = (parser: JsonParser): string | false =>
  parser.currentToken === 'VALUE_EMBEDDED_OBJECT' && tagOf(parser.getEmbeddedObject());

export class DateDeserializer extends ShapedDeserializer<Date> {
  protected readonly expected: string;
  private readonly dateFormat: DateFormat;

  constructor(type: ResolvedType, site: Site, lookup: DeserializerLookup) {
    super('string', type, site, lookup);
    this.dateFormat = dateFormatOf(this.format, lookup.models.settings);
    this.expected = `a date in ${this.dateFormat.description}`;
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
    const time = text ? this.dateFormat.parse(text) : undefined;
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
    const hasPattern = (this.format.pattern ?? context.lookup.models.settings.dateFormat.pattern) !== undefined;
    const stated = this.format.shape?.startsWith('NUMBER') ? undefined : this.coercions.String;
    const isCoerced = !context.isExact && (stated ?? this.defaultAction('String')) === 'TryConvert';
    const isTimestamp = !hasPattern && isCoerced && isIntegerText(text);
    return this.at(isTimestamp ? Number(text) : (this.dateFormat.parse(text) ?? NaN), parser, context);
  }

  private at(time: number, parser: JsonParser, context: DeserializationContext): Date {
    return Math.abs(time) <= 8.64e15 ? new Date(time) : this.malformed(parser, context);
  }
}

export class UrlDeserializer extends ShapedDeserializer<URL> {
  protected readonly expected = 'an absolute URL';

  constructor(type: ResolvedType, site: Site, lookup: DeserializerLookup) {
    super('string', type, site, lookup);
  }

  deserialize(parser: JsonParser, context: DeserializationContext): URL | null | undefined {
    const text = parser.currentToken === 'VALUE_STRING' || embeddedTag(parser) === 'URL' ? parser.getText() : '';
    if (!text) return this.coerce(parser, context);
    try {
      return new URL(text);
    } catch {
      return this.malformed(parser, context);
    }
  }
}

export class BytesDeserializer extends ShapedDeserializer<Uint8Array> {
  protected readonly expected = 'Base64';
  private readonly numbers: JsonDeserializer;

  constructor(type: ResolvedType, site: Site, lookup: DeserializerLookup) {
    super('string', type, site, lookup);
    this.numbers = lookup.builtIn(typeOfKind('array', [typeOfKind('int')]), ROOT_SITE);
  }

  deserialize(parser: JsonParser, context: DeserializationContext): Uint8Array | null | undefined {
    if (parser.currentToken === 'VALUE_STRING')
      return decodeBase64(parser.getText()) ?? this.malformed(parser, context);
    if (embeddedTag(parser) === 'Uint8Array') return new Uint8Array(parser.getEmbeddedObject() as Uint8Array);
    if (parser.currentToken !== 'START_ARRAY') return this.coerce(parser, context);
    const numbers = this.numbers.deserialize(parser, context) as (number | null)[] | undefined;
    // Java's bytes are signed.
    if (numbers?.some((it) => it === null || it < -128 || it > 255))
      context.reportInputMismatch('Expected bytes from -128 to 255');
    return numbers && Uint8Array.from(numbers as number[]);
  }

  override getEmptyValue(): Uint8Array {
    return new Uint8Array();
  }
}

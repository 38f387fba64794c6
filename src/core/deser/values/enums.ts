import { listOf } from '../../errors/index.js';
import { describeLiteral, type ResolvedType } from '../../introspect/resolved-type.js';
import { formatFeature, type Site } from '../../introspect/site.js';
import type { Choices } from '../../shapes/class-read-shape.js';
import type { JsonParser } from '../../stream/json-parser.js';
import { isDecimal, isIntegerText } from '../../stream/numbers.js';
import { isNumber, type JsonShape, shapeOf } from '../../stream/token.js';
import type { DeserializationContext } from '../context.js';
import type { DeserializerLookup } from '../lookup.js';
import { ShapedDeserializer } from './shaped.js';

const shapeOfCode = (code: unknown): JsonShape =>
  typeof code === 'string' ? 'string' : typeof code === 'boolean' ? 'boolean' : 'number';

/** Reads enums, literal types, and classes whose static instances serve as an enum. */
export class EnumDeserializer extends ShapedDeserializer<unknown> {
  protected readonly expected: string;
  /** The values whose codes are strings. */
  readonly byString = new Map<string, unknown>();
  /** The others, by the text of their codes. */
  private readonly byText = new Map<string, unknown>();
  private readonly byLowerCase: Map<string, unknown> | undefined;
  private readonly shapes: JsonShape[];

  constructor(
    type: ResolvedType,
    site: Site,
    lookup: DeserializerLookup,
    private readonly choices: Choices = { codes: type.values!, values: type.values!, fallback: type.fallback },
  ) {
    const { codes, values } = choices;
    super(shapeOfCode(codes[0]), type, site, lookup);
    this.expected = `${codes.length > 1 ? 'one of ' : ''}${listOf(codes.map(describeLiteral))}`;
    this.shapes = [...new Set(codes.filter((code) => code !== null).map(shapeOfCode))];
    codes.forEach((code, index) =>
      (typeof code === 'string' ? this.byString : this.byText).set(String(code), values[index]),
    );
    const ignoresCase =
      formatFeature(this.format, 'ACCEPT_CASE_INSENSITIVE_VALUES', this.features.ACCEPT_CASE_INSENSITIVE_ENUMS) ||
      formatFeature(this.format, 'ACCEPT_CASE_INSENSITIVE_PROPERTIES', false);
    if (ignoresCase) this.byLowerCase = new Map([...this.byString].map(([code, value]) => [code.toLowerCase(), value]));
  }

  /** The text of each of its codes. */
  get texts(): string[] {
    return [...this.byString.keys(), ...this.byText.keys()];
  }

  deserialize(parser: JsonParser, context: DeserializationContext): unknown {
    const shape = shapeOf(parser.currentToken);
    const exact = this.match(parser);
    if (exact !== undefined) return exact;
    if (!context.isExact && parser.trimText()) return this.deserialize(parser, context);
    if (shape !== 'string' && shape !== 'number')
      return shape === 'boolean' && this.shapes.includes(shape)
        ? this.mismatch(parser, context)
        : this.coerce(parser, context);
    const text = parser.getText();
    for (const other of this.shapes) {
      const reinterpreted = other !== shape && parser.reinterpretAs(other) ? this.match(parser) : undefined;
      if (reinterpreted !== undefined) return reinterpreted;
    }
    const loose = context.isExact
      ? undefined
      : shape === 'string'
        ? this.fromOddString(text.trim())
        : this.fromPosition(text);
    if (loose !== undefined) return loose;
    if (text === '' && !context.isExact && this.features.ACCEPT_EMPTY_STRING_AS_NULL_OBJECT) return null;
    return text === '' && this.coercions.EmptyString ? this.coerce(parser, context) : this.unknown(parser, context);
  }

  override getEmptyValue(): unknown {
    return this.choices.fallback ?? null;
  }

  private match(parser: JsonParser): unknown {
    const token = parser.currentToken;
    if (token === 'VALUE_STRING') return this.byString.get(parser.getText());
    if (shapeOf(token) === 'boolean') return this.byText.get(parser.getText());
    if (!isNumber(token)) return undefined;
    const text = parser.getText();
    return this.byText.get(isIntegerText(text) ? String(BigInt(text)) : String(Number(text)));
  }

  private fromOddString(text: string): unknown {
    const named = this.byLowerCase?.get(text.toLowerCase());
    if (named !== undefined || !isDecimal(text)) return named;
    const converts =
      this.format.shape === 'STRING' || (this.coercions.String ?? this.defaultAction('String')) === 'TryConvert';
    return converts ? (this.byText.get(text) ?? this.fromPosition(text)) : undefined;
  }

  /** As in Java, a number is a position, but only where it could not be taken for a value. */
  private fromPosition(text: string): unknown {
    const isWritten = this.format.shape?.startsWith('NUMBER') ?? false;
    const isAllowed = isWritten || (!this.features.FAIL_ON_NUMBERS_FOR_ENUMS && this.coercions.Integer !== 'Fail');
    const hasPositions = this.type.kind === 'enum' && this.byText.size === 0;
    return isAllowed && hasPositions && /^(0|[1-9]\d*)$/.test(text) ? this.choices.values[Number(text)] : undefined;
  }

  private unknown(parser: JsonParser, context: DeserializationContext): unknown {
    const isRefusedNumber =
      isNumber(parser.currentToken) && this.features.FAIL_ON_NUMBERS_FOR_ENUMS && this.byText.size === 0;
    const reads = (
      feature: 'READ_UNKNOWN_ENUM_VALUES_AS_NULL' | 'READ_UNKNOWN_ENUM_VALUES_USING_DEFAULT_VALUE',
    ): boolean =>
      // A literal that tells the alternatives of a union apart must not fit them all.
      (this.type.kind !== 'literal' || (this.choices.codes.length > 1 && context.attempts === 0)) &&
      !context.isExact &&
      !isRefusedNumber &&
      formatFeature(this.format, feature, this.features[feature]);
    if (this.choices.fallback !== undefined && reads('READ_UNKNOWN_ENUM_VALUES_USING_DEFAULT_VALUE'))
      return this.choices.fallback;
    return reads('READ_UNKNOWN_ENUM_VALUES_AS_NULL')
      ? null
      : this.malformed(parser, context, { code: 'invalid_value' });
  }
}

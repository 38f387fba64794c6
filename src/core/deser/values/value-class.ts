import type { CoercionInputShape } from '../../config/coercion.js';
import { rethrowOverflow } from '../../errors/index.js';
import { nameOf, type ResolvedType } from '../../introspect/resolved-type.js';
import type { Site } from '../../introspect/site.js';
import { normalizeNumber } from '../../stream/json-generator.js';
import type { JsonParser } from '../../stream/json-parser.js';
import { isJsonNumber } from '../../stream/numbers.js';
import { isStart, shapeOf } from '../../stream/token.js';
import type { DeserializationContext } from '../context.js';
import type { DeserializerLookup } from '../lookup.js';
import { ShapedDeserializer } from './shaped.js';

/** Reads a class that is made from the text of a number or a string: `Types.decimal` and `Types.text`. */
export class ValueClassDeserializer extends ShapedDeserializer<unknown> {
  protected readonly expected: string;
  private readonly takesText: boolean;

  constructor(type: ResolvedType, site: Site, lookup: DeserializerLookup) {
    super(type.kind === 'decimal' ? 'number' : 'string', type, site, lookup);
    this.expected = `a ${this.shape} for ${nameOf(type.raw)}`;
    this.takesText = (lookup.models.overrideFor(type).coercions?.String ?? 'TryConvert') === 'TryConvert';
  }

  deserialize(parser: JsonParser, context: DeserializationContext): unknown {
    const source = parser.sourceValue();
    if (source instanceof this.type.raw && !isStart(parser.currentToken)) return source;
    const shape = shapeOf(parser.currentToken);
    if (shape === this.shape)
      return this.parse(
        shape === 'number' ? String(normalizeNumber(parser.exactText())) : parser.getText(),
        parser,
        context,
      );
    // A format with only text has its own rules for numbers, such as CSV's decimal comma.
    if (shape === 'string' && parser.reinterpretAs('number')) return this.deserialize(parser, context);
    // Decimal classes write themselves as strings, so one that spells a number is no coercion.
    const text = shape === 'string' ? parser.getText() : '';
    const isDecimalText = text.length <= parser.options.limits.maxNumberLength && isJsonNumber(text);
    return isDecimalText && this.takesText ? this.parse(text, parser, context) : this.coerce(parser, context);
  }

  protected override convert(parser: JsonParser, context: DeserializationContext, input: CoercionInputShape): unknown {
    if (this.shape === 'string') return this.parse(parser.exactText(), parser, context);
    return input === 'String' ? this.malformed(parser, context) : undefined;
  }

  private parse(text: string, parser: JsonParser, context: DeserializationContext): unknown {
    const { raw, conversion } = this.type;
    try {
      return conversion!.parse ? conversion!.parse(text) : new (raw as unknown as new (text: string) => unknown)(text);
    } catch (cause) {
      rethrowOverflow(cause);
      return this.malformed(parser, context, { cause });
    }
  }
}

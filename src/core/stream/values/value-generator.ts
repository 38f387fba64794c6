import { excerpt, InvalidFormatError } from '../../errors/index.js';
import { setOwn } from '../../values/plain-objects.js';
import { type Embedded, JsonGenerator, type TokenValue } from '../json-generator.js';
import type { StreamOptions } from '../options.js';
import type { JsonToken } from '../token.js';

/** Builds plain values: those that `Types.unknown` would read from the same JSON. */
export class ValueGenerator extends JsonGenerator {
  /** The last root value. */
  result: unknown = undefined;
  private readonly open: object[] = [];
  private name = '';

  /** `floor` is how many containers stand around the root value, for the limit on depth. */
  constructor(
    options: StreamOptions,
    private readonly floor = 0,
  ) {
    super(options);
    this.depth = floor;
  }

  /** A generator of the same kind, for one value that has `depth` containers around it. */
  nested(depth: number): ValueGenerator {
    return new ValueGenerator(this.options, depth);
  }

  /** The value that stands for a number. */
  protected numberOf(token: JsonToken, value: number | bigint | string): unknown {
    const number = Number(value);
    if (token === 'VALUE_NUMBER_INT') return Number.isSafeInteger(number) ? number : BigInt(value);
    if (isFinite(number)) return number;
    throw new InvalidFormatError(`A number cannot hold ${excerpt(String(value))}`, { code: 'out_of_range' });
  }

  protected emit(token: JsonToken, value: TokenValue): void {
    switch (token) {
      case 'FIELD_NAME':
        this.name = value as string;
        return;
      case 'VALUE_STRING':
        return this.add(value);
      case 'VALUE_NUMBER_INT':
      case 'VALUE_NUMBER_FLOAT':
        return this.add(this.numberOf(token, value as number | bigint | string));
      case 'START_OBJECT':
      case 'START_ARRAY':
        return this.add((this.open[this.depth + 1] = token === 'START_OBJECT' ? {} : []));
      case 'END_OBJECT':
      case 'END_ARRAY':
        return;
      case 'VALUE_EMBEDDED_OBJECT':
        return this.add((value as Embedded).object);
      default:
        return this.add(token === 'VALUE_NULL' ? null : token === 'VALUE_TRUE');
    }
  }

  private add(value: unknown): void {
    if (this.depth === this.floor) this.result = value;
    else if (this.inObject) setOwn(this.open[this.depth], this.name, value);
    else (this.open[this.depth] as unknown[]).push(value);
  }
}

/** A number with a fraction or an exponent, as it was spelled. */
export class ExactNumber {
  constructor(readonly text: string) {}
}

/** Builds the values that a `ValueParser` is to read. A decimal that comes as text keeps every digit. */
export class ExactValueGenerator extends ValueGenerator {
  override nested(depth: number): ValueGenerator {
    return new ExactValueGenerator(this.options, depth);
  }

  protected override numberOf(token: JsonToken, value: number | bigint | string): unknown {
    const isDecimalText = token === 'VALUE_NUMBER_FLOAT' && typeof value === 'string';
    return isDecimalText ? new ExactNumber(value) : super.numberOf(token, value);
  }
}

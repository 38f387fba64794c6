import { type Literal, Types } from '../../../annotations/types.js';
import { InvalidDefinitionError, listOf, messageOf, MismatchedInputError } from '../../core/errors/index.js';
import { resolveType } from '../../core/introspect/resolve-token.js';
import { describeLiteral } from '../../core/introspect/resolved-type.js';
import type { JsonSchema } from '../../core/introspect/self-description.js';
import { type JsonGenerator, normalizeNumber } from '../../core/stream/json-generator.js';
import type { JsonParser } from '../../core/stream/json-parser.js';
import { isJsonNumber } from '../../core/stream/numbers.js';
import type { JsonShape } from '../../core/stream/token.js';
import { createDateFormat, type DateFormat } from '../../core/time/date-format.js';
import { JsonNode } from '../../core/tree/json-node.js';
import { readTree } from '../../core/tree/tree-builder.js';
import { nodeOf } from '../../core/tree/value-nodes.js';
import { isDate } from '../../core/values/kinds.js';
import { define, readsOnly } from '../codec.js';
import { compare } from '../compare.js';
import { hasShape, malformed, mismatch } from '../decoder.js';
import { unwritable } from '../encoder.js';
import type { Sides } from '../sides.js';
import type { Decimal, Format, Reads } from '../types.js';

interface Scalar<T> extends Pick<Sides, 'mirrors'> {
  readonly expected: string;
  readonly shape: JsonShape;
  readonly schema: JsonSchema;
  /** Reads a token of the right shape. What it gives is then held to `is`. */
  parse(parser: JsonParser): unknown;
  is(value: unknown): boolean;
  write(value: T, generator: JsonGenerator): void;
}

const scalar = <T>({ expected, shape, schema, mirrors, parse, is, write }: Scalar<T>): Format<T> =>
  define({
    mirrors,
    read(parser): unknown {
      if (!hasShape(parser, shape)) throw mismatch(expected, parser);
      const value = parse(parser);
      if (is(value)) return value;
      throw malformed(expected, parser);
    },
    write(value, generator): void {
      if (!is(value)) throw unwritable(expected, value);
      write(value as T, generator);
    },
    schema: () => ({ ...schema }),
  });

const TEXT = {
  shape: 'string',
  mirrors: 'string',
  parse: (parser: JsonParser) => parser.getText(),
  write: (value: string, generator: JsonGenerator) => generator.writeString(value),
} as const;

const NUMERIC = {
  shape: 'number',
  mirrors: 'number',
  write: (value: number | bigint | string, generator: JsonGenerator) => generator.writeNumber(value),
} as const;

/** A string. */
export const string = (): Format<string> =>
  scalar({ ...TEXT, expected: 'a string', schema: { type: 'string' }, is: (value) => typeof value === 'string' });

const UUID = /^[\da-f]{8}(?:-[\da-f]{4}){3}-[\da-f]{12}$/i;

/** A UUID of any version, in its 36-character form. Its case is kept. */
export const uuid = (): Format<string> =>
  scalar({
    ...TEXT,
    expected: 'a UUID',
    schema: { type: 'string', format: 'uuid' },
    is: (value) => typeof value === 'string' && UUID.test(value),
  });

/** A safe integer. `1.0` is one; `1.5` is not. */
export const int = (): Format<number> =>
  scalar<number>({
    ...NUMERIC,
    expected: 'an integer',
    schema: { type: 'integer', minimum: Number.MIN_SAFE_INTEGER, maximum: Number.MAX_SAFE_INTEGER },
    parse(parser): number {
      const value = parser.approximateNumber();
      if (Math.abs(value) > Number.MAX_SAFE_INTEGER) throw malformed('a safe integer', parser, 'out_of_range');
      return parser.currentToken === 'VALUE_NUMBER_INT' ? value + 0 : Number(parser.getBigIntValue());
    },
    is: Number.isSafeInteger,
  });

/** A finite number, as the nearest double. An integer whose digits that would change is refused. */
export const number = (): Format<number> =>
  scalar<number>({
    ...NUMERIC,
    expected: 'a number',
    schema: { type: 'number' },
    parse: (parser) => parser.getNumberValue(),
    is: Number.isFinite,
  });

/** An integer of any size. */
export const bigint = (): Format<bigint> =>
  scalar<bigint>({
    ...NUMERIC,
    expected: 'an integer',
    schema: { type: 'integer' },
    parse: (parser) => parser.getBigIntValue(),
    is: (value) => typeof value === 'bigint',
  });

/** A JSON number as its text, digit for digit. Use `imap` to turn that into a decimal class. */
export const decimal = (): Format<Decimal> =>
  scalar<Decimal>({
    ...NUMERIC,
    mirrors: 'decimal',
    expected: 'a decimal number',
    schema: { type: 'number' },
    parse: (parser) => normalizeNumber(parser.exactText()),
    is: (value) => typeof value === 'string' && isJsonNumber(value),
  });

/** `true` or `false`. */
export const boolean = (): Format<boolean> =>
  scalar<boolean>({
    expected: 'a boolean',
    shape: 'boolean',
    schema: { type: 'boolean' },
    parse: (parser) => parser.getBooleanValue(),
    is: (value) => typeof value === 'boolean',
    write: (value, generator) => generator.writeBoolean(value),
  });

const shapeOfLiteral = (value: NonNullable<Literal>): JsonShape =>
  typeof value === 'bigint' ? 'number' : (typeof value as JsonShape);

/** Whether the parser is on this value, in any spelling. */
export function isOnLiteral(parser: JsonParser, value: Literal): boolean {
  if (value === null) return parser.currentToken === 'VALUE_NULL';
  const shape = shapeOfLiteral(value);
  if (!hasShape(parser, shape)) return false;
  const text = parser.getText();
  return shape === 'number' ? compare(normalizeNumber(text), value) === 0 : text === String(value);
}

/** The schema that allows just these values. */
export function schemaOfLiterals(values: readonly Literal[]): JsonSchema {
  const types = new Set(values.map((value) => (value === null ? 'null' : shapeOfLiteral(value))));
  const plain = values.map((value) => (typeof value === 'bigint' ? Number(value) : value));
  return {
    ...(types.size === 1 && { type: [...types][0] }),
    ...(plain.length === 1 ? { const: plain[0] } : { enum: plain }),
  };
}

/** The values as a message names them. */
export const describeLiterals = (values: readonly Literal[]): string =>
  (values.length > 1 ? 'one of ' : '') + listOf(values.map(describeLiteral));

/** Exactly one of these values. */
export function literal<const V extends readonly Literal[]>(...values: V): Format<V[number]> {
  if (values.length === 0) throw new InvalidDefinitionError('A literal or an enum needs at least one value');
  const expected = describeLiterals(values);
  return define({
    read(parser): unknown {
      const found = values.find((value) => isOnLiteral(parser, value));
      if (found !== undefined) return found;
      const isRightShape = values.some((value) => value !== null && hasShape(parser, shapeOfLiteral(value)));
      throw isRightShape ? malformed(expected, parser) : mismatch(expected, parser);
    },
    write(value, generator): void {
      if (!values.includes(value as Literal)) throw unwritable(expected, value);
      nodeOf(value as Literal).writeTo(generator);
    },
    schema: () => schemaOfLiterals([...new Set(values)]),
  });
}

/** Null, and nothing else. */
export const nullValue = (): Format<null> => literal(null);

/** A member of an enum or const object, as its value. */
export const enumOf = <E extends Record<string, string | number>>(members: E): Format<E[keyof E]> =>
  literal(...(resolveType(Types.enum(members)).values as E[keyof E][]));

/** A date's text, as for `@JsonFormat`. */
export interface DateOptions {
  /** Such as `yyyy-MM-dd`. */
  readonly pattern: string;
  /** UTC unless given. */
  readonly timezone?: string;
  /** English unless given. */
  readonly locale?: string;
}

const RFC_3339 = /^\d{4}-\d\d-\d\dT\d\d:\d\d:\d\d(?:\.\d+)?(?:Z|[+-]\d\d:\d\d)$/;

function dateFormatOf(options?: DateOptions): DateFormat {
  try {
    return createDateFormat(options ?? {});
  } catch (cause) {
    throw new InvalidDefinitionError(messageOf(cause), { cause });
  }
}

/** An instant, as RFC 3339 text such as `2024-05-01T12:00:00Z`, or in a pattern. The mapper's date settings play no part. */
export function date(options?: DateOptions): Format<Date> {
  const format = dateFormatOf(options);
  const expected = options ? `a date in ${format.description}` : 'an RFC 3339 date and time';
  const isWellFormed = (text: string): boolean => !!options || RFC_3339.test(text);
  const isValidDate = (value: unknown): value is Date => isDate(value) && !isNaN(Number(value));
  const textOf = (value: Date): string => {
    try {
      return format.format(value.getTime());
    } catch {
      throw unwritable(`a Date whose year fits ${format.description}`, value.toISOString());
    }
  };
  return define({
    read(parser): Date {
      const embedded = parser.getEmbeddedObject();
      if (isValidDate(embedded)) return new Date(embedded);
      if (!hasShape(parser, 'string')) throw mismatch(expected, parser);
      parser.trimText();
      const text = options ? parser.getText() : parser.getText().toUpperCase();
      const time = isWellFormed(text) ? format.parse(text) : undefined;
      if (time === undefined) throw malformed(expected, parser);
      return new Date(time);
    },
    write(value, generator): void {
      if (!isValidDate(value)) throw unwritable('a valid Date', value);
      const text = textOf(value);
      if (!isWellFormed(text)) throw unwritable('a Date in the years 0 to 9999', text);
      generator.writeString(text);
    },
    schema: () => (options ? { type: 'string' } : { type: 'string', format: 'date-time' }),
  });
}

/** Any JSON, as a tree. With `map` and `contramap` it is the start of a hand-written `Reads` or `Writes`. */
export const json = (): Format<JsonNode> =>
  define({
    read(parser): JsonNode {
      const embedded = parser.getEmbeddedObject();
      return embedded instanceof JsonNode ? embedded.deepCopy() : readTree(parser);
    },
    write(value, generator): void {
      if (!(value instanceof JsonNode) || value.isMissingNode()) throw unwritable('a JsonNode', value);
      value.writeTo(generator);
    },
    schema: () => ({}),
  });

/** Gives this value for any JSON, and for a missing property. */
export const succeed = <const T>(value: T): Reads<T> =>
  readsOnly({
    read(parser): T {
      parser.skipChildren();
      return value;
    },
    absence: () => () => value,
    schema: () => ({}),
  }) as unknown as Reads<T>;

/** Refuses any JSON with this message. */
export const fail = (message: string, code = 'check'): Reads<never> =>
  readsOnly({
    read(): never {
      throw new MismatchedInputError(message, { code });
    },
    schema: () => ({ not: {} }),
  }) as unknown as Reads<never>;

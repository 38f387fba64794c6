import { type Class, Types, type TypeToken } from '../../../../annotations/types.js';
import type { DeserializationContext } from '../../../core/deser/context.js';
import type { JsonDeserializer } from '../../../core/deser/deserializer.js';
import { InvalidDefinitionError, type JsonError, JsonMappingError, type Position } from '../../../core/errors/index.js';
import type { JsonParser } from '../../../core/stream/json-parser.js';
import { isStart, type JsonShape } from '../../../core/stream/token.js';
import { ValueParser } from '../../../core/stream/values/value-parser.js';
import { type Declared, declaredWithin, type Form, treatmentOf } from '../rules/member.js';
import { type Discriminator, subtypeNamedBy } from '../rules/rules.js';
import { conversionTo, UNCONVERTED } from '../rules/scalars.js';

/** The classes that `@Type` converts other scalars to, whatever the mapper says about coercion. */
const PRIMITIVES = new Map<unknown, JsonShape>([
  [String, 'string'],
  [Number, 'number'],
  [Boolean, 'boolean'],
]);

/** Reads a value that was made from the input at `position`, and places its errors there. */
export function readAgain(
  value: unknown,
  type: TypeToken,
  position: Position,
  context: DeserializationContext,
): unknown {
  const { path, location } = position;
  const gathered = context.collector?.errors ?? [];
  const known = gathered.length;
  const relocate = (error: JsonError): JsonError => error.placeAt({ path: [...path, ...error.path], location });
  try {
    return context.readValue(new ValueParser(value, context.parser.options, (instance) => instance), type);
  } catch (thrown) {
    const error = context.located(thrown);
    throw gathered.length === known ? relocate(error) : error;
  } finally {
    gathered.slice(known).forEach(relocate);
  }
}

/** A scalar of another kind as this primitive, where class-transformer's conversion keeps its meaning. */
function converted(parser: JsonParser, type: Class): unknown {
  const token = parser.currentToken;
  const isNumber = token === 'VALUE_NUMBER_INT' || token === 'VALUE_NUMBER_FLOAT';
  const isBoolean = token === 'VALUE_TRUE' || token === 'VALUE_FALSE';
  const given = token === 'VALUE_STRING' ? 'string' : isNumber ? 'number' : isBoolean ? 'boolean' : undefined;
  const wanted = PRIMITIVES.get(type);
  if (!given || !wanted || given === wanted || parser.reinterpretAs(wanted)) return UNCONVERTED;
  const text = parser.getText();
  if (wanted === 'string') return text;
  if (text.trim() === '') return UNCONVERTED;
  const value = conversionTo(type)!(isNumber ? Number(text) : isBoolean ? token === 'VALUE_TRUE' : text);
  return typeof value === 'number' && !isFinite(value) ? UNCONVERTED : value;
}

function readAs(parser: JsonParser, context: DeserializationContext, type: Class | undefined): unknown {
  const value = type ? converted(parser, type) : UNCONVERTED;
  return value === UNCONVERTED ? context.readValue(parser, type ?? Types.unknown) : value;
}

/** The deserializer for a string, number or boolean that `@Type` asks for, or `undefined` for another class. */
export const primitiveDeserializer = (type: Class | undefined): JsonDeserializer | undefined =>
  PRIMITIVES.has(type)
    ? {
        deserialize: (parser, context) => readAs(parser, context, type),
        getEmptyValue: () => (type as unknown as () => unknown)(),
        jsonSchema: (context) => context.schemaOf(type!),
      }
    : undefined;

const formAt = ({ currentToken }: JsonParser): Form =>
  currentToken === 'START_ARRAY' ? 'list' : isStart(currentToken) ? 'object' : 'scalar';

/** Reads the value of one member as its `@Type` declares. */
export class TypedReader {
  /** Whether the result has a scalar that is not of the declared class. */
  hasUntyped = false;

  constructor(
    private readonly parser: JsonParser,
    private readonly context: DeserializationContext,
    /** Whether a `@Transform` follows, which gets the scalars that do not fit. Otherwise they are errors. */
    private readonly keepsUntyped: boolean,
  ) {}

  read(declared: Declared): unknown {
    const form = formAt(this.parser);
    switch (treatmentOf(form, declared)) {
      case 'elements':
        return this.elements(declaredWithin(declared));
      case 'entries':
        return this.entries(declaredWithin(declared));
      case 'subtype':
        return this.subtype(declared.type, declared.discriminator!);
      case 'keep':
      case 'convert':
      case 'properties':
        if (form === 'scalar' && this.keepsUntyped) return this.scalar(declared.type);
        return readAs(this.parser, this.context, declared.type);
    }
  }

  /** The mapper is asked first, since a class may have a creator or a deserializer that takes a scalar. */
  private scalar(type: Class | undefined): unknown {
    const { parser, context } = this;
    context.attempts++;
    try {
      return readAs(parser, context, type);
    } catch (error) {
      if (!(error instanceof JsonMappingError) || error instanceof InvalidDefinitionError) throw error;
    } finally {
      context.attempts--;
    }
    this.hasUntyped = true;
    return context.readValue(parser, Types.unknown);
  }

  private elements(declared: Declared): unknown[] {
    const elements: unknown[] = [];
    while (this.parser.nextToken() !== 'END_ARRAY') elements.push(this.read(declared));
    return elements;
  }

  private entries(declared: Declared): Map<string, unknown> {
    const { parser } = this;
    const entries = new Map<string, unknown>();
    while (parser.nextToken() === 'FIELD_NAME') {
      const key = parser.currentName();
      parser.nextToken();
      entries.set(key, this.read(declared));
    }
    return entries;
  }

  /** The tag is no property of the class that it names, so it is taken out first. */
  private subtype(base: Class | undefined, discriminator: Discriminator): unknown {
    const { parser, context } = this;
    const position = parser.position();
    const { property, isKept } = discriminator;
    const { [property]: tag, ...rest } = context.readValue(parser, Types.unknown) as Record<string, unknown>;
    const type = subtypeNamedBy({ [property]: tag }, discriminator) ?? base ?? Types.unknown;
    const value = readAgain(rest, type, position, context);
    return isKept && tag !== undefined ? Object.assign(value as object, { [property]: tag }) : value;
  }
}

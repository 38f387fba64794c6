import type { As } from '../../../../annotations/index.js';
import { InvalidTypeIdError, MismatchedInputError, quote } from '../../errors/index.js';
import { typeOfJavaId } from '../../introspect/classes/java-types.js';
import type { JsonParser } from '../../stream/json-parser.js';
import { isStart, type JsonShape } from '../../stream/token.js';
import type { DeserializationContext } from '../context.js';
import { JsonDeserializer } from '../deserializer.js';
import type { UntypedDeserializer } from '../values/untyped.js';

/** Finds the type id wherever its inclusion puts it, and reads the value that it governs. */
export abstract class TypeIdDeserializer extends JsonDeserializer {
  /** Where the declared type is no class, reads the values that need no id. */
  protected natural: UntypedDeserializer | undefined = undefined;
  protected readonly isKnownId = (id: string): boolean => !!typeOfJavaId(id);

  constructor(
    private readonly include: As,
    protected readonly property: string,
  ) {
    super();
  }

  /** The deserializer for an id, or for its absence. Null makes the value null. */
  protected abstract select(
    id: string | undefined,
    parser: JsonParser,
    context: DeserializationContext,
  ): JsonDeserializer | null;

  /** The shape that it reads, unless its id falls back to an array around a value that is no object. */
  get shape(): JsonShape {
    return this.include === 'WRAPPER_ARRAY' ? 'array' : 'object';
  }

  deserialize(parser: JsonParser, context: DeserializationContext): unknown {
    const { include } = this;
    const isMisshapen = isStart(parser.currentToken)
      ? include === 'WRAPPER_ARRAY' && parser.currentToken === 'START_OBJECT'
      : !this.natural;
    if (isMisshapen) parser.reinterpretAs(this.shape);
    const token = parser.currentToken;
    if (token === 'START_OBJECT' && include === 'WRAPPER_OBJECT')
      return this.readWrapped(parser, context, 'END_OBJECT');
    if (token === 'START_ARRAY' && include !== 'WRAPPER_OBJECT' && this.startsWithId(parser))
      return this.readWrapped(parser, context, 'END_ARRAY');
    // The type id may follow the properties that it governs, so look ahead for it before binding any of them.
    const id = token === 'START_OBJECT' && include !== 'WRAPPER_ARRAY' ? this.peekId(parser, context) : undefined;
    const deserializer = this.select(id, parser, context);
    return deserializer ? deserializer.deserialize(parser, context) : skipAsNull(parser);
  }

  /** Whether the array that the parser is on is a wrapper, and not a value without an id. */
  protected startsWithId(parser: JsonParser): boolean {
    const ahead = parser.bookmark().open();
    const token = ahead.nextToken()!;
    return (
      token === 'VALUE_STRING' ||
      token === 'VALUE_NULL' ||
      (token.startsWith('VALUE') && this.isKnownId(ahead.getText()))
    );
  }

  protected peekId(parser: JsonParser, { lookup }: DeserializationContext): string | undefined {
    return parser.peekTypeId(this.property, lookup.features.ACCEPT_CASE_INSENSITIVE_PROPERTIES, this.isKnownId);
  }

  private readWrapped(parser: JsonParser, context: DeserializationContext, end: 'END_OBJECT' | 'END_ARRAY'): unknown {
    const refuse = (): Error =>
      context.error(MismatchedInputError, 'Expected just a type id and its value in the wrapper');
    if (parser.nextToken() === end) throw refuse();
    const id = parser.currentToken === 'VALUE_NULL' ? undefined : parser.getText();
    const deserializer = this.select(id, parser, context);
    if (parser.nextToken() === end) throw refuse();
    context.scoped.wrappedId = id;
    const value =
      deserializer && parser.currentToken !== 'VALUE_NULL'
        ? deserializer.deserialize(parser, context)
        : skipAsNull(parser);
    if (parser.nextToken() !== end) throw refuse();
    return value;
  }
}

export function skipAsNull(parser: JsonParser): null {
  parser.skipChildren();
  return null;
}

/** Reads a built-in type under default typing, whose id names the Java class that it had. */
export class JavaTypedDeserializer extends TypeIdDeserializer {
  constructor(
    private readonly container: JsonDeserializer,
    include: As,
    property: string,
  ) {
    super(include, property);
  }

  protected select(id: string | undefined, _parser: JsonParser, context: DeserializationContext): JsonDeserializer {
    if (id === undefined || typeOfJavaId(id)) return this.container;
    throw context.error(InvalidTypeIdError, `Expected the id of a built-in Java class but found ${quote(id)}`);
  }
}

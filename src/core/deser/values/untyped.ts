import { MismatchedInputError } from '../../errors/index.js';
import type { Site } from '../../introspect/site.js';
import type { JsonParser } from '../../stream/json-parser.js';
import { isPlainObject, setOwn, trimmed } from '../../values/plain-objects.js';
import type { TextParser } from '../../stream/read/text-parser.js';
import { isStart } from '../../stream/token.js';
import { UntypedShortcut } from '../../stream/fast/untyped-shortcut.js';
import type { DeserializationContext } from '../context.js';
import { JsonDeserializer } from '../deserializer.js';
import type { DeserializerLookup } from '../lookup.js';

/** Reads plain values: any JSON for `Types.unknown`, and all but objects for a member that states no type. */
export class UntypedDeserializer extends JsonDeserializer {
  /** Reads the values inside arrays and objects. */
  nested: JsonDeserializer = this;
  private readonly takesObjects: boolean;
  private readonly makesBigInts: boolean;
  /** The plain engine takes no shortcut, so that it stays a check on the other. */
  private readonly takesShortcut: boolean;
  private knownShortcut: UntypedShortcut | undefined;

  constructor(
    private readonly isDeclared: boolean,
    private readonly site: Site,
    { features, compiler }: DeserializerLookup,
  ) {
    super();
    this.takesObjects = isDeclared || !features.FAIL_ON_UNDECLARED_TYPES;
    this.makesBigInts = features.USE_BIG_INTEGER_FOR_INTS;
    this.takesShortcut = !!compiler;
  }

  /** Whether it reads what `JSON.parse` would, as long as no number is large. */
  get isLikeNative(): boolean {
    return this.takesObjects && !this.makesBigInts && this.nested === this;
  }

  get shortcut(): UntypedShortcut {
    return (this.knownShortcut ??= new UntypedShortcut(this.isDeclared));
  }

  deserialize(parser: JsonParser, context: DeserializationContext): unknown {
    const isDirect =
      parser.shortcuts === 'text' && isStart(parser.currentToken) && this.takesShortcut && this.isLikeNative;
    return (isDirect ? this.shortcut.readCurrent(parser as TextParser) : undefined) ?? this.byTokens(parser, context);
  }

  private byTokens(parser: JsonParser, context: DeserializationContext): unknown {
    switch (parser.currentToken) {
      case 'VALUE_STRING':
        return parser.getText();
      case 'VALUE_NUMBER_INT': {
        const value = parser.approximateNumber();
        if (!this.makesBigInts && Number.isSafeInteger(value)) return value;
        return this.makesBigInts || this.isDeclared ? parser.getBigIntValue() : parser.getNumberValue();
      }
      case 'VALUE_NUMBER_FLOAT':
        return parser.getNumberValue();
      case 'START_ARRAY':
        return this.readArray(parser, context);
      case 'START_OBJECT':
        return this.readObject(parser, context, {}, false);
      case 'VALUE_EMBEDDED_OBJECT':
        parser.reinterpretAs('string');
        return parser.getEmbeddedObject() ?? this.deserialize(parser, context);
      default:
        return parser.currentToken === 'VALUE_NULL' ? null : parser.getBooleanValue();
    }
  }

  override update(parser: JsonParser, context: DeserializationContext, target: unknown): unknown {
    if (parser.currentToken === 'START_ARRAY' && Array.isArray(target)) return this.readArray(parser, context, target);
    if (parser.currentToken === 'START_OBJECT' && isPlainObject(target))
      return this.readObject(parser, context, target, true);
    return this.deserialize(parser, context);
  }

  private readArray(parser: JsonParser, context: DeserializationContext, target?: unknown[]): unknown {
    const array = target ?? [];
    while (parser.nextToken() !== 'END_ARRAY') {
      if (this.nested === this) array.push(this.byTokens(parser, context));
      else array.push(parser.currentToken === 'VALUE_NULL' ? null : this.nested.deserialize(parser, context));
    }
    return this.nested === this ? (target ?? trimmed(array)) : context.whenResolved(array, (items) => items);
  }

  private readObject(
    parser: JsonParser,
    context: DeserializationContext,
    object: Record<string, unknown>,
    merges: boolean,
  ): unknown {
    if (!this.takesObjects) {
      const subject = this.site.property ? String(this.site.property.member) : 'The value';
      throw context.error(MismatchedInputError, `${subject} has no declared type, but the input has an object`, {
        code: 'undeclared_type',
        remedy: 'Declare it with @JsonType(() => TheClass), or with @JsonType(() => Types.unknown) to accept any JSON.',
      });
    }
    while (parser.nextToken() === 'FIELD_NAME') {
      const name = parser.currentName();
      if (parser.nextToken() === 'VALUE_NULL') setOwn(object, name, null);
      else if (merges && Object.hasOwn(object, name)) setOwn(object, name, this.update(parser, context, object[name]));
      else if (this.nested === this) setOwn(object, name, this.byTokens(parser, context));
      else setOwn(object, name, this.nested.deserialize(parser, context));
    }
    return object;
  }
}

import { MismatchedInputError } from '../../errors/index.js';
import { howToDeclare } from '../../introspect/classes/member-type.js';
import { type ResolvedType, scalarType, typeOfInstance, typeOfKind, UNKNOWN } from '../../introspect/resolved-type.js';
import type { Site } from '../../introspect/site.js';
import { UntypedShortcut } from '../../stream/fast/untyped-shortcut.js';
import type { JsonParser } from '../../stream/json-parser.js';
import type { TextParser } from '../../stream/read/text-parser.js';
import { isStart } from '../../stream/token.js';
import { JsonNode } from '../../tree/index.js';
import { isPlainObject, kindOf, type ValueKind } from '../../values/kinds.js';
import { setOwn, trimmed } from '../../values/plain-objects.js';
import type { DeserializationContext } from '../context.js';
import { JsonDeserializer } from '../deserializer.js';
import type { DeserializerLookup } from '../lookup.js';
import { mergeableEntryOf } from './merging.js';

/** The type of a value that is being updated, if the input is a form of that type, so that the value keeps its type. */
function typeToKeep(target: unknown, parser: JsonParser): ResolvedType | undefined {
  const token = parser.currentToken;
  const kind = kindOf(target);
  if (kind === 'set') return token === 'START_ARRAY' ? typeOfKind('set', [UNKNOWN]) : undefined;
  if (kind === 'map') return token === 'START_OBJECT' ? typeOfKind('map', [UNKNOWN, UNKNOWN]) : undefined;
  const fits: Partial<Record<ValueKind, boolean>> = {
    bigint: token === 'VALUE_NUMBER_INT',
    date: token === 'VALUE_STRING' || token === 'VALUE_NUMBER_INT',
    url: token === 'VALUE_STRING',
    bytes: token === 'VALUE_STRING',
    instance: token === 'START_OBJECT',
  };
  return fits[kind] ? (typeOfInstance(target) ?? scalarType(kind)) : undefined;
}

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
    // Where nothing asks for plain JSON, a value from memory such as a `Date` stays what it is.
    const source = !this.isDeclared || context.isUpdate ? parser.sourceValue() : undefined;
    const kept = source === undefined ? undefined : this.keep(source, parser, context);
    if (kept !== undefined) return kept;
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
    const token = parser.currentToken;
    if (token === 'START_ARRAY' && Array.isArray(target)) return this.readArray(parser, context, target);
    if (token === 'START_OBJECT' && isPlainObject(target)) return this.readObject(parser, context, target, true);
    const type = typeToKeep(target, parser);
    return type ? context.lookup.rootReader(type).read(parser, context, target) : this.deserialize(parser, context);
  }

  /** A copy of a value from memory that JSON has no form for, or `undefined` for any other value. */
  private keep(source: unknown, parser: JsonParser, context: DeserializationContext): unknown {
    switch (kindOf(source)) {
      case 'bigint':
        return source;
      case 'date':
      case 'url':
        return context.readValue(parser, scalarType(kindOf(source)));
      case 'bytes':
        return Uint8Array.prototype.slice.call(source);
      case 'set':
        return context.mapValue(this.readArray(parser, context, []), (items) => new Set(items as unknown[]));
      case 'map': {
        const keys = new Map([...(source as Map<unknown, unknown>).keys()].map((key) => [String(key), key]));
        const entries = new Map<unknown, unknown>();
        while (parser.nextToken() === 'FIELD_NAME') {
          const key = keys.get(parser.currentName());
          entries.set(key, parser.nextToken() === 'VALUE_NULL' ? null : this.nested.deserialize(parser, context));
        }
        return entries;
      }
      case 'instance':
        // An instance that is written as one scalar, as a decimal is, has nothing in it to merge or to hide.
        return source instanceof JsonNode ? undefined : parser.getEmbeddedObject();
      default:
        return undefined;
    }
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
        remedy: howToDeclare(this.site.property?.member),
      });
    }
    while (parser.nextToken() === 'FIELD_NAME') {
      const name = parser.currentName();
      if (parser.nextToken() === 'VALUE_NULL') setOwn(object, name, null);
      else if (merges && Object.hasOwn(object, name))
        setOwn(object, name, this.update(parser, context, mergeableEntryOf(object, name, UNKNOWN, this.site, context)));
      else if (this.nested === this) setOwn(object, name, this.byTokens(parser, context));
      else setOwn(object, name, this.nested.deserialize(parser, context));
    }
    return object;
  }
}

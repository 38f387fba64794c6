import type { DeserializerLookup } from '../../core/deser/lookup.js';
import { ShapedDeserializer } from '../../core/deser/values/shaped.js';
import { messageOf, quote } from '../../core/errors/index.js';
import {
  type BeanProperty,
  type DeserializationContext,
  InvalidDefinitionError,
  InvalidFormatError,
  type JsonDeserializer,
  type JsonFormatOptions,
  type JsonGenerator,
  JsonMappingError,
  type JsonParser,
  type JsonSchema,
  type JsonSerializer,
  type ObjectMapper,
  type ResolvedType,
  type SerializationContext,
} from '../../index.js';
import { classType } from '../../core/introspect/resolved-type.js';
import type { ModelSettings } from '../../core/introspect/settings.js';
import { type Codec, tryParse } from './codec.js';
import type { Kind } from './kinds.js';
import { patternedCodec } from './patterned.js';

/** One Temporal class, as it was registered with a mapper. */
export interface Registration {
  readonly temporal: typeof Temporal;
  readonly kind: Kind;
  readonly iso: Codec;
  readonly mapper: ObjectMapper;
}

/** Reads text, and treats any other input as the built-in types do, with coercion settings and problem handlers. */
class TextDeserializer extends ShapedDeserializer<unknown> {
  protected readonly expected: string;

  constructor(
    private readonly codec: Codec,
    type: ResolvedType,
    format: JsonFormatOptions | undefined,
    lookup: DeserializerLookup,
  ) {
    super('string', type, { format }, lookup);
    this.expected = codec.expected;
  }

  deserialize(parser: JsonParser, context: DeserializationContext): unknown {
    parser.trimText();
    const text = parser.currentToken === 'VALUE_STRING' ? parser.getText() : '';
    if (!text.trim()) return this.coerce(parser, context);
    return tryParse(this.codec, text) ?? this.malformed(parser, context);
  }
}

/** Reads and writes one Temporal class, at one property. */
export class TemporalHandler implements JsonSerializer, JsonDeserializer {
  private readonly type: ResolvedType;
  // The settings in force may be those of a copy of the mapper, which are known only once it reads or writes.
  private writing: Codec | undefined;
  private reading: TextDeserializer | undefined;

  constructor(
    private readonly registration: Registration,
    private readonly property?: BeanProperty,
  ) {
    this.type = classType(registration.temporal[registration.kind]);
  }

  createContextual(property: BeanProperty | undefined): TemporalHandler {
    const handler = new TemporalHandler(this.registration, property);
    // A bad pattern fails at the first use of its class, and not only once a value turns up.
    if (property?.format.pattern) handler.codecFor(this.registration.mapper.settings, false);
    return handler;
  }

  serialize(value: unknown, generator: JsonGenerator, { lookup }: SerializationContext): void {
    this.writing ??= this.codecFor(lookup.models.settings, false);
    generator.writeString(this.writing.format(this.checked(value)));
  }

  deserialize(parser: JsonParser, context: DeserializationContext): unknown {
    const { lookup } = context;
    this.reading ??= new TextDeserializer(
      this.codecFor(lookup.models.settings, true),
      this.type,
      this.property?.format,
      lookup,
    );
    return this.reading.deserialize(parser, context);
  }

  jsonSchema(): JsonSchema {
    return { type: 'string', ...this.codecFor(this.registration.mapper.settings, false).schema };
  }

  /** The name of a map key. As in Jackson, no pattern applies to it. */
  nameOf(key: unknown): string {
    const { iso } = this.registration;
    return (iso.formatKey ?? iso.format)(this.checked(key));
  }

  /** The map key that a name spells. */
  keyOf(name: string, context: DeserializationContext): unknown {
    const { iso } = this.registration;
    const problem = (): string => `Expected ${iso.expected} but found the name ${quote(name)}`;
    const key =
      tryParse(iso, name) ??
      context.askHandlers((handler) => handler.handleWeirdStringValue?.(context, this.type, name, problem()));
    if (key === undefined) throw context.error(InvalidFormatError, problem());
    return key;
  }

  private checked(value: unknown): unknown {
    const { kind } = this.registration;
    if (!(value instanceof this.type.raw)) {
      throw new JsonMappingError(`Expected a Temporal.${kind} to write`, {
        code: 'unwritable',
        remedy: 'It must come from the Temporal that TemporalModule uses.',
      });
    }
    const { calendarId = 'iso8601' } = value as { calendarId?: string };
    if (calendarId === 'iso8601') return value;
    throw new JsonMappingError(`The calendar "${calendarId}" of a ${kind} cannot be written`, {
      code: 'unwritable',
      remedy: 'Convert it with withCalendar("iso8601").',
    });
  }

  private codecFor({ overrides, dateFormat }: ModelSettings, reads: boolean): Codec {
    const { temporal, kind, iso } = this.registration;
    const format = { locale: dateFormat.locale, ...overrides.get(this.type)?.format, ...this.property?.format };
    const place = this.property ? ` (on ${String(this.property.member)})` : '';
    if (format.shape?.startsWith('NUMBER'))
      throw new InvalidDefinitionError(`${kind} is written only as text, not in the shape ${format.shape}${place}`);
    if (!format.pattern) return iso;
    try {
      return patternedCodec(temporal, kind, format, { defaultZone: dateFormat.timezone, reads });
    } catch (cause) {
      throw new InvalidDefinitionError(messageOf(cause) + place, { cause });
    }
  }
}

import type { Features } from '../../core/config/features.js';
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
  type SchemaContext,
  type SerializationContext,
} from '../../index.js';
import { classType } from '../../core/introspect/resolved-type.js';
import type { ClassModels } from '../../core/introspect/classes/class-models.js';
import type { ModelSettings } from '../../core/introspect/settings.js';
import { type Codec, unlessOutOfRange } from './codec.js';
import { TemporalDeserializer } from './deserializer.js';
import { type Registration, type TemporalForm, temporalFormOf } from './form.js';
import { isoCodec } from './iso.js';
import { schemaOfForm } from './schema.js';
import { writeTemporal } from './writer.js';

/** Reads and writes one Temporal class, at one property. */
export class TemporalHandler implements JsonSerializer, JsonDeserializer {
  private readonly type: ResolvedType;
  // The settings in force may be those of a copy of the mapper, which are known only once it reads or writes.
  private writing: TemporalForm | undefined;
  private reading: TemporalDeserializer | undefined;
  private keys: Codec | undefined;

  constructor(
    private readonly registration: Registration,
    private readonly mapper: ObjectMapper,
    private readonly property?: BeanProperty,
  ) {
    this.type = classType(registration.temporal[registration.kind]);
  }

  createContextual(property: BeanProperty | undefined): TemporalHandler {
    const handler = new TemporalHandler(this.registration, this.mapper, property);
    // A bad format fails at the first use of its class, and not only once a value turns up.
    if (property && Object.keys(property.format).length > 0)
      handler.formOf(property.format, this.mapper.settings, this.mapper.settings.features, false);
    return handler;
  }

  serialize(value: unknown, generator: JsonGenerator, { lookup }: SerializationContext): void {
    const form = (this.writing ??= this.formIn(lookup, false));
    this.check(value);
    writeTemporal(value, form, generator);
  }

  deserialize(parser: JsonParser, context: DeserializationContext): unknown {
    const { lookup } = context;
    this.reading ??= new TemporalDeserializer(this.formIn(lookup, true), this.type, this.property?.format, lookup);
    return this.reading.deserialize(parser, context);
  }

  jsonSchema(context: SchemaContext): JsonSchema {
    const quotesNumbers = context.direction === 'write' && context.features.WRITE_NUMBERS_AS_STRINGS;
    return schemaOfForm(this.formIn(context, false), quotesNumbers);
  }

  /** The name of a map key. As in Jackson, it is always ISO-8601 text. */
  nameOf(key: unknown): string {
    const iso = this.keyCodec();
    this.check(key);
    return (iso.formatKey ?? iso.format)(key);
  }

  /** The map key that a name spells. */
  keyOf(name: string, context: DeserializationContext): unknown {
    const iso = this.keyCodec();
    const problem = (): string => `Expected ${iso.expected} but found the name ${quote(name)}`;
    const key =
      unlessOutOfRange(() => iso.parse(name)) ??
      context.askHandlers((handler) => handler.handleWeirdStringValue?.(context, this.type, name, problem()));
    if (key === undefined) throw context.error(InvalidFormatError, problem());
    return key;
  }

  private check(value: unknown): void {
    const { kind } = this.registration;
    if (!(value instanceof this.type.raw)) {
      throw new JsonMappingError(`Expected a Temporal.${kind} to write`, {
        code: 'unwritable',
        remedy: 'It must come from the Temporal that TemporalModule uses.',
      });
    }
    const { calendarId = 'iso8601' } = value as { calendarId?: string };
    if (calendarId === 'iso8601') return;
    throw new JsonMappingError(`The calendar "${calendarId}" of a ${kind} cannot be written`, {
      code: 'unwritable',
      remedy: 'Convert it with withCalendar("iso8601").',
    });
  }

  private keyCodec(): Codec {
    const { temporal, kind, writeZoneIds } = this.registration;
    return (this.keys ??= isoCodec(temporal, kind, writeZoneIds));
  }

  private formIn({ models, features }: { models: ClassModels; features: Features }, reads: boolean): TemporalForm {
    return this.formOf(models.formatOf(this.type, { format: this.property?.format }), models.settings, features, reads);
  }

  private formOf(format: JsonFormatOptions, settings: ModelSettings, features: Features, reads: boolean): TemporalForm {
    try {
      return temporalFormOf(this.registration, format, settings, features, reads);
    } catch (cause) {
      const place = this.property ? ` (on ${String(this.property.member)})` : '';
      throw new InvalidDefinitionError(messageOf(cause) + place, { cause });
    }
  }
}

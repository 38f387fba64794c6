import { JsonMappingError } from '../../errors/index.js';
import { dateKeyFormat } from '../../introspect/dates.js';
import { handlerOf } from '../../introspect/handlers.js';
import { specialProperty } from '../../introspect/properties/write-model.js';
import { classType, isModelClass, type ResolvedType } from '../../introspect/resolved-type.js';
import type { Site } from '../../introspect/site.js';
import { type Embedded, JsonGenerator, type TokenValue } from '../../stream/json-generator.js';
import { DEFAULT_OPTIONS } from '../../stream/options.js';
import { FIXED_TEXT, isStart, type JsonToken } from '../../stream/token.js';
import { isDate } from '../../values/kinds.js';
import type { SerializationContext } from '../context.js';
import type { SerializerLookup } from '../lookup.js';
import type { KeySerializer } from '../serializer.js';
import type { ValueWriter } from '../value-writer.js';
import { dateToScalar } from './dates.js';

/** Takes the text of one scalar, so that a key is written by its type's own serializer. */
class KeyGenerator extends JsonGenerator {
  name = '';

  protected emit(token: JsonToken, value: TokenValue): void {
    if (isStart(token) || token === 'VALUE_NULL') {
      const remedy = 'Give its class a @JsonKey or @JsonValue, or give the map a keyUsing.';
      throw new JsonMappingError('A map key must be written as a string, a number or a boolean', {
        code: 'unwritable',
        remedy,
      });
    }
    this.name = FIXED_TEXT[token] ?? (token === 'VALUE_EMBEDDED_OBJECT' ? (value as Embedded).text : String(value));
  }
}

/** Names the keys of one map. */
export class KeyWriter {
  /** Whether a string is its own name. */
  readonly keepsStrings: boolean;
  private readonly custom: KeySerializer | undefined;
  private readonly writer: ValueWriter;
  private toTimestamp: ReturnType<typeof dateToScalar> | undefined;

  constructor(
    type: ResolvedType,
    site: Site,
    private readonly lookup: SerializerLookup,
  ) {
    const custom =
      site.handlers?.keyUsing ??
      lookup.extensions.keySerializers.get(type) ??
      (type.scalar && lookup.models.ownSiteOf(type, 'write').handlers?.keyUsing);
    this.custom = custom ? handlerOf<KeySerializer>(custom, 'serializeKey') : undefined;
    this.keepsStrings = !custom;
    // Under the feature for values, a date would be a timestamp.
    this.writer = lookup.writer(type, {
      handlers: { as: site.handlers?.keyAs },
      format: { shape: 'STRING' },
      typeInfo: { use: 'NONE' },
    });
  }

  nameOf(key: unknown, context: SerializationContext): string {
    if (this.custom) return this.custom.serializeKey(key, context);
    if (typeof key === 'string' || typeof key === 'number' || typeof key === 'bigint') return String(key);
    if (isDate(key) && this.lookup.features.WRITE_DATE_KEYS_AS_TIMESTAMPS) return this.timestampOf(key);
    const type = key === null || key === undefined ? undefined : this.writer.classify(key).type;
    const model = type && isModelClass(type) ? this.lookup.models.of(type) : undefined;
    const custom =
      (type && this.lookup.extensions.keySerializers.get(type)) ?? model?.siteFor('write').handlers?.keyUsing;
    if (custom) return handlerOf<KeySerializer>(custom, 'serializeKey').serializeKey(key, context);
    const member = model && !model.usesToJSON ? model.members.key : undefined;
    const generator = new KeyGenerator(DEFAULT_OPTIONS);
    if (member)
      context.writeValue(generator, specialProperty(member, model!, this.lookup.models).get(key as object, context));
    else if (typeof key === 'boolean') generator.writeBoolean(key);
    else this.writer.write(key, generator, context);
    return generator.name;
  }

  private timestampOf(key: Date): string {
    const { models, features } = this.lookup;
    this.toTimestamp ??= dateToScalar(
      models.formatOf(classType(Date), { format: dateKeyFormat(features) }),
      this.lookup,
    );
    return String(this.toTimestamp(key));
  }
}

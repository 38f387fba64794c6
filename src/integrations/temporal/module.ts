import { type Class, InvalidDefinitionError, type Module, type ObjectMapper, SimpleModule } from '../../index.js';
import { TemporalHandler } from './handler.js';
import { KINDS, type Kind } from './kinds.js';

/** How `TemporalModule` works. */
export interface TemporalOptions {
  /** The `Temporal` that the models use, such as a polyfill's. The global one unless given. */
  readonly temporal?: Readonly<Record<Kind, Class>>;
  /** Appends the zone's name to a `ZonedDateTime`, as Jackson's `WRITE_DATES_WITH_ZONE_ID` does. Otherwise only its offset is kept. */
  readonly writeZoneIds?: boolean;
  /** Writes numbers and arrays in place of text, as Jackson 2 does by default. */
  readonly writeTimestamps?: boolean;
}

/** Maps the types of `Temporal`, as values and as map keys, to the text, numbers and arrays of Jackson's `java.time` module. */
export class TemporalModule implements Module {
  private readonly temporal: Readonly<Record<Kind, Class>>;
  private readonly writeZoneIds: boolean;
  private readonly writeTimestamps: boolean;

  /** Throws `InvalidDefinitionError` where there is no `Temporal`. */
  constructor({
    temporal = (globalThis as GlobalScope).Temporal,
    writeZoneIds = false,
    writeTimestamps = false,
  }: TemporalOptions = {}) {
    const missing = KINDS.find((kind) => typeof temporal?.[kind] !== 'function');
    if (!temporal || missing) {
      throw new InvalidDefinitionError(temporal ? `This Temporal has no ${missing}` : 'This runtime has no Temporal', {
        remedy: 'Pass one from a polyfill: new TemporalModule({ temporal: Temporal }).',
      });
    }
    this.temporal = temporal;
    this.writeZoneIds = writeZoneIds;
    this.writeTimestamps = writeTimestamps;
  }

  setupModule(mapper: ObjectMapper): void {
    const temporal = this.temporal as unknown as typeof Temporal;
    const { writeZoneIds, writeTimestamps } = this;
    const module = new SimpleModule('TemporalModule');
    for (const kind of KINDS) {
      const type = this.temporal[kind];
      const handler = new TemporalHandler({ temporal, kind, writeZoneIds, writeTimestamps }, mapper);
      module
        .addSerializer(type, handler)
        .addDeserializer(type, handler)
        .addKeySerializer(type, (key) => handler.nameOf(key))
        .addKeyDeserializer(type, (name, context) => handler.keyOf(name, context));
    }
    module.setupModule(mapper);
  }
}

interface GlobalScope {
  readonly Temporal?: TemporalOptions['temporal'];
}

import { DEFAULT_FEATURES } from '../config/features.js';
import type { ReadEnvironment } from '../deser/context.js';
import type { ReadExtensions } from '../deser/lookup.js';
import type { ModelSettings } from '../introspect/settings.js';
import { DEFAULT_INTROSPECTOR } from '../introspect/source/annotation-introspector.js';
import type { WriteEnvironment } from '../ser/context.js';
import type { WriteExtensions } from '../ser/lookup.js';
import { DEFAULT_LIMITS, type StreamReadConstraints } from '../stream/limits.js';
import { type DataFormat, JSON_FORMAT } from './format.js';

/** All of a mapper's configuration. It never changes, so a reader or writer keeps the one that it was made with. */
export interface MapperSettings
  extends ModelSettings, ReadExtensions, WriteExtensions, ReadEnvironment, WriteEnvironment {
  readonly format: DataFormat;
  readonly limits: StreamReadConstraints;
  readonly modules: readonly object[];
}

const NONE = new Map<never, never>();

export const DEFAULT_SETTINGS: MapperSettings = {
  format: JSON_FORMAT,
  limits: DEFAULT_LIMITS,
  modules: [],
  features: DEFAULT_FEATURES,
  introspector: DEFAULT_INTROSPECTOR,
  mixIns: NONE,
  declarations: NONE,
  inclusion: {},
  visibility: {},
  setterInfo: {},
  dateFormat: {},
  coercions: {},
  overrides: NONE,
  subtypes: [],
  abstractTypes: NONE,
  instantiators: NONE,
  referenceTypes: NONE,
  deserializers: [],
  keyDeserializers: NONE,
  deserializerModifiers: [],
  problemHandlers: [],
  serializers: [],
  keySerializers: NONE,
  serializerModifiers: [],
  attributes: NONE,
  injectables: NONE,
  filters: NONE,
  defaultFilter: undefined,
};

/** Values by key, as a record or a `Map`. */
export type Keyed<Key, Value> = Readonly<Record<string, Value>> | ReadonlyMap<Key, Value>;

export const toMap = <Key, Value>(keyed: Keyed<Key, Value>): Map<Key, Value> =>
  new Map(Symbol.iterator in keyed ? (keyed as ReadonlyMap<Key, Value>) : (Object.entries(keyed) as [Key, Value][]));

/** A copy of a map with one more entry. */
export const withEntry = <Key, Value>(map: ReadonlyMap<Key, Value>, key: Key, value: Value): Map<Key, Value> =>
  new Map(map).set(key, value);

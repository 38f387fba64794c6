import type { TypeToken } from '../../../annotations/index.js';
import { InvalidDefinitionError } from '../errors/index.js';
import { MapperConfiguration } from './configurable.js';
import type { Module } from './module.js';
import { ObjectMapper } from './object-mapper.js';
import type { CoercionConfig, ConfigOverride } from './overrides.js';
import { DEFAULT_SETTINGS, type MapperSettings } from './settings.js';

/** A mapper that cannot be changed. `JsonMapper.builder()` makes one, and `copy` gives one that can be changed again. */
export class JsonMapper extends ObjectMapper {
  /** The mapper that is closed to changes. A copy is another object, and so is open. */
  private readonly built: this = this;

  private constructor(settings = DEFAULT_SETTINGS) {
    super();
    this.settings = settings;
  }

  /** A builder with the default configuration. */
  static builder(): JsonMapperBuilder {
    return new JsonMapperBuilder((settings) => new JsonMapper(settings));
  }

  /** A builder with this mapper's configuration. */
  rebuild(): JsonMapperBuilder {
    return JsonMapper.builder().change(this.settings);
  }

  /** @internal */
  override change(change: Partial<MapperSettings>): this {
    if (this.built !== this) return super.change(change);
    throw new InvalidDefinitionError('A mapper from JsonMapper.builder() cannot be changed', {
      remedy: 'Configure the builder, or make another mapper with rebuild().',
    });
  }
}

/** Gathers the configuration of a `JsonMapper`. It has a mapper's configuration methods, also under Jackson's names for a builder. */
export class JsonMapperBuilder extends MapperConfiguration {
  /** @internal */
  constructor(private readonly make: (settings: MapperSettings) => JsonMapper) {
    super();
  }

  /** A mapper with the configuration so far. Later changes to the builder do not reach it. */
  build(): JsonMapper {
    return this.make(this.settings);
  }

  /** As `registerModule`. */
  addModule(module: Module | (new () => Module)): this {
    return this.change(new ObjectMapper().change(this.settings).registerModule(module).settings);
  }

  /** As `registerModule`, for each in turn. */
  addModules(...modules: (Module | (new () => Module))[]): this {
    for (const module of modules) this.addModule(module);
    return this;
  }

  /** Gives `configure` the `configOverride` of a type. */
  withConfigOverride(type: TypeToken, configure: (override: ConfigOverride) => unknown): this {
    configure(this.configOverride(type));
    return this;
  }

  /** Gives `configure` the `coercionConfigFor` of a type. */
  withCoercionConfig(type: TypeToken, configure: (config: CoercionConfig) => unknown): this {
    configure(this.coercionConfigFor(type));
    return this;
  }

  /** Gives `configure` the `coercionConfigDefaults`. */
  withCoercionConfigDefaults(configure: (config: CoercionConfig) => unknown): this {
    configure(this.coercionConfigDefaults());
    return this;
  }

  readonly annotationIntrospector: this['setAnnotationIntrospector'] = this.setAnnotationIntrospector;
  readonly propertyNamingStrategy: this['setPropertyNamingStrategy'] = this.setPropertyNamingStrategy;
  readonly serializationInclusion: this['setSerializationInclusion'] = this.setSerializationInclusion;
  readonly defaultPropertyInclusion: this['setSerializationInclusion'] = this.setSerializationInclusion;
  readonly visibility: this['setVisibility'] = this.setVisibility;
  readonly defaultSetterInfo: this['setDefaultSetterInfo'] = this.setDefaultSetterInfo;
  readonly defaultMergeable: this['setDefaultMergeable'] = this.setDefaultMergeable;
  readonly defaultDateFormat: this['setDateFormat'] = this.setDateFormat;
  readonly defaultTimeZone: this['setTimeZone'] = this.setTimeZone;
  readonly defaultLocale: this['setLocale'] = this.setLocale;
  readonly injectableValues: this['setInjectableValues'] = this.setInjectableValues;
  readonly filterProvider: this['setFilters'] = this.setFilters;
}

import type * as A from '../../../annotations/index.js';
import type { Feature } from '../config/features.js';
import type { DeserializationProblemHandler } from '../deser/deserializer.js';
import { InvalidDefinitionError } from '../errors/index.js';
import { dateFormatOf } from '../introspect/dates.js';
import { declaredMembersOf, resolveType } from '../introspect/resolve-token.js';
import { type Declaration, describeType, isContainer, underlyingOf } from '../introspect/resolved-type.js';
import type { DefaultTypingOptions, TypeOverride } from '../introspect/settings.js';
import type { AnnotationIntrospector } from '../introspect/source/annotation-introspector.js';
import { checked } from '../introspect/source/option-checks.js';
import type { PropertyFilter } from '../ser/serializer.js';
import type { StreamReadConstraints } from '../stream/limits.js';
import { type CoercionConfig, coercionConfig, ConfigOverride, includeOptionsOf } from './overrides.js';
import { checkFeature } from './profile.js';
import { DEFAULT_SETTINGS, type Keyed, type MapperSettings, toMap, withEntry } from './settings.js';

/** The configuration methods of `ObjectMapper`. They may be called at any time, and each drops the mapper's caches. */
export abstract class MapperConfiguration {
  /** @internal */
  settings = DEFAULT_SETTINGS;

  /** @internal */
  change(change: Partial<MapperSettings>): this {
    this.settings = { ...this.settings, ...change };
    return this;
  }

  enable(...features: Feature[]): this {
    for (const feature of features) this.configure(feature, true);
    return this;
  }

  disable(...features: Feature[]): this {
    for (const feature of features) this.configure(feature, false);
    return this;
  }

  configure(feature: Feature, isOn: boolean): this {
    checkFeature(feature);
    return this.change({ features: { ...this.settings.features, [feature]: isOn } });
  }

  isEnabled(feature: Feature): boolean {
    return this.settings.features[feature];
  }

  /** Lets the annotations of `mixIn` count as those of `target` and its subclasses, ahead of their own. */
  addMixIn(target: A.Class, mixIn: A.Class): this {
    if (typeof target !== 'function' || typeof mixIn !== 'function')
      throw new InvalidDefinitionError('addMixIn takes two classes');
    return this.change({ mixIns: withEntry(this.settings.mixIns, target, mixIn) });
  }

  /**
   * Tells the mapper the types of a class's members, which of them are required or hidden, and what its constructor
   * takes. Decorators and mix-ins win over it. `declare` is called at the first use of the class.
   */
  declareClass(type: A.Class, declare: () => A.ClassDeclaration): this {
    if (typeof type !== 'function' || typeof declare !== 'function')
      throw new InvalidDefinitionError('declareClass takes a class and a function that gives its members');
    let declaration: Declaration | undefined;
    const resolve = (given: A.ClassDeclaration): Declaration => ({
      ...given,
      members: declaredMembersOf(given.members),
    });
    return this.change({
      declarations: withEntry(this.settings.declarations, type, () => (declaration ??= resolve(declare()))),
    });
  }

  /** Lets type ids select these classes, wherever one of their bases is declared. */
  registerSubtypes(...subtypes: (A.Class | A.SubType)[]): this {
    const entries = subtypes.map((subtype) =>
      typeof subtype === 'function' ? { value: (): A.Class => subtype } : subtype,
    );
    return this.change({ subtypes: [...this.settings.subtypes, ...entries] });
  }

  setAnnotationIntrospector(introspector: AnnotationIntrospector): this {
    return this.change({ introspector });
  }

  getAnnotationIntrospector(): AnnotationIntrospector {
    return this.settings.introspector;
  }

  /** As `@JsonNaming` on every class that has none. */
  setPropertyNamingStrategy(naming: A.PropertyNamingStrategy | undefined): this {
    return this.change({ naming });
  }

  /** The inclusion for all properties, and by name also for the values of maps, where no annotation gives one. */
  setSerializationInclusion(include: A.Include | A.JsonIncludeOptions): this {
    return this.change({ inclusion: includeOptionsOf(include) });
  }

  /** As `@JsonAutoDetect` on every class that has none. */
  setVisibility(visibility: A.JsonAutoDetectOptions): this {
    return this.change({ visibility: { ...this.settings.visibility, ...checked('JsonAutoDetect', visibility) } });
  }

  /** What null does for every member that does not say. */
  setDefaultSetterInfo(setterInfo: A.NullHandling): this {
    return this.change({ setterInfo: checked('JsonSetter', setterInfo) });
  }

  /** As `@JsonMerge` on every member that does not say. False also makes an update replace what is nested in a map or a tree. */
  setDefaultMergeable(isMergeable: boolean): this {
    return this.change({ isMergeable });
  }

  /** A `SimpleDateFormat` pattern for dates that have none of their own. As in Jackson, it turns timestamps off. */
  setDateFormat(pattern: string): this {
    return this.changeDates({ pattern }).disable('WRITE_DATES_AS_TIMESTAMPS');
  }

  /** The zone in which dates are written, and read where their text has none. UTC unless set. */
  setTimeZone(timezone: string): this {
    return this.changeDates({ timezone });
  }

  /** The language of month and day names. English unless set. */
  setLocale(locale: string): this {
    return this.changeDates({ locale });
  }

  /** The values for `@JacksonInject`. */
  setInjectableValues(values: Keyed<unknown, unknown>): this {
    return this.change({ injectables: toMap(values) });
  }

  /** The filters for `@JsonFilter`. `fallback` serves every other id. */
  setFilters(filters: Keyed<string, PropertyFilter>, fallback?: PropertyFilter): this {
    return this.change({ filters: toMap(filters), defaultFilter: fallback });
  }

  /** Adds a handler of bad input. The one added last is asked first. */
  addHandler(handler: DeserializationProblemHandler): this {
    return this.change({ problemHandlers: [handler, ...this.settings.problemHandlers] });
  }

  /** Gives type ids to values whose declared type does not say their class. Input can select only the `allowed` classes. */
  activateDefaultTyping(allowed: readonly A.Class[], options: DefaultTypingOptions = {}): this {
    return this.change({ defaultTyping: { ...options, allowed: [...allowed] } });
  }

  /** Changes some of the limits. `Infinity` lifts one. */
  setStreamReadConstraints(limits: Partial<StreamReadConstraints>): this {
    for (const [name, value] of Object.entries(limits)) {
      if (!Object.hasOwn(this.settings.limits, name) || !(value >= 0))
        throw new InvalidDefinitionError(`${name} cannot be limited to ${value}`);
    }
    return this.change({ limits: { ...this.settings.limits, ...limits } });
  }

  /** The settings for one type. `Array`, `Set` and `Map` stand for all of their kind, `Map` also for records. */
  configOverride(type: A.TypeToken): ConfigOverride {
    return new ConfigOverride((change) => this.override(type, () => change));
  }

  /** What input of another kind becomes for one type. `Number` stands for `Types.int` too. */
  coercionConfigFor(type: A.TypeToken): CoercionConfig {
    return coercionConfig((input, action) =>
      this.override(type, ({ coercions }) => ({ coercions: { ...coercions, [input]: action } })),
    );
  }

  /** What input of another kind becomes for the types that have no setting of their own. */
  coercionConfigDefaults(): CoercionConfig {
    return coercionConfig((input, action) =>
      this.change({ coercions: { ...this.settings.coercions, [input]: action } }),
    );
  }

  private override(token: A.TypeToken, change: (present: TypeOverride) => TypeOverride): void {
    const { overrides } = this.settings;
    const declared = resolveType(token);
    const type = underlyingOf(declared);
    if (declared.kind !== 'nullable' && declared !== type && (type.scalar || type.kind === 'int' || isContainer(type)))
      throw new InvalidDefinitionError(`${describeType(declared)} has no settings apart from ${describeType(type)}`);
    const present = overrides.get(type) ?? {};
    this.change({ overrides: withEntry(overrides, type, { ...present, ...change(present) }) });
  }

  private changeDates(change: MapperSettings['dateFormat']): this {
    // A bad pattern, zone or locale fails here, where it is given.
    dateFormatOf(change, this.settings);
    return this.change({ dateFormat: { ...this.settings.dateFormat, ...change } });
  }
}

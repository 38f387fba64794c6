import type { Class } from '../../../annotations/types.js';
import { canGenerateCode, READ_COMPILER, WRITE_COMPILER } from '../compile/index.js';
import { DEFAULT_FEATURES, type Feature, type Features } from '../config/features.js';
import { DeserializerCache } from '../deser/cache.js';
import { InvalidDefinitionError } from '../errors/index.js';
import { ClassModels } from '../introspect/classes/class-models.js';
import { AnnotationIntrospector } from '../introspect/source/annotation-introspector.js';
import { SerializerCache } from '../ser/cache.js';
import type { StreamOptions } from '../stream/options.js';
import type { MapperSettings } from './settings.js';

const MOST_PROFILES = 64;

/** Throws unless this is the name of a feature. */
export function checkFeature(feature: Feature): void {
  if (!Object.hasOwn(DEFAULT_FEATURES, feature))
    throw new InvalidDefinitionError(`${String(feature)} is not a feature`);
}

/** What all profiles of one configuration share. */
interface Shared {
  readonly models: ClassModels;
  /** By view, then by the features that differ from the mapper's. */
  readonly profiles: WeakMap<object, Map<string, Profile>>;
}

/**
 * A configuration with one choice of features and view, and the caches for it. Readers and writers that make the same
 * choice get the same profile, which is what makes them cheap.
 */
export class Profile {
  readonly features: Features;
  readonly options: StreamOptions;
  private deserializerCache: DeserializerCache | undefined;
  private checkingProfile: Profile | undefined;
  private serializerCache: SerializerCache | undefined;

  private constructor(
    readonly settings: MapperSettings,
    private readonly shared: Shared,
    private readonly toggled: readonly Feature[],
    readonly view: Class | undefined,
  ) {
    const features = { ...settings.features };
    for (const feature of toggled) features[feature] = !features[feature];
    this.features = features;
    this.options = { features, limits: settings.limits, indent: features.INDENT_OUTPUT ? '  ' : '' };
  }

  /** The profile that a mapper itself uses, with empty caches. */
  static of(settings: MapperSettings): Profile {
    const models = new ClassModels(
      settings.features.USE_ANNOTATIONS ? settings : { ...settings, introspector: new AnnotationIntrospector() },
    );
    return Profile.find(settings, { models, profiles: new WeakMap() }, [], undefined);
  }

  private static find(
    settings: MapperSettings,
    shared: Shared,
    toggled: readonly Feature[],
    view: Class | undefined,
  ): Profile {
    let profiles = shared.profiles.get(view ?? shared);
    if (!profiles) shared.profiles.set(view ?? shared, (profiles = new Map<string, Profile>()));
    const key = toggled.join();
    if (!profiles.has(key)) {
      if (profiles.size >= MOST_PROFILES) profiles.clear();
      profiles.set(key, new Profile(settings, shared, toggled, view));
    }
    return profiles.get(key)!;
  }

  get models(): ClassModels {
    return this.shared.models;
  }

  get deserializers(): DeserializerCache {
    return (this.deserializerCache ??= new DeserializerCache(
      this.models,
      this.settings,
      this.features,
      this.view,
      this.compiles() ? READ_COMPILER : undefined,
    ));
  }

  get serializers(): SerializerCache {
    return (this.serializerCache ??= new SerializerCache(
      this.models,
      this.settings,
      this.features,
      this.view,
      this.compiles() ? WRITE_COMPILER : undefined,
    ));
  }

  /** This profile with `REQUIRE_DECLARED_TYPES` on, as `validate` and schemas need. */
  get checking(): Profile {
    return (this.checkingProfile ??= this.with(['REQUIRE_DECLARED_TYPES'], true));
  }

  with(features: readonly Feature[], isOn: boolean): Profile {
    features.forEach(checkFeature);
    const changed = features.filter((feature) => this.features[feature] !== isOn);
    if (changed.length === 0) return this;
    const toggled = [...new Set([...this.toggled, ...changed])].filter(
      (it) => this.toggled.includes(it) !== changed.includes(it),
    );
    return Profile.find(this.settings, this.shared, toggled.sort(), this.view);
  }

  withView(view: Class | undefined): Profile {
    return Profile.find(this.settings, this.shared, this.toggled, view);
  }

  /** With the feature off there is no probe: under a CSP, even a caught attempt is reported as a violation. */
  private compiles(): boolean {
    return this.features.USE_CODE_GENERATION && canGenerateCode();
  }
}

import {
  type ClassTransformOptions,
  type DiscriminatorDescriptor,
  TransformationType,
  type TransformOptions,
  type TypeHelpOptions,
} from 'class-transformer';
import { lineageOf } from '../../../../annotations/metadata.js';
import type { Class } from '../../../../annotations/types.js';
import { decoratedMembersOf, metadataStorage } from './storage.js';

export const { PLAIN_TO_CLASS: TO_INSTANCE, CLASS_TO_PLAIN: TO_PLAIN, CLASS_TO_CLASS: TO_COPY } = TransformationType;

/** The subtypes of a member, and the property that tells them apart. */
export interface Discriminator extends DiscriminatorDescriptor {
  /** Whether the property is also set on the instance. */
  readonly isKept: boolean;
}

/** What `@Type` says about a member. */
export interface TypeRule {
  /** The class of its value, or of each element. */
  readonly classOf: (help?: TypeHelpOptions) => Class | undefined;
  readonly looksAtData: boolean;
  /** The member's own class as the compiler recorded it, such as `Array`. */
  readonly reflected: Class | undefined;
  readonly discriminator: Discriminator | undefined;
}

/** All of a member's `@Transform` callbacks, as one. `options` are those of the call. */
export type Transformer = (value: unknown, owner: object, options: ClassTransformOptions) => unknown;

/** Whether `excludePrefixes` hides a key. */
export const hasExcludedPrefix = (key: string, { excludePrefixes }: ClassTransformOptions): boolean =>
  !!excludePrefixes?.some((prefix) => key.startsWith(prefix));

/** What class-transformer's decorators say about one class, under one choice of options. */
export class ClassRules {
  /** The members that carry a decorator, a base's first. */
  readonly decorated: readonly string[];
  readonly isDecorated: boolean;
  /** Whether a property counts without `@Expose`. */
  readonly exposesAll: boolean;
  private readonly storage = metadataStorage();

  constructor(
    readonly type: Class,
    private readonly options: ClassTransformOptions,
  ) {
    const own = this.storage.getStrategy(type);
    const strategy = own === 'none' ? (options.strategy ?? 'exposeAll') : own;
    this.decorated = [...new Set(lineageOf(type).reverse().flatMap(decoratedMembersOf))];
    this.isDecorated = own !== 'none' || this.decorated.length > 0;
    this.exposesAll = strategy === 'exposeAll' && !options.excludeExtraneousValues;
  }

  /** The members that are visited whether or not the source has them, unless they are hidden. */
  exposed(direction: TransformationType): string[] {
    const { storage, type, options } = this;
    const exposed = storage.getExposedProperties(type, direction);
    if (!options.ignoreDecorators) return exposed;
    return options.excludeExtraneousValues ? [...exposed, ...storage.getExcludedProperties(type, direction)] : [];
  }

  /** Whether `@Exclude`, the groups or the version keep a member out. */
  hides(member: string, direction: TransformationType): boolean {
    const { storage, type } = this;
    if (this.options.ignoreDecorators) return false;
    return (
      storage.getExcludedProperties(type, direction).includes(member) ||
      !this.isSelected(storage.findExposeMetadata(type, member)?.options)
    );
  }

  /** The name that `@Expose` gives a member in plain objects. */
  nameOf(member: string): string | undefined {
    if (this.options.ignoreDecorators) return undefined;
    return this.storage.findExposeMetadata(this.type, member)?.options?.name || undefined;
  }

  /** The member that a key of a plain object fills. */
  memberOf(key: string): string {
    if (this.options.ignoreDecorators) return key;
    return this.storage.findExposeMetadataByCustomName(this.type, key)?.propertyName ?? key;
  }

  typeRuleOf(member: string): TypeRule | undefined {
    const metadata = this.storage.findTypeMetadata(this.type, member);
    if (!metadata) return undefined;
    const { typeFunction, options } = metadata;
    const reflected = metadata.reflectedType as Class | undefined;
    const subtypes = options?.discriminator;
    return {
      classOf: typeFunction ?? (() => reflected),
      looksAtData: typeFunction?.length > 0,
      reflected,
      discriminator:
        subtypes?.property && subtypes.subTypes
          ? { ...subtypes, isKept: !!options.keepDiscriminatorProperty }
          : undefined,
    };
  }

  /** The class that the compiler recorded for a decorated member. */
  designTypeOf(member: string): Class | undefined {
    return Reflect.getMetadata('design:type', this.type.prototype as object, member) as Class | undefined;
  }

  /** The class that `targetMaps` gives a member. The last entry for it counts. */
  mappedTypeOf(member: string, { targetMaps = [] }: ClassTransformOptions): Class | undefined {
    const maps = targetMaps.filter(
      ({ target, properties }) => target === this.type && Object.hasOwn(properties, member),
    );
    return maps.at(-1)?.properties[member];
  }

  transformerOf(key: string, type: TransformationType): Transformer | undefined {
    const callbacks = this.storage
      .findTransformMetadatas(this.type, key, type)
      .filter(({ options }) => this.isSelected(options))
      .map(({ transformFn }) => transformFn);
    if (callbacks.length === 0) return undefined;
    return (value, obj, options) => {
      for (const callback of callbacks) value = callback({ value, key, obj, type, options });
      return value;
    };
  }

  /** Whether any member has a callback that is given the object which holds it. */
  needsOwner(direction: TransformationType): boolean {
    return this.decorated.some((name) => this.transformerOf(name, direction) ?? this.typeRuleOf(name)?.looksAtData);
  }

  private isSelected({ groups, since, until }: TransformOptions = {}): boolean {
    const { version, groups: active } = this.options;
    if (version !== undefined && ((since && version < since) || (until && version >= until))) return false;
    if (!groups) return true;
    return active?.length ? active.some((group) => groups.includes(group)) : groups.length === 0;
  }
}

/** The subtype that an object's own tag names. */
export const subtypeNamedBy = (value: object, { property, subTypes }: Discriminator): Class | undefined =>
  subTypes.find(({ name }) => name === (value as Record<string, unknown>)[property])?.value;

/** The tag of an instance: that of its class, or else of its nearest listed base. */
export function tagFor(type: Class, { subTypes }: Discriminator): string | undefined {
  for (const level of lineageOf(type)) {
    const listed = subTypes.find(({ value }) => value === level);
    if (listed) return listed.name;
  }
  return undefined;
}

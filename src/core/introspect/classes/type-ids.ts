import type * as A from '../../../../annotations/index.js';
import { lineageOf } from '../../../../annotations/metadata.js';
import { InvalidDefinitionError } from '../../errors/index.js';
import { handlerOf, many } from '../handlers.js';
import { reportProblems } from '../problems.js';
import {
  classType,
  isContainer,
  isModelClass,
  isSubclass,
  isUntyped,
  nameOf,
  type ResolvedType,
  underlyingOf,
} from '../resolved-type.js';
import type { ModelSettings } from '../settings.js';
import { askInTurn, type Site } from '../site.js';
import { getterOf } from './accessors.js';
import type { ClassModels } from './class-models.js';

/** A class that input may select, with the names declared for it. */
interface Subtype {
  readonly type: A.Class;
  readonly names: A.TypeId[];
  className: string | undefined;
  /** Whether a list of subtypes names it. */
  isListed: boolean;
}

const DEFAULT_PROPERTY: Partial<Record<A.Id, string>> = { CLASS: '@class', MINIMAL_CLASS: '@c' };

/** The name of the property that holds a type id. */
export const typeIdPropertyOf = ({ property, use }: A.JsonTypeInfoOptions): string =>
  property ?? DEFAULT_PROPERTY[use] ?? '@type';

/** What default typing says in place of a `@JsonTypeInfo`. */
export function defaultTypingOf({
  defaultTyping,
}: ModelSettings): Required<Pick<A.JsonTypeInfoOptions, 'use' | 'include' | 'property'>> {
  const { use = 'CLASS', include = 'WRAPPER_ARRAY', property } = defaultTyping!;
  return { use, include, property: typeIdPropertyOf({ use, property }) };
}

/** Whether default typing gives ids to values of this declared type. */
function hasDefaultTyping(type: ResolvedType, { settings }: ClassModels): boolean {
  if (!settings.defaultTyping) return false;
  const { allowed, applicability } = settings.defaultTyping;
  if (type.kind !== 'class') return type.kind === 'unknown';
  if (applicability === 'JAVA_LANG_OBJECT' || !allowed.some((it) => isSubclass(it, type.raw))) return false;
  return applicability === 'NON_FINAL' || !allowed.includes(type.raw);
}

/** How the values of a declared type are told apart at one site, or `undefined` if they carry no type id. */
export function findTypeIds(type: ResolvedType, site: Site, models: ClassModels): TypeIds | undefined {
  if (!isModelClass(type) && !isUntyped(type) && type.kind !== 'union') return undefined;
  const own = models.of(type).siteFor('read');
  const ask = askInTurn([site, own]);
  // `Object` is not annotated as a type, so a mix-in on it does not make every untyped value polymorphic.
  let declared: A.TypeResolution | undefined = site.typeInfo ?? (type.kind === 'class' ? own.typeInfo : undefined);
  const isDefault = !declared && hasDefaultTyping(type, models);
  if (isDefault) declared = defaultTypingOf(models.settings);
  declared &&= { idResolver: ask((it) => it.idResolver), ...declared };
  const resolver = site.typeResolver ?? (type.kind === 'class' ? own.typeResolver : undefined);
  const resolution = resolver
    ? handlerOf<{ resolve(base: A.Class, declared?: A.TypeResolution): A.TypeResolution }>(resolver, 'resolve').resolve(
        type.raw,
        declared,
      )
    : declared;
  return resolution && resolution.use !== 'NONE' ? new TypeIds(type, site, resolution, isDefault, models) : undefined;
}

/** The classes that a declared type may stand for, and their ids. Input can select no other. */
export class TypeIds {
  readonly base: A.Class;
  readonly use: A.Id;
  readonly include: A.As;
  readonly property: string;
  readonly isVisible: boolean;
  readonly defaultImpl: A.Class | undefined;
  /** The class to read when there is no id. */
  readonly implied: A.Class | undefined;
  readonly resolver: A.TypeIdResolver | undefined;
  private readonly subtypes = new Map<A.Class, Subtype>();
  private readonly byId = new Map<string, A.Class>();
  private loadedCount = -1;

  constructor(
    readonly type: ResolvedType,
    private readonly site: Site,
    resolution: A.TypeResolution,
    /** Whether the ids come from default typing, and not from an annotation. */
    readonly isDefault: boolean,
    private readonly models: ClassModels,
  ) {
    const { use, include = 'PROPERTY', idResolver } = resolution;
    this.base = type.raw;
    this.use = use;
    // Only a member has an owner to hold an external id.
    this.include =
      include === 'EXTERNAL_PROPERTY' &&
      !(site.typeInfo && site.property && !isContainer(underlyingOf(site.property.type)))
        ? 'PROPERTY'
        : include;
    this.property = typeIdPropertyOf(resolution);
    this.isVisible = !!resolution.visible;
    const defaultImpl = resolution.defaultImpl?.();
    this.defaultImpl = defaultImpl && isSubclass(defaultImpl, this.base) ? defaultImpl : undefined;
    const isOptional = resolution.requireTypeIdForSubtypes === false && this.base !== this.declaringBase();
    this.implied = isOptional ? this.base : this.defaultImpl;
    this.resolver = idResolver && handlerOf<A.TypeIdResolver>(idResolver, 'typeFromId');
    this.collect();
  }

  /** The classes that are known to be selectable. A custom resolver may know more. */
  get classes(): A.Class[] {
    this.collect();
    return this.use === 'DEDUCTION'
      ? [...this.subtypes.values()]
          .filter(({ type, isListed }) => isListed || type !== this.base)
          .map(({ type }) => type)
      : [...new Set(this.byId.values())];
  }

  get ids(): A.TypeId[] {
    return [...this.subtypes.values()].flatMap((subtype) => this.idsOf(subtype));
  }

  /** The ids that select a class, the written one first. */
  idsFor(type: A.Class): A.TypeId[] {
    const subtype = this.subtypes.get(type);
    return subtype ? this.idsOf(subtype) : [];
  }

  /** The model's own copy of an id that stands for the class for good. A cache may keep it, unlike a slice of the input. */
  declaredId(id: string, type: A.Class): string | undefined {
    return this.resolver
      ? undefined
      : this.idsFor(type)
          .map(String)
          .find((declared) => declared === id);
  }

  classOf(id: string): A.Class | undefined {
    const resolvers =
      this.isDefault && !this.resolver
        ? [...this.subtypes.keys()].map((type) => this.resolverOf(type))
        : [this.resolver];
    const resolved = askInTurn(resolvers)((resolver) => resolver?.typeFromId(id));
    if (resolved)
      return (this.isDefault ? this.subtypes.has(resolved) : isSubclass(resolved, this.base)) ? resolved : undefined;
    const key = this.keyOf(id);
    // A subclass may have been loaded since the table was made.
    if (!this.byId.has(key)) this.collect();
    return this.byId.get(key);
  }

  /** The id of every instance of a class, or how to get it from each. Throws if the class has none. */
  idOf(type: A.Class): A.TypeId | ((value: object) => A.TypeId) {
    this.collect();
    const model = this.models.of(classType(type));
    const inherited = askInTurn(lineageOf(type))((level) => {
      const { introspector, annotated } = this.models.of(classType(level));
      return level === type || introspector.findTypeName(annotated) ? this.idsOf(this.subtypeOf(level))[0] : undefined;
    });
    const declared = (): A.TypeId => {
      if (this.isDefault && !this.subtypes.has(type))
        throw new InvalidDefinitionError(`${nameOf(type)} is not among the classes allowed for default typing`);
      if (inherited !== undefined) return inherited;
      const option = this.use.endsWith('CLASS') ? "{ className: 'com.example.Name' }" : "'name'";
      throw new InvalidDefinitionError(`${nameOf(type)} has no type id`, {
        remedy: `Give it @JsonTypeName(${option}), or name it in @JsonSubTypes.`,
      });
    };
    const resolver = this.resolver ?? (this.isDefault ? this.resolverOf(type) : undefined);
    const { typeId } = model.members;
    if (!resolver && !typeId) return declared();
    const get = typeId && getterOf(typeId);
    return (value) => {
      const computed = get?.(value) ?? resolver?.idFromValue(value) ?? undefined;
      if (computed === undefined) return declared();
      // An id is a number or a boolean only where it has been declared as one.
      return this.ids.includes(computed as A.TypeId) ? (computed as A.TypeId) : String(computed);
    };
  }

  private resolverOf(type: A.Class): A.TypeIdResolver | undefined {
    const { idResolver } = this.models.of(classType(type)).siteFor('read');
    return idResolver && handlerOf<A.TypeIdResolver>(idResolver, 'typeFromId');
  }

  /** The furthest base that has type ids, so that all its subclasses agree on them. */
  private declaringBase(): A.Class {
    const hasTypeInfo = (level: A.Class): boolean => !!this.models.of(classType(level)).siteFor('read').typeInfo;
    return lineageOf(this.base).filter(hasTypeInfo).at(-1) ?? this.base;
  }

  private keyOf(id: string): string {
    return this.models.settings.features.ACCEPT_CASE_INSENSITIVE_VALUES ? id.toLowerCase() : id;
  }

  private idsOf({ type, names, className }: Subtype): A.TypeId[] {
    if (this.use === 'SIMPLE_NAME') return names.length > 0 ? names : [type.name];
    if (this.use !== 'CLASS' && this.use !== 'MINIMAL_CLASS') return names;
    const full = className ?? names[0]?.toString();
    if (full === undefined) return [];
    if (this.use === 'CLASS') return [full];
    const base = this.subtypeOf(this.declaringBase());
    const basePackage = String(base.className ?? base.names[0] ?? '').replace(/\.?[^.]*$/, '');
    return basePackage && full.startsWith(`${basePackage}.`) ? [full.slice(basePackage.length), full] : [full];
  }

  private subtypeOf(type: A.Class): Subtype {
    const { introspector, annotated } = this.models.of(classType(type));
    const { value, className } = introspector.findTypeName(annotated) ?? {};
    return (
      this.subtypes.get(type) ?? {
        type,
        names: value === undefined || value === '' ? [] : [value],
        className,
        isListed: false,
      }
    );
  }

  private collect(): void {
    const { models, subtypes, base } = this;
    const { settings } = models;
    const loaded = base === Object || this.isDefault ? [] : models.of(classType(base)).source.namedSubclasses();
    if (loaded.length === this.loadedCount) return;
    const problems: string[] = [];
    subtypes.clear();

    const add = (type: A.Class, entry?: A.SubType): void => {
      if (type === Object || !isSubclass(type, base)) return;
      const isNew = !subtypes.has(type);
      const subtype = this.subtypeOf(type);
      subtypes.set(type, subtype);
      if (entry) {
        const names = [...many(entry.name), ...many(entry.names)].filter((name) => !subtype.names.includes(name));
        subtype.names.splice(subtype.isListed ? Infinity : 0, 0, ...names);
        subtype.className = entry.className ?? subtype.className;
        subtype.isListed = true;
      }
      if (isNew && !this.isDefault) addAll(models.of(classType(type)).siteFor('read').subtypes);
    };
    const addAll = (entries: readonly A.SubType[] | undefined): void => {
      for (const entry of entries ?? []) {
        const type = entry.value();
        if (typeof type === 'function') add(type, entry);
        else problems.push('a subtype is undefined, as happens while the file that defines it has not run');
      }
    };
    if (this.isDefault) {
      for (const type of settings.defaultTyping!.allowed) add(type);
      addAll(settings.subtypes.filter(({ value }) => subtypes.has(value())));
    } else {
      addAll(this.site.subtypes);
      addAll(settings.subtypes);
      const alternatives =
        this.type.kind === 'union'
          ? this.type.args
              .map(underlyingOf)
              .filter(isModelClass)
              .map(({ raw }) => raw)
          : [];
      for (const type of [base, ...alternatives, ...loaded]) add(type);
    }

    this.byId.clear();
    for (const subtype of subtypes.values()) problems.push(...this.index(subtype));
    reportProblems(base === Object ? (this.site.property?.member.owner ?? base) : base, problems);
    this.loadedCount = loaded.length;
  }

  private index(subtype: Subtype): string[] {
    const { type, isListed } = subtype;
    const ids = this.idsOf(subtype);
    const isLeaf = ![...this.subtypes.keys()].some((other) => other !== type && isSubclass(other, type));
    if (
      ids.length === 0 &&
      isListed &&
      isLeaf &&
      !this.resolver &&
      this.use !== 'DEDUCTION' &&
      type !== this.defaultImpl
    ) {
      return [`its subtype ${nameOf(type)} has no type id: give it @JsonTypeName, or a name in @JsonSubTypes`];
    }
    return ids.map(String).flatMap((id) => {
      const other = this.byId.get(this.keyOf(id));
      this.byId.set(this.keyOf(id), type);
      // Hot reloading runs a module again, which defines a second class of the same name. The later one replaces it.
      const isReloaded = !!type.name && other?.name === type.name && !isListed;
      return other && other !== type && !isReloaded
        ? [`${nameOf(other)} and ${nameOf(type)} have the same type id "${id}"`]
        : [];
    });
  }
}

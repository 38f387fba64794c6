import type * as A from '../../../../annotations/index.js';
import { InvalidDefinitionError } from '../../errors/index.js';
import { type Getter, getterOf, keyOf, type Setter, setterOf } from '../classes/accessors.js';
import { ClassModel } from '../classes/class-model.js';
import type { ClassModels } from '../classes/class-models.js';
import { type Creator, defaultCreator, plainObjectCreator } from '../classes/creators.js';
import { type LogicalProperty, namesRead, subjectOf } from '../classes/logical-property.js';
import { firstStated } from '../handlers.js';
import { attempt, attemptEach, reportProblems } from '../problems.js';
import { partialType } from '../resolve-token.js';
import {
  classType,
  contentOf,
  isContainer,
  isModelClass,
  isReadAsPlain,
  type ResolvedType,
  UNDECLARED,
  underlyingOf,
} from '../resolved-type.js';
import { type Ignorals, leavesOut, type Site } from '../site.js';
import { type AnySetter, anySetterOf, otherNameSettersOf, putBesideMembers } from './any-setter.js';
import { type Injection, injectionOf } from './injection.js';
import { inPlainObject, wrapperModelOf } from './plain-reading.js';
import {
  affixed,
  checkNames,
  DIRECTLY,
  type Entry,
  isLeftOut,
  type Property,
  resolveProperty,
  unwrappedType,
  unwrappingProblem,
} from './property.js';
import { groupWrapped, unwrappedAt } from './wrapped.js';

/** A property as it is read. */
export interface ReadProperty extends Property {
  readonly aliases: readonly string[];
  /** Its position among the creator's arguments, or -1. */
  readonly argument: number;
  readonly set: Setter | undefined;
  /** Present where `set` is just `target[key] = value`, and no setter runs. */
  readonly key: string | undefined;
  readonly get: Getter | undefined;
  readonly merges: boolean;
  /** The name of the back reference to set in its children. */
  readonly manages: string | undefined;
  /** Whether a creator expects it from the input: it is an argument but no back reference, or a wrapper around one. */
  readonly isExpected: boolean;
  /** The model of its value, where that is unwrapped. */
  readonly inner: ReadModel | undefined;
}

/** How a class is read: one flat table, whatever annotations it came from. */
export interface ReadModel extends Ignorals {
  readonly type: ResolvedType;
  /** The class whose members are set: the class itself, or its builder. */
  readonly target: ClassModel;
  /** `undefined` where nothing can make an instance from properties. */
  readonly creator: Creator | undefined;
  /** Finishes a builder. */
  readonly build: Getter | undefined;
  /** The class's own properties, unwrapped ones among them. */
  readonly properties: readonly ReadProperty[];
  readonly entries: readonly Entry<ReadProperty>[];
  /** Names that are ignored because of an annotation. */
  readonly ignored: readonly string[];
  /** Names that are written but cannot be set. */
  readonly readOnly: readonly string[];
  readonly injections: readonly Injection[];
  /** In the order in which they are offered a name. */
  readonly anySetters: readonly AnySetter[];
}

/** The format in which a class is read at a site. Its builder's counts before its own. */
export const readFormatOf = (
  { type, target, build }: ReadModel,
  site: Site,
  models: ClassModels,
): A.JsonFormatOptions => models.formatOf(type, build ? { format: models.formatOf(target.type, site) } : site);

/** The setter of the back reference with this name, if the class has one. */
export function backReferenceOf(model: ClassModel, name: string): Setter | undefined {
  const setter = model.members.properties
    .find((logical) => {
      const { reference } = logical.traitsFor('read');
      return reference?.role === 'back' && reference.name === name;
    })
    ?.accessorFor('read');
  return setter && setterOf(setter);
}

/** Builds the read model of a class, or throws with all its mistakes. */
export function readModelOf(type: ResolvedType, models: ClassModels, enclosing: readonly A.Class[] = []): ReadModel {
  if (type.declaration?.wrapper) return wrapperModelOf(type, models);
  return new ReadModelBuilder(models.of(type), models, [...enclosing, type.raw]).build();
}

/** The property for an own field that only an instance reveals, if it may be set under this name. */
export function unlistedReadProperty(
  model: ReadModel,
  models: ClassModels,
  key: string,
  initialValue: unknown,
): ReadProperty | undefined {
  const builder = new ReadModelBuilder(model.target, models, []);
  const logical = model.target.unlistedProperty(key, initialValue);
  if (logical.isIgnored || model.target.store?.owns(logical.members[0])) return undefined;
  const property = builder.resolve(logical);
  return isLeftOut(property, model.target, models, 'read') ? undefined : builder.readable(logical, property);
}

const NO_ALIASES: readonly string[] = [];

class ReadModelBuilder {
  private readonly target: ClassModel;
  private readonly buildMethod: string | undefined;
  private readonly problems: string[] = [];
  private readonly ignored: string[] = [];
  private readonly readOnly: string[] = [];
  private readonly injections: Injection[] = [];

  constructor(
    private readonly model: ClassModel,
    private readonly models: ClassModels,
    private readonly enclosing: readonly A.Class[],
  ) {
    const { builder } = model;
    this.target = model;
    if (!builder) return;
    const builderType = classType(builder, model.type.args);
    const config = model.introspector.findPOJOBuilderConfig(models.of(builderType).annotated);
    this.target = new ClassModel(builderType, model.settings, config?.withPrefix ?? 'with');
    this.buildMethod = config?.buildMethodName ?? 'build';
  }

  build(): ReadModel {
    const { model, target, problems, buildMethod } = this;
    const { members } = target;
    problems.push(...members.problems, ...this.lostBaseArguments());
    if (
      buildMethod !== undefined &&
      typeof (target.raw.prototype as Record<string, unknown>)[buildMethod] !== 'function'
    ) {
      problems.push(
        `its builder ${target.raw.name} has no method ${buildMethod}(): name the right one with @JsonPOJOBuilder`,
      );
    }
    const ungrouped = attemptEach(members.properties, problems, subjectOf, (logical) => this.propertyOf(logical));
    const properties = groupWrapped(ungrouped, target, 'read', (wrapper, wrapped) =>
      this.wrapperProperty(wrapper, wrapped),
    );
    const entries: Entry<ReadProperty>[] = [];
    properties.forEach((property) => {
      if (property.inner) entries.push(...this.unwrappedEntriesOf(property, property.inner));
      else entries.push({ name: property.name, property, via: DIRECTLY });
    });
    const anySetters = this.anySetters(properties);
    // A wrapper whose members are all read-only is still written, so it is passed over when it comes back.
    for (const logical of members.properties)
      this.readOnly.push(...(logical.traitsFor('read').wrapperNames?.slice(0, 1) ?? []));
    checkNames(entries, problems);
    reportProblems(model.raw, problems);

    const [own, built] = [target.siteFor('read'), model.siteFor('read')];
    const { isPartial } = model.type;
    const builds = buildMethod !== undefined && !isPartial;
    return {
      type: model.type,
      target,
      creator: this.creator(),
      build: builds ? (builder): unknown => (builder as Record<string, () => unknown>)[buildMethod]() : undefined,
      properties,
      entries,
      ignored: [...this.ignored, ...own.ignored!, ...built.ignored!],
      included: own.included ?? built.included,
      ignoreUnknown: own.ignoreUnknown || built.ignoreUnknown,
      readOnly: [...this.readOnly, ...this.builtOnlyNames()],
      injections: isPartial ? [] : this.injections,
      anySetters,
    };
  }

  resolve(logical: LogicalProperty): Property {
    const property = resolveProperty(logical, this.target, 'read');
    const counterpart = this.counterpartOf(logical);
    if (!counterpart || property.type !== UNDECLARED) return property;
    // A builder method that states no type has that of the member which it builds.
    const type = this.model.typeOf(counterpart.partsFor('read'));
    return { ...property, type, site: { ...property.site, property: { ...property.site.property!, type } } };
  }

  /** The property, unless nothing can take its value. */
  readable(logical: LogicalProperty, property: Property): ReadProperty | undefined {
    const { settings } = this.target;
    const { merges, setterInfo, aliases = NO_ALIASES, reference } = logical.traitsFor('read');
    const setter = logical.accessorFor('read');
    const getter = logical.accessorFor('write');
    if (merges && property.wrapperNames) throw new InvalidDefinitionError('A wrapped member cannot be merged');
    // Merging changes the present value, so it needs no setter.
    if (!setter && logical.argument < 0 && !(getter && merges)) return undefined;
    const override = this.models.overrideFor(underlyingOf(property.type));
    const nullHandling = [setterInfo, override.setterInfo, settings.setterInfo];
    const nulls = firstStated('nulls', nullHandling);
    const contentNulls = firstStated('contentNulls', nullHandling);
    if (nulls ?? contentNulls) Object.assign(property.site, { nulls, contentNulls });
    const readable: ReadProperty = Object.assign(property, {
      aliases,
      argument: logical.argument,
      isExpected: logical.argument >= 0 && reference?.role !== 'back',
      set: setter && setterOf(setter),
      key: setter?.kind === 'field' ? keyOf(setter) : undefined,
      get: getter && getterOf(getter),
      merges:
        (merges ?? override.isMergeable ?? settings.isMergeable ?? false) &&
        !!getter &&
        this.buildMethod === undefined &&
        !property.wrapperNames,
      manages: reference?.role === 'managed' ? reference.name : undefined,
      inner: property.unwrapping && this.unwrap(property),
    });
    return this.model.type.isPartial ? inPlainObject(readable) : readable;
  }

  private wrapperProperty(wrapper: Property, wrapped: readonly ReadProperty[]): ReadProperty {
    const unset = { set: undefined, key: undefined, get: undefined, manages: undefined, inner: undefined };
    const isExpected = wrapped.some((it) => it.isExpected);
    return { ...wrapper, ...unset, aliases: NO_ALIASES, argument: -1, isExpected, merges: false, wrapped };
  }

  private creator(): Creator | undefined {
    const { raw, members } = this.target;
    if (isReadAsPlain(this.model.type)) return plainObjectCreator();
    const declared = members.creators.find(({ delegateIndex }) => delegateIndex < 0);
    return (
      declared ??
      (raw.length === 0 && !members.creators.some(({ constructs }) => constructs) ? defaultCreator(raw) : undefined)
    );
  }

  private counterpartOf({ implicitName }: LogicalProperty): LogicalProperty | undefined {
    return this.target === this.model
      ? undefined
      : this.model.members.properties.find((it) => it.implicitName === implicitName);
  }

  private propertyOf(logical: LogicalProperty): ReadProperty | undefined {
    const { target, model } = this;
    const { injection, reference } = logical.traitsFor('read');
    if (injection) this.addInjection(logical);
    if (logical.members.length === 0) return undefined;

    const counterpart = this.counterpartOf(logical);
    // As in Jackson, an argument that names itself is read although its field is ignored.
    const isNamedArgument = !!logical.parameter?.traits.readName && !logical.parameter.traits.isIgnored;
    const isBackReference = reference?.role === 'back';
    const isUnreadable = isBackReference && !isModelClass(underlyingOf(target.typeOf(logical.partsFor('read'))));
    if (((logical.isIgnored || counterpart?.isIgnored) && !isNamedArgument) || isUnreadable) {
      this.ignored.push(...namesRead(logical), logical.implicitName);
      return undefined;
    }
    const property = this.resolve(logical);
    const access = property.options.access ?? counterpart?.traitsFor('write').options?.access;
    if (
      isLeftOut(property, target, this.models, 'read') ||
      (model !== target && leavesOut(model.siteFor('read'), property.name) && !property.unwrapping)
    ) {
      this.ignored.push(...namesRead(logical));
      return undefined;
    }
    const readable =
      access === 'READ_ONLY' || injection?.useInput === false ? undefined : this.readable(logical, property);
    // The parent sets a back reference, so the input need never have it.
    if (readable && isBackReference) return { ...readable, options: { ...readable.options, required: false } };
    if (access === 'READ_ONLY') this.ignored.push(...namesRead(logical));
    if (readable?.manages) this.checkManaged(readable);
    if (!readable && (logical.accessorFor('write') || injection || access === 'READ_ONLY'))
      this.readOnly.push(...namesRead(logical), logical.nameFor('write'));
    // An any-setter could set it under its own name.
    if (access === 'READ_ONLY' && target.members.anySetter) this.readOnly.push(logical.implicitName);
    return readable;
  }

  private addInjection(logical: LogicalProperty): void {
    const setter = logical.accessorFor('read') ?? logical.members.find(({ kind }) => kind === 'field');
    const injection = injectionOf(this.target, logical.partsFor('read'), logical.implicitName)!;
    this.injections.push({ ...injection, argument: logical.argument, set: setter && setterOf(setter) });
  }

  private unwrap(property: Property): ReadModel | undefined {
    const problem = unwrappingProblem(property, this.models, this.enclosing);
    const type = unwrappedType(property)!;
    if (!problem) return readModelOf(this.model.type.isPartial ? partialType(type) : type, this.models, this.enclosing);
    this.problems.push(problem);
    return undefined;
  }

  private unwrappedEntriesOf(property: ReadProperty, inner: ReadModel): Entry<ReadProperty>[] {
    const { unwrapping, site } = property;
    const own = this.target.siteFor('read');
    this.ignored.push(...inner.ignored.map((name) => affixed(name, unwrapping)));
    this.readOnly.push(...inner.readOnly.map((name) => affixed(name, unwrapping)));
    return inner.entries.flatMap((entry) => {
      const name = affixed(entry.name, unwrapping);
      const isKept =
        !leavesOut(site, entry.name) &&
        !own.ignored?.includes(name) &&
        (!own.included || own.included.includes(property.name) || own.included.includes(name));
      if (!isKept) this.ignored.push(name, ...entry.property.aliases.map((alias) => affixed(alias, unwrapping)));
      return isKept ? [{ name, property: unwrappedAt(entry.property, site), via: [property, ...entry.via] }] : [];
    });
  }

  private anySetters(properties: readonly ReadProperty[]): AnySetter[] {
    const member = this.target.members.anySetter;
    const unwrapped = properties
      .filter(({ inner }) => inner)
      .flatMap((holder) => holder.inner!.anySetters.map((it) => ({ ...it, via: [holder, ...it.via] })));
    const own = member && attempt(member, this.problems, () => anySetterOf(member, this.target));
    if (!own) return [...unwrapped, ...otherNameSettersOf(this.target)];
    const needsInstance = this.model.type.isPartial && keyOf(member) === undefined;
    return [...unwrapped, needsInstance ? { ...own, argument: undefined, put: putBesideMembers(this.target) } : own];
  }

  private checkManaged({ type, manages, member }: ReadProperty): void {
    const declared = underlyingOf(type);
    const child = underlyingOf(isContainer(declared) ? contentOf(declared) : declared);
    const model = this.models.of(child);
    if (!isModelClass(child) || model.siteFor('read').typeInfo || backReferenceOf(model, manages!)) return;
    this.problems.push(
      `${String(member)} is a managed reference, but ${child.raw.name} has no @JsonBackReference named "${manages!}"`,
    );
  }

  /** What the built class writes without its builder having a method for it. */
  private builtOnlyNames(): string[] {
    if (this.target === this.model) return [];
    return this.model.members.properties
      .filter((it) => it.accessorFor('write') && !it.accessorFor('read'))
      .map((it) => it.nameFor('write'));
  }

  /** A creator is not inherited. Where only a base's creator can set a property, reading a subclass would drop it. */
  private lostBaseArguments(): string[] {
    const { target } = this;
    if (target.members.creators.length > 0 || target.source.lineage.length < 2) return [];
    const cannotSet = (name: string): boolean =>
      !target.members.properties.find((it) => it.implicitName === name)?.accessorFor('read');
    const hasCreator = (base: ClassModel): boolean => !!base.introspector.findCreator(base.annotated)?.properties;
    return target.source.lineage
      .slice(1)
      .map((base) => this.models.of(classType(base)))
      .filter(
        (base) =>
          hasCreator(base) &&
          base.members.properties.some((it) => it.argument >= 0 && !it.isPresumed && cannotSet(it.implicitName)),
      )
      .map(
        (base) =>
          `only the creator of ${base.raw.name} can set some of its properties, and creators are not inherited: add @JsonCreator`,
      );
  }
}

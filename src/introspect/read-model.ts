import type * as A from '../../annotations/index.js';
import { lineageOf } from '../../annotations/metadata.js';
import { type Getter, getterOf, keyOf, type Setter, setterOf } from './accessors.js';
import { type AnySetter, anySetterOf } from './any-setter.js';
import { ClassModel } from './class-model.js';
import type { ClassModels } from './class-models.js';
import { type Creator, defaultCreator } from './creators.js';
import { type Injection, injectionOf } from './injection.js';
import type { LogicalProperty } from './logical-property.js';
import { attempt, reportProblems } from './problems.js';
import {
  affixed,
  type Entry,
  isLeftOut,
  nameClashes,
  type Property,
  resolveProperty,
  unwrappedType,
  unwrappingProblem,
} from './property.js';
import {
  classType,
  contentOf,
  isContainer,
  isModelClass,
  nonNull,
  type ResolvedType,
  UNDECLARED,
} from './resolved-type.js';
import { type Ignorals, leavesOut } from './site.js';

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

/** The setter of the back reference with this name, if the class has one. */
export function backReferenceOf(model: ClassModel, name: string): Setter | undefined {
  const setter = model.members.properties
    .find((logical) => {
      const reference = logical.askFor('read')((member) => model.introspector.findReferenceRole(member));
      return reference?.role === 'back' && reference.name === name;
    })
    ?.accessorFor('read');
  return setter && setterOf(setter);
}

/** Builds the read model of a class, or throws with all its mistakes. */
export function readModelOf(type: ResolvedType, models: ClassModels, enclosing: readonly A.Class[] = []): ReadModel {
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
  return logical.isIgnored ? undefined : builder.readable(logical, builder.resolve(logical));
}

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
    const builder = model.introspector.findPOJOBuilder(model.annotated);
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
    const properties = members.properties.flatMap(
      (logical) => attempt(logical.partsFor('write')[0], problems, () => this.propertyOf(logical)) ?? [],
    );
    const entries = properties.flatMap((property) => this.entriesOf(property));
    const anySetters = this.anySetters(properties);
    problems.push(...nameClashes(entries.map(({ name, property }) => [name, property.member])));
    reportProblems(model.raw, problems);

    const [own, built] = [target.siteFor('read'), model.siteFor('read')];
    const declared = members.creators.find(({ delegateIndex }) => delegateIndex < 0);
    return {
      type: model.type,
      target,
      creator:
        declared ?? (target.raw.length === 0 && members.creators.length === 0 ? defaultCreator(target.raw) : undefined),
      build:
        buildMethod === undefined
          ? undefined
          : (builder): unknown => (builder as Record<string, () => unknown>)[buildMethod](),
      properties,
      entries,
      ignored: [...this.ignored, ...own.ignored!, ...built.ignored!],
      included: own.included ?? built.included,
      ignoreUnknown: own.ignoreUnknown || built.ignoreUnknown,
      readOnly: [...this.readOnly, ...this.builtOnlyNames()],
      injections: this.injections,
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

  /** The property, unless its name or type is left out or nothing can take its value. */
  readable(logical: LogicalProperty, property: Property): ReadProperty | undefined {
    const { target, models } = this;
    const { introspector, settings } = target;
    const ask = logical.askFor('read');
    const [setter, getter] = [logical.accessorFor('read'), logical.accessorFor('write')];
    // Merging changes the present value, so it needs no setter.
    const isSettable = !!setter || logical.argument >= 0 || (!!getter && !!ask((it) => introspector.findMergeInfo(it)));
    if (!isSettable || isLeftOut(property, target, models, 'read')) return undefined;
    const override = models.overrideFor(nonNull(property.type));
    const nullHandling = [ask((it) => introspector.findSetterInfo(it)), override.setterInfo, settings.setterInfo];
    const nulls = (kind: keyof A.NullHandling): A.Nulls | undefined =>
      nullHandling.map((it) => it?.[kind]).find((it) => it && it !== 'DEFAULT');
    const reference = ask((it) => introspector.findReferenceRole(it));
    const merges = ask((it) => introspector.findMergeInfo(it)) ?? override.isMergeable ?? settings.isMergeable;
    return Object.assign(property, {
      site: Object.assign(property.site, { nulls: nulls('nulls'), contentNulls: nulls('contentNulls') }),
      aliases: ask((it) => introspector.findPropertyAliases(it)) ?? [],
      argument: logical.argument,
      set: setter && setterOf(setter),
      key: setter?.kind === 'field' ? keyOf(setter) : undefined,
      get: getter && getterOf(getter),
      merges: merges && !!getter && this.buildMethod === undefined,
      manages: reference?.role === 'managed' ? reference.name : undefined,
      inner: property.unwrapping && this.unwrap(property),
    });
  }

  private counterpartOf({ implicitName }: LogicalProperty): LogicalProperty | undefined {
    return this.target === this.model
      ? undefined
      : this.model.members.properties.find((it) => it.implicitName === implicitName);
  }

  private propertyOf(logical: LogicalProperty): ReadProperty | undefined {
    const { target } = this;
    const { introspector } = target;
    const ask = logical.askFor('read');
    const names = [logical.nameFor('read'), ...(ask((it) => introspector.findPropertyAliases(it)) ?? [])];
    const setter = logical.accessorFor('read') ?? logical.members.find(({ kind }) => kind === 'field');
    const injection = injectionOf(target, logical.partsFor('read'), logical.implicitName);
    if (injection) this.injections.push({ ...injection, argument: logical.argument, set: setter && setterOf(setter) });
    if (logical.members.length === 0) return undefined;

    const counterpart = this.counterpartOf(logical);
    if (
      logical.isIgnored ||
      counterpart?.isIgnored ||
      ask((it) => introspector.findReferenceRole(it))?.role === 'back'
    ) {
      this.ignored.push(...names, logical.implicitName);
      return undefined;
    }
    const property = this.resolve(logical);
    const access =
      property.options.access ?? counterpart?.askFor('write')((it) => introspector.findPropertyOptions(it))?.access;
    if (
      isLeftOut(property, target, this.models, 'read') ||
      (leavesOut(this.model.siteFor('read'), property.name) && !property.unwrapping)
    ) {
      this.ignored.push(...names);
      return undefined;
    }
    const readable =
      access === 'READ_ONLY' || injection?.useInput === false ? undefined : this.readable(logical, property);
    if (readable?.manages) this.checkManaged(readable);
    if (!readable && (logical.accessorFor('write') || injection || access === 'READ_ONLY'))
      this.readOnly.push(...names, logical.nameFor('write'));
    // An any-setter could set it under its own name.
    if (access === 'READ_ONLY' && target.members.anySetter) this.readOnly.push(logical.implicitName);
    return readable;
  }

  private unwrap(property: Property): ReadModel | undefined {
    const problem = unwrappingProblem(property, this.models, this.enclosing);
    if (!problem) return readModelOf(unwrappedType(property)!, this.models, this.enclosing);
    this.problems.push(problem);
    return undefined;
  }

  private entriesOf(property: ReadProperty): Entry<ReadProperty>[] {
    const { inner, unwrapping, site } = property;
    if (!inner) return [{ name: property.name, property, via: [] }];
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
      return isKept ? [{ name, property: entry.property, via: [property, ...entry.via] }] : [];
    });
  }

  private anySetters(properties: readonly ReadProperty[]): AnySetter[] {
    const member = this.target.members.anySetter;
    const unwrapped = properties.flatMap(
      (holder) => holder.inner?.anySetters.map((it) => ({ ...it, via: [holder, ...it.via] })) ?? [],
    );
    const own = member && attempt(member, this.problems, () => anySetterOf(member, this.target));
    return own ? [...unwrapped, own] : unwrapped;
  }

  private checkManaged({ type, manages, member }: ReadProperty): void {
    const declared = nonNull(type);
    const child = nonNull(isContainer(declared) ? contentOf(declared) : declared);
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
    if (target.members.creators.length > 0) return [];
    const cannotSet = (name: string): boolean =>
      !target.members.properties.find((it) => it.implicitName === name)?.accessorFor('read');
    const hasCreator = (base: ClassModel): boolean => !!base.introspector.findCreator(base.annotated)?.properties;
    return lineageOf(target.raw)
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

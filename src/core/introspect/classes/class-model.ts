import * as A from '../../../../annotations/index.js';
import { kindOfPrototype, type ValueKind } from '../../values/kinds.js';
import { hasToJSON } from '../../values/to-json.js';
import { firstStated } from '../handlers.js';
import { attemptEach } from '../problems.js';
import { resolveType } from '../resolve-token.js';
import { classType, type ResolvedType } from '../resolved-type.js';
import type { ModelSettings, TypeOverride } from '../settings.js';
import { askInTurn, type Direction, ignoralsOf, siteOf, type ValueAnnotations } from '../site.js';
import type { AnnotatedClass, AnnotatedMember } from '../source/annotated.js';
import { type AnnotationIntrospector, DEFAULT_INTROSPECTOR } from '../source/annotation-introspector.js';
import { ClassSource } from '../source/class-source.js';
import { checkOptions } from '../source/option-checks.js';
import { probeFields } from '../source/probe.js';
import type { Traits } from '../source/traits.js';
import { ColumnStore } from './column-store.js';
import { type Creator, findCreators } from './creators.js';
import { groupProperties, implicitNameOf, LogicalProperty, type PropertyRules } from './logical-property.js';
import { typeOfMembers } from './member-type.js';

/** What a class without annotations of its own says. */
const SILENT: ValueAnnotations = { ignored: [], ignoreUnknown: false };

/** The members that are not properties, but stand for the whole object or for all its other properties. */
export interface SpecialMembers {
  readonly value?: AnnotatedMember;
  readonly key?: AnnotatedMember;
  readonly typeId?: AnnotatedMember;
  readonly anyGetter?: AnnotatedMember;
  readonly anySetter?: AnnotatedMember;
}

/** A class's members, sorted out. */
export interface ClassMembers extends SpecialMembers {
  readonly creators: readonly Creator[];
  readonly properties: readonly LogicalProperty[];
  /** Every own key of an instance that the model has an opinion on. */
  readonly knownKeys: ReadonlySet<string>;
  /** The fields of a new instance, where one could be made. */
  readonly initialValues: Readonly<Record<string, unknown>> | undefined;
  /** Mistakes that matter in both directions. */
  readonly problems: readonly string[];
}

/**
 * One class as a mapper understands it, before the two directions part. Asking about the class as a whole is cheap
 * and constructs nothing; asking for its `members` may construct it once.
 */
export class ClassModel {
  readonly raw: A.Class;
  /** What its instances are, which for a subclass of a built-in class is more than an `instance`. */
  readonly kind: ValueKind;
  readonly annotated: AnnotatedClass;
  readonly override: TypeOverride;
  readonly introspector: AnnotationIntrospector;
  readonly source: ClassSource;
  /** Present where a library keeps the data of its instances. */
  readonly store: ColumnStore | undefined;
  private readonly sites: Partial<Record<Direction, ValueAnnotations>> = {};
  private genericBases: ({ value: () => A.TypeToken } | undefined)[] | undefined;
  private classViews: { readonly value: readonly A.Class[] | undefined } | undefined;
  private sorted: ClassMembers | undefined;

  constructor(
    readonly type: ResolvedType,
    readonly settings: ModelSettings,
    /** Where the class serves as a builder: what its methods start with. */
    private readonly builderPrefix?: string,
  ) {
    this.raw = type.raw;
    this.kind = kindOfPrototype(type.raw.prototype as object);
    this.introspector = settings.introspector;
    this.source = new ClassSource(type.raw, settings);
    this.store = ColumnStore.of(type.raw);
    this.annotated = this.source.annotated;
    this.override = { ...settings.overrides.get(classType(type.raw)), ...settings.overrides.get(type) };
  }

  /** What the class's own annotations say about its values. */
  siteFor(direction: Direction): ValueAnnotations {
    return (this.sites[direction] ??= this.findSite(direction));
  }

  /** The views of the members that name none. */
  get views(): readonly A.Class[] | undefined {
    return (this.classViews ??= { value: this.introspector.findViews(this.annotated) }).value;
  }

  /** Whether it or its members have annotations. A declaration or an override that hides counts, but does not replace a `toJSON`. */
  get isAnnotated(): boolean {
    const { ignorals, visibility } = this.override;
    const isDeclared =
      !!(this.source.declaration ?? ignorals ?? visibility) && !hasToJSON(this.raw.prototype as object);
    return isDeclared || this.introspector.hasAnnotations(this.annotated);
  }

  /** The class that builds its instances, if one does. */
  get builder(): A.Class | undefined {
    return this.introspector.findPOJOBuilder(this.annotated);
  }

  /** What a format other than JSON should know of it. */
  get hints(): unknown {
    return this.introspector.findFormatHints(this.annotated);
  }

  /** What schemas say of it. */
  get description(): string | undefined {
    return this.introspector.findClassDescription(this.annotated) ?? this.source.declaration?.description;
  }

  get rootName(): A.JsonRootNameOptions | undefined {
    return this.introspector.findRootName(this.annotated);
  }

  /** Whether instances are written as what their `toJSON` gives. */
  get usesToJSON(): boolean {
    return hasToJSON(this.raw.prototype as object) && !this.isAnnotated;
  }

  get members(): ClassMembers {
    return (this.sorted ??= this.sortMembers());
  }

  /** The type of the members that make up one property. */
  typeOf(members: readonly AnnotatedMember[]): ResolvedType {
    return typeOfMembers(members, this);
  }

  /** The property for an own field that only an instance reveals. */
  unlistedProperty(key: string, initialValue?: unknown): LogicalProperty {
    return this.propertyOf(this.source.member(key, undefined, initialValue));
  }

  /** One member as a property by itself. */
  propertyOf(member: AnnotatedMember): LogicalProperty {
    return new LogicalProperty(member.name, [member], this.rules());
  }

  /** A base's type arguments are those that `@JsonType` on its subclass gives it, or else the subclass's own. */
  typeArgumentsFor(member: AnnotatedMember): readonly ResolvedType[] {
    let { args } = this.type;
    const { lineage } = this.source;
    if (lineage.length === 1) return args;
    const bases = (this.genericBases ??= lineage.map((level) =>
      new ClassSource(level, this.settings).annotated.getAnnotation(A.JsonType),
    ));
    if (!bases.some(Boolean)) return args;
    for (const base of bases.slice(0, lineage.indexOf(member.declaringClass))) {
      if (base) args = resolveType(base.value(), args).args;
    }
    return args;
  }

  private findSite(direction: Direction): ValueAnnotations {
    const { annotated, introspector, override } = this;
    if (introspector === DEFAULT_INTROSPECTOR && annotated.records.length === 0 && !override.ignorals) return SILENT;
    return Object.assign(
      siteOf(askInTurn([annotated]), introspector, direction),
      ignoralsOf(direction, introspector.findPropertyIgnorals(annotated), override.ignorals),
    );
  }

  private rules(): PropertyRules {
    const { settings, introspector, annotated } = this;
    const { features } = settings;
    const sources = [this.override.visibility, introspector.findAutoDetectVisibility(annotated), settings.visibility];
    const level = (kind: keyof A.JsonAutoDetectOptions, isDetected: boolean): A.Visibility =>
      firstStated(kind, sources) ?? (isDetected ? 'ANY' : 'NONE');
    return {
      visibility: {
        fieldVisibility: level('fieldVisibility', features.AUTO_DETECT_FIELDS),
        getterVisibility: level('getterVisibility', features.AUTO_DETECT_GETTERS),
        setterVisibility: level('setterVisibility', features.AUTO_DETECT_SETTERS),
      },
      naming: introspector.findNamingStrategy(annotated) ?? settings.naming,
      renamesExplicit: features.ALLOW_EXPLICIT_PROPERTY_RENAMING,
      builderPrefix: this.builderPrefix,
      store: this.store,
    };
  }

  private sortMembers(): ClassMembers {
    const { source } = this;
    const problems = source
      .clashingPrivateNames()
      .map((name) => `${name} is decorated in two classes of its lineage: rename one of them`);
    const creators = findCreators(source, this.settings, problems);
    const initialValues = creators.every(({ constructs, delegateIndex }) => !constructs && delegateIndex >= 0)
      ? probeFields(this.raw)
      : undefined;
    // A member that an introspector throws for is one of the class's problems, and takes no further part.
    const all = attemptEach(source.members(initialValues), problems, String, (member) => member.traits && member);

    const parameters = creators.find(({ delegateIndex }) => delegateIndex < 0)?.parameters ?? [];
    const check = (member: AnnotatedMember): void => checkOptions(member, member, problems);
    checkOptions(this.annotated, 'the class', problems);
    all.forEach(check);
    source.statics().forEach(check);
    parameters.forEach(({ annotated }) => check(annotated));

    const special = findSpecialMembers(
      [...all, ...parameters.map(({ annotated }) => annotated).filter(({ traits }) => traits.isAnySetter)],
      problems,
    );
    const backing = all.filter(({ kind }) => kind === 'accessor').map(({ name }) => `_${name}`);
    const isProperty = (member: AnnotatedMember): boolean => {
      // A key and a type id are still properties.
      if (member === special.value || member === special.anyGetter || member === special.anySetter) return false;
      if (member.traits.isExplicit) return true;
      if (member.kind === 'method') {
        if (member === special.key) return false;
        return (
          member.records.length > 0 || (this.builderPrefix !== undefined && member.name.startsWith(this.builderPrefix))
        );
      }
      if (this.builderPrefix !== undefined && member.records.length === 0)
        return isSettableField(member, all, this.builderPrefix);
      if (this.store?.owns(member)) return false;
      // A column such as Mongoose's `_id` is not the backing field of `id`.
      if (this.store && member.kind === 'accessor') return true;
      return !backing.includes(member.name) && typeof member.facts.initialValue !== 'function';
    };
    const properties = groupProperties(all.filter(isProperty), parameters, this.rules(), (name) => source.member(name));
    const knownKeys = new Set(this.store ? backing.filter((name) => name in (initialValues ?? {})) : backing);
    all.forEach(({ kind, name }) => kind === 'method' || knownKeys.add(name));
    properties.forEach(({ members }) => members.forEach(({ name }) => knownKeys.add(name)));
    return { creators, properties, knownKeys, initialValues, problems, ...special };
  }
}

/** Whether an undecorated field of a builder is a property. One that a method fills, or that is no scalar, is its own state. */
function isSettableField(
  { name, kind, facts }: AnnotatedMember,
  all: readonly AnnotatedMember[],
  prefix: string,
): boolean {
  const isScalar = ['string', 'number', 'boolean', 'bigint'].includes(typeof facts.initialValue);
  const hasMethod = all.some((it) => it.kind === 'method' && implicitNameOf(it, prefix) === name);
  return kind === 'field' && isScalar && !hasMethod && !name.startsWith('_');
}

/** @internal Whether a member's own annotations hide it from output. */
export const isNeverWritten = ({ traits }: AnnotatedMember): boolean =>
  !!traits.isIgnored || traits.options?.access === 'WRITE_ONLY';

function findSpecialMembers(all: readonly AnnotatedMember[], problems: string[]): SpecialMembers {
  const candidates = all.filter(({ traits }) => traits.maySayMore);
  if (candidates.length === 0) return {};
  for (const member of candidates) {
    if (member.traits.isValue && isNeverWritten(member))
      problems.push(`${String(member)} is both hidden and marked as @JsonValue: keep one of the two`);
    const { wrapperNames, isValue, isAnyGetter, isAnySetter } = member.traits;
    if (wrapperNames && (isValue || isAnyGetter || isAnySetter || wrapperNames.some((it) => typeof it !== 'string')))
      problems.push(`${String(member)} cannot be wrapped: @JsonWrapped takes names, and goes on a property`);
  }
  const only = (role: string, trait: keyof Traits): AnnotatedMember | undefined => {
    const found = candidates.filter(({ traits }) => traits[trait]);
    if (found.length > 1)
      problems.push(`${found.join(' and ')} are each marked as ${role}, and a class can have only one`);
    return found[0];
  };
  return {
    value: only('@JsonValue', 'isValue'),
    key: only('@JsonKey', 'isKey'),
    typeId: only('@JsonTypeId', 'isTypeId'),
    anyGetter: only('@JsonAnyGetter', 'isAnyGetter'),
    anySetter: only('@JsonAnySetter', 'isAnySetter'),
  };
}

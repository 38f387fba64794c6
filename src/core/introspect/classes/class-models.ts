import * as A from '../../../../annotations/index.js';
import { lineageOf } from '../../../../annotations/metadata.js';
import { firstStated } from '../handlers.js';
import {
  classType,
  contentOf,
  isModelClass,
  type ResolvedType,
  typeOfInstance,
  UNDECLARED,
  underlyingOf,
} from '../resolved-type.js';
import type { ModelSettings, TypeOverride } from '../settings.js';
import {
  askInTurn,
  type Direction,
  ignoralsOf,
  type Inclusion,
  inclusionOf,
  ROOT_SITE,
  type Site,
  type ValueAnnotations,
  withIgnorals,
} from '../site.js';
import { siteOfBase } from './builtin-subclass.js';
import { ClassModel } from './class-model.js';

const SIMPLE_KINDS = new Set(['int', 'enum', 'literal', 'nullable', 'array', 'set']);
/** The class that stands for all the types of a kind. */
const GENERAL: Partial<Record<string, A.Class>> = { array: Array, set: Set, map: Map, record: Map, int: Number };
const NO_FORMAT: A.JsonFormatOptions = {};
const NO_OVERRIDE: TypeOverride = {};

/** The class models of one configuration, each built on first use. */
export class ClassModels {
  private readonly models = new WeakMap<ResolvedType, ClassModel>();

  constructor(readonly settings: ModelSettings) {}

  /** The model of a class type. For any other type, that of `Object`, which a mix-in may annotate. */
  of(type: ResolvedType): ClassModel {
    const key = type.kind === 'class' ? type : UNDECLARED;
    let model = this.models.get(key);
    if (!model) this.models.set(key, (model = new ClassModel(key, this.settings)));
    return model;
  }

  /** The model of an object's own class, unless it has none or that is a built-in one. */
  ofInstance(value: unknown): ClassModel | undefined {
    const type = typeOfInstance(value);
    return type && isModelClass(type) ? this.of(type) : undefined;
  }

  /** The model that has the annotations of a type itself: its class's, or those that a mix-in gives a built-in type. */
  annotatedOf(type: ResolvedType): ClassModel | undefined {
    if (type.kind === 'class') return this.of(type);
    const raw = GENERAL[type.kind];
    if (!raw || !this.settings.mixIns.has(raw)) return undefined;
    if (!this.models.has(type)) this.models.set(type, new ClassModel({ ...type, raw }, this.settings));
    return this.models.get(type);
  }

  /** What those annotations say about the values of the type. */
  ownSiteOf(type: ResolvedType, direction: Direction): ValueAnnotations {
    return this.annotatedOf(type)?.siteFor(direction) ?? ROOT_SITE;
  }

  /** The site of a map's own entries. What is said of all maps holds for those, and not for what is in their values. */
  entrySiteOf(type: ResolvedType, site: Site, direction: Direction): Site {
    const model = this.annotatedOf(type);
    const { ignorals } = this.overrideFor(type);
    if (!model && !ignorals) return site;
    const hiding = withIgnorals(site, ignoralsOf(direction, ignorals));
    return model ? siteOfBase(model, hiding, direction) : hiding;
  }

  /** What `configOverride` says about a type. A bare container class stands for all its kinds. */
  overrideFor(type: ResolvedType): TypeOverride {
    const { overrides } = this.settings;
    if (overrides.size === 0) return NO_OVERRIDE;
    const raw = GENERAL[type.kind] ?? (type.raw !== Object && type.raw);
    return { ...(raw && overrides.get(classType(raw))), ...overrides.get(type) };
  }

  /** Whether every member of this type is ignored. */
  isIgnoredType(type: ResolvedType): boolean {
    const model = this.annotatedOf(type.conversion ? classType(type.raw) : type);
    return this.overrideFor(type).isIgnoredType ?? (!!model && model.introspector.isIgnorableType(model.annotated));
  }

  /** Whether a type is built of scalars and arrays alone, none of which has a handler of its own. */
  isSimple(type: ResolvedType, direction: Direction): boolean {
    if (isModelClass(type) || this.ownSiteOf(type, direction).handlers) return false;
    if (type.kind === 'class') return true;
    return SIMPLE_KINDS.has(type.kind) && type.args.every((it) => this.isSimple(it, direction));
  }

  /** The format of a type at a site: the site's, over an override's, over the class's own. */
  formatOf(type: ResolvedType, site: Site): A.JsonFormatOptions {
    const own = this.ownSiteOf(type, 'write').format;
    const overridden = this.overrideFor(type).format;
    if (!own && !overridden && !site.format) return NO_FORMAT;
    const format = { ...own, ...overridden, ...site.format };
    // As in Jackson, an object id or a filter needs names.
    const { identity, filterId } =
      format.shape === 'ARRAY' && type.kind === 'class' ? this.of(type).siteFor('write') : ROOT_SITE;
    return (identity ?? filterId) ? { ...format, shape: 'OBJECT' } : format;
  }

  /** What null does inside a container whose site does not say. */
  defaultContentNullsOf(type: ResolvedType): A.Nulls | undefined {
    return firstStated('contentNulls', [this.overrideFor(type).setterInfo, this.settings.setterInfo]);
  }

  /** Which of the values inside a container or a reference type are written. */
  contentInclusionOf(type: ResolvedType, site: Site): Inclusion {
    const { value, valueFilter } = this.overrideFor(underlyingOf(contentOf(type))).include ?? {};
    const ofContent = { content: value, contentFilter: valueFilter };
    return (
      site.contentInclusion ??
      inclusionOf('content', ofContent, this.overrideFor(type).include, this.settings.inclusion)
    );
  }

  /**
   * Whether an update merges into a value of this type that it finds inside a map, plain data or a tree.
   * A member that is merged all the same has overruled the mapper's default.
   */
  mergesNested(type: ResolvedType, { property }: Site = ROOT_SITE): boolean {
    return this.overrideFor(type).isMergeable ?? (!!property || this.settings.isMergeable !== false);
  }

  /** How a class holds one value or none, if it or a base was registered as doing so. */
  referenceTypeOf(type: ResolvedType): ReturnType<ModelSettings['referenceTypes']['get']> {
    const { referenceTypes } = this.settings;
    return referenceTypes.size === 0 ? undefined : askInTurn(lineageOf(type.raw))((level) => referenceTypes.get(level));
  }
}

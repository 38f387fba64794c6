import * as A from '../../../../annotations/index.js';
import { lineageOf } from '../../../../annotations/metadata.js';
import { firstStated } from '../handlers.js';
import { classType, isModelClass, type ResolvedType, typeOfInstance, UNDECLARED } from '../resolved-type.js';
import type { ModelSettings, TypeOverride } from '../settings.js';
import { askInTurn, type Direction, type Inclusion, inclusionOf, ROOT_SITE, type Site } from '../site.js';
import { ClassModel } from './class-model.js';

const SIMPLE_KINDS = new Set(['int', 'enum', 'literal', 'nullable', 'array', 'set']);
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

  /** What `configOverride` says about a type. A bare container class stands for all its kinds. */
  overrideFor(type: ResolvedType): TypeOverride {
    const { overrides } = this.settings;
    if (overrides.size === 0) return NO_OVERRIDE;
    const general: Partial<Record<string, A.Class>> = {
      array: Array,
      set: Set,
      map: Map,
      record: Map,
      int: Number,
      class: type.raw,
    };
    const raw = general[type.kind];
    return { ...(raw && overrides.get(classType(raw))), ...overrides.get(type) };
  }

  /** Whether every member of this type is ignored. */
  isIgnoredType(type: ResolvedType): boolean {
    return (
      this.overrideFor(type).isIgnoredType ??
      (type.kind === 'class' && this.settings.introspector.isIgnorableType(this.of(type).annotated))
    );
  }

  /** Whether a type is built of scalars and arrays alone, none of which has a handler of its own. */
  isSimple(type: ResolvedType, direction: Direction): boolean {
    if (type.kind === 'class') return !isModelClass(type) && !this.of(type).siteFor(direction).handlers;
    return SIMPLE_KINDS.has(type.kind) && type.args.every((it) => this.isSimple(it, direction));
  }

  /** The format of a type at a site: the site's, over an override's, over the class's own. */
  formatOf(type: ResolvedType, site: Site): A.JsonFormatOptions {
    const own = type.kind === 'class' ? this.of(type).siteFor('write').format : undefined;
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
    return site.contentInclusion ?? inclusionOf('content', this.overrideFor(type).include, this.settings.inclusion);
  }

  /** Whether an update merges into a value of this type that it finds inside a map, plain data or a tree. */
  mergesNested(type: ResolvedType): boolean {
    return this.overrideFor(type).isMergeable ?? this.settings.isMergeable ?? true;
  }

  /** How a class holds one value or none, if it or a base was registered as doing so. */
  referenceTypeOf(type: ResolvedType): ReturnType<ModelSettings['referenceTypes']['get']> {
    const { referenceTypes } = this.settings;
    return referenceTypes.size === 0 ? undefined : askInTurn(lineageOf(type.raw))((level) => referenceTypes.get(level));
  }
}

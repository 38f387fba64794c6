import { hasJavaId, javaIdOf } from '../core/introspect/classes/java-types.js';
import { defaultTypingOf, type TypeIds } from '../core/introspect/classes/type-ids.js';
import { writeModelOf, type WriteProperty } from '../core/introspect/properties/write-model.js';
import {
  classType,
  contentOf,
  declaresNull,
  isContainer,
  isModelClass,
  isSubclass,
  type ResolvedType,
  typeOfKind,
  UNDECLARED,
  underlyingOf,
  UNKNOWN,
} from '../core/introspect/resolved-type.js';
import type { JsonSchema } from '../core/introspect/self-description.js';
import { formatFeature, hasHandlers, type Inclusion, ROOT_SITE, type Site } from '../core/introspect/site.js';
import { isStrictAboutNull } from '../core/introspect/type-queries.js';
import type { SerializerCache } from '../core/ser/cache.js';
import type { JsonSerializer } from '../core/ser/serializer.js';
import { staticInstancesOf } from '../core/shapes/class-read-shape.js';
import type { ModifiableLayer } from '../core/shapes/common.js';
import { identityOf, isAlwaysId, objectIdPropertyOf } from '../core/shapes/ids.js';
import {
  type AnyWriteShape,
  builtInWriteShapeOf,
  classWriteShapeOf,
  type ExactWriteShape,
  exactWriteShapeOf,
  writeShapeOf,
} from '../core/shapes/write-shape.js';
import { Describer, type Handler, marked, type Marks, type SchemaSite, siteInside } from './describer.js';
import { ANY, anyOf, enumOf, orNull } from './keywords.js';
import { refinedSchema } from './refinement.js';
import { polymorphicSchema, withTypeId } from './type-ids.js';
import { writeBeanSchema } from './write-bean.js';

/** Raw text is any JSON, which is also what a handler with no schema of its own stands for. */
const RAW: JsonSerializer = { serialize: (value, generator) => generator.writeRawValue(String(value)) };

function omitsNull({ include, default: standard }: Inclusion): boolean {
  if (include === 'NON_DEFAULT') return (standard?.value ?? null) === null;
  return include === 'NON_NULL' || include === 'NON_ABSENT' || include === 'NON_EMPTY';
}

/** Describes what a mapper writes for values that are of their declared types. It follows the same shapes as its serializers. */
export class WriteDescriber extends Describer {
  readonly direction = 'write';
  private readonly lookup: SerializerCache = this.profile.serializers;

  override root(type: ResolvedType): JsonSchema {
    // A model that cannot be written has no schema either, and fails with the same report.
    this.lookup.rootWriterOf(type);
    return super.root(type);
  }

  /** Null is written wherever a value has it. A mapper that reads only declared nulls is taken to have no others. */
  value(declared: ResolvedType, site: SchemaSite): JsonSchema {
    const schema = this.find(declared, site);
    const isStrict =
      this.profile.features.FAIL_ON_UNDECLARED_NULLS || site.needsDeclaredNulls || isStrictAboutNull(declared);
    if (isStrict && !declaresNull(declared)) return schema;
    const nullsUsing = site.handlers?.nullsUsing;
    return nullsUsing
      ? anyOf([schema, this.find(declared, { ...site, handlers: { using: nullsUsing } })])
      : orNull(schema);
  }

  /** The schema of the values of a property that an inclusion lets through. */
  included({ type, site, isRaw }: WriteProperty, inclusion: Inclusion): JsonSchema {
    const raw = isRaw && { handlers: { [isContainer(underlyingOf(type)) ? 'contentUsing' : 'using']: RAW } };
    return omitsNull(inclusion) ? this.find(type, { ...site, ...raw }) : this.value(type, { ...site, ...raw });
  }

  find(declared: ResolvedType, site: SchemaSite): JsonSchema {
    return this.describe(writeShapeOf(declared, site, this.lookup), site.marks);
  }

  /** A class may ask to be written as one of its bases. */
  exact(own: ResolvedType, site: SchemaSite): JsonSchema {
    const as = isModelClass(own) && this.models.of(own).siteFor('write').handlers?.as?.();
    const type = typeof as === 'function' && isSubclass(own.raw, as) ? classType(as, own.args) : own;
    if (site.skipsCustomFor === type) return this.builtIn(type, site);
    return this.describe(exactWriteShapeOf(type, site, this.lookup), site.marks);
  }

  isBean(type: ResolvedType, site: SchemaSite): boolean {
    const { models } = this;
    if (builtInWriteShapeOf(type, site, models).kind !== 'class' || this.hasHandler(type)) return false;
    return classWriteShapeOf(type, site, models).kind === 'bean' && models.formatOf(type, site).shape !== 'ARRAY';
  }

  mapValues(type: ResolvedType, site: SchemaSite): JsonSchema {
    const inclusion = this.models.contentInclusionOf(type, this.models.entrySiteOf(type, site, 'write'));
    const inside = siteInside(site);
    return omitsNull(inclusion) ? this.find(contentOf(type), inside) : this.value(contentOf(type), inside);
  }

  protected builtIn(type: ResolvedType, site: SchemaSite): JsonSchema {
    return this.describe(builtInWriteShapeOf(type, site, this.models), site.marks);
  }

  protected hasHandler(type: ResolvedType): boolean {
    const shape = exactWriteShapeOf(type, ROOT_SITE, this.lookup);
    if (shape.kind === 'modifiable' && this.replacementOf(shape)) return true;
    const { kind } = shape.kind === 'modifiable' ? shape.inner : shape;
    return kind === 'custom' || kind === 'converted';
  }

  protected describe(shape: AnyWriteShape, marks: Marks): JsonSchema {
    const { type } = shape;
    const site: SchemaSite = { ...shape.site, marks };
    switch (shape.kind) {
      case 'custom':
        return this.ofCustom(shape, this.lookup.handlerOf(shape), marks);
      case 'converted':
        return this.ofHandledType(shape, false, marks, () =>
          this.value(shape.jsonType, shape.isOfType ? shape.site : site),
        );
      case 'byOwnType':
        return this.withIds(type, site, shape.typeIds);
      case 'named':
        return this.defineNamed(shape, marks, () => this.describe(shape.inner(), marks));
      case 'refined':
        return refinedSchema(this.describe(shape.inner, marks), type);
      case 'valueClass':
        return this.ofBuiltIn({ ...shape, kind: 'scalar' }, marks);
      case 'modifiable': {
        const handler = this.replacementOf(shape);
        if (!handler) return this.describe(shape.inner, marks);
        return this.ofHandledType({ ...shape, isOfType: true }, false, marks, () => this.described(handler));
      }
      case 'reference':
        return orNull(this.find(contentOf(type), siteInside(site)));
      case 'class':
        return this.defineClass(shape, marks, (variant) => this.ofClass(type, variant));
      default:
        return this.ofBuiltIn(shape, marks);
    }
  }

  protected ofCollection(array: JsonSchema, type: ResolvedType, site: SchemaSite): JsonSchema {
    const feature = 'WRITE_SINGLE_ELEM_ARRAYS_UNWRAPPED';
    const unwraps = formatFeature(this.models.formatOf(type, site), feature, this.profile.features[feature]);
    return unwraps ? anyOf([array, array.items as JsonSchema]) : array;
  }

  protected hasKeyHandler(type: ResolvedType): boolean {
    return this.lookup.extensions.keySerializers.has(type);
  }

  /** The schema of all the classes that a declared type may stand for, with their ids. */
  private withIds(type: ResolvedType, site: SchemaSite, typeIds: TypeIds | undefined): JsonSchema {
    const { models } = this;
    if (hasJavaId(type, models.settings))
      return withTypeId({ type, id: enumOf([javaIdOf(type)]) }, defaultTypingOf(models.settings), site, this);
    const identity = identityOf(type, site, models, 'write');
    const id = this.referenceTo(type, site);
    if (id && isAlwaysId(type, site, models)) return id;
    const inner = identity?.generator.generateId
      ? marked(site, { name: objectIdPropertyOf(identity), schema: id!, isRequired: true })
      : site;
    const schema = typeIds ? polymorphicSchema(typeIds, inner, this) : this.exact(type, inner);
    // A subtype may have object ids although its base has none.
    const references = id
      ? [id]
      : (typeIds?.classes ?? []).flatMap<JsonSchema>((raw) => this.referenceTo(classType(raw, type.args), site) ?? []);
    return anyOf([schema, ...references]);
  }

  /** The schema of the id that stands for an object of this type, where it has object ids. */
  private referenceTo(type: ResolvedType, site: Site): JsonSchema | undefined {
    const identity = identityOf(type, site, this.models, 'write');
    return identity && this.objectId(identity, () => writeModelOf(type, this.models).entries);
  }

  /** The serializer that a modifier puts in place of a type's own, if one does. */
  private replacementOf(shape: ModifiableLayer<ExactWriteShape>): Handler | undefined {
    const { lookup } = this;
    const own = lookup.complete(() => lookup.build(shape.inner));
    const modified = lookup.complete(() => lookup.modified(shape, own));
    return modified === own ? undefined : modified;
  }

  private ofClass(type: ResolvedType, site: SchemaSite): JsonSchema {
    const shape = classWriteShapeOf(type, site, this.models);
    switch (shape.kind) {
      case 'builtInSubclass': {
        const { base } = shape;
        // What such a class holds is written as whatever it is.
        const args = base.args.map((it) => (it === UNDECLARED ? UNKNOWN : it));
        return this.find(isContainer(base) ? typeOfKind(base.kind, args) : base, shape.site);
      }
      case 'toJSON':
        return ANY;
      case 'singleValue': {
        const { property } = shape;
        const isAsIs = !property.site.format && !property.isRaw && !hasHandlers(property.site);
        const choices =
          isAsIs && !this.profile.features.WRITE_NUMBERS_AS_STRINGS && staticInstancesOf(this.models.of(type));
        if (choices) return enumOf(choices.codes);
        const inner: SchemaSite = { ...property.site, marks: site.marks };
        return this.included({ ...property, site: inner }, { include: 'ALWAYS' });
      }
      case 'bean':
        return writeBeanSchema(shape.model, site, this);
    }
  }
}

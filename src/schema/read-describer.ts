import type { DeserializerCache } from '../core/deser/cache.js';
import { readModelOf } from '../core/introspect/properties/read-model.js';
import { contentOf, type ResolvedType } from '../core/introspect/resolved-type.js';
import type { JsonSchema } from '../core/introspect/self-description.js';
import { formatFeature, ROOT_SITE } from '../core/introspect/site.js';
import { classReadShapeOf } from '../core/shapes/class-read-shape.js';
import type { ModifiableLayer } from '../core/shapes/common.js';
import { objectIdPropertyOf } from '../core/shapes/ids.js';
import { builtInReadShapeOf, exactReadShapeOf, type ReadShape, readShapeOf } from '../core/shapes/read-shape.js';
import { Describer, type Handler, marked, type Marks, type SchemaSite, siteInside } from './describer.js';
import { anyOf, enumOf, except, isAny, orNull } from './keywords.js';
import { readBeanSchema } from './read-bean.js';
import { refinedSchema } from './refinement.js';
import { polymorphicSchema, withTypeId } from './type-ids.js';

const JAVA_COLLECTION_ID = { type: 'string', pattern: '^java\\.util\\.[\\w.$]*(List|Set|Map)\\w*$' };

/** Describes what a mapper reads, from the same shapes as its deserializers. What it only coerces is left out. */
export class ReadDescriber extends Describer {
  readonly direction = 'read';
  private readonly lookup: DeserializerCache = this.profile.deserializers;

  override root(type: ResolvedType): JsonSchema {
    // A model that cannot be read has no schema either, and fails with the same report.
    this.lookup.rootReader(type);
    return super.root(type);
  }

  value(declared: ResolvedType, site: SchemaSite): JsonSchema {
    const schema = this.find(declared, site);
    switch (this.lookup.complete(() => this.lookup.reader(declared, site)).nullPolicy) {
      case 'refused':
        return site.nulls === 'FAIL' && isAny(schema) ? except(schema, 'null') : schema;
      case 'byHandler':
        // A user's rule for null may refuse it, so the schema of that handler has the last word.
        return this.isCustom(readShapeOf(declared, site, this.lookup)) ? schema : orNull(schema);
      default:
        return orNull(schema);
    }
  }

  find(declared: ResolvedType, site: SchemaSite): JsonSchema {
    return this.describe(readShapeOf(declared, site, this.lookup), site.marks);
  }

  exact(type: ResolvedType, site: SchemaSite): JsonSchema {
    return this.describe(exactReadShapeOf(type, site, this.lookup), site.marks);
  }

  isBean(type: ResolvedType, site: SchemaSite): boolean {
    if (builtInReadShapeOf(type, site).kind !== 'class' || this.hasHandler(type)) return false;
    return (
      classReadShapeOf(type, site, this.models).kind === 'bean' && this.models.formatOf(type, site).shape !== 'ARRAY'
    );
  }

  protected builtIn(type: ResolvedType, site: SchemaSite): JsonSchema {
    return this.describe(builtInReadShapeOf(type, site), site.marks);
  }

  protected hasHandler(type: ResolvedType): boolean {
    return this.isCustom(exactReadShapeOf(type, ROOT_SITE, this.lookup));
  }

  protected describe(shape: ReadShape, marks: Marks): JsonSchema {
    const { type } = shape;
    const site: SchemaSite = { ...shape.site, marks };
    switch (shape.kind) {
      case 'custom':
        return this.ofCustom(shape, this.lookup.handlerOf(shape), marks);
      case 'converted':
        return this.ofHandledType(shape, false, marks, () =>
          this.find(shape.jsonType, shape.isOfType ? shape.site : site),
        );
      case 'javaTyped':
        return withTypeId({ type, id: JAVA_COLLECTION_ID }, shape, site, this);
      case 'reference':
        return this.find(contentOf(type), siteInside(site));
      case 'identified': {
        const { identity, inner } = shape;
        const id = this.objectId(identity, () => readModelOf(type, this.models).entries);
        const mark = { name: objectIdPropertyOf(identity), schema: id, isRequired: false };
        return anyOf([this.describe(inner, identity.generator.generateId ? marked(site, mark).marks : marks), id]);
      }
      case 'polymorphic':
        return polymorphicSchema(shape.typeIds, site, this);
      case 'named':
        return this.defineNamed(shape, marks, () => this.describe(shape.inner(), marks));
      case 'refined':
        return refinedSchema(this.describe(shape.inner, marks), type);
      case 'modifiable': {
        const handler = this.replacementOf(shape);
        if (!handler) return this.describe(shape.inner, marks);
        return this.ofHandledType({ ...shape, isOfType: true }, false, marks, () => this.described(handler));
      }
      case 'class':
        return this.defineClass(shape, marks, (variant) => this.ofClass(type, variant));
      default:
        return this.ofBuiltIn(shape, marks);
    }
  }

  protected ofCollection(array: JsonSchema, type: ResolvedType, site: SchemaSite): JsonSchema {
    const feature = 'ACCEPT_SINGLE_VALUE_AS_ARRAY';
    if (!formatFeature(this.models.formatOf(type, site), feature, this.profile.features[feature])) return array;
    const single = this.find(contentOf(type), siteInside(site));
    return anyOf([array, this.definitions.mayAccept(single, 'array') ? except(single, 'array') : single]);
  }

  mapValues(type: ResolvedType, site: SchemaSite): JsonSchema {
    return this.value(contentOf(type), siteInside(site));
  }

  protected hasKeyHandler(type: ResolvedType): boolean {
    return this.lookup.extensions.keyDeserializers.has(type);
  }

  private isCustom(shape: ReadShape): boolean {
    if (shape.kind === 'modifiable') return !!this.replacementOf(shape) || this.isCustom(shape.inner);
    return shape.kind === 'custom' || shape.kind === 'converted';
  }

  /** The deserializer that a modifier puts in place of a type's own, if one does. */
  private replacementOf(shape: ModifiableLayer<ReadShape>): Handler | undefined {
    const { lookup } = this;
    const own = lookup.complete(() => lookup.build(shape.inner));
    const modified = lookup.complete(() => lookup.modified(shape, own));
    return modified === own ? undefined : modified;
  }

  private ofClass(type: ResolvedType, site: SchemaSite): JsonSchema {
    const shape = classReadShapeOf(type, site, this.models);
    switch (shape.kind) {
      case 'builtInSubclass':
        return this.find(shape.base, shape.site);
      case 'staticInstances':
        return enumOf(shape.choices.codes);
      case 'delegating': {
        const wholes = shape.delegates.map((it) => this.find(it.type, { ...it.site, marks: site.marks }));
        if (!shape.bean) return anyOf(wholes);
        const notObject = (schema: JsonSchema): JsonSchema =>
          this.definitions.mayAccept(schema, 'object') ? except(schema, 'object') : schema;
        return anyOf([readBeanSchema(shape.bean, site, this), ...wholes.map(notObject)]);
      }
      case 'bean':
        return readBeanSchema(shape.model, site, this);
    }
  }
}

import type { Class } from '../../../../annotations/types.js';
import type { DeserializationContext } from '../../../core/deser/context.js';
import type { JsonDeserializer } from '../../../core/deser/deserializer.js';
import type { ClassModels } from '../../../core/introspect/classes/class-models.js';
import { classType } from '../../../core/introspect/resolved-type.js';
import { askInTurn, type BeanProperty, type Direction, type Site, siteOf } from '../../../core/introspect/site.js';
import { typeIdPropertyOf } from '../../../core/introspect/classes/type-ids.js';
import type { SerializationContext } from '../../../core/ser/context.js';
import type { JsonSerializer } from '../../../core/ser/serializer.js';

/**
 * The mapper's own handlers for a class at one property, for a handler that wraps them. Unlike `readDefault` and
 * `writeDefault`, they keep to the names that the property ignores, and to those that ids take.
 */
export class BuiltIn {
  private readonly deserializers = new WeakMap<object, JsonDeserializer>();
  private readonly serializers = [new WeakMap<object, JsonSerializer>(), new WeakMap<object, JsonSerializer>()];

  constructor(
    private readonly type: Class,
    private readonly property: BeanProperty | undefined,
  ) {}

  deserializer({ lookup }: DeserializationContext): JsonDeserializer {
    if (!this.deserializers.has(lookup)) {
      const site = this.site(lookup.models, 'read');
      this.deserializers.set(
        lookup,
        lookup.complete(() => lookup.builtIn(classType(this.type), site)),
      );
    }
    return this.deserializers.get(lookup)!;
  }

  /** The serializer for this value, which may be another object standing in for an instance. */
  serializer(value: object, { lookup }: SerializationContext): JsonSerializer {
    const isStandIn = !Object.prototype.isPrototypeOf.call(this.type.prototype, value);
    const serializers = this.serializers[Number(isStandIn)];
    if (!serializers.has(lookup)) {
      const site: Site = { ...this.site(lookup.models, 'write'), standIn: isStandIn ? 'object' : undefined };
      serializers.set(
        lookup,
        lookup.complete(() => lookup.builtIn(classType(this.type), site)),
      );
    }
    return serializers.get(lookup)!;
  }

  private site(models: ClassModels, direction: Direction): Site {
    const members = this.property ? [this.property.member] : [];
    const site = siteOf(askInTurn(members), models.settings.introspector, direction);
    const own = models.of(classType(this.type)).siteFor(direction);
    const [typeInfo, identity] = [site.typeInfo ?? own.typeInfo, site.identity ?? own.identity];
    const hasTag = !!typeInfo && !['NONE', 'DEDUCTION'].includes(typeInfo.use);
    const tags = direction === 'read' ? ['PROPERTY', 'EXISTING_PROPERTY'] : ['PROPERTY'];
    const reserved = [
      ...(hasTag && tags.includes(typeInfo.include ?? 'PROPERTY') ? [typeIdPropertyOf(typeInfo)] : []),
      ...(identity?.generator.generateId ? [identity.property ?? '@id'] : []),
    ];
    return { ...site, reserved: reserved.length > 0 ? reserved : undefined, visibleId: typeInfo?.visible };
  }
}

import type { TypeId } from '../../../../annotations/index.js';
import { InvalidDefinitionError, JsonMappingError, JsonParseError } from '../../errors/index.js';
import type { TypeIds } from '../../introspect/classes/type-ids.js';
import type { Entry } from '../../introspect/properties/property.js';
import { wrapperAt } from '../../introspect/properties/wrapped.js';
import type { WriteProperty } from '../../introspect/properties/write-model.js';
import { classType, isContainer, typeOfInstance, UNDECLARED, underlyingOf } from '../../introspect/resolved-type.js';
import type { Site } from '../../introspect/site.js';
import { isPlainObject } from '../../values/kinds.js';
import { type Omits, omitsFor } from '../inclusion.js';
import type { SerializerLookup } from '../lookup.js';
import type { JsonSerializer } from '../serializer.js';
import type { ValueWriter } from '../value-writer.js';

/** A property of the write model, with what writes its values. */
export interface PropertyWriter extends Entry<WriteProperty> {
  readonly valueWriter: ValueWriter;
  readonly omits: Omits | undefined;
  /** Gives the type id to write beside a value, where that is external. */
  readonly externalId: ((value: object) => TypeId | undefined) | undefined;
}

const RAW: JsonSerializer = {
  serialize(value, generator): void {
    try {
      generator.writeRawValue(String(value));
    } catch (cause) {
      if (!(cause instanceof JsonParseError)) throw cause;
      throw new JsonMappingError(`The raw value is not valid JSON: ${cause.problem}`, { code: 'unwritable', cause });
    }
  },
  isEmpty: (value) => value === '',
};

/** The writer for a property's values. */
export function valueWriterOf({ type, site, isRaw }: WriteProperty, lookup: SerializerLookup): ValueWriter {
  if (!isRaw) return lookup.writer(type, site);
  return lookup.writer(type, {
    ...site,
    handlers: { ...site.handlers, [isContainer(underlyingOf(type)) ? 'contentUsing' : 'using']: RAW },
  });
}

/** Where a member declares no type, only its value can show that it is of an ignored one. */
function omitsIgnoredTypes(omits: Omits | undefined, { models }: SerializerLookup): Omits {
  let lastClass: unknown;
  let wasIgnored = false;
  const isIgnored = ({ constructor }: object): boolean => {
    if (constructor !== lastClass)
      wasIgnored = typeof constructor === 'function' && models.isIgnoredType(classType(constructor));
    lastClass = constructor;
    return wasIgnored;
  };
  return (value, owner, context) =>
    (typeof value === 'object' && value !== null && isIgnored(value)) || !!omits?.(value, owner, context);
}

const externalIdOf =
  ({ type: declared }: ValueWriter, typeIds: TypeIds) =>
  (value: object): TypeId | undefined => {
    const type = typeOfInstance(value) ?? (isPlainObject(value) ? declared : classType(value.constructor));
    if (type === UNDECLARED || type.kind !== 'class')
      throw new InvalidDefinitionError('A plain object has no class to take a type id from');
    // As in Jackson, a scalar of JSON needs no id.
    const isNatural = ['string', 'number', 'boolean'].includes(typeof value);
    if (isNatural && !typeIds.resolver && typeIds.idsFor(type.raw).length === 0) return undefined;
    const id = typeIds.idOf(type.raw);
    return typeof id === 'function' ? id(value) : id;
  };

/** A property with what the site of its owner adds to its own. */
function placedAt(property: WriteProperty, owner: Site): WriteProperty {
  const { site } = property;
  if (property.wrapped) return wrapperAt(property, owner);
  const isOfStandIn = owner.standIn === 'object' && !!site.handlers?.using;
  return isOfStandIn ? { ...property, site: { ...site, property: { ...site.property!, isOfStandIn } } } : property;
}

/** The writer for an entry of a class that is written at the site `owner`. */
export function propertyWriterOf(
  { name, property, via }: Entry<WriteProperty>,
  owner: Site,
  lookup: SerializerLookup,
): PropertyWriter {
  const valueWriter = valueWriterOf(placedAt(property, owner), lookup);
  const { typeIds } = valueWriter;
  const omits = property.inclusion.include === 'ALWAYS' ? undefined : omitsFor(property.inclusion, valueWriter);
  return {
    name,
    property,
    via,
    valueWriter,
    omits: property.type === UNDECLARED ? omitsIgnoredTypes(omits, lookup) : omits,
    externalId: typeIds?.include === 'EXTERNAL_PROPERTY' ? externalIdOf(valueWriter, typeIds) : undefined,
  };
}

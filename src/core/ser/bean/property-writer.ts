import { InvalidDefinitionError, JsonMappingError, JsonParseError } from '../../errors/index.js';
import type { TypeIds } from '../../introspect/classes/type-ids.js';
import type { Entry } from '../../introspect/properties/property.js';
import type { WriteProperty } from '../../introspect/properties/write-model.js';
import { classType, isContainer, nonNull, typeOfInstance, UNDECLARED } from '../../introspect/resolved-type.js';
import type { Site } from '../../introspect/site.js';
import { isPlainObject } from '../../values/kinds.js';
import { type Omits, omitsFor } from '../inclusion.js';
import type { SerializerLookup } from '../lookup.js';
import type { JsonSerializer } from '../serializer.js';
import type { ValueWriter } from '../value-writer.js';

/** A row of the write model, with its writer. */
export interface Row extends Entry<WriteProperty> {
  readonly writer: ValueWriter;
  readonly omits: Omits | undefined;
  /** Gives the type id to write beside a value, where that is external. */
  readonly externalId: ((value: object) => string) | undefined;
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
export function writerOfProperty({ type, site, isRaw }: WriteProperty, lookup: SerializerLookup): ValueWriter {
  if (!isRaw) return lookup.writer(type, site);
  return lookup.writer(type, {
    ...site,
    handlers: { ...site.handlers, [isContainer(nonNull(type)) ? 'contentUsing' : 'using']: RAW },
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
  (value: object): string => {
    const type = typeOfInstance(value) ?? (isPlainObject(value) ? declared : classType(value.constructor));
    if (type === UNDECLARED || type.kind !== 'class')
      throw new InvalidDefinitionError('A plain object has no class to take a type id from');
    const id = typeIds.idOf(type.raw);
    return typeof id === 'string' ? id : id(value);
  };

/** The row for an entry of a class that is written at the site `owner`. */
export function rowOf({ name, property, via }: Entry<WriteProperty>, owner: Site, lookup: SerializerLookup): Row {
  const { site } = property;
  const isOfStandIn = site.recast && owner.standIn === 'object';
  const writer = writerOfProperty(isOfStandIn ? { ...property, site: { ...site, isOfStandIn } } : property, lookup);
  const { typeIds } = writer;
  const omits = property.inclusion.include === 'ALWAYS' ? undefined : omitsFor(property.inclusion, writer);
  return {
    name,
    property,
    via,
    writer,
    omits: property.type === UNDECLARED ? omitsIgnoredTypes(omits, lookup) : omits,
    externalId: typeIds?.include === 'EXTERNAL_PROPERTY' ? externalIdOf(writer, typeIds) : undefined,
  };
}

import { lineageOf } from '../../../../annotations/metadata.js';
import type { Setter } from '../../introspect/classes/accessors.js';
import { initialValueOf } from '../../introspect/classes/member-type.js';
import type { Entry } from '../../introspect/properties/property.js';
import { backReferenceOf, type ReadProperty } from '../../introspect/properties/read-model.js';
import { wrapperAt } from '../../introspect/properties/wrapped.js';
import { partialType } from '../../introspect/resolve-token.js';
import { classType } from '../../introspect/resolved-type.js';
import type { Site } from '../../introspect/site.js';
import { isMap, isPlainObject, isSet } from '../../values/kinds.js';
import type { DeserializationContext } from '../context.js';
import type { DeserializerLookup } from '../lookup.js';
import type { ValueReader } from '../value-reader.js';

/** A property of the read model, with what reads its values. */
export interface PropertyReader extends Entry<ReadProperty> {
  /** Its place among the values that are gathered for one object. */
  readonly index: number;
  readonly valueReader: ValueReader;
  /** The reader for an instance that is being updated, and so has a value already. */
  readonly valueUpdater: ValueReader;
}

/** The reader for an entry of the read model. A null that is skipped gives no value, so it cannot fill a required member that has no other. */
export function propertyReaderOf(
  { name, property, via }: Entry<ReadProperty>,
  index: number,
  owner: Site,
  lookup: DeserializerLookup,
): PropertyReader {
  const isWrapper = !!property.type.declaration?.wrapper;
  const placed = isWrapper ? wrapperAt(property, owner) : property;
  const { options, site, member, type } = placed;
  const usual = lookup.valueReaderOf(placed);
  const needsValue = options.required && site.nulls === 'SKIP' && (isWrapper || initialValueOf(member) === undefined);
  const valueReader = needsValue ? lookup.valueReaderOf({ ...placed, site: { ...site, nulls: 'FAIL' } }) : usual;
  const valueUpdater = isWrapper ? lookup.valueReaderOf({ ...placed, type: partialType(type) }) : usual;
  return { name, property, via, index, valueReader, valueUpdater };
}

/** Sets a property, once its value is there. Returns what its setter returned, if that could be called at once. */
export function assign(
  property: ReadProperty,
  target: object,
  value: unknown,
  context: DeserializationContext,
): unknown {
  if (!context.isIrregular) return value === undefined ? undefined : set(property, target, value, context);
  return context.mapValue(value, (settled) => set(property, target, settled, context));
}

function set(property: ReadProperty, target: object, value: unknown, context: DeserializationContext): unknown {
  try {
    if (property.manages !== undefined) linkChildren(property.manages, target, value, context);
    return property.set?.(target, value);
  } catch (thrown) {
    return context.report(thrown);
  }
}

/** Points the back reference of each child in a managed value at their parent. */
export function linkChildren(name: string, parent: object, value: unknown, context: DeserializationContext): void {
  const isCollection = Array.isArray(value) || isSet(value) || isMap(value);
  const children: Iterable<unknown> = isCollection
    ? value.values()
    : isPlainObject(value)
      ? Object.values(value)
      : [value];
  const setters = new Map<unknown, Setter | undefined>();
  for (const child of children) {
    if (typeof child !== 'object' || child === null) continue;
    const [type] = lineageOf(child.constructor);
    if (type && !setters.has(type)) setters.set(type, backReferenceOf(context.lookup.models.of(classType(type)), name));
    setters.get(type)?.(child, parent);
  }
}

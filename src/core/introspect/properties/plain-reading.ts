import { setOwn } from '../../values/plain-objects.js';
import { fieldGetter } from '../classes/accessors.js';
import type { ClassModels } from '../classes/class-models.js';
import { plainObjectCreator } from '../classes/creators.js';
import { type LogicalProperty, namesRead } from '../classes/logical-property.js';
import { partialType } from '../resolve-token.js';
import { classType, type ResolvedType } from '../resolved-type.js';
import { leavesOut } from '../site.js';
import type { ReadModel, ReadProperty } from './read-model.js';
import { ownerOf, wrappedEntriesOf } from './wrapped.js';

// Properties of a class that are read into a plain object: by `Types.partial`, and inside a `@JsonWrapped` object.

/** The property as a plain object with some of the class's members has it: under its member's name, and optional. */
export function inPlainObject(property: ReadProperty): ReadProperty {
  const { implicitName: name, options } = property;
  return {
    ...property,
    options: { ...options, required: false },
    argument: -1,
    isExpected: false,
    set: (target, value) => setOwn(target, name, value),
    key: name in Object.prototype ? undefined : name,
    get: fieldGetter(name),
    merges: false,
    manages: undefined,
  };
}

/** A wrapper is read into a plain object, from which its owner takes the members. */
export function wrapperModelOf(type: ResolvedType, models: ClassModels): ReadModel {
  const entries = wrappedEntriesOf(type, (it: ReadProperty) => {
    const property = { ...inPlainObject(it), wrapped: undefined };
    if (!type.isPartial) return { ...property, options: it.options, isExpected: it.isExpected };
    return it.wrapped ? { ...property, type: partialType(it.type) } : property;
  });
  const owner = models.of(classType(ownerOf(type)));
  const isUnread = (it: LogicalProperty): boolean =>
    it.traitsFor('read').options?.access === 'READ_ONLY' ||
    it.traitsFor('read').injection?.useInput === false ||
    (!it.accessorFor('read') && it.argument < 0) ||
    leavesOut(owner.siteFor('read'), it.nameFor('read'));
  const unread = owner.members.properties.filter((it) => it.traitsFor('read').wrapperNames && isUnread(it));
  return {
    type,
    target: models.of(type),
    creator: plainObjectCreator(),
    // With a last step, the object is given out only once no member waits for an object id.
    build: (object) => object,
    properties: entries.map(({ property }) => property),
    entries,
    ignored: unread.flatMap(namesRead),
    readOnly: [],
    injections: [],
    anySetters: [],
  };
}

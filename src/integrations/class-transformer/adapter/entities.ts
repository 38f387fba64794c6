import type { ClassModel } from '../../../core/introspect/classes/class-model.js';
import type { ClassModels } from '../../../core/introspect/classes/class-models.js';
import { writeModelOf, type WriteProperty } from '../../../core/introspect/properties/write-model.js';
import {
  classType,
  contentOf,
  isContainer,
  isModelClass,
  isSequence,
  type ResolvedType,
  underlyingOf,
} from '../../../core/introspect/resolved-type.js';
import { leavesOut } from '../../../core/introspect/site.js';
import type { SerializationContext } from '../../../core/ser/context.js';
import type { JsonSerializer } from '../../../core/ser/serializer.js';
import { isMap, isPlainObject, kindOf } from '../../../core/values/kinds.js';
import { defineOwn } from '../../../core/values/plain-objects.js';
import { callToJSON, type HasToJSON } from '../../../core/values/to-json.js';
import type { Properties } from '../drop-in/fill.js';
import { wrappingSerializer } from './wrapping.js';

// class-transformer maps any object as the class that is asked for, whatever class the object has itself.

/** The properties that a class writes, by their members' names and by their written ones. */
interface Shown {
  readonly byMember: ReadonlyMap<string, WriteProperty>;
  readonly byName: ReadonlyMap<string, WriteProperty>;
}

const shown = new WeakMap<ClassModel, Shown>();

function shownBy(model: ClassModel, models: ClassModels): Shown {
  if (!shown.has(model)) {
    const properties = writeModelOf(model.type, models)
      .entries.filter(({ name, via }) => via.length === 0 && !leavesOut(model.siteFor('write'), name))
      .map(({ property }) => property);
    shown.set(model, {
      byMember: new Map(properties.map((it) => [it.member.name, it])),
      byName: new Map(properties.map((it) => [it.name, it])),
    });
  }
  return shown.get(model)!;
}

/** What an instance gives another class: the members that are wanted, and the other fields that it does not hide. */
export function membersOf(entity: object, wanted: Iterable<string>, models: ClassModels): Properties {
  const model = models.of(classType(entity.constructor));
  const { byMember, byName } = shownBy(model, models);
  const isShown = (key: string): boolean => byMember.has(key) || !model.members.knownKeys.has(key);
  const json = model.usesToJSON ? callToJSON(entity as HasToJSON, '') : undefined;
  const members: Properties = isPlainObject(json) ? { ...json } : {};
  const fields = model.usesToJSON ? [] : Object.keys(entity).filter(isShown);
  for (const name of new Set([...fields, ...wanted])) {
    const key = name in entity ? name : byName.get(name)?.key;
    if (key !== undefined) defineOwn(members, name, Reflect.get(entity, key));
  }
  return members;
}

/** Unlike a plain object, an instance is written with the fields that its class does not list. */
function instanceWith(members: Properties, source: object, model: ClassModel, models: ClassModels): object {
  const instance = Object.create(model.raw.prototype as object) as object;
  for (const key of Object.keys(members)) defineOwn(instance, key, members[key]);
  // The class's own getters and methods may count on a constructor that has not run.
  for (const [name, { member }] of shownBy(model, models).byMember) {
    const found = members[name];
    if (member.kind === 'accessor') defineOwn(instance, name, found);
    else if (member.kind === 'method')
      defineOwn(instance, name, typeof found === 'function' ? found.bind(source) : (): unknown => found);
  }
  return instance;
}

/**
 * What to write by a class's rules in place of an object that is not of that class. `isStrict` says that its owner is
 * written with only a declared class's properties, which then holds for it too.
 */
export function recastObject(value: object, type: ResolvedType, models: ClassModels, isStrict: boolean): object {
  const model = models.of(type);
  if (model.usesToJSON) return value;
  const members = isPlainObject(value) ? value : membersOf(value, shownBy(model, models).byMember.keys(), models);
  return isStrict || model.annotated.isAnnotated ? members : instanceWith(members, value, model, models);
}

/** A value with `recast` applied to each object that stands where a class is declared. Containers are copied if need be. */
function recastWithin(
  value: unknown,
  declared: ResolvedType,
  recast: (object: object, type: ResolvedType) => object,
): unknown {
  const type = underlyingOf(declared);
  const kind = kindOf(value);
  const content = isContainer(type) ? contentOf(type) : type;
  const inside = (item: unknown): unknown => recastWithin(item, content, recast);
  if (kind === 'array' || kind === 'set') {
    const items = [...(value as Iterable<unknown>)];
    const recastItems = items.map(inside);
    return recastItems.every((item, index) => item === items[index]) ? value : recastItems;
  }
  if (isMap(value)) return new Map([...value].map(([key, item]) => [key, inside(item)]));
  if (isModelClass(type)) return kind === 'plain' || kind === 'instance' ? recast(value as object, type) : value;
  if (!isPlainObject(value) || isSequence(type) || !isContainer(type)) return value;
  return Object.fromEntries(Object.entries(value).map(([key, item]) => [key, inside(item)]));
}

/** Writes the plain objects in a member by its class's rules, and with `takesInstances` those of other classes too. */
function recastingSerializer(takesInstances: boolean): JsonSerializer {
  return wrappingSerializer((next, property, declared) => {
    const recast = (value: unknown, { lookup }: SerializationContext): unknown =>
      recastWithin(value, declared, (object, type) => {
        const isForeign = takesInstances
          ? !(object instanceof type.raw) && !lookup.typeWithSerializer(object)
          : isPlainObject(object);
        return isForeign ? recastObject(object, type, lookup.models, !!property?.isOfStandIn) : object;
      });
    return {
      serialize: (value, generator, context) => next.serialize(recast(value, context), generator, context),
      isEmpty: next.isEmpty,
      jsonSchema: next.jsonSchema,
    };
  });
}

/** For a member with `@Type`: any object is written by that class's rules. */
export const ANY_OBJECT_AS_TYPE = recastingSerializer(true);

/** For a member whose class only the compiler recorded: an instance of another class keeps its own rules. */
export const PLAIN_OBJECT_AS_TYPE = recastingSerializer(false);

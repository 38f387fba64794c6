import { isMap, kindOf } from '../../values/kinds.js';
import { type Getter, getterOf } from '../classes/accessors.js';
import type { ClassModel } from '../classes/class-model.js';
import { isModelClass, isUntyped, type ResolvedType } from '../resolved-type.js';
import { leavesOut } from '../site.js';
import type { AnnotatedMember } from '../source/annotated.js';
import { descriptorOf } from '../source/prototypes.js';

// A hidden value often has a second home in the same object: a field that a library added to cache it, or the store
// behind its accessor. These rules keep such copies out of the output too.

const hiddenByModel = new WeakMap<ClassModel, readonly string[]>();

/** The names of the members that a class never writes because it is told so, whatever the view. */
export function hiddenNamesOf(model: ClassModel): readonly string[] {
  if (!hiddenByModel.has(model)) {
    const site = model.siteFor('write');
    const hidden = model.members.properties.filter((it) => {
      const { options, reference } = it.traitsFor('write');
      const isLeftOut = (!!site.ignored?.length || !!site.included) && leavesOut(site, it.nameFor('write'));
      return it.isIgnored || options?.access === 'WRITE_ONLY' || reference?.role === 'back' || isLeftOut;
    });
    hiddenByModel.set(model, [...hidden.map(({ implicitName }) => implicitName), ...(site.ignored ?? [])]);
  }
  return hiddenByModel.get(model)!;
}

/** The members that are hidden always, or from some view. */
const restrictedNamesOf = (model: ClassModel): string[] => [
  ...hiddenNamesOf(model),
  ...model.members.properties.filter((it) => it.traitsFor('write').views).map(({ implicitName }) => implicitName),
];

/** Whether a name is of the kind that libraries give their own state, such as `__owner__` or `$isNew`. */
export const isBookkeeping = (name: string): boolean => /^(__|\$)/.test(name);

/** Whether a field that a class does not declare looks like a place where a library keeps what the class hides. */
export function mayHoldHidden(key: string, model: ClassModel): boolean {
  if (!/^[_$]/.test(key) || model.source.hasDecorated(key)) return false;
  const restricted = restrictedNamesOf(model);
  return restricted.length > 0 && (isBookkeeping(key) || restricted.includes(key.slice(1)));
}

/** A copy of a store without these of its keys. An instance keeps its class, whose own rules then still apply. */
function without(store: object, keys: readonly string[]): object {
  if (isMap(store)) return new Map([...store].filter(([key]) => !keys.includes(key as string)));
  const kept = Object.entries(Object.getOwnPropertyDescriptors(store)).filter(([key]) => !keys.includes(key));
  return Object.create(Object.getPrototypeOf(store) as object | null, Object.fromEntries(kept)) as object;
}

/**
 * For an any-getter, or an undecorated field that may be a store such as `_data` or `attributes`: a getter that gives
 * it without the hidden members. Unless its name is marked as internal, it counts only where it has what a hidden
 * accessor gives.
 */
export function guardedGetterOf(member: AnnotatedMember, type: ResolvedType, model: ClassModel): Getter | undefined {
  const holdsObject = isUntyped(type) || type.kind === 'map' || isModelClass(type);
  const mayBeStore =
    member.traits.isAnyGetter || (member.kind === 'field' && member.records.length === 0 && holdsObject);
  if (!mayBeStore || !model.isAnnotated) return undefined;
  const isInternal = /^[_$]/.test(member.name);
  const names = restrictedNamesOf(model).filter((name) => isInternal || descriptorOf(model.raw, name)?.get);
  if (names.length === 0) return undefined;
  const get = getterOf(member);
  return (owner) => {
    const store = get(owner) as object;
    if (!['plain', 'map', 'instance'].includes(kindOf(store))) return store;
    const hidden = names.filter((name) => {
      if (!(isMap(store) ? store.has(name) : Object.hasOwn(store, name))) return false;
      return isInternal || Reflect.get(owner, name) === (isMap(store) ? store.get(name) : Reflect.get(store, name));
    });
    return hidden.length === 0 ? store : without(store, hidden);
  };
}

import type { PathSegment } from '../../errors/index.js';
import type { ClassModel } from '../../introspect/classes/class-model.js';
import type { ClassModels } from '../../introspect/classes/class-models.js';
import { isMap, isPlainObject } from '../../values/kinds.js';
import { setOwn } from '../../values/plain-objects.js';
import { callToJSON, type HasToJSON } from '../../values/to-json.js';
import { Restricted, Snapshot } from './carriers.js';
import type { Hiding } from './hiding.js';
import type { LibraryJson } from './library-json.js';

// A `toJSON` often flattens the instances inside its object into plain copies, as Sequelize and MikroORM do with
// relations. A copy has lost its class, so it is paired with its original again, and what that hides stays hidden.

/** What is known of the classes of the objects that a `toJSON` may have copied. */
export interface ClassRules {
  readonly models: ClassModels;
  hidingOf(model: ClassModel): Hiding;
  libraryJsonOf(model: ClassModel): LibraryJson | undefined;
}

const isObject = (value: unknown): value is object => typeof value === 'object' && value !== null;

const childOf = (original: object, key: string): unknown =>
  isMap(original) ? original.get(key) : Reflect.get(original, key);

/** A wrapper, such as a lazy reference, gives the data of the one instance that it holds. */
function unwrapped(original: object, keys: readonly string[], { models }: ClassRules): object {
  if (models.ofInstance(original)?.isAnnotated || keys.every((key) => key in original)) return original;
  const isSource = (it: unknown): it is object =>
    !!models.ofInstance(it)?.isAnnotated && keys.every((key) => key in (it as object));
  return Object.values(original).find(isSource) ?? original;
}

/** Whether a copy is of this very object. It may not be, as a `toJSON` can sort a list. */
const isCopyOf = (copy: Record<string, unknown>, original: object): boolean =>
  Object.entries(copy).every(([key, value]) => {
    const own: unknown = isObject(value) ? undefined : childOf(original, key);
    return own === undefined || typeof own !== typeof value || Object.is(own, value);
  });

/** The entries of a copy, without those that the original's class hides, at any depth. */
export function withoutHidden(
  copy: Record<string, unknown>,
  source: object,
  rules: ClassRules,
): Record<string, unknown> {
  const keys = Object.keys(copy);
  const original = unwrapped(source, keys, rules);
  const model = rules.models.ofInstance(original);
  const hiding = model && rules.hidingOf(model);
  const shown = {};
  for (const key of keys)
    if (!hiding?.hides(key)) setOwn(shown, key, restricted(reconciledMember(copy, original, key, rules), key, hiding));
  return shown;
}

/** A member's value, with what the member's annotations leave out of it. */
export function restricted(value: unknown, name: string, hiding: Hiding | undefined): unknown {
  const ignorals = hiding?.within(name);
  return ignorals && isObject(value) ? new Restricted(value, ignorals) : value;
}

/** One member of a copy, reconciled with the same member of the original. */
export function reconciledMember(
  copy: Record<string, unknown>,
  original: object,
  key: string,
  rules: ClassRules,
): unknown {
  const value = copy[key];
  if (!isObject(value)) return value;
  const source = childOf(original, key);
  const model = rules.models.ofInstance(source);
  return model && rules.models.isIgnoredType(model.type) ? undefined : reconciled(value, source, rules);
}

/** What to write for a value that a `toJSON` gave in place of `source`. */
export function reconciled(value: unknown, source: unknown, rules: ClassRules): unknown {
  if (value === source || !isObject(source)) return value;
  if (Array.isArray(value)) {
    const items = value.some(isPlainObject) && Symbol.iterator in source ? [...(source as Iterable<unknown>)] : [];
    return items.length === 0 ? value : value.map((item, index) => reconciled(item, items[index] ?? items[0], rules));
  }
  if (!isPlainObject(value)) return value;
  const original = unwrapped(source, Object.keys(value), rules);
  const model = rules.models.ofInstance(original);
  const isRow =
    model?.kind === 'instance' && (model.usesToJSON || rules.libraryJsonOf(model)) && isCopyOf(value, original);
  return isRow ? new Snapshot(original, value) : withoutHidden(value, original, rules);
}

/** What an object's `toJSON` gives, without what the classes of the objects that it copied hide. */
export function replacementOf(value: HasToJSON, key: PathSegment, rules: ClassRules): unknown {
  const json = callToJSON(value, key);
  const isOwnData = isPlainObject(json) && unwrapped(value, Object.keys(json), rules) === value;
  return isOwnData ? withoutHidden(json, value, rules) : reconciled(json, value, rules);
}

// With `whitelist`, class-validator deletes or refuses each key that has no constraint. A member that Jacquard's
// decorators declare is no stray key. The validator finds keys by enumerating, so such members are not enumerable while
// it runs. Constraints on other members can still read them.
import { isPlainObject } from '../../../core/values/kinds.js';
import type { Class, ObjectMapper } from '../../../index.js';
import { modelOf } from '../models/class-model.js';
import { constraintsOf, isNesting } from '../models/constraints.js';
import { isDescribed } from '../models/described.js';
import type { Validator, Violation } from '../options.js';
import { isObject } from '../values.js';

/** What the validator does with the instances of one class. */
interface Reach {
  /** Whether a key has no constraint, and is declared all the same. Absent where the class has no such keys. */
  readonly isDeclared: ((key: string) => boolean) | undefined;
  /** The members under `@ValidateNested`. */
  readonly nested: readonly string[];
}

/** A declared member without constraints, and its value. */
type Member = readonly [owner: object, key: string, value: unknown];

const reaches = new WeakMap<object, Reach>();

/** The validators that have been seen to whitelist. Any other may need to enumerate an instance. */
const whitelisting = new WeakSet<Validator>();

function reachOf(type: Class, mapper: ObjectMapper): Reach {
  const model = modelOf(mapper, type);
  if (reaches.has(model)) return reaches.get(model)!;
  const constraints = constraintsOf(type);
  const constrained = new Set(constraints.map(({ propertyName }) => propertyName));
  let isDeclared: Reach['isDeclared'];
  if (constraints.length === 0 && isDescribed(type, mapper)) {
    isDeclared = (): boolean => true;
  } else if (model.annotated.isAnnotated) {
    // In a class with constraints, a member with no decorator at all is one that only the server fills.
    const { properties, anySetter } = model.members;
    const decorated = properties.filter((it) => it.parameter ?? it.members.some(({ records }) => records.length > 0));
    const names = [...decorated.flatMap(({ members }) => members), ...(anySetter ? [anySetter] : [])].map(
      (it) => it.name,
    );
    const declared = new Set([...names, ...names.map((name) => `_${name}`)]);
    isDeclared = (key): boolean => declared.has(key) && !constrained.has(key);
  }
  const nested = constraints.filter(isNesting).map(({ propertyName }) => propertyName);
  return reaches.set(model, { isDeclared, nested }).get(model)!;
}

/** The declared members without constraints, in all the instances that the validator reaches from this one. */
function membersAtRisk(root: object, mapper: ObjectMapper): Member[] {
  const members: Member[] = [];
  // A set visits what is added to it meanwhile, and each value once.
  const values = new Set<unknown>([root]);
  for (const value of values) {
    if (Array.isArray(value) || value instanceof Set || value instanceof Map) {
      value.forEach((element: unknown) => values.add(element));
    } else if (isObject(value) && !isPlainObject(value)) {
      const { isDeclared, nested } = reachOf(value.constructor, mapper);
      for (const key of isDeclared ? Object.keys(value).filter(isDeclared) : [])
        members.push([value, key, Reflect.get(value, key)]);
      for (const key of nested) values.add(Reflect.get(value, key));
    }
  }
  return members;
}

const refusesKeys = (violations: readonly Violation[]): boolean =>
  violations.some(({ constraints, children = [] }) => !!constraints?.whitelistValidation || refusesKeys(children));

/** Runs a validator on an instance so that its whitelist, if it has one, spares the members that Jacquard declares. */
export async function validateSparing(
  instance: object,
  validator: Validator,
  mapper: ObjectMapper,
): Promise<readonly Violation[]> {
  const members = membersAtRisk(instance, mapper);
  if (members.length === 0) return validator(instance);
  if (!whitelisting.has(validator)) {
    const violations = await validator(instance);
    const deleted = members.filter(([owner, key]) => !Object.hasOwn(owner, key));
    if (deleted.length === 0 && !refusesKeys(violations)) return violations;
    whitelisting.add(validator);
    for (const [owner, key, value] of deleted) Reflect.set(owner, key, value);
  }
  for (const [owner, key] of members) Reflect.defineProperty(owner, key, { enumerable: false });
  try {
    return await validator(instance);
  } finally {
    for (const [owner, key] of members) Reflect.defineProperty(owner, key, { enumerable: true });
  }
}

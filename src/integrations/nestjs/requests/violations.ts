import { type PathSegment, pointerOf } from '../../../core/errors/index.js';
import type { ClassModels } from '../../../core/introspect/classes/class-models.js';
import { classType, isModelClass } from '../../../core/introspect/resolved-type.js';
import { isPlainObject } from '../../../core/values/kinds.js';
import type { ValidationError } from '../../../index.js';
import { isObject } from '../http.js';
import type { Validator, Violation } from '../options.js';

type Path = readonly PathSegment[];

/** What class-validator says of an instance whose class has no constraints. */
const UNCONSTRAINED = 'unknownValue';

/** The children of a collection or a plain object, by their steps in the request. */
function childrenOf(value: object): (readonly [PathSegment, unknown])[] | undefined {
  if (Array.isArray(value) || value instanceof Set) return [...(value as Iterable<unknown>)].map((it, at) => [at, it]);
  if (value instanceof Map) return [...value].map(([key, it]) => [String(key), it]);
  return isPlainObject(value) ? Object.entries(value) : undefined;
}

/** The outermost instances in a value. Those inside them are the validator's to reach, as by `@ValidateNested`. */
function instancesIn(root: unknown): (readonly [Path, object])[] {
  const found: [Path, object][] = [];
  const path: PathSegment[] = [];
  const visit = (value: unknown): void => {
    if (!isObject(value)) return;
    const children = childrenOf(value);
    if (!children && isModelClass(classType(value.constructor))) found.push([[...path], value]);
    for (const [step, child] of children ?? []) {
      path.push(step);
      visit(child);
      path.pop();
    }
  };
  visit(root);
  return found;
}

/** A validator names members and positions. A client knows only the names in its request. */
function stepInto(owner: unknown, property: string, models: ClassModels): readonly [PathSegment, unknown] {
  if (!isObject(owner)) return [property, undefined];
  if (owner instanceof Set) return [Number(property), [...owner][Number(property)]];
  if (owner instanceof Map) return [String(property), owner.get(property)];
  const child: unknown = Reflect.get(owner, property);
  if (Array.isArray(owner)) return [Number(property), child];
  const { properties } = isPlainObject(owner) ? { properties: [] } : models.of(classType(owner.constructor)).members;
  const logical = properties.find(({ members }) => members.some(({ name }) => name === property));
  return [logical?.nameFor('read') ?? property, child];
}

function* errorsOf(
  violations: readonly Violation[],
  owner: unknown,
  base: Path,
  models: ClassModels,
): Generator<ValidationError> {
  for (const { property, constraints = {}, children = [] } of violations) {
    const [step, child] = property === undefined ? [[], owner] : stepInto(owner, property, models);
    const path = base.concat(step);
    for (const [code, message] of Object.entries(constraints))
      if (code !== UNCONSTRAINED) yield { path, pointer: pointerOf(path), code, message };
    yield* errorsOf(children, child, path, models);
  }
}

/** Runs a validator on each instance in a bound value, until there are more errors than `most`. */
export async function violationsIn(
  value: unknown,
  validator: Validator,
  models: ClassModels,
  most: number,
): Promise<ValidationError[]> {
  const errors: ValidationError[] = [];
  for (const [path, instance] of instancesIn(value)) {
    for (const error of errorsOf(await validator(instance), instance, path, models))
      if (errors.push(error) > most) return errors;
  }
  return errors;
}

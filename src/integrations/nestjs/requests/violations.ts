import { Logger } from '@nestjs/common';
import { type PathSegment, pointerOf } from '../../../core/errors/index.js';
import type { ObjectMapper, ValidationError } from '../../../index.js';
import { classType, isModelClass } from '../../../core/introspect/resolved-type.js';
import { isPlainObject } from '../../../core/values/kinds.js';
import { propertiesOf } from '../models/class-model.js';
import type { Validator, Violation } from '../options.js';
import { isObject } from '../values.js';
import { validateSparing } from './whitelist.js';

type Path = readonly PathSegment[];

/** What class-validator says of an object without constraints. That is no fault in an instance, which the mapper has checked. */
const UNCONSTRAINED = 'unknownValue';

/** What a constraint throws when it trips over a value, as on `undefined.length`. A failing database throws none of them. */
const TRIPS = new Set(['TypeError', 'RangeError', 'SyntaxError', 'URIError']);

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
function stepInto(owner: unknown, property: string, mapper: ObjectMapper): readonly [PathSegment, unknown] {
  if (!isObject(owner)) return [property, undefined];
  if (owner instanceof Set) return [Number(property), [...owner][Number(property)]];
  if (owner instanceof Map) return [String(property), owner.get(property)];
  const child: unknown = Reflect.get(owner, property);
  if (Array.isArray(owner)) return [Number(property), child];
  const properties = isPlainObject(owner) ? [] : propertiesOf(mapper, owner.constructor);
  const logical = properties.find(({ members }) => members.some(({ name }) => name === property));
  return [logical?.nameFor('read') ?? property, child];
}

function* errorsOf(
  violations: readonly Violation[],
  owner: unknown,
  base: Path,
  mapper: ObjectMapper,
): Generator<ValidationError> {
  for (const { property, constraints = {}, children = [] } of violations) {
    const [step, child] = property === undefined ? [[], owner] : stepInto(owner, property, mapper);
    const path = base.concat(step);
    for (const [code, message] of Object.entries(constraints))
      if (code !== UNCONSTRAINED || isPlainObject(child)) yield { path, pointer: pointerOf(path), code, message };
    yield* errorsOf(children, child, path, mapper);
  }
}

async function violationsOf(
  instance: object,
  validator: Validator,
  mapper: ObjectMapper,
): Promise<readonly Violation[]> {
  try {
    return await validateSparing(instance, validator, mapper);
  } catch (error) {
    if (!TRIPS.has((error as Error | undefined)?.name ?? '')) throw error;
    new Logger('JacquardPipe').warn(`A constraint of ${instance.constructor.name} threw: ${(error as Error).stack}`);
    return [{ constraints: { invalid_value: 'The value could not be checked' } }];
  }
}

/** Runs a validator on each instance in a bound value, until there are more errors than `most`. */
export async function violationsIn(
  value: unknown,
  validator: Validator,
  mapper: ObjectMapper,
  most: number,
): Promise<ValidationError[]> {
  const errors: ValidationError[] = [];
  for (const [path, instance] of instancesIn(value)) {
    for (const error of errorsOf(await violationsOf(instance, validator, mapper), instance, path, mapper))
      if (errors.push(error) > most) return errors;
  }
  return errors;
}

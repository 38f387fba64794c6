import type { PathSegment } from '../../errors/index.js';
import { type Ignorals, leavesOut } from '../../introspect/site.js';
import { isPlainObject } from '../../values/kinds.js';
import { callToJSON, type HasToJSON } from '../../values/to-json.js';
import { holdsData } from './hiding.js';
import { type ClassRules, reconciled, restricted, withoutHidden } from './reconcile.js';

/**
 * What to write in place of an instance that has rules of its own, where an unrelated type is declared. That is a plain
 * object through which the declared class can take its properties, but not what the instance's own class hides, be it
 * by an annotation or by leaving data out of `toJSON`. Where `toJSON` gives no object, it is whatever that gives.
 */
export function standInFor(instance: object, key: PathSegment, rules: ClassRules): unknown {
  const model = rules.models.ofInstance(instance)!;
  const json = model.usesToJSON
    ? callToJSON(instance as HasToJSON, key)
    : rules.libraryJsonOf(model)?.dataOf(instance, key);
  if (model.usesToJSON && !isPlainObject(json)) return reconciled(json, instance, rules);
  return standInWith(json as Record<string, unknown> | undefined, instance, rules);
}

/** The stand-in for an instance whose `toJSON`, if it counts, has given `json`. */
export function standInWith(json: Record<string, unknown> | undefined, instance: object, rules: ClassRules): object {
  const hiding = rules.hidingOf(rules.models.ofInstance(instance)!);
  const data = withoutHidden(json ?? { ...instance }, instance, rules);
  const isComputed = (name: string): boolean =>
    !(name in data) && name !== 'toJSON' && !hiding.hides(name) && !(json && holdsData(instance, name));
  return new Proxy(data, {
    get: (_data, name): unknown =>
      typeof name === 'string' && isComputed(name)
        ? restricted(Reflect.get(instance, name), name, hiding)
        : Reflect.get(data, name),
  });
}

/** A stand-in that gives the members of an object, but for those that the ignorals leave out. */
export const standInWithout = (ignorals: Ignorals, object: object): object =>
  new Proxy(
    {},
    { get: (_empty, name): unknown => (leavesOut(ignorals, String(name)) ? undefined : Reflect.get(object, name)) },
  );

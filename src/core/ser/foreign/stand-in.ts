import type { PathSegment } from '../../errors/index.js';
import { isPlainObject } from '../../values/kinds.js';
import { callToJSON, type HasToJSON } from '../../values/to-json.js';
import { holdsData } from './hiding.js';
import { type ClassRules, reconciled, withoutHidden } from './reconcile.js';

/**
 * What to write in place of an instance that has rules of its own, where an unrelated type is declared. That is a plain
 * object through which the declared class can take its properties, but not what the instance's own class hides, be it
 * by an annotation or by leaving data out of `toJSON`. Where `toJSON` gives no object, it is whatever that gives.
 */
export function standInFor(instance: object, key: PathSegment, rules: ClassRules): unknown {
  const model = rules.models.ofInstance(instance)!;
  const hides = rules.hidingOf(model);
  const json = model.usesToJSON
    ? callToJSON(instance as HasToJSON, key)
    : rules.libraryJsonOf(model)?.dataOf(instance, key);
  if (model.usesToJSON && !isPlainObject(json)) return reconciled(json, instance, rules);

  const data = withoutHidden((json as Record<string, unknown> | undefined) ?? { ...instance }, instance, rules);
  const isComputed = (name: string): boolean =>
    !(name in data) && name !== 'toJSON' && !hides(name) && !(json && holdsData(instance, name));
  return new Proxy(data, {
    get: (_data, name): unknown =>
      typeof name === 'string' && isComputed(name) ? Reflect.get(instance, name) : Reflect.get(data, name),
  });
}

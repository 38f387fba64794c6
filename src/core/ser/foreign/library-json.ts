import type { Class } from '../../../../annotations/types.js';
import type { PathSegment } from '../../errors/index.js';
import type { ClassModel } from '../../introspect/classes/class-model.js';
import type { ClassModels } from '../../introspect/classes/class-models.js';
import { classType } from '../../introspect/resolved-type.js';
import { prototypesOf } from '../../introspect/source/prototypes.js';
import { isPlainObject } from '../../values/kinds.js';
import { type HasToJSON, hasToJSON } from '../../values/to-json.js';

type ToJSON = HasToJSON['toJSON'];

/** The methods that were found to call a mapper on their own object. They add nothing to what the mapper knows. */
const bridges = new WeakSet<ToJSON>();
const running = new WeakMap<object, ToJSON>();

/**
 * The `toJSON` of an annotated class that was written without knowing of the annotations: by the ORM that the class
 * extends, say. It is then all that tells an instance's data from the library's own state.
 */
export class LibraryJson {
  private constructor(
    /** All the `toJSON` methods of the lineage, the most derived first. */
    private readonly methods: readonly ToJSON[],
    /** The furthest class that has one. */
    readonly base: Class,
  ) {}

  /** `undefined` if the class has no `toJSON` but in the body of an annotated class, where annotations replace it. */
  static of(model: ClassModel, models: ClassModels): LibraryJson | undefined {
    if (!hasToJSON(model.raw.prototype as object) || !model.isAnnotated) return undefined;
    const levels = prototypesOf(model.raw.prototype as object)
      .filter((level) => Object.hasOwn(level, 'toJSON'))
      .filter(hasToJSON);
    const isForeign = ({ toJSON, constructor }: HasToJSON): boolean =>
      // A method in a class's body has no prototype, unlike a function that was put there later.
      Object.hasOwn(toJSON, 'prototype') ||
      models.settings.mixIns.has(constructor) ||
      !models.of(classType(constructor)).isAnnotated;
    const methods = levels.map(({ toJSON }) => toJSON);
    return levels.some(isForeign) ? new LibraryJson(methods, levels.at(-1)!.constructor) : undefined;
  }

  /** What the library shows of an instance, if that is an object. */
  dataOf(instance: object, key: PathSegment): Record<string, unknown> | undefined {
    const outer = running.get(instance);
    if (outer) bridges.add(outer);
    try {
      for (const method of this.methods) {
        if (bridges.has(method)) continue;
        running.set(instance, method);
        const json = method.call(instance, String(key));
        if (!bridges.has(method)) return isPlainObject(json) ? json : undefined;
      }
      return undefined;
    } finally {
      running.delete(instance);
    }
  }
}

import type { JsonIncludeOptions } from '../../../../annotations/index.js';
import type { ClassModel } from '../classes/class-model.js';
import type { TypeOverride } from '../settings.js';
import { type Inclusion, inclusionOf } from '../site.js';

/** Which of a property's values are written, and which of the values inside them. */
export interface Inclusions {
  readonly value: Inclusion;
  /** `undefined` where it is left to the container's type and to the mapper. */
  readonly content: Inclusion | undefined;
}

const usual = new WeakMap<ClassModel, Inclusions>();

/** What is said for all the properties of a class, in order of precedence. */
export const classInclusionsOf = ({
  override,
  introspector,
  annotated,
}: ClassModel): (JsonIncludeOptions | undefined)[] => [override.include, introspector.findPropertyInclusion(annotated)];

function resolve(model: ClassModel, ...nearer: (JsonIncludeOptions | undefined)[]): Inclusions {
  const stated = [...nearer, ...classInclusionsOf(model)];
  const statesContent = stated.some((it) => (it?.content ?? 'USE_DEFAULTS') !== 'USE_DEFAULTS');
  return {
    value: inclusionOf('value', ...stated, model.settings.inclusion),
    content: statesContent ? inclusionOf('content', ...stated) : undefined,
  };
}

/** A member's annotation counts first, then the override for its type, its class, and the mapper. */
export function inclusionsOf(
  annotation: JsonIncludeOptions | undefined,
  { includeAsProperty, include }: TypeOverride,
  model: ClassModel,
): Inclusions {
  // As in Java, an annotation that leaves out `value` or `content` says ALWAYS for it.
  if (annotation ?? includeAsProperty ?? include) {
    const stated = annotation && ({ value: 'ALWAYS', content: 'ALWAYS', ...annotation } as const);
    return resolve(model, stated, includeAsProperty, { ...include, content: undefined });
  }
  if (!usual.has(model)) usual.set(model, resolve(model));
  return usual.get(model)!;
}

import type * as A from '../../../../annotations/index.js';
import type { Setter } from '../classes/accessors.js';
import type { AnnotatedMember } from '../source/annotated.js';
import { ClassModel } from '../classes/class-model.js';

/** A member or argument that is filled from the injectable values. */
export interface Injection extends A.JacksonInjectOptions {
  readonly member: AnnotatedMember;
  /** The keys to try, in order. */
  readonly keys: readonly unknown[];
  readonly argument: number;
  readonly set: Setter | undefined;
}

/** What `@JacksonInject` says on any of these parts of a property. */
export function injectionOf(
  model: ClassModel,
  parts: readonly AnnotatedMember[],
  name: string,
): Omit<Injection, 'argument' | 'set'> | undefined {
  const options = parts.find(({ traits }) => traits.injection)?.traits.injection;
  return (
    options && {
      ...options,
      member: parts[0],
      keys: options.value === undefined ? [model.typeOf(parts).raw, name] : [options.value],
    }
  );
}

import { lineageOf } from '../../../../annotations/metadata.js';
import type { Class } from '../../../../annotations/types.js';

/** The method or accessor that a class has or inherits under this name. */
export const descriptorOf = (type: Class, name: string): PropertyDescriptor | undefined =>
  lineageOf(type)
    .map((level) => Object.getOwnPropertyDescriptor(level.prototype, name))
    .find(Boolean);

/** `_x` for each accessor `x`: the fields that a mapper hides behind their accessors. */
export const backingNamesOf = (type: Class): string[] =>
  lineageOf(type).flatMap((level) =>
    Object.entries(Object.getOwnPropertyDescriptors(level.prototype)).flatMap(([name, descriptor]) =>
      'value' in descriptor ? [] : [`_${name}`],
    ),
  );

/** A prototype and those that it inherits from, nearest first. */
export const prototypesOf = (prototype: object | null): object[] =>
  prototype ? [prototype, ...prototypesOf(Object.getPrototypeOf(prototype) as object | null)] : [];

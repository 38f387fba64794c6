import type { Class } from '../../../../annotations/types.js';

const probes = new WeakMap<Class, Readonly<Record<string, unknown>> | undefined>();

/**
 * The own enumerable fields of a new instance, with their initial values: nothing else reveals undecorated fields.
 * A class is constructed for this at most once, and never if its constructor declares parameters.
 */
export function probeFields(type: Class): Readonly<Record<string, unknown>> | undefined {
  if (!probes.has(type)) probes.set(type, type.length === 0 ? construct(type) : undefined);
  return probes.get(type);
}

function construct(type: Class): Record<string, unknown> | undefined {
  try {
    return Object.assign(Object.create(null) as Record<string, unknown>, new (type as unknown as new () => object)());
  } catch {
    // Writing needs no constructor. Reading calls it again, and reports what it throws.
    return undefined;
  }
}

import type { Class } from '../../../../annotations/types.js';
import { descriptorOf } from './prototypes.js';

interface Probe {
  readonly instance: object;
  readonly fields: Readonly<Record<string, unknown>>;
}

const probes = new WeakMap<Class, Probe | undefined>();

/** A class is constructed for this at most once, and never if its constructor declares parameters. */
function probeOf(type: Class): Probe | undefined {
  if (!probes.has(type)) probes.set(type, type.length === 0 ? construct(type) : undefined);
  return probes.get(type);
}

function construct(type: Class): Probe | undefined {
  try {
    const instance = new (type as unknown as new () => object)();
    return { instance, fields: Object.assign(Object.create(null) as Record<string, unknown>, instance) };
  } catch {
    // Writing needs no constructor. Reading calls it again, and reports what it throws.
    return undefined;
  }
}

/** The own enumerable fields of a new instance, with their initial values: nothing else reveals undecorated fields. */
export const probeFields = (type: Class): Readonly<Record<string, unknown>> | undefined => probeOf(type)?.fields;

/**
 * The initial value of an `accessor` field, if the class has been constructed for its fields. A getter that a library
 * has installed is not called, as it may start a query, and neither is one over a field `_x`, which may convert it.
 */
export function probeAccessor(type: Class, name: string): unknown {
  const probe = probes.get(type);
  const isInClassBody = descriptorOf(type, name)?.get?.name === `get ${name}`;
  // A standard decorator may have replaced the getter of an `accessor` field.
  if (!probe || `_${name}` in probe.fields || !(isInClassBody || type[Symbol.metadata])) return undefined;
  try {
    return Reflect.get(probe.instance, name);
  } catch {
    return undefined;
  }
}

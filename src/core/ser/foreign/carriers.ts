import type { Ignorals } from '../../introspect/site.js';

// These take the place of a value on its way to a writer, to bring along what its owner knew of it.

/** An instance to write by its class's rules, with the data that its owner's `toJSON` has already given for it. */
export class Snapshot {
  constructor(
    readonly instance: object,
    readonly data: Record<string, unknown>,
  ) {}
}

/** The value of a member that leaves names out of it, where its owner is written by another class's rules. */
export class Restricted {
  constructor(
    readonly value: object,
    readonly ignorals: Ignorals,
  ) {}
}

const isCarrier = (value: unknown): boolean => value instanceof Snapshot || value instanceof Restricted;

/** A value as the application made it, which is what its own handlers are given. */
export function originalOf(value: unknown): unknown {
  if (value instanceof Snapshot) return value.instance;
  if (value instanceof Restricted) return originalOf(value.value);
  return Array.isArray(value) && value.some(isCarrier) ? value.map(originalOf) : value;
}

import type { AnnotatedMember } from '../source/annotated.js';

type Target = Record<string, unknown>;
type Method = (...args: unknown[]) => unknown;

export type Getter = (target: object) => unknown;
/** Returns what a method returned, which for a builder is the builder to go on with. */
export type Setter = (target: object, value: unknown) => unknown;

/** The key of a member that is reached as `target[key]`, which generated code can then do itself. */
export function keyOf(member: AnnotatedMember | undefined): string | undefined {
  const isDirect = member && (member.kind === 'field' || member.kind === 'accessor') && !member.facts.access;
  return isDirect && !(member.name in Object.prototype) ? member.name : undefined;
}

const rawGetter = ({ name, facts: { access } }: AnnotatedMember): Getter =>
  access?.get ?? ((target): unknown => (target as Target)[name]);

/** Calls a method with the arguments given. */
export function callerOf(member: AnnotatedMember): (target: object, ...args: unknown[]) => unknown {
  const get = rawGetter(member);
  return (target, ...args) => (get(target) as Method).apply(target, args);
}

/** Reads a field. What every object inherits does not count, so that `constructor` and its kin are ordinary names. */
export const fieldGetter = (name: string): Getter =>
  name in Object.prototype
    ? (target): unknown => (Object.hasOwn(target, name) ? (target as Target)[name] : undefined)
    : (target): unknown => (target as Target)[name];

export function getterOf(member: AnnotatedMember): Getter {
  if (member.kind === 'method') return callerOf(member);
  return member.kind === 'field' && !member.facts.access ? fieldGetter(member.name) : rawGetter(member);
}

/** Makes an own field, whatever its name: assigning to `__proto__` would change the prototype. */
export function defineField(target: object, name: string, value: unknown): void {
  Object.defineProperty(target, name, { value, writable: true, enumerable: true, configurable: true });
}

export function setterOf(member: AnnotatedMember): Setter {
  const { name, kind, facts } = member;
  if (kind === 'method') return callerOf(member);
  if (facts.access?.set) return facts.access.set;
  if (name === '__proto__') return (target, value) => defineField(target, name, value);
  return (target, value) => void ((target as Target)[name] = value);
}

import { isPlainObject } from '../../core/values/kinds.js';
import type { ObjectLayout } from '../../index.js';

/** A name and its value, as a query or form has them. A name may come more than once. */
export type Field = readonly [name: string, value: unknown];

type Group = Record<string, unknown>;

/** The steps of a name such as `lines[0][sku]`. One that is not of this form is a single step. */
function stepsOf(name: string): string[] {
  const open = name.indexOf('[');
  if (open < 1 || !name.endsWith(']')) return [name];
  const steps = [name.slice(0, open), ...name.slice(open + 1, -1).split('][')];
  return steps.some((step) => /[[\]]/.test(step)) ? [name] : steps;
}

/**
 * Arranges fields as plain values: a repeated name or `id[]` gives an array, and `a[b]` an object. `isLiteral` picks
 * the names whose brackets mean nothing. The given values are not changed.
 */
export function nestFields(fields: readonly Field[], isLiteral?: (name: string, first: string) => boolean): Group {
  const ownContainers = new Set<unknown>();
  const own = <T>(container: T): T => (ownContainers.add(container), container);
  const newGroup = (): Group => own(Object.create(null) as Group);
  const listAt = (group: Group, name: string): unknown[] => {
    const present = group[name];
    if (Array.isArray(present) && ownContainers.has(present)) return present;
    return (group[name] = own(present === undefined ? [] : [present].flat()));
  };
  const add = (group: Group, name: string, value: unknown, isItem = false): void => {
    if (group[name] === undefined && !isItem) group[name] = value;
    else for (const item of [value].flat()) listAt(group, name).push(item);
  };
  // Where a name has both a value and members, it gets a list of them all, which its type then refuses.
  const groupAt = (group: Group, name: string): Group => {
    const present = group[name];
    if (isPlainObject(present) && ownContainers.has(present)) return present;
    const child = newGroup();
    add(group, name, child);
    return child;
  };

  const root = newGroup();
  for (const [name, value] of fields) {
    let steps = stepsOf(name);
    if (steps.length > 1 && isLiteral?.(name, steps[0])) steps = [name];
    const isItem = steps.length > 1 && steps.at(-1) === '';
    if (isItem) steps.pop();
    const last = steps.pop()!;
    add(steps.reduce(groupAt, root), last, value, isItem);
  }
  return root;
}

/** Like `nestFields`, for a class. Brackets stay part of a name that the class has whole, or whose start it lacks. */
export function nestFieldsFor(fields: readonly Field[], { properties }: ObjectLayout): Group {
  // The mapper may ignore case.
  const known = new Set([...properties.keys()].map((name) => name.toLowerCase()));
  return nestFields(fields, (name, first) => known.has(name.toLowerCase()) || !known.has(first.toLowerCase()));
}

/** The value of one name in a query or form that a framework has parsed, whether it came as `id`, `id[]` or `id[0]`. */
export function fieldNamed(parsed: Readonly<Record<string, unknown>>, name: string): unknown {
  const fields = Object.entries(parsed).filter(([it]) => it === name || it.startsWith(`${name}[`));
  return nestFields(fields, (it) => it === name)[name];
}

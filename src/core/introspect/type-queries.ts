import type { Refinement } from '../../../annotations/index.js';
import { isReadAsPlain, type ResolvedType, underlyingOf } from './resolved-type.js';
import { type Site, withDeclaredNulls } from './site.js';

const reachable = new WeakMap<ResolvedType, readonly ResolvedType[]>();

/** A type and all that it is made of, each once. The members and type arguments of a class are not looked into. */
export function typesWithin(type: ResolvedType): readonly ResolvedType[] {
  if (!reachable.has(type)) {
    const found = new Set([type]);
    for (const { kind, target, args } of found)
      if (kind !== 'class') (target ? [target] : args).forEach((it) => found.add(it));
    reachable.set(type, [...found]);
  }
  return reachable.get(type)!;
}

/** Whether a refinement can refuse a value. */
export const hasChecks = (refinement: Refinement): boolean =>
  Object.entries(refinement).some(([name, value]) => name !== 'description' && value !== undefined);

/** Whether a type accepts null only where it says so, whatever the mapper's features. */
export const isStrictAboutNull = (type: ResolvedType): boolean =>
  type.kind === 'named' || isReadAsPlain(type) || (type.kind === 'refined' && isStrictAboutNull(type.args[0]));

/**
 * The alternatives of a union, with those of the unions inside it. `isOpaque` says of a named type that it has a
 * handler, and so must stay whole.
 */
export function alternativesOf(
  union: ResolvedType,
  site: Site,
  isOpaque: (named: ResolvedType) => boolean,
): { type: ResolvedType; site: Site }[] {
  const found = new Map<ResolvedType, Site>();
  const entered = new Set<ResolvedType>();
  const add = (type: ResolvedType, at: Site): void => {
    if (
      underlyingOf(type).kind !== 'union' ||
      (type.refinement && hasChecks(type.refinement)) ||
      (type.kind === 'named' && isOpaque(type))
    ) {
      if (!found.has(type)) found.set(type, at);
    } else if (entered.size < entered.add(type).size) {
      for (const inner of type.target ? [type.target] : type.args) add(inner, type.target ? withDeclaredNulls(at) : at);
    }
  };
  add(union, site);
  return [...found].map(([type, at]) => ({ type, site: at }));
}

/** Which of a tuple's types the item at an index has, in an array of this length. It is past them all if none. */
export function tuplePositionOf({ args, restAt }: ResolvedType, index: number, length: number): number {
  if (restAt! < 0 || index < restAt!) return index;
  return Math.max(restAt!, args.length - (length - index));
}

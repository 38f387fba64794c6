import type { ClassModel } from '../classes/class-model.js';
import { many } from '../handlers.js';
import type { Entry } from './property.js';
import type { WriteProperty } from './write-model.js';

export const isAlphabetic = ({ introspector, annotated, settings }: ClassModel): boolean =>
  introspector.findPropertyOrder(annotated)?.alphabetic ?? settings.features.SORT_PROPERTIES_ALPHABETICALLY;

export const byName = (a: { name: string }, b: { name: string }): number =>
  a.name < b.name ? -1 : Number(a.name > b.name);

/** Sorts by a rank, lowest first, keeping the order of those that have none. */
export function rankFirst<T>(items: readonly T[], rankOf: (item: T) => number | undefined): readonly T[] {
  const ranked = items.filter((item) => rankOf(item) !== undefined);
  if (ranked.length === 0) return items;
  ranked.sort((a, b) => rankOf(a)! - rankOf(b)!);
  return [...ranked, ...items.filter((item) => rankOf(item) === undefined)];
}

/** Indexed properties come first, then creator arguments, then the rest. */
export function sortProperties(properties: readonly WriteProperty[], model: ClassModel): readonly WriteProperty[] {
  const alphabetic = isAlphabetic(model);
  let sorted = alphabetic ? [...properties].sort(byName) : properties;
  if (!alphabetic || model.settings.features.SORT_CREATOR_PROPERTIES_FIRST) {
    sorted = rankFirst(sorted, ({ argument }) => (argument < 0 ? undefined : alphabetic ? 0 : argument));
  }
  return rankFirst(sorted, ({ options }) => options.index);
}

/** Applies an explicit order to the flat table, so that unwrapped properties can stand among their owner's. */
export function orderEntries(
  entries: readonly Entry<WriteProperty>[],
  model: ClassModel,
): readonly Entry<WriteProperty>[] {
  const isSorted = isAlphabetic(model) && entries.some(({ via }) => via.length > 0);
  return rankFirst(isSorted ? [...entries].sort(byName) : entries, statedRankIn(model));
}

/** Where `@JsonPropertyOrder` puts an entry: by its own name, or by either name of the member that it comes from. */
export function statedRankIn(model: ClassModel): (entry: Entry<WriteProperty>) => number | undefined {
  const order = many(model.introspector.findPropertyOrder(model.annotated)?.value);
  if (order.length === 0) return () => undefined;
  return ({ name, property, via }) => {
    const top = via[0] ?? property;
    return [name, top.name, top.implicitName].map((it) => order.indexOf(it)).find((rank) => rank >= 0);
  };
}

/** The entries that `@JsonPropertyOrder` lists before an any-getter, or `undefined` if it does not list that. */
export function entriesBefore(
  anyGetter: WriteProperty,
  entries: readonly Entry<WriteProperty>[],
  model: ClassModel,
): Entry<WriteProperty>[] | undefined {
  const rankOf = statedRankIn(model);
  const rank = rankOf({ name: anyGetter.name, property: anyGetter, via: [] });
  return rank === undefined ? undefined : entries.filter((entry) => (rankOf(entry) ?? Infinity) < rank);
}

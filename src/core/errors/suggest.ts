import { quote } from './position.js';

const MOST_LISTED = 12;

function editDistance(a: string, b: string): number {
  let row = Array.from({ length: b.length + 1 }, (_, index) => index);
  for (let i = 0; i < a.length; i++) {
    const next = [i + 1];
    for (let j = 0; j < b.length; j++) next.push(Math.min(next[j], row[j + 1], row[j] - Number(a[i] === b[j])) + 1);
    row = next;
  }
  return row[b.length];
}

const simplify = (name: string): string => name.toLowerCase().replace(/[-_. ]/g, '');

/** Joins items, cutting a long list short. */
export const listOf = (items: readonly string[], separator = ', '): string =>
  [...items.slice(0, MOST_LISTED), ...(items.length > MOST_LISTED ? ['…'] : [])].join(separator);

/** A sentence that names the known name closest to a wrong one, or else lists the known names. */
export function suggest(wrong: string, known: readonly string[]): string {
  const target = simplify(wrong);
  let best: string | undefined;
  let least = target.length > 4 ? 3 : Math.min(2, target.length);
  for (const name of known) {
    const candidate = simplify(name);
    if (Math.abs(candidate.length - target.length) >= least) continue;
    const distance = editDistance(target, candidate);
    if (distance < least) [best, least] = [name, distance];
  }
  if (best !== undefined) return `Did you mean ${quote(best)}?`;
  return known.length > 0 ? `Known: ${listOf(known.map(quote))}.` : 'None are known.';
}

import type { Choices } from '../choices.js';
import { type Note, show } from '../outcome.js';
import { engines, roundTrip, routes } from './binding.js';
import { dates } from './dates.js';
import { numbers } from './numbers.js';
import { pointers } from './pointers.js';
import { nonBlocking, tokenizer } from './tokenizer.js';

/** Makes one case from its choices, and throws if the library gets it wrong. */
export type Target = (choose: Choices, note: Note) => void | Promise<void>;

export const TARGETS: Record<string, Target> = {
  tokenizer,
  nonBlocking,
  numbers,
  dates,
  pointers,
  roundTrip,
  engines,
  routes,
};

/** Runs one case. If it fails, the error's message has the input too. */
export async function runCase(target: Target, choose: Choices): Promise<void> {
  const notes = new Map<string, unknown>();
  try {
    await target(choose, (label, value) => (notes.set(label, value), value));
  } catch (cause) {
    const input = [...notes].map(([label, value]) => `  ${label}: ${show(value)}`);
    throw new Error([String(cause), ...input].join('\n'), { cause });
  }
}

/// <reference lib="esnext.temporal" />
import type { JsonSchema } from '../../index.js';

/** Converts between the values of one Temporal class and one form of text. */
export interface Codec<T = unknown> {
  /** What it reads, for messages: `a date such as "2024-03-10"`. */
  readonly expected: string;
  /** What it adds to the schema of a string. */
  readonly schema?: JsonSchema;
  format(value: T): string;
  /** The text of a map key, where that is not the text of the value. */
  formatKey?(value: T): string;
  /** Gives `undefined` for text of another form, and may throw Temporal's `RangeError` for an impossible value. */
  parse(text: string): T | undefined;
}

/** The value that a text spells, if it spells one. */
export function tryParse<T>(codec: Codec<T>, text: string): T | undefined {
  try {
    return codec.parse(text);
  } catch (error) {
    if ((error as Error).name === 'RangeError') return undefined;
    throw error;
  }
}

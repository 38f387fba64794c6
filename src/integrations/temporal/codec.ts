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

/** Converts between the values of one Temporal class and the text of a JSON number. */
export interface NumberCodec<T = unknown> {
  /** Whether what it writes may have a fraction. */
  readonly hasFraction: boolean;
  /** Gives `undefined` for a value that no number stands for. */
  format(value: T): string | undefined;
  /** Gives `undefined` for a number with more digits than the class holds, and may throw Temporal's `RangeError`. */
  parse(text: string, isInteger: boolean): T | undefined;
}

/** Converts between the values of one Temporal class and an array of integers. */
export interface ArrayCodec<T = unknown> {
  readonly minItems: number;
  readonly maxItems: number;
  format(value: T): number[];
  /** May throw Temporal's `RangeError`. */
  parse(numbers: number[]): T;
}

/** What `parse` gives, or `undefined` if Temporal finds the value impossible. */
export function unlessOutOfRange<T>(parse: () => T | undefined): T | undefined {
  try {
    return parse();
  } catch (error) {
    if ((error as Error).name === 'RangeError') return undefined;
    throw error;
  }
}

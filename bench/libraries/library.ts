import type { Document } from '../documents.js';
import type { Entrant } from '../race.js';

/** A library that reads text into checked or typed values. All setting up happens before the entrant is returned. */
export interface Reader {
  reading(document: Document): Entrant;
}

/** A library that checks a value which is already parsed. All setting up happens before the entrant is returned. */
export interface Checker {
  checking(document: Document): Entrant;
}

/** A library that writes its own form of a document as text. All setting up happens before the entrant is returned. */
export interface Writer {
  writing(document: Document): Entrant;
}

/** An entrant whose result is JSON text. */
export function textEntrant(label: string, run: () => string): Entrant {
  return { label, run, toData: (text: string) => JSON.parse(text) };
}

/** The baseline: plain objects, no checks, and 64-bit ids rounded. */
export const native: Reader & Writer = {
  reading: ({ text }) => ({ label: 'JSON.parse', run: () => JSON.parse(text) }),
  writing({ text }) {
    const value: unknown = JSON.parse(text);
    return textEntrant('JSON.stringify', () => JSON.stringify(value));
  },
};

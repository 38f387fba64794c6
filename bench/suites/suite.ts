import { documentNames, loadDocument, type Document } from '../documents.js';
import type { Options } from '../options.js';
import { race, type Entrant } from '../race.js';
import type { Figure } from '../report.js';

/** One table of the report, with a row for each case. */
export interface Suite {
  readonly name: string;
  readonly title: string;
  readonly cases: readonly string[];
  /** Measures one case. Every case gives the same columns. */
  measure(name: string, options: Options): Figure[];
}

/** A suite that runs one race on each standard document. The first entrant is the baseline, and the second Jacquard. */
export function documentSuite(
  name: string,
  title: string,
  entrants: (document: Document, options: Options) => Entrant[],
): Suite {
  return {
    name,
    title,
    cases: documentNames,
    measure: (document, options) => race(entrants(loadDocument(document, options), options), options),
  };
}

import { seededDocument } from '../documents.js';
import { readers, writers } from '../libraries/index.js';
import { variedClasses } from '../models/many.js';
import { dataOf, race, type Entrant } from '../race.js';
import type { Suite } from './suite.js';

// A hundred classes share the warm-up, and the code for each must get hot and be optimized in its turn.
const WARM_UP_MS = 5000;

const documents = variedClasses(100).map(seededDocument);

/** One entrant that takes the next of these on each call. Its result for comparison is that of them all. */
function inTurn(entrants: readonly Entrant[]): Entrant {
  let calls = 0;
  return {
    label: entrants[0].label,
    run: () => entrants[calls++ % entrants.length].run(),
    toData: () => entrants.map(dataOf),
  };
}

/** Reading many classes in one process. A single model hides call sites that go megamorphic. */
export const alternatingRead: Suite = {
  name: 'alternating-read',
  title: 'readValue, with a different class on each call',
  cases: ['100 classes'],
  measure: (_name, options) =>
    race(
      readers(options, false).map((library) => inTurn(documents.map((document) => library.reading(document)))),
      options,
      WARM_UP_MS,
    ),
};

/** Writing many classes in one process. */
export const alternatingWrite: Suite = {
  name: 'alternating-write',
  title: 'writeValueAsString, with a different class on each call',
  cases: ['100 classes'],
  measure: (_name, options) =>
    race(
      writers(options, false).map((library) => inTurn(documents.map((document) => library.writing(document)))),
      options,
      WARM_UP_MS,
    ),
};

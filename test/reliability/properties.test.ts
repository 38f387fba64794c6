import fc from 'fast-check';
import { Choices } from '../../fuzz/choices.js';
import { runCase, TARGETS } from '../../fuzz/targets/index.js';

test.each([
  ['the tokenizer agrees with JSON.parse on what is accepted and on its value', 'tokenizer', 500],
  ['the non-blocking parser gives the same tokens and errors however input is cut', 'nonBlocking', 200],
  ['numbers are converted exactly as by Number and BigInt', 'numbers', 300],
  ['date patterns give a valid date or a JsonError', 'dates', 20],
  ['pointers find what RFC 6901 says', 'pointers', 200],
  ['random models round-trip', 'roundTrip', 40],
  ['the compiled and plain engines give the same values and errors', 'engines', 15],
  ['string, bytes, chunks, tree and plain values give the same result', 'routes', 15],
])(
  '%s',
  async (_claim, target, numRuns) => {
    // A failure prints its seed, which `npm run fuzz` can replay.
    const property = fc.asyncProperty(fc.noShrink(fc.nat()), (seed) => runCase(TARGETS[target], Choices.seeded(seed)));
    await fc.assert(property, { seed: 2026, numRuns, unbiased: true, includeErrorInReport: true });
  },
  60_000,
);

import { runCapped, TIME_CAP_MS } from './capped.js';
import { type Limit, LimitSurvey } from './limit-survey.js';

jest.setTimeout(TIME_CAP_MS);

test.each<[Limit, number]>([
  ['maxNestingDepth', 6],
  ['maxNumberLength', 12],
  ['maxNameLength', 12],
  ['maxStringLength', 12],
  ['maxDocumentLength', 60],
])('every route accepts a %s of %d and refuses one more', async (limit, size) => {
  const { routes, faults } = await new LimitSurvey(limit, size).run();
  expect(faults).toEqual([]);
  expect(routes).toBeGreaterThan(100);
});

describe('with a capped heap', () => {
  test('every route holds to the default limits', () => {
    expect(runCapped('./large-inputs.ts', 'surveyDefaults', 96)).toEqual([]);
  });

  test('a string may have 100,000,000 characters, and a document 256 Mi', () => {
    expect(runCapped('./large-inputs.ts', 'readLongest', 256)).toEqual([
      'accepted',
      'The string length is past the limit of 100000000',
      'The document length is past the limit of 268435456',
    ]);
  });

  test('input that is endless, or expands, is refused', () => {
    expect(runCapped('./large-inputs.ts', 'readExcesses', 64)).toEqual({
      'endless arrays': 'The nesting depth is past the limit of 1000',
      'an endless number': 'The number length is past the limit of 1000',
      'an endless name': 'The name length is past the limit of 50000',
      'an endless string': 'The document length is past the limit of 1000000',
      'an endless array': 'The document length is past the limit of 1000000',
      'an endless comment': 'The document length is past the limit of 1000000',
      'a huge exponent': expect.not.stringMatching('accepted'),
      'a long number in a string': 'out_of_range',
      'a long number as a key': 'The number length is past the limit of 1000',
      'depth without a limit': 'The nesting is too deep for the call stack',
      'YAML at its deepest': 'accepted',
      'deeper YAML': 'The nesting depth is past the limit of 500',
      'deeper YAML without a limit': 'YAML cannot be nested deeper than 500',
      'YAML aliases that double': 'The alias expansion is past the limit of 1000000 values',
      'XML entities that double': 'syntax',
      'deep XML': 'The nesting depth is past the limit of 1000',
    });
  });
});

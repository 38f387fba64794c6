import { DeserializationFeature, JsonError, MapperFeature, type ObjectMapper, SerializationFeature } from 'jacquard';
import { engines } from '../engines.js';
import { readJson } from './cases.js';
import { buildModel, configure, type Model, type Outcome, perform, stepsOf } from './harness.js';
import { caseOf, partAt, placesOf, type Result, type Setting } from './places.js';

const settings: Setting[] = readJson('cases/places/settings.json');

/** Why a result may differ from Jackson's. `docs/jackson.md` has each of these. */
const REASONS = {
  widerReach: 'The setting acts where Jackson passes over it',
  hiding: 'What is ignored or out of view is also kept from a creator, an any-setter and an any-getter',
  misplaced: 'The annotation does not fit the member, and Jackson fails or writes what is no JSON',
  emptyClass: 'A class whose members are all hidden is written as {}',
  unsetUnwrapped: 'An unwrapped member with no property in the input stays unset',
  delegate: 'A delegating creator takes coerced values, and is not called with null',
  nullKey: 'The entry of an unknown enum key is left out',
  position: 'In the array shape, every position has its value',
  injection: 'With useInput off, the input never overrides an injected member',
  keysOfOwnMap: "keyUsing is for the member's own keys",
  getterOnly: 'A property that cannot be set is skipped in the input',
  anyNull: "The mapper's rule for null does not reach an any-setter",
};

/** The features that have no place in a model, or that Jackson lacks. Each has tests of its own. */
const NOT_IN_THE_TABLE = [
  /CODE_GENERATION|INDENT_OUTPUT|ROOT_VALUE|TRAILING_TOKENS/,
  /DECLARED|ERROR_STACKS|SECONDS|DURATIONS/,
];

function expectedAt(place: string, { jackson, instead = [] }: Setting): Outcome {
  const results: Result[] = [...instead, ...jackson];
  const { value, text, error } = results.find(({ places }) => places?.split(' ').includes(place)) ?? jackson[0];
  return { value, text, error };
}

function outcomeAt(place: string, model: Model, mapper: ObjectMapper): Outcome {
  try {
    return partAt(place, perform(configure(mapper, model), stepsOf(model)[0], model));
  } catch (error) {
    if (error instanceof JsonError) return { error: 'JsonError' };
    throw error;
  }
}

test.each(settings.map((setting) => [setting.name, setting] as const))('%s', (_name, setting) => {
  const actual: Record<string, Outcome> = {};
  const expected: Record<string, Outcome> = {};
  for (const place of placesOf(setting)) {
    const model = buildModel(caseOf(setting, place));
    for (const [engine, newMapper] of engines) {
      actual[`${place}, ${engine}`] = outcomeAt(place, model, newMapper());
      expected[`${place}, ${engine}`] = expectedAt(place, setting);
    }
  }
  expect(actual).toEqual(expected);
});

test('every difference has a reason, and every reason a difference', () => {
  const given = settings.flatMap(({ instead = [] }) => instead.map(({ because }) => because));
  expect(new Set(given)).toEqual(new Set(Object.keys(REASONS)));
});

test('every feature of mapping is in the table', () => {
  const switched = settings.flatMap(({ mapper }) => [...(mapper?.enable ?? []), ...(mapper?.disable ?? [])]);
  const missing = Object.keys({ ...MapperFeature, ...SerializationFeature, ...DeserializationFeature }).filter(
    (name) => !switched.some((it) => it.endsWith(`.${name}`)) && !NOT_IN_THE_TABLE.some((it) => it.test(name)),
  );
  expect(missing).toEqual([]);
});

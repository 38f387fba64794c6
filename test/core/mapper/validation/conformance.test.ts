import { InvalidDefinitionError, JsonError } from 'jacquard';
import { buildModel, configure, describeValue, loadCases, readerOf, stepsOf } from '../../../conformance/harness.js';
import { engines } from '../../../engines.js';

const models = loadCases().map((testCase) => buildModel(testCase));

const essentials = ({ code, path }) => ({ code, path });

/** The value, the first error, or the message of a wrong model. */
function outcomeOf(work, model) {
  try {
    const result = work();
    return result.ok ? { value: describeValue(result.value, model) } : { error: essentials(result.errors[0]) };
  } catch (error) {
    if (error instanceof InvalidDefinitionError) return { wrongModel: error.problem };
    throw error;
  }
}

function read(reader, text) {
  try {
    return { ok: true, value: reader.readValue(text) };
  } catch (error) {
    if (!(error instanceof JsonError) || error instanceof InvalidDefinitionError) throw error;
    return { ok: false, errors: [error] };
  }
}

test.each(engines)(
  'validate gives the value or first error of readValue in each conformance step: %s',
  (_name, newMapper) => {
    let checked = 0;
    for (const model of models) {
      const mapper = configure(newMapper(), model);
      for (const step of stepsOf(model).filter(({ read }) => read !== undefined)) {
        const validated = outcomeOf(() => readerOf(mapper, step, model).validate(step.read), model);
        const expected = outcomeOf(() => read(readerOf(mapper, step, model), step.read), model);
        expect({ [step.id]: validated }).toEqual({ [step.id]: expected });
        checked++;
      }
    }
    expect(checked).toBeGreaterThan(500);
  },
  60_000,
);

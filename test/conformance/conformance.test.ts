import ts from 'typescript';
import { engines } from '../engines.js';
import {
  buildModel,
  configure,
  differences,
  loadCases,
  type ModelFactory,
  outcomeOf,
  perform,
  stepsOf,
} from './harness.js';
import { modelSource } from './source.js';

const cases = loadCases();
const groups = [...new Set(cases.map(({ name }) => name.split('/')[0]))];
const [[, compiled], [, plain]] = engines;

function compile(options: ts.CompilerOptions): ModelFactory[] {
  const source = `factories = [${cases.map((testCase) => modelSource(testCase, 'decorators'))}];`;
  const { outputText } = ts.transpileModule(source, { compilerOptions: options });
  return new Function('factories', `${outputText}\nreturn factories;`)();
}

const { ES2018, ES2022 } = ts.ScriptTarget;

describe.each([
  ['legacy decorators', compiled, { target: ES2022, experimentalDecorators: true }],
  ['standard decorators', compiled, { target: ES2022 }],
  ['legacy decorators at target ES2018', compiled, { target: ES2018, experimentalDecorators: true }],
  ['annotate on the plain engine', plain, undefined],
])('with %s', (_name, newMapper, options) => {
  let factories: ModelFactory[] = [];
  beforeAll(() => {
    if (options) factories = compile(options);
  }, 60_000);

  test.each(groups)('the %s cases agree with Jackson, as strings and as bytes', (group) => {
    cases.forEach((testCase, index) => {
      if (!testCase.name.startsWith(`${group}/`)) return;
      const model = buildModel(testCase, factories[index]);
      const mapper = configure(newMapper(), model);
      for (const step of stepsOf(model)) {
        for (const asBytes of [false, true]) {
          const outcome = outcomeOf(() => perform(mapper, step, model, asBytes), step, model);
          expect({ [step.id]: outcome }).toEqual({ [step.id]: step.expect });
        }
      }
    });
  });
});

test('every listed difference names a recorded step', () => {
  const ids = cases.flatMap(({ name, steps }) => steps.map((_step, index) => `${name}#${index}`));
  expect(ids).toEqual(expect.arrayContaining(Object.keys(differences)));
});

import type { ObjectMapper } from 'jacquard';
import ts from 'typescript';
import { engines } from '../engines.js';
import {
  buildModel,
  configure,
  differences,
  loadCases,
  type Model,
  type ModelFactory,
  outcomeOf,
  perform,
  stepsOf,
} from './harness.js';
import { modelSource } from './source.js';

const cases = loadCases();
const corners = loadCases('cases/corners');
const [[, compiled], [, plain]] = engines;
const { ES2018, ES2022 } = ts.ScriptTarget;
const TIMEOUT = 120_000;

function compileModels(compilerOptions: ts.CompilerOptions): Model[] {
  const source = `factories = [${cases.map((testCase) => modelSource(testCase, 'decorators'))}];`;
  const { outputText } = ts.transpileModule(source, { compilerOptions });
  const factories: ModelFactory[] = new Function('factories', `${outputText}\nreturn factories;`)();
  return cases.map((testCase, index) => buildModel(testCase, factories[index]));
}

function expectAgreement(models: Model[], newMapper: () => ObjectMapper, forms: ('string' | 'bytes')[]): void {
  const actual: Record<string, unknown> = {};
  const recorded: Record<string, unknown> = {};
  for (const model of models) {
    const mapper = configure(newMapper(), model);
    for (const step of stepsOf(model)) {
      for (const form of forms) {
        actual[`${step.id} as ${form}`] = outcomeOf(() => perform(mapper, step, model, form === 'bytes'), step, model);
        recorded[`${step.id} as ${form}`] = step.expect;
      }
    }
  }
  expect(recorded).not.toEqual({});
  expect(actual).toEqual(recorded);
}

describe('every recorded step agrees with Jackson', () => {
  test(
    'with legacy decorators',
    () => {
      expectAgreement(compileModels({ target: ES2022, experimentalDecorators: true }), compiled, ['string', 'bytes']);
    },
    TIMEOUT,
  );

  test(
    'with standard decorators',
    () => {
      expectAgreement(compileModels({ target: ES2022 }), compiled, ['string']);
    },
    TIMEOUT,
  );

  test(
    'at target ES2018, which has no class fields',
    () => {
      expectAgreement(compileModels({ target: ES2018, experimentalDecorators: true }), compiled, ['string']);
    },
    TIMEOUT,
  );

  test(
    'through annotate, on the plain engine',
    () => {
      expectAgreement(
        cases.map((testCase) => buildModel(testCase)),
        plain,
        ['string', 'bytes'],
      );
    },
    TIMEOUT,
  );
});

test.each(engines)(
  'the corner cases agree with Jackson on the %s engine',
  (_name, newMapper) => {
    expectAgreement(
      corners.map((testCase) => buildModel(testCase)),
      newMapper,
      ['string'],
    );
  },
  TIMEOUT,
);

test('every listed difference names a recorded step', () => {
  const ids = [...cases, ...corners].flatMap(({ name, steps }) => steps.map((_step, index) => `${name}#${index}`));
  expect(ids).toEqual(expect.arrayContaining(Object.keys(differences)));
});

import { JsonError, type ObjectMapper } from 'jacquard';
import { XmlMapper } from 'jacquard/xml';
import { YamlMapper } from 'jacquard/yaml';
import { buildModel, type Case, configure, loadCases, type Model } from '../conformance/harness.js';
import { roundTrip, type Sample, samplesOf } from './samples.js';

/**
 * The generated cases put `$` and spaces into names on purpose. XML refuses those, which would hide what else each
 * case holds, so here they get names that XML allows.
 */
const withLegalNames = (testCase: Case): Case =>
  JSON.parse(
    JSON.stringify(testCase)
      .replaceAll('$b c', '_b_c')
      .replace(/\$(?!(?:class|record|ref|id|enum|bigint|date|bytes|set|map|given|stray)")/g, '_'),
  );

const cases = loadCases();
const samples = cases.flatMap((testCase) => samplesOf(buildModel(testCase)));

/** For each sample that does not come back the same, the problem or what it came back as. */
function failuresIn(newMapper: () => ObjectMapper, tried: Sample[]): Record<string, string> {
  const mappers = new Map<Model, ObjectMapper>();
  const failures: Record<string, string> = {};
  for (const sample of tried) {
    const { model, step } = sample;
    if (!mappers.has(model)) mappers.set(model, configure(newMapper().disable('USE_CODE_GENERATION'), model));
    try {
      const { text, description } = roundTrip(mappers.get(model)!, sample);
      if (description !== sample.description)
        failures[step.id] = `${sample.description} became ${description} through ${text}`;
    } catch (error) {
      failures[step.id] = error instanceof JsonError && error.code === 'unwritable' ? error.problem : String(error);
    }
  }
  return failures;
}

const unwritableNames = (failures: Record<string, string>) =>
  [...new Set(Object.values(failures))].map((it) => it.replace(/^XML cannot hold the name /, '')).sort();

test('YAML keeps every recorded value that JSON keeps', () => {
  expect(samples.length).toBeGreaterThan(600);
  expect(failuresIn(() => new YamlMapper(), samples)).toEqual({});
}, 60_000);

test('XML keeps them too, unless it refuses a name', () => {
  const failures = failuresIn(() => new XmlMapper(), samples);
  expect(Object.entries(failures).filter(([, it]) => !it.startsWith('XML cannot hold the name '))).toEqual([]);

  const refused = cases.filter(({ name }) => Object.keys(failures).some((id) => id.startsWith(`${name}#`)));
  const renamed = refused.flatMap((testCase) => samplesOf(buildModel(withLegalNames(testCase))));
  expect(unwritableNames(failuresIn(() => new XmlMapper(), renamed))).toEqual(
    ['', '1', '1443', '1710058500120', '2024-03-10T08:15:00.120Z', '20240310', '3', 'first name', 'k"'].map((name) =>
      JSON.stringify(name),
    ),
  );
}, 60_000);

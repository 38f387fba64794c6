import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { Types } from 'jacquard';
import { YamlMapper } from 'jacquard/yaml';
import { buildModel, configure, loadCases, readerOf } from '../../conformance/harness.js';
import { described, samplesOf } from '../samples.js';
import { Deployment, newerNumbers, plainValues } from './values.js';

const yaml = new YamlMapper();
const fixture = (name: string) => readFileSync(join(__dirname, 'fixtures', name), 'utf8');
const documentsIn = (text: string, skip = 0, type: typeof Deployment | typeof Types.unknown = Types.unknown) =>
  yaml.readerFor(type).readValues(text, { framing: 'values', skip });

describe('text of format version 1', () => {
  test('plain values and a model read as they were written', () => {
    expect([...documentsIn(fixture('released/values.yaml'))]).toEqual([...plainValues, newerNumbers]);
    expect(yaml.readValue(fixture('released/deployment.yaml'), Deployment)).toStrictEqual(new Deployment());
  });

  test('so do the values of the recorded cases', () => {
    const texts: Record<string, string> = JSON.parse(fixture('released/cases.json'));
    const samples = loadCases()
      .flatMap((testCase) => samplesOf(buildModel(testCase)))
      .filter(({ step }) => step.id in texts);
    expect(samples.map(({ step }) => step.id)).toEqual(Object.keys(texts));
    for (const { model, step, description } of samples) {
      const reader = readerOf(configure(new YamlMapper(), model), { ...step, update: undefined }, model);
      expect([step.id, described(reader.readValue(texts[step.id]), model)]).toEqual([step.id, description]);
    }
  }, 60_000);
});

describe('PyYAML', () => {
  const values = [...plainValues, newerNumbers, new Deployment()];

  /** A value in the form that record.py gives it. */
  function revived(recorded) {
    if (Array.isArray(recorded)) return recorded.map(revived);
    if (recorded?.float) return Number(recorded.float);
    if (recorded?.int) return Number.isSafeInteger(Number(recorded.int)) ? Number(recorded.int) : BigInt(recorded.int);
    if (!recorded?.map) return recorded;
    expect(recorded.map.filter(([key]) => typeof key !== 'string')).toEqual([]);
    return Object.fromEntries(recorded.map.map(revived));
  }

  test('reads what the mapper writes to the same values', () => {
    expect(values.map((it) => yaml.writeValueAsString(it)).join('---\n')).toBe(fixture('pyyaml/ours.yaml'));
    const read = revived(JSON.parse(fixture('pyyaml/read.json')));
    expect(read.slice(0, -1)).toEqual(values.slice(0, -1));
    expect(read.at(-1)).toMatchObject({ version: '1.10', country: 'no', rate: 1e-7, build: 9007199254740993n });
    expect(yaml.convertValue(read.at(-1), Deployment)).toEqual(new Deployment());
  });

  test.each(['block', 'flow', 'literal', 'folded', 'canonical'])('writes %s style that the mapper reads', (style) => {
    const text = fixture(`pyyaml/${style}.yaml`);
    const documents = [...documentsIn(text)];
    expect(documents.slice(0, plainValues.length)).toEqual(plainValues);
    // Unless PyYAML quotes them or names its version, only a declared type can tell that these are strings.
    const untyped = style === 'block' ? [1000, 15, -500] : newerNumbers;
    expect(documents[plainValues.length]).toEqual(untyped);
    expect([...documentsIn(text, values.length - 1, Deployment)]).toStrictEqual([new Deployment()]);
  });
});

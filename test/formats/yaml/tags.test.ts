import {
  InvalidDefinitionError,
  JsonIgnoreProperties,
  JsonParseError,
  JsonType,
  JsonTypeInfo,
  JsonTypeName,
  Types,
} from 'jacquard';
import { YamlMapper, type YamlOptions } from 'jacquard/yaml';
import { errorOf } from '../../engines.js';

@JsonTypeInfo({ use: 'NAME', property: 'kind' })
abstract class Step {}

@JsonTypeName('job')
@JsonIgnoreProperties({ ignoreUnknown: true })
class Job extends Step {
  stage = '';
  @JsonType(() => Types.union(Types.int, [String])) retry: number | string[] = 0;
}

describe.each(['EAGER_CODE_GENERATION', 'USE_CODE_GENERATION'] as const)('with %s switched', (feature) => {
  const mapperWith = (tags?: YamlOptions['tags']) =>
    feature === 'USE_CODE_GENERATION'
      ? new YamlMapper({ tags }).disable(feature)
      : new YamlMapper({ tags }).enable(feature);
  const yaml = mapperWith();

  test.each([
    '!reference [.setup, script]',
    '!Ref Bucket',
    '!reset',
    '[a, {b: !Sub "${c}"}]',
    '!!python/object:os.system {a: 1}',
    '{<<: !include base.yml}',
    '{!Ref key: 1}',
    '[!!int x]',
  ])('%s does no harm where it is passed over, and is an error where it is read', (value) => {
    const text = `script: ${value}\nstage: test\nkind: job\n`;
    expect(yaml.readValue(text, Step)).toEqual(Object.assign(new Job(), { stage: 'test' }));
    expect(yaml.readerFor(String).at('/stage').readValue(text)).toBe('test');
    for (const read of [() => yaml.readValue(text, Types.unknown), () => yaml.readTree(text)]) {
      expect(errorOf(read)).toBeInstanceOf(JsonParseError);
      expect(errorOf(read)).toMatchObject({ pointer: expect.stringMatching(/^\/script/), location: { line: 1 } });
    }
  });

  test.each([
    'stage: !env A',
    'stage: !env',
    'retry: !env [a]',
    'a: &a !env A\nstage: *a',
    '<<: !env A',
    'kind: !env job',
  ])('a member never takes the bare value of %j', (line) => {
    const error = errorOf(() => yaml.readValue(line.startsWith('kind') ? line : `kind: job\n${line}`, Step));
    expect(error).toMatchObject({
      problem: 'The tag "!env" is not supported',
      remedy: expect.stringContaining('tags'),
    });
  });

  test('a function gets the text of a scalar or the values of a collection, inner tags first', () => {
    const cloud = mapperWith({ '!Ref': (Ref) => ({ Ref }), '!If': (list) => ({ 'Fn::If': list }) });
    expect(
      cloud.readValue('!If [!Ref 007, 0644, 1.5, 9007199254740993, ~, true, {a: !Ref ""}]', Types.unknown),
    ).toEqual({
      'Fn::If': [{ Ref: '007' }, 420, 1.5, 9007199254740993n, null, true, { a: { Ref: '' } }],
    });
    expect(errorOf(() => cloud.readTree('!If [!Sub a]')).problem).toContain('"!Sub"');
    expect(errorOf(() => cloud.readTree('!If [1e400]')).problem).toContain('cannot hold');
  });

  test('what it gives is read by the declared type, and can be merged', () => {
    const including = mapperWith({ '!base': () => ({ kind: 'job', stage: 'a', retry: 2 }) });
    expect(including.readValue('<<: !base\nstage: b', Step)).toEqual(
      Object.assign(new Job(), { stage: 'b', retry: 2 }),
    );
    expect(errorOf(() => including.readValue('- 1\n- !base', [Number]))).toMatchObject({
      path: [1],
      location: { line: 2 },
    });
  });

  test('a tag is known by its full name', () => {
    const named = mapperWith({ 'tag:example.com,2024:n': Number, '!!set': (it) => Object.keys(it as object) });
    const text =
      '%TAG !e! tag:example.com,2024:\n--- [!e!n 1, !<tag:example.com,2024:n> 2, !<tag:yaml.org,2002:set> {a}]';
    expect(named.readValue(text, Types.unknown)).toEqual([1, 2, ['a']]);
    expect(yaml.readValue('!!merge <<: {!!str 1: 2}', Types.unknown)).toEqual({ 1: 2 });
  });

  test('a function that fails matters only where its value is read', () => {
    const cause = new Error('HOME is not set');
    const failing = mapperWith({
      '!env': () => {
        throw cause;
      },
    });
    expect(failing.readValue('{kind: job, other: !env HOME}', Step)).toEqual(new Job());
    expect(errorOf(() => failing.readValue('{kind: job, stage: !env HOME}', Step))).toMatchObject({
      cause,
      path: ['stage'],
    });
  });

  test('a tag selects no class, by its name or through its function', () => {
    expect(errorOf(() => yaml.readValue('!job {stage: a}', Step)).problem).toContain('"!job" is not supported');
    const cycle: unknown[] = [];
    cycle.push(cycle);
    for (const value of [new Job(), [new Date()], undefined, cycle])
      expect(errorOf(() => mapperWith({ '!x': () => value }).readValue('!x', Types.unknown)).problem).toMatch(
        /^The function/,
      );
  });
});

test.each([{ '!!str': String }, { Ref: String }, { '!Ref': 'Ref' as never }])('the tags %j are refused', (tags) => {
  expect(errorOf(() => new YamlMapper({ tags }))).toBeInstanceOf(InvalidDefinitionError);
});

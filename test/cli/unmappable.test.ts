import { ObjectMapper } from 'jacquard';
import { TestProject } from './project.js';

async function problemsOf(lines: string[], files = {}): Promise<string[]> {
  const project = new TestProject({ ...files, 'model.ts': lines.join('\n') });
  return (await project.run('types', 'model.ts')).errors.map((line) => line.replace(/^(\S+?:\d+):\d+/, '$1'));
}

test('every type that cannot be mapped is listed with its line', async () => {
  expect(
    await problemsOf([
      'class Secret { code = 0 }',
      'export interface Job {',
      '  match: RegExp;',
      '  result: Promise<string>[];',
      '  inner: { key: symbol };',
      '  either: RegExp | WeakMap<object, string>;',
      '  byJob: Map<{ id: string }, string>;',
      '  secret: Secret | string;',
      '  steps: Array<() => void>;',
      '}',
      'export class Store<T> { patch!: Partial<T>; run(): void {} }',
      'export type Mixed = Store<string> & { extra: string };',
      'export type types = string;',
    ]),
  ).toEqual([
    'model.ts:3: error: Job.match cannot be mapped: JSON cannot hold RegExp.',
    'model.ts:4: error: Job.result cannot be mapped: JSON cannot hold Promise<string>.',
    'model.ts:5: error: Job.inner.key cannot be mapped: JSON cannot hold symbol.',
    'model.ts:6: error: Job.either cannot be mapped: JSON cannot hold RegExp.',
    'model.ts:7: error: Job.byJob cannot be mapped: JSON cannot hold Map<{ id: string; }, string>, whose keys cannot be names.',
    'model.ts:8: error: Job.secret cannot be mapped: the class Secret cannot be imported. Export it.',
    'model.ts:9: error: Job.steps cannot be mapped: JSON cannot hold a function.',
    'model.ts:11: error: Store.patch cannot be mapped: Partial<T> is computed from a type parameter.',
    'model.ts:12: error: Mixed cannot be mapped: JSON cannot hold Mixed, which adds to a class with methods.',
    'model.ts:13: error: The output exports its module as `types`. Give this export another name.',
    'Nothing was written.',
  ]);
});

test('what can be done without is a warning', async () => {
  expect(
    await problemsOf([
      'export interface Filter { match: string | RegExp; hooks?: (() => void)[] }',
      'export type Listener = (filter: Filter) => void;',
      'export type Keys<T> = keyof T;',
      'export class Parsed { size: number; constructor(text: string) { this.size = text.length; } }',
      'export class Login { constructor(private password: string) {} }',
    ]),
  ).toEqual([
    'model.ts:1: warning: JSON cannot hold RegExp, so that is left out of Filter.match.',
    'model.ts:1: warning: JSON cannot hold a function, so that is left out of Filter.hooks.',
    'model.ts:2: warning: Listener gets no token, since it is a function.',
    'model.ts:3: warning: Keys gets no token, since it is computed from its type parameters. Export an instance of it.',
    'model.ts:4: warning: The parameter text matches no member of Parsed in name and type. To read the class, give it a @JsonCreator or a deserializer.',
    'model.ts:5: warning: The parameter password fills a private member of Login, so it is undefined when reading. To have it read, list it in a @JsonCreator.',
  ]);
  expect(await problemsOf(['export const answer = 42;'])).toEqual(['model.ts: warning: This file exports no types.']);
});

test('a list that is left out may still be empty', async () => {
  const project = new TestProject({ 'model.ts': 'export type Matches = string | RegExp[];' });
  await project.generate('model.ts');
  const { Matches } = project.load('model.types.ts');
  expect(['"a"', '[]', '["a"]'].map((text) => new ObjectMapper().validate(text, Matches).ok)).toEqual([
    true,
    true,
    false,
  ]);
});

test('a type that expands without end is an error', async () => {
  const problems = await problemsOf([
    'type Grow<T> = { next: Grow<[T]>; key: keyof T };',
    'export type Endless = Grow<{ a: 1 }>;',
  ]);
  expect(problems).toContainEqual(expect.stringMatching(/^model.ts:1: error: .*a type that expands without end/));
});

test('a tag that checks nothing is an error, or a warning in a package', async () => {
  const members = [
    '/** @minimum few */ a: number;',
    '/** @minLength -1 */ b: string;',
    '/** @pattern [ */ c: string;',
    '/** @maximum 3 */ d: string;',
    '/** @integer */ e: boolean[];',
  ];
  const files = {
    'node_modules/kit/package.json': {},
    'node_modules/kit/index.d.ts': `export interface Kit {\n${members[0]} }`,
  };
  const problems = await problemsOf(
    [
      'export interface Tagged {',
      ...members,
      '}',
      "export type { Kit } from 'kit';",
      'interface Sized {\n/** @minimum 1 */ size: number }',
      'export type AsText = { [K in keyof Sized]: string };',
    ],
    files,
  );
  expect(problems).toEqual([
    'model.ts:2: error: @minimum of Tagged.a needs a number, but has "few".',
    'model.ts:3: error: @minLength of Tagged.b needs a whole number, but has "-1".',
    'model.ts:4: error: @pattern of Tagged.c needs a regular expression, but has "[".',
    'model.ts:5: error: @maximum does not apply to Tagged.d, whose type is string.',
    'model.ts:6: error: @integer does not apply to Tagged.e, whose type is boolean[].',
    'node_modules/kit/index.d.ts:2: warning: @minimum of Kit.a needs a number, but has "few".',
    'Nothing was written.',
  ]);
});

import { ObjectMapper } from 'jacquard';
import { jsonSchemaOf } from 'jacquard/schema';
import { STRICTEST, TestProject } from './project.js';

const mapper = new ObjectMapper();

async function generated(files: Record<string, string>, options = {}) {
  const project = new TestProject(files, { ...STRICTEST, ...options });
  await project.generate('model.ts');
  expect(project.compile(['model.types.ts'])).toEqual([]);
  return project.load('model.types.ts');
}

test('names and comments from the source stay text', async () => {
  const names = ['__proto__', "it's", 'a"b\\', '${x}`', 'line\nbreak\u2028', '*/', '', '\u202e'];
  const members = names.map((name) => `${JSON.stringify(name)}: ${JSON.stringify(name)}`).join('; ');
  const comment = "'); throw 1; // ${x} \\";
  const { Odd } = await generated({ 'model.ts': `/** ${comment} */\nexport interface Odd { ${members} }` });
  const text = `{${names.map((name) => `${JSON.stringify(name)}:${JSON.stringify(name)}`).join()}}`;
  expect(Object.entries(mapper.readValue(text, Odd) as object)).toEqual(names.map((name) => [name, name]));
  expect(JSON.stringify(jsonSchemaOf(Odd))).toContain(JSON.stringify(comment));
});

test('the source may use the names that the output needs', async () => {
  const model = await generated(
    {
      'other.ts':
        'export interface Item { a: string }\nexport default class Thing { b: number = 0 }\nexport interface T { c: boolean }',
      'model.ts': `
        import type Thing from './other.js';
        import type * as other from './other.js';
        export interface Types { at: globalThis.Date }
        export interface Type { text: string }
        export interface String { one: other.Item; two: Item; thing: Thing }
        export interface Date { source: source }
        export interface Module<T, Number> { own: T; other: other.T; given: Number; size: number }
        export interface Bounded<T extends other.Item | { [K in keyof Type]: 1 }, U extends typeof mapper> { t: T; u: U }
        export class mapper { infer: Infer | null = null }
        export namespace Outer { export class Inner { at?: globalThis.Date } export type Id = string }
        export type { Thing as Renamed };
        export type Infer = 'a';
        interface Item { b: string }
        interface source { id: bigint }`,
    },
    { isolatedDeclarations: true },
  );
  const typed = new ObjectMapper().registerModule(model.types);
  expect(typed.readValue('{"at":1}', model.Types)).toEqual({ at: new Date(1) });
  expect(typed.readValue('{"source":{"id":1}}', model.Date)).toEqual({ source: { id: 1n } });
  expect(typed.readValue('{"at":1}', model.Outer.Inner)).toEqual({ at: new Date(1) });
  expect(typed.validate('{"infer":"b"}', model.mapper).ok).toBe(false);
  expect(typed.readValue('{"one":{"a":""},"two":{"b":""},"thing":{}}', model.String)).toHaveProperty(
    'thing',
    expect.any(model.Renamed),
  );
  const read = typed.readValue('{"own":1,"other":{"c":true},"given":"2","size":3}', model.Module(BigInt, String));
  expect(read).toEqual({ own: 1n, other: { c: true }, given: '2', size: 3 });
});

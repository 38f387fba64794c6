import { DeserializationFeature, MapperFeature, type TypeToken } from 'jacquard';
import { jsonSchemaOf } from 'jacquard/schema';
import { engines, errorOf } from '../engines.js';
import { STRICTEST, TestProject } from './project.js';

const project = TestProject.withFixtures(STRICTEST);
let model: ReturnType<TestProject['load']>;

beforeAll(async () => {
  expect(await project.generate('shapes.ts')).toEqual([]);
  model = project.load('shapes.types.ts');
});

const account = '"id":1,"name":"a","status":null';

/** For each type, JSON that has it and is written back as it is, and then JSON that does not. */
const cases: [name: string, token: () => TypeToken, accepted: string[], refused: string[]][] = [
  [
    'Line',
    () => model.Line,
    ['{"sku":"A1"}', '{"sku":"A1","quantity":99}'],
    [
      '{}',
      'null',
      '{"sku":"a"}',
      '{"sku":null}',
      '{"sku":"A1","quantity":1.5}',
      '{"sku":"A1","quantity":0}',
      '{"sku":"A1","quantity":null}',
    ],
  ],
  ['Payment', () => model.Payment, ['{"kind":"card","last4":"1"}'], ['{"kind":"card","iban":"1"}', '{"kind":"cash"}']],
  ['Status', () => model.Status, ['"open"', '0', '2'], ['1', '"Open"']],
  ['Color', () => model.Color, ['"red"'], ['"blue"']],
  ['Level', () => model.Level, ['5'], ['3']],
  [
    'Account',
    () => model.Account,
    [`{${account}}`, `{${account},"nickname":"n","flag":null,"mode":"on","only":"red"}`],
    ['{"id":1,"name":"a"}', `{${account},"only":"green"}`, `{${account},"nickname":null}`],
  ],
  [
    'Tree',
    () => model.Tree(Number),
    ['{"value":1,"children":[{"value":2,"children":[]}]}'],
    ['{"value":1,"children":[{"value":"2","children":[]}]}'],
  ],
  ['Page', () => model.Page(), [`{"items":[{${account}}],"next":null}`], ['{"items":[{}],"next":null}']],
  ['Pair', () => model.Pair(String), ['["a","b"]'], ['["a",1]', '["a"]']],
  ['Extended', () => model.Extended(), ['{"id":"a","size":1}'], ['{"id":"a"}']],
  ['Json', () => model.Json, ['{"a":[1,"b",null,{"c":true}]}'], []],
  ['Draft', () => model.Draft, ['{}', '{"parent":{"parent":{"line":{}}}}'], ['{"parent":{"parent":{"name":1}}}']],
  ['Summary', () => model.Summary, ['{"id":9007199254740993,"name":"a","total":1}'], ['{"id":1,"name":"a"}']],
  [
    'Patches',
    () => model.Patches,
    ['{"lines":[{}],"counts":{"a":1,"b":2},"byName":{"x":"A1"}}'],
    ['{"lines":[],"counts":{"a":1},"byName":{}}', '{"lines":[],"counts":{"a":1,"b":2},"byName":{"x":"a"}}'],
  ],
  ['Card', () => model.Card, ['{"kind":"card","last4":"1"}'], ['{"kind":"transfer","iban":"1"}']],
  ['Exclusive', () => model.Exclusive, ['{"a":"x"}', '{"b":1}'], ['{"a":"x","b":1}', '{}']],
  ['Headers', () => model.Headers, ['{"host":"a","via":"b"}'], ['{"host":"a","via":1}', '{"via":"b"}']],
  ['Extensible', () => model.Extensible, ['{"title":"a","x-size":1}'], ['{"title":"a","x-size":"1"}']],
  ['ByNumber', () => model.ByNumber, ['{"1":true,"-2.5":false}'], ['{"1":0}']],
  [
    'Tuples',
    () => model.Tuples,
    ['{"open":["a"],"last":[1]}', '{"open":["a",1,true,false],"last":["a","b",1],"named":["A1",2]}'],
    ['{"open":[]}', '{"open":["a",true]}', '{"last":["a"]}', '{"named":["a",2]}'],
  ],
  [
    'Texts',
    () => model.Texts,
    ['{"px":"-1.5px","version":"v1.2","path":"a/b/c","upper":"É1","range":"a..b..c","word":"Ab"}'],
    ['{"px":"px"}', '{"version":"v1"}', '{"path":"ab"}', '{"upper":"é"}', '{"range":"a.b"}', '{"word":"ab"}'],
  ],
  [
    'Brands',
    () => model.Brands,
    ['{"id":"a","day":"1970-01-01T00:00:00.000Z","line":{"sku":"A1"},"some":["a"]}'],
    ['{"id":1}', '{"day":"soon"}', '{"some":[]}'],
  ],
  [
    'BuiltIns',
    () => model.BuiltIns,
    [
      '{"link":"http://localhost/","bytes":"AQI=","floats":[0.5],"map":{"1":{"sku":"A1"}},"set":["red"],"tags":["a"],"anything":null,"notNull":1,"object":[]}',
    ],
    ['{"link":"a"}', '{"map":{"a":{"sku":"A1"}}}', '{"tags":[1]}', '{"notNull":null}', '{"object":1}'],
  ],
  [
    'Checked',
    () => model.Checked,
    ['{"list":["a"],"counts":[0],"sku":null}', '{"counts":null,"sku":"A12","amount":2}'],
    [
      '{"list":[]}',
      '{"list":["a","b","c"]}',
      '{"counts":[-1]}',
      '{"counts":[0.5]}',
      '{"sku":"A123"}',
      '{"sku":"a"}',
      '{"amount":0.5}',
    ],
  ],
  ['Impossible', () => model.Impossible, [], ['{"kind":"card"}']],
  ['a namespace', () => model.Api.Reply(model.Api.V2.Code), ['{"body":404}'], ['{"body":1}']],
  ['a second name', () => model.Item, ['{"sku":"A1"}'], ['{}']],
  ['the default export', () => model.default, ['{"debug":true}'], ['{}']],
];

describe.each(engines)('%s', (_, newMapper) => {
  const mapper = newMapper()
    .disable(MapperFeature.ALLOW_COERCION_OF_SCALARS)
    .disable(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES);

  test.each(cases)('%s takes its values and no others', (_, token, accepted, refused) => {
    const writer = mapper.writerFor(token());
    expect(accepted.map((text) => writer.writeValueAsString(mapper.readValue(text, token())))).toEqual(accepted);
    expect(refused.filter((text) => mapper.validate(text, token()).ok)).toEqual([]);
  });

  test('the arguments of a generic type keep their types and checks', () => {
    const forest = (sku: string) =>
      `{"dates":{"value":1,"children":[]},"skus":{"value":"${sku}","children":[]},"maybe":{"children":[]}}`;
    expect(mapper.readValue(forest('A1'), model.Forest)).toMatchObject({ dates: { value: new Date(1) } });
    expect(errorOf(() => mapper.readValue(forest('a'), model.Forest)).message).toContain('$.skus.value');
  });
});

test('doc comments become descriptions', () => {
  const schema = JSON.stringify(jsonSchemaOf(model.Line));
  for (const part of ['"description":"How many."', '"description":"A stock keeping unit."', '"maximum":99'])
    expect(schema).toContain(part);
});

test('the output compiles under the strictest options, and its tokens have their types', () => {
  project.write({
    'use.ts': `
      import type { Infer } from 'jacquard';
      import { Api, Extended, Item, Line, Page, Pair, Tree } from './shapes.types.js';
      import type * as source from './shapes.js';
      type Same<A, B> = [A, B] extends [B, A] ? true : false;
      const [tree, page, pair, reply, extended] = [Tree([Line]), Page(), Pair(String), Api.Reply(Date), Extended()];
      export const same: [
        Same<Infer<typeof Item>, source.Line>,
        Same<Infer<typeof tree>, Tree<Line[]>>,
        Same<Infer<typeof page>, source.Page>,
        Same<Infer<typeof pair>, [string, string]>,
        Same<Infer<typeof reply>, Api.Reply<Date>>,
        Same<Infer<typeof extended>, source.Extended>,
      ] = [true, true, true, true, true, true];`,
  });
  expect(project.compile(['shapes.types.ts', 'use.ts'])).toEqual([]);
  expect(project.compile(['shapes.types.ts'], { erasableSyntaxOnly: true })).toEqual([]);
});

test('the output does not depend on what else the checker has seen', async () => {
  const alone = project.read('shapes.types.ts');
  project.write({ 'first.ts': "export type Early = 'b' | 'name' | 'closed' | 'a' | 404 | 'id' | Date;" });
  await project.generate('first.ts', 'shapes.ts');
  expect(project.read('shapes.types.ts')).toBe(alone);
});

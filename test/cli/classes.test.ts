import { ObjectMapper, SimpleModule, Types } from 'jacquard';
import { TemporalModule } from 'jacquard/temporal';
import { engines } from '../engines.js';
import { STRICTEST, TestProject } from './project.js';

describe.each([
  ['standard', {}],
  ['legacy', { experimentalDecorators: true }],
])('%s decorators', (_, options) => {
  const project = TestProject.withFixtures({ ...STRICTEST, noUnusedLocals: false, ...options });
  let model: ReturnType<TestProject['load']>;

  beforeAll(async () => {
    expect(await project.generate('classes.ts')).toEqual([]);
    model = project.load('classes.types.ts');
  });

  test('the source and the output compile', () => {
    expect(project.compile(['classes.ts', 'classes.types.ts'])).toEqual([]);
  });

  describe.each(engines)('%s', (_, newMapper) => {
    const mapper = () => newMapper().registerModule(model.types);
    const pointers = (text: string, type: Parameters<ObjectMapper['validate']>[1]) => {
      const result = mapper().validate(text, type);
      return result.ok ? [] : result.errors.map(({ pointer }) => pointer);
    };

    test('members get their types, and private ones are hidden unless decorated', () => {
      const text =
        '{"order_id":9007199254740993,"lines":[{"sku":"A1"}],"paid":null,"total":{"cents":5,"currency":"EUR"},"revision":2,"size":1}';
      const order = mapper().readValue(text, model.Order);
      expect(order).toMatchObject({ id: 9007199254740993n, total: { cents: 5n }, etag: 'secret' });
      expect(JSON.parse(mapper().writeValueAsString(order))).toEqual(JSON.parse(text));
      expect(pointers('{"lines":null,"paid":{"kind":"card"}}', model.Order)).toEqual([
        '/lines',
        '/paid/last4',
        '/order_id',
      ]);
    });

    test('constructor parameters are the creator', () => {
      expect(mapper().readValue('{"x":1}', model.Point)).toEqual({ x: 1, y: 0, label: 'origin', made: new Date(0) });
      expect(mapper().readValue('{"label":"a","y":2,"x":1}', model.Point)).toMatchObject({ x: 1, y: 2, label: 'a' });
      expect(pointers('{}', model.Point)).toEqual(['/x']);
    });

    test('a parameter may fill the field behind a getter, and an optional one that fills nothing is left out', () => {
      expect(mapper().readValue('{"text":"a"}', model.Tag)).toHaveProperty('text', 'a');
      expect(pointers('{}', model.Tag)).toEqual(['/text']);
      expect(mapper().readValue('{"depth":1}', model.Options)).toEqual({ depth: 1 });
    });

    test('a private member that a @JsonCreator lists is read, and still not written', () => {
      const ticket = mapper().readValue('{"name":"a","valid_until":1}', model.Ticket);
      expect(ticket).toEqual({ name: 'a', until: new Date(1) });
      expect(mapper().writeValueAsString(ticket)).toBe('{"name":"a"}');
      expect(pointers('{"name":"a"}', model.Ticket)).toEqual(['/valid_until']);
    });

    test('type arguments reach members, also through a base class', () => {
      const shelf = mapper().readValue(
        '{"box":{"content":1,"history":[{"at":1,"was":2}]},"dates":[3],"extra":[1]}',
        model.Shelf,
      );
      expect(shelf).toMatchObject({ box: { content: 1n, history: [{ at: new Date(1), was: 2n }] } });
      expect(shelf).toHaveProperty('dates', expect.any(model.Dates));
      expect(shelf).toHaveProperty('dates.0', new Date(3));
      expect(mapper().readValue('{"content":4}', model.DateBox)).toHaveProperty('content', new Date(4));
      expect(mapper().readValue('{"content":4}', Types.generic(model.Box, BigInt))).toHaveProperty('content', 4n);
    });

    test('an accessor over a field with no initial value is required', () => {
      expect(mapper().writeValueAsString(mapper().readValue('{"name":"a"}', model.Person))).toBe('{"name":"a"}');
      expect(pointers('{}', model.Person)).toEqual(['/name']);
    });

    test('a subtype that only a decorator names is described', () => {
      expect(mapper().readValue('{"type":"cat","name":"a","born":5}', model.Pet)).toHaveProperty('born', new Date(5));
    });
  });
});

test("a package's classes are described from their declarations", async () => {
  const project = new TestProject({
    'node_modules/kit/package.json': { type: 'module' },
    'node_modules/kit/index.d.ts': "export * as shapes from './shapes.js';",
    'node_modules/kit/index.js': "export * as shapes from './shapes.js';",
    'node_modules/kit/shapes.d.ts': `
      export declare class Span { private key; readonly from: Date; match: RegExp; constructor(); constructor(from: Date); }
      export declare enum Unit { Day = 'day' }`,
    'node_modules/kit/shapes.js':
      "export class Span { key = 'k'; match = /a/; constructor(from) { this.from = from; } }",
    'node_modules/money/package.json': {},
    'node_modules/money/index.d.ts': 'declare class Money { cents: bigint } export = Money;',
    'node_modules/money/index.js': 'module.exports = class Money { cents; };',
    'model.ts': `
      import type { shapes } from 'kit';
      import type Money from 'money';
      export interface Trip { span: shapes.Span; unit: shapes.Unit; price: Money }`,
  });
  expect(await project.generate('model.ts')).toEqual([
    expect.stringMatching(/warning: Span\.match cannot be mapped.* is hidden\.$/),
  ]);
  expect(project.compile(['model.types.ts'])).toEqual([]);
  const { Trip, types } = project.load('model.types.ts');
  const mapper = new ObjectMapper().registerModule(types);
  const text = '{"span":{"from":"1970-01-01T00:00:00.000Z"},"unit":"day","price":{"cents":1}}';
  const trip = mapper.readValue(text, Trip);
  expect(trip).toMatchObject({ span: { from: new Date(0), key: 'k' }, price: { cents: 1n } });
  expect(mapper.writeValueAsString(trip)).toBe(text);
});

test('handlers and Temporal apply to generated types', async () => {
  const project = new TestProject(
    {
      'model.ts': `
        import { JsonDeserialize } from 'jacquard';
        import { Temporal } from 'temporal-polyfill';
        export class Code { constructor(readonly text: string) {} }
        export class Visit {
          day!: Temporal.PlainDate;
          code?: Code;
          @JsonDeserialize({ converter: { convert: (text: string) => new RegExp(text) } }) match?: RegExp;
        }`,
      'main.ts': "export * from './model.types.js'; export { Temporal } from 'temporal-polyfill';",
    },
    { lib: ['esnext', 'dom'] },
  );
  project.link('node_modules/temporal-polyfill', 'node_modules/temporal-polyfill');
  expect(await project.generate('model.ts')).toEqual([]);
  const { Code, Temporal, types, Visit } = project.load('main.ts');
  const codes = new SimpleModule().addDeserializer(Code, (parser) => new Code(parser.getText()));
  const mapper = new ObjectMapper()
    .registerModule(codes)
    .registerModule(types)
    .registerModule(new TemporalModule({ temporal: Temporal }));
  const visit = mapper.readValue('{"day":"2020-02-29","code":"a","match":"b"}', Visit);
  expect(visit).toMatchObject({ day: expect.any(Temporal.PlainDate), code: { text: 'a' }, match: /b/ });
});

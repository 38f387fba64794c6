import { InvalidDefinitionError, JsonReadFeature } from 'jacquard';
import * as f from 'jacquard/functional';
import { engines, errorOf } from '../engines.js';
import { errors, outcome } from './support.js';

enum Level {
  Low,
  High,
}
const ID = '123e4567-e89b-12d3-a456-426614174000';

describe.each(engines)('%s', (_name, newMapper) => {
  const mapper = newMapper();
  const read = (reads, input) => outcome(reads.read(input, { mapper }));

  test.each<[string, f.Format<unknown>, unknown]>([
    ['"a"', f.string(), 'a'],
    ['-12', f.int(), -12],
    ['1.5', f.number(), 1.5],
    ['9007199254740993', f.bigint(), 9007199254740993n],
    ['0.10000000000000000000010', f.decimal(), '0.10000000000000000000010'],
    ['false', f.boolean(), false],
    ['null', f.nullValue(), null],
    ['null', f.int().nullable(), null],
    ['0', f.enumOf(Level), Level.Low],
    ['"b"', f.literal('a', 'b', 1), 'b'],
    [`"${ID}"`, f.uuid(), ID],
    ['"2024-02-29T10:00:00.000Z"', f.date(), new Date('2024-02-29T10:00:00Z')],
    ['"29.02.2024"', f.date({ pattern: 'dd.MM.yyyy' }), new Date('2024-02-29')],
    ['[1,null]', f.list(f.int().nullable()), [1, null]],
    ['["a","b"]', f.set(f.string()), new Set(['a', 'b'])],
    ['{"2":true}', f.map(f.int(), f.boolean()), new Map([[2, true]])],
    ['{"a":1}', f.record(f.int()), { a: 1 }],
    ['{"a":1}', f.object({ a: f.int(), b: f.int().optional() }), { a: 1 }],
    ['{"a":{"b":1}}', f.at(['a', 'b'], f.int()), 1],
    ['{"a":null}', f.at('a', f.int().nullable()), null],
    ['{}', f.at(['a', 'b'], f.int().optional()), undefined],
    ['{"p":{"x":1,"y":2}}', f.at(['p', 'x'], f.int()).and(f.at(['p', 'y'], f.int())), [1, 2]],
    ['{"first_name":"A"}', f.all({ firstName: f.at('first_name', f.string()) }), { firstName: 'A' }],
    ['"a"', f.int().orElse(f.string()), 'a'],
    ['"1,2"', f.string().imap((text) => text.split(','), String), ['1', '2']],
  ])('%s is read and written back', (text, format, value) => {
    expect(format.read(text, { mapper })).toEqual({ ok: true, value });
    expect(format.read(new TextEncoder().encode(text), { mapper })).toEqual({ ok: true, value });
    expect(format.read(mapper.readTree(text), { mapper })).toEqual({ ok: true, value });
    expect(format.write(value, { mapper })).toBe(text);
    expect(format.writeTree(value, { mapper }).toString()).toBe(text);
  });

  test.each<[string, f.Reads<unknown>, ...string[]]>([
    ['12', f.string(), ' type_mismatch'],
    ['"12"', f.int(), ' type_mismatch'],
    ['null', f.int(), ' invalid_null'],
    ['null', f.int().optional(), ' invalid_null'],
    ['1.5', f.int(), ' invalid_format'],
    ['1.0000000000000000001', f.int(), ' invalid_format'],
    ['9007199254740992', f.int(), ' out_of_range'],
    ['9007199254740993', f.number(), ' out_of_range'],
    ['1e999', f.number(), ' out_of_range'],
    ['1e999999999', f.bigint(), ' invalid_format'],
    ['"Low"', f.enumOf(Level), ' type_mismatch'],
    ['2', f.enumOf(Level), ' invalid_format'],
    ['"123"', f.uuid(), ' invalid_format'],
    ['"2023-02-29T10:00:00Z"', f.date(), ' invalid_format'],
    ['"2023-02-28T10:00:00"', f.date(), ' invalid_format'],
    ['[1,"a",{"b":[]},2]', f.list(f.int()), '/1 type_mismatch', '/2 type_mismatch'],
    ['[1,2,1]', f.set(f.int()), '/2 duplicate'],
    ['{"x":1,"1":"a","1.0":2}', f.map(f.int(), f.int()), '/x type_mismatch', '/1 type_mismatch', '/1.0 duplicate'],
    ['{"a/b":true}', f.record(f.int()), '/a~1b type_mismatch'],
    ['{"b":[]}', f.object({ a: f.int() }, { exact: true }), '/b unknown_property', '/a missing_property'],
    ['{"a":"x","a":1}', f.object({ a: f.int() }), '/a type_mismatch'],
    ['{"a":[1]}', f.at(['a', 1], f.int()), '/a/1 missing_property'],
    ['{"a":1}', f.at('a', f.string()).and(f.at('b', f.int())), '/a type_mismatch', '/b missing_property'],
    ['[]', f.all({ a: f.at('a', f.int()), b: f.at('b', f.int()) }), ' type_mismatch'],
    ['[[],1]', f.list(f.int().orElse(f.string())), '/0 no_match'],
    ['["x","{}"]', f.list(f.string().map((text) => JSON.parse(text))), '/0 mapping'],
    ['[{}]', f.list(f.fail('No', 'refused')), '/0 refused'],
    ['{"a":', f.object({ a: f.int() }), '/a syntax'],
    ['-1', f.int().min(0), ' minimum'],
    ['9007199254740993', f.bigint().max(9007199254740992n), ' maximum'],
    ['0.30000000000000000001', f.decimal().max(0.3), ' maximum'],
    ['-1e-400', f.decimal().min('0.0'), ' minimum'],
    ['"2020-01-01T00:00:00Z"', f.date().min(new Date('2021-01-01')), ' minimum'],
    ['"😀"', f.string().minLength(2).pattern(/^\d/), ' min_length', ' pattern'],
    ['[[1,2]]', f.list(f.list(f.int()).maxLength(1)), '/0 max_length'],
    ['{}', f.record(f.int()).minLength(1), ' min_length'],
    ['3', f.int().check((n) => n % 2 === 0, 'Must be even', { code: 'odd' }), ' odd'],
  ])('%s is refused', (text, reads, ...expected) => {
    expect(read(reads, text)).toEqual(errors(...expected));
  });

  test('bounds are inclusive, and a global pattern keeps no state', () => {
    expect(read(f.list(f.decimal().min(1).max('1.00')), '[1,10e-1]')).toEqual(['1', '10e-1']);
    expect(read(f.list(f.string().minLength(1).maxLength(1).pattern(/a/g)), '["a","a"]')).toEqual(['a', 'a']);
  });

  test('an error has the form of those from validate', () => {
    expect(f.object({ age: f.int().min(0) }).read('{"age":-1}', { mapper })).toEqual({
      ok: false,
      truncated: false,
      errors: [
        {
          path: ['age'],
          pointer: '/age',
          code: 'minimum',
          message: 'Must be at least 0',
          location: { line: 1, column: 8, offset: 7 },
        },
      ],
    });
  });

  test.each([
    [100, 100, false],
    [101, 100, true],
  ])('%i errors give %i', (count, kept, truncated) => {
    const result = f
      .at('a', f.list(f.int()))
      .and(f.json())
      .read({ a: Array(count).fill('x') }, { mapper });
    expect(result).toMatchObject({ truncated, errors: { length: kept } });
  });

  test('parsed values are read as they are', () => {
    const when = new Date(0);
    expect(outcome(f.string().readParsed('12', { mapper }))).toBe('12');
    expect(read(f.object({ when: f.date(), n: f.bigint() }), { when, n: 1n })).toEqual({ when, n: 1n });
    expect(read(f.list(f.number()), [NaN])).toEqual(errors('/0 invalid_format'));
    expect(read(f.list(f.bigint()), [2 ** 60])).toEqual(errors('/0 out_of_range'));
  });

  test("the mapper's syntax applies", () => {
    const lenient = newMapper().enable(JsonReadFeature.ALLOW_LEADING_DECIMAL_POINT_FOR_NUMBERS);
    expect(outcome(f.decimal().read('.50', { mapper: lenient }))).toBe('0.50');
  });

  test('a missing property takes its default, through map and orElse', () => {
    const reads = f.object({
      a: f.int().withDefault(1).map(String),
      b: f.int().orElse(f.succeed('none')),
      c: f.int().optional(),
    });
    expect(Object.entries(read(reads, '{}'))).toEqual([
      ['a', '1'],
      ['b', 'none'],
    ]);
  });

  test('flatMap reads the same value again', () => {
    const reads = f.list(f.at('key', f.string()).flatMap((key) => f.at(key, f.int())));
    expect(read(reads, '[{"x":1,"key":"x"},{"key":"y","y":2}]')).toEqual([1, 2]);
    expect(read(reads, '[{"key":1},{"key":"y"}]')).toEqual(errors('/0/key type_mismatch', '/1/y missing_property'));
  });

  test('and combines only what has been read without error', () => {
    const add = jest.fn((a: number, b: number) => a + b);
    const sum = f.at('a', f.int()).and(f.at('b', f.int()), add);
    expect(read(sum, '{"a":1}')).toEqual(errors('/b missing_property'));
    expect(add).not.toHaveBeenCalled();
    expect(read(sum, '{"a":1,"b":2}')).toBe(3);
  });

  test('contramap writes another type', () => {
    const writes = f.object({ names: f.list(f.string().contramap((user: { name: string }) => user.name)) });
    expect(writes.write({ names: [{ name: 'Ada' }] }, { mapper })).toBe('{"names":["Ada"]}');
  });

  test.each<[string, string, f.Format<unknown>, unknown]>([
    ['/a/1', 'unwritable', f.object({ a: f.list(f.int()) }), { a: [1, 1.5] }],
    ['/a', 'unwritable', f.object({ a: f.string() }), {}],
    ['/a', 'minimum', f.record(f.int().min(0)), { a: -1 }],
    ['', 'unwritable', f.string(), null],
    ['', 'unwritable', f.date(), new Date(NaN)],
    ['', 'unwritable', f.decimal(), '1,5'],
    ['', 'unwritable', f.int().orElse(f.string()), true],
    ['', 'unwritable', f.at('a', f.int()).and(f.at('a', f.int())), [1, 2]],
    ['', 'unwritable', f.map(f.int().orElse(f.string()), f.int()), new Map<unknown, number>().set(1, 1).set('1', 2)],
  ])('writing fails at "%s" with %s', (pointer, code, format, value) => {
    expect(errorOf(() => format.write(value, { mapper }))).toMatchObject({ pointer, code });
  });

  test.each(['__proto__', 'constructor', 'toString'])('%s is an ordinary key', (key) => {
    const text = `{"${key}":{"a":1}}`;
    const inner = f.record(f.int());
    const formats: f.Format<unknown>[] = [
      f.record(inner),
      f.object({ [key]: inner }),
      f.all({ [key]: f.at(key, inner) }),
    ];
    for (const format of formats) {
      const value = read(format, text);
      expect(Object.entries(value)).toEqual([[key, { a: 1 }]]);
      expect(Object.getPrototypeOf(value)).toBe(Object.prototype);
      expect(format.write(value, { mapper })).toBe(text);
    }
    expect(read(f.at(key, inner), '{}')).toEqual(errors(`/${key} missing_property`));
    expect(f.object({ [key]: inner.optional() }).write({}, { mapper })).toBe('{}');
  });

  describe('recursion', () => {
    const nested = (depth) => '{"next":'.repeat(depth - 1) + '{}' + '}'.repeat(depth - 1);
    const self = (make) => {
      const format: f.Format<unknown> = make(f.lazy(() => format));
      return format;
    };
    const chain = self((next) => f.object({ next: next.optional() }));
    const shapes = [
      ['object', chain],
      ['all', self((next) => f.all({ next: f.at('next', next.optional()) }))],
      ['orElse', self((next) => f.object({ next: next.optional() }).orElse(f.int()))],
    ] as const;

    test.each(shapes)('%s: the deepest document that is allowed is read', (_shape, format) => {
      expect(JSON.stringify(read(format, nested(1000)))).toBe(nested(1000));
      expect(format.read(nested(1001), { mapper })).toMatchObject({ errors: [{ code: 'limit' }] });
    });

    test('the deepest document that is allowed is written', () => {
      expect(chain.write(JSON.parse(nested(1000)), { mapper })).toBe(nested(1000));
      expect(errorOf(() => chain.write(JSON.parse(nested(1001)), { mapper })).code).toBe('limit');
    });

    test.each(shapes)('%s: depth and cycles are errors, also past the stack', (_shape, format) => {
      const unlimited = newMapper().setStreamReadConstraints({ maxNestingDepth: Infinity });
      const cycle = { next: {} };
      cycle.next = cycle;
      expect(format.read(nested(20_000), { mapper: unlimited })).toMatchObject({ errors: [{ code: 'limit' }] });
      expect(errorOf(() => format.write(JSON.parse(nested(20_000)), { mapper })).code).toBe('limit');
      expect(errorOf(() => format.write(cycle, { mapper })).code).toBe('cycle');
    });

    test('nested alternatives try each value once, and read the winner once more', () => {
      const isSeen = jest.fn(() => true);
      const format = self((next) => {
        const link = (kind) => f.object({ next: next.optional(), kind: f.literal(kind).check(isSeen, '') });
        return link('a').orElse(link('b'));
      });
      const text = '{"next":'.repeat(59) + '{"kind":"b"}' + ',"kind":"b"}'.repeat(59);
      expect(format.write(read(format, text), { mapper })).toBe(text);
      expect(isSeen).toHaveBeenCalledTimes(180);
    });
  });
});

test.each<[string, () => unknown]>([
  ['a class as a part', () => f.list(Date as never)],
  ['a bound that is no number', () => f.int().min(NaN)],
  ['a bound on a string', () => (f.string() as f.Format<never>).min(1)],
  ['a negative length', () => f.string().minLength(-1)],
  ['a negative index', () => f.at(-1, f.int())],
  ['a bad date pattern', () => f.date({ pattern: 'qqq' })],
  ['writing with a Reads', () => (f.int().map(String) as f.Format<string>).write('1')],
  ['reading with a Writes', () => (f.int().contramap(Number) as f.Format<unknown>).read('1')],
])('%s is a definition error', (_name, work) => {
  expect(work).toThrow(InvalidDefinitionError);
});

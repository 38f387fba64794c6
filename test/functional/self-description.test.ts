import Ajv from 'ajv/dist/2020';
import addFormats from 'ajv-formats';
import type { JsonSchema, SchemaContext } from 'jacquard';
import * as f from 'jacquard/functional';

function schemaOf(token, direction: 'read' | 'write' = 'read'): JsonSchema {
  const $defs = {};
  const names = new Map<object, string>();
  const context: SchemaContext = {
    direction,
    schemaOf: (type) => ({ title: (type as { name: string }).name }),
    define(key, name, build) {
      if (!names.has(key)) $defs[names.set(key, name).get(key)!] = build();
      return { $ref: `#/$defs/${names.get(key)}` };
    },
  };
  const schema = token[direction === 'read' ? 'deserializer' : 'serializer'].jsonSchema(context);
  return names.size > 0 ? { ...schema, $defs } : schema;
}

const ajv = addFormats(new Ajv({ strictTuples: false }));
const tree: f.Format<unknown> = f.object({ a: f.lazy(() => tree, 'Tree').optional() });

const samples = [
  ...[null, true, 0, -1, 1, 2, 1.5, 2 ** 60, '', 'a', 'ab', 'abc', '😀', '2024-01-01', '2024-01-01T00:00:00Z'],
  '123e4567-e89b-12d3-a456-426614174000',
  ...[[], [1], [1, 1], [1, 2], ['a', 1], [null]],
  ...[{}, { a: 1 }, { a: null }, { a: 'a' }, { ab: 1 }, { a: 1, b: 2 }, { a: {} }, { a: { a: 1 } }, { a: { a: {} } }],
  ...[{ t: 'x', a: 1 }, { t: 'x' }, { t: 'y', v: 1 }, { t: 'y', v: 2 }],
];

test.each<f.Reads<unknown>>([
  f.string().minLength(2).maxLength(2),
  f.string().pattern(/^a/).pattern(/c$/),
  f.int().min(0).min(-5).max(1),
  f.int(),
  f.number().max(1.5),
  f.bigint().max(1n),
  f.boolean().nullable(),
  f.nullValue(),
  f.literal('a', 1, null),
  f.enumOf({ A: 'a', B: 'ab' }),
  f.uuid(),
  f.date(),
  f.json(),
  f.list(f.int()).minLength(1).maxLength(1),
  f.set(f.int()),
  f.record(f.int()).maxLength(1),
  f.map(f.string().maxLength(1), f.int()),
  f.object({ a: f.int(), b: f.int().withDefault(1) }),
  f.object({ a: f.int().optional() }, { exact: true }),
  f.at(['a', 'a'], f.int()),
  f.at(['a', 'a'], f.int().optional()),
  f.at(1, f.int()),
  f.all({ x: f.at('a', f.int()), y: f.at('b', f.int()) }),
  f.int().orElse(f.string()).orElse(f.fail('No')),
  f.int().check((n) => n % 2 === 0, 'Must be even', { schema: { multipleOf: 2 } }),
  f.oneOf(
    f.when({ t: 'x' }, f.at('a', f.int()), (it) => typeof it === 'number'),
    f.when({ t: 'y', v: 1 }, f.object({}), (it) => typeof it === 'object'),
  ),
  tree,
])('schema %# accepts just what is read', (reads) => {
  const accepts = ajv.compile(schemaOf(reads));
  const readable = samples.filter((sample) => reads.readParsed(sample).ok);
  expect(readable).not.toEqual([]);
  expect(samples.filter((sample) => accepts(sample))).toEqual(readable);
});

test('a decimal is any number, unless parsing may have rounded it', () => {
  expect(schemaOf(f.decimal())).toMatchObject({ type: 'number' });
  expect(samples.filter((sample) => f.decimal().readParsed(sample).ok)).toEqual(expect.arrayContaining([2, 1.5]));
  expect(f.decimal().readParsed(2 ** 60).ok).toBe(false);
});

test('what is written has a schema of its own', () => {
  const format = f.object({ a: f.boolean().withDefault(true), b: tree.optional() }, { exact: true });
  const accepts = ajv.compile(schemaOf(format, 'write'));
  expect(accepts(JSON.parse(format.write({ a: true, b: { a: {} } })))).toBe(true);
  expect([accepts({}), accepts({ a: true, b: { a: 1 } })]).toEqual([false, false]);
});

test('a constraint that is not about the JSON, or that a schema cannot say, is left out', () => {
  expect(schemaOf(f.string().map(Number).min(1))).toEqual({ type: 'string' });
  expect(schemaOf(f.string().pattern(/a/i))).toEqual({ type: 'string' });
});

test('keywords are added, and a class is left to the context', () => {
  class User {}
  expect(schemaOf(f.formatOf(User).describe({ description: 'Who' }))).toEqual({ title: 'User', description: 'Who' });
});

test('__proto__ is an ordinary property', () => {
  expect(JSON.stringify(schemaOf(f.at('__proto__', f.boolean())))).toBe(
    '{"type":"object","properties":{"__proto__":{"type":"boolean"}},"required":["__proto__"]}',
  );
});

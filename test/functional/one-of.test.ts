import { InvalidDefinitionError } from 'jacquard';
import { at, int, list, literal, object, oneOf, string, when } from 'jacquard/functional';
import { engines, errorOf } from '../engines.js';
import { errors, outcome } from './support.js';

const pet = oneOf(
  when({ type: 'cat' }, at('data', object({ lives: int() })), (it: object) => 'lives' in it),
  when({ type: 'dog', version: 1 }, at('data', object({ name: string() })), (it: object) => 'name' in it),
  when({ type: 'dog', version: 2 }, at('data', object({ names: list(string()) })), (it: object) => 'names' in it),
);

describe.each(engines)('%s', (_name, newMapper) => {
  const mapper = newMapper();

  test.each([
    ['{"type":"cat","data":{"lives":9}}', { lives: 9 }],
    ['{"type":"dog","version":1,"data":{"name":"Rex"}}', { name: 'Rex' }],
    ['{"type":"dog","version":2,"data":{"names":["Rex"]}}', { names: ['Rex'] }],
  ])('%s is read and written back', (text, value) => {
    expect(outcome(pet.read(text, { mapper }))).toEqual(value);
    expect(outcome(pet.read(JSON.parse(text), { mapper }))).toEqual(value);
    expect(pet.write(value, { mapper })).toBe(text);
  });

  test('discriminators may come last, in any spelling', () => {
    const text = '{"data":{"type":"cat","names":[]},"version":2.0,"type":"dog"}';
    expect(outcome(pet.read(text, { mapper }))).toEqual({ names: [] });
  });

  test('an error names the discriminator that fits no case, and reading goes on', () => {
    const text = `[{"type":"fox"}, {"type":"dog","version":"1"}, {"type":"dog"}, {"type":["cat"]}, 1,
      {"data":{"names":[1]},"type":"dog","version":2}]`;
    const result = list(pet).read(text, { mapper });
    expect(outcome(result)).toEqual(
      errors(
        '/0/type invalid_type_id',
        '/1/version invalid_type_id',
        '/2/version missing_property',
        '/3/type invalid_type_id',
        '/4 type_mismatch',
        '/5/data/names/0 type_mismatch',
      ),
    );
    expect(!result.ok && result.errors[1].message).toBe('Expected one of 1, 2 but found the string "1"');
  });

  test('a body may hold its own discriminator, which is written once', () => {
    const shape = oneOf(when({ kind: 'dot' }, object({ kind: literal('dot') }, { exact: true }), () => true));
    expect(shape.write({ kind: 'dot' }, { mapper })).toBe('{"kind":"dot"}');
  });

  test('a value of no case is not written', () => {
    expect(errorOf(() => list(pet).write([{} as never], { mapper }))).toMatchObject({ pointer: '/0' });
  });
});

test('cases that can match the same object are a definition error', () => {
  expect(() => oneOf(when({ type: 'dog' }, int()), when({ type: 'dog', version: 2 }, int()))).toThrow(
    InvalidDefinitionError,
  );
});

import { ArrayNode, ObjectNode } from 'jacquard';
import { build, decimal, int, list, object, string, transform, type Transformation } from 'jacquard/functional';
import { engines } from '../engines.js';
import { errors, outcome } from './support.js';

const TEXT = '{"a":{"id":1,"n":1.10},"items":[{"id":2},{"id":3}]}';

describe.each(engines)('%s', (_name, newMapper) => {
  const mapper = newMapper();
  const start = transform(TEXT, { mapper });
  const textOf = (chain: Transformation) => String(outcome(chain.result()));

  test.each<[Transformation, string]>([
    [start.get(['items', 1]), '{"id":3}'],
    [start.findAll('id'), '[1,2,3]'],
    [start.get('a').insert('id', null), '{"id":null,"n":1.10}'],
    [start.get('items').insert(2, [4n]), '[{"id":2},{"id":3},[4]]'],
    [build().insert(['a', 0, 'b'], 'x'), '{"a":[{"b":"x"}]}'],
    [build().insert('first', start.get(['items', 0])), '{"first":{"id":2}}'],
    [build('{}'), '"{}"'],
    [start.update(['a', 'id'], int().map(String)).get('a'), '{"id":"1","n":1.10}'],
    [start.update(['a', 'n'], decimal().min(1), decimal()).get('a'), '{"id":1,"n":1.10}'],
    [build().update(['a', 'b'], int().withDefault(1)).update('c', int().optional()), '{"a":{"b":1}}'],
    [start.remove(['items', 0]).remove(['a', 'n']), '{"a":{"id":1},"items":[{"id":3}]}'],
    [start.removeAll('id'), '{"a":{"n":1.10},"items":[{},{}]}'],
    [start.merge({ a: { id: [] }, items: [4] }), '{"a":{"id":[],"n":1.10},"items":[{"id":2},{"id":3},4]}'],
    [build([1]).merge([2]), '[1,2]'],
    [start.get('items').traverse((item, index) => item.insert('at', index)), '[{"id":2,"at":0},{"id":3,"at":1}]'],
    [start.get('a').traverse((_, name) => name), '{"id":"id","n":"n"}'],
    [start.findAll('id').reduce(int(), 0, (sum, id) => sum + id), '6'],
    [build().insert(['__proto__', 'a'], 1).merge(JSON.parse('{"__proto__":{"b":2}}')), '{"__proto__":{"a":1,"b":2}}'],
  ])('step %# gives its tree, and leaves the source as it was', (chain, expected) => {
    expect(textOf(chain)).toBe(expected);
    expect(textOf(start)).toBe(TEXT);
  });

  const cycle = new ArrayNode();
  cycle.add(cycle);
  const refuse = (): never => {
    throw new Error('No');
  };

  test.each<[string, number, Transformation, ...string[]]>([
    ['transform', 0, transform('{"a":]', { mapper }), '/a syntax'],
    ['transform', 0, transform(cycle, { mapper }), '/0 cycle'],
    ['get', 2, start.get('a').get(['x', 'y']).remove('z'), '/a/x missing_property'],
    ['get', 1, start.get(['items', 'id']), '/items type_mismatch'],
    ['get', 1, start.get(1.5), ' invalid_definition'],
    ['insert', 1, start.insert(['a', 'id', 'x'], 1), '/a/id type_mismatch'],
    ['insert', 1, start.insert(['items', 3], 1), '/items/3 out_of_range'],
    ['insert', 1, start.insert('x', undefined), '/x unwritable'],
    ['insert', 1, start.insert('x', { when: new Date(NaN) }), '/x/when unwritable'],
    ['update', 1, start.update('items', list(string())), '/items/0 type_mismatch', '/items/1 type_mismatch'],
    ['update', 1, start.update('x', int()), '/x missing_property'],
    ['remove', 1, start.remove(['items', 2]), '/items/2 missing_property'],
    ['merge', 2, start.get('items').merge({}), '/items type_mismatch'],
    ['traverse', 1, start.traverse((child) => child.get('x')), '/a/x missing_property', '/items type_mismatch'],
    ['traverse', 1, start.traverse(refuse), '/a mapping', '/items mapping'],
    ['reduce', 2, start.get('a').reduce(int(), 0, refuse), '/a/n invalid_format'],
    ['reduce', 2, start.get('a').reduce(decimal(), 0, refuse), '/a/id mapping'],
  ])('%s fails as step %i', (name, index, chain, ...expected) => {
    expect(chain.result()).toMatchObject({ step: { name, index }, truncated: false });
    expect(outcome(chain.result())).toEqual(errors(...expected));
  });

  test('as casts the tree', () => {
    expect(start.get('a').as(object({ n: decimal() }))).toEqual({ ok: true, value: { n: '1.10' } });
    expect(start.get('a').as(object({ n: int() }))).toMatchObject({
      step: { name: 'as', index: 2 },
      errors: [{ path: ['a', 'n'] }],
    });
  });

  test('a chain shares nothing with the trees that go in or come out', () => {
    const source = new ObjectNode();
    const chain = transform(source, { mapper }).insert('a', source);
    source.set('late', 1);
    outcome(chain.result()).get('a').set('late', 1);
    expect(textOf(chain)).toBe('{"a":{}}');
  });

  test('errors are capped', () => {
    const failing = (maxErrors) => build([1, 2, 3], { mapper, maxErrors }).traverse(refuse).result();
    expect(failing(3)).toMatchObject({ truncated: false, errors: { length: 3 } });
    expect(failing(2)).toMatchObject({ truncated: true, errors: { length: 2 } });
  });

  test('a tree that is too deep is a failure', () => {
    const deep = build({}, { mapper }).insert(Array(20_000).fill('a'), 1);
    for (const chain of [deep, deep.removeAll('b'), deep.findAll('b'), deep.merge({})])
      expect(chain.result()).toMatchObject({ errors: [{ code: 'limit' }] });
  });
});

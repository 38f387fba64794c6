import 'reflect-metadata';
import * as real from 'class-transformer';
import { StreamConstraintsError } from 'jacquard';
import * as ours from 'jacquard/class-transformer';
import { Exclude, Expose, Type } from 'jacquard/class-transformer';
import { errorOf } from '../../engines.js';

/** What class-transformer gives, then what we do. */
const both = (work: (library: typeof real) => unknown) =>
  [real, ours].map((library) => {
    try {
      return work(library);
    } catch (error) {
      return error.name;
    }
  });

class Pet {
  @Exclude() chip?: string;
}
class Cat extends Pet {}
class Kitten extends Cat {}
const discriminator = { property: 'kind', subTypes: [{ name: 'cat', value: Cat }] };

class Model {
  @Type(() => Boolean) flag: boolean;
  @Type(() => Number) count: number;
  @Type(() => String) text: string;
  @Type(() => Pet, { discriminator }) pets: Pet[];
  @Type(() => Pet, { discriminator }) byName: Map<string, Pet>;
  @Type(() => Number) sizes: Map<string, number>;
  @Expose({ name: 'is_admin', groups: ['admin'] }) isAdmin: boolean;
  @Expose({ name: 'user_id' }) id: number;
  @Expose() list: object[];
}

const read = (member: string, value: unknown, options?) =>
  both((it) => it.plainToInstance(Model, { [member]: structuredCopy(value) }, options)[member]);
const structuredCopy = (value) => JSON.parse(JSON.stringify(value));

test.each([
  ['flag', 'false', true, false],
  ['flag', '0', true, false],
  ['flag', 'no', true, 'no'],
  ['flag', {}, true, {}],
  ['count', '9007199254740993', 9007199254740992, '9007199254740993'],
  ['count', '9007199254740994', 9007199254740994, 9007199254740994],
  ['count', { valueOf: 1, toString: 1 }, 'TypeError', NaN],
  ['text', { a: 1 }, '[object Object]', { a: 1 }],
])('%s given %j is not falsified', (member, value, theirs, expected) => {
  expect(read(member, value)).toEqual([theirs, expected]);
});

test('implicit conversion does not turn the objects in an array into arrays', () => {
  const [theirs, mine] = read('list', [{ a: 1 }], { enableImplicitConversion: true });
  expect(Array.isArray(theirs[0])).toBe(true);
  expect(mine).toStrictEqual([{ a: 1 }]);
});

test('a discriminator changes no input', () => {
  const afterReading = both((it) => {
    const input = { pets: [{ kind: 'cat' }] };
    it.plainToInstance(Model, input);
    return input.pets[0];
  });
  expect(afterReading).toEqual([{}, { kind: 'cat' }]);
  const afterWriting = both((it) => {
    const cat = new Cat();
    it.instanceToPlain(Object.assign(new Model(), { pets: [cat] }));
    return 'kind' in cat;
  });
  expect(afterWriting).toEqual([true, false]);
});

test('a discriminator copes with null, unlisted classes, plain objects and maps', () => {
  const pets = () => [null, new Kitten(), new Pet(), { kind: 'cat', chip: 'secret' }];
  expect(both((it) => it.instanceToPlain(Object.assign(new Model(), { pets: pets() })).pets)).toEqual([
    'TypeError',
    [null, { kind: 'cat' }, {}, { kind: 'cat' }],
  ]);
  expect(both((it) => it.instanceToInstance(new Model()))).toEqual(['TypeError', new Model()]);
  expect(read('pets', [null])).toEqual(['TypeError', [null]]);
  expect(read('byName', { tom: { kind: 'cat' } }).map((map: Map<string, Pet>) => map.get('tom').constructor)).toEqual([
    Pet,
    Cat,
  ]);
});

test('the groups of a renamed member hold when reading', () => {
  expect(both((it) => it.plainToInstance(Model, { is_admin: true }).isAdmin)).toEqual([true, undefined]);
  expect(ours.plainToInstance(Model, { is_admin: true }, { groups: ['admin'] }).isAdmin).toBe(true);
});

test('a copy keeps renamed members and sets', () => {
  const model = Object.assign(new Model(), { pets: [], byName: [], id: 1, tags: new Set([1]) });
  expect(both((it) => it.instanceToInstance(model).id)).toEqual([undefined, 1]);
  expect(both((it) => it.instanceToInstance(model).tags)).toEqual([[1], new Set([1])]);
});

test('a map keeps every entry', () => {
  expect(read('sizes', { size: 1, get: 2, a: 3 }).map((map: Map<string, number>) => map.size)).toEqual([1, 3]);
  const sizes = new Map([['a', 1]]);
  expect(both((it) => it.plainToInstance(Model, { sizes }).sizes.get('a'))).toEqual([undefined, 1]);
});

test('built-in objects without properties are passed on', () => {
  const value = { pattern: /a/, bytes: new Uint8Array([1]) };
  expect(both((it) => it.instanceToPlain(value))).toEqual([{ pattern: {}, bytes: { 0: 1 } }, value]);
});

test('an array keeps its positions', () => {
  expect(both((it) => it.instanceToPlain(Object.assign([], { 1: 'b' })))).toEqual([['b'], [undefined, 'b']]);
});

test('an inherited getter and a key named constructor are skipped', () => {
  class Base {
    get area() {
      return 1;
    }
  }
  class Derived extends Base {}
  expect(both((it) => it.plainToInstance(Derived, { area: 2 }).area)).toEqual(['TypeError', 1]);
  expect(read('list', [{ constructor: 'x', a: 1 }])).toEqual(['TypeError', [{ a: 1 }]]);
});

test('__proto__ in the input changes no prototype', () => {
  const model = ours.plainToInstance(
    Model,
    JSON.parse('{"__proto__":{"a":1},"list":[{"__proto__":{"a":1}}]}') as object,
  );
  expect([model, model.list[0]].map(Object.getPrototypeOf)).toEqual([Model.prototype, Object.prototype]);
});

test('a cycle is an error with a path', () => {
  const model = new Model();
  model.list = [{ model }];
  expect(both((it) => it.instanceToPlain(model))).toEqual(['RangeError', 'JsonMappingError']);
  expect(errorOf(() => ours.instanceToPlain(model))).toMatchObject({ code: 'cycle', path: ['list', 0, 'model'] });
});

test('nesting ends at 1,000 levels', () => {
  class Link {
    @Type(() => Link) next?: Link;
  }
  const chain = (depth: number) => JSON.parse(`${'{"next":'.repeat(depth)}null${'}'.repeat(depth)}`) as object;
  expect(ours.plainToInstance(Link, chain(1000)).next).toBeInstanceOf(Link);
  expect(errorOf(() => ours.plainToInstance(Link, chain(1001)))).toBeInstanceOf(StreamConstraintsError);
});

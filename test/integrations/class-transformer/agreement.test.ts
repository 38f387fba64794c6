import 'reflect-metadata';
import * as real from 'class-transformer';
import * as ours from 'jacquard/class-transformer';
import { Exclude, Expose, Transform, Type } from 'jacquard/class-transformer';
import { expectAgreement } from './compare.js';

class Photo {
  @Expose() id: number;
  @Exclude() path: string;
  @Expose({ groups: ['admin'] }) owner: string;
}
class Portrait extends Photo {
  @Expose() person: string;
}
@Exclude()
class Landscape extends Photo {
  @Expose() kind: string;
  @Expose() place: string;
}
class Photos extends Array<Photo> {}

const discriminator = {
  property: 'kind',
  subTypes: [
    { name: 'portrait', value: Portrait },
    { name: 'landscape', value: Landscape },
  ],
};

class Names {
  @Expose({ name: 'user_id' }) id: number;
  @Expose() role = 'guest';
  plain = 1;
  _internal = 2;
}
class Directions {
  @Exclude() never: string;
  @Exclude({ toPlainOnly: true }) password: string;
  @Exclude({ toClassOnly: true }) created = 'now';
  @Exclude({ toClassOnly: true, toPlainOnly: true }) both: string;
  @Expose({ toPlainOnly: true }) out = 'out';
  @Expose({ toClassOnly: true }) in: string;
}
@Exclude()
class Closed extends Directions {
  other = 1;
}
class Reopened extends Closed {}
@Expose()
class Open {
  any = 1;
}
class Selected {
  @Expose({ groups: ['admin'] }) admin: number;
  @Expose({ groups: ['admin', 'user'] }) user: number;
  @Expose({ groups: [] }) nobody: number;
  @Expose({ since: 2 }) newer: number;
  @Expose({ until: 2 }) older: number;
  @Expose({ since: 1, until: 3 }) between: number;
}
class Computed {
  first = 'Ada';
  #nick = '';
  handler = () => 'called';
  @Expose() get upper() {
    return this.first.toUpperCase();
  }
  get hidden() {
    return 1;
  }
  @Expose() get nick() {
    return this.#nick;
  }
  set nick(nick) {
    this.#nick = `~${nick}`;
  }
  @Expose({ name: 'greeting' }) greet() {
    return `Hello ${this.first}`;
  }
}
class Scalars {
  @Type(() => Number) number: number;
  @Type(() => String) text: string;
  @Type(() => Boolean) flag: boolean;
  @Type(() => Date) date: Date;
  @Type(() => Date) dates: Date[];
  @Type(() => Buffer) bytes: Buffer;
  @Type() reflected: number;
  @Expose() implicit: number;
  @Expose() implicitDate: Date;
  @Expose() implicitPhoto: Photo;
}
class Containers {
  @Type(() => Photo) one: Photo;
  @Type(() => Photo) many: Photo[];
  @Type(() => Photo) grid: Photo[][];
  @Type(() => Photo) set: Set<Photo>;
  @Type(() => Photo) map: Map<string, Photo>;
  @Type(() => Photo) custom: Photos;
  @Type(({ object }) => (object.wide ? Landscape : Portrait)) chosen: Photo;
  mapped: Photo;
}
class Album {
  @Type(() => Photo, { discriminator }) cover: Photo;
  @Type(() => Photo, { discriminator }) photos: Photo[];
  @Type(() => Photo, { discriminator, keepDiscriminatorProperty: true }) kept: Photo[];
}
class Transformed {
  @Transform(({ value }) => `${value}a`) @Transform(({ value }) => `${value}b`) twice: string;
  @Transform(({ value }) => `${value}<`, { toClassOnly: true })
  @Transform(({ value }) => `${value}>`, { toPlainOnly: true })
  oneWay: string;
  @Transform(() => 'admin', { groups: ['admin'] }) @Transform(() => 'v2', { since: 2, until: 3 }) selected: string;
  @Type(() => Date) @Transform(({ value }) => value instanceof Date && value.getTime()) order: Date;
  @Expose() @Transform(({ key, obj, type, options }) => [key, obj.twice, type, JSON.stringify(options)]) given: unknown;
}
class MoreTransformed extends Transformed {
  @Transform(({ value }) => `${value}c`) override twice = 'x';
}

const photo = (more = {}) => ({ id: 1, path: '/p', owner: 'ada', extra: [{ deep: null }], ...more });
const directions = () => ({ never: 'n', password: 'p', created: 'c', both: 'b', out: 'o', in: 'i', other: 5 });
const transformed = () => ({ twice: 't', oneWay: 'w', selected: 's', order: '2020-01-02' });
const tagged = () => [photo({ kind: 'portrait', person: 'Ada' }), photo({ kind: 'landscape', place: 'Alps' })];

const models: [new () => object, () => object][] = [
  [Names, () => ({ user_id: 7, _internal: 9, extra: { _a: 1, b: [new Date(5)], toString: 1 }, unset: undefined })],
  [Directions, directions],
  [Closed, directions],
  [Reopened, directions],
  [Open, () => ({ any: 2, more: 3 })],
  [Selected, () => ({ admin: 1, user: 2, nobody: 3, newer: 4, older: 5, between: 6 })],
  [Computed, () => ({ first: 'Grace', upper: 'no', hidden: 2, nick: 'g', handler: 1, greet: 1 })],
  [
    Scalars,
    () => ({
      ...{ number: '1.5', text: 12, flag: 1, date: '2020-01-02T03:04:05Z', dates: [0, null], bytes: 'abc' },
      ...{ reflected: '3', implicit: '4', implicitDate: '2021-01-01', implicitPhoto: photo() },
    }),
  ],
  [Scalars, () => ({ number: 'junk', text: null, flag: 'true', date: 'junk' })],
  [
    Containers,
    () => ({
      ...{ one: photo(), many: [photo(), null], grid: [[photo()], []], set: [photo()], map: { a: photo() } },
      ...{ custom: [photo()], wide: true, chosen: photo({ place: 'Alps' }), mapped: photo() },
    }),
  ],
  [Album, () => ({ cover: tagged()[0], photos: tagged(), kept: tagged() })],
  [Transformed, transformed],
  [MoreTransformed, transformed],
];

const optionSets: real.ClassTransformOptions[] = [
  {},
  { strategy: 'excludeAll' },
  { strategy: 'exposeAll' },
  { excludeExtraneousValues: true },
  { groups: [] },
  { groups: ['admin'] },
  { groups: ['user', 'other'] },
  ...[0, 1, 2, 3].map((version) => ({ version })),
  { excludePrefixes: ['_', 'pa'] },
  { ignoreDecorators: true },
  { ignoreDecorators: true, excludeExtraneousValues: true },
  { targetMaps: [{ target: Containers, properties: { mapped: Photo } }] },
  { enableCircularCheck: true },
  { enableImplicitConversion: true },
  { exposeDefaultValues: true },
  { exposeUnsetFields: false },
];

describe.each(models.map(([type, input]) => [type.name, type, input] as const))('%s', (_name, type, input) => {
  const instance = () => real.plainToInstance(type, input(), { ignoreDecorators: true });

  test.each(optionSets)('agrees with class-transformer under %j', (options) => {
    expectAgreement((it) => it.plainToInstance(type, input(), options));
    expectAgreement((it) => it.instanceToPlain(instance(), options));
    // class-transformer's copy renames members and turns sets into arrays.
    if (![Names, Computed, Containers].includes(type as never))
      expectAgreement((it) => it.instanceToInstance(instance(), options));
  });

  test('agrees on arrays long enough for generated code to take over', () => {
    expectAgreement((it) => it.plainToClass(type, Array.from({ length: 20 }, input)));
    expectAgreement((it) => it.classToPlain({ data: Array.from({ length: 20 }, instance) }));
  });
});

test('everything that class-transformer exports is exported', () => {
  expect(Object.keys(ours)).toEqual(expect.arrayContaining(Object.keys(real)));
});

test.each([null, undefined, 1, 'text', [], [[{ id: 1 }]], new Date(1)])('a root of %j', (root) => {
  expectAgreement((it) => [it.plainToInstance(Photo, root), it.instanceToPlain(root), it.instanceToInstance(root)]);
});

test('nested arrays of numbers are copied, and converted where a type says so', () => {
  const rows = [[1.5, 2], [], [3, 'x']];
  expectAgreement((it) => it.plainToInstance(Scalars, { rows, dates: rows }));
  expect(ours.instanceToPlain(rows)[0]).not.toBe(rows[0]);
});

test('the functions that fill an existing object', () => {
  const existing = () =>
    real.plainToInstance(Containers, { one: { id: 5, note: 1 }, many: [{ note: 2 }], loose: { a: 1 } });
  const input = () => ({ one: photo(), many: [photo(), photo()], loose: { b: 2 } });
  expectAgreement((it) => it.plainToClassFromExist(existing(), input()));
  expectAgreement((it) => it.classToPlainFromExist(existing(), input()));
  expectAgreement((it) => it.classToClassFromExist(real.plainToInstance(Containers, input()), existing()));
  const target = existing();
  expect(ours.plainToClassFromExist(target, input())).toBe(target);
});

test('the functions that take and give text, and the class that holds them', () => {
  const text = JSON.stringify(photo());
  expectAgreement((it) => [it.deserialize(Photo, text), it.deserializeArray(Photo, `[${text}]`)]);
  expectAgreement((it) => new it.ClassTransformer().serialize(Object.assign(new Photo(), photo())));
});

test('enableCircularCheck leaves out what leads back, and keeps what is only shared', () => {
  const cyclic = () => {
    const [root, shared] = [new Open(), new Open()];
    return Object.assign(root, { self: root, list: [root, shared, shared], inner: { root } });
  };
  expectAgreement((it) => it.instanceToPlain(cyclic(), { enableCircularCheck: true }));
  expectAgreement((it) => it.plainToInstance(Open, cyclic(), { enableCircularCheck: true }));
  const source = cyclic();
  expect(ours.instanceToInstance(source, { enableCircularCheck: true }).self).toBe(source);
});

test('more sets of keys and of options than are cached', () => {
  const inputs = () => Array.from({ length: 600 }, (_, index) => photo({ [`key${index}`]: index }));
  expectAgreement((it) => it.plainToInstance(Photo, inputs()));
  for (let version = 0; version < 70; version++) expectAgreement((it) => it.plainToInstance(Selected, {}, { version }));
});

test('promises and the method decorators', async () => {
  const results = async (library: typeof real) => {
    const secret = () => Object.assign(new Photo(), photo());
    class Service {
      @library.TransformInstanceToPlain({ groups: ['admin'] }) async plain() {
        return secret();
      }
      @library.TransformInstanceToInstance() copy() {
        return secret();
      }
      @library.TransformPlainToInstance(Photo) typed(id) {
        return photo({ id });
      }
    }
    const service = new Service();
    const { later } = library.instanceToPlain({ later: Promise.resolve(secret()) });
    return [await service.plain(), service.copy(), service.typed(3), await later];
  };
  expect(await results(ours)).toStrictEqual(await results(real));
});

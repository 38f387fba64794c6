// Classes as an application on stock NestJS has them: with the decorators of class-validator and class-transformer only.
import { Exclude, Expose, Transform, Type } from 'class-transformer';
import * as V from 'class-validator';
import type { Random } from '../../../bench/random.js';

/** One way to declare a member of a request. */
export interface Kind {
  readonly name: string;
  /** What the compiler records as its type. */
  readonly recorded: unknown;
  readonly decorators: PropertyDecorator[];
  readonly good: unknown[];
  /** The class of a nested value. */
  readonly nested?: Dto;
  /** Whether it has both `@Expose` and an initial value. */
  readonly isExposedWithDefault?: boolean;
}

export interface Dto {
  readonly type: new () => object;
  readonly members: Record<string, Kind>;
}

enum Colour {
  Red = 'red',
  Blue = 'blue',
}
enum Level {
  Low,
  High,
}

const DAY = '2024-05-01T10:00:00.000Z';
const each = { each: true };
const kind = (name, recorded, decorators, ...good): Kind => ({ name, recorded, decorators, good });
const onText = (change) => Transform(({ value }) => (typeof value === 'string' ? change(value) : value));

const KINDS = [
  kind('string', String, [V.IsString()], 'text', '', '007'),
  kind('short string', String, [V.Length(2, 5)], 'abc'),
  kind('email', String, [V.IsEmail(), onText((it) => it.trim().toLowerCase())], ' Ada@Example.com'),
  kind('trimmed', String, [V.IsString(), Transform(({ value }) => value?.trim())], ' a '),
  kind('filled string', String, [V.IsNotEmpty()], 'a'),
  kind('converted string', String, [V.IsString(), Type(() => String)], 'a', 5),
  kind('integer', Number, [V.IsInt(), V.Min(0)], 0, 7),
  kind('number', Number, [V.IsNumber()], 1.5, -2),
  kind('converted number', Number, [V.IsInt(), V.Max(100), Type(() => Number)], 3, '4'),
  kind('parsed number', Number, [V.IsInt(), onText((it) => parseInt(it))], 3, '4px'),
  kind('digits', Number, [V.IsNumberString()], '12'),
  kind('boolean', Boolean, [V.IsBoolean()], true, false),
  kind('converted boolean', Boolean, [V.IsBoolean(), Type(() => Boolean)], true),
  kind('parsed boolean', Boolean, [V.IsBoolean(), onText((it) => it === 'true')], true, 'false'),
  kind('date', Date, [V.IsDate(), Type(() => Date)], DAY, '2024-05-01'),
  kind('parsed date', Date, [V.IsDate(), onText((it) => new Date(it))], DAY),
  kind('date string', Date, [V.IsDateString()], DAY),
  kind('string enum', String, [V.IsEnum(Colour)], 'red'),
  kind('number enum', Number, [V.IsEnum(Level)], 0, 1),
  kind('choice', Object, [V.IsIn(['a', 1, true])], 'a', 1),
  kind('nullable string', Object, [V.IsString(), V.ValidateIf((_, value) => value !== null)], 'a', null),
  kind('strings', Array, [V.IsArray(), V.IsString(each)], ['a', 'b'], ['a,b', 'c']),
  kind('bare strings', Array, [V.IsString(each)], ['a', 'b']),
  kind('split strings', Array, [V.IsString(each), onText((it) => it.split(','))], 'a,b', ['a', 'b']),
  kind('converted numbers', Array, [V.IsArray(), V.IsInt(each), Type(() => Number)], [1, 2], ['3', 4]),
  kind('enums', Array, [V.IsArray(), V.IsEnum(Colour, each)], ['red', 'blue']),
  kind('list', Array, [V.IsArray(), V.ArrayMaxSize(2)], [1, 'a']),
  kind('object', Object, [V.IsObject()], { a: 'b' }),
  kind('anything', Object, [V.Allow()], 1, 'a'),
  kind('undecorated', String, [], 'a'),
  kind('excluded', String, [V.IsOptional(), V.IsString(), Exclude()], 'a'),
  kind('write-only', String, [V.IsString(), Exclude({ toPlainOnly: true })], 'secret'),
];

/** What a client may send for any member. `undefined` leaves it out. */
// prettier-ignore
export const ODD_VALUES = [
  undefined, null, '', ' ', 'x', '5', '1.5', '0x10', 'true', 'false', '0', 'NaN', 'red', DAY, '2024-02-30', 'May 1, 2024',
  0, 1, -1.5, 1e21, true, false, [], [null], ['x'], [1], [[1]], [{}], {}, { a: 1 }, { length: 1 },
];

function declare(type, name: string, recorded: unknown, decorators: PropertyDecorator[]) {
  if (decorators.length > 0) Reflect.defineMetadata('design:type', recorded, type.prototype, name);
  for (const decorate of decorators) decorate(type.prototype, name);
}

function nestedKindOf(random: Random, depth: number): Kind {
  const nested = dtoOf(random, depth + 1);
  const [toClass, good] = [Type(() => nested.type), goodValueOf(nested, random)];
  const choices = [
    kind('nested', nested.type, [V.ValidateNested(), toClass], good),
    kind('nested object', nested.type, [V.IsObject(), V.ValidateNested(), toClass], good),
    kind('nested list', Array, [V.IsArray(), V.ValidateNested(each), toClass], [good, good]),
  ];
  return { ...random.pick(choices), nested };
}

/** A class for a request. Some of its members are optional, have an initial value or are inherited. */
export function dtoOf(random: Random, depth = 0): Dto {
  const initial = {};
  // eslint-disable-next-line @typescript-eslint/no-extraneous-class -- its fields are seeded.
  class Base {
    constructor() {
      Object.assign(this, structuredClone(initial));
    }
  }
  class Request extends Base {}
  const members = {};
  for (const name of ['a', 'b', 'c'].slice(0, random.between(1, 3))) {
    const member = depth < 2 && random.fraction() < 0.15 ? nestedKindOf(random, depth) : random.pick(KINDS);
    const optional = member.decorators.length > 0 && random.fraction() < 0.4 ? [V.IsOptional()] : [];
    if (random.fraction() < 0.4) initial[name] = member.nested ? undefined : random.pick([undefined, member.good[0]]);
    const isRenamed = member.name !== 'excluded' && random.fraction() < 0.1;
    const renaming = isRenamed ? [Expose({ name: `${name}_name` })] : [];
    declare(random.pick([Base, Request, Request]), name, member.recorded, [
      ...member.decorators,
      ...optional,
      ...renaming,
    ]);
    members[isRenamed ? `${name}_name` : name] = {
      ...member,
      isExposedWithDefault: isRenamed && initial[name] !== undefined,
    };
  }
  return { type: Request, members };
}

export const goodValueOf = ({ members }: Dto, random: Random): Record<string, unknown> =>
  Object.fromEntries(Object.entries(members).map(([name, { good }]) => [name, random.pick(good)]));

const SHOWING = [
  [],
  [],
  [Expose()],
  [Exclude()],
  [Exclude({ toPlainOnly: true })],
  [Exclude({ toClassOnly: true })],
  [Expose({ groups: ['admin'] })],
  [Expose({ since: 2 })],
  [Expose({ until: 2 })],
  [Expose(), Transform(({ value }) => typeof value)],
  [V.IsString()],
];

/** The options of `@SerializeOptions` that a route may have. */
export const SERIALIZE_OPTIONS = [
  {},
  { groups: ['admin'] },
  { version: 1 },
  { version: 2 },
  { strategy: 'excludeAll' },
  { excludeExtraneousValues: true },
  { excludePrefixes: ['_'] },
];

/** A class for a response, whose instances hold scalars, plain objects and other such instances. */
export function entityOf(random: Random, depth = 0): new () => object {
  const makers = {};
  class Entity {
    constructor() {
      for (const [name, make] of Object.entries<() => unknown>(makers)) this[name] = make();
    }
    get computed() {
      return 'computed';
    }
  }
  if (random.fraction() < 0.2) Exclude()(Entity);
  if (random.fraction() < 0.3) Expose()(Entity.prototype, 'computed');
  for (const name of ['a', 'b', '_c', 'd']) {
    const decorators = random.fraction() < 0.1 ? [Expose({ name: `${name}_name` })] : [...random.pick(SHOWING)];
    if (depth < 2 && random.fraction() < 0.3) {
      const Inner = entityOf(random, depth + 1);
      const one = random.pick([() => new Inner(), () => ({ ...new Inner() })]);
      const isList = random.fraction() < 0.5;
      makers[name] = isList ? () => [one()] : one;
      if (random.fraction() < 0.6) decorators.push(Type(() => Inner));
      declare(Entity, name, isList ? Array : Object, decorators);
    } else {
      const value = random.pick<unknown>(['text', 1.5, true, null, new Date(0), ['a'], { _key: 1, key: 2 }]);
      makers[name] = () => value;
      declare(Entity, name, value?.constructor ?? Object, decorators);
    }
  }
  return Entity;
}

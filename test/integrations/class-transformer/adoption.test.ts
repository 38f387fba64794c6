import 'reflect-metadata';
import {
  JsonCreator,
  JsonFormat,
  JsonIgnore,
  JsonIgnoreProperties,
  JsonProperty,
  JsonSubTypes,
  JsonTypeInfo,
  JsonUnwrapped,
} from 'jacquard';
import {
  Exclude,
  Expose,
  instanceToInstance,
  instanceToPlain,
  plainToClassFromExist,
  plainToInstance,
  Transform,
  Type,
} from 'jacquard/class-transformer';
import { errorOf } from '../../engines.js';

class Address {
  @Expose({ name: 'zip' }) postcode: string;
  @Exclude() geohash = 'secret';
}

@JsonCreator({ properties: ['cents'] })
class Money {
  constructor(readonly cents: number) {}
}

class User {
  @JsonProperty('user_id') id: number;
  @JsonIgnore() etag = 'secret';
  @Exclude() token = 'secret';
  @Expose({ groups: ['admin'] }) email: string;
  @Type(() => Date) joined: Date;
  @Type(() => Address) address: Address;
  @Type(() => Money) balance: Money;
  @Transform(({ value, obj, options }) => `${value}/${obj.user_id}/${options.version}`, { toClassOnly: true })
  note: string;
  constructor(partial?: Partial<User>) {
    Object.assign(this, partial);
  }
  get secret() {
    return this.token;
  }
}

class Team {
  @Type(() => User) members: User[];
}

const plain = { user_id: 1, joined: new Date(5), address: { zip: '10115' }, balance: { cents: 3 } };

test("both libraries' decorators count on one class, inside and around classes that have only one kind", () => {
  const input = { ...plain, etag: 'x', token: 'x', email: 'a@b', note: 'n' };
  const [user] = plainToInstance(Team, { members: [input] }, { version: 2 }).members;
  expect(user).toStrictEqual(
    new User({
      id: 1,
      joined: new Date(5),
      address: Object.assign(new Address(), { postcode: '10115' }),
      balance: new Money(3),
      note: 'n/1/2',
    }),
  );
  user.email = 'a@b';
  expect(instanceToPlain({ data: [user] })).toStrictEqual({ data: [{ ...plain, note: 'n/1/2' }] });
  expect(instanceToPlain(user, { groups: ['admin'] }).email).toBe('a@b');
});

test('@JsonProperty does not undo a one-way @Exclude', () => {
  class Login {
    @JsonProperty('pw') @Exclude({ toPlainOnly: true }) password: string;
  }
  const login = plainToInstance(Login, { pw: 'secret' });
  expect(login.password).toBe('secret');
  expect(instanceToPlain(login)).toEqual({});
  class Torn {
    @JsonProperty({ access: 'READ_ONLY' }) @Exclude({ toPlainOnly: true }) password = 'secret';
  }
  expect(() => instanceToPlain(new Torn())).toThrow(/would undo its @Exclude/);
});

test('unknown properties are kept, unless extraneous values are excluded', () => {
  const input = { user_id: 1, extra: { a: 1 }, secret: 'x' };
  expect(plainToInstance(User, input)).toMatchObject({ id: 1, extra: { a: 1 }, secret: 'secret' });
  expect(plainToInstance(User, input, { excludeExtraneousValues: true })).toStrictEqual(new User({ id: 1 }));
});

test('a subclass keeps its secrets where its base is declared', () => {
  class Office extends Address {
    @JsonIgnore() alarmCode = 1234;
  }
  class Company {
    @Type(() => Address) seat: Address = Object.assign(new Office(), { postcode: '1' });
  }
  expect(instanceToPlain(new Company())).toEqual({ seat: { zip: '1' } });
});

test('type ids and formats work', () => {
  @JsonTypeInfo({ use: 'NAME', property: 'type' })
  @JsonSubTypes([{ value: () => Birthday, name: 'birthday' }])
  class Event {}
  class Birthday extends Event {
    @JsonFormat({ pattern: 'yyyy-MM-dd' }) @Type(() => Date) day: Date;
  }
  const event = plainToInstance(Event, { type: 'birthday', day: '2020-01-02' });
  expect(event).toStrictEqual(Object.assign(new Birthday(), { day: new Date('2020-01-02') }));
  expect(instanceToPlain(event)).toEqual({ type: 'birthday', day: '2020-01-02' });
});

class Masked {
  @Transform(() => '***', { toPlainOnly: true }) pin = '1234';
  note = 'private';
}

test('a member can ignore properties of a class that is not adopted', () => {
  class Card {
    @JsonIgnoreProperties(['zip']) @Type(() => Address) address: Address;
    @JsonIgnoreProperties(['note']) @Type(() => Masked) masked: Masked;
  }
  const card = plainToInstance(Card, { address: { zip: '1' }, masked: { note: 'x' } });
  expect([card.address.postcode, card.masked.note]).toEqual([undefined, 'private']);
  card.address.postcode = '1';
  expect(instanceToPlain(card)).toEqual({ address: {}, masked: { pin: '***' } });
});

test('unwrapping works, and is refused where it would skip a @Transform', () => {
  class Letter {
    @JsonUnwrapped() @Type(() => Address) to: Address | null;
  }
  class Card {
    @JsonUnwrapped() masked = new Masked();
  }
  expect(instanceToPlain(plainToInstance(Letter, { zip: '1' }))).toEqual({ zip: '1' });
  expect(() => instanceToPlain(new Card())).toThrow(/Masked cannot be unwrapped/);
});

test('bigints and buffers stay what they are', () => {
  class File {
    @JsonProperty() size: bigint = 5n;
    @Type(() => Buffer) content: Buffer = Buffer.from('a');
  }
  expect(instanceToPlain(new File())).toStrictEqual({ size: 5n, content: Buffer.from('a') });
  expect(instanceToInstance(new File())).toStrictEqual(new File());
});

test('copying and updating', () => {
  const user = plainToInstance(User, plain);
  const copy = instanceToInstance(user);
  expect(copy).toStrictEqual(user);
  expect(copy.address).not.toBe(user.address);
  expect(plainToClassFromExist(user, { user_id: 2 })).toBe(user);
  expect(user).toMatchObject({ id: 2, balance: { cents: 3 } });
});

test('a wrong value is an error with the whole path', () => {
  expect(errorOf(() => plainToInstance(Team, { members: [{ user_id: 'x' }] })).path).toEqual(['members', 0, 'user_id']);
});

test('the path of an error leads through both kinds of class', () => {
  class Club {
    @JsonProperty() @Type(() => Team) team: Team;
  }
  class League {
    @Type(() => Club) clubs: Club[];
  }
  const { path } = errorOf(() => plainToInstance(League, { clubs: [{ team: { members: [{ user_id: 'x' }] } }] }));
  expect(path).toEqual(['clubs', 0, 'team', 'members', 0, 'user_id']);
});

test('what a callback throws comes out unchanged', () => {
  const refusal = new RangeError('no');
  class Strict {
    @JsonProperty()
    @Transform(() => {
      throw refusal;
    })
    value = 1;
  }
  expect(() => plainToInstance(Strict, { value: 1 })).toThrow(RangeError);
  expect(() => instanceToPlain(new Strict())).toThrow(RangeError);
});

test('a cycle through both kinds of class is an error', () => {
  const user = new User({ address: new Address() });
  Object.assign(user.address, { user });
  expect(errorOf(() => instanceToPlain(user))).toMatchObject({ code: 'cycle', path: ['address', 'user'] });
});

describe('an entity as the source of an adopted class', () => {
  class Post {
    title = 'Looms';
    author: Author;
  }
  class Settings {
    @Expose() theme = 'dark';
    @Exclude() apiKey = 'secret';
  }
  class Author {
    id = 7;
    first = 'Ada';
    @Exclude() password = 'secret';
    joined = new Date(5);
    settings = new Settings();
    posts = [Object.assign(new Post(), { author: this })];
    get initial() {
      return this.first[0];
    }
    get unused() {
      throw new Error('Nothing asks for this');
    }
  }
  class PostView {
    @Expose() title: string;
  }
  const viewOf = (adopt) => {
    class View {
      @Expose() id: number;
      @Expose() initial: string;
      @Expose() joined: Date;
      @Expose() settings: unknown;
      @Expose() @Type(() => PostView) posts: PostView[];
      @Expose() @Transform(({ obj }) => obj instanceof Author && obj.first, { toClassOnly: true }) name: string;
    }
    if (adopt) JsonProperty()(View.prototype, 'id');
    return View;
  };

  test.each([{ excludeExtraneousValues: true }, { strategy: 'excludeAll' as const }])(
    'gives under %j what it gave before the adoption',
    (options) => {
      const [before, after] = [false, true].map((adopt) =>
        instanceToPlain(plainToInstance(viewOf(adopt), new Author(), options)),
      );
      const posts = [{ title: 'Looms' }];
      expect(before).toEqual({
        id: 7,
        initial: 'A',
        joined: new Date(5),
        settings: { theme: 'dark' },
        posts,
        name: 'Ada',
      });
      expect(after).toEqual(before);
    },
  );

  test('gives a hidden field only to a class that declares it', () => {
    class Row {
      @JsonProperty('row_id') id = 1;
      @JsonIgnore() hash = 'secret';
      @Exclude() salt = 'secret';
      extra = 2;
    }
    class Open {
      @JsonProperty('row_id') id: number;
    }
    class Credentials {
      @JsonProperty() hash: string;
    }
    expect(instanceToPlain(plainToInstance(Open, new Row()))).toEqual({ row_id: 1, extra: 2 });
    expect(plainToInstance(Credentials, new Row(), { excludeExtraneousValues: true })).toEqual({ hash: 'secret' });
  });

  test('is read as it is written where it is of that class', () => {
    const user = plainToInstance(User, plain);
    expect(plainToInstance(User, user)).toStrictEqual(user);
  });
});

test('excludePrefixes reaches the plain objects in an adopted class', () => {
  class Box {
    @JsonProperty() content: unknown;
  }
  const content = { a: 1, _b: 2, list: [{ _c: 3, d: { _e: 4 } }] };
  const options = { excludePrefixes: ['_'] };
  for (let use = 0; use < 40; use++) {
    expect(plainToInstance(Box, { content }, options).content).toEqual({ a: 1, list: [{ d: {} }] });
    expect(instanceToPlain(Object.assign(new Box(), { content }), options)).toEqual({
      content: { a: 1, list: [{ d: {} }] },
    });
  }
});

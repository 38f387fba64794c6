import * as nest from '@nestjs/common';
import { Body, Controller, Get, Post, SerializeOptions } from '@nestjs/common';
import { APP_INTERCEPTOR, APP_PIPE, Reflector } from '@nestjs/core';
import { Exclude, Expose, Transform, Type } from 'class-transformer';
import {
  AnnotationIntrospector,
  JacksonAnnotationIntrospector,
  JsonIgnore,
  JsonProperty,
  ObjectMapper,
} from 'jacquard';
import { ClassTransformerIntrospector } from 'jacquard/class-transformer';
import { JacquardInterceptor, JacquardModule, JacquardPipe, JsonBody, JsonResponse } from 'jacquard/nestjs';
import { map } from 'rxjs';
import { faultsOf, platforms, serving, start } from './http.js';

class Role {
  name = 'editor';
  @Exclude() secret = 'secret';
}
class User {
  @Expose({ name: 'user_id' }) id: number = 1;
  @Exclude() password = 'secret';
  @Expose({ groups: ['admin'] }) email = 'ada@example.com';
  @Expose({ since: 2 }) nickname = 'ada';
  @Transform(({ value }) => value.toUpperCase()) city = 'London';
  @Type(() => Role) roles = [new Role()];
  @Type(() => Object) extra: object = { _rev: 1, inner: [{ _id: 2, a: 3 }] };
  _internal = 4;
  get hash() {
    return this.password;
  }
}
class Card {
  @Expose() nickname: string;
}
class Account {
  @JsonProperty('account_id') id: number;
  @JsonIgnore() isAdmin = false;
}

// prettier-ignore
@Controller()
@SerializeOptions({ version: 1 })
class Users {
  @Get('one') one() { return new User(); }
  @Get('wrapped') wrapped() { return { items: [new User()] }; }
  @Get('admin') @SerializeOptions({ groups: ['admin'] }) admin() { return new User(); }
  @Get('prefixes') @SerializeOptions({ excludePrefixes: ['_'] }) prefixes() { return { _meta: 1, user: new User() }; }
  @Get('exposed') @SerializeOptions({ strategy: 'excludeAll' }) exposed() { return new User(); }
  @Get('rows') @SerializeOptions({ type: User }) rows() { return [{ user_id: 2, password: 'secret', city: 'Bonn' }, null]; }
  @Get('card') @SerializeOptions({ type: Card, excludeExtraneousValues: true }) card() { return new User(); }
}

// prettier-ignore
@Controller()
class Accounts {
  constructor(private readonly mapper: ObjectMapper) {}
  @Post('user') user(@Body() user: User) { return `${user.id} ${user.password} ${user.city}`; }
  @Post('account') account(@Body() account: Account) { return account; }
  @Post('declared') declared(@JsonBody(() => Account) account: Account) { return account; }
  @Get('by-hand') byHand() { return this.mapper.writeValueAsString(new Role()); }
}

const paired = (options) =>
  new ObjectMapper().setAnnotationIntrospector(
    AnnotationIntrospector.pair(new JacksonAnnotationIntrospector(), new ClassTransformerIntrospector(options)),
  );
const controllers = [Users, Accounts];
const [[, newAdapter]] = platforms;
const withModule = (options, metadata = {}, prepare?) =>
  start(newAdapter(), { imports: [JacquardModule.forRoot(options)], controllers, ...metadata }, {}, prepare);
const addSerializer = (options?) => (app) =>
  app.useGlobalInterceptors(new nest.ClassSerializerInterceptor(app.get(Reflector), options));

describe.each([
  ['its own mapper', {}, {}],
  ['a given mapper', { mapper: new ObjectMapper() }, {}],
  ['a mapper that is paired already', { mapper: paired({ groups: ['x'] }) }, { groups: ['x'] }],
  ['default options', { serializeOptions: { groups: ['admin'] } }, { groups: ['admin'] }],
])('with %s', (_name, options, defaults) => {
  const ours = serving(() => withModule(options));
  const theirs = serving(() => start(newAdapter(), { controllers: [Users] }, {}, addSerializer(defaults)));

  test.each(['one', 'wrapped', 'admin', 'prefixes', 'exposed', 'rows', 'card'])(
    '/%s is what ClassSerializerInterceptor gives',
    async (route) => {
      const [actual, expected] = await Promise.all([ours, theirs].map((send) => send(`GET /${route}`)));
      expect(actual.status).toBe(200);
      expect(actual.text).not.toContain('secret');
      expect(JSON.parse(actual.text)).toEqual(JSON.parse(expected.text));
    },
  );

  test('a request is bound by the same decorators', async () => {
    expect((await ours('POST /user', '{"user_id":5,"password":"x","city":"Bonn"}')).text).toBe('5 secret BONN');
    expect(faultsOf(await ours('POST /user', '{"city":"Bonn","_hash":"x"}'))).toEqual(['body/_hash unknown_property']);
    expect(faultsOf(await ours('POST /user', '{"city":"Bonn","_hash":null}'))).toEqual(['body/_hash unknown_property']);
  });
});

describe('a member with a class', () => {
  class Entity {
    id = 1;
    email = 'ada@example.com';
    @Exclude() hash = 'secret';
  }
  class Document {
    id = 1;
    hash = 'secret';
    toJSON() {
      return { ...this };
    }
  }
  @Exclude()
  class Public {
    @Expose() id: number;
  }
  class Author {
    declare id: number;
    @Exclude() password: string;
    @Expose() get initial() {
      return this.password[0];
    }
    constructor(fields) {
      Object.assign(this, fields);
    }
  }
  class Article {
    @Type(() => Public) owner: Public;
    @Type(() => Public) likes: Public[];
    @Type(() => Public) editor: Public | null;
    @Type((_help) => Public) chosen: Public;
    @Type(() => Author) author: Author | null;
    @Expose() hinted: Author;
    @Expose() @Type(() => Public) reviewer() {
      return this.owner;
    }
  }
  const articleWith = (it) =>
    Object.assign(new Article(), {
      owner: it,
      likes: [it],
      editor: it,
      chosen: it,
      author: { id: 5, password: 'secret' },
      hinted: { id: 6 },
    });
  class Feed {
    @Type(() => Role) role: Role;
    @Type(() => Public) owner: Public;
  }
  // prettier-ignore
  @Controller()
  class Articles {
    @Get('entity') entity() { return articleWith(new Entity()); }
    @Get('document') document() { return articleWith(new Document()); }
    @Get('row') row() { return articleWith({ id: 1, hash: 'secret' }); }
    @Get('declared') @JsonResponse({ type: () => Feed }) declared() { return { role: { name: 'a', salt: 'secret' }, owner: new Entity() }; }
  }
  const ours = serving(() => withModule({}, { controllers: [Articles] }));
  const theirs = serving(() => start(newAdapter(), { controllers: [Articles] }, {}, addSerializer()));

  test.each(['entity', 'document', 'row'])("writes any %s by that class's rules", async (route) => {
    const [actual, expected] = await Promise.all([ours, theirs].map((send) => send(`GET /${route}`)));
    expect(actual.text).not.toMatch(/secret|example/);
    expect(JSON.parse(actual.text)).toEqual(JSON.parse(expected.text));
  });

  test('has only its properties within a declared response', async () => {
    expect((await ours('GET /declared')).text).toBe('{"role":{"name":"a"},"owner":{"id":1}}');
  });
});

describe('getters and toJSON', () => {
  class Adopted {
    id = 1;
    @JsonIgnore() key = 'k';
    get signature() {
      return this.key;
    }
  }
  class Typed {
    @Type(() => Number) id = 1;
    key = 'k';
    toJSON() {
      return { id: this.id };
    }
  }
  class Excluding extends Typed {
    @Exclude() id = 1;
  }
  @Controller()
  class Both {
    @Get() all() {
      return [new Adopted(), new Typed(), new Excluding()];
    }
  }
  describe.each([
    [undefined, '[{"id":1,"signature":"k"},{"id":1},{}]'],
    [{}, '[{"id":1},{"id":1,"key":"k"},{"key":"k"}]'],
  ])('with serializeOptions %j', (serializeOptions, text) => {
    const send = serving(() => withModule({ serializeOptions }, { controllers: [Both] }));
    test("are treated as by the mapper, or else as by Nest's serializer", async () => {
      expect((await send('GET /')).text).toBe(text);
    });
  });
});

describe('a @Transform in a request', () => {
  class Note {
    @Transform(({ value }) => value.trim?.() ?? value) title: string;
    @Transform(({ value }) => value) count: number;
    @Transform(({ value }) => value?.getTime(), { toPlainOnly: true }) day: Date;
    @Transform(() => {
      throw new nest.ForbiddenException();
    })
    owner: string;
  }
  @Controller()
  class Notes {
    @Post() add(@Body() note: Note) {
      return { title: note.title, count: note.count, year: note.day.getUTCFullYear() };
    }
  }
  const send = serving(() => withModule({}, { controllers: [Notes] }));

  test('leaves the declared type in force', async () => {
    const { text } = await send('POST /', '{"title":" a ","count":"5","day":"2020-01-01"}');
    expect(text).toBe('{"title":"a","count":5,"year":2020}');
    expect(faultsOf(await send('POST /', '{"title":{"a":1},"count":"x","day":"junk"}'))).toEqual([
      'body/title type_mismatch',
      'body/count invalid_format',
      'body/day invalid_format',
    ]);
  });

  test('can choose the response', async () => {
    expect((await send('POST /', '{"owner":"x"}')).status).toBe(403);
  });
});

describe("beside Nest's own pipe and an envelope", () => {
  class Envelope {
    intercept(_context, next) {
      return next.handle().pipe(map((data) => (typeof data === 'string' ? data : { data })));
    }
  }
  const validation = { provide: APP_PIPE, useValue: new nest.ValidationPipe({ transform: true }) };
  const providers = [validation, { provide: APP_INTERCEPTOR, useClass: Envelope }];
  const send = serving(() => withModule({}, { providers }));

  test('the input is seen first, and the result last', async () => {
    expect((await send('POST /account', '{"account_id":1,"isAdmin":true}')).text).toBe('{"data":{"account_id":1}}');
    expect(faultsOf(await send('POST /account', '{"account_id":"x"}'))).toEqual(['body/account_id invalid_format']);
  });

  test('the mapper that the module makes hides what routes hide', async () => {
    expect((await send('GET /by-hand')).text).toBe('{"name":"editor"}');
  });

  describe('where a controller opts in', () => {
    @Controller()
    @nest.UsePipes(JacquardPipe)
    @nest.UseInterceptors(JacquardInterceptor)
    class Adopted extends Accounts {}
    const send = serving(() =>
      withModule({ allRoutes: false }, { providers: [validation], controllers: [Adopted] }, addSerializer()),
    );

    test('an instance that another pipe made is not taken on trust', async () => {
      expect((await send('POST /account', '{"isAdmin":true}')).status).toBe(500);
      expect((await send('POST /declared', '{"account_id":1,"isAdmin":true}')).text).toBe('{"account_id":1}');
    });
  });
});

describe('ClassSerializerInterceptor', () => {
  test('for all routes stops the application from starting', async () => {
    await expect(withModule({}, {}, addSerializer())).rejects.toThrow(/ClassSerializerInterceptor would turn/);
  });

  // prettier-ignore
  @Controller()
  @nest.UseInterceptors(nest.ClassSerializerInterceptor)
  class Old {
    @Get('inside') inside() { return new Account(); }
    @Get('outside') @nest.UseInterceptors(JacquardInterceptor) outside() { return new Account(); }
  }
  const send = serving(() => withModule({}, { controllers: [Old] }));

  test('on a controller is refused where it would get the instance', async () => {
    expect((await send('GET /inside')).status).toBe(500);
    expect((await send('GET /outside')).text).toBe('{}');
  });
});

test('an application without class-transformer is told what @SerializeOptions needs', async () => {
  await jest.isolateModulesAsync(async () => {
    jest.doMock('class-transformer', () => {
      throw Object.assign(new Error('Cannot find module'), { code: 'MODULE_NOT_FOUND' });
    });
    const { routeMapperOf } = await import('../../../src/integrations/nestjs/models/route-mapper.js');
    const mapper = new (await import('jacquard')).ObjectMapper();
    expect(routeMapperOf(mapper).writeValueAsString(Object.assign(new Account(), { id: 1 }))).toBe('{"account_id":1}');
    expect(() => routeMapperOf(mapper, { serializeOptions: {} })).toThrow(/need class-transformer/);
  });
  jest.dontMock('class-transformer');
});

import * as nest from '@nestjs/common';
import { Controller, Get, SerializeOptions, UseInterceptors } from '@nestjs/common';
import { APP_INTERCEPTOR, Reflector } from '@nestjs/core';
import { ExecutionContextHost } from '@nestjs/core/helpers/execution-context-host.js';
import { Exclude, Expose, Transform, Type } from 'class-transformer';
import { IsString } from 'class-validator';
import { JsonIgnore, JsonProperty, JsonType, ObjectMapper, PropertyNamingStrategies, Types } from 'jacquard';
import { JacquardInterceptor, JacquardModule, JsonResponse } from 'jacquard/nestjs';
import { Readable } from 'node:stream';
import { inspect } from 'node:util';
import { firstValueFrom, map, of } from 'rxjs';
import { platforms, serving, start } from './http.js';

@Exclude()
class Badge {
  @Expose() id: number;
}
class StaffBadge extends Badge {
  id = 2;
  door = 'secret';
}
class Member {
  #visits = 3;
  @Expose({ name: 'member_id' }) id = 1;
  @Exclude() password = 'secret';
  @Transform(({ value }) => `*${value.slice(-2)}`) card = 'secret-42';
  @Type(() => Badge) badges = [{ id: 1, pin: 'secret' }];
  joined = new Date(0);
  visits() {
    return this.#visits;
  }
}
const MEMBER = { member_id: 1, card: '*42', badges: [{ id: 1 }], joined: '1970-01-01T00:00:00.000Z' };

const [[, newExpress], [, newFastify]] = platforms;
const mapping = (change) => ({ intercept: (_context, next) => next.handle().pipe(map(change)) });
const migrated = (controllers, providers = [], prepare?, adapter = newExpress()) =>
  start(adapter, { imports: [JacquardModule.forRoot({ serializeOptions: {} })], controllers, providers }, {}, prepare);
const serializer = () => new nest.ClassSerializerInterceptor(new Reflector());
const stock = (controllers, ...interceptors) =>
  start(newExpress(), { controllers }, {}, (app) => app.useGlobalInterceptors(...interceptors));

async function bodiesOf(starting, ...paths) {
  const app = await starting;
  try {
    return await Promise.all(paths.map(async (path) => (await fetch(`${await app.getUrl()}/${path}`)).json()));
  } finally {
    await app.close();
  }
}

const deepCopy = (value) => {
  if (typeof value !== 'object' || value === null || value instanceof Date) return value;
  if (Array.isArray(value)) return value.map(deepCopy);
  return Object.fromEntries(Object.entries(value).map(([key, it]) => [`x${key}`, deepCopy(it)]));
};

describe('an interceptor that stood outside the serializer', () => {
  // prettier-ignore
  @Controller()
  class Members {
    @Get('one') one() { return new Member(); }
    @Get('list') list() { return [new Member(), null]; }
    @Get('page') page() { return Object.freeze({ items: Object.freeze([Object.freeze(new Member())]), total: 1 }); }
    @Get('row') @SerializeOptions({ type: Badge }) row() { return { id: 1, pin: 'secret' }; }
    @Get('rows') @SerializeOptions({ type: Badge }) rows() { return [{ id: 1, pin: 'secret' }]; }
    @Get('closed') @SerializeOptions({ strategy: 'excludeAll' }) closed() { return { pin: 'secret' }; }
    @Get('prefixed') @SerializeOptions({ excludePrefixes: ['_'] }) prefixed() { return { a: { _pin: 'secret', b: 1 } }; }
  }
  const paths = ['one', 'list', 'page', 'row', 'rows', 'closed', 'prefixed'];

  test.each([
    ['passes the result on', (it) => it],
    ['wraps it', (it) => ({ body: { data: it }, ok: true })],
    ['logs it', (it) => (JSON.stringify(it), inspect(it), it)],
    ['caches it as text', (it) => JSON.parse(JSON.stringify(it))],
    ['spreads it', (it) => (Array.isArray(it) ? it.map((one) => ({ ...one })) : { ...it })],
  ])('and %s gives what it gave', async (_name, change) => {
    const ours = migrated([Members], [], (app) => app.useGlobalInterceptors(mapping(change)));
    expect(await bodiesOf(ours, ...paths)).toEqual(
      await bodiesOf(stock([Members], mapping(change), serializer()), ...paths),
    );
  });

  test.each([
    ['renames every key', deepCopy],
    ['picks members', (it) => ({ card: it.card, badges: it.badges, items: it.items?.map((one) => ({ ...one })) })],
  ])('and %s shows nothing hidden', async (_name, change) => {
    const ours = await bodiesOf(
      migrated([Members], [], (app) => app.useGlobalInterceptors(mapping(change))),
      ...paths,
    );
    const theirs = await bodiesOf(stock([Members], mapping(change), serializer()), ...paths);
    expect(JSON.stringify(ours)).not.toContain('secret');
    expect(ours.slice(0, 3)).toEqual(theirs.slice(0, 3));
  });

  test('cannot pick a hidden member by its name', async () => {
    const fields = ['password', 'pin', 'card', 'joined'];
    const picking = mapping((it) => Object.fromEntries(fields.map((name) => [name, [it].flat()[0][name]])));
    const ours = migrated([Members], [], (app) => app.useGlobalInterceptors(picking));
    expect(await bodiesOf(ours, ...paths)).toEqual(await bodiesOf(stock([Members], picking, serializer()), ...paths));
    const renamed = migrated([Members], [], (app) => app.useGlobalInterceptors(mapping(({ id }) => ({ id }))));
    expect(await bodiesOf(renamed, 'one')).toEqual([{ id: 1 }]);
  });

  test("shows nothing hidden in what a route's own interceptors make", async () => {
    // prettier-ignore
    @Controller() @UseInterceptors(mapping((it) => it))
    class Making {
      @Get('made') @UseInterceptors(mapping(() => new Member())) made() { return 1; }
      @Get('wrapped') @SerializeOptions({ type: Badge }) @UseInterceptors(mapping((data) => ({ data })))
      wrapped() { return { id: 1, pin: 'secret' }; }
    }
    for (const change of [(it) => it, (it) => ({ ...it, password: it.password, pin: it.data?.pin })]) {
      const ours = migrated([Making], [], (app) => app.useGlobalInterceptors(mapping(change)));
      expect(await bodiesOf(ours, 'made', 'wrapped')).toEqual([MEMBER, { data: { id: 1 } }]);
    }
  });

  test('may be on the route, or made for each request', async () => {
    const spreading = mapping((it) => ({ ...it }));
    @Controller()
    class Local {
      @Get('local') @UseInterceptors(spreading) find() {
        return new Member();
      }
    }
    const scoped = { provide: APP_INTERCEPTOR, scope: nest.Scope.REQUEST, useFactory: () => spreading };
    expect(await bodiesOf(migrated([Local]), 'local')).toEqual([MEMBER]);
    expect(await bodiesOf(migrated([Members], [scoped]), 'one')).toEqual([MEMBER]);
  });

  test('shows nothing hidden under a declared type', async () => {
    class Envelope {
      @JsonType(() => Types.unknown) data: unknown;
    }
    class Order {
      @JsonProperty('order_id') id = 1;
      @JsonIgnore() score = 'secret';
    }
    // prettier-ignore
    @Controller()
    class Declared {
      @Get('open') @JsonResponse({ type: () => Envelope }) @UseInterceptors(mapping((it) => ({ data: { ...it } })))
      open() { return new Member(); }
      @Get('own') @JsonResponse({ type: () => Order }) @UseInterceptors(mapping((it) => ({ ...it })))
      own() { return new Order(); }
    }
    expect(await bodiesOf(migrated([Declared]), 'open', 'own')).toEqual([{ data: MEMBER }, { order_id: 1 }]);
  });
});

test('an interceptor that stood inside the serializer can still use and change the instances', async () => {
  class Page {
    constructor(readonly items) {}
  }
  const using = mapping((page) => {
    const [member] = page.items;
    page.items.pop();
    delete member.joined;
    member.note = [page instanceof Page, 'id' in member, member.id, member.visits(), member.password.length].join();
    return new Page([page, member]);
  });
  // prettier-ignore
  @Controller()
  class Pages {
    @Get('page') @UseInterceptors(using) find() { return new Page([new Member(), new Member()]); }
    @Get('picked') @SerializeOptions({ type: Badge }) @UseInterceptors(mapping(({ rows }) => rows))
    picked() { return { rows: [{ id: 1, pin: 'secret' }] }; }
    @Get('sets') @UseInterceptors(mapping(({ set, map }) => [...set, ...map.values()].map((it) => it.visits())))
    sets() { return { set: new Set([new Member()]), map: new Map([[1, new Member()]]) }; }
  }
  const paths = ['page', 'picked', 'sets'];
  const ours = await bodiesOf(migrated([Pages]), ...paths);
  expect(ours).toEqual(await bodiesOf(stock([Pages], serializer()), ...paths));
  expect(ours[0].items[1].note).toBe('true,true,1,3,6');
});

describe('what the serializer hid', () => {
  class Concealed {
    @IsString() login = 'ada';
    @IsString() token = 'secret';
    @Transform(({ value }) => value.trim()) salt = 'secret';
    @Expose() shown = 'yes';
  }
  const concealed = () =>
    Object.defineProperties(new Concealed(), {
      token: { enumerable: false },
      salt: { enumerable: false },
      shown: { enumerable: false },
    });
  class Document {
    _doc = { login: 'ada', password: 'secret' };
    get login() {
      return this._doc.login;
    }
    toJSON() {
      return { ...this._doc };
    }
  }
  class Amount {
    constructor(private readonly digits: string) {
      if (!digits) throw new Error('An amount needs digits');
    }
    toJSON() {
      return this.digits;
    }
  }
  class Holder {
    @Expose() @Type(() => Badge) badge = new StaffBadge();
    @Expose() settings: object = { key: 'secret' };
    @Expose() document: object = new Document();
    @Expose() amount: object = new Amount('1.50');
  }
  class Login {
    @Expose() login: string;
    @Exclude() password: string;
  }
  // prettier-ignore
  @Controller()
  class Routes {
    @Get('concealed') concealed() { return [new Concealed(), concealed()].slice(1); }
    @Get('subclass') subclass() { return Object.assign(new Holder(), { settings: {}, document: null }); }
    @Get('closed') @SerializeOptions({ strategy: 'excludeAll' }) closed() { return new Holder(); }
    @Get('plain') @SerializeOptions({ strategy: 'excludeAll' }) plain() { return new Map([['a', new Set([{ key: 'secret' }])]]); }
    @Get('extraneous') @SerializeOptions({ excludeExtraneousValues: true }) extraneous() { return new Document(); }
    @Get('document') @SerializeOptions({ type: Login }) document() { return new Document(); }
    @Get('values') @SerializeOptions({ type: Login }) values() { return { login: 'ada', due: new Amount('2') }; }
  }
  const send = serving(() => migrated([Routes]));

  test.each([
    ['concealed', [{ login: 'ada', shown: 'yes' }]],
    ['subclass', { badge: { id: 2 }, settings: {}, document: null, amount: '1.50' }],
    ['closed', { badge: { id: 2 }, settings: {}, document: {}, amount: '1.50' }],
    ['plain', { a: [{}] }],
    ['extraneous', {}],
    ['document', { login: 'ada' }],
    ['values', { login: 'ada', due: '2' }],
  ])('stays hidden in /%s', async (path, body) => {
    expect(JSON.parse((await send(`GET /${path}`)).text)).toEqual(body);
  });

  test('a field that is not enumerable is hidden without serializeOptions too', async () => {
    const app = start(newExpress(), { imports: [JacquardModule.forRoot()], controllers: [Routes] });
    expect(await bodiesOf(app, 'concealed')).toEqual([[{ login: 'ada', shown: 'yes' }]]);
  });
});

describe('a stream of objects', () => {
  const sources = [];
  const cycle = [];
  cycle.push(cycle);
  // prettier-ignore
  @Controller()
  class Streams {
    @Get('node') node() { return Readable.from([new Member(), 'text\n', Buffer.from('bytes')]); }
    @Get('web') web() { return ReadableStream.from([new Member()]); }
    @Get('generator') async *generator() { yield new Member(); }
    @Get('unwritable') unwritable() { return sources[sources.push(Readable.from([cycle, 1])) - 1]; }
  }
  const line = `${JSON.stringify(MEMBER)}\n`;
  const send = serving(() => migrated([Streams], [], undefined, newFastify()));

  test('is sent as lines of JSON where the platform sends streams', async () => {
    expect(await send('GET /node')).toEqual({ status: 200, type: 'application/x-ndjson', text: `${line}text\nbytes` });
    expect((await send('GET /web')).text).toBe(line);
  });

  test('is refused where it would be sent as an empty object', async () => {
    expect((await send('GET /generator')).status).toBe(500);
  });

  test('is stopped at an item that cannot be written', async () => {
    expect((await send('GET /unwritable')).status).toBe(500);
    expect(sources[0].destroyed).toBe(true);
  });
});

describe('in place of the serializer, outside an HTTP body', () => {
  class Order {
    @JsonProperty('order_id') id = 1n;
    @JsonIgnore() score = 'secret';
    placedAt = new Date(0);
    member: unknown = new Member();
  }
  const member = { ...MEMBER, joined: new Date(0) };
  function resultIn(type, result, handler = () => {}, mapper = new ObjectMapper()) {
    const context = new ExecutionContextHost([{ headers: {} }, {}], class {}, handler);
    context.setType(type);
    const interceptor = new JacquardInterceptor(mapper, { serializeOptions: {} });
    return firstValueFrom(interceptor.intercept(context, { handle: () => of(result) }));
  }

  test.each(['rpc', 'ws'])('a %s reply is plain data', async (type) => {
    expect(await resultIn(type, new Order())).toStrictEqual({ order_id: 1n, placedAt: new Date(0), member });
    expect(await resultIn(type, 'text')).toBe('text');
  });

  test('a template gets plain data', async () => {
    const handler = () => {};
    nest.Render('page')({}, 'page', { value: handler });
    expect(await resultIn('http', { member: new Member() }, handler)).toStrictEqual({ member });
  });

  test('GraphQL gets members under their own names, and promises of plain data', async () => {
    const mapper = new ObjectMapper().setPropertyNamingStrategy(PropertyNamingStrategies.SNAKE_CASE);
    const order = Object.assign(new Order(), { member: Promise.resolve(new Member()) });
    const result = await resultIn('graphql', order, undefined, mapper);
    expect({ ...result, member: await result.member }).toStrictEqual({ id: 1n, placedAt: new Date(0), member });
  });

  test('a subscription gives plain data, and can be stopped while it waits', async () => {
    const items = [new Member()];
    const source = {
      [Symbol.asyncIterator]: () => source,
      next: () => (items.length > 0 ? Promise.resolve({ done: false, value: items.pop() }) : new Promise(() => {})),
      return: jest.fn(async () => ({ done: true })),
    };
    const iterator = (await resultIn('graphql', source))[Symbol.asyncIterator]();
    expect(await iterator.next()).toStrictEqual({ done: false, value: member });
    void iterator.next();
    await expect(iterator.throw(new Error('gone'))).rejects.toThrow('gone');
    expect(source.return).toHaveBeenCalledTimes(1);
  });

  test("a handler that keeps Nest's serializer is left to it", async () => {
    const [handler, result] = [() => {}, { id: 1 }];
    UseInterceptors(nest.ClassSerializerInterceptor)({}, 'find', { value: handler });
    expect(await resultIn('rpc', result, handler)).toBe(result);
  });
});

describe('a serializer that is made for each request', () => {
  @Controller()
  class Members {
    @Get() find() {
      return new Member();
    }
  }
  const scoped = { provide: APP_INTERCEPTOR, scope: nest.Scope.REQUEST };

  test('stops the application from starting', async () => {
    const starting = migrated([Members], [{ ...scoped, useClass: nest.ClassSerializerInterceptor }]);
    await expect(starting).rejects.toThrow(/ClassSerializerInterceptor would turn/);
  });

  test('by a factory is refused when it is made', async () => {
    const starting = migrated([Members], [{ ...scoped, useFactory: serializer }]);
    expect(await bodiesOf(starting, '')).toMatchObject([{ statusCode: 500 }]);
  });
});

import { AsyncLocalStorage } from 'node:async_hooks';
import { Readable } from 'node:stream';
import * as nest from '@nestjs/common';
import { Body, Controller, Get, Header, HttpCode, Post, Res, SerializeOptions } from '@nestjs/common';
import { InterceptorsConsumer } from '@nestjs/core/interceptors/interceptors-consumer.js';
import { Exclude, Expose } from 'class-transformer';
import { JsonIgnore, JsonProperty } from 'jacquard';
import { JacquardModule, JsonResponse } from 'jacquard/nestjs';
import { EMPTY, of, throwError } from 'rxjs';
import { migration, platforms, serving, start } from './http.js';

class User {
  @JsonProperty('user_id') id: bigint = 1n;
  @JsonIgnore() password = 'secret';
  @Exclude() salt = 'secret';
}

class Card {
  @Expose() name!: string;
}

const currentUser = new AsyncLocalStorage<string>();
const row = { name: 'Ada', password: 'secret' };
const AS_CARD = { type: Card, excludeExtraneousValues: true };

// prettier-ignore
@Controller()
class Routes {
  @Get('instance') instance() { return new User(); }
  @Get('promise') async promise() { return { users: [new User()] }; }
  @Get('thenable') thenable() { return { then: (resolve) => resolve(new User()) }; }
  @Get('set') set() { return new Set([new User()]); }
  @Get('declared') @JsonResponse({ type: () => [User] }) declared() { return [{ id: 2n, password: 'secret' }]; }
  @Get('converted') @SerializeOptions(AS_CARD) converted() { return row; }
  @Get('converted-list') @SerializeOptions(AS_CARD) convertedList() { return [row, row]; }
  @Get('emptied') @SerializeOptions({ strategy: 'excludeAll' }) emptied() { return row; }
  @Get('string') string() { return 'hi'; }
  @Get('null') null() { return null; }
  @Get('nothing') nothing() {}
  @Get('vendor') @Header('Content-Type', 'application/vnd.shop+json') vendor() { return new User(); }
  @Get('no-content') @HttpCode(204) noContent() { return new User(); }
  @Get('file') file() { return new nest.StreamableFile(Buffer.from('a,b'), { type: 'text/csv' }); }
  @Get('stream') stream() { return Readable.from([new User(), new User()]); }
  @Get('by-hand') byHand(@Res() response) { return response.send('sent'); }
  @Get('passed-through') passedThrough(@Res({ passthrough: true }) response) { response.status(202); return new User(); }
  @Get('later') later(@Res() response) { return setTimeout(() => response.send('late')); }
  @Get('store') store() { const left = currentUser.getStore(); currentUser.enterWith('secret'); return { left }; }
  @Get('refused') refused() { throw new nest.ForbiddenException(); }
  @Get('unwritable') unwritable() { return new WeakMap(); }
  @Post('echo') echo(@Body() user: User) { return user; }
  @Get('observable') observable() { return of(1, new User()); }
  @Get('empty-observable') emptyObservable() { return EMPTY; }
  @Get('failing-observable') failingObservable() { return throwError(() => new nest.GoneException()); }
}

const FORM = 'application/x-www-form-urlencoded';
const gets = (paths: string) => paths.split(' ').map((path): [string] => [`GET /${path}`]);

const DIRECT: [string, string?, string?][] = [
  ...gets('instance promise thenable set declared converted converted-list emptied string null nothing vendor'),
  ...gets('no-content file stream by-hand later passed-through store refused unwritable'),
  ['POST /echo', '{"user_id":7,"password":"secret"}'],
  ['POST /echo', '{"user_id":"seven"}'],
  ['POST /echo'],
];
const CHAINED: [string, string?, string?][] = [
  ...gets('observable empty-observable failing-observable'),
  ['POST /echo', 'user_id=7', FORM],
];

/** Enough calls for the mapper to move to generated code. */
const CALLS = 36;

describe.each(platforms)('on %s', (_platform, newAdapter) => {
  describe.each([
    ['by default', () => ({})],
    ['after the migration', migration],
  ])('%s', (_setting, options) => {
    const application = () => ({ imports: [JacquardModule.forRoot(options())], controllers: [Routes] });
    const sendAlone = serving(() => start(newAdapter(), application()));
    const sendWithOther = serving(() =>
      start(newAdapter(), application(), {}, (app) =>
        app.useGlobalInterceptors({ intercept: (_context, next) => next.handle() }),
      ),
    );

    /** The distinct responses to a request that is repeated, and how many of the calls went through Nest's chain. */
    async function outcomeOf(send, request) {
      const chain = jest.spyOn(InterceptorsConsumer.prototype, 'transformDeferred');
      const responses = new Set<string>();
      for (let call = 0; call < CALLS; call++) responses.add(JSON.stringify(await send(...request)));
      const chains = chain.mock.calls.length;
      chain.mockRestore();
      return { responses: [...responses], chains };
    }

    test.each([...DIRECT.map((it) => [it, 0] as const), ...CHAINED.map((it) => [it, CALLS] as const)])(
      '%j is answered alike with and without another interceptor',
      async (request, chains) => {
        const expected = await outcomeOf(sendWithOther, request);
        expect(expected).toEqual({ responses: [expect.not.stringContaining('secret')], chains: CALLS });
        expect(await outcomeOf(sendAlone, request)).toEqual({ responses: expected.responses, chains });
      },
    );
  });
});

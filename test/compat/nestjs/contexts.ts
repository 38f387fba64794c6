// What ClassSerializerInterceptor hid stays hidden, by each of the ways that a result can leave an application.
import { create, listen, LOCALHOST, VERSION } from './application.js';
import { ApolloDriver } from '@nestjs/apollo';
import * as nest from '@nestjs/common';
import { Body, Controller, Get, Post, Sse } from '@nestjs/common';
import { Args, Field, GraphQLModule, InputType, Int, ObjectType, Query, Resolver } from '@nestjs/graphql';
import { ClientProxyFactory, MessagePattern, Payload, Transport } from '@nestjs/microservices';
import { ExpressAdapter } from '@nestjs/platform-express';
import { FastifyAdapter } from '@nestjs/platform-fastify';
import { WsAdapter } from '@nestjs/platform-ws';
import { SubscribeMessage, WebSocketGateway } from '@nestjs/websockets';
import { Exclude } from 'class-transformer';
import { IsInt, IsOptional, IsString, Min } from 'class-validator';
import { JsonIgnore } from 'jacquard';
import { standardSchemaOf } from 'jacquard/schema';
import { deepEqual, doesNotMatch, equal, match, rejects } from 'node:assert/strict';
import { once } from 'node:events';
import type { AddressInfo, Server } from 'node:net';
import { Readable } from 'node:stream';
import { test } from 'node:test';
import { firstValueFrom, of, toArray } from 'rxjs';

@ObjectType()
class User {
  @Field(() => Int) id = 1;
  @Field(() => Date) joined = new Date(0);
  @Field(() => String, { nullable: true }) @Exclude() password = 'secret';
  @Field(() => String, { nullable: true }) @JsonIgnore() token = 'secret';
}
const SHOWN = { id: 1, joined: '1970-01-01T00:00:00.000Z' };

@InputType()
class Search {
  @Field(() => Int) @IsInt() @Min(1) id!: number;
  @Field(() => String, { nullable: true }) @IsOptional() @IsString() note?: string;
}

const userFor = ({ id }: Search) => Object.assign(new User(), { id });

for (const inheritAppConfig of [true, false]) {
  test(`the replies of a microservice, with inheritAppConfig ${inheritAppConfig}`, async (t) => {
    // prettier-ignore
    @Controller()
    class Messages {
      @MessagePattern('one') one(@Payload() search: Search) { return userFor(search); }
      @MessagePattern('many') many() { return of(new User(), [new User()]); }
    }
    const app = await create(t, { controllers: [Messages] });
    const options = { host: LOCALHOST, port: 0 };
    const service = app.connectMicroservice({ transport: Transport.TCP, options }, { inheritAppConfig });
    await app.startAllMicroservices();
    const { port } = service.unwrap<Server>().address() as AddressInfo;
    const client = ClientProxyFactory.create({ transport: Transport.TCP, options: { ...options, port } });
    try {
      deepEqual(await firstValueFrom(client.send('one', { id: 1 })), SHOWN);
      deepEqual(await firstValueFrom(client.send('many', {}).pipe(toArray())), [SHOWN, [SHOWN]]);
      app.useLogger(false);
      if (inheritAppConfig) await rejects(firstValueFrom(client.send('one', { id: 0 })));
    } finally {
      await client.close();
    }
  });
}

test('the replies of a gateway', async (t) => {
  @WebSocketGateway()
  class Gateway {
    @SubscribeMessage('find') find() {
      return { event: 'found', data: new User() };
    }
  }
  const app = await create(t, { providers: [Gateway] });
  await listen(app.useWebSocketAdapter(new WsAdapter(app)));
  const socket = new WebSocket((await app.getUrl()).replace('http', 'ws'));
  await once(socket, 'open');
  socket.send('{"event":"find"}');
  const [{ data }] = await once(socket, 'message');
  socket.close();
  deepEqual(JSON.parse(data), { event: 'found', data: SHOWN });
});

test('the results and arguments of a GraphQL resolver', async (t) => {
  @Resolver()
  class Users {
    @Query(() => [User]) users(@Args('search') search: Search) {
      return search instanceof Search && search.note === '' ? [userFor(search)] : [];
    }
  }
  const graphql = GraphQLModule.forRoot({ driver: ApolloDriver, autoSchemaFile: true });
  const send = await listen(await create(t, { imports: [graphql], providers: [Users] }));
  const ask = async (id: number) =>
    (
      await send('/graphql', { query: `{ users(search: { id: ${id}, note: "" }) { id joined password token } }` })
    ).text();
  deepEqual(JSON.parse(await ask(1)), { data: { users: [{ ...SHOWN, password: null, token: null }] } });
  match(await ask(0), /must not be less than 1/);
});

for (const Adapter of [ExpressAdapter, FastifyAdapter]) {
  test(`streams, generators and events, with ${Adapter.name}`, async (t) => {
    // prettier-ignore
    @Controller()
    class Streams {
      @Get('node') node() { return Readable.from([new User()]); }
      @Get('web') web() { return Readable.toWeb(Readable.from([new User()])); }
      @Get('generator') async *generator() { yield new User(); }
      @Sse('events') events() { return of({ data: new User() }); }
    }
    const app = await create(t, { controllers: [Streams] }, undefined, new Adapter());
    app.useLogger(false);
    const send = await listen(app);
    for (const path of ['/node', '/web', '/generator', '/events']) {
      const response = await send(path);
      const text = await response.text();
      doesNotMatch(text, /secret/, path);
      // Where the platform cannot send such a result, it is refused.
      if (VERSION >= 12 || response.ok) equal(text.includes(JSON.stringify(SHOWN)), true, path);
    }
  });
}

test('a raw body and a Standard Schema are left to NestJS 12', { skip: VERSION < 12 }, async (t) => {
  class Named {
    name = '';
  }
  const withSchema = Body as (options: unknown) => ParameterDecorator;
  // prettier-ignore
  @Controller()
  class Routes {
    @Post('raw') raw(@nest.RawBody() bytes: Buffer) { return bytes.length; }
    @Post('schema') schema(@withSchema({ schema: standardSchemaOf(Named) }) body: { name: string }) { return body; }
  }
  const send = await listen(await create(t, { controllers: [Routes] }, {}));
  equal(await (await send('/raw', {})).json(), 2);
  deepEqual(await (await send('/schema', { name: 'a' })).json(), { name: 'a' });
});

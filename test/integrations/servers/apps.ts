import { createAdaptorServer } from '@hono/node-server';
import { Body, Controller, Get, HttpCode, Module, Param, Patch, Post, Query } from '@nestjs/common';
import { NestFactory } from '@nestjs/core';
import { ExpressAdapter } from '@nestjs/platform-express';
import { FastifyAdapter } from '@nestjs/platform-fastify';
import express from 'express';
import Fastify from 'fastify';
import { Hono } from 'hono';
import { ObjectMapper, StrictModule, Types } from 'jacquard';
import * as onExpress from 'jacquard/express';
import * as onFastify from 'jacquard/fastify';
import { jsonResponse, readBody, readQuery } from 'jacquard/http';
import { JacquardModule, JsonBody } from 'jacquard/nestjs';
import { createServer, type Server } from 'node:http';
import { Order, OrderPath, Page, Upload, User } from './models.js';

/** The longest body that each application takes. */
export const MAX_BYTES = 10_000;

/** What an application tells the suite. */
export interface Observer {
  /** An order has reached its handler. */
  accepted(order: Order): Order;
}

const CHANGE = Types.partial(Order);

const describeFile = async ({ copies, file }: Upload) => ({ copies, name: file!.name, text: await file!.text() });

function honoApp({ accepted }: Observer): Server {
  const app = new Hono()
    .post('/orders', async ({ req }) =>
      jsonResponse(accepted(await readBody(req.raw, Order, { maxBytes: MAX_BYTES })), { status: 201 }),
    )
    .get('/orders/:id', ({ req }) =>
      jsonResponse([readQuery(new URLSearchParams(req.param()), OrderPath), readQuery(req.raw, Page)]),
    )
    .post('/uploads', async ({ req }) => jsonResponse(await describeFile(await readBody(req.raw, Upload))))
    .patch('/orders', async ({ req }) => jsonResponse(await readBody(req.raw, CHANGE)))
    .get('/users', () => jsonResponse({ users: [new User()] }));
  return createAdaptorServer({ fetch: app.fetch }) as Server;
}

function expressApp({ accepted }: Observer): Server {
  const { jacquard, route } = onExpress;
  const app = express()
    .use(jacquard({ maxBytes: MAX_BYTES }))
    .post(
      '/orders',
      route({ body: Order }, (req, res) => res.status(201).json(accepted(req.body))),
    )
    .get(
      '/orders/:id',
      route({ params: OrderPath, query: Page }, (req, res) => res.json([req.params, req.query])),
    )
    .post(
      '/uploads',
      route({ body: Upload }, async (req, res) => res.json(await describeFile(req.body))),
    )
    .patch(
      '/orders',
      route({ body: CHANGE }, (req, res) => res.json(req.body)),
    )
    .get('/users', (_req, res) => void res.json({ users: [new User()] }));
  return createServer(app);
}

async function fastifyApp({ accepted }: Observer): Promise<Server> {
  const { jacquard, route } = onFastify;
  const app = Fastify({ bodyLimit: MAX_BYTES });
  await app.register(jacquard);
  await app
    .post(
      '/orders',
      route({ body: Order }, (request, reply) => reply.code(201).send(accepted(request.body))),
    )
    .get(
      '/orders/:id',
      route({ params: OrderPath, query: Page }, async (request) => [request.params, request.query]),
    )
    .post(
      '/uploads',
      route({ body: Upload }, (request) => describeFile(request.body)),
    )
    .patch(
      '/orders',
      route({ body: CHANGE }, async (request) => request.body),
    )
    .get('/users', async () => ({ users: [new User()] }))
    .ready();
  return app.server;
}

async function nestApp({ accepted }: Observer, adapter, addParsers: (app) => void): Promise<Server> {
  // prettier-ignore
  @Controller()
  class Routes {
    @Post('orders') create(@Body() order: Order) { return accepted(order); }
    @Get('orders/:id') find(@Param() path: OrderPath, @Query() page: Page) { return [path, page]; }
    @Post('uploads') @HttpCode(200) upload(@Body() upload: Upload) { return describeFile(upload); }
    @Patch('orders') change(@JsonBody(() => CHANGE) change) { return change; }
    @Get('users') users() { return { users: [new User()] }; }
  }
  const mapper = new ObjectMapper().registerModule(StrictModule);
  @Module({ imports: [JacquardModule.forRoot({ mapper, rawBody: true })], controllers: [Routes] })
  class Root {}
  const app = await NestFactory.create(Root, adapter, { rawBody: true, logger: false });
  addParsers(app);
  await app.init();
  await adapter.getInstance().ready?.();
  return app.getHttpServer();
}

const nestOnExpress = (observer: Observer) =>
  nestApp(observer, new ExpressAdapter(), (app) =>
    app.useBodyParser('json', { limit: MAX_BYTES }).useBodyParser('raw', { type: 'multipart/form-data' }),
  );

const nestOnFastify = (observer: Observer) =>
  nestApp(observer, new FastifyAdapter({ bodyLimit: MAX_BYTES }), (app) =>
    app
      .getHttpAdapter()
      .getInstance()
      .addContentTypeParser('multipart/form-data', { parseAs: 'buffer' }, async (_request, bytes) => bytes),
  );

/** The same five routes on each framework. */
export const apps: [string, (observer: Observer) => Server | Promise<Server>][] = [
  ['Hono', honoApp],
  ['Express', expressApp],
  ['Fastify', fastifyApp],
  ['NestJS on Express', nestOnExpress],
  ['NestJS on Fastify', nestOnFastify],
];

import { Module } from '@nestjs/common';
import { NestFactory } from '@nestjs/core';
import { ExpressAdapter } from '@nestjs/platform-express';
import { FastifyAdapter } from '@nestjs/platform-fastify';
import { validate } from 'class-validator';
import { ObjectMapper } from 'jacquard';

export const platforms = [
  ['Express', () => new ExpressAdapter()],
  ['Fastify', () => new FastifyAdapter()],
] as const;

/** The options that the manual gives in place of `ValidationPipe` and `ClassSerializerInterceptor`. */
export const migration = () => ({
  mapper: new ObjectMapper().disable('FAIL_ON_UNKNOWN_PROPERTIES', 'ALLOW_COERCION_OF_SCALARS'),
  validator: (instance) => validate(instance, { whitelist: true, forbidUnknownValues: false }),
  serializeOptions: {},
});

/** Runs an application for the tests of the enclosing block, and gives a way to send it requests. */
export function serving(start) {
  let app;
  beforeAll(async () => void (app = await start()), 30_000);
  afterAll(() => app.close());
  return async (request: string, body?: string, type = 'application/json') => {
    const [method, path] = request.split(' ');
    const headers = body === undefined ? undefined : { 'Content-Type': type };
    const response = await fetch((await app.getUrl()) + path, { method, body, headers, redirect: 'manual' });
    return { status: response.status, type: response.headers.get('Content-Type'), text: await response.text() };
  };
}

export async function start(adapter, metadata, options = {}, prepare = (_app) => {}) {
  @Module(metadata)
  class Root {}
  const app = await NestFactory.create(Root, adapter, { logger: false, abortOnError: false, ...options });
  prepare(app);
  await app.listen(0, '127.0.0.1');
  return app;
}

/** The place and code of each error in a response, which must be a 400. */
export function faultsOf({ status, text }) {
  expect(status).toBe(400);
  return JSON.parse(text).errors.map((error) => `${error.in}${error.pointer} ${error.code}`);
}

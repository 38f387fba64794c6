import 'reflect-metadata';
import { type INestApplication, Module, type ModuleMetadata } from '@nestjs/common';
import { type AbstractHttpAdapter, NestFactory } from '@nestjs/core';
import { ExpressAdapter } from '@nestjs/platform-express';
import { validate } from 'class-validator';
import { ObjectMapper } from 'jacquard';
import { JacquardModule, type JacquardOptions } from 'jacquard/nestjs';
import type { TestContext } from 'node:test';

export const LOCALHOST = '127.0.0.1';

/** The major version of NestJS that the project has. */
export const VERSION = Number(process.argv[2]);

/** The options that the manual gives in place of `ValidationPipe` and `ClassSerializerInterceptor`. */
export const migration = (): JacquardOptions => ({
  mapper: new ObjectMapper().disable('FAIL_ON_UNKNOWN_PROPERTIES', 'ALLOW_COERCION_OF_SCALARS'),
  validator: (instance) => validate(instance, { whitelist: true, forbidUnknownValues: false }),
  serializeOptions: {},
});

/** An application with the module, unless `options` is false. It is closed after the test. */
export async function create(
  t: TestContext,
  { imports = [], ...metadata }: ModuleMetadata,
  options: JacquardOptions | false = migration(),
  adapter: AbstractHttpAdapter = new ExpressAdapter(),
): Promise<INestApplication> {
  @Module({ ...metadata, imports: options ? [JacquardModule.forRoot(options), ...imports] : imports })
  class Root {}
  const app = await NestFactory.create(Root, adapter, { logger: ['error'], abortOnError: false, rawBody: true });
  t.after(() => app.close());
  return app;
}

/** Starts an application on localhost, and gives a way to get a path, or to post JSON to it. */
export async function listen(app: INestApplication): Promise<(path: string, body?: unknown) => Promise<Response>> {
  await app.listen(0, LOCALHOST);
  const url = await app.getUrl();
  const headers = { 'content-type': 'application/json' };
  return (path, body) => fetch(url + path, body ? { method: 'POST', headers, body: JSON.stringify(body) } : {});
}

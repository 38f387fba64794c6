import { type INestApplication, Module, ValidationPipe } from '@nestjs/common';
import { type AbstractHttpAdapter, NestFactory } from '@nestjs/core';
import { ObjectMapper } from 'jacquard';
import { JacquardModule, keepInstances } from 'jacquard/nestjs';
import { OrdersController } from './orders.controller.js';

const mapper = new ObjectMapper().enable('FAIL_ON_UNDECLARED_NULLS');

@Module({ imports: [JacquardModule.forRoot({ mapper, rawBody: true })], controllers: [OrdersController] })
class AppModule {}

/** Starts the shop on a free port of this machine. */
export async function startShop(adapter: AbstractHttpAdapter): Promise<INestApplication> {
  const app = await NestFactory.create(AppModule, adapter, { rawBody: true, logger: ['error'] });
  app.useGlobalPipes(new ValidationPipe({ transformerPackage: keepInstances }));
  await app.listen(0, '127.0.0.1');
  return app;
}

import { type INestApplication, Module } from '@nestjs/common';
import { type AbstractHttpAdapter, NestFactory } from '@nestjs/core';
import { validate } from 'class-validator';
import { ObjectMapper } from 'jacquard';
import { JacquardModule } from 'jacquard/nestjs';
import { OrdersController } from './orders.controller.js';

const mapper = new ObjectMapper().enable('FAIL_ON_UNDECLARED_NULLS');

@Module({
  imports: [JacquardModule.forRoot({ mapper, rawBody: true, validator: validate })],
  controllers: [OrdersController],
})
class AppModule {}

/** Starts the shop on a free port of this machine. */
export async function startShop(adapter: AbstractHttpAdapter): Promise<INestApplication> {
  const app = await NestFactory.create(AppModule, adapter, { rawBody: true, logger: ['error'] });
  await app.listen(0, '127.0.0.1');
  return app;
}

import 'reflect-metadata';
import {
  Body,
  ClassSerializerInterceptor,
  Controller,
  type DynamicModule,
  type INestApplication,
  Module,
  Post,
  type Type as NestType,
  ValidationPipe,
} from '@nestjs/common';
import { NestFactory, Reflector } from '@nestjs/core';
import { ExpressAdapter } from '@nestjs/platform-express';
import { FastifyAdapter } from '@nestjs/platform-fastify';
import { Type } from 'class-transformer';
import { IsBoolean, IsDate, IsInt, IsNumber, IsOptional, IsString, validate, ValidateNested } from 'class-validator';
import { ObjectMapper, StrictModule } from 'jacquard';
import { JacquardModule } from 'jacquard/nestjs';
import { Order } from './order.js';

class AddressDto {
  @IsString() name!: string;
  @IsString() street!: string;
  @IsString() city!: string;
  @IsString() zip!: string;
}

class LineDto {
  @IsString() sku!: string;
  @IsString() title!: string;
  @IsInt() quantity!: number;
  @IsNumber() price!: number;
}

/** The checks of `Order`, as one writes them for stock NestJS. */
class OrderDto {
  @IsInt() id!: number;
  @IsDate() @Type(() => Date) placedAt!: Date;
  @IsBoolean() gift!: boolean;
  @IsOptional() @IsString() note?: string;
  @ValidateNested() @Type(() => AddressDto) address!: AddressDto;
  @ValidateNested({ each: true }) @Type(() => LineDto) lines!: LineDto[];
}

@Controller('orders')
class DtoController {
  @Post() create(@Body() order: OrderDto): OrderDto {
    return order;
  }
}

@Controller('orders')
class ModelController {
  @Post() create(@Body() order: Order): Order {
    return order;
  }
}

/** Starts an application on `express` or `fastify`, and gives its address. */
async function start(
  platform: string,
  controller: NestType,
  imports: DynamicModule[],
  prepare?: (app: INestApplication) => void,
): Promise<string> {
  @Module({ imports, controllers: [controller] })
  class AppModule {}
  const app = await NestFactory.create(
    AppModule,
    platform === 'fastify' ? new FastifyAdapter() : new ExpressAdapter(),
    { logger: ['error'] },
  );
  prepare?.(app);
  await app.listen(0, '127.0.0.1');
  return app.getUrl();
}

const pipe = (): ValidationPipe => new ValidationPipe({ transform: true, whitelist: true });

/** Only `ValidationPipe`. The response goes to `JSON.stringify`, so nothing in it could be hidden. */
export const withPipe = (platform: string): Promise<string> =>
  start(platform, DtoController, [], (app) => app.useGlobalPipes(pipe()));

/** All that `JacquardModule` replaces. */
export const withPipeAndInterceptor = (platform: string): Promise<string> =>
  start(platform, DtoController, [], (app) =>
    app.useGlobalPipes(pipe()).useGlobalInterceptors(new ClassSerializerInterceptor(app.get(Reflector))),
  );

/** A model with Jacquard's decorators. */
export const withJacquard = (platform: string): Promise<string> =>
  start(platform, ModelController, [
    JacquardModule.forRoot({ mapper: new ObjectMapper().registerModule(StrictModule) }),
  ]);

/** The stock DTOs after the migration, which class-validator still checks. */
export const migrated = (platform: string): Promise<string> =>
  start(platform, DtoController, [
    JacquardModule.forRoot({
      mapper: new ObjectMapper().disable('FAIL_ON_UNKNOWN_PROPERTIES', 'ALLOW_COERCION_OF_SCALARS'),
      validator: (instance) => validate(instance, { whitelist: true, forbidUnknownValues: false }),
      serializeOptions: {},
    }),
  ]);

// The documents of @nestjs/swagger say what the routes read and write.
import { create, listen } from './application.js';
import { Body, Controller, Get, Param, Patch, Post, Query, SerializeOptions } from '@nestjs/common';
import * as swagger from '@nestjs/swagger';
import { ApiProperty, ApiPropertyOptional, DocumentBuilder, SwaggerModule } from '@nestjs/swagger';
import { Ajv } from 'ajv';
import { Exclude, Expose, Transform, Type } from 'class-transformer';
import { IsInt, IsOptional, IsString, Max, ValidateNested } from 'class-validator';
import { JsonIgnore, JsonProperty, JsonType, Types } from 'jacquard';
import { JsonBody, JsonQuery, JsonResponse, withAnnotations, withoutInitialValues } from 'jacquard/nestjs';
import { deepEqual, doesNotMatch, equal } from 'node:assert/strict';
import { test, type TestContext } from 'node:test';

const ref = (name: string) => ({ $ref: `#/components/schemas/${name}` });

async function documentOf(t: TestContext, controller: new () => object, options?: Parameters<typeof create>[2]) {
  const app = await create(t, { controllers: [controller] }, options);
  const document = JSON.parse(JSON.stringify(SwaggerModule.createDocument(app, new DocumentBuilder().build())));
  doesNotMatch(JSON.stringify(document), /jacquard|\\u0000/);
  return { app, document, paths: document.paths, schemas: document.components.schemas };
}

const schemaIn = ({ content }: { content: Record<string, { schema: object }> }) => content['application/json'].schema;

class Line {
  @JsonProperty({ required: true }) sku!: string;
}
class Order {
  @JsonProperty('order_id', { required: true }) id!: bigint;
  @JsonType(() => Types.nullable([Line])) lines: Line[] | null = null;
  @JsonProperty({ access: 'WRITE_ONLY' }) card?: string;
  @JsonIgnore() score = 0;
}

test("a route needs none of swagger's decorators, and its traffic fits its schemas", async (t) => {
  // prettier-ignore
  @Controller()
  class Orders {
    @Post('one') one(@Body() order: Order): Order { return order; }
    @Post('many') @JsonResponse({ type: () => [Order] }) async many(@JsonBody(() => [Order]) orders: Order[]) { return orders; }
    @Get(':id') find(@Param('id') _id: bigint, @JsonQuery('tag', () => [String]) _tags: string[]) {}
  }
  const { app, document, paths, schemas } = await documentOf(t, Orders, {});
  deepEqual(schemaIn(paths['/one'].post.requestBody), ref('OrderInput'));
  deepEqual(schemaIn(paths['/many'].post.responses[201]), { type: 'array', items: ref('Order') });
  deepEqual(Object.keys(schemas.Order.properties), ['order_id', 'lines']);
  deepEqual(Object.keys(schemas.OrderInput.properties), ['order_id', 'lines', 'card']);
  deepEqual(paths['/{id}'].get.parameters, [
    { name: 'id', in: 'path', required: true, schema: { type: 'integer' } },
    { name: 'tag', in: 'query', required: false, schema: { type: 'array', items: { type: 'string' } } },
  ]);

  const fits = (schema: object, value: unknown) =>
    new Ajv({ strict: false }).validate({ ...schema, components: document.components }, value);
  const send = await listen(app);
  for (const body of [
    { order_id: 1, lines: null },
    { order_id: 1, lines: [{ sku: 'a' }] },
    { id: 1 },
    { order_id: 1, lines: [{}] },
  ]) {
    const response = await send('/one', body);
    equal(fits(schemaIn(paths['/one'].post.requestBody), body), response.ok);
    if (response.ok) equal(fits(schemaIn(paths['/one'].post.responses[201]), await response.json()), true);
  }
});

test('a migrated application keeps what its decorators document, under the names that are sent', async (t) => {
  class Role {
    @ApiProperty() name!: string;
    @ApiProperty() @Exclude() key!: string;
  }
  @swagger.ApiSchema({ name: 'Account' })
  class User {
    @ApiProperty({ description: 'Shown to all', example: 'Ada' }) @Expose({ name: 'user_name' }) name!: string;
    @ApiProperty() @Expose({ groups: ['admin'] }) email!: string;
    @ApiProperty() @Exclude() password!: string;
    @ApiProperty({ type: [Role] }) roles!: Role[];
    @ApiProperty({ type: [String] }) tags!: string[];
    @ApiProperty({ type: String }) @Transform(({ value }) => value.name) main!: Role;
    @ApiPropertyOptional({ enum: ['on', 'off'], enumName: 'State' }) state?: string;
  }
  class Filter {
    @ApiPropertyOptional({ description: 'Per page' }) @Expose({ name: 'page_size' }) @IsInt() @Max(50) size: number =
      20;
    @ApiProperty() @IsString() text!: string;
  }
  class Invitation {
    @IsString() email!: string;
    @IsOptional() @ValidateNested() @Type(() => Filter) filter?: Filter;
    @IsInt() days: number = 7;
    isAdmin = false;
  }
  class Change extends withoutInitialValues(withAnnotations(swagger).PartialType(Invitation)) {}
  // prettier-ignore
  @Controller()
  class Users {
    @Get('users') @swagger.ApiOkResponse({ type: [User], description: 'Found' }) @swagger.ApiQuery({ name: 'trace', required: false })
    list(@Query() _filter: Filter) {}
    @Get('admin') @swagger.ApiOkResponse({ type: User }) @SerializeOptions({ groups: ['admin'] }) admin() {}
    @Post('users') invite(@Body() _body: Invitation) {}
    @Patch('users') change(@Body() _body: Change) {}
    @Post('own') @swagger.ApiBody({ schema: { type: 'string' } }) own(@Body() _body: Invitation) {}
  }
  const { paths, schemas } = await documentOf(t, Users);
  const { parameters, responses } = paths['/users'].get;
  deepEqual(
    [responses[200].description, schemaIn(responses[200])],
    ['Found', { type: 'array', items: ref('Account') }],
  );
  deepEqual(schemas.Account, {
    type: 'object',
    properties: {
      user_name: { type: 'string', description: 'Shown to all', example: 'Ada' },
      roles: { type: 'array', items: ref('Role') },
      tags: { type: 'array', items: { type: 'string' } },
      main: { type: 'string' },
      state: { allOf: [ref('State')] },
    },
    required: schemas.Account.required,
  });
  deepEqual(schemas.Account.required.sort(), ['main', 'roles', 'tags', 'user_name']);
  deepEqual(Object.keys(schemas.Role.properties), ['name']);
  deepEqual(schemaIn(paths['/admin'].get.responses[200]), ref('Account_2'));
  deepEqual(schemas.Account_2.properties.email, { type: 'string' });

  const byName = Object.fromEntries(parameters.map((it: { name: string }) => [it.name, it]));
  deepEqual(Object.keys(byName).sort(), ['page_size', 'text', 'trace']);
  deepEqual([byName.page_size.required, byName.text.required], [false, true]);
  deepEqual(byName.page_size.schema, { type: 'integer', maximum: 50, description: 'Per page' });

  deepEqual(Object.keys(schemas.Invitation.properties).sort(), ['days', 'email', 'filter']);
  deepEqual([schemas.Invitation.required, schemas.Change.required], [['email'], undefined]);
  deepEqual(schemaIn(paths['/own'].post.requestBody), { type: 'string' });
});

test("an application without the module, or with openApi off, gets swagger's own document", async (t) => {
  @Controller()
  class Orders {
    @Post() one(@Body() _order: Order) {}
  }
  deepEqual(Object.keys((await documentOf(t, Orders, {})).schemas), ['Order', 'Line']);
  for (const options of [false, { openApi: false }] as const)
    deepEqual((await documentOf(t, Orders, options)).schemas, { Order: { type: 'object', properties: {} } });
});

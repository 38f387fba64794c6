import { Body, Controller, Delete, Get, HttpCode, NotFoundException, Param, Post, Query } from '@nestjs/common';
import { JsonBody, JsonResponse } from 'jacquard/nestjs';
import { Order, OrderSearch, Summary } from './model.js';

@Controller('orders')
export class OrdersController {
  private readonly orders = new Map<bigint, Order>();

  @Post()
  create(@Body() order: Order): Order {
    this.orders.set(order.id, order);
    return order;
  }

  @Post('batch')
  createAll(@JsonBody(() => [Order]) orders: Order[]): bigint[] {
    return orders.map((order) => this.create(order).id);
  }

  @Get()
  @JsonResponse({ view: Summary })
  search(@Query() { sku, limit }: OrderSearch): { total: number; items: Order[] } {
    const found = [...this.orders.values()].filter((order) => sku.every((it) => order.hasSku(it)));
    return { total: found.length, items: found.slice(0, limit) };
  }

  @Get(':id')
  find(@Param('id') id: bigint): Order {
    const order = this.orders.get(id);
    if (!order) throw new NotFoundException(`There is no order ${id}`);
    return order;
  }

  @Delete(':id')
  @HttpCode(204)
  remove(@Param('id') id: bigint): void {
    this.orders.delete(id);
  }
}

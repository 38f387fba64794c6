import { ExpressAdapter } from '@nestjs/platform-express';
import { FastifyAdapter } from '@nestjs/platform-fastify';
import { startShop } from './app.js';

const REQUESTS: [method: string, path: string, body?: string][] = [
  ['POST', '/orders', '{"order_id":9007199254740993,"lines":[{"sku":"loom","quantity":2}]}'],
  ['GET', '/orders/9007199254740993'],
  ['GET', '/orders?sku=loom&limit=5'],
  ['GET', '/orders?limit=0'],
  ['POST', '/orders', '{"placed_at":"2024-02-30","lines":[{"sku":"loom","quantity":1.5}]}'],
];

async function main(): Promise<void> {
  for (const adapter of [new ExpressAdapter(), new FastifyAdapter()]) {
    const app = await startShop(adapter);
    console.log(`On ${adapter.getType()}:`);
    try {
      for (const [method, path, body] of REQUESTS) {
        const headers = { 'Content-Type': 'application/json' };
        const response = await fetch((await app.getUrl()) + path, { method, headers, body });
        const answer = response.ok ? await response.text() : (await response.json()).message.join('\n        ');
        console.log(`  ${method} ${path}\n    ${response.status} ${answer}`);
      }
    } finally {
      await app.close();
    }
  }
}

void main();

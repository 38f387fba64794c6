import { once } from 'node:events';
import type { AddressInfo } from 'node:net';
import { serve } from '@hono/node-server';
import { app } from './app.js';

const cover = new FormData();
cover.set('image', new File(['not really a picture'], 'loom.png'));

const REQUESTS: [method: string, path: string, body?: string | FormData][] = [
  ['POST', '/books', '{"title":"The Loom","year":1804,"tags":["weaving"]}'],
  ['GET', '/books?year=1804,1805&limit='],
  ['PUT', '/books/1152921504606846977/cover', cover],
  ['POST', '/books', '{"year":"1804"}'],
];

async function main(): Promise<void> {
  const server = serve({ fetch: app.fetch, hostname: '127.0.0.1', port: 0 });
  await once(server, 'listening');
  const { port } = server.address() as AddressInfo;
  try {
    for (const [method, path, body] of REQUESTS) {
      const headers = typeof body === 'string' ? { 'Content-Type': 'application/json' } : undefined;
      const response = await fetch(`http://127.0.0.1:${port}${path}`, { method, headers, body });
      console.log(`${method} ${path}\n  ${response.status} ${await response.text()}`);
    }
  } finally {
    server.close();
  }
}

void main();

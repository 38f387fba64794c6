import { once } from 'node:events';
import type { Server } from 'node:http';
import type { AddressInfo } from 'node:net';

/** Runs a server on a free port of localhost for the tests of the enclosing block, and gives a way to send it requests. */
export function serving(create: () => Server | Promise<Server>) {
  let server: Server;
  beforeAll(async () => {
    server = await create();
    await once(server.listen(0, '127.0.0.1'), 'listening');
  }, 30_000);
  afterAll(async () => {
    server.closeAllConnections();
    await once(server.close(), 'close');
  });
  const port = () => (server.address() as AddressInfo).port;
  const send = async (request: string, body?: string | FormData | URLSearchParams, type = 'application/json') => {
    const [method, path] = request.split(' ');
    const headers = typeof body === 'string' ? { 'content-type': type } : undefined;
    const response = await fetch(`http://127.0.0.1:${port()}${path}`, { method, body, headers });
    return { status: response.status, type: response.headers.get('content-type'), text: await response.text() };
  };
  return Object.assign(send, { port });
}

/** The part, place and code of each error in a response, which must be a 400. */
export function faultsOf({ status, text }) {
  expect(status).toBe(400);
  return JSON.parse(text).errors.map((error) => `${error.in ?? ''}${error.pointer} ${error.code}`);
}

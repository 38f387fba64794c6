import Fastify from 'fastify';
import { jacquard, route } from 'jacquard/fastify';
import { Order } from './order.js';

const LOCALHOST = { host: '127.0.0.1', port: 0 };

const [string, integer] = [{ type: 'string' }, { type: 'integer' }];

const object = (properties: object, optional?: string): object => ({
  type: 'object',
  properties,
  required: Object.keys(properties).filter((name) => name !== optional),
  additionalProperties: false,
});

/** The checks of `Order`, as one writes them for Fastify. */
const orderSchema = (): object =>
  object(
    {
      id: integer,
      placedAt: { type: 'string', format: 'date-time' },
      gift: { type: 'boolean' },
      note: string,
      address: object({ name: string, street: string, city: string, zip: string }),
      lines: {
        type: 'array',
        items: object({ sku: string, title: string, quantity: integer, price: { type: 'number' } }),
      },
    },
    'note',
  );

/** Fastify's own route: Ajv checks the body and fast-json-stringify writes the response. It makes no instances. */
export function withSchema(): Promise<string> {
  const schema = { body: orderSchema(), response: { 200: orderSchema() } };
  return Fastify()
    .post('/orders', { schema }, async (request) => request.body)
    .listen(LOCALHOST);
}

export async function withJacquard(): Promise<string> {
  const app = Fastify();
  await app.register(jacquard);
  const handler = route({ body: Order, response: Order }, async (request) => request.body);
  return app.post('/orders', handler).listen(LOCALHOST);
}

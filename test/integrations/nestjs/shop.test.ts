import { startShop } from '../../../examples/nestjs/app.js';
import { faultsOf, platforms, serving } from './http.js';

const ID = '9007199254740993';
const ORDER = `{"order_id":${ID},"placed_at":"2024-03-10T08:15:00.000Z","lines":[{"sku":"loom","quantity":2}]}`;

describe.each(platforms)('the example shop on %s', (_name, newAdapter) => {
  const send = serving(() => startShop(newAdapter()));
  beforeAll(() => send('POST /orders', ORDER));

  test('a 64-bit id is exact in a body, a route parameter and a response', async () => {
    expect(await send('POST /orders', ORDER)).toEqual({
      status: 201,
      type: 'application/json; charset=utf-8',
      text: ORDER,
    });
    expect((await send(`GET /orders/${ID}`)).text).toBe(ORDER);
    expect((await send('GET /orders/9007199254740992')).status).toBe(404);
  });

  test('a plain wrapper hides what its instances hide, under the view of the route', async () => {
    expect((await send('GET /orders?sku=loom&limit=5')).text).toBe(
      `{"total":1,"items":[{"order_id":${ID},"placed_at":"2024-03-10T08:15:00.000Z"}]}`,
    );
  });

  test('a bad body gets every error', async () => {
    const response = await send('POST /orders', '{"placed_at":"2024-02-30","lines":[{"quantity":1.5}],"totl":1}');
    expect(faultsOf(response).sort()).toEqual([
      'body/lines/0/quantity invalid_format',
      'body/lines/0/sku missing_property',
      'body/order_id missing_property',
      'body/placed_at invalid_format',
      'body/totl unknown_property',
    ]);
    const { message, errors, truncated } = JSON.parse(response.text);
    expect(message[0]).toBe('body/placed_at: Expected a date in ISO-8601 but found the string "2024-02-30"');
    expect(errors[0].location).toEqual({ line: 1, column: 14, offset: 13 });
    expect(truncated).toBe(false);
  });

  test('an array is a body', async () => {
    expect((await send('POST /orders/batch', '[{"order_id":9223372036854775807}]')).text).toBe('[9223372036854775807]');
    expect(faultsOf(await send('POST /orders/batch', '[{"order_id":1},{},null]'))).toEqual([
      'body/1/order_id missing_property',
      'body/2 invalid_null',
    ]);
  });

  test.each([undefined, '', 'null', '[]', '7', '{"order_id":', '{"order_id":1} x'])(
    'the body %p is a 400',
    async (body) => {
      expect((await send('POST /orders', body)).status).toBe(400);
      expect((await send('POST /orders/batch', body === '[]' ? '{}' : body)).status).toBe(400);
    },
  );

  test('bad text in a URL is a 400', async () => {
    expect(faultsOf(await send('GET /orders/seven'))).toEqual(['param/id invalid_format']);
    expect(faultsOf(await send('GET /orders?limit=x&sort=id'))).toEqual([
      'query/limit invalid_format',
      'query/sort unknown_property',
    ]);
  });

  test('class-validator checks the bound instance', async () => {
    expect(JSON.parse((await send('GET /orders?limit=0')).text).message).toEqual([
      'query/limit: limit must not be less than 1',
    ]);
  });

  test('a 204 has no body', async () => {
    expect(await send('DELETE /orders/5')).toEqual({ status: 204, type: null, text: '' });
  });
});

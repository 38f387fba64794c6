import { once } from 'node:events';
import { connect } from 'node:net';
import { apps, MAX_BYTES } from './apps.js';
import { faultsOf, serving } from './client.js';
import { Line, Order } from './models.js';

/** The errors without the part that they are in, which only routes name. */
const placesOf = (response) => faultsOf(response).map((fault) => fault.replace(/^(body|query|params?)/, ''));

describe.each(apps)('%s', (_name, create) => {
  const accepted: Order[] = [];
  const send = serving(() => create({ accepted: (order) => (accepted.push(order), order) }));
  beforeEach(() => void (accepted.length = 0));

  /** Posts an order with this header and these bytes, and gives the status of the answer, if there is one. */
  async function postRaw(header: string, bytes: string, { hangUp = false } = {}) {
    const socket = connect(send.port(), '127.0.0.1');
    socket.write(`POST /orders HTTP/1.1\r\nHost: localhost\r\nContent-Type: application/json\r\n${header}\r\n\r\n`);
    socket[hangUp ? 'end' : 'write'](bytes);
    const [answer] = await Promise.race([once(socket, 'data'), once(socket, 'end')]);
    socket.destroy();
    return answer && Number(String(answer).split(' ')[1]);
  }
  const chunk = (text: string) => `${text.length.toString(16)}\r\n${text}\r\n`;

  describe('a good request', () => {
    test('reaches its handler as instances, and is answered through the mapper', async () => {
      const response = await send('POST /orders', '{"order_id":7,"lines":[{"sku":"é"}]}');
      expect(response).toEqual({
        status: 201,
        type: expect.stringMatching(/^application\/json/),
        text: '{"order_id":7,"lines":[{"sku":"é","quantity":1}]}',
      });
      expect(accepted[0]).toBeInstanceOf(Order);
      expect(accepted[0].lines[0]).toBeInstanceOf(Line);
    });

    test('keeps every digit of a 64-bit id, in the body and in the path', async () => {
      const { text } = await send('POST /orders', '{"order_id":9223372036854775807}');
      expect([text, accepted[0].id]).toEqual(['{"order_id":9223372036854775807,"lines":[]}', 2n ** 63n - 1n]);
      expect((await send('GET /orders/9007199254740993')).text).toBe('[{"id":9007199254740993},{"limit":20}]');
    });

    test.each(['size=1&size=2', 'size[]=1&size[]=2', 'size=1,2&limit='])('may give a list as ?%s', async (query) => {
      expect((await send(`GET /orders/1?${query}`)).text).toBe('[{"id":1},{"limit":20,"size":[1,2]}]');
    });

    test('may be a URL-encoded form', async () => {
      const form = new URLSearchParams('order_id=9007199254740993&lines[0][sku]=007&lines[0][quantity]=2');
      expect((await send('POST /orders', form)).text).toBe(
        '{"order_id":9007199254740993,"lines":[{"sku":"007","quantity":2}]}',
      );
    });

    test('may be a form with a file', async () => {
      const form = new FormData();
      form.set('copies', '2');
      form.set('file', new File(['Dear Ada'], 'letter.txt'));
      expect(JSON.parse((await send('POST /uploads', form)).text)).toEqual({
        copies: 2,
        name: 'letter.txt',
        text: 'Dear Ada',
      });
    });

    test('may come in chunks, and be as long as the limit', async () => {
      const body = `${chunk('{"order_')}${chunk('id":1}')}${chunk('')}`;
      expect(await postRaw('Transfer-Encoding: chunked', body)).toBe(201);
      expect((await send('POST /orders', '{}'.padEnd(MAX_BYTES))).status).toBe(201);
    });

    test('may be a partial update, which has only the members that were sent, and those checked', async () => {
      expect((await send('PATCH /orders', '{"order_id":9007199254740993}')).text).toBe('{"id":9007199254740993}');
      expect((await send('PATCH /orders', new URLSearchParams('order_id=7&lines='))).text).toBe('{"id":7}');
      expect(placesOf(await send('PATCH /orders', '{"lines":[{}]}'))).toEqual(['/lines/0/sku missing_property']);
    });

    test('does not get a hidden field', async () => {
      expect((await send('GET /users')).text).toBe('{"users":[{"name":"ada","salary":7}]}');
    });
  });

  describe('a bad request never reaches its handler:', () => {
    afterEach(() => expect(accepted).toEqual([]));

    test('a body is a 400 with every error', async () => {
      const response = await send('POST /orders', '{"order_id":"7","lines":[{"quantity":1.5}],"colour":null}');
      expect(placesOf(response)).toEqual([
        '/order_id type_mismatch',
        '/lines/0/quantity invalid_format',
        '/lines/0/sku missing_property',
        '/colour unknown_property',
      ]);
    });

    test('text in a URL must spell a value of its type', async () => {
      expect(placesOf(await send('GET /orders/NaN'))).toEqual(['/id invalid_format']);
      expect(placesOf(await send('GET /orders/1?limit=Infinity&size=1,x'))).toEqual([
        '/limit invalid_format',
        '/size/1 invalid_format',
      ]);
      expect((await send('GET /orders/%E0')).status).toBe(400);
    });

    test.each([
      ['missing', undefined],
      ['empty', ''],
      ['null', 'null'],
      ['no object', '"order"'],
      ['cut off inside its JSON', '{"order_id":1,"lines":[{"sk'],
      ['followed by another', '{}{}'],
      ['too deep', `{"extra":${'['.repeat(4000)}${']'.repeat(4000)}}`],
    ])('a body that is %s is a 400', async (_kind, body) => {
      expect((await send('POST /orders', body)).status).toBe(400);
    });

    test('a form that is too deep or cut off is a 400', async () => {
      const deep = new FormData();
      deep.set(`copies${'[a]'.repeat(2000)}`, '');
      const cutOff = '--b\r\nContent-Disposition: form-data; name="copies"\r\n\r\n1';
      expect((await send('POST /uploads', deep)).status).toBe(400);
      expect((await send('POST /uploads', cutOff, 'multipart/form-data; boundary=b')).status).toBe(400);
    });

    test.each(['text/plain', 'application/xml', 'application/json; charset=klingon', 'json'])(
      'the media type %s is a 415',
      async (type) => {
        expect((await send('POST /orders', '{}', type)).status).toBe(415);
      },
    );

    test('a body past the limit is a 413, with or without a length', async () => {
      const body = '{}'.padEnd(MAX_BYTES + 1);
      expect((await send('POST /orders', body)).status).toBe(413);
      expect(await postRaw('Transfer-Encoding: chunked', chunk(body) + chunk(''))).toBe(413);
    });

    test('a body whose sender hangs up is not taken for whole, and the server goes on', async () => {
      expect([400, undefined]).toContain(await postRaw('Content-Length: 100', '{"order_id":1}', { hangUp: true }));
      expect((await send('GET /users')).status).toBe(200);
    });
  });
});

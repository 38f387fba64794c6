import express from 'express';
import { JsonProperty, ObjectMapper, PropertyNamingStrategies } from 'jacquard';
import { jacquard, route } from 'jacquard/express';
import { InvalidRequestError } from 'jacquard/http';
import { createServer } from 'node:http';
import { faultsOf, serving } from './client.js';
import { Customer, Order, OrderPath, Page, User } from './models.js';

class Untyped {
  @JsonProperty() things!: object[];
}

const echo = (req, res) => res.json(req.body);
const row = { name: 'bob', salary: 9, password: 'secret', hash: 'x' };

// Express knows an error handler by its four parameters.
const showError = (error, _req, res, _next) =>
  res.status(error instanceof InvalidRequestError ? 422 : 500).send(`${error.name}: ${error.message}`);

/** Serves an application that `build` has given its routes. */
const servingApp = (build) =>
  serving(() => {
    const app = express();
    build(app);
    return createServer(app.use(showError));
  });

describe('a route', () => {
  const send = servingApp((app) => {
    app.put('/orders/:id', route({ params: OrderPath, query: Page, body: Order, maxErrors: 3 }, echo));
    app.post('/view', route({ body: User, requestView: Customer }, echo));
    app.post('/forward', route({ body: Order, forwardErrors: true }, echo));
    app.post('/wrong', route({ body: Untyped }, echo));
    app.post(
      '/twice',
      route({ body: Order }, (_req, _res, next) => next()),
      route({ body: Order }, echo),
    );
    app.get(
      '/typed/:status',
      route({ response: [User], responseView: Customer }, (req, res) =>
        res.status(Number(req.params.status)).json([row]),
      ),
    );
    app.get(
      '/fails',
      route({}, () => Promise.reject(new RangeError('no stock'))),
    );
  });

  test('answers with the errors of all parts as problem details', async () => {
    const response = await send('PUT /orders/x?limit=%FF', '{"lines":1}');
    expect(faultsOf(response)).toEqual(['params/id invalid_format', 'query encoding', 'body/lines type_mismatch']);
    expect(response.type).toBe('application/problem+json; charset=utf-8');
    expect(JSON.parse(response.text)).toMatchObject({
      title: 'Bad Request',
      detail: 'params/id: Expected an integer but found the string "x" (and 2 more)',
      truncated: false,
    });
  });

  test('caps the errors of all parts together', async () => {
    const response = await send('PUT /orders/x?a&b', '{"c":1}');
    expect([faultsOf(response).length, JSON.parse(response.text).truncated]).toEqual([3, true]);
  });

  test('reads under its view', async () => {
    expect((await send('POST /view', '{"name":"eve","salary":99}')).text).toBe('{"name":"eve","salary":7}');
  });

  test('writes only a success as its response type', async () => {
    expect((await send('GET /typed/200')).text).toBe('[{"name":"bob"}]');
    expect(JSON.parse((await send('GET /typed/404')).text)).toEqual([row]);
  });

  test('can follow another that has read the body', async () => {
    expect((await send('POST /twice', '{"order_id":1}')).text).toBe('{"order_id":1,"lines":[]}');
  });

  test("leaves the server's faults to the error handler, and on request the client's", async () => {
    expect(await send('GET /fails')).toMatchObject({ status: 500, text: 'RangeError: no stock' });
    expect((await send('POST /wrong', '{}')).text).toMatch(/^InvalidDefinitionError/);
    expect((await send('POST /forward', '[]')).status).toBe(422);
  });

  test('refuses a type that is undefined, as one from a circular import is', () => {
    expect(() => route({ body: undefined }, echo)).toThrow('undefined is not a type');
  });
});

describe('the middleware', () => {
  const mapper = new ObjectMapper().setPropertyNamingStrategy(PropertyNamingStrategies.UPPER_CAMEL_CASE);
  const send = servingApp((app) => {
    app.use(jacquard({ mapper }), jacquard({ maxBytes: 20 }));
    app.post('/users', route({ body: User }, echo));
    app.post('/long', route({ body: User, maxBytes: 40 }, echo));
    app.get('/nothing', (_req, res) => res.json(undefined));
    app.get('/hal', (_req, res) => res.type('application/hal+json').json('text'));
    app.get('/:method', (req, res) => res[req.params.method](new User()));
  });

  test.each(['json', 'send', 'jsonp', 'jsonp?callback=show'])('hides a field from res.%s', async (method) => {
    const { text } = await send(`GET /${method}`);
    expect(text).toContain('{"Name":"ada","Salary":7}');
  });

  test('leaves an empty body and a chosen media type alone', async () => {
    expect((await send('GET /nothing')).text).toBe('');
    expect(await send('GET /hal')).toMatchObject({ type: 'application/hal+json; charset=utf-8', text: '"text"' });
  });

  test('gives its options to routes, which may replace them', async () => {
    const body = '{"Name":"eve"}'.padEnd(30);
    expect((await send('POST /users', body)).status).toBe(413);
    expect((await send('POST /long', body)).text).toBe('{"Name":"eve","Salary":7}');
  });

  test('lets a client that is still sending see its 413', async () => {
    expect((await send('POST /users', ' '.repeat(4_000_000))).status).toBe(413);
  });
});

describe("with Express's own parsers first", () => {
  const send = servingApp((app) => {
    app.use(express.json(), express.urlencoded(), express.text(), express.raw({ type: 'application/*+json' }));
    app.post('/', route({ body: Order }, echo));
  });

  test('what they have parsed is checked, and a number that they have rounded is refused', async () => {
    expect((await send('POST /', '{"order_id":1}')).text).toBe('{"order_id":1,"lines":[]}');
    expect((await send('POST /', new URLSearchParams('lines[0][sku]=a'))).text).toContain('"sku":"a"');
    expect(faultsOf(await send('POST /', '{"order_id":9007199254740993}'))).toEqual(['body/order_id out_of_range']);
    expect(faultsOf(await send('POST /', ''))).toEqual(['body missing_body']);
    expect((await send('POST /', '{}', 'text/plain')).status).toBe(415);
  });

  test('raw bytes stay exact', async () => {
    const { text } = await send('POST /', '{"order_id":9007199254740993}', 'application/hal+json');
    expect(text).toContain('9007199254740993');
  });
});

describe("Express's settings for JSON", () => {
  const send = servingApp((app) => {
    const serve = (name, value) =>
      express()
        .set(name, value)
        .use(jacquard(), (_req, res) => void res.json(['<']));
    app.use('/escape', serve('json escape', true));
    app.use('/spaces', serve('json spaces', 2));
    app.use(
      '/replacer',
      serve('json replacer', () => 0),
    );
  });

  test('apply, or fail where they cannot', async () => {
    expect((await send('GET /escape')).text).toMatch(/^\["\\u003c"]$/i);
    expect((await send('GET /spaces')).text).toBe('[\n  "<"\n]');
    expect(await send('GET /replacer')).toMatchObject({ status: 500, text: expect.stringContaining('json replacer') });
  });
});

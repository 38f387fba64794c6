import swagger from '@fastify/swagger';
import Fastify from 'fastify';
import { JsonProperty, JsonSubTypes, JsonType, JsonTypeInfo, ObjectMapper, PropertyNamingStrategies } from 'jacquard';
import { jacquard, route } from 'jacquard/fastify';
import { newAjv } from '../../schema/ajv.js';
import { faultsOf } from './client.js';
import { Customer, Order, OrderPath, Page, Upload, User } from './models.js';

const echo = async (request) => request.body;
const row = { name: 'bob', salary: 9, password: 'secret', hash: 'x' };
const NAME_ONLY = { type: 'object', properties: { name: { type: 'string' } } };

async function appWith(options = {}) {
  const app = Fastify();
  await app.register(jacquard, options);
  return app;
}

async function send(app, request: string, payload?: string, type = 'application/json') {
  const [method, url] = request.split(' ');
  const response = await app.inject({ method, url, payload, headers: payload ? { 'content-type': type } : {} });
  return { status: response.statusCode, type: response.headers['content-type'], text: response.body };
}

describe('a route', () => {
  test('answers with the errors of all parts as problem details', async () => {
    const app = (await appWith()).put('/:id', route({ params: OrderPath, query: Page, body: Order }, echo));
    const response = await send(app, 'PUT /x?limit=y', '{"lines":1}');
    expect(faultsOf(response)).toEqual([
      'params/id invalid_format',
      'query/limit invalid_format',
      'body/lines type_mismatch',
    ]);
    expect(response.type).toMatch(/^application\/problem\+json/);
  });

  test('gives that form to what Fastify refuses itself', async () => {
    const app = (await appWith()).post('/', route({ body: Order, maxBytes: 5 }, echo));
    const short = await app.inject({
      method: 'POST',
      url: '/',
      payload: '{}',
      headers: { 'content-type': 'application/json', 'content-length': '3' },
    });
    const texts = [await send(app, 'POST /', '{    }'), await send(app, 'POST /', '{}', 'text/csv')].map(
      (it) => it.text,
    );
    expect([...texts, short.body].map((text) => JSON.parse(text).detail)).toEqual([
      'The body is longer than the limit of 5 bytes',
      'Expected JSON or a form but found "text/csv"',
      'The body was cut off',
    ]);
  });

  test('shows the bytes to preValidation hooks and the value to preHandler hooks, and leaves headers to Ajv', async () => {
    const seen: unknown[] = [];
    const note = async (request) => void seen.push(request.body.constructor.name);
    const app = (await appWith())
      .post('/', { preValidation: note, preHandler: note }, route({ body: Order }, echo))
      .post('/keyed', { schema: { headers: { type: 'object', required: ['key'] } } }, route({ body: Order }, echo));
    await send(app, 'POST /', '{}');
    expect(seen).toEqual(['Buffer', 'Order']);
    expect((await send(app, 'POST /keyed', '{}')).text).toContain("must have required property 'key'");
  });

  test('writes only a success as its response type', async () => {
    const app = (await appWith()).get(
      '/:status',
      { schema: { response: { default: { type: 'array', items: { properties: { hash: { type: 'string' } } } } } } },
      route({ response: [User], responseView: Customer }, (request, reply) =>
        reply.code(Number((request.params as { status: string }).status)).send([row]),
      ),
    );
    expect(await send(app, 'GET /200')).toEqual({
      status: 200,
      type: 'application/json; charset=utf-8',
      text: '[{"name":"bob"}]',
    });
    expect((await send(app, 'HEAD /200')).status).toBe(200);
    expect((await send(app, 'GET /404')).text).toBe('[{"hash":"x"}]');
  });

  test("leaves the server's faults to the error handlers, and on request the client's", async () => {
    const fail = route({}, () => Promise.reject({ secret: 'not an Error' }));
    const app = (await appWith({ forwardErrors: true }))
      .setErrorHandler((error: Error, _request, reply) => reply.code(503).send({ outer: error.name ?? 'other' }))
      .get('/', fail)
      .get('/own', { errorHandler: (_error, _request, reply) => void reply.code(409).send('own') }, fail)
      .post('/', route({ body: Order }, echo));
    expect(await send(app, 'GET /')).toMatchObject({ status: 503, text: '{"outer":"other"}' });
    expect(await send(app, 'GET /own')).toMatchObject({ status: 409, text: 'own' });
    expect((await send(app, 'POST /', '[]')).text).toBe('{"outer":"InvalidRequestError"}');
  });

  test('cannot be added with a wrong model, or with a JSON Schema for a part that it binds', async () => {
    class Untyped {
      @JsonProperty() things!: object[];
    }
    const app = await appWith();
    expect(() => app.post('/a', route({ body: Untyped }, echo))).toThrow('The model of Untyped is wrong');
    expect(() => app.get('/b', { schema: { querystring: NAME_ONLY } }, route({ query: Page }, echo))).toThrow(
      'GET /b has both a type and a JSON Schema for its query',
    );
  });

  test('never runs unchecked where the plugin came too late', async () => {
    const app = Fastify()
      .register(jacquard)
      .post('/', route({ body: Order }, echo));
    expect(await send(app, 'POST /', '{}')).toMatchObject({
      status: 500,
      text: expect.stringContaining('await app.register(jacquard)'),
    });
  });

  test("takes the options of the nearest plugin, and the value of the application's own parser", async () => {
    const mapper = new ObjectMapper().setPropertyNamingStrategy(PropertyNamingStrategies.UPPER_CAMEL_CASE);
    const app = Fastify();
    app.addContentTypeParser('application/json', { parseAs: 'string' }, async (_request, text) => ({ Name: text }));
    await app.register(jacquard);
    app.register(async (inner) => {
      await inner.register(jacquard, { mapper });
      inner.post('/', route({ body: User }, echo));
    });
    expect((await send(app, 'POST /', 'eve')).text).toBe('{"Name":"eve","Salary":7}');
  });
});

describe('the other routes', () => {
  const define = (app) =>
    app
      .post('/echo', echo)
      .post('/schema', { schema: { body: NAME_ONLY, response: { '2xx': NAME_ONLY } } }, async () => row)
      .get(
        '/content',
        { schema: { response: { 200: { content: { 'application/json': { schema: NAME_ONLY } } } } } },
        async () => row,
      )
      .get('/text', async () => 'text')
      .get('/written', (_request, reply) => reply.type('application/json; charset=utf-8').send('{"a":1}'))
      .get('/bytes', async () => Buffer.from('bytes'))
      .get('/null', async () => null)
      .get('/custom', (_request, reply) =>
        reply
          .type('text/csv')
          .serializer((list) => list.join())
          .send([1, 2]),
      )
      .get('/fails', () => Promise.reject(new Error('no stock')));

  test.each([
    ['POST /echo', '{"a":[1]}'],
    ['POST /echo', '{"a":'],
    ['POST /echo', '{"__proto__":{}}'],
    ['POST /echo', 'a=1', 'application/x-www-form-urlencoded'],
    ['POST /echo', '{}', 'application/hal+json'],
    ['POST /nowhere', 'a=1', 'application/x-www-form-urlencoded'],
    ['POST /schema', '{"name":"a"}'],
    ['POST /schema', '{"name":{}}'],
    ...['content', 'text', 'written', 'bytes', 'null', 'custom', 'fails'].map((path) => [`GET /${path}`]),
  ] as [string, string?, string?][])('answer as they do without the plugin: %s', async (...request) => {
    expect(await send(define(await appWith()), ...request)).toEqual(await send(define(Fastify()), ...request));
  });

  test('write through the mapper for a status that has no schema', async () => {
    const app = (await appWith()).get('/', { schema: { response: { 404: NAME_ONLY } } }, async () => new User());
    expect((await send(app, 'GET /')).text).toBe('{"name":"ada","salary":7}');
  });
});

describe('published schemas', () => {
  @JsonTypeInfo({ use: 'NAME', property: 'kind' })
  @JsonSubTypes([
    { value: () => Cat, name: 'cat' },
    { value: () => Dog, name: 'dog' },
  ])
  class Pet {}
  class Cat extends Pet {
    lives = 9;
  }
  class Dog extends Pet {
    @JsonProperty() chip?: bigint;
    @JsonType(() => [Pet]) friends: Pet[] = [];
  }

  let app, document;
  beforeAll(async () => {
    app = Fastify();
    await app.register(swagger, { openapi: { openapi: '3.1.0' } });
    await app.register(jacquard, { publishSchemas: true });
    const schema = { summary: 'Replace a pet', response: { 404: NAME_ONLY } };
    app.put('/pets/:id', { schema }, route({ params: OrderPath, query: Page, body: Pet, response: Pet }, echo));
    app.post('/pets', route({ body: [Pet] }, echo));
    app.post('/uploads', route({ body: Upload }, echo));
    app.register(async (inner) => {
      inner.get('/staff', route({ response: [User] }, echo));
      inner.get('/customers', route({ response: [User], responseView: Customer }, echo));
    });
    app.register(async (inner) => void inner.get('/others', route({ response: [User] }, echo)));
    await app.ready();
    document = app.swagger();
  });

  const schemaIn = ({ content }) => content['application/json'].schema;
  const accepts = (schema, value) =>
    newAjv({ strict: false }).validate(
      JSON.parse(JSON.stringify({ ...schema, components: document.components })),
      value,
    );

  test('describe each part and the response, beside what the route says itself', () => {
    const { summary, parameters, requestBody, responses } = document.paths['/pets/{id}'].put;
    expect([summary, Object.keys(responses)]).toEqual(['Replace a pet', ['404', '2XX']]);
    expect(parameters.map((it) => `${it.in} ${it.name} ${it.schema.type}`)).toEqual([
      'query limit integer',
      'query size array',
      'path id integer',
    ]);
    const pets = [{ lives: 1 }, { lives: 'one' }].map((cat) => ({ kind: 'dog', friends: [{ kind: 'cat', ...cat }] }));
    for (const schema of [schemaIn(requestBody), schemaIn(responses['2XX'])])
      expect(pets.map((pet) => accepts(schema, pet))).toEqual([true, false]);
    const upload = schemaIn(document.paths['/uploads'].post.requestBody);
    expect([accepts(upload, { file: 'bytes' }), accepts(upload, { file: {} })]).toEqual([true, false]);
  });

  test('name a class once for each form that it has', () => {
    const itemOf = (path) => schemaIn(document.paths[path].get.responses['2XX']).items.$ref.split('/').at(-1);
    const [staff, customers, others] = ['/staff', '/customers', '/others'].map(itemOf);
    expect(others).toBe(staff);
    expect([staff, customers].map((name) => Object.keys(document.components.schemas[name].properties))).toEqual([
      ['name', 'salary'],
      ['name'],
    ]);
  });

  test('are never run by Ajv', async () => {
    const dog = '{"kind":"dog","chip":9007199254740993,"friends":[{"kind":"cat","lives":3}]}';
    expect((await send(app, 'PUT /pets/1', dog)).text).toBe(dog);
  });
});

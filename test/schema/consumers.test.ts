import Fastify from 'fastify';
import { JsonProperty, JsonSubTypes, JsonType, JsonTypeInfo, ObjectMapper, Types } from 'jacquard';
import { int, lazy, list, object, oneOf, string, when } from 'jacquard/functional';
import { jsonSchemaOf, standardSchemaOf } from 'jacquard/schema';
import { compile } from './ajv.js';

class Point {
  x = 0;
}
class Label {
  text = '';
}

/** Two subtypes with a member of one name, whose types differ only further in. */
function petOf(typeInfo) {
  @JsonTypeInfo(typeInfo)
  @JsonSubTypes([
    { value: () => Cat, name: 'cat' },
    { value: () => Dog, name: 'dog' },
  ])
  class Pet {}
  class Cat extends Pet {
    @JsonProperty() tag?: Point;
    lives = 9;
  }
  class Dog extends Pet {
    @JsonProperty() tag?: Label;
    breed = '';
  }
  return Pet;
}

const Pet = petOf({ use: 'NAME', property: 'kind' });
const Shape = oneOf(when({ kind: 'dot' }, object({ x: int() })), when({ kind: 'word' }, object({ text: string() })));
const dog = { tag: { text: 'Rex' }, breed: 'pug' };

const draft07 = (type) => standardSchemaOf(type)['~standard'].jsonSchema.input({ target: 'draft-07' });

describe.each([false, true])("in Fastify's own Ajv, with allErrors %p", (allErrors) => {
  async function post(type, payload) {
    const app = Fastify({ ajv: { customOptions: { allErrors } } });
    app.post('/', { schema: { body: draft07(type) } }, async (request) => request.body);
    const response = await app.inject({ method: 'POST', url: '/', payload });
    return response.statusCode === 200 ? response.json() : response.statusCode;
  }

  test.each([
    ['a type id', Pet, { kind: 'dog', ...dog }],
    [
      'a type id in a list',
      [Pet],
      [
        { kind: 'cat', lives: 1 },
        { kind: 'dog', ...dog },
      ],
    ],
    ['a wrapper object', petOf({ use: 'NAME', include: 'WRAPPER_OBJECT' }), { dog }],
    ['a wrapper array', petOf({ use: 'NAME', include: 'WRAPPER_ARRAY' }), ['dog', dog]],
    ['deduction', petOf({ use: 'DEDUCTION' }), dog],
    ['a union', Types.union(Point, Label), { text: 'a' }],
    ['a union of lists', Types.union([Point], [Label]), [{ text: 'a' }]],
    ['oneOf', Shape, { kind: 'word', text: 'a' }],
    ['null', object({ a: string().nullable(), b: int().nullable() }), { a: null, b: null }],
  ])('a body with %s comes through whole', async (_kind, type, body) => {
    expect(await post(type, body)).toEqual(body);
  });

  test('a property of another subtype is still refused', async () => {
    expect(await post(Pet, { kind: 'dog', lives: 1 })).toBe(400);
  });
});

test('a schema without rival objects is closed in the usual words', () => {
  expect(draft07(Types.nullable(Point)).definitions).toMatchObject({ Point: { additionalProperties: false } });
});

describe('the root of a schema', () => {
  class Task {
    @JsonType(() => [Task]) subtasks: Task[] = [];
  }
  const Thread = lazy(() => object({ replies: list(Thread) }));

  test.each([
    ['a recursive class', Task],
    ['a recursive format', Thread],
    ['a described recursive format', Thread.describe({ title: 'Thread' })],
    ['a class with subtypes', Pet],
    ['a union of classes', Types.union(Point, Task)],
    ['oneOf', Shape],
  ])('says that %s is an object', (_kind, type) => {
    expect([jsonSchemaOf(type).type, draft07(type).type]).toEqual(['object', 'object']);
  });

  test('says nothing of the kind where another value fits too', () => {
    for (const type of [Types.nullable(Task), Types.union(Task, String)])
      expect(jsonSchemaOf(type).type).toBeUndefined();
  });
});

test.each([
  'https://example.com/orders?filter[status]=open|paid&at={now}',
  'https://example.com/100%#a#b',
  'data:text/plain,two words',
  'web+demo:^',
])('the URL %s fits its schema for writing, also as a key', (href) => {
  const url = new URL(href);
  const type = Types.map(URL, URL);
  const written = new ObjectMapper().writerFor(type).writeValueAsString(new Map([[url, url]]));
  const accepts = compile(jsonSchemaOf(type, { direction: 'write' }));
  expect([JSON.parse(written), { [href]: '/relative' }].map((value) => accepts(value))).toEqual([true, false]);
});

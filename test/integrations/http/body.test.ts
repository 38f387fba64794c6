import {
  InvalidDefinitionError,
  JsonIgnore,
  JsonNode,
  JsonProperty,
  JsonType,
  JsonView,
  ObjectMapper,
  PropertyNamingStrategies,
  SimpleModule,
  StrictModule,
  Types,
} from 'jacquard';
import * as f from 'jacquard/functional';
import { InvalidRequestError, jsonResponse, readBody } from 'jacquard/http';
import { YamlMapper } from 'jacquard/yaml';
import { engines } from '../../engines.js';

class Staff {}
class Order {
  @JsonProperty() id?: bigint;
  @JsonProperty() note?: string;
  @JsonView(Staff) @JsonProperty() discount?: number;
  @JsonIgnore() token?: string;
}
class Upload {
  @JsonProperty() title?: string;
  @JsonProperty() copies?: number;
  @JsonType(() => File) cover?: File;
  @JsonType(() => [Blob]) pages?: Blob[];
  @JsonType(() => JsonNode) extra?: JsonNode;
}

const FORM = 'application/x-www-form-urlencoded';

const request = (body, contentType?: string, headers = {}) =>
  new Request('http://localhost/', {
    method: 'POST',
    body,
    duplex: 'half',
    headers: { ...(contentType && { 'content-type': contentType }), ...headers },
  } as RequestInit);
const json = (body, headers = {}) => request(body, 'application/json', headers);

function multipart(...fields) {
  const form = new FormData();
  for (const [name, value] of fields) form.append(name, value);
  return request(form);
}

async function refusalOf(reading) {
  const error = await reading.then(
    () => undefined,
    (thrown) => thrown,
  );
  expect(error).toBeInstanceOf(InvalidRequestError);
  return [error.status, ...error.errors.map(({ pointer, code }) => `${pointer} ${code}`.trim())].join(' ');
}

describe.each(engines)('%s', (_name, newMapper) => {
  const mapper = newMapper().registerModule(StrictModule);

  test.each([
    ['application/json', '{"id":9007199254740993,"note":"é"}'],
    ['Application/Merge-Patch+JSON; charset="UTF-8"', '\uFEFF{"id":9007199254740993,"note":"é"}'],
    ['application/json;charset=iso-8859-1', Buffer.from('{"id":9007199254740993,"note":"é"}', 'latin1')],
    [FORM, 'id=9007199254740993&note=%C3%A9&discount='],
    [`${FORM}; charset=ISO-8859-1`, 'id=9007199254740993&note=%E9'],
  ])('%s is read', async (contentType, body) => {
    const order = await readBody(request(body, contentType), Order, { mapper });
    expect(order).toBeInstanceOf(Order);
    expect(order).toEqual({ id: 9007199254740993n, note: 'é' });
  });

  test.each([
    ['application/json', '{"id":"1","note":null}', '400 /id type_mismatch /note invalid_null'],
    ['application/json', '{"id":1', '400 syntax'],
    ['application/json', 'null', '400 invalid_null'],
    ['application/json', '', '400 missing_body'],
    ['application/json', Uint8Array.of(0x22, 0xff, 0x22), '400 encoding'],
    [undefined, undefined, '400 missing_body'],
    [undefined, Uint8Array.of(0x31), '415 unsupported_media_type'],
    ['text/plain', '{}', '415 unsupported_media_type'],
    ['application/jsonl', '{}', '415 unsupported_media_type'],
    ['application/json; charset=klingon', '{}', '415 unsupported_media_type'],
    [`${FORM}; charset=shift_jis`, 'id=1', '415 unsupported_media_type'],
    [FORM, 'note=%E9', '400 encoding'],
    ['multipart/form-data', 'id=1', '400 syntax'],
    ['multipart/form-data; boundary=b', '--b\r\nContent-Disposition: form-data; name="id"\r\n\r\n1', '400 syntax'],
  ])('%s with %p is refused', async (contentType, body, refusal) => {
    expect(await refusalOf(readBody(request(body, contentType), Order, { mapper }))).toBe(refusal);
  });

  test('the errors are those of validate', async () => {
    const text = '{"id":true,"nose":""}';
    const { errors } = mapper.validate(text, Order) as { errors: unknown };
    await expect(readBody(json(text), Order, { mapper })).rejects.toMatchObject({ errors, truncated: false });
  });

  test('a multipart form fills files and converts text', async () => {
    const cover = new File(['front'], 'cover.png', { type: 'image/png' });
    const sent = multipart(['copies', '2'], ['cover', cover], ['pages', new File(['one'], '1.txt')]);
    const upload = await readBody(sent, Upload, { mapper });
    expect(upload).toMatchObject({ copies: 2, cover: { name: 'cover.png', type: 'image/png' } });
    expect(await Promise.all([upload.cover!, ...upload.pages!].map((it) => it.text()))).toEqual(['front', 'one']);
  });

  test('a file input with nothing chosen is missing', async () => {
    const part = (name) =>
      `--b\r\nContent-Disposition: form-data; name="${name}"; filename=""\r\nContent-Type: application/octet-stream\r\n\r\n\r\n`;
    const sent = request(`${part('cover')}${part('pages')}--b--\r\n`, 'multipart/form-data; boundary=b');
    expect(await readBody(sent, Upload, { mapper })).toEqual({});
  });

  test('text in a multipart form must be UTF-8', async () => {
    const text = '--b\r\nContent-Disposition: form-data; name="title"\r\n\r\né\r\n--b--\r\n';
    const latin = request(Buffer.from(text, 'latin1'), 'multipart/form-data; boundary=b');
    expect(await refusalOf(readBody(latin, Upload, { mapper }))).toBe('400 encoding');
    expect(await readBody(multipart(['title', '\uFFFD']), Upload, { mapper })).toEqual({ title: '\uFFFD' });
  });

  test('a file and text cannot stand for each other', async () => {
    const file = new File(['1'], '1');
    const sent = multipart(['title', file], ['copies', file], ['cover', 'text'], ['extra', file]);
    expect(await refusalOf(readBody(sent, Upload, { mapper }))).toBe(
      '400 /title type_mismatch /copies type_mismatch /cover type_mismatch /extra type_mismatch',
    );
    expect(await refusalOf(readBody(json('{"cover":{}}'), Upload, { mapper }))).toBe('400 /cover type_mismatch');
  });
});

test('the default mapper is strict, and another is used as it is, but for a null body', async () => {
  const mapper = new ObjectMapper();
  expect(await refusalOf(readBody(json('{"id":"1"}'), Order))).toBe('400 /id type_mismatch');
  expect(await readBody(json('{"id":"1"}'), Order, { mapper })).toEqual({ id: 1n });
  expect(await refusalOf(readBody(json('null'), Order, { mapper }))).toBe('400 invalid_null');
});

test("a mapper's own deserializer for files is kept", async () => {
  const module = new SimpleModule().addDeserializer(File, (parser) => new File([], parser.getText()));
  const mapper = new ObjectMapper().registerModule(module);
  expect((await readBody(json('{"cover":"a.png"}'), Upload, { mapper })).cover!.name).toBe('a.png');
});

test('a view leaves members unset', async () => {
  expect(await readBody(json('{"id":1,"discount":99}'), Order, { view: class Customer {} })).toEqual({ id: 1n });
});

test('a body may be missing where its type allows that', async () => {
  expect(await readBody(json(undefined), Types.nullable(Order))).toBeNull();
  expect(await readBody(json(undefined), f.int().optional())).toBeUndefined();
  expect(await readBody(json(''), f.int().withDefault(3))).toBe(3);
  expect(await readBody(request('', FORM), Order)).toEqual({});
});

describe('the length of a body', () => {
  const padded = (length) => '{}'.padEnd(length);

  test('is at most 1 MiB, or maxBytes', async () => {
    expect(await readBody(json(padded(2 ** 20)), Order)).toEqual({});
    expect(await refusalOf(readBody(json(padded(2 ** 20 + 1)), Order))).toBe('413 limit');
    expect(await readBody(json(padded(10)), Order, { maxBytes: 10 })).toEqual({});
    expect(await refusalOf(readBody(json(padded(11)), Order, { maxBytes: 10 }))).toBe('413 limit');
  });

  test.each([
    [{}, 11],
    [{ 'content-length': '5' }, 11],
    [{ 'content-length': '1001' }, 0],
  ])('stops the reading of an endless one with the headers %p', async (headers, expected) => {
    let pulls = 0;
    const pull = (controller) => void (pulls++, controller.enqueue(new Uint8Array(100)));
    const endless = json(new ReadableStream({ pull }, { highWaterMark: 0 }), headers);
    expect(await refusalOf(readBody(endless, Order, { maxBytes: 1000 }))).toBe('413 limit');
    expect(pulls).toBe(expected);
  });
});

test('chunks may end inside a character', async () => {
  const bytes = [...Buffer.from('{"note":"é"}')];
  const pull = (controller) => (bytes.length ? controller.enqueue(Uint8Array.of(bytes.shift()!)) : controller.close());
  expect(await readBody(json(new ReadableStream({ pull })), Order)).toEqual({ note: 'é' });
});

test('a broken connection and a compressed body are faults of the client', async () => {
  const broken = new ReadableStream({ pull: (controller) => controller.error(new Error('aborted')) });
  expect(await refusalOf(readBody(json(broken), Order))).toBe('400 incomplete_body');
  expect(await refusalOf(readBody(json('{}', { 'content-encoding': 'gzip' }), Order))).toBe(
    '415 unsupported_media_type',
  );
});

test('mistakes of the server are not blamed on the client', async () => {
  class Untyped {
    @JsonProperty() things!: object[];
  }
  const used = json('{}');
  await used.text();
  await expect(readBody(used, Order)).rejects.toThrow(/read already/);
  await expect(readBody(json('{}'), Untyped)).rejects.toThrow(InvalidDefinitionError);
  await expect(readBody(json('{}'), Order, { maxBytes: '1mb' as never })).rejects.toThrow(/maxBytes/);
  await expect(readBody(json('{}'), Order, { mapper: new YamlMapper() })).rejects.toThrow(/mapper for JSON/);
});

test('an error answers with problem details', async () => {
  const error = await readBody(json('{"id":"1","note":2,"x":3}'), Order, { maxErrors: 2 }).catch((thrown) => thrown);
  const response = error.toResponse();
  expect([response.status, response.headers.get('content-type')]).toEqual([400, 'application/problem+json']);
  expect(await response.json()).toEqual({
    type: 'about:blank',
    title: 'Bad Request',
    status: 400,
    detail: '/id: Expected an integer but found the string "1" (and more)',
    errors: error.errors,
    truncated: true,
  });
});

describe('jsonResponse', () => {
  const order = { id: 9007199254740993n, discount: 5, token: 'secret' };

  test('writes through the mapper', async () => {
    const response = jsonResponse(Object.assign(new Order(), order), { status: 201, headers: { etag: '"1"' } });
    expect([response.status, ...response.headers]).toEqual([
      201,
      ['content-type', 'application/json'],
      ['etag', '"1"'],
    ]);
    expect(await response.text()).toBe('{"id":9007199254740993,"discount":5}');
  });

  test('takes a type, a view, a mapper and another media type', async () => {
    const response = jsonResponse([{ ...order, row: 1 }], {
      type: [Order],
      view: class Customer {},
      mapper: new ObjectMapper().setPropertyNamingStrategy(PropertyNamingStrategies.UPPER_CAMEL_CASE),
      headers: { 'Content-Type': 'application/hal+json' },
    });
    expect(response.headers.get('content-type')).toBe('application/hal+json');
    expect(await response.text()).toBe('[{"Id":9007199254740993}]');
  });
});

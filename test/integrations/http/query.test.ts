import {
  JsonAnySetter,
  JsonIgnore,
  JsonProperty,
  JsonType,
  JsonView,
  ObjectMapper,
  StrictModule,
  Types,
} from 'jacquard';
import * as f from 'jacquard/functional';
import { InvalidRequestError, readQuery } from 'jacquard/http';
import { fieldNamed } from '../../../src/integrations/http/field-names.js';
import { validateText } from '../../../src/integrations/http/text-fields.js';
import { engines } from '../../engines.js';

class Admin {}
class Range {
  @JsonProperty() from?: number;
  @JsonProperty() to?: number;
}
class Filter {
  limit = 20;
  @JsonProperty() text?: string;
  @JsonProperty() open?: boolean;
  @JsonProperty() since?: Date;
  @JsonProperty() owner?: bigint;
  @JsonType(() => [Types.int]) id?: number[];
  @JsonType(() => [String]) tag?: string[];
  @JsonType(() => [Date]) day?: Date[];
  @JsonType(() => Types.set(Types.enum({ New: 'new', Paid: 'paid' }))) status?: Set<string>;
  @JsonType(() => Types.tuple(String, Number)) sort?: [string, number];
  @JsonType(() => Types.union(Types.literal('all'), [Number])) years?: 'all' | number[];
  @JsonProperty() price?: Range;
  @JsonType(() => [Range]) slots?: Range[];
  @JsonType(() => Types.record(Number)) weights?: Record<string, number>;
  @JsonProperty('page[size]') pageSize?: number;
  @JsonView(Admin) @JsonProperty() deleted?: boolean;
}

function faultsOf(work) {
  try {
    work();
  } catch (error) {
    if (!(error instanceof InvalidRequestError) || error.status !== 400) throw error;
    return error.errors.map(({ pointer, code }) => `${pointer} ${code}`);
  }
  return [];
}

describe.each(engines)('%s', (_name, newMapper) => {
  const mapper = newMapper().registerModule(StrictModule);
  const read = (query, type: unknown = Filter, options = {}) =>
    readQuery(new URL(`http://localhost/?${query}#a=1`), type as never, { mapper, ...options });

  test.each([
    ['', {}],
    ['limit=5&open=false&text=007', { limit: 5, open: false, text: '007' }],
    ['limit=-0.5e1&open=on', { limit: -5, open: true }],
    ['owner=9007199254740993', { owner: 9007199254740993n }],
    ['since=2024-03-10', { since: new Date('2024-03-10') }],
    ['text=a+b%2B%C3%A9%20100%', { text: 'a b+é 100%' }],
    ['text=a=b,c', { text: 'a=b,c' }],
    ['id=1', { id: [1] }],
    ['id=1&id=2', { id: [1, 2] }],
    ['id[]=1', { id: [1] }],
    ['id%5B%5D=1&id=2', { id: [1, 2] }],
    ['id[10]=3&id[2]=1', { id: [1, 3] }],
    ['id=1,2&id=3', { id: [1, 2, 3] }],
    ['tag=a,b&id=1,2', { tag: ['a,b'], id: [1, 2] }],
    ['tag=a&tag=', { tag: ['a', ''] }],
    ['day=2024-03-10,2024-03-11', { day: [new Date('2024-03-10'), new Date('2024-03-11')] }],
    ['status=new,paid', { status: new Set(['new', 'paid']) }],
    ['sort=name,1', { sort: ['name', 1] }],
    ['years=all', { years: 'all' }],
    ['years=2023,2024', { years: [2023, 2024] }],
    ['limit=&open&since=&owner=&id[]=&tag=&status=&price=&sort=&years=', {}],
    ['limit=&text=', { text: '' }],
    ['price[from]=1&price[to]=', { price: { from: 1 } }],
    ['slots[0][from]=1&slots[1][from]=3&slots[0][to]=2', { slots: [{ from: 1, to: 2 }, { from: 3 }] }],
    ['slots[from]=1', { slots: [{ from: 1 }] }],
    ['weights[a]=1&weights[0]=2', { weights: { a: 1, 0: 2 } }],
    ['page[size]=3&id[]=1', { pageSize: 3, id: [1] }],
  ])('?%s is read', (query, members) => {
    const filter = read(query);
    expect(filter).toBeInstanceOf(Filter);
    expect(filter).toEqual({ limit: 20, ...members });
  });

  test.each([
    ['limit=x&open=1&sorted=', ['/limit invalid_format', '/open invalid_format', '/sorted unknown_property']],
    ['limit=NaN', ['/limit invalid_format']],
    ['limit=+Infinity', ['/limit invalid_format']],
    ['limit=-Infinity', ['/limit invalid_format']],
    ['limit=1e999', ['/limit out_of_range']],
    ['limit=9007199254740993', ['/limit out_of_range']],
    [`limit=${'1'.repeat(1001)}`, ['/limit out_of_range']],
    ['limit=0x10', ['/limit invalid_format']],
    ['limit=1,5', ['/limit invalid_format']],
    ['limit=1&limit=2', ['/limit type_mismatch']],
    ['limit=1&limit[a]=2', ['/limit type_mismatch']],
    ['id=1,x,1.5', ['/id/1 invalid_format', '/id/2 invalid_format']],
    ['id=1&id=', ['/id/1 type_mismatch']],
    ['since=2020', ['/since invalid_format']],
    ['status=0', ['/status/0 invalid_value']],
    ['price[low]=1', ['/price/low unknown_property']],
    ['id[=1&a[b]c]=2', ['/id[ unknown_property', '/a[b]c] unknown_property']],
    ['text=%FF', [' encoding']],
  ])('?%s is refused', (query, faults) => {
    expect(faultsOf(() => read(query))).toEqual(faults);
  });

  test('strings are split on request', () => {
    expect(read('tag=a,b&tag=c&text=d,e', Filter, { splitStrings: true })).toMatchObject({
      tag: ['a', 'b', 'c'],
      text: 'd,e',
    });
  });

  test('a view leaves members unset', () => {
    expect(read('deleted=true', Filter, { view: class Public {} })).toEqual({ limit: 20 });
  });

  test('blanks do not count against the cap on errors', () => {
    const blanks = Array.from({ length: 500 }, (_, index) => `weights[${index}]=`).join('&');
    expect(read(blanks, Filter, { maxErrors: 1 })).toEqual({ limit: 20, weights: {} });
    expect(faultsOf(() => read(`${blanks}&id=a,b,c`, Filter, { maxErrors: 2 }))).toHaveLength(2);
  });

  test('a functional format follows the same rules', () => {
    const format = f.object({
      page: f.int().min(1).withDefault(1),
      id: f.list(f.bigint()),
      code: f.list(f.string().maxLength(3)).optional(),
      open: f.boolean().optional(),
    });
    expect(read('page=&id[]=1,2&open=true', format)).toEqual({ page: 1, id: [1n, 2n], open: true });
    expect(faultsOf(() => read('page=0&id=&code=ab,cd', format)).map((it) => it.split(' ')[0])).toEqual([
      '/page',
      '/code/0',
      '/id',
    ]);
  });

  test('a custom deserializer can ask for a number or a boolean', () => {
    const token = (deserialize) => Types.record({ kind: 'custom', deserializer: { deserialize } } as never);
    const values = ['getNumberValue', 'getBigIntValue', 'getBooleanValue'].map((method, index) =>
      read(
        `a=${index < 2 ? 7 : true}`,
        token((parser) => parser[method]()),
      ),
    );
    expect(values).toEqual([{ a: 7 }, { a: 7n }, { a: true }]);
  });

  test('an any-setter gets names with their brackets', () => {
    class Open {
      @JsonIgnore() rest = {};
      @JsonAnySetter() @JsonType(() => String) set(name: string, value: string) {
        this.rest[name] = value;
      }
    }
    expect(read('utm[source]=mail', Open)).toEqual({ rest: { 'utm[source]': 'mail' } });
  });

  test('no name reaches a prototype', () => {
    const value = read('__proto__[polluted]=1&constructor[prototype][polluted]=1', Types.unknown);
    expect(Object.keys(value)).toEqual(['__proto__', 'constructor']);
    expect('polluted' in {}).toBe(false);
  });

  test('nesting is held to the limit, also with a blank at its end', () => {
    const nested = (depth) => faultsOf(() => read(`a${'[a]'.repeat(depth - 1)}=`, Types.unknown));
    expect(nested(1000)).toEqual([]);
    expect(nested(1001)).toEqual([expect.stringMatching(/ limit$/)]);
    expect(nested(50_000)).toEqual([expect.stringMatching(/ limit$/)]);
  });

  test('what a framework has parsed is read by the same rules, and is not changed', () => {
    const parsed = Object.freeze({ id: Object.freeze(['1']), 'id[]': ['2,3'], limit: '', price: { to: '4' } });
    expect(validateText(parsed, Filter, { mapper })).toEqual({
      ok: true,
      value: { limit: 20, id: [1, 2, 3], price: { to: 4 } },
    });
    expect(validateText(fieldNamed(parsed, 'id'), [Number], { mapper })).toEqual({ ok: true, value: [1, 2, 3] });
    expect(validateText('', Number, { mapper })).toEqual({ ok: true, value: undefined });
    expect(validateText({ 'a[b]': '1' }, Types.record(Number), { mapper })).toEqual({ ok: true, value: { 'a[b]': 1 } });
  });
});

test('a request, a URL and its parameters give the same', () => {
  const url = new URL('http://localhost/?text=%23+%26&id=1');
  for (const source of [new Request(url), url, url.searchParams])
    expect(readQuery(source, Filter)).toEqual({ limit: 20, text: '# &', id: [1] });
});

test('a change to the mapper takes effect', () => {
  const mapper = new ObjectMapper();
  const read = () => readQuery(new URLSearchParams('other=1'), Filter, { mapper });
  expect(faultsOf(read)).toEqual(['/other unknown_property']);
  mapper.disable('FAIL_ON_UNKNOWN_PROPERTIES');
  expect(read()).toEqual({ limit: 20 });
});

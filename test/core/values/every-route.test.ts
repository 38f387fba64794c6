import {
  annotate,
  JsonCreator,
  JsonError,
  JsonIgnore,
  JsonMerge,
  JsonNode,
  JsonType,
  JsonValue,
  ObjectMapper,
  SimpleModule,
  Types,
  type TypeToken,
  type ValidationResult,
} from 'jacquard';
import { XmlMapper } from 'jacquard/xml';
import { YamlMapper } from 'jacquard/yaml';
import { Readable } from 'node:stream';
import { inspect } from 'node:util';
import { runInNewContext } from 'node:vm';
import { ObservableMap, ObservableSet, StoredRow, UserRow } from './stand-ins.js';

/** A type gets generated code at its 32nd use. */
const CALLS = 40;

class User {
  name = 'Ada';
  @JsonIgnore() password = '';
}
class Card {
  digits = '';
}
class Sku {
  @JsonValue() @JsonType(() => String) readonly code: string;

  constructor(code: string) {
    this.code = code;
  }

  @JsonCreator({ mode: 'DELEGATING' }) static of(code: string): Sku {
    return new Sku(code);
  }
}
class Amount {
  constructor(readonly digits: string) {}
}
class Day extends Date {}
class Tags extends Set<string> {}
class Path extends Array<string> {}
class Scores extends Map<string, number> {}

const amounts = new SimpleModule()
  .addSerializer(Amount, ({ digits }, generator) => generator.writeNumber(digits))
  .addDeserializer(Amount, (parser) => new Amount(parser.getText()));

const foreign = (source: string): unknown => runInNewContext(source);
const withPassword = () => Object.assign(new User(), { password: 'secret' });

const DATE = '"1970-01-01T00:00:00.005Z"';
const DECIMAL = '0.1000000000000000000001';
const [NUMBERS, SET] = [Types.map(String, Number), Types.set(String)];
const ADA = '{"name":"Ada"}';

/** A value, its declared type, its JSON, and what that reads as where it is not the value itself. */
const KINDS: Record<string, [value: unknown, type: TypeToken, json: string, read?: unknown]> = {
  'a string': ['é <"😀">', String, '"é <\\"😀\\">"'],
  'a string of digits': ['007', String, '"007"'],
  'a number': [-1.5e-7, Number, '-1.5e-7'],
  'an infinity': [-Infinity, Number, '"-Infinity"'],
  'an integer': [2 ** 53 - 1, Types.int, '9007199254740991'],
  'a boolean': [false, Boolean, 'false'],
  'a bigint': [2n ** 70n, BigInt, '1180591620717411303424'],
  'a small bigint': [1n, BigInt, '1'],
  'an enum': ['b', Types.enum({ A: 'a', B: 'b' }), '"b"'],
  'a boxed string': [Object('a'), String, '"a"', 'a'],
  'a boxed bigint': [Object(1n), BigInt, '1', 1n],
  'a date': [new Date(5), Date, DATE],
  'a subclass of Date': [new Day(5), Date, DATE, new Date(5)],
  'a date of another realm': [foreign('new Date(5)'), Date, DATE, new Date(5)],
  'a URL': [new URL('https://example.com/a'), URL, '"https://example.com/a"'],
  bytes: [Uint8Array.of(1, 255), Uint8Array, '"Af8="'],
  'a Buffer': [Buffer.from([1, 255]), Uint8Array, '"Af8="', Uint8Array.of(1, 255)],
  'bytes of another realm': [foreign('Uint8Array.of(1, 255)'), Uint8Array, '"Af8="', Uint8Array.of(1, 255)],
  'a typed array': [Int16Array.of(-1, 2), Int16Array, '[-1,2]'],
  'an array': [[new Date(5), new Date(5)], [Date], `[${DATE},${DATE}]`],
  'a subclass of Array': [Path.of('a', 'b'), [String], '["a","b"]', ['a', 'b']],
  'an array of another realm': [foreign('[1, 2]'), [Number], '[1,2]', [1, 2]],
  'a proxy of an array': [new Proxy([1, 2], {}), [Number], '[1,2]', [1, 2]],
  'a tuple': [['a', 1n], Types.tuple(String, BigInt), '["a",1]'],
  'a set': [new Set(['b', 'a']), SET, '["b","a"]'],
  'a subclass of Set': [new Tags(['a']), SET, '["a"]', new Set(['a'])],
  'a set of another realm': [foreign('new Set(["a"])'), SET, '["a"]', new Set(['a'])],
  'an observable set': [new ObservableSet(['a']), SET, '["a"]', new Set(['a'])],
  'a map': [new Map([['a', 2n ** 70n]]), Types.map(String, BigInt), '{"a":1180591620717411303424}'],
  'a subclass of Map': [new Scores([['a', 1]]), NUMBERS, '{"a":1}', new Map([['a', 1]])],
  'a map of another realm': [foreign('new Map([["a", 1]])'), NUMBERS, '{"a":1}', new Map([['a', 1]])],
  'an observable map': [new ObservableMap([['a', 1]]), NUMBERS, '{"a":1}', new Map([['a', 1]])],
  'a record': [{ a: 1, constructor: 2 }, Types.record(Number), '{"a":1,"constructor":2}'],
  'a record with what is no data': [
    { a: 1, b: undefined, c: () => 1, [Symbol('d')]: 1 },
    Types.record(Number),
    '{"a":1}',
    { a: 1 },
  ],
  'an object without a prototype': [{ __proto__: null, a: 1 }, Types.record(Number), '{"a":1}', { a: 1 }],
  'an object of another realm': [foreign('({ a: 1 })'), Types.record(Number), '{"a":1}', { a: 1 }],
  'an object with toJSON': [{ cents: 100, toJSON: () => '1.00' }, String, '"1.00"', '1.00'],
  'an object that inherits toJSON': [Object.create({ toJSON: () => '1.00' }), String, '"1.00"', '1.00'],
  'an object whose toJSON is not enumerable': [
    Object.defineProperty({}, 'toJSON', { value: withPassword }),
    Types.record(String),
    ADA,
    { name: 'Ada' },
  ],
  'an instance': [withPassword(), User, ADA, new User()],
  'a proxy of an instance': [new Proxy(withPassword(), {}), User, ADA, new User()],
  'a frozen instance': [Object.freeze(withPassword()), User, ADA, new User()],
  'an instance in a union': [withPassword(), Types.union(String, Card, User), ADA, new User()],
  'an instance with @JsonValue': [new Sku('a-1'), Sku, '"a-1"'],
  'a row with toJSON': [StoredRow.found({ name: 'Ada' }), User, ADA, new User()],
  'a row with a hidden column': [UserRow.found({ name: 'Ada', password: 'secret' }), User, ADA, new User()],
  'an exact decimal': [new Amount(DECIMAL), Amount, DECIMAL],
  'a tree': [new ObjectMapper().readTree('{"a":"b"}'), JsonNode, '{"a":"b"}'],
};

const cyclic: unknown[] = [];
cyclic.push(cyclic);

/** Values whose content cannot be written. */
const UNWRITABLE: Record<string, unknown> = {
  'a promise': Promise.resolve('a'),
  'a promise of another realm': foreign('Promise.resolve("a")'),
  'a lazy query': { then: () => undefined },
  'a generator': (function* () {})(),
  'an iterator': new Set(['a']).values(),
  'a Node stream': Readable.from(['a']),
  'a web stream': new ReadableStream(),
  'a Blob': new Blob(['a']),
  'search parameters': new URLSearchParams('a=b'),
  headers: new Headers({ a: 'b' }),
  'an ArrayBuffer': new ArrayBuffer(1),
  'a DataView': new DataView(new ArrayBuffer(1)),
  'a regular expression': /a/,
  'a WeakMap': new WeakMap(),
  'an invalid date': new Date(NaN),
  'an iterable with private items': new (class {
    readonly #items = ['a'];
    get size() {
      return this.#items.length;
    }
    [Symbol.iterator]() {
      return this.#items.values();
    }
  })(),
};

/** Input that does not fit a type, and the code of its error. */
const MISFITS: Record<string, [input: unknown, type: TypeToken, code: string]> = {
  'a word for a number': ['many', Number, 'invalid_format'],
  'a fraction for an integer': [1.5, Types.int, 'invalid_format'],
  'too many digits for a number': [2n ** 53n + 1n, Number, 'out_of_range'],
  'a word for a date': ['soon', Date, 'invalid_format'],
  'a word for a URL': ['here', URL, 'invalid_format'],
  'a word for bytes': ['?', Uint8Array, 'invalid_format'],
  'another word for an enum': ['c', Types.enum({ A: 'a' }), 'invalid_value'],
  'an object for a string': [{ a: 'b' }, String, 'type_mismatch'],
};

type Holder = { value?: unknown };

const holderOf = (type: TypeToken, ...decorators: CallableFunction[]) =>
  annotate(
    class Holder {
      value?: unknown;
    },
    { members: { value: [JsonType(() => type), ...decorators] } },
  );

const newMappers = () => {
  const [json, yaml, xml] = [new ObjectMapper(), new YamlMapper(), new XmlMapper()];
  return { json: json.registerModule(amounts), yaml: yaml.registerModule(amounts), xml: xml.registerModule(amounts) };
};

type Route<In> = (mappers: ReturnType<typeof newMappers>, input: In, Holder: new () => Holder) => unknown;

/** A failed validation, as the error that reading would have thrown. */
class Invalid {
  constructor(readonly first: { code: string; path: readonly unknown[] }) {}
}

function valueOf(result: ValidationResult<unknown>): unknown {
  if (result.ok) return result.value;
  throw new Invalid(result.errors[0]);
}

/** Each gives the JSON of a holder. */
const WRITES: Record<string, Route<Holder>> = {
  string: ({ json }, holder) => json.writeValueAsString(holder),
  bytes: ({ json }, holder) => new TextDecoder().decode(json.writeValueAsBytes(holder)),
  tree: ({ json }, holder) => json.valueToTree(holder).toString(),
  indented: ({ json }, holder) => json.readTree(json.writer('INDENT_OUTPUT').writeValueAsString(holder)).toString(),
};

/** Each makes a new holder from a holder, or from a plain object like it. */
const COPIES: Record<string, Route<Holder>> = {
  string: ({ json }, input, Holder) => json.readValue(json.writeValueAsString(input), Holder),
  bytes: ({ json }, input, Holder) => json.readValue(json.writeValueAsBytes(input), Holder),
  tree: ({ json }, input, Holder) => json.treeToValue(json.valueToTree(input), Holder),
  plain: ({ json }, input, Holder) => json.convertValue(input, Holder),
  update: ({ json }, input, Holder) => json.updateValue(new Holder(), input),
  'update by text': ({ json }, input, Holder) =>
    json.readerForUpdating(new Holder()).readValue(json.writeValueAsString(input)),
  validate: ({ json }, input, Holder) => valueOf(json.validateValue(input, Holder)),
  'validate text': ({ json }, input, Holder) => valueOf(json.validate(json.writeValueAsString(input), Holder)),
  YAML: ({ yaml }, input, Holder) => yaml.readValue(yaml.writeValueAsString(input), Holder),
  XML: ({ xml }, input, Holder) => xml.readValue(xml.writeValueAsString(input), Holder),
};

/** A merge into a member that has a value already: a holder of its own, which is kept and filled. */
const merging = (): Route<Holder> => {
  let Outer: new () => Holder;
  return ({ json }, input, Holder) => {
    Outer ??= holderOf(Holder, JsonMerge());
    const kept = new Holder();
    json.updateValue(Object.assign(new Outer(), { value: kept }), { value: input });
    return kept;
  };
};

const show = (value: unknown): string => (typeof value === 'string' ? value : inspect(value, { depth: null }));

/** What each route gives with new mappers under default settings. Outcomes that differ between calls are all listed. */
function outcomesOf(
  routes: Record<string, Route<Holder>>,
  input: Holder,
  Holder: new () => Holder,
  describeError: (error: Invalid['first']) => string = ({ code, path }) => `${code} at ${path.join('/')}`,
): Record<string, string> {
  const outcomeOf = (route: Route<Holder>, mappers: ReturnType<typeof newMappers>): string => {
    try {
      return show(route(mappers, input, Holder));
    } catch (thrown) {
      if (thrown instanceof Invalid) return describeError(thrown.first);
      if (thrown instanceof JsonError) return describeError(thrown);
      throw thrown;
    }
  };
  const entries = Object.entries(routes).map(([name, route]) => {
    const mappers = newMappers();
    return [name, [...new Set(Array.from({ length: CALLS }, () => outcomeOf(route, mappers)))].join(', then ')];
  });
  return Object.fromEntries(entries);
}

const copies = () => ({ ...COPIES, merge: merging() });
const everywhere = (routes: object, outcome: string) =>
  Object.fromEntries(Object.keys(routes).map((name) => [name, outcome]));

describe.each(Object.keys(KINDS))('%s', (kind) => {
  const [value, type, json, read = value] = KINDS[kind];
  const [Declared, Untyped] = [holderOf(type), holderOf(Types.unknown)];
  const [declared, untyped] = [Declared, Untyped].map((Holder) => Object.assign(new Holder(), { value }));

  test('is written alike as a declared member, an untyped member and plain data', () => {
    for (const holder of [declared, untyped, { value }])
      expect(outcomesOf(WRITES, holder, Declared)).toEqual(everywhere(WRITES, `{"value":${json}}`));
  });

  test('becomes the plain values that its text is read as', () => {
    const plain: Route<Holder> = (mappers, holder) => mappers.json.convertValue(holder, Types.unknown);
    const expected = show(new ObjectMapper().readValue(`{"value":${json}}`, Types.unknown));
    for (const holder of [declared, untyped, { value }])
      expect(outcomesOf({ plain }, holder, Declared)).toEqual({ plain: expected });
  });

  test('arrives alike on every route', () => {
    const expected = everywhere(copies(), show(Object.assign(new Declared(), { value: read })));
    for (const holder of [declared, { value }]) expect(outcomesOf(copies(), holder, Declared)).toEqual(expected);
  });
});

test.each(Object.keys(UNWRITABLE))('%s is an error with its path on every route', (kind) => {
  const value = UNWRITABLE[kind];
  for (const Holder of [Types.unknown, String].map((type) => holderOf(type))) {
    for (const holder of [Object.assign(new Holder(), { value }), { value }]) {
      for (const routes of [WRITES, copies()]) {
        const outcomes = outcomesOf(routes, holder, Holder, ({ path }) => `an error at ${path.at(-1)}`);
        expect(outcomes).toEqual(everywhere(routes, 'an error at value'));
      }
    }
  }
});

test('a cycle is an error on every route', () => {
  const Holder = holderOf(Types.unknown);
  for (const routes of [WRITES, copies()])
    expect(outcomesOf(routes, { value: cyclic }, Holder, () => 'an error')).toEqual(everywhere(routes, 'an error'));
});

test.each(Object.keys(MISFITS))('%s is the same error on every route', (misfit) => {
  const [value, type, code] = MISFITS[misfit];
  expect(outcomesOf(copies(), { value }, holderOf(type))).toEqual({
    ...everywhere(COPIES, `${code} at value`),
    merge: `${code} at value/value`,
  });
});

const compiled = Object.keys(COPIES).filter((name) => !['tree', 'YAML', 'XML'].includes(name));

test.each(compiled)('the calls of the route "%s" start without generated code and end with it', (name) => {
  const generations = jest.spyOn(globalThis, 'Function');
  const [mappers, Holder] = [newMappers(), holderOf(User)];
  const counts = Array.from({ length: CALLS }, () => {
    COPIES[name](mappers, Object.assign(new Holder(), { value: new User() }), Holder);
    return generations.mock.calls.filter((parts) => parts.join().includes('name')).length;
  });
  generations.mockRestore();
  expect([counts[0], counts[CALLS - 1] > 0]).toEqual([0, true]);
});

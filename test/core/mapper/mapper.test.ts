import * as J from 'jacquard';
import { JsonNode, JsonProperty, JsonType, Types } from 'jacquard';
import { engines, errorOf } from '../../engines.js';

class Address {
  city = '';
  zip = '';
}

class User {
  @JsonProperty('user_name') name = '';
  @J.JsonIgnore() password = '';
  @JsonType(() => Date) born?: Date;
  @JsonType(() => Address) home?: Address;
  @J.JsonMerge() work = new Address();
}

const make = (type, fields = {}) => Object.assign(new type(), fields);

describe.each(engines)('%s', (_engine, newMapper) => {
  let mapper: ReturnType<typeof newMapper>;
  beforeEach(() => {
    mapper = newMapper();
  });

  describe('settings', () => {
    class Sample {
      fullName: string | null = null;
      tags = ['a'];
      at = new Date(0);
      home = make(Address, { city: 'c' });
    }
    const written = (mapper) => JSON.parse(mapper.writeValueAsString(new Sample()));
    const read = (json) => (mapper) => mapper.readValue(json, Sample);

    // prettier-ignore
    test.each([
      ['setPropertyNamingStrategy', (m) => m.setPropertyNamingStrategy(J.PropertyNamingStrategies.KEBAB_CASE), written, 'full-name', null],
      ['setSerializationInclusion', (m) => m.setSerializationInclusion('NON_EMPTY'), written, 'home', { city: 'c' }],
      ['setVisibility', (m) => m.setVisibility({ fieldVisibility: 'NONE' }).disable('FAIL_ON_EMPTY_BEANS'), written, 'tags', undefined],
      ['setDateFormat', (m) => m.setDateFormat('d.M.yyyy'), written, 'at', '1.1.1970'],
      ['setTimeZone', (m) => m.setTimeZone('Asia/Tokyo'), written, 'at', '1970-01-01T09:00:00.000+09:00'],
      ['setLocale', (m) => m.setDateFormat('MMMM').setLocale('de'), written, 'at', 'Januar'],
      ['setDefaultSetterInfo', (m) => m.setDefaultSetterInfo({ nulls: 'SKIP' }), read('{"tags":null}'), 'tags', ['a']],
      ['setDefaultMergeable', (m) => m.setDefaultMergeable(true), read('{"tags":["b"],"at":1}'), 'tags', ['a', 'b']],
      ['setInclude', (m) => m.configOverride(Address).setInclude('NON_EMPTY'), written, 'home', { city: 'c' }],
      ['setIncludeAsProperty', (m) => m.configOverride(String).setIncludeAsProperty('NON_EMPTY'), written, 'home', { city: 'c' }],
      ['setFormat', (m) => m.configOverride(Date).setFormat({ shape: 'NUMBER' }), written, 'at', 0],
      ['setIgnorals', (m) => m.configOverride(Address).setIgnorals({ value: 'city' }), written, 'home', { zip: '' }],
      ['setIsIgnoredType', (m) => m.configOverride(Address).setIsIgnoredType(true), written, 'home', undefined],
      ['setSetterInfo', (m) => m.configOverride(Array).setSetterInfo({ nulls: 'AS_EMPTY' }), read('{"tags":null}'), 'tags', []],
      ['setMergeable', (m) => m.configOverride(Address).setMergeable(true), read('{"home":{"zip":"z"}}'), 'home', { city: 'c', zip: 'z' }],
      ['an overridden visibility', (m) => m.disable('FAIL_ON_EMPTY_BEANS').configOverride(Address).setVisibility({ fieldVisibility: 'NONE' }), written, 'home', {}],
    ])('%s takes effect after first use, and leaves an earlier copy alone', (_name, configure, work, key, expected) => {
      const mapper = newMapper();
      const before = work(mapper);
      const copy = mapper.copy();
      configure(mapper);
      expect(before[key]).not.toEqual(expected);
      expect(work(mapper)[key]).toEqual(expected);
      expect(work(copy)).toEqual(before);
    });

    test.each([
      [Number, 'String', 'Fail', '"1"', J.MismatchedInputError],
      [Types.int, 'Float', 'TryConvert', '1.5', 1],
      [Types.int, 'Float', 'AsNull', '1.5', null],
      [BigInt, 'Float', 'AsEmpty', '1.5', 0n],
      [Number, 'EmptyString', 'AsEmpty', '""', 0],
      [String, 'Integer', 'Fail', '1', J.MismatchedInputError],
      [String, 'Boolean', 'AsEmpty', 'true', ''],
      [Boolean, 'Integer', 'AsNull', '1', null],
      [Date, 'Integer', 'Fail', '1', J.MismatchedInputError],
      [Date, 'Integer', 'TryConvert', '1', new Date(1)],
      [Date, 'EmptyString', 'AsEmpty', '""', new Date(0)],
      [Uint8Array, 'EmptyArray', 'AsEmpty', '[]', new Uint8Array()],
      [Date, 'String', 'Fail', '"2020"', J.InvalidFormatError],
      [Date, 'String', 'Fail', '"1970-01-01T00:00:01Z"', new Date(1000)],
      [Address, 'EmptyString', 'AsEmpty', '""', new Address()],
      [Address, 'EmptyArray', 'AsNull', '[]', null],
      [Types.set(String), 'EmptyString', 'AsEmpty', '""', new Set()],
      [Types.record(String), 'EmptyArray', 'AsEmpty', '[]', {}],
    ] as const)('a coercion holds for one type or for all (%#)', (type, input, action, json, expected) => {
      const [one, all] = [newMapper(), newMapper()];
      one.coercionConfigFor(type).setCoercion(input, action);
      all.coercionConfigDefaults().setCoercion(input, action);
      for (const read of [one, all].map((it) => () => it.readValue(json, type))) {
        if (typeof expected === 'function') expect(read).toThrow(expected);
        else expect(read()).toStrictEqual(expected);
      }
    });
  });

  describe('readers and writers', () => {
    test('a plain object is not emptied by a class that declares nothing', () => {
      class Row {
        declare id: number;
      }
      class Secret {
        @J.JsonIgnore() key = '';
      }
      expect(() => mapper.writerFor(Row).writeValueAsString({ id: 1 })).toThrow(/Row declares no properties/);
      expect(mapper.writerFor(Secret).writeValueAsString({ key: 'k' })).toBe('{}');
    });

    test('are immutable, and keep the configuration that they were made with', () => {
      const mapper = newMapper();
      const [reader, writer] = [mapper.readerFor(Address), mapper.writer()];
      const lenient = reader.without('FAIL_ON_UNKNOWN_PROPERTIES');
      const pretty = writer.withDefaultPrettyPrinter();
      mapper.disable('FAIL_ON_UNKNOWN_PROPERTIES').enable('INDENT_OUTPUT');

      expect([reader, lenient].map((it) => it.isEnabled('FAIL_ON_UNKNOWN_PROPERTIES'))).toEqual([true, false]);
      expect([writer, pretty].map((it) => it.isEnabled('INDENT_OUTPUT'))).toEqual([false, true]);
      expect(() => reader.readValue('{"x":1}')).toThrow(J.UnrecognizedPropertyError);
      expect(lenient.readValue('{"x":1}')).toStrictEqual(new Address());
      const writers = [writer, pretty, mapper.writer().without('INDENT_OUTPUT')];
      expect(writers.map((it) => it.writeValueAsString([1]))).toEqual(['[1]', '[\n  1\n]', '[1]']);
    });

    test('take features when they are made', () => {
      expect(mapper.reader('ALLOW_SINGLE_QUOTES').readValue("'a'")).toBe('a');
      expect(mapper.writer('WRITE_DATES_AS_TIMESTAMPS').writeValueAsString(new Date(1))).toBe('1');
      expect(mapper.writerWithDefaultPrettyPrinter().writeValueAsString([1])).toBe('[\n  1\n]');
    });

    test('add and remove a root name', () => {
      expect(mapper.writer().withRootName('n').writeValueAsString([1])).toBe('{"n":[1]}');
      expect(mapper.writer('WRAP_ROOT_VALUE').withRootName('').writeValueAsString([1])).toBe('[1]');
      const reader = mapper.readerFor([Number]).withRootName('n');
      expect(reader.readValue('{"n":[1]}')).toEqual([1]);
      for (const json of ['[1]', '{}', '{"m":[1]}', '{"n":[1],"m":1}'])
        expect(() => reader.readValue(json)).toThrow('just the property "n"');
    });

    test('read at a pointer, with paths from the root', () => {
      const json = '{"skip":[{}],"a/b":[0,{"city":[]},{"city":"c"}]}';
      const reader = mapper.readerFor(Address);
      expect(reader.at('/a~1b/2').readValue(json).city).toBe('c');
      expect(errorOf(() => reader.at('/a~1b/1').readValue(json)).pointer).toBe('/a~1b/1/city');
      expect(errorOf(() => reader.at('/a~1b/3').readValue(json)).code).toBe('missing_property');
      expect(() => reader.at('/a~1b/2').readValue(json.slice(0, -1))).toThrow(J.JsonParseError);
    });

    test("have their own filters and injectable values in place of the mapper's", () => {
      @J.JsonFilter('f')
      class Sample {
        @J.JacksonInject('a') a;
        b = 2;
      }
      const { filterOutAllExcept, serializeAll, serializeAllExcept } = J.PropertyFilter;
      const mapper = newMapper()
        .setInjectableValues({ a: 1 })
        .setFilters({ f: filterOutAllExcept('a') });
      const sample = mapper.readValue('{}', Sample);
      const writers = [
        mapper.writer(),
        mapper.writer().withFilters(new Map([['f', serializeAllExcept('a')]])),
        mapper.writer().withFilters({}, serializeAll()),
      ];
      expect(writers.map((it) => it.writeValueAsString(sample))).toEqual(['{"a":1}', '{"b":2}', '{"a":1,"b":2}']);
      expect(mapper.readerFor(Sample).withInjectableValues({ a: 3 }).readValue('{}').a).toBe(3);
    });
  });

  describe('conversion', () => {
    const user = make(User, { name: 'a', password: 'p', born: new Date(0) });
    const plain = { user_name: 'a', born: '1970-01-01T00:00:00.000Z', work: { city: '', zip: '' } };
    const copy = make(User, { name: 'a', born: new Date(0) });

    test('goes between instances, plain values and trees as text would', () => {
      expect(mapper.convertValue(user, Types.unknown)).toStrictEqual(plain);
      expect(mapper.convertValue(plain, User)).toStrictEqual(copy);
      expect(mapper.convertValue(user, User)).toStrictEqual(copy);
      expect(mapper.valueToTree(user).toString()).toBe(JSON.stringify(plain));
      expect(mapper.treeToValue(mapper.valueToTree(user), User)).toStrictEqual(copy);
      expect(mapper.convertValue(mapper.valueToTree(user), User)).toStrictEqual(copy);
    });

    test.each([
      [new Date(5), Date, new Date(5)],
      [new Date(5), String, '1970-01-01T00:00:00.005Z'],
      [2n ** 64n, BigInt, 2n ** 64n],
      [new URL('https://example.com/'), URL, new URL('https://example.com/')],
      [Uint8Array.of(1), Uint8Array, Uint8Array.of(1)],
      [new Map([[1, '2']]), Types.map(Number, Number), new Map([[1, 2]])],
      [new Map([['a', 1]]), Types.record(String), { a: '1' }],
      [new Set([1]), [BigInt], [1n]],
      [NaN, Number, NaN],
      [null, User, null],
    ])('takes values that JSON lacks (%#)', (value, type, expected) => {
      expect(mapper.convertValue(value, type)).toStrictEqual(expected);
    });

    test('takes a Date as it is, whatever the pattern', () => {
      expect(
        newMapper()
          .setDateFormat('yyyy')
          .convertValue({ born: new Date(5) }, User).born,
      ).toEqual(new Date(5));
    });

    test('has no root wrapper', () => {
      const wrapping = newMapper().enable('WRAP_ROOT_VALUE', 'UNWRAP_ROOT_VALUE');
      expect(wrapping.convertValue(user, User)).toStrictEqual(copy);
      expect(wrapping.treeToValue(wrapping.valueToTree(user), User)).toStrictEqual(copy);
    });

    test('refuses a cycle', () => {
      const cyclic = { self: {} };
      cyclic.self = cyclic;
      expect(() => mapper.convertValue(cyclic, Types.record(Types.unknown))).toThrow(J.JsonError);
    });
  });

  describe('updating', () => {
    test('sets what is given, replaces nested values unless they merge, and returns the target', () => {
      const [home, work] = [make(Address, { city: 'h' }), make(Address, { city: 'w' })];
      const user = make(User, { name: 'a', password: 'p', home, work });
      expect(mapper.updateValue(user, { home: { zip: '1' }, work: { zip: '2' }, password: 'x' })).toBe(user);
      expect(user).toEqual({ name: 'a', password: 'p', home: { city: '', zip: '1' }, work: { city: 'w', zip: '2' } });
      expect(user.work).toBe(work);
    });

    test.each([
      [[1], '[2]', [1, 2]],
      [new Set([1]), '[2]', new Set([1, 2])],
      [new Map([['a', 1]]), '{"b":2}', new Map(Object.entries({ a: 1, b: 2 }))],
      [{ a: { b: 1 } }, '{"a":{"c":2}}', { a: { b: 1, c: 2 } }],
      [new Address(), 'null', new Address()],
    ])('adds to a container (%#)', (original, json, expected) => {
      const target = mapper.convertValue(original, original.constructor);
      expect(mapper.readerForUpdating(target).readValue(json)).toBe(target);
      expect(target).toStrictEqual(expected);
    });

    test('uses the type of the reader', () => {
      expect(mapper.readerFor([BigInt]).withValueToUpdate([1n]).readValue('[2]')).toEqual([1n, 2n]);
    });

    test('does not ask for required properties again', () => {
      class Sample {
        @JsonProperty({ required: true }) id = 1;
        name = '';
      }
      expect(mapper.updateValue(new Sample(), { name: 'a' })).toEqual({ id: 1, name: 'a' });
    });

    test('refuses input of another shape than the target', () => {
      for (const target of [{}, new Address(), new Map()])
        expect(() => mapper.updateValue(target, [1])).toThrow(J.MismatchedInputError);
    });
  });

  describe('a JsonNode member', () => {
    class Event {
      @JsonType(() => JsonNode) payload?: JsonNode;
      @J.JsonMerge() @JsonType(() => J.ObjectNode) meta = mapper.createObjectNode().put('a', 1);
      @JsonType(() => J.ArrayNode) list?: J.ArrayNode;
    }

    test('keeps order and spelling, and merges', () => {
      const event = mapper.readValue('{"payload":{"2":1.10,"1":[1e2]},"meta":{"b":2}}', Event);
      expect(mapper.writeValueAsString(event)).toBe('{"payload":{"2":1.10,"1":[1e2]},"meta":{"a":1,"b":2}}');
    });

    test('reads null as a node', () => {
      expect(mapper.readValue('{"payload":null}', Event).payload!.isNull()).toBe(true);
    });

    test.each(['{"meta":[]}', '{"list":{}}'])('of a narrower class refuses %s', (json) => {
      expect(() => mapper.readValue(json, Event)).toThrow(J.MismatchedInputError);
    });
  });
});

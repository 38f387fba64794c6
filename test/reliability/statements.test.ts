import * as J from 'jacquard';
import { JsonIgnore, JsonProperty, JsonType, JsonView, ObjectMapper, StreamConstraintsError, Types } from 'jacquard';
import { XmlMapper } from 'jacquard/xml';
import { streamOf } from '../../fuzz/text.js';
import { engines, errorOf } from '../engines.js';

// The statements of docs/security.md that no other test in this folder covers.

class Account {
  name = '';
  @JsonIgnore() pin = 'secret';
}

describe.each(engines)('%s', (_name, newMapper) => {
  describe('limits', () => {
    test('a length is in UTF-16 code units, after unescaping', () => {
      const mapper = newMapper().setStreamReadConstraints({ maxStringLength: 2, maxNameLength: 2 });
      expect(mapper.readValue('{"\\u0061\\n":"😀"}', Types.unknown)).toEqual({ 'a\n': '😀' });
      for (const json of ['"😀a"', '{"😀a":1}'])
        expect(errorOf(() => mapper.readValue(json, Types.unknown))).toMatchObject({ code: 'limit' });
    });

    test('a stream of values, a tree and plain values have no total length', async () => {
      const mapper = newMapper().setStreamReadConstraints({ maxDocumentLength: 20 });
      const numbers = Array.from({ length: 50 }, (_, index) => index);
      const streamed: number[] = [];
      for await (const number of mapper.readerFor(Number).readValuesAsync(streamOf(numbers.join('\n'))))
        streamed.push(number);
      const copies = [
        streamed,
        mapper.convertValue(numbers, [Number]),
        mapper.treeToValue(mapper.valueToTree(numbers), [Number]),
      ];
      expect(copies).toEqual([numbers, numbers, numbers]);
    });

    test('writing is limited in depth alone', () => {
      const limits = { maxNumberLength: 1, maxNameLength: 1, maxStringLength: 1, maxDocumentLength: 1 };
      const mapper = newMapper().setStreamReadConstraints(limits);
      const value = { name: 'Ada', age: 36 };
      expect(mapper.writeValueAsString(value)).toBe(JSON.stringify(value));
      expect(mapper.convertValue(value, Types.unknown)).toEqual(value);
    });
  });

  test('a type id selects no subclass that is neither declared nor registered', () => {
    @J.JsonTypeInfo({ use: 'SIMPLE_NAME', property: 'type' })
    class Role {}
    class Admin extends Role {}
    for (const type of ['Admin', 'Account', 'Function', 'Object'])
      expect(() => newMapper().convertValue({ type }, Role)).toThrow(J.InvalidTypeIdError);
    expect(newMapper().registerSubtypes(Admin).readValue('{"type":"Admin"}', Role)).toBeInstanceOf(Admin);
  });

  test('nothing of the input enters generated code', () => {
    class Open {
      @JsonType(() => Types.unknown) data?: unknown;
    }
    const generations = jest.spyOn(globalThis, 'Function');
    const mapper = newMapper().disable('FAIL_ON_UNKNOWN_PROPERTIES');
    const input = { data: { intruder: 'intruder' }, intruder: 1 };
    mapper.writeValueAsString(Object.assign(mapper.readValue(JSON.stringify(input), Open), input));
    mapper.convertValue(mapper.convertValue(input, Open), Types.unknown);
    const sources = generations.mock.calls.join();
    generations.mockRestore();
    expect([sources.includes('data'), sources.includes('intruder')]).toEqual([
      mapper.isEnabled('USE_CODE_GENERATION'),
      false,
    ]);
  });

  describe('what is left to the user', () => {
    test('a private field is written, and a #private one is not', () => {
      class Wallet {
        private erased = 1;
        #kept = 2;
        total() {
          return this.erased + this.#kept;
        }
      }
      expect(newMapper().writeValueAsString(new Wallet())).toBe('{"erased":1}');
    });

    test('input that may set a store sets what is in it, unless the store is ignored', () => {
      class Props {
        role = 'guest';
      }
      const modelWith = (...decorators: CallableFunction[]) =>
        J.annotate(
          class {
            props = new Props();
            get role() {
              return this.props.role;
            }
          },
          { members: { role: [JsonIgnore()], props: decorators } },
        );
      const roleIn = (model) => newMapper().readValue('{"props":{"role":"admin"}}', model).role;
      expect([roleIn(modelWith()), roleIn(modelWith(JsonIgnore()))]).toEqual(['admin', 'guest']);
    });

    test('a copy has lost its class, until that is named', () => {
      const copy = { ...new Account() };
      expect(newMapper().writeValueAsString(copy)).toContain('secret');
      expect(JSON.stringify(new Account())).toContain('secret');
      expect(newMapper().writerFor(Account).writeValueAsString(copy)).toBe('{"name":""}');
    });

    test('an instance of the declared class shows the fields that it was given, unless they are listed', () => {
      class Summary {
        name = '';
      }
      @J.JsonIncludeProperties('name')
      class Listed extends Summary {}
      const write = (summary: Summary) =>
        newMapper()
          .writerFor([Summary])
          .writeValueAsString([Object.assign(summary, { salary: 1 })]);
      expect([write(new Summary()), write(new Listed())]).toEqual(['[{"name":"","salary":1}]', '[{"name":""}]']);
    });

    test('a decorator makes the mapper pass over what toJSON leaves out', () => {
      class Token {
        value = 'secret';
        toJSON() {
          return {};
        }
      }
      class Renamed extends Token {
        @JsonProperty('expires_in') seconds: number = 1;
      }
      expect(newMapper().writeValueAsString([new Token(), new Renamed()])).toBe(
        '[{},{"value":"secret","expires_in":1}]',
      );
    });

    test('a view hides nothing until it is active, nor a property that has none', () => {
      class Public {}
      class Staff {}
      class Profile {
        plain = 1;
        @JsonView(Staff) staff = 2;
      }
      const outputs = [
        newMapper().writer(),
        newMapper().writerWithView(Public),
        newMapper().disable('DEFAULT_VIEW_INCLUSION').writerWithView(Staff),
      ].map((writer) => writer.writeValueAsString(new Profile()));
      expect(outputs).toEqual(['{"plain":1,"staff":2}', '{"plain":1}', '{"staff":2}']);
    });

    test('null, a quoted number and an untyped member pass, but not under StrictModule', () => {
      class Untyped {
        anything: unknown;
      }
      const strict = newMapper().registerModule(J.StrictModule);
      const reads = [
        (mapper: ObjectMapper) => mapper.readValue('[null]', [Number]),
        (mapper: ObjectMapper) => mapper.readValue('"12"', Number),
        (mapper: ObjectMapper) => mapper.readValue('{"anything":true}', Untyped).anything,
      ];
      expect(reads.map((read) => read(newMapper()))).toEqual([[null], 12, true]);
      for (const read of reads) expect(() => read(strict)).toThrow(J.JsonError);
    });

    test('the last of two equal names wins, unless they are detected', () => {
      const json = '{"name":"a","name":"b"}';
      expect(newMapper().readValue(json, Account).name).toBe('b');
      expect(() => newMapper().enable('STRICT_DUPLICATE_DETECTION').readValue(json, Account)).toThrow(J.JsonError);
    });

    test('an update that fails may have changed its target', () => {
      const target = new Account();
      errorOf(() => newMapper().readerForUpdating(target).readValue('{"name":"new","other":1}'));
      expect(target.name).toBe('new');
    });

    test('object ids can describe a cycle', () => {
      @J.JsonIdentityInfo({ generator: J.ObjectIdGenerators.IntSequenceGenerator })
      class Link {
        @JsonType(() => Link) next?: Link;
      }
      const link = newMapper().readValue('{"@id":1,"next":1}', Link);
      expect(link.next).toBe(link);
    });

    test('a thrown error names classes and settings, and one of validate names no setting', () => {
      class Form {
        @JsonProperty({ type: () => Number }) age = 0;
      }
      expect(errorOf(() => newMapper().readValue('{"x":1}', Form)).message).toMatch(/Form.*FAIL_ON_UNKNOWN/);
      expect(JSON.stringify(newMapper().validate('{"x":1}', Form))).not.toContain('FAIL_ON');
      const { message } = errorOf(() => newMapper().readValue(`{"age":"${'z'.repeat(100)}"}`, Form));
      expect(message.match(/z+/)![0].length).toBeLessThanOrEqual(40);
    });
  });
});

test('XML text counts as a number only where a type asks for one', () => {
  const xml = new XmlMapper().setStreamReadConstraints({ maxNumberLength: 3 });
  expect(xml.readValue('<a>1234</a>', String)).toBe('1234');
  expect(() => xml.readValue('<a>1234</a>', Number)).toThrow(StreamConstraintsError);
});

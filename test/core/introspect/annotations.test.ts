import * as J from 'jacquard';
import { JsonCreator, JsonDeserialize, JsonProperty, JsonSerialize, JsonType, JsonTypeInfo, Types } from 'jacquard';
import { engines } from '../../engines.js';

class Animal {
  name = '';
}
@J.JsonTypeName('dog', { className: 'com.example.Dog' })
class Dog extends Animal {
  barks = true;
}

describe.each(engines)('%s', (_engine, newMapper) => {
  let mapper: ReturnType<typeof newMapper>;
  beforeEach(() => {
    mapper = newMapper();
  });
  const write = (value) => mapper.writeValueAsString(value);

  test('@JsonAppend writes attributes and computed properties', () => {
    @J.JsonAppend({
      attrs: [{ value: 'v', propName: 'version', required: true }, { value: 'x' }, { value: 'y', include: 'ALWAYS' }],
      props: [
        { name: 'twice', value: (owner, context) => owner.n * context.getAttribute('v') },
        { name: 'pet', value: () => ({ name: 'a', extra: 1 }), type: () => Animal },
        { name: 'none', value: () => null },
      ],
      prepend: true,
    })
    class Sample {
      n = 3;
    }
    const json = '{"version":2,"y":null,"twice":6,"pet":{"name":"a"},"n":3}';
    expect(mapper.writer().withAttribute('v', 2).writeValueAsString(new Sample())).toBe(json);
    expect(() => write(new Sample())).toThrow('The attribute "v" is required');
  });

  test('@JsonInclude takes filters and a stated default', () => {
    class Sample {
      @J.JsonInclude('CUSTOM', { valueFilter: (value, owner) => value === owner.kept }) same = 1;
      @J.JsonInclude({ content: 'CUSTOM', contentFilter: (value) => value < 0 }) map = new Map([
        ['a', -1],
        ['b', 1],
      ]);
      @J.JsonInclude('NON_DEFAULT', { default: [1] }) list = [1];
      @J.JsonInclude('NON_DEFAULT', { default: 5 }) zero = 0;
      kept = 1;
    }
    expect(write(new Sample())).toBe('{"map":{"b":1},"zero":0,"kept":1}');
  });

  test('as, contentAs, keyAs and typing replace the declared types', () => {
    class Sample {
      @JsonDeserialize({ as: () => Dog }) @JsonSerialize({ as: () => Animal }) one = new Animal();
      @JsonDeserialize({ contentAs: () => Dog }) @JsonSerialize({ contentAs: () => Animal }) all = [];
      @JsonDeserialize({ keyAs: () => BigInt }) map = new Map();
      @JsonSerialize({ typing: 'STATIC' }) @JsonType(() => Animal) fixed = new Dog();
    }
    const sample = mapper.readValue('{"one":{},"all":[{}],"map":{"1":2}}', Sample);
    expect([sample.one, sample.all, sample.map]).toStrictEqual([new Dog(), [new Dog()], new Map([[1n, 2]])]);
    expect(write(sample)).toBe('{"one":{"name":""},"all":[{"name":""}],"map":{"1":2},"fixed":{"name":""}}');
  });

  test('@JacksonInject finds its value by key, class or name', () => {
    const key = Symbol('key');
    @JsonCreator({ properties: [{ inject: key }] })
    class Sample {
      @J.JacksonInject() @JsonType(() => Animal) byClass;
      @J.JacksonInject() byName;
      @J.JacksonInject('byName', { useInput: false }) fixed;
      @J.JacksonInject('missing', { optional: true }) optional = 'kept';
      constructor(readonly argument) {}
    }
    const dog = new Dog();
    const values = new Map<unknown, unknown>().set(key, 1).set(Animal, dog).set('byName', 2);
    const sample = mapper.readerFor(Sample).withInjectableValues(values).readValue('{"byName":3,"fixed":3}');
    expect(sample).toEqual({ argument: 1, byClass: dog, byName: 3, fixed: 2, optional: 'kept' });
  });

  test('a builder has its own names, and spells members as the built class does', () => {
    @J.JsonPOJOBuilder({ withPrefix: 'set', buildMethodName: 'create' })
    class Builder {
      #eTag;
      setETag(eTag) {
        this.#eTag = eTag;
        return this;
      }
      create() {
        return new Resource(this.#eTag);
      }
    }
    @JsonDeserialize({ builder: () => Builder })
    class Resource {
      @JsonType(() => BigInt) readonly eTag;
      constructor(eTag) {
        this.eTag = eTag;
      }
    }
    expect(mapper.readValue(write(new Resource(1n)), Resource)).toStrictEqual(new Resource(1n));
    expect(() => mapper.updateValue(new Resource(1n), {})).toThrow('made by a builder');
  });

  test('a class serves as an enum and as a map key', () => {
    class Unit {
      static readonly Metre = new Unit('m', 'metre');
      @J.JsonEnumDefaultValue() static readonly Other = new Unit('?', 'other');
      @J.JsonValue() readonly symbol: string;
      constructor(
        symbol,
        readonly title,
      ) {
        this.symbol = symbol;
      }
    }
    class Keyed {
      @J.JsonKey() id = 7;
    }
    const reader = mapper.readerFor(Types.map(Unit, Unit)).with('READ_UNKNOWN_ENUM_VALUES_USING_DEFAULT_VALUE');
    const units = reader.readValue('{"m":"ft"}');
    expect(units.get(Unit.Metre)).toBe(Unit.Other);
    expect(write([units, new Map([[new Keyed(), new Keyed()]])])).toBe('[{"m":"?"},{"7":{"id":7}}]');
  });

  test('switches turn a marker off again', () => {
    class Sample {
      @J.JsonUnwrapped({ enabled: false }) a = new Animal();
      @J.JsonAnyGetter({ enabled: false }) b = { x: 1 };
      @J.JsonRawValue(false) c = '1';
      @J.JsonValue(false) d = 1;
    }
    expect(write(new Sample())).toBe('{"a":{"name":""},"b":{"x":1},"c":"1","d":1}');
  });

  // prettier-ignore
  test.each([
    [{ with: 'ACCEPT_SINGLE_VALUE_AS_ARRAY' }, [Number], '1', '[1]'],
    [{ with: 'ACCEPT_CASE_INSENSITIVE_PROPERTIES' }, Animal, '{"NAME":"a"}', '{"name":"a"}'],
    [{ with: 'ACCEPT_CASE_INSENSITIVE_VALUES' }, Types.enum({ A: 'a' }), '"A"', '"a"'],
    [{ with: 'READ_UNKNOWN_ENUM_VALUES_AS_NULL' }, Types.enum({ A: 'a' }), '"b"', 'null'],
    [{ with: 'READ_UNKNOWN_ENUM_VALUES_USING_DEFAULT_VALUE' }, Types.enum({ A: 'a' }, { default: 'a' }), '"b"', '"a"'],
    [{ with: 'WRITE_SINGLE_ELEM_ARRAYS_UNWRAPPED' }, [Number], '[1]', '1'],
    [{ with: 'WRITE_SORTED_MAP_ENTRIES' }, Types.record(Number), '{"b":1,"a":2}', '{"a":2,"b":1}'],
    [{ shape: 'STRING' }, [BigInt], '[1,"2"]', '["1","2"]'],
    [{ shape: 'NUMBER' }, Boolean, 'true', '1'],
    [{ shape: 'ARRAY' }, Dog, '["a",false]', '["a",false]'],
    [{}, Uint8Array, '[1,-1]', '"Af8="'],
    [{}, Types.map(Boolean, Types.tuple(Date, URL)), '{"true":[0,"a:b"]}', '{"true":["1970-01-01T00:00:00.000Z","a:b"]}'],
    [{}, [Types.union(Number, String, Animal, [Boolean])], '["1",1,{},[true]]', '["1",1,{"name":""},[true]]'],
    [{}, [Types.literal(1, true, 'a', null, 2n)], '[1,true,"a",null,2]', '[1,true,"a",null,2]'],
  ])('@JsonFormat(%j) reads and writes a member (%#)', (format: J.JsonFormatOptions, type, input, output) => {
    class Sample {
      @J.JsonFormat(format) @JsonType(() => type) a;
    }
    expect(write(mapper.readValue(`{"a":${input}}`, Sample))).toBe(`{"a":${output}}`);
  });

  describe('type ids', () => {
    const resolver = { idFromValue: () => 'canis', typeFromId: (id) => ({ canis: Dog, date: Date })[id] };

    test.each([
      [[JsonTypeInfo({ use: 'CUSTOM' }), J.JsonTypeIdResolver(resolver)], '{"@type":"canis","name":"","barks":true}'],
      [[JsonTypeInfo({ use: 'CLASS' })], '{"@class":"com.example.Dog","name":"","barks":true}'],
      [[J.JsonTypeResolver(() => ({ use: 'NAME', include: 'WRAPPER_OBJECT' }))], '{"dog":{"name":"","barks":true}}'],
    ])('are made as the decorators say (%#)', (decorators, json) => {
      const mapper = newMapper().addMixIn(Animal, J.annotate(class {}, { class: decorators }));
      expect(mapper.writeValueAsString(new Dog())).toBe(json);
      expect(mapper.readValue(json, Animal)).toStrictEqual(new Dog());
      expect(() => mapper.readValue(json.replace(/canis|com.example.Dog|dog/, 'date'), Animal)).toThrow(
        J.InvalidTypeIdError,
      );
    });

    test('@JsonTypeId gives the id, and a subtype may go without one', () => {
      @JsonTypeInfo({ use: 'NAME', requireTypeIdForSubtypes: false })
      class Message {
        @J.JsonTypeId() kind = 'ping';
      }
      @J.JsonTypeName('ping')
      class Ping extends Message {}
      expect(write(Object.assign(new Ping(), { kind: 'pong' }))).toBe('{"@type":"pong"}');
      expect(mapper.readValue('{}', Ping)).toStrictEqual(new Ping());
      expect(() => mapper.readValue('{}', Message)).toThrow(J.InvalidTypeIdError);
    });

    test('a class is accepted in place of the function that gives it', () => {
      class Bird extends Animal {}
      const info = JsonTypeInfo({ use: 'SIMPLE_NAME', defaultImpl: Dog as never });
      mapper.addMixIn(Animal, J.annotate(class {}, { class: [info, J.JsonSubTypes([Bird as never])] }));
      expect(mapper.readValue('[{"@type":"Bird"},{}]', [Animal])).toStrictEqual([new Bird(), new Dog()]);
    });

    test('a subclass that is loaded after first use can be selected', () => {
      @JsonTypeInfo({ use: 'NAME' })
      class Plugin {}
      const read = () => mapper.readValue('{"@type":"late"}', Plugin);
      expect(read).toThrow(J.InvalidTypeIdError);
      @J.JsonTypeName('late')
      class Late extends Plugin {}
      expect(read()).toStrictEqual(new Late());
    });
  });

  describe('default typing', () => {
    class Kennel {
      @JsonType(() => Types.unknown) any: unknown = new Dog();
      @JsonType(() => Animal) base = new Dog();
      @JsonType(() => Dog) exact = new Dog();
    }
    const typing = (options) => newMapper().activateDefaultTyping([Dog], { use: 'NAME', ...options });

    test.each([
      ['JAVA_LANG_OBJECT', ['any']],
      ['OBJECT_AND_NON_CONCRETE', ['any', 'base']],
      ['NON_FINAL', ['any', 'base', 'exact']],
    ])('%s gives ids to %j', (applicability, members) => {
      const written = JSON.parse(typing({ applicability }).writeValueAsString(new Kennel()));
      expect(Object.keys(written).filter((name) => written[name][0] === 'dog')).toEqual(members);
    });

    test.each(['WRAPPER_ARRAY', 'WRAPPER_OBJECT', 'PROPERTY'])('reads what it wrote as %s', (include) => {
      const mapper = typing({ include });
      for (const any of [new Dog(), 'text', 1, null, [new Dog()], { a: new Dog() }]) {
        const kennel = Object.assign(new Kennel(), { any });
        expect(mapper.readValue(mapper.writeValueAsString(kennel), Kennel)).toStrictEqual(kennel);
      }
    });

    test('knows only the allowed classes', () => {
      @J.JsonTypeName('cat')
      class Cat extends Animal {}
      expect(() => typing({}).readValue('{"base":["cat",{}]}', Kennel)).toThrow(J.InvalidTypeIdError);
      expect(() => typing({}).writerFor(Kennel).writeValueAsString({ base: new Cat() })).toThrow('not among');
    });
  });

  test.each([
    ['UUIDGenerator', J.ObjectIdGenerators.UUIDGenerator, /^[\da-f-]{36}$/],
    ['StringIdGenerator', J.ObjectIdGenerators.StringIdGenerator, /^[\da-f-]{36}$/],
    ['a custom generator', { generateId: (_value, ordinal) => `n${ordinal}` }, /^n1$/],
  ])('%s keeps a cycle', (_name, generator, pattern) => {
    @J.JsonIdentityInfo({ generator, property: 'ref' })
    class Link {
      @JsonProperty({ type: () => Link }) next = this;
    }
    const json = write(new Link());
    expect(JSON.parse(json).ref).toMatch(pattern);
    expect(JSON.parse(json).next).toBe(JSON.parse(json).ref);
    const links = mapper.readValue(
      `[${json},{"ref":"other","next":"${JSON.parse(json).ref}"}]`.replace('other', crypto.randomUUID()),
      [Link],
    );
    expect(links[1].next).toBe(links[0]);
  });
});

import * as J from 'jacquard';
import { JsonProperty, JsonSerialize, JsonType, ObjectMapper, SimpleModule, Types } from 'jacquard';
import { engines, errorOf } from '../../engines.js';

// What a shortcut, a cache or a type's first use could get wrong.

describe.each([...engines, ['default', () => new ObjectMapper()] as const])('%s', (_name, newMapper) => {
  class Faulty {
    text = 'é1';
    get fails() {
      throw new Error('no value');
    }
  }

  test('a serializer that swallows an error cannot make the output invalid', () => {
    const swallowing = (close) => (value, generator, context) => {
      generator.writeStartArray();
      try {
        context.writeValue(generator, value);
      } catch {
        close(generator);
      }
      generator.writeEndArray();
    };
    class Careless {
      @JsonSerialize({ using: swallowing(() => undefined) }) inner = new Faulty();
    }
    class Careful {
      @JsonSerialize({ using: swallowing((generator) => generator.writeEndObject()) }) inner = new Faulty();
      after = 1;
    }
    expect(errorOf(() => newMapper().writeValueAsString(new Careless())).code).toBe('invalid_output');
    expect(JSON.parse(newMapper().writeValueAsString(new Careful()))).toEqual({
      inner: [expect.any(Object)],
      after: 1,
    });
  });

  test('a modifier may change the list of properties in place', () => {
    class Account {
      name = 'a';
      isAdmin = false;
    }
    const modifier = { changeProperties: (_type, properties) => void properties.pop() } as never;
    const mapper = newMapper().registerModule(
      new SimpleModule().setSerializerModifier(modifier).setDeserializerModifier(modifier),
    );
    expect(mapper.writeValueAsString(new Account())).toBe('{"name":"a"}');
    expect(mapper.readValue('{"isAdmin":true}', Account).isAdmin).toBe(false);
  });

  test('a contextual serializer is told its property, whatever type that declares', () => {
    const serializer = {
      serialize: () => undefined,
      createContextual: (property) => ({ serialize: (_value, generator) => generator.writeString(property.name) }),
    };
    @JsonSerialize({ using: serializer })
    class Day extends Date {}
    class Trip {
      @JsonType(() => Date) start = new Day(0);
      @JsonType(() => [String]) stops: unknown[] = ['a', new Day(0)];
    }
    expect(newMapper().writeValueAsString(new Trip())).toBe('{"start":"start","stops":["a","stops"]}');
  });

  test("what an introspector throws is among the class's problems", () => {
    class Failing extends J.JacksonAnnotationIntrospector {
      override findPropertyDescription(member): string {
        throw new Error(`nothing on ${member.name}`);
      }
    }
    class Pair {
      a = 1;
      b = 2;
    }
    const error = errorOf(() => newMapper().setAnnotationIntrospector(new Failing()).writeValueAsString(new Pair()));
    expect(error).toBeInstanceOf(J.InvalidDefinitionError);
    expect(error.message).toMatch(/Pair\.a: nothing on a\n- Pair\.b: nothing on b/);
  });

  test('each document has a parser of its own', () => {
    const parsers = new Set();
    const module = new SimpleModule().addDeserializer(String, (parser) => (parsers.add(parser), parser.getText()));
    const mapper = newMapper().registerModule(module);
    for (const text of ['"a"', '"b"']) mapper.readValue(text, String);
    expect(parsers.size).toBe(2);
  });

  test('a hardened or extended Object.prototype changes nothing', () => {
    class Holder {
      @JsonProperty('valueOf', { type: () => Types.unknown }) data?: unknown;
    }
    const text = '{"valueOf":{"valueOf":1}}';
    Object.defineProperty(Object.prototype, 'valueOf', { writable: false });
    Object.assign(Object.prototype, { extend: () => undefined });
    let copy: unknown;
    try {
      const mapper = newMapper();
      copy = mapper.convertValue(mapper.readValue(text, Holder), Types.unknown);
    } finally {
      Object.defineProperty(Object.prototype, 'valueOf', { writable: true });
      Reflect.deleteProperty(Object.prototype, 'extend');
    }
    expect(JSON.stringify(copy)).toBe(text);
  });

  test('an array is copied by index, as it is written', () => {
    const array = Object.assign([1, 2], { [Symbol.iterator]: () => [9].values() });
    expect(JSON.stringify(newMapper().convertValue(array, Types.unknown))).toBe('[1,2]');
  });

  test('a member may be arrays nested forty deep', () => {
    const type = Array.from({ length: 40 }).reduce<J.TypeToken>((inner) => [inner], Number);
    const Deep = J.annotate(class {}, { members: { value: [JsonType(() => type)] } });
    expect({ ...newMapper().readValue('{"value":[[]]}', Deep) }).toEqual({ value: [[]] });
  });
});

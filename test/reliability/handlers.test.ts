import {
  annotate,
  InvalidDefinitionError,
  JsonCreator,
  JsonDeserialize,
  JsonError,
  JsonSerialize,
  JsonType,
  type JsonGenerator,
  type JsonParser,
  type ObjectMapper,
  Types,
} from 'jacquard';
import { engines, errorOf } from '../engines.js';

/** A class whose member `b` runs `hook` at one point of reading or writing, and is otherwise left as it is. */
const HOOKED: Record<string, (hook: () => void) => new () => object> = {
  'a deserializer and a serializer': (hook) =>
    rowWith(class {}, [
      JsonDeserialize({ using: (parser: JsonParser) => (hook(), parser.getText()) }),
      JsonSerialize({ using: (value: string, generator: JsonGenerator) => (hook(), generator.writeString(value)) }),
    ]),
  converters: (hook) => {
    const converter = (value: unknown) => (hook(), value);
    return rowWith(class {}, [JsonDeserialize({ converter }), JsonSerialize({ converter })]);
  },
  accessors: (hook) =>
    rowWith(
      class {
        #b = '';
        get b() {
          hook();
          return this.#b;
        }
        set b(value) {
          hook();
          this.#b = value;
        }
      },
    ),
  'a creator and a getter': (hook) => {
    class Created {
      readonly #b: string;
      constructor(b = '') {
        hook();
        this.#b = b;
      }
      get b() {
        hook();
        return this.#b;
      }
    }
    return annotate(rowWith(Created), { class: [JsonCreator({ properties: ['b'] })] });
  },
};

function rowWith(type: new () => object, decorators: CallableFunction[] = []): new () => object {
  return annotate(type, { members: { b: [JsonType(() => String), ...decorators], c: [JsonType(() => [Number])] } });
}

const TEXT = '[{"b":"one","c":[1.5,2]},{"b":"two","c":[3,4]}]';

describe.each(engines)('%s', (_name, newMapper) => {
  const routesOf = (mapper: ObjectMapper, type: new () => object, value: unknown): (() => unknown)[] => [
    () => mapper.readValue(TEXT, [type]),
    () => mapper.convertValue(JSON.parse(TEXT), [type]),
    () => JSON.parse(mapper.writeValueAsString(value)),
    () => JSON.parse(new TextDecoder().decode(mapper.writeValueAsBytes(value))),
    () => mapper.convertValue(value, Types.unknown),
  ];

  function scene(kind: string) {
    const mapper = newMapper();
    const state = { hook: (): void => undefined };
    const type = HOOKED[kind](() => state.hook());
    const routes = routesOf(mapper, type, mapper.readValue(TEXT, [type]));
    const expectSound = () => {
      for (const route of routes) expect(JSON.parse(mapper.writeValueAsString(route()))).toEqual(JSON.parse(TEXT));
    };
    return { mapper, state, routes, expectSound };
  }

  describe.each(Object.keys(HOOKED))('%s', (kind) => {
    test.each([new Error('refused'), 'text', null, Object.create(null), Symbol('thrown')])(
      'that throw %p give a JsonError with that cause, and leave the mapper sound',
      (thrown) => {
        const { state, routes, expectSound } = scene(kind);
        state.hook = () => {
          throw thrown;
        };
        for (const route of routes) {
          const { cause, path } = errorOf(route);
          expect(cause).toBe(thrown);
          expect(path[0]).toBe(0);
        }
        state.hook = () => undefined;
        expectSound();
      },
    );

    test('may use the same mapper, also in calls that fail or change its configuration', () => {
      const { mapper, state, expectSound } = scene(kind);
      const hook = () => {
        state.hook = () => undefined;
        expectSound();
        expect(mapper.writeValueAsBytes(mapper.readValue(`["${'x'.repeat(2000)}"]`, [String]))).toHaveLength(2004);
        expect(() => mapper.readValue('[9,9,', [Number])).toThrow(JsonError);
        mapper.enable('FAIL_ON_TRAILING_TOKENS');
        state.hook = hook;
      };
      state.hook = hook;
      expectSound();
    });

    test('that call the mapper without end give a JsonError, and leave the mapper sound', () => {
      const { state, routes, expectSound } = scene(kind);
      for (const route of routes) {
        state.hook = route;
        expect(errorOf(route).code).toBe('limit');
      }
      state.hook = () => undefined;
      expectSound();
    });
  });

  test('a type that fails to resolve leaves nothing half built in the cache', () => {
    let isLoaded = false;
    class Parent {
      @JsonType(() => Child) child?: object;
    }
    class Child {
      @JsonType(() => Parent) parent?: Parent;
      @JsonType(() => (isLoaded ? Number : undefined!)) size?: number;
    }
    const mapper = newMapper();
    const text = '{"child":{"parent":{},"size":1}}';
    expect(errorOf(() => mapper.readValue(text, Parent))).toBeInstanceOf(InvalidDefinitionError);
    isLoaded = true;
    expect(mapper.writeValueAsString(mapper.readValue(text, Parent))).toBe(text);
  });

  test('a parser that a handler keeps cannot disturb a later read', () => {
    let kept: JsonParser | undefined;
    const mapper = newMapper();
    const type = rowWith(class {}, [JsonDeserialize({ using: (parser: JsonParser) => (kept ??= parser).getText() })]);
    mapper.readValue('{"b":"one"}', type);
    const other = mapper.createParser('["later"]');
    kept!.nextToken();
    expect(mapper.readValue(other, [String])).toEqual(['later']);
  });
});

import {
  annotate,
  InvalidFormatError,
  InvalidTypeIdError,
  JsonAlias,
  JsonAnyGetter,
  JsonAnySetter,
  JsonIdentityInfo,
  JsonMerge,
  JsonNode,
  JsonProperty,
  JsonRawValue,
  JsonSubTypes,
  JsonType,
  JsonTypeInfo,
  JsonUnwrapped,
  ObjectIdGenerators,
  type ObjectMapper,
  Types,
  type TypeToken,
  UnrecognizedPropertyError,
} from 'jacquard';
import { XmlMapper } from 'jacquard/xml';
import { YamlMapper } from 'jacquard/yaml';
import { streamOf } from '../../fuzz/text.js';
import { engines, errorOf } from '../engines.js';

const INHERITED = ['__proto__', 'constructor', 'prototype', 'toString', 'hasOwnProperty', 'toJSON', '__defineGetter__'];
const SOURCE_LIKE = [
  '"',
  "'",
  '`',
  '\\',
  '${polluted}',
  '");polluted=1;("',
  '*/',
  '\n',
  '\u2028\u2029',
  '$0',
  '\ud800',
];

const quoted = JSON.stringify;
const decode = (bytes: Uint8Array) => new TextDecoder('utf-8', { fatal: true }).decode(bytes);

afterEach(() => {
  for (const shared of [
    Object.prototype,
    Object,
    Array.prototype,
    Function.prototype,
    Object.prototype.toString,
    globalThis,
  ])
    expect('polluted' in shared).toBe(false);
});

describe.each(engines)('%s', (_name, newMapper) => {
  let mapper: ObjectMapper;
  beforeEach(() => (mapper = newMapper()));

  const readings = async (text: string, type: TypeToken): Promise<unknown[]> => [
    mapper.readValue(text, type),
    mapper.readValue(new TextEncoder().encode(text), type),
    await mapper.readValueAsync(streamOf(text), type),
    mapper.treeToValue(mapper.readTree(text), type),
    mapper.convertValue(JSON.parse(text), type),
    (mapper.validate(JSON.parse(text), type) as { value?: unknown }).value,
    new YamlMapper().readValue(text, type),
  ];

  const writings = (value: unknown, type: TypeToken): string[] => {
    const writer = mapper.writerFor(type);
    return [
      writer.writeValueAsString(value),
      decode(writer.writeValueAsBytes(value)),
      mapper.writeValueAsString(writer.valueToTree(value)),
      JSON.stringify(writer.valueToPlain(value)),
    ];
  };

  /** Whatever route reads the text, every route writes it back. */
  async function expectKept(text: string, type: TypeToken): Promise<void> {
    const written = (await readings(text, type)).flatMap((value) => writings(value, type));
    expect([...new Set(written)]).toEqual([text]);
  }

  class Payload {
    @JsonType(() => Number) polluted?: number;
  }

  describe.each(INHERITED)('%s in the input', (name) => {
    const text = `{${quoted(name)}:{"polluted":1}}`;

    test('is an ordinary key of untyped values, records, maps and trees', async () => {
      for (const type of [Types.unknown, Types.record(Payload), Types.map(String, Payload), JsonNode]) {
        await expectKept(text, type);
        await expectKept(`[${text}]`, [type]);
      }
      const xml = new XmlMapper().readValue(`<r><${name}><polluted>1</polluted></${name}></r>`, Types.unknown);
      for (const value of [...(await readings(text, Types.unknown)), xml] as object[]) {
        expect(Object.getPrototypeOf(value)).toBe(Object.prototype);
        expect(Object.keys(value)).toEqual([name]);
      }
    });

    test('is an ordinary key of an any-setter', async () => {
      class Open {
        @JsonAnyGetter() @JsonAnySetter() @JsonType(() => Types.record(Types.unknown)) rest = {};
      }
      await expectKept(text, Open);
    });

    test('is unknown to a class, and can be skipped', () => {
      expect(errorOf(() => mapper.readValue(text, Payload))).toBeInstanceOf(UnrecognizedPropertyError);
      expect(errorOf(() => mapper.convertValue(JSON.parse(text), Payload))).toBeInstanceOf(UnrecognizedPropertyError);
      expect(errorOf(() => mapper.updateValue(new Payload(), JSON.parse(text)))).toBeInstanceOf(
        UnrecognizedPropertyError,
      );
      expect(mapper.readerFor(Payload).without('FAIL_ON_UNKNOWN_PROPERTIES').readValue(text)).toStrictEqual(
        new Payload(),
      );
    });

    test('is merged as an own key', () => {
      class Merging {
        @JsonMerge() @JsonType(() => Types.unknown) untyped = {};
        @JsonMerge() @JsonType(() => Types.record(Types.record(Types.unknown))) record = {};
      }
      const deep = `{${quoted(name)}:{"prototype":{"polluted":1},"polluted":1}}`;
      const { untyped, record } = mapper.readValue(`{"untyped":${deep},"record":${deep}}`, Merging);
      const updated = [mapper.readerForUpdating({}).readValue(deep), mapper.updateValue({}, JSON.parse(deep))];
      for (const merged of [untyped, record, ...updated]) expect(JSON.stringify(merged)).toBe(deep);
    });

    test('is an ordinary key under a YAML merge key', () => {
      const value = new YamlMapper().readValue(`- &base ${text}\n- <<: *base`, Types.unknown);
      expect(JSON.stringify(value)).toBe(`[${text},${text}]`);
    });

    test('names no subtype and no enum value', () => {
      @JsonTypeInfo({ use: 'NAME' })
      @JsonSubTypes([{ value: () => Known, name: 'known' }])
      class Base {}
      class Known extends Base {}
      expect(errorOf(() => mapper.readValue(`{"@type":${quoted(name)}}`, Base))).toBeInstanceOf(InvalidTypeIdError);
      const typing = newMapper().activateDefaultTyping([Payload]);
      expect(errorOf(() => typing.readValue(`[${quoted(name)},{}]`, Types.unknown))).toBeInstanceOf(InvalidTypeIdError);
      expect(errorOf(() => mapper.readValue(`[${quoted(name)}]`, [Types.enum({ A: 'a' })]))).toBeInstanceOf(
        InvalidFormatError,
      );
    });

    test('is an ordinary object id', () => {
      @JsonIdentityInfo({ generator: ObjectIdGenerators.StringIdGenerator })
      class Shared extends Payload {}
      const [reference, object] = mapper.readValue(`[${quoted(name)},{"@id":${quoted(name)}}]`, [Shared]);
      expect(reference).toBe(object);
    });

    test('is written from an own field of an instance without changing a prototype', () => {
      const instance = Object.defineProperty(new Payload(), name, { value: { polluted: 1 }, enumerable: true });
      expect([...new Set(writings(instance, Payload))]).toEqual([text]);
    });
  });

  describe.each([...INHERITED, ...SOURCE_LIKE])('%j in a model', (name) => {
    test('serves as a name, an alias, a prefix and an enum value', async () => {
      const Inner = annotate(class {}, { members: { value: [JsonProperty('x', { type: () => Number })] } });
      const Named = annotate(class {}, {
        members: { value: [JsonProperty(name, { type: () => Types.enum({ Value: name }) }), JsonAlias(`${name}2`)] },
      });
      const Outer = annotate(class {}, {
        members: { inner: [JsonType(() => Inner), JsonUnwrapped({ prefix: name, suffix: name })] },
      });
      await expectKept(quoted({ [name]: name }), Named);
      await expectKept(quoted({ [`${name}x${name}`]: 1 }), Outer);
      expect(mapper.readValue(quoted({ [`${name}2`]: name }), Named)).toEqual({ value: name });
    });

    test('serves as a type id and as its property', async () => {
      class Base extends Payload {}
      class Subtype extends Base {}
      annotate(Base, {
        class: [JsonTypeInfo({ use: 'NAME', property: name }), JsonSubTypes([{ value: () => Subtype, name }])],
      });
      await expectKept(`[{${quoted(name)}:${quoted(name)},"polluted":1}]`, [Base]);
    });
  });

  test.each(SOURCE_LIKE)('%j serves as the name of a member and of a class', async (name) => {
    const Named = annotate(class {}, { members: { [name]: [JsonProperty({ type: () => Number })] } });
    await expectKept(quoted({ [name]: 1 }), Object.defineProperty(Named, 'name', { value: name }));
  });

  test.each(['\ud800', '\udfff', 'a\udc00\ud800b', '😀\ud83d'])(
    'the lone surrogate in %j survives every route',
    async (text) => {
      await expectKept(quoted({ [text]: [text] }), Types.record([String]));
    },
  );

  test('ESCAPE_HTML leaves nothing that could end or confuse a script element', () => {
    const markup = "</script><!-- & ' \u2028\u2029 \\<";
    class Page {
      @JsonProperty(markup) text = markup;
      @JsonRawValue() raw = quoted(markup);
      untyped = { [markup]: [markup] };
      tree = mapper.valueToTree(markup);
    }
    const writer = mapper.writer('ESCAPE_HTML');
    for (const text of [writer.writeValueAsString(new Page()), decode(writer.writeValueAsBytes(new Page()))]) {
      expect(text).not.toMatch(/[<>&'\u2028\u2029]/);
      expect(JSON.parse(text)).toEqual({
        [markup]: markup,
        raw: markup,
        untyped: { [markup]: [markup] },
        tree: markup,
      });
    }
  });

  test('a message quotes only a short piece of the input, on one line', () => {
    const long = quoted(`\n\r${'x'.repeat(10_000)}`);
    for (const text of [`{${long}:1}`, `{"polluted":${long}}`, `{"polluted":${'x'.repeat(10_000)}}`])
      expect(errorOf(() => mapper.readValue(text, Payload)).message).toMatch(/^.{1,400}$/);
  });
});

import {
  JsonAlias,
  JsonAnyGetter,
  JsonAnySetter,
  JsonCreator,
  JsonError,
  JsonFormat,
  JsonIdentityInfo,
  JsonIgnore,
  JsonIgnoreProperties,
  JsonMerge,
  JsonProperty,
  JsonSubTypes,
  JsonType,
  JsonTypeInfo,
  JsonUnwrapped,
  JsonValue,
  JsonView,
  ObjectIdGenerators,
  type ObjectMapper,
  type ObjectReader,
  type ObjectWriter,
  Types,
  type TypeToken,
  annotate,
} from 'jacquard';
import { XmlMapper } from 'jacquard/xml';
import { YamlMapper } from 'jacquard/yaml';
import { inspect } from 'node:util';
import { streamOf } from '../../fuzz/text.js';
import { engines } from '../engines.js';

class Public {}
class Internal {}

describe.each(engines)('%s', (_name, newMapper) => {
  const likewise = (mapper: ObjectMapper) =>
    mapper
      .enable('EAGER_CODE_GENERATION')
      .configure('USE_CODE_GENERATION', newMapper().isEnabled('USE_CODE_GENERATION'));
  let json: ObjectMapper, yaml: ObjectMapper, xml: ObjectMapper;
  beforeEach(() => ([json, yaml, xml] = [newMapper(), likewise(new YamlMapper()), likewise(new XmlMapper())]));

  describe('a hidden property is never written', () => {
    @JsonIgnoreProperties(['listed'])
    class Account {
      name = 'shown';
      @JsonIgnore() ignored = 'secret';
      @JsonProperty('password', { access: 'WRITE_ONLY' }) writeOnly = 'secret';
      @JsonView(Internal) internal = 'secret';
      listed = 'secret';
      _token = 'secret';

      @JsonIgnore() get token(): string {
        return this._token;
      }
    }

    class Heir extends Account {}
    @JsonFormat({ shape: 'ARRAY' })
    class Positional extends Account {}
    @JsonTypeInfo({ use: 'SIMPLE_NAME' })
    class Typed extends Account {}
    @JsonIdentityInfo({ generator: ObjectIdGenerators.IntSequenceGenerator, property: 'id' })
    class Identified extends Account {}
    class WithToJson extends Account {
      toJSON(): object {
        return { ...this };
      }
    }

    const holding = (value: unknown, ...decorators: CallableFunction[]) =>
      new (annotate(
        class Holder {
          held = value;
        },
        { members: { held: decorators } },
      ))();
    const declared = (type: TypeToken) => JsonType(() => type);
    const lookalike = () => ({ ...new Account(), password: 'secret', token: 'secret' });

    const places: Record<string, () => unknown> = {
      'at the root': () => new Account(),
      'in a subclass': () => new Heir(),
      'in array shape': () => new Positional(),
      'with a type id': () => new Typed(),
      'with an object id': () => new Identified(),
      'in an annotated class with toJSON': () => new WithToJson(),
      'beside an unlisted field': () => Object.assign(new Account(), { added: 1 }),
      'with a field named constructor': () =>
        holding(Object.assign(new Account(), { constructor: 'x' }), declared(Types.unknown)),
      'in plain data': () => ({ list: [{ held: new Account() }] }),
      'deep in plain data': () => Array.from({ length: 40 }).reduce((held) => ({ held }), new Account()),
      'in a map and a set': () => new Map([['held', new Set([new Account()])]]),
      'in the result of toJSON': () => ({ toJSON: () => ({ held: new Account() }) }),
      'in an untyped member': () => holding({ list: [new Account()] }, declared(Types.unknown)),
      'in a member of another type': () => holding(new Account(), declared(String)),
      'in an array of numbers': () => holding([new Account()], declared([Number])),
      'where a record is declared': () => holding(new Account(), declared(Types.record(String))),
      'in a union': () => holding(new Account(), declared(Types.union(Number, Account))),
      unwrapped: () => holding(new Account(), declared(Account), JsonUnwrapped({ prefix: 'p' })),
      'unwrapped as a subclass': () => holding(new Heir(), declared(Account), JsonUnwrapped()),
      'behind an any-getter': () => holding({ entry: new Account() }, JsonAnyGetter()),
      'behind @JsonValue': () => holding(new Account(), JsonValue()),
      'as a plain object where its class is declared': () => holding(lookalike(), declared(Account)),
      'as a plain object in a declared array': () => holding([lookalike()], declared([Account])),
      'as a plain object in a declared union': () => holding(lookalike(), declared(Types.union(Number, Account))),
      'as an unwrapped plain object': () => holding(lookalike(), declared(Account), JsonUnwrapped()),
    };

    const renaming = newMapper().setPropertyNamingStrategy((name: string) => name.toUpperCase());

    async function streamed(writer: ObjectWriter, value: unknown): Promise<string> {
      let text = '';
      const write = (chunk: Uint8Array) => void (text += new TextDecoder().decode(chunk));
      await writer.writeValuesAsync(new WritableStream({ write }), [value]);
      return text;
    }

    test.each(Object.keys(places))('%s', async (place) => {
      const value = places[place]();
      const writer = json.writerWithView(Public);
      const outputs = [
        writer.writeValueAsString(value),
        writer.withDefaultPrettyPrinter().writeValueAsString(value),
        new TextDecoder().decode(writer.writeValueAsBytes(value)),
        String(writer.valueToTree(value)),
        inspect(writer.valueToPlain(value), { depth: null }),
        await streamed(writer, value),
        renaming.writerWithView(Public).writeValueAsString(value),
        yaml.writerWithView(Public).writeValueAsString(value),
        xml.writerWithView(Public).writeValueAsString(value),
      ];
      expect(outputs.filter((output) => output.includes('secret') || !output.includes('shown'))).toEqual([]);
    });

    test('nor copied by a conversion', () => {
      expect(json.convertValue({ held: new Account() }, Types.record(Types.record(String)))).toEqual({
        held: { name: 'shown', internal: 'secret' },
      });
    });
  });

  describe('a protected property is never set', () => {
    @JsonIgnoreProperties(['listed'])
    class User {
      @JsonType(() => String) name = '';
      @JsonIgnore() @JsonAlias('ignoredAlias') ignored = 'kept';
      @JsonProperty('renamed', { access: 'READ_ONLY' }) @JsonAlias('readOnlyAlias') readOnly = 'kept';
      @JsonView(Internal) @JsonAlias('internalAlias') @JsonType(() => String) internal = 'kept';
      @JsonAlias('listedAlias') listed = 'kept';
      _computed = 'kept';

      get computed(): string {
        return this._computed;
      }
    }

    class Collecting extends User {
      @JsonAnySetter() @JsonType(() => Types.record(String)) rest: Record<string, string> = {};
    }
    class Assigning extends User {
      @JsonAnySetter() @JsonType(() => String) put(name: string, value: string): void {
        if (!name.startsWith('_')) Object.assign(this, { [name]: value });
      }
    }
    @JsonCreator({ properties: ['name'] })
    class Created extends User {
      constructor(name: string) {
        super();
        this.name = name;
      }
    }
    @JsonTypeInfo({ use: 'NAME', property: 'kind', defaultImpl: () => Member })
    @JsonSubTypes([{ value: () => Member, name: 'member' }])
    class Party extends User {}
    class Member extends Party {}
    class Unwrapping {
      @JsonUnwrapped() @JsonType(() => User) user?: User;
    }
    class UnwrappingAndCollecting {
      @JsonUnwrapped() @JsonType(() => Assigning) user?: Assigning;
    }
    class Merging {
      @JsonMerge() @JsonType(() => User) user = new User();
    }

    type Input = Record<string, unknown>;
    const xmlOf = (input: Input): string =>
      Object.entries(input)
        .map(([name, value]) => `<${name}>${typeof value === 'string' ? value : xmlOf(value as Input)}</${name}>`)
        .join('');

    const routes = (): [ObjectMapper, (reader: ObjectReader, input: Input) => unknown][] => [
      [json, (reader, input) => reader.readValue(JSON.stringify(input))],
      [json, (reader, input) => reader.readValueAsync(streamOf(JSON.stringify(input)))],
      [json, (reader, input) => reader.readValue(json.valueToTree(input))],
      [json, (reader, input) => reader.convertValue(input)],
      [json, (reader, input) => (reader.validate(input) as { value?: unknown }).value],
      [
        json.copy().enable('ACCEPT_CASE_INSENSITIVE_PROPERTIES'),
        (reader, input) => reader.readValue(JSON.stringify(input)),
      ],
      [yaml, (reader, input) => reader.readValue(yaml.writeValueAsString(input))],
      [xml, (reader, input) => reader.readValue(`<r>${xmlOf(input)}</r>`)],
    ];

    const targets: Record<string, (mapper: ObjectMapper) => ObjectReader> = {
      'in fields': (mapper) => mapper.readerFor(User),
      'beside an any-setter': (mapper) => mapper.readerFor(Collecting),
      'through an any-setter that assigns': (mapper) => mapper.readerFor(Assigning),
      'after a creator': (mapper) => mapper.readerFor(Created),
      'in a subtype': (mapper) => mapper.readerFor(Party),
      unwrapped: (mapper) => mapper.readerFor(Unwrapping),
      'through an unwrapped any-setter': (mapper) => mapper.readerFor(UnwrappingAndCollecting),
      'by a merge': (mapper) => mapper.readerFor(Merging),
      'by an update': (mapper) => mapper.readerForUpdating(new User()),
      'by an update through an any-setter': (mapper) => mapper.readerForUpdating(new Assigning()),
    };

    const PROTECTED = ['ignored', 'readOnly', 'internal', 'listed', '_computed'] as const;
    const names = [
      ...PROTECTED,
      'renamed',
      'computed',
      'ignoredAlias',
      'readOnlyAlias',
      'internalAlias',
      'listedAlias',
    ];

    test.each(Object.keys(targets))('%s', async (target) => {
      const changed: string[] = [];
      for (const [index, [mapper, read]] of routes().entries())
        for (const name of [...names, ...names.map((it) => it.toUpperCase())]) {
          const reader = targets[target](mapper).withView(Public).without('FAIL_ON_UNKNOWN_PROPERTIES');
          const fields = { name: 'read', [name]: 'changed' };
          const result = (await read(reader, target === 'by a merge' ? { user: fields } : fields)) as User & {
            user?: User;
          };
          const user = result.user ?? result;
          expect(user.name).toBe('read');
          if (PROTECTED.some((key) => user[key] !== 'kept')) changed.push(`${name} on route ${index}`);
        }
      expect(changed).toEqual([]);
    });

    test('nor under the name that a naming strategy gives it', () => {
      const mapper = newMapper().setPropertyNamingStrategy((name: string) => name.toUpperCase());
      const input = Object.fromEntries(
        names.flatMap((name) => [name, name.toUpperCase()].map((it) => [it, 'changed'])),
      );
      const reader = mapper.readerFor(User).withView(Public).without('FAIL_ON_UNKNOWN_PROPERTIES');
      expect(reader.convertValue(input)).toEqual(new User());
    });

    test('nor by position', () => {
      @JsonFormat({ shape: 'ARRAY' })
      class Positional extends User {}
      const reader = json.readerFor(Positional).withView(Public);
      expect({ ...reader.without('FAIL_ON_UNKNOWN_PROPERTIES').readValue('["read","a","b","c","d","e"]') }).toEqual({
        ...new User(),
        name: 'read',
      });
      expect(() => reader.readValue('["read","a","b","c","d","e"]')).toThrow(JsonError);
    });
  });
});

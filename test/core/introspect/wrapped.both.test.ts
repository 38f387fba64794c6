import * as J from 'jacquard';
import { JsonCreator, JsonProperty, JsonType, JsonWrapped, Types } from 'jacquard';
import { jsonSchemaOf } from 'jacquard/schema';
import { XmlMapper } from 'jacquard/xml';
import { engines } from '../../engines.js';
import { compile } from '../../schema/ajv.js';

class Internal {}

@JsonCreator({ properties: ['city'] })
class Shop {
  @JsonType(() => String) name = '';
  @JsonWrapped('address') @JsonProperty({ required: true, type: () => String }) readonly city: string;
  @JsonType(() => BigInt) id?: bigint;
  @JsonWrapped(['address', 'geo']) @JsonProperty('lat', { type: () => Number }) @J.JsonAlias('latitude') north?: number;
  @JsonWrapped('address') @J.JsonView(Internal) @JsonType(() => String) code?: string;
  @JsonWrapped('address') @JsonProperty({ access: 'WRITE_ONLY', type: () => String }) key?: string;
  @JsonWrapped('address') @JsonProperty({ access: 'READ_ONLY', type: () => String }) label?: string;
  constructor(city) {
    this.city = city;
  }
}

const text = '{"address":{"city":"Oslo","geo":{"lat":59.9},"code":"7"},"name":"Ost","id":1}';
const faults = (result) => result.errors.map(({ pointer, code }) => `${pointer} ${code}`);

describe.each(engines)('%s', (_name, newMapper) => {
  const mapper = newMapper();

  test('members and creator arguments stand at their paths, in both directions and in schemas', () => {
    const shop = mapper.readValue(text, Shop);
    expect(shop).toEqual(Object.assign(new Shop('Oslo'), { name: 'Ost', id: 1n, north: 59.9, code: '7' }));
    expect(mapper.writeValueAsString(shop)).toBe(text);
    expect(mapper.convertValue(shop, Shop)).toEqual(shop);
    for (const direction of ['read', 'write'] as const) {
      const accepts = compile(jsonSchemaOf(Shop, { mapper, direction }));
      expect([accepts(JSON.parse(text)), accepts({ address: { city: 1 } }), accepts({})]).toEqual([true, false, false]);
    }
  });

  test('errors have the whole path', () => {
    expect(faults(mapper.validate('{"city":"x","address":{"geo":{"latitude":[],"lon":1}}}', Shop))).toEqual([
      '/address/geo/latitude type_mismatch',
      '/address/geo/lon unknown_property',
      '/address/city missing_property',
      '/city unknown_property',
    ]);
    expect(faults(mapper.validate('{}', Shop))).toEqual(['/address missing_property']);
    expect(faults(mapper.validate('{"address":null}', Shop))).toEqual(['/address invalid_null']);
  });

  test('what is hidden stays hidden', () => {
    class Street {
      @JsonType(() => Shop) @J.JsonIgnoreProperties('lat') shop?: Shop;
    }
    const input = '{"shop":{"address":{"city":"Oslo","geo":{"lat":1},"code":"7","key":"k","label":"x"}}}';
    const street = mapper.readValue(input, Street);
    expect(street.shop).toMatchObject({ key: 'k', north: undefined, label: undefined });
    street.shop!.north = 1;
    expect(mapper.writerWithView(Object).writeValueAsString(street)).toBe(
      '{"shop":{"address":{"city":"Oslo","geo":{}},"name":""}}',
    );
  });

  test("what a member says about the properties of its value holds inside that value's wrappers", () => {
    class Login {
      @JsonWrapped('auth') user = 'u';
      @JsonWrapped('auth') pin = 'p';
    }
    class Page {
      @J.JsonIncludeProperties(['auth', 'user']) listed = new Login();
      @J.JsonUnwrapped() @J.JsonIgnoreProperties('pin') flat = new Login();
      @J.JsonFormat({ with: 'ACCEPT_CASE_INSENSITIVE_PROPERTIES' }) @JsonType(() => Login) loose?: Login;
    }
    expect(mapper.writeValueAsString(new Page())).toBe('{"listed":{"auth":{"user":"u"}},"auth":{"user":"u"}}');
    const input = '{"listed":{"auth":{"pin":"x"}},"auth":{"pin":"x"},"loose":{"AUTH":{"PIN":"x"}}}';
    const { listed, flat, loose } = mapper.readValue(input, Page);
    expect([listed.pin, flat.pin, loose!.pin]).toEqual(['p', 'p', 'x']);
    expect(JSON.stringify(jsonSchemaOf(Page, { mapper, direction: 'write' })).match(/"pin"/g)).toHaveLength(1);
  });

  test.each([
    ['FAIL_ON_MISSING_CREATOR_PROPERTIES', ['{}', '{"at":{}}']],
    ['FAIL_ON_NULL_CREATOR_PROPERTIES', ['{}', '{"at":{}}', '{"at":{"x":null}}']],
  ] as const)('%s holds for a wrapped argument', (feature, refused) => {
    @JsonCreator({ properties: ['x'] })
    class Pin {
      @JsonWrapped('at') @JsonType(() => Number) x: number;
      constructor(x) {
        this.x = x;
      }
    }
    const strict = newMapper().enable(feature);
    const accepts = compile(jsonSchemaOf(Pin, { mapper: strict }));
    expect([strict.readValue('{"at":{"x":1}}', Pin).x, accepts({ at: { x: 1 } })]).toEqual([1, true]);
    for (const input of refused) {
      expect(() => strict.readValue(input, Pin)).toThrow(J.MismatchedInputError);
      expect(accepts(JSON.parse(input))).toBe(false);
    }
  });

  test('the input does not override a member that is only injected', () => {
    class Job {
      @JsonWrapped('meta') tries = 0;
      @JsonWrapped('meta') @J.JacksonInject('owner', { useInput: false }) owner = '';
    }
    const reader = mapper.readerFor(Job).withInjectableValues({ owner: 'me' });
    expect(reader.readValue('{"meta":{"owner":"you"}}').owner).toBe('me');
  });

  test('it takes names, and goes on a property', () => {
    class Open {
      @JsonWrapped('meta') @J.JsonAnyGetter() rest = {};
    }
    class Numbered {
      @JsonWrapped(0 as never) first = 1;
    }
    for (const value of [new Open(), new Numbered()])
      expect(() => mapper.writeValueAsString(value)).toThrow(/cannot be wrapped/);
  });

  test('an update and a partial read have only what was sent', () => {
    const shop = mapper.readValue(text, Shop);
    const patch = '{"address":{"geo":{"lat":1}}}';
    expect(mapper.readValue(patch, Types.partial(Shop))).toStrictEqual({ north: 1 });
    expect(mapper.readerForUpdating(shop).readValue(patch)).toMatchObject({ city: 'Oslo', north: 1, code: '7' });
  });

  test('a member waits for an object id that comes later', () => {
    @J.JsonIdentityInfo({ generator: J.ObjectIdGenerators.IntSequenceGenerator })
    class Node {
      @JsonWrapped('links') @JsonType(() => Node) next?: Node;
    }
    const [first, second] = mapper.readValue('[{"@id":1,"links":{"next":2}},{"@id":2}]', [Node]);
    expect(first.next).toBe(second);
  });

  test('a name cannot be both a wrapper and a property', () => {
    class Clash {
      a = 1;
      @JsonWrapped('a') b = 2;
    }
    expect(() => mapper.writeValueAsString(new Clash())).toThrow(/both named "a"/);
  });
});

test('XML nests them too', () => {
  const xml = new XmlMapper();
  const shop = engines[0][1]().readValue(text, Shop);
  expect(xml.writeValueAsString(shop)).toContain('<address><city>Oslo</city><geo><lat>59.9</lat></geo>');
  expect(xml.readValue(xml.writeValueAsString(shop), Shop)).toEqual(shop);
});

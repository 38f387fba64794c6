import * as J from 'jacquard';
import { annotate, JsonCreator, JsonFormat, JsonMerge, JsonProperty, JsonType, JsonTypeInfo, Types } from 'jacquard';
import { engines } from '../../engines.js';

class View {}

/** A new class with the fields `a` and `b`, and these decorators. */
const pair = (decorators, members = {}) =>
  annotate(
    class Pair {
      a: unknown = 1;
      b: unknown = 2;
    },
    { class: decorators, members },
  );

const asArray = JsonFormat({ shape: 'ARRAY' });
const named = (options = {}) => [JsonTypeInfo({ use: 'NAME', property: 'kind', ...options }), J.JsonTypeName('p')];
const byId = J.JsonIdentityInfo({ generator: J.ObjectIdGenerators.PropertyGenerator, property: 'a' });
const any = JsonType(() => Types.unknown);

describe.each(engines)('%s', (_engine, newMapper) => {
  let mapper: ReturnType<typeof newMapper>;
  beforeEach(() => {
    mapper = newMapper();
  });
  const asIs = (mapper) => mapper;
  const enabling = (feature) => (mapper) => mapper.enable(feature);

  // prettier-ignore
  test.each([
    ['an object id cancels the array shape', pair([asArray, byId]), asIs, '{"a":3}', '{"a":3,"b":2}'],
    ['a filter cancels the array shape', pair([asArray, J.JsonFilter('f')]), (m) => m.setFilters({ f: J.PropertyFilter.serializeAllExcept('a') }), '{}', '{"b":2}'],
    ['an array keeps its type id', pair([asArray, ...named({ include: 'EXISTING_PROPERTY' })]), asIs, '["p",[3,4]]', '["p",[3,4]]'],
    ['the name of a type id matches in any case', pair(named()), enabling('ACCEPT_CASE_INSENSITIVE_PROPERTIES'), '{"KIND":"p"}', '{"kind":"p","a":1,"b":2}'],
    ['the name of an object id matches in any case', [pair([byId])], enabling('ACCEPT_CASE_INSENSITIVE_PROPERTIES'), '[{"A":3},3]', '[{"a":3,"b":2},3]'],
    ['a visible id comes from its wrapper', pair(named({ include: 'WRAPPER_OBJECT', property: 'a', visible: true }), { a: [JsonType(() => String)] }), asIs, '{"p":{}}', '{"p":{"a":"p","b":2}}'],
    ['an empty string is null for a polymorphic class and an enum', Types.tuple(pair(named()), Types.enum({ A: 'a' })), enabling('ACCEPT_EMPTY_STRING_AS_NULL_OBJECT'), '["",""]', '[null,null]'],
    ['NON_DEFAULT keeps zero where any value may stand', pair([], { a: [any] }), (m) => m.setSerializationInclusion('NON_DEFAULT'), '{"a":0,"b":0}', '{"a":0}'],
    ['AS_EMPTY is null for a type with no empty value', pair([], { a: [any] }), (m) => m.setDefaultSetterInfo({ nulls: 'AS_EMPTY' }), '{"a":null,"b":null}', '{"a":null,"b":0}'],
    ['prepended properties come before ordered ones', pair([J.JsonAppend({ props: { name: 'c', value: () => 3 }, prepend: true }), J.JsonPropertyOrder('b')]), asIs, '{}', '{"c":3,"b":2,"a":1}'],
  ])('%s', (_title, type, configure, input, output) => {
    const mapper = configure(newMapper());
    expect(mapper.writeValueAsString(mapper.readValue(input, type))).toBe(output);
  });

  test.each([
    ['an any-getter', { a: [J.JsonAnyGetter(), JsonType(() => Types.record(Number))] }],
    ['an external type id', { a: [any, JsonTypeInfo({ use: 'NAME', include: 'EXTERNAL_PROPERTY' })] }],
  ])('the array shape has no room for %s', (_what, members) => {
    expect(() => mapper.writeValueAsString(new (pair([asArray], members))())).toThrow(J.InvalidDefinitionError);
  });

  test('an any-getter obeys views', () => {
    class Bag {
      @J.JsonView(View) id = 1;
      @J.JsonAnyGetter() rest = { hidden: 2 };
    }
    const writer = newMapper().disable('DEFAULT_VIEW_INCLUSION').writerWithView(View);
    expect(writer.writeValueAsString(new Bag())).toBe('{"id":1}');
  });

  test('an update merges creator arguments, getters and polymorphic members, and injects', () => {
    const [Plain, Typed] = [pair([]), pair(named())];
    @JsonCreator({ properties: ['argument'] })
    class Owner {
      #list = [1];
      @JsonMerge() @JsonType(() => Plain) argument;
      @JsonMerge() @JsonType(() => Typed) typed = Object.assign(new Typed(), { a: 5 });
      @J.JacksonInject('source') source = 'old';
      constructor(argument) {
        this.argument = argument;
      }
      @JsonMerge() @JsonType(() => [Number]) get list() {
        return this.#list;
      }
    }
    const owner = new Owner(Object.assign(new Plain(), { a: 5 }));
    const reader = mapper.readerForUpdating(owner).withInjectableValues({ source: 'new' });
    reader.readValue('{"argument":{"b":6},"typed":{"kind":"p","b":6},"list":[2]}');
    expect(owner).toEqual({ argument: { a: 5, b: 6 }, typed: { a: 5, b: 6 }, source: 'new' });
    expect(owner.list).toEqual([1, 2]);
  });

  test('a builder is not given what the built class only writes', () => {
    class Builder {
      #id = 0;
      withId(id) {
        this.#id = id;
        return this;
      }
      build() {
        return Object.assign(new Built(), { id: this.#id });
      }
    }
    @J.JsonDeserialize({ builder: () => Builder })
    class Built {
      @JsonProperty({ access: 'READ_ONLY' }) id = 0;
      get twice() {
        return this.id * 2;
      }
    }
    expect(mapper.readValue('{"id":1,"twice":2}', Built).id).toBe(0);
  });

  test('undecorated fields of a class with a creator are read for each instance, within the view', () => {
    @JsonCreator({ properties: ['id'] })
    class Item {
      addedAt = new Date(0);
      onChange = () => 1;
      constructor(readonly id) {}
    }
    const reader = newMapper().setPropertyNamingStrategy(J.PropertyNamingStrategies.SNAKE_CASE).readerFor(Item);
    expect(reader.readValue('{"added_at":5,"id":1}')).toMatchObject({ id: 1, addedAt: new Date(5) });
    expect(() => reader.readValue('{"on_change":5}')).toThrow(J.UnrecognizedPropertyError);
    const viewed = newMapper().disable('DEFAULT_VIEW_INCLUSION').readerFor(Item).withView(View);
    expect(viewed.readValue('{"addedAt":5}').addedAt).toEqual(new Date(0));
  });

  test("a plain object's own tag chooses its subtype, whose hidden members stay hidden", () => {
    const Base = pair([JsonTypeInfo({ use: 'NAME', property: 'kind' })]);
    @J.JsonTypeName('sub')
    class Sub extends Base {
      c = 0;
      @J.JsonIgnore() secret = 0;
    }
    const json = mapper.writerFor(Base).writeValueAsString({ kind: 'sub', c: 3, secret: 4 });
    expect(json).toBe('{"kind":"sub","c":3}');
    expect(mapper.readValue(json, Base)).toBeInstanceOf(Sub);
  });

  test.each([
    [class List extends Array {}, '[1,2]'],
    [class Unique extends Set {}, '[1]'],
    [class Lookup extends Map {}, '{"a":1}'],
    [class Moment extends Date {}, '"1970-01-01T00:00:00.000Z"'],
    [Buffer, '"AQ=="'],
  ])('a subclass of a built-in class is mapped as that (%#)', (type, json) => {
    const value = mapper.readValue(json, type);
    expect(value).toBeInstanceOf(type);
    expect(mapper.writeValueAsString(value)).toBe(json);
  });

  test('a large document keeps every bigint in its place', () => {
    const ids = Array.from({ length: 5000 }, (_, index) => 2n ** 64n + BigInt(index));
    const json = `{"ids":[${ids.join()}],"last":"x"}`;
    expect(mapper.writeValueAsString({ ids, none: undefined, last: 'x' })).toBe(json);
  });
});

import * as J from 'jacquard';
import { JsonCreator, JsonIgnore, JsonProperty, JsonType, JsonTypeInfo, JsonTypeName, Types } from 'jacquard';
import { TemporalModule } from 'jacquard/temporal';
import { engines } from '../../engines.js';
import { Temporal } from '../../integrations/temporal/temporal.js';

enum Color {
  Red = 'red',
  Other = 'other',
}
class Public {}
class Internal {}

class User {
  name = '';
}
class Admin extends User {
  level = 1;
}
class Account {
  @JsonProperty('user_name') userName = 'a';
  @JsonIgnore() secret = 's';
}
class Holder {
  @JsonType(() => User) user = new Admin();
}
class Gauge {
  #level = 0;
  unit = 'm';
  get level() {
    return this.#level;
  }
  set level(level) {
    this.#level = level;
  }
  get isLow() {
    return this.#level < 1;
  }
}
class Loose {
  value: unknown;
}
class Viewed {
  @J.JsonView(Internal) cost = 1;
  name = 'n';
}
class Empty {}

@JsonCreator({ properties: ['z'] })
class Made {
  @JsonProperty() a = 1;
  constructor(readonly z) {}
}

@JsonTypeInfo({ use: 'NAME' })
class Pet {}
@JsonTypeName('dog')
class Dog extends Pet {}

class Envelope {
  @JsonTypeInfo({ use: 'NAME', include: 'EXTERNAL_PROPERTY', property: 'kind' }) pet?: Pet;
}

@J.JsonIdentityInfo({ generator: J.ObjectIdGenerators.IntSequenceGenerator })
class Link {
  @JsonType(() => Link) next: Link | null = null;
}

const make = (type, fields = {}) => Object.assign(new type(), fields);
const read = (json, type) => (mapper) => mapper.readValue(json, type);
const readAny = (json) => read(json, Types.unknown);
const write = (value, type?) => (mapper) => (type ? mapper.writerFor(type) : mapper).writeValueAsString(value);
const withTemporal = (work, options?) => (mapper) => work(mapper.copy().registerModule(new TemporalModule(options)));
const readLevel = (mapper) => mapper.readValue('{"level":2}', Gauge).level;

const { InvalidDefinitionError: Definition, InvalidFormatError: Format, MismatchedInputError: Mismatch } = J;
const { InvalidTypeIdError: TypeId, JsonParseError: Syntax, UnrecognizedPropertyError: Unrecognized } = J;

// Each feature's work, with its outcome by default and its outcome once switched. A class stands for an error.
// prettier-ignore
const effects = {
  USE_ANNOTATIONS: [write(new Account()), '{"user_name":"a"}', '{"userName":"a","secret":"s"}'],
  INCLUDE_ERROR_STACKS: [(m) => m.writeValueAsString(new Error()).includes('stack'), false, true],
  USE_STATIC_TYPING: [write(new Holder()), '{"user":{"name":"","level":1}}', '{"user":{"name":""}}'],
  USE_SECONDS_FOR_TIMESTAMPS: [read('5', Date), new Date(5), new Date(5000)],
  AUTO_DETECT_FIELDS: [write(new Gauge()), '{"unit":"m","level":0,"isLow":true}', '{"level":0,"isLow":true}'],
  AUTO_DETECT_GETTERS: [write(new Gauge()), '{"unit":"m","level":0,"isLow":true}', '{"unit":"m"}'],
  AUTO_DETECT_SETTERS: [readLevel, 2, 0],
  REQUIRE_SETTERS_FOR_GETTERS: [write(new Gauge()), '{"unit":"m","level":0,"isLow":true}', '{"unit":"m","level":0}'],
  REQUIRE_DECLARED_TYPES: [read('{"value":1}', Loose), make(Loose, { value: 1 }), Definition],
  DEFAULT_VIEW_INCLUSION: [(m) => m.writerWithView(Internal).writeValueAsString(new Viewed()), '{"cost":1,"name":"n"}', '{"cost":1}'],
  SORT_PROPERTIES_ALPHABETICALLY: [write(new Admin()), '{"name":"","level":1}', '{"level":1,"name":""}'],
  SORT_CREATOR_PROPERTIES_FIRST: [(m) => m.enable('SORT_PROPERTIES_ALPHABETICALLY').writeValueAsString(new Made(2)), '{"z":2,"a":1}', '{"a":1,"z":2}'],
  ALLOW_EXPLICIT_PROPERTY_RENAMING: [(m) => m.setPropertyNamingStrategy((name) => name.toUpperCase()).writeValueAsString(new Account()), '{"user_name":"a"}', '{"USER_NAME":"a"}'],
  ALLOW_COERCION_OF_SCALARS: [read('"12"', Number), 12, Mismatch],
  ACCEPT_CASE_INSENSITIVE_PROPERTIES: [read('{"NAME":"a"}', User), Unrecognized, make(User, { name: 'a' })],
  ACCEPT_CASE_INSENSITIVE_ENUMS: [read('"RED"', Types.enum(Color)), Format, 'red'],
  ACCEPT_CASE_INSENSITIVE_VALUES: [read('{"@type":"DOG"}', Pet), TypeId, new Dog()],

  INDENT_OUTPUT: [write({ a: [1], b: {} }), '{"a":[1],"b":{}}', JSON.stringify({ a: [1], b: {} }, null, 2)],
  WRAP_ROOT_VALUE: [write(new User()), '{"name":""}', '{"User":{"name":""}}'],
  FAIL_ON_EMPTY_BEANS: [write(new Empty()), Definition, '{}'],
  WRITE_DATES_AS_TIMESTAMPS: [write([new Date(5)]), '["1970-01-01T00:00:00.005Z"]', '[5]'],
  WRITE_DATE_KEYS_AS_TIMESTAMPS: [write(new Map([[new Date(5), 1]])), '{"1970-01-01T00:00:00.005Z":1}', '{"5":1}'],
  WRITE_DATE_TIMESTAMPS_AS_NANOSECONDS: [withTemporal(write(new Temporal.Instant(5_000_000n)), { writeTimestamps: true }), '0.005000000', '5'],
  WRITE_DURATIONS_AS_TIMESTAMPS: [withTemporal(write(Temporal.Duration.from('PT1M'))), '"PT1M"', '60.000000000'],
  WRITE_ENUMS_USING_INDEX: [write(Color.Other, Types.enum(Color)), '"other"', '1'],
  WRITE_SINGLE_ELEM_ARRAYS_UNWRAPPED: [write({ a: [1], b: new Set([2]) }), '{"a":[1],"b":[2]}', '{"a":1,"b":2}'],
  ORDER_MAP_ENTRIES_BY_KEYS: [write({ b: 1, a: new Map([[10, 0], [9, 0]]) }), '{"b":1,"a":{"10":0,"9":0}}', '{"a":{"9":0,"10":0},"b":1}'],

  FAIL_ON_UNKNOWN_PROPERTIES: [read('{"x":[{}]}', User), Unrecognized, new User()],
  FAIL_ON_IGNORED_PROPERTIES: [read('{"secret":"x"}', Account), new Account(), Unrecognized],
  FAIL_ON_UNEXPECTED_VIEW_PROPERTIES: [(m) => m.readerWithView(Public).forType(Viewed).readValue('{"cost":2}'), new Viewed(), Unrecognized],
  FAIL_ON_UNDECLARED_TYPES: [read('{"value":{}}', Loose), Mismatch, make(Loose, { value: {} })],
  FAIL_ON_UNDECLARED_NULLS: [read('{"name":null}', User), make(User, { name: null }), J.InvalidNullError],
  FAIL_ON_NUMBERS_FOR_ENUMS: [read('1', Types.enum(Color)), 'other', Format],
  FAIL_ON_INVALID_SUBTYPE: [read('{"@type":"cat"}', Pet), TypeId, null],
  FAIL_ON_MISSING_EXTERNAL_TYPE_ID_PROPERTY: [read('{"kind":"dog"}', Envelope), Mismatch, new Envelope()],
  FAIL_ON_MISSING_CREATOR_PROPERTIES: [read('{}', Made), new Made(undefined), Mismatch],
  FAIL_ON_NULL_CREATOR_PROPERTIES: [read('{"z":null}', Made), new Made(null), J.InvalidNullError],
  FAIL_ON_UNRESOLVED_OBJECT_IDS: [read('{"@id":1,"next":7}', Link), J.UnresolvedForwardReferenceError, new Link()],
  FAIL_ON_TRAILING_TOKENS: [readAny('1 2'), Syntax, 1],
  ACCEPT_FLOAT_AS_INT: [read('1.5', Types.int), Format, 1],
  ACCEPT_SINGLE_VALUE_AS_ARRAY: [read('1', [Number]), Mismatch, [1]],
  ACCEPT_EMPTY_STRING_AS_NULL_OBJECT: [read('""', User), Mismatch, null],
  ACCEPT_EMPTY_ARRAY_AS_NULL_OBJECT: [read('[]', User), Mismatch, null],
  UNWRAP_SINGLE_VALUE_ARRAYS: [read('[{"name":""}]', User), Mismatch, new User()],
  UNWRAP_ROOT_VALUE: [read('{"User":{}}', User), Unrecognized, new User()],
  USE_BIG_INTEGER_FOR_INTS: [readAny('{"a":[1,1.5]}'), { a: [1, 1.5] }, { a: [1n, 1.5] }],
  READ_DATE_TIMESTAMPS_AS_NANOSECONDS: [withTemporal((m) => m.readValue('5', Temporal.Instant).epochMilliseconds, { writeTimestamps: true }), 5000, 5],
  READ_UNKNOWN_ENUM_VALUES_AS_NULL: [read('"x"', Types.enum(Color)), Format, null],
  READ_UNKNOWN_ENUM_VALUES_USING_DEFAULT_VALUE: [read('"x"', Types.enum(Color, { default: Color.Other })), Format, 'other'],

  ALLOW_JAVA_COMMENTS: [read('{/* a */"name"://b\n""}', User), Syntax, new User()],
  ALLOW_YAML_COMMENTS: [read('{# a\n"name":""}', User), Syntax, new User()],
  ALLOW_SINGLE_QUOTES: [read("{'name':''}", User), Syntax, new User()],
  ALLOW_UNQUOTED_FIELD_NAMES: [read('{name:""}', User), Syntax, new User()],
  ALLOW_UNESCAPED_CONTROL_CHARS: [read('["\t"]', [String]), Syntax, ['\t']],
  ALLOW_BACKSLASH_ESCAPING_ANY_CHARACTER: [read('["\\q"]', [String]), Syntax, ['q']],
  ALLOW_LEADING_ZEROS_FOR_NUMBERS: [read('[007]', [Number]), Syntax, [7]],
  ALLOW_LEADING_PLUS_SIGN_FOR_NUMBERS: [read('[+7]', [BigInt]), Syntax, [7n]],
  ALLOW_LEADING_DECIMAL_POINT_FOR_NUMBERS: [read('[.5,-.5]', [Number]), Syntax, [0.5, -0.5]],
  ALLOW_TRAILING_DECIMAL_POINT_FOR_NUMBERS: [read('[5.]', [Number]), Syntax, [5]],
  ALLOW_NON_NUMERIC_NUMBERS: [read('[NaN,-Infinity]', [Number]), Syntax, [NaN, -Infinity]],
  ALLOW_MISSING_VALUES: [read('[1,,2]', [Number]), Syntax, [1, null, 2]],
  ALLOW_TRAILING_COMMA: [read('[{"name":"",},]', [User]), Syntax, [new User()]],
  STRICT_DUPLICATE_DETECTION: [read('{"name":"a","name":""}', User), new User(), Syntax],

  ESCAPE_NON_ASCII: [write({ é: 'é' }), '{"é":"é"}', '{"\\u00E9":"\\u00E9"}'],
  ESCAPE_FORWARD_SLASHES: [write(make(User, { name: '/' })), '{"name":"/"}', '{"name":"\\/"}'],
  ESCAPE_HTML: [write(make(User, { name: '<&>' })), '{"name":"<&>"}', '{"name":"\\u003C\\u0026\\u003E"}'],
  WRITE_NUMBERS_AS_STRINGS: [write([new Admin(), 2n]), '[{"name":"","level":1},2]', '[{"name":"","level":"1"},"2"]'],
};

function outcomeOf(work, mapper) {
  try {
    return work(mapper);
  } catch (error) {
    if (error instanceof J.JsonError) return error.constructor;
    throw error;
  }
}

test('every feature that changes a result is in the table', () => {
  const { MapperFeature, SerializationFeature, DeserializationFeature, JsonReadFeature, JsonWriteFeature } = J;
  const groups = [MapperFeature, SerializationFeature, DeserializationFeature, JsonReadFeature, JsonWriteFeature];
  const missing = [...groups, J.StreamReadFeature].flatMap(Object.keys).filter((feature) => !(feature in effects));
  expect(missing).toEqual(['USE_CODE_GENERATION', 'EAGER_CODE_GENERATION', 'DETACH_STRINGS']);
});

describe.each(engines)('%s', (_engine, newMapper) => {
  describe.each(Object.entries(effects))('%s', (feature: J.Feature, [work, byDefault, switched]) => {
    test('changes the result, also after first use', () => {
      const mapper = newMapper();
      const isOn = mapper.isEnabled(feature);
      expect(outcomeOf(work, mapper)).toStrictEqual(byDefault);
      expect(outcomeOf(work, mapper.configure(feature, !isOn))).toStrictEqual(switched);
      expect(outcomeOf(work, mapper.configure(feature, isOn))).toStrictEqual(byDefault);
    });
  });

  test('DETACH_STRINGS reads the same strings', () => {
    const name = 'long enough to be a slice of the document, é😀\ud800';
    const reader = newMapper().readerFor(User).with('DETACH_STRINGS');
    expect(reader.readValue(JSON.stringify({ name })).name).toBe(name);
  });

  test('a name that is no feature is refused', () => {
    const name = 'FAIL_ON_UNKNOWN' as never;
    expect(() => newMapper().enable(name)).toThrow('FAIL_ON_UNKNOWN is not a feature');
    expect(() => newMapper().reader().with(name)).toThrow(Definition);
    expect(() => newMapper().writer().without(name)).toThrow(Definition);
  });
});

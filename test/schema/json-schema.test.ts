import * as J from 'jacquard';
import { InvalidDefinitionError, JsonProperty, JsonType, ObjectMapper, StrictModule, Types } from 'jacquard';
import { jsonSchemaOf, openApiSchemasOf } from 'jacquard/schema';
import { compile, newAjv } from './ajv.js';

const strict = () => new ObjectMapper().registerModule(StrictModule);

/** Without `$schema`, and under a mapper that adds no nulls. */
function schemaOf(type, options = {}) {
  const schema = jsonSchemaOf(type, { mapper: strict(), ...options });
  compile(schema);
  delete schema.$schema;
  return schema as ReturnType<typeof JSON.parse>;
}

/** The schema for reading and the mapper both accept the good inputs, and both refuse the bad. */
function expectAgreement(type, good: unknown[], bad: unknown[], mapper = strict()) {
  const accepts = compile(jsonSchemaOf(type, { mapper }));
  const verdicts = (input) => [input, accepts(input), mapper.validate(JSON.stringify(input), type).ok];
  expect([...good, ...bad].map(verdicts)).toEqual([
    ...good.map((input) => [input, true, true]),
    ...bad.map((input) => [input, false, false]),
  ]);
}

function expectWritten(type, values: unknown[], mapper = strict()) {
  const accepts = compile(jsonSchemaOf(type, { mapper, direction: 'write' }));
  const texts = values.map((value) => mapper.writerFor(type).writeValueAsString(value));
  expect(texts.filter((text) => !accepts(JSON.parse(text)))).toEqual([]);
}

class Point {
  @JsonProperty({ required: true }) x: number = 0;
  y = 0;
}

describe('tokens', () => {
  test.each([
    [String, { type: 'string' }],
    [BigInt, { type: 'integer' }],
    [Types.int, { type: 'integer', minimum: -(2 ** 53 - 1), maximum: 2 ** 53 - 1 }],
    [Date, { type: 'string', format: 'date-time' }],
    [URL, { type: 'string', format: 'uri' }],
    [Types.unknown, {}],
    [J.ObjectNode, { type: 'object' }],
    [Types.enum({ A: 1, B: 2 }), { type: 'integer', enum: [1, 2] }],
    [Types.literal('a', null), { type: ['string', 'null'], enum: ['a', null] }],
    [Types.literal(5n), { type: 'integer', const: 5 }],
    [Types.literal(2n ** 64n), { type: 'integer' }],
    [Types.nullable(Boolean), { type: ['boolean', 'null'] }],
    [Types.union(String, Number), { anyOf: [{ type: 'string' }, { type: 'number' }] }],
    [Types.tuple(String), { type: 'array', prefixItems: [{ type: 'string' }], minItems: 1, items: false }],
    [Types.record(Number), { type: 'object', additionalProperties: { type: 'number' } }],
  ])('%#', (type, expected) => {
    expect(schemaOf(type)).toEqual(expected);
  });

  test('map keys are described as they are spelled', () => {
    expectAgreement(Types.map(Types.int, String), [{ '-1': 'a' }], [{ one: 'a' }]);
    expectAgreement(Types.map(Types.enum({ A: 'a' }), String), [{ a: 'a' }], [{ b: 'a' }]);
  });

  test('a bare subclass of a built-in class is written as that', () => {
    class Tags extends Set<string> {}
    class Moment extends Date {}
    expectWritten(Types.tuple(Tags, Moment, Buffer), [[new Tags(['a']), new Moment(0), Buffer.from('a')]]);
    expect(schemaOf(Buffer, { direction: 'write' })).toMatchObject({ contentEncoding: 'base64' });
  });

  test('a set is written without repeats, and read with them', () => {
    expect(schemaOf(Types.set(String), { direction: 'write' }).uniqueItems).toBe(true);
    expectAgreement(Types.set(String), [['a', 'a']], [[1]]);
    expectWritten(Types.set(Point), [new Set([new Point(), new Point()])]);
  });
});

describe('classes', () => {
  test('names, required, descriptions, defaults and formats', () => {
    @J.JsonClassDescription('A customer')
    @J.JsonNaming(J.PropertyNamingStrategies.SNAKE_CASE)
    class Customer {
      @J.JsonPropertyDescription('In full') @JsonProperty({ required: true, defaultValue: '7' }) fullName!: string;
      @JsonProperty('n', { defaultValue: '7' }) visits!: number;
      @J.JsonFormat({ pattern: 'yyyy-MM-dd' }) bornOn!: Date;
      @J.JsonFormat({ shape: 'NUMBER' }) seenAt!: Date;
    }
    expect(schemaOf(Customer)).toEqual({
      type: 'object',
      description: 'A customer',
      properties: {
        full_name: { type: 'string', description: 'In full', default: '7' },
        n: { type: 'number', default: 7 },
        born_on: { type: 'string', format: 'date' },
        seen_at: { type: 'integer' },
      },
      required: ['full_name'],
      additionalProperties: false,
    });
  });

  test('a title and other keywords enrich the root', () => {
    expect(jsonSchemaOf(String, { title: 'Name', description: 'Short', keywords: { examples: ['Ada'] } })).toEqual({
      $schema: 'https://json-schema.org/draft/2020-12/schema',
      type: 'string',
      title: 'Name',
      description: 'Short',
      examples: ['Ada'],
    });
  });

  test('direction and view choose the properties, and hidden names are not revealed', () => {
    class Admin {}
    class User {
      @JsonProperty({ access: 'READ_ONLY' }) id!: number;
      @JsonProperty({ access: 'WRITE_ONLY' }) password!: string;
      @J.JsonView(Admin) role!: string;
      @J.JsonIgnore() hash!: string;
    }
    expect(schemaOf(User, { view: class Public {} }).properties).toEqual({
      id: { readOnly: true },
      password: { type: 'string', writeOnly: true },
    });
    expect(schemaOf(User, { view: Admin, direction: 'write' }).properties).toEqual({
      id: { type: 'number', readOnly: true },
      role: { type: 'string' },
    });
  });

  test('null is allowed where the mapper reads or writes it', () => {
    class Note {
      @J.JsonSetter({ nulls: 'FAIL' }) a!: string;
      @J.JsonInclude('NON_NULL') b!: string;
    }
    const typesIn = (direction) => Object.values(jsonSchemaOf(Note, { direction }).properties!).map(({ type }) => type);
    expect(typesIn('read')).toEqual(['string', ['string', 'null']]);
    expect(typesIn('write')).toEqual([['string', 'null'], 'string']);
  });

  test('mix-ins count', () => {
    abstract class MixIn {
      @JsonProperty('top', { required: true }) y!: number;
    }
    expectAgreement(Point, [{ x: 1, top: 2 }], [{ x: 1, y: 2 }, { x: 1 }], strict().addMixIn(Point, MixIn));
  });

  test('an alias can stand for a required property', () => {
    class Address {
      @J.JsonAlias('zip') @JsonProperty({ required: true }) postcode!: string;
    }
    expectAgreement(Address, [{ zip: 'a' }, { postcode: 'a' }], [{}, { zip: 1 }]);
  });

  test('names in another case are checked where the mapper reads them', () => {
    const mapper = strict().enable('ACCEPT_CASE_INSENSITIVE_PROPERTIES').disable('FAIL_ON_UNKNOWN_PROPERTIES');
    expectAgreement(Point, [{ x: 1, Y: 1, z: {} }], [{ x: 1, Y: {} }], mapper);
  });

  test('an unwrapped value needs its required properties only when it is there', () => {
    class Pin {
      @J.JsonUnwrapped({ prefix: 'at.' }) at!: Point;
    }
    expectAgreement(Pin, [{}, { 'at.x': 1 }], [{ 'at.y': 1 }, { 'at.x': 'a' }, { at: {} }]);
  });

  test('each any-setter has the names that are left to it', () => {
    class Counts {
      @JsonProperty() unit!: string;
      @J.JsonAnySetter() @J.JsonAnyGetter() @JsonType(() => Types.record(Number)) rest = {};
    }
    class Report {
      @J.JsonUnwrapped({ prefix: 'n.' }) counts!: Counts;
      @J.JsonAnySetter() @J.JsonAnyGetter() @JsonType(() => Types.record(Boolean)) flags = {};
    }
    const good = { 'n.unit': 'kg', 'n.apples': 2, nice: true };
    expectAgreement(Report, [good], [{ 'n.apples': true }, { nice: 2 }]);
    expectWritten(Report, [strict().convertValue(good, Report)]);
  });

  test('__proto__ is a name like any other', () => {
    class Odd {
      @JsonProperty('__proto__') parent!: string;
    }
    expect(JSON.stringify(jsonSchemaOf(Odd, { mapper: strict() }))).toContain('{"__proto__":{"type":"string"}}');
  });

  test('the root wrapper is part of the document', () => {
    expectAgreement(Point, [{ Point: { x: 1 } }], [{ x: 1 }], strict().enable('UNWRAP_ROOT_VALUE'));
  });

  test('numbers that are written as strings are described so', () => {
    expectWritten(
      Types.tuple(Point, Types.int, Types.literal(1)),
      [[new Point(), 1, 1]],
      strict().enable('WRITE_NUMBERS_AS_STRINGS'),
    );
  });

  test.each(['read', 'write'] as const)('every member with no known type is reported: %s', (direction) => {
    class Vague {
      first = null;
      second = [];
    }
    expect(() => jsonSchemaOf(Vague, { direction })).toThrow(/Vague.first is not known[^]*Vague.second is not known/);
  });

  test('a direction that does not exist is refused', () => {
    expect(() => jsonSchemaOf(Point, { direction: 'input' as never })).toThrow(InvalidDefinitionError);
  });
});

describe('definitions', () => {
  class Tree {
    @JsonType(() => [Tree]) children!: Tree[];
  }
  class Page<T> {
    @JsonType(() => [Types.param(0)]) items!: T[];
  }

  test('a recursive class is spelled out at the root, and refers to its definition', () => {
    const children = { type: 'array', items: { $ref: '#/$defs/Tree' } };
    const tree = { type: 'object', properties: { children }, additionalProperties: false };
    expect(schemaOf(Tree)).toEqual({ ...tree, $defs: { Tree: tree } });
  });

  test('each use of a generic class has its own, as have classes with one name', () => {
    const other = class Point {};
    const { $defs } = schemaOf(Types.tuple(Types.generic(Page, Point), Types.generic(Page, String), Point, other));
    expect(Object.keys($defs)).toEqual(['Page_Point', 'Page_String', 'Point', 'Point_2']);
    expect($defs.Page_Point.properties.items.items).toEqual({ $ref: '#/$defs/Point' });
  });

  test('changing one result does not change the next', () => {
    schemaOf([Types.int]).items.minimum = 0;
    expect(schemaOf([Types.int]).items.minimum).toBe(Number.MIN_SAFE_INTEGER);
  });

  test('OpenAPI components share their classes and refer to each other', () => {
    const schemas = openApiSchemasOf({ Forest: [Tree], Points: Types.generic(Page, Point), Spot: Point });
    expect(Object.keys(schemas)).toEqual(['Forest', 'Points', 'Spot', 'Tree']);
    const accepts = newAjv({ keywords: ['components'] }).compile({
      components: { schemas },
      $ref: '#/components/schemas/Points',
    });
    expect([accepts({ items: [{ x: 1 }] }), accepts({ items: [{}] })]).toEqual([true, false]);
    expect(() => openApiSchemasOf({ 'a/b': Point })).toThrow(InvalidDefinitionError);
  });
});

describe('type ids', () => {
  function pets(options: Partial<J.JsonTypeInfoOptions> = {}, hasDefault = false) {
    @J.JsonTypeInfo({ use: 'NAME', property: 'kind', defaultImpl: hasDefault ? () => Dog : undefined, ...options })
    @J.JsonSubTypes([{ value: () => Dog }, { value: () => Cat }])
    abstract class Pet {}
    @J.JsonTypeName('dog')
    class Dog extends Pet {
      bark = 1;
    }
    @J.JsonTypeName('cat')
    class Cat extends Pet {
      @JsonType(() => Pet) prey?: Pet;
    }
    return { Pet, Dog, Cat };
  }

  test('each subtype is one alternative, with its id as a constant', () => {
    const { $defs } = schemaOf(pets().Pet);
    expect($defs.Pet).toEqual({ oneOf: [{ $ref: '#/$defs/Dog' }, { $ref: '#/$defs/Cat' }] });
    expect($defs.Dog).toMatchObject({ properties: { kind: { const: 'dog' } }, required: ['kind'] });
  });

  test.each([
    ['PROPERTY', (kind, body) => ({ kind, ...body })],
    ['WRAPPER_OBJECT', (kind, body) => ({ [kind]: body })],
    ['WRAPPER_ARRAY', (kind, body) => [kind, body]],
  ] as const)('%s', (include, pet) => {
    const { Pet, Dog, Cat } = pets({ include });
    const good = [pet('cat', { prey: pet('dog', { bark: 2 }) })];
    expectAgreement(Pet, good, [pet('cow', {}), pet('cat', { bark: 2 }), {}]);
    expectWritten(Pet, [Object.assign(new Cat(), { prey: new Dog() })]);
  });

  test('the default class takes a missing or unknown id', () => {
    expectAgreement(pets({}, true).Pet, [{ bark: 1 }, { kind: 'cow', bark: 1 }], [{ kind: 'cat', bark: 1 }]);
  });

  test('deduction needs properties that tell the class', () => {
    expectAgreement(pets({ use: 'DEDUCTION' }).Pet, [{ bark: 1 }, { prey: { bark: 1 } }], [{}, { bark: 'a' }]);
  });

  test('an external id governs its sibling', () => {
    const { Pet } = pets();
    class Home {
      @J.JsonTypeInfo({ use: 'NAME', include: 'EXTERNAL_PROPERTY', property: 'is' }) @JsonType(() => Pet) pet!: object;
    }
    const pet = { bark: 1 };
    expectAgreement(Home, [{}, { is: 'dog', pet }], [{ is: 'cat', pet }, { pet }, { is: 'dog' }]);
  });

  test('a resolver may write and read ids that no annotation names', () => {
    @J.JsonTypeInfo({ use: 'CUSTOM', property: 'kind' })
    @J.JsonTypeIdResolver({ idFromValue: () => 'made-up', typeFromId: () => Thing })
    class Thing {
      size = 1;
    }
    expectWritten(Thing, [new Thing()]);
    expectAgreement(Thing, [{ kind: 'any', size: 1 }], [{ size: 1 }, 'text']);
  });

  test('a subtype that is a single value stands in an array with its id', () => {
    const { Pet } = pets();
    @J.JsonTypeName('fish')
    @J.JsonCreator({ mode: 'DELEGATING', type: () => String })
    class Fish extends Pet {
      @J.JsonValue() readonly name: string;
      constructor(name: string) {
        super();
        this.name = name;
      }
    }
    expectWritten(Pet, [new Fish('Nemo')]);
    expectAgreement(Pet, [['fish', 'Nemo']], [['fish', 1], { kind: 'fish' }]);
  });

  test('a subtype with object ids of its own may be written as an id', () => {
    const { Pet } = pets();
    @J.JsonTypeName('ant')
    @J.JsonIdentityInfo({ generator: J.ObjectIdGenerators.IntSequenceGenerator })
    class Ant extends Pet {}
    const ant = new Ant();
    expectWritten([Pet], [[ant, ant]]);
  });

  test('default typing wraps classes and containers', () => {
    @J.JsonTypeName({ className: 'com.example.Box' })
    class Box {
      @JsonType(() => [String]) tags = ['a'];
      @JsonType(() => Types.unknown) content: unknown = new Date(0);
    }
    const mapper = strict().activateDefaultTyping([Box], { applicability: 'NON_FINAL' });
    expectWritten(Box, [new Box()], mapper);
    expectAgreement(
      Box,
      [JSON.parse(mapper.writeValueAsString(new Box()))],
      [['com.example.Box', { tags: ['a'] }]],
      mapper,
    );
  });
});

describe('handlers', () => {
  const handler = (jsonSchema?) => ({ serialize: () => undefined, deserialize: () => undefined, jsonSchema });
  const withHandler = (type, given) =>
    strict().registerModule(new J.SimpleModule().addSerializer(type, given).addDeserializer(type, given));

  test.each(['read', 'write'])('a handler describes itself, or else stands for any JSON: %s', (direction) => {
    const described = handler((context) => ({ type: 'string', title: context.direction }));
    expect(schemaOf(Point, { mapper: withHandler(Point, described), direction })).toEqual({
      type: 'string',
      title: direction,
    });
    expect(schemaOf(Point, { mapper: withHandler(Point, handler()), direction })).toEqual({});
  });

  test('a contextual handler describes each of its members', () => {
    const using = { ...handler(), createContextual: ({ name }) => handler(() => ({ const: name })) };
    class Pair {
      @J.JsonDeserialize({ using }) left = null;
      @J.JsonDeserialize({ contentUsing: using }) right = [];
    }
    expect(schemaOf(Pair).properties).toEqual({
      left: { const: 'left' },
      right: { type: 'array', items: { const: 'right' } },
    });
  });

  test('its own class is the default form where it stands for the value, and recursion inside the value', () => {
    const described = handler(({ schemaOf }) => ({ anyOf: [schemaOf(Point), schemaOf([Point])] }));
    const accepts = compile(schemaOf(Point, { mapper: withHandler(Point, described) }));
    expect([{ x: 1 }, [[{ x: 1 }]], [{}], 'a'].map((input) => accepts(input))).toEqual([true, true, false, false]);
  });

  test('define lets a schema contain itself', () => {
    const key = {};
    const nested = (context) => context.define(key, 'Nested', () => ({ type: 'array', items: nested(context) }));
    expect(schemaOf(String, { mapper: withHandler(String, handler(nested)) }).$defs).toEqual({
      Nested: { type: 'array', items: { $ref: '#/$defs/Nested' } },
    });
  });

  test('a converter has the schema of the type that it declares', () => {
    class Tagged {
      @J.JsonDeserialize({ converter: { inputType: String, convert: (text) => text.split(',') } })
      @J.JsonSerialize({ converter: { outputType: Number, convert: (tags) => tags.length } })
      tags!: string[];
    }
    expect(schemaOf(Tagged).properties.tags).toEqual({ type: 'string' });
    expect(schemaOf(Tagged, { direction: 'write' }).properties.tags).toEqual({ type: 'number' });
  });

  test('modifiers change the schema as they change the JSON', () => {
    const mapper = strict().registerModule(
      new J.SimpleModule().setSerializerModifier({
        changeProperties: (_type, properties) => properties.filter(({ name }) => name !== 'y'),
        modifySerializer: (type, inner) => (type.raw === Number ? handler(() => ({ type: 'string' })) : inner),
      }),
    );
    expect(schemaOf(Point, { mapper, direction: 'write' }).properties).toEqual({ x: { type: 'string' } });
  });
});

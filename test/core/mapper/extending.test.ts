import * as J from 'jacquard';
import { JsonDeserialize, JsonProperty, JsonSerialize, JsonType, SimpleModule, Types } from 'jacquard';
import { engines, errorOf } from '../../engines.js';

class Point {
  x = 0;
  y = 0;
}
class Point3 extends Point {
  z = 0;
}
const point = (x, y) => Object.assign(new Point(), { x, y });
const parsePoint = (text) => point(...(text.split(',').map(Number) as [number, number]));

class PointSerializer extends J.JsonSerializer<Point> {
  serialize({ x, y }, generator) {
    generator.writeString(`${x},${y}`);
  }
  override isEmpty({ x, y }) {
    return x === 0 && y === 0;
  }
}

class PointDeserializer extends J.JsonDeserializer<Point> {
  deserialize(parser) {
    return parsePoint(parser.getText());
  }
}

@J.JsonTypeInfo({ use: 'NAME' })
class Pet {}
@J.JsonTypeName('dog')
class Dog extends Pet {}

describe.each(engines)('%s', (_engine, newMapper) => {
  const withModule = (build: (module: SimpleModule) => SimpleModule) =>
    newMapper().registerModule(build(new SimpleModule()));

  describe('handlers', () => {
    test.each([
      ['classes', PointSerializer, PointDeserializer],
      ['instances', new PointSerializer(), new PointDeserializer()],
      ['functions', new PointSerializer().serialize, new PointDeserializer().deserialize],
    ])('may be %s, on a member, its contents or in a module', (_kind, serializer, deserializer) => {
      class Route {
        @JsonSerialize({ using: serializer }) @JsonDeserialize({ using: deserializer }) start;
        @JsonSerialize({ contentUsing: serializer }) @JsonDeserialize({ contentUsing: deserializer }) stops = [];
      }
      const json = '{"start":"1,2","stops":["3,4",null]}';
      const route = newMapper().readValue(json, Route);
      expect(route).toEqual({ start: point(1, 2), stops: [point(3, 4), null] });
      expect(newMapper().writeValueAsString(route)).toBe(json);

      const mapper = withModule((it) => it.addSerializer(Point, serializer).addDeserializer(Point, deserializer));
      expect(mapper.readValue('["1,2"]', [Point])).toStrictEqual([point(1, 2)]);
      expect(mapper.writeValueAsString({ a: point(1, 2), b: new Point3() })).toBe('{"a":"1,2","b":"0,0"}');
    });

    test('replace built-in types, and the one registered last wins', () => {
      class Named {
        name = '';
      }
      const mapper = withModule((it) =>
        it
          .addDeserializer(String, () => 'first')
          .addDeserializer(String, (parser) => parser.getText().trim())
          .addSerializer(String, (text, generator) => generator.writeString(text.toUpperCase())),
      );
      const named = mapper.readValue('{"name":" a "}', Named);
      expect([named.name, mapper.writeValueAsString([named, { b: 'b' }])]).toEqual(['a', '[{"name":"A"},{"b":"B"}]']);
    });

    test('key handlers work on a member and in a module', () => {
      const [serializeKey, deserializeKey] = [({ x, y }) => `${x},${y}`, parsePoint];
      class Grid {
        @JsonSerialize({ keyUsing: serializeKey })
        @JsonDeserialize({ keyUsing: { deserializeKey } })
        @JsonType(() => Types.map(Point, Number))
        cells;
      }
      const cells = new Map([[point(1, 2), 3]]);
      expect(newMapper().readValue('{"cells":{"1,2":3}}', Grid).cells).toEqual(cells);
      expect(newMapper().writerFor(Grid).writeValueAsString({ cells })).toBe('{"cells":{"1,2":3}}');
      const mapper = withModule((it) => it.addKeySerializer(Point, serializeKey).addKeyDeserializer(Point, parsePoint));
      expect(mapper.readValue(mapper.writeValueAsString(cells), Types.map(Point, Number))).toEqual(cells);
    });

    test('converters run after reading their input type and before writing', () => {
      const reading = { inputType: Types.tuple(Number, Number), convert: ([x, y]) => point(x, y) };
      const writing = ({ x, y }) => [x, y];
      @J.JsonInclude('NON_EMPTY')
      class Route {
        @JsonDeserialize({ converter: reading }) @JsonSerialize({ converter: writing }) start;
        @JsonDeserialize({ contentConverter: reading }) @JsonSerialize({ contentConverter: writing }) stops = [];
        @JsonSerialize({ converter: { outputType: String, convert: () => '' } }) blank = 1;
      }
      const route = newMapper().readValue('{"start":["1",2],"stops":[[3,4],null]}', Route);
      expect(route).toEqual({ start: point(1, 2), stops: [point(3, 4), null], blank: 1 });
      expect(newMapper().writeValueAsString(route)).toBe('{"start":[1,2],"stops":[[3,4],null]}');
    });

    test('say what null, absent and empty are', () => {
      const using = Object.assign(new PointDeserializer(), {
        getNullValue: () => point(1, 1),
        getAbsentValue: () => point(2, 2),
        getEmptyValue: () => point(3, 3),
      });
      class Sample {
        @JsonDeserialize({ using }) a;
        @JsonDeserialize({ using }) b;
        @JsonDeserialize({ using }) @J.JsonSetter({ nulls: 'AS_EMPTY' }) c;
      }
      class Output {
        @JsonSerialize({ using: PointSerializer }) @J.JsonInclude('NON_EMPTY') a = new Point();
        @JsonSerialize({ nullsUsing: (_value, generator) => generator.writeString('none') }) b = null;
      }
      const expected = { a: point(1, 1), b: point(2, 2), c: point(3, 3) };
      expect(newMapper().readValue('{"a":null,"c":null}', Sample)).toEqual(expected);
      expect(newMapper().writeValueAsString(new Output())).toBe('{"b":"none"}');
    });

    test('are made for each property by createContextual', () => {
      const Unit = J.defineAnnotation<{ value: string }>('Unit');
      class Trip {
        @Unit('km') length = 0;
      }
      const unitOf = (property) => property?.member.getAnnotation(Unit)?.value ?? '';
      const mapper = withModule((it) =>
        it
          .addSerializer(Number, {
            serialize() {},
            createContextual: (property) => ({ serialize: (n, out) => out.writeString(n + unitOf(property)) }),
          })
          .addDeserializer(Number, {
            deserialize: () => 0,
            createContextual: (property) => ({ deserialize: (from) => +from.getText().replace(unitOf(property), '') }),
          }),
      );
      expect(mapper.writeValueAsString([mapper.readValue('{"length":"5km"}', Trip), 1])).toBe('[{"length":"5km"},"1"]');
    });

    test('can call the default one, and other types', () => {
      const mapper = withModule((it) =>
        it
          .addDeserializer(Point, (parser, context) => {
            if (parser.currentToken === 'START_OBJECT') return context.readDefault(parser, Point);
            if (parser.currentToken !== 'START_ARRAY') context.reportInputMismatch('Not a point', 'Send [x, y].');
            return point(...context.readTreeAsValue(context.readTree(parser), Types.tuple(Number, Number)));
          })
          .addSerializer(Point, (value, generator, context) => {
            generator.writeStartObject();
            context.writeField(generator, 'at', new Date(0));
            context.writeField(generator, 'absent', undefined);
            generator.writeFieldName('point');
            context.writeDefault(generator, value);
            generator.writeEndObject();
          }),
      );
      expect(mapper.readValue('[{"x":1},[2,3]]', [Point])).toEqual([point(1, 0), point(2, 3)]);
      expect(() => mapper.readValue('[1]', [Point])).toThrow('Not a point at $[0] (line 1, column 2). Send [x, y].');
      expect(errorOf(() => mapper.readValue('[[1,"y"]]', [Point])).pointer).toMatch(/^\/0/);
      expect(mapper.writeValueAsString(point(1, 2))).toBe('{"at":"1970-01-01T00:00:00.000Z","point":{"x":1,"y":2}}');
    });

    test('see attributes, the view and features, and what they set lasts for one call', () => {
      const count = (context) => {
        context.setAttribute('n', context.getAttribute('n') + 1);
        return `${context.getAttribute('n')} ${context.view.name} ${context.isEnabled('USE_ANNOTATIONS')}`;
      };
      const mapper = withModule((it) =>
        it
          .addDeserializer(String, (_parser, context) => count(context))
          .addSerializer(String, (_text, generator, context) => generator.writeString(count(context))),
      );
      const reader = mapper.readerWithView(Pet).forType([String]).withAttribute('n', 0);
      const writer = mapper.writerWithView(Pet).withAttribute('n', 0);
      const twice = (work) => [work(), work()];
      const expected = twice(() => ['1 Pet true', '2 Pet true']);
      expect(twice(() => reader.readValue('[0,0]'))).toEqual(expected);
      expect(twice(() => JSON.parse(writer.writeValueAsString(['', ''])))).toEqual(expected);
    });

    test.each([
      ['nothing', () => undefined],
      ['two values', (_point, generator) => [generator.writeNull(), generator.writeNull()]],
      ['an open array', (_point, generator) => generator.writeStartArray()],
    ])('a serializer that writes %s is refused', (_what, serializer) => {
      const mapper = withModule((it) => it.addSerializer(Point, serializer));
      expect(() => mapper.writeValueAsString([new Point()])).toThrow(/Point must write exactly one whole value/);
    });

    test.each([
      ['too little', '[{"x":1},{}]', () => new Point()],
      ['too much', '[1]', (parser) => (parser.nextToken(), new Point())],
      ['its neighbour', '[1,2]', (parser) => (parser.nextToken(), new Point())],
    ])('a deserializer that reads %s is refused', (_what, json, deserializer) => {
      const mapper = withModule((it) => it.addDeserializer(Point, deserializer));
      expect(() => mapper.readValue(json, [Point])).toThrow(/Point did not stop on the last token/);
    });
  });

  describe('modules', () => {
    test('are applied once', () => {
      const module = { setupModule: jest.fn() };
      newMapper().registerModule(module).registerModule(module);
      expect(module.setupModule).toHaveBeenCalledTimes(1);
    });

    test('factories are asked about each type', () => {
      const mapper = withModule((it) =>
        it
          .addSerializers(({ kind }) => (kind === 'set' ? { serialize: (_set, out) => out.writeNull() } : undefined))
          .addDeserializers(({ kind }) => (kind === 'int' ? { deserialize: () => 7 } : undefined)),
      );
      expect(mapper.writeValueAsString([new Set(), []])).toBe('[null,[]]');
      expect(mapper.readValue('[1,1]', Types.tuple(Types.int, Number))).toEqual([7, 1]);
    });

    test('bring mix-ins, subtypes, abstract type mappings and instantiators', () => {
      class Cat extends Pet {}
      class PointMixIn {
        @JsonProperty('X') x;
      }
      const mapper = withModule((it) =>
        it
          .setMixInAnnotation(Point, PointMixIn)
          .registerSubtypes({ value: () => Cat, name: 'cat' })
          .addAbstractTypeMapping(Point, Point3)
          .addValueInstantiator(Point3, { properties: ['z'], create: (z) => Object.assign(new Point3(), { z: -z }) }),
      );
      const [found, cat] = mapper.readValue('[{"X":1,"z":2},{"@type":"cat"}]', Types.tuple(Point, Pet));
      expect([found, cat]).toStrictEqual([Object.assign(new Point3(), { x: 1, z: -2 }), new Cat()]);
    });

    test('modifiers pick properties and wrap handlers', () => {
      const withoutX = (_type, properties) => properties.filter(({ name }) => name !== 'x').reverse();
      const mapper = withModule((it) =>
        it
          .setSerializerModifier({
            changeProperties: withoutX,
            modifySerializer: (_type, inner, property) =>
              property?.name === 'z' ? { serialize: (z: number, ...rest) => inner.serialize(z * 10, ...rest) } : inner,
          })
          .setDeserializerModifier({
            changeProperties: withoutX,
            modifyDeserializer: ({ raw }, inner) =>
              raw === Point3 ? { deserialize: (...args) => Object.freeze(inner.deserialize(...args)) } : inner,
          }),
      );
      const [found] = mapper.readValue('[{"x":1,"y":2,"z":3}]', [Point3]);
      expect([found, Object.isFrozen(found)]).toEqual([{ x: 0, y: 2, z: 3 }, true]);
      expect(mapper.writeValueAsString(found)).toBe('{"z":30,"y":2}');
    });

    test.each([
      ['"1"', Number],
      ['1', String],
      ['null', String],
      ['[null]', [Point]],
      ['0', Types.enum({ A: 'a' })],
    ])('StrictModule refuses %s (%#)', (json, type) => {
      expect(() => newMapper().registerModule(J.StrictModule).readValue(json, type)).toThrow(J.MismatchedInputError);
    });
  });

  describe('problem handlers', () => {
    @J.JsonCreator({ properties: ['x'] })
    class Fragile {
      constructor(x) {
        throw new Error(x);
      }
    }

    // prettier-ignore
    test.each([
      ['handleUnknownProperty', '{"w":[3]}', Point, (context, parser, target) => !!(target.y = context.readValue(parser, [Number])[0]), point(0, 3)],
      ['handleUnknownProperty', '{"w":{"a":[]},"x":1}', Point, () => true, point(1, 0)],
      ['handleWeirdStringValue', '{"x":"1,5"}', Point, (_context, _type, text) => Number(text.replace(',', '.')), point(1.5, 0)],
      ['handleWeirdStringValue', '{"one":2}', Types.map(Number, Number), () => 1, new Map([[1, 2]])],
      ['handleWeirdNumberValue', '1.5', Types.int, (_context, _type, text) => Math.round(text), 2],
      ['handleUnexpectedToken', '{"x":{"a":[]},"y":1}', Point, (context) => context.path.length + 4, point(5, 1)],
      ['handleUnexpectedToken', '"1,2"', Point, (_context, _type, _token, parser) => parsePoint(parser.getText()), point(1, 2)],
      ['handleUnknownTypeId', '{"@type":"hound"}', Pet, () => Dog, new Dog()],
      ['handleMissingTypeId', '{}', Pet, () => Dog, new Dog()],
      ['handleInstantiationProblem', '{"x":1}', Fragile, (_context, _type, args) => ({ args }), { args: [1] }],
    ])('%s repairs %s, or leaves it to the error', (method, json, type, handle, expected) => {
      const mapper = newMapper().addHandler({ [method]: () => undefined });
      expect(() => mapper.readValue(json, type)).toThrow(J.JsonMappingError);
      expect(mapper.addHandler({ [method]: handle }).readValue(json, type)).toStrictEqual(expected);
    });

    test('cannot select a class outside the base', () => {
      const mapper = newMapper().addHandler({ handleUnknownTypeId: () => Point });
      expect(() => mapper.readValue('{"@type":"point"}', Pet)).toThrow(J.JsonMappingError);
    });
  });

  describe('introspectors', () => {
    class Row {
      @JsonProperty('own') a = 1;
      @JsonProperty() b = 2;
      c = 3;
    }
    class Columns extends J.AnnotationIntrospector {
      override findNameForSerialization({ name }) {
        return `col_${name}`;
      }
      override hasIgnoreMarker({ name }) {
        return name === 'c';
      }
    }
    const { nopInstance, pair } = J.AnnotationIntrospector;

    test.each([
      [nopInstance(), '{"a":1,"b":2,"c":3}'],
      [new Columns(), '{"col_a":1,"col_b":2}'],
      [pair(new J.JacksonAnnotationIntrospector(), new Columns()), '{"own":1,"col_b":2}'],
      [pair(new Columns(), new J.JacksonAnnotationIntrospector()), '{"col_a":1,"col_b":2}'],
    ])('decide the model (%#)', (introspector, json) => {
      const mapper = newMapper().setAnnotationIntrospector(introspector);
      expect(mapper.getAnnotationIntrospector()).toBe(introspector);
      expect(mapper.writeValueAsString(new Row())).toBe(json);
    });
  });
});

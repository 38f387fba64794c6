import {
  type DeserializationProblemHandler,
  InvalidFormatError,
  JsonCreator,
  JsonDeserialize,
  JsonFormat,
  JsonIdentityInfo,
  JsonNode,
  JsonProperty,
  JsonPropertyOrder,
  JsonSerialize,
  JsonType,
  JsonUnwrapped,
  JsonValue,
  MapperFeature,
  MismatchedInputError,
  ObjectIdGenerators,
  SimpleModule,
  Types,
  UnresolvedForwardReferenceError,
} from 'jacquard';
import { engines, errorOf } from '../engines.js';

describe.each(engines)('on the %s engine', (_name, newMapper) => {
  test("A14: @JsonPropertyOrder interleaves an unwrapped member's properties with its owner's", () => {
    class Inner {
      b1 = 0;
      b2 = 0;
    }
    @JsonPropertyOrder(['a1', 'b1', 'a2', 'b2'])
    class Outer {
      a2 = 0;
      a1 = 0;
      @JsonUnwrapped() inner = new Inner();
    }
    const mapper = newMapper();
    const outer = mapper.readValue('{"b2":4,"a2":3,"b1":2,"a1":1}', Outer);
    expect(mapper.writeValueAsString(outer)).toBe('{"a1":1,"b1":2,"a2":3,"b2":4}');
  });

  describe('A15: an object with an id and a creator that refers to itself', () => {
    const text = '{"@id":1,"name":"Ann","boss":1}';

    test('through a creator argument is an error that names the cycle and the remedy', () => {
      @JsonIdentityInfo({ generator: ObjectIdGenerators.IntSequenceGenerator })
      @JsonCreator({ properties: ['name', { value: 'boss', type: () => Employee }] })
      class Employee {
        constructor(
          readonly name: string,
          readonly boss: Employee,
        ) {}
      }
      const error = errorOf(() => newMapper().readValue(text, Employee));
      expect(error).toBeInstanceOf(UnresolvedForwardReferenceError);
      expect(error.message).toMatch(/cycle/);
      expect(error.message).toMatch(/field|setter/);
      expect(error.path).toEqual(['boss']);
    });

    test('through a field resolves', () => {
      @JsonIdentityInfo({ generator: ObjectIdGenerators.IntSequenceGenerator })
      @JsonCreator({ properties: ['name'] })
      class Employee {
        @JsonType(() => Employee) boss: unknown;
        constructor(readonly name: string) {}
      }
      const ann = newMapper().readValue(text, Employee);
      expect(ann.boss).toBe(ann);
    });
  });

  describe('A16: an entity with a short and a long shape', () => {
    class Summary {
      id = 1;
      title = 'Emma';
    }
    class Book extends Summary {
      text = 'Emma Woodhouse, handsome';
    }

    test('is written short by writerFor with static typing', () => {
      const mapper = newMapper().enable(MapperFeature.USE_STATIC_TYPING);
      expect(mapper.writerFor(Summary).writeValueAsString(new Book())).toBe('{"id":1,"title":"Emma"}');
      expect(mapper.writerFor([Summary]).writeValueAsString([new Book()])).toBe('[{"id":1,"title":"Emma"}]');
      expect(mapper.writeValueAsString(new Book())).toBe('{"id":1,"title":"Emma","text":"Emma Woodhouse, handsome"}');
    });

    test('is written short by @JsonSerialize({ as }) with @JsonUnwrapped', () => {
      class Hit {
        score = 5;
        @JsonSerialize({ as: () => Summary }) @JsonUnwrapped() book = new Book();
      }
      expect(newMapper().writeValueAsString(new Hit())).toBe('{"score":5,"id":1,"title":"Emma"}');
    });
  });

  describe('A17: a property that is a boolean, a string or an object', () => {
    class Edit {
      by = '';
    }
    const edit = Object.assign(new Edit(), { by: 'ann' });
    const text = '[{"edited":false},{"edited":"true"},{"edited":{"by":"ann"}}]';

    test('is read as a union', () => {
      class Post {
        @JsonType(() => Types.union(Boolean, String, Edit)) edited!: boolean | string | Edit;
      }
      const mapper = newMapper();
      const posts = mapper.readValue(text, [Post]);
      expect(posts.map(({ edited }) => edited)).toStrictEqual([false, 'true', edit]);
      expect(mapper.writeValueAsString(posts)).toBe(text);
      expect(errorOf(() => mapper.readValue('{"edited":[]}', Post)).path).toEqual(['edited']);
    });

    test('is read as a tree', () => {
      class Post {
        @JsonType(() => JsonNode) edited!: JsonNode;
      }
      const mapper = newMapper();
      const posts = mapper.readValue(text, [Post]);
      expect(posts.map(({ edited }) => edited.toPlain())).toEqual([false, 'true', { by: 'ann' }]);
      expect(mapper.writeValueAsString(posts)).toBe(text);
    });

    test('is read by a deserializer on that member alone', () => {
      class Post {
        @JsonDeserialize({
          using: (parser, context) =>
            context.readValue(parser, parser.currentToken === 'START_OBJECT' ? Edit : Types.unknown),
        })
        edited: unknown;
      }
      const posts = newMapper().readValue(text, [Post]);
      expect(posts.map(({ edited }) => edited)).toStrictEqual([false, 'true', edit]);
    });
  });

  describe('A19: dates written as 20-12-2014 02:30:00', () => {
    const pattern = 'dd-MM-yyyy HH:mm:ss';
    class Party {
      @JsonType(() => Date) at!: Date;
    }
    abstract class Formatted {
      @JsonFormat({ pattern }) at: unknown;
    }
    const byHand = new SimpleModule()
      .addSerializer(Date, (date, generator) =>
        generator.writeString(date.toISOString().replace(/(\d+)-(\d+)-(\d+)T(.{8}).*/, '$3-$2-$1 $4')),
      )
      .addDeserializer(Date, (parser) => new Date(parser.getText().replace(/(\d+)-(\d+)-(\d+) (.*)/, '$3-$2-$1T$4Z')));

    test.each([
      ['@JsonFormat', newMapper().addMixIn(Party, Formatted)],
      ['setDateFormat', newMapper().setDateFormat(pattern)],
      ['a module', newMapper().registerModule(byHand)],
    ])('are read and written by %s', (_way, mapper) => {
      const text = '{"at":"20-12-2014 02:30:00"}';
      const party = mapper.readValue(text, Party);
      expect(party.at).toEqual(new Date('2014-12-20T02:30:00Z'));
      expect(mapper.writeValueAsString(party)).toBe(text);
    });
  });

  describe('A20: a class used as an enum', () => {
    class Unit {
      static readonly METRE = new Unit('m', 1);
      static readonly MILE = new Unit('mi', 1609.344);
      @JsonValue() readonly code: string;
      private constructor(
        code: string,
        readonly metres: number,
      ) {
        this.code = code;
      }
    }

    test('is written as its code, and read as the same instance', () => {
      const mapper = newMapper();
      expect(mapper.writeValueAsString([Unit.MILE, Unit.METRE])).toBe('["mi","m"]');
      expect(mapper.readValue('"mi"', Unit)).toBe(Unit.MILE);
    });

    test('serves as a map key', () => {
      const mapper = newMapper();
      const lengths = mapper.readValue('{"mi":2}', Types.map(Unit, Number));
      expect(lengths.get(Unit.MILE)).toBe(2);
      expect(mapper.writeValueAsString(lengths)).toBe('{"mi":2}');
    });

    test('refuses an unknown code', () => {
      expect(errorOf(() => newMapper().readValue('"ft"', Unit))).toBeInstanceOf(InvalidFormatError);
    });
  });

  describe('A21: a problem handler', () => {
    class Reading {
      @JsonProperty({ type: () => Types.int }) level = 0;
      @JsonProperty({ type: () => String }) label = '';
    }

    test('sees each problem with its path, and may supply a value', () => {
      const log: string[] = [];
      const repair = <T>(path: readonly unknown[], problem: string, value: T) => {
        log.push(`${path.join('/')}: ${problem}`);
        return value;
      };
      const handler: DeserializationProblemHandler = {
        handleUnknownProperty: (context, _parser, _target, name) => repair(context.path, `unknown ${name}`, true),
        handleWeirdStringValue: (context, _type, text) => repair(context.path, text, -1),
        handleWeirdNumberValue: (context, _type, digits) => repair(context.path, digits, Math.round(Number(digits))),
        handleUnexpectedToken: (context, _type, token) => repair(context.path, token, '?'),
      };
      const text = '[{"extra":{"a":[1]},"level":"n/a"},{"label":{"en":"x"},"level":1.6}]';
      const readings = newMapper().addHandler(handler).readValue(text, [Reading]);
      expect(readings.map((reading) => ({ ...reading }))).toEqual([
        { level: -1, label: '' },
        { level: 2, label: '?' },
      ]);
      expect(log).toEqual(['0/extra: unknown extra', '0/level: n/a', '1/label: START_OBJECT', '1/level: 1.6']);
    });

    test('leaves the error in place when it has no answer', () => {
      const mapper = newMapper().addHandler({
        handleWeirdStringValue: () => undefined,
        handleUnknownProperty: () => false,
      });
      expect(errorOf(() => mapper.readValue('{"level":"n/a"}', Reading))).toBeInstanceOf(MismatchedInputError);
      expect(errorOf(() => mapper.readValue('{"extra":1}', Reading)).path).toEqual(['extra']);
    });
  });
});

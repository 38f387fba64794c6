import * as J from 'jacquard';
import { JsonProperty, JsonType, Types } from 'jacquard';
import { engines, errorOf } from '../../engines.js';

class Email {
  address = '';
}
class Phone {
  number = '';
  country = 0;
}

describe.each(engines)('%s', (_name, newMapper) => {
  const lenient = () => newMapper().disable('FAIL_ON_UNKNOWN_PROPERTIES');
  const contact = Types.union(Email, Phone);

  test.each([
    ['{"number":"1"}', Phone],
    ['{"address":"a"}', Email],
    ['{"address":"a","number":"1","country":4}', Phone],
    ['{"number":"1","country":"4"}', Phone],
    ['{}', Email],
  ])('the alternative that drops least wins, and then the first: %s', (json, winner) => {
    expect(lenient().readValue(json, contact)).toBeInstanceOf(winner);
    expect(lenient().convertValue(JSON.parse(json), contact)).toBeInstanceOf(winner);
  });

  test('a literal member counts before the known properties, wherever it stands', () => {
    class Circle {
      @JsonType(() => Types.literal('circle')) kind = 'circle' as const;
    }
    class Square {
      @JsonType(() => Types.literal('square')) kind = 'square' as const;
      side = 0;
    }
    const shape = Types.union(Square, Circle);
    expect(lenient().readValue('{"side":1,"kind":"circle"}', shape)).toStrictEqual(new Circle());
    expect(errorOf(() => lenient().readValue('{"kind":"oval"}', shape))).toMatchObject({
      code: 'invalid_value',
      path: ['kind'],
    });
  });

  test('errors name the faults inside the likeliest alternative', () => {
    const result = newMapper().validate('[{"number":[],"country":"x"}]', [Types.union(String, Email, Phone)]);
    expect(result).toMatchObject({ errors: [{ pointer: '/0/number' }, { pointer: '/0/country' }] });
  });

  test('an alternative that fails leaves no object id behind', () => {
    @J.JsonIdentityInfo({ generator: J.ObjectIdGenerators.IntSequenceGenerator })
    class Tag {}
    class Photo {
      @JsonType(() => Tag) tag?: Tag;
      @JsonProperty({ required: true }) width: number = 0;
    }
    class Song {
      @JsonType(() => Tag) tag?: Tag;
    }
    const type = Types.tuple(Tag, Types.union(Photo, Song), Tag);
    const [before, song, after] = newMapper().readValue('[7,{"tag":{"@id":7}},7]', type);
    expect(song).toBeInstanceOf(Song);
    expect(new Set([before, song.tag, after]).size).toBe(1);
  });

  test('what is remembered of one parser says nothing of another', () => {
    const mapper = newMapper();
    const using = (parser: J.JsonParser, context: J.DeserializationContext) =>
      context.readValue(mapper.createParser(parser.getText()), contact);
    class Inbox {
      @J.JsonDeserialize({ contentUsing: using }) @JsonType(() => [contact]) quoted: (Email | Phone)[] = [];
    }
    const json = JSON.stringify({ quoted: ['{"address":"a"}', '{"address":"b"}'] });
    expect(mapper.readValue(json, Types.union(Number, Inbox))).toEqual({
      quoted: [{ address: 'a' }, { address: 'b' }],
    });
  });

  test('nested unions are read and written in linear time', () => {
    let visits = 0;
    const node = () => Types.union(Left, Right);
    class Left {
      @JsonType(node) next?: Left | Right;
      @JsonProperty({ required: true }) left: number = 0;
    }
    class Right {
      @JsonType(node) next?: Left | Right;
      get right() {
        return visits++;
      }
      set right(_value: number) {
        visits++;
      }
    }
    const visitsAt = (depth: number) => {
      visits = 0;
      const mapper = lenient();
      const value = mapper.readValue(`${'{"next":'.repeat(depth)}null${',"right":1}'.repeat(depth)}`, node());
      mapper.writerFor(node()).writeValueAsString(value);
      return visits;
    };
    expect(visitsAt(16)).toBeLessThanOrEqual(2.5 * visitsAt(8));
  });
});

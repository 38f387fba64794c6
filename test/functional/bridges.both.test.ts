import {
  DeserializationFeature,
  InvalidDefinitionError,
  JsonCreator,
  JsonInclude,
  JsonProperty,
  JsonView,
  PropertyNamingStrategies,
  Types,
} from 'jacquard';
import { all, at, decimal, formatOf, int, list, object, record, string } from 'jacquard/functional';
import { engines, errorOf } from '../engines.js';
import { errors, outcome } from './support.js';

class Staff {}
class Guest {}

class User {
  @JsonProperty({ type: () => String }) firstName = '';
  @JsonProperty({ type: () => int().min(0) }) @JsonView(Staff) age = 0;
}

class Team {
  @JsonProperty({ type: () => object({ lead: formatOf(User), tags: list(string().minLength(2)) }) })
  details?: { lead: User; tags: string[] };
  @JsonProperty({ type: () => [int().max(9)] }) scores: number[] = [];
  @JsonProperty({ type: () => string().nullable() }) motto: string | null = 'none';
  @JsonProperty({ type: () => int().withDefault(3) }) size?: number;
  @JsonProperty({ type: () => decimal().optional() }) budget?: string;
}

class Imported {
  @JsonProperty({ type: () => string().map((text) => text || null) }) note: string | null = 'unset';
}

const user = (firstName, age) => Object.assign(new User(), { firstName, age });

describe.each(engines)('%s', (_name, newMapper) => {
  const mapper = newMapper();
  const snake = newMapper().setPropertyNamingStrategy(PropertyNamingStrategies.SNAKE_CASE);

  test('a token is checked by readValue', () => {
    expect(mapper.readValue('{"age":3}', User).age).toBe(3);
    expect(errorOf(() => mapper.readValue('{"age":-1}', User))).toMatchObject({ pointer: '/age', code: 'minimum' });
    expect(errorOf(() => mapper.writeValueAsString(user('', -1)))).toMatchObject({ pointer: '/age', code: 'minimum' });
  });

  test('validate gives every error of every token, with full paths', () => {
    const text = '[{"details":{"lead":{"age":-1,"x":1},"tags":["a",1]},"scores":[10,1,null],"size":"3"}]';
    const expected = errors(
      '/0/details/lead/age minimum',
      '/0/details/lead/x unknown_property',
      '/0/details/tags/0 min_length',
      '/0/details/tags/1 type_mismatch',
      '/0/scores/0 maximum',
      '/0/scores/2 invalid_null',
      '/0/size type_mismatch',
    );
    expect(outcome(mapper.validate(text, [Team]))).toEqual(expected);
    expect(outcome(mapper.validate(JSON.parse(text), [Team]))).toEqual(expected);
  });

  test('tokens are written back, and defaults fill what is missing', () => {
    const text =
      '{"details":{"lead":{"firstName":"A","age":1},"tags":[]},"scores":[1],"motto":null,"size":1,"budget":1.10}';
    expect(mapper.writeValueAsString(mapper.readValue(text, Team))).toBe(text);
    expect(mapper.writeValueAsString(mapper.readValue('{}', Team))).toBe('{"scores":[],"motto":"none","size":3}');
  });

  test.each([true, false])('the token decides about null, with FAIL_ON_UNDECLARED_NULLS %s', (isOn) => {
    const configured = newMapper().configure(DeserializationFeature.FAIL_ON_UNDECLARED_NULLS, isOn);
    expect(configured.readValue('{"motto":null}', Team).motto).toBeNull();
    expect(configured.readValue('{"note":""}', Imported).note).toBeNull();
    for (const text of ['{"age":null}', '{"firstName":"A","age":null}'])
      expect(errorOf(() => configured.readValue(text, User))).toMatchObject({ pointer: '/age', code: 'invalid_null' });
    expect(errorOf(() => configured.readValue('[1,null]', [int()])).pointer).toBe('/1');
  });

  test('Types.nullable lets a token be null', () => {
    expect(mapper.readValue('[null,1]', [Types.nullable(int())])).toEqual([null, 1]);
  });

  test('a Reads is a token for reading only', () => {
    const value = mapper.readValue('{"note":"a"}', Imported);
    expect(value.note).toBe('a');
    expect(() => mapper.writeValueAsString(value)).toThrow(InvalidDefinitionError);
  });

  test('a Writes is a token for writing', () => {
    expect(mapper.writerFor(string().contramap((it: User) => it.firstName)).writeValueAsString(user('A', 1))).toBe(
      '"A"',
    );
  });

  test('a token is an alternative of a union', () => {
    expect(mapper.readValue('[1,-1]', [Types.union(int().min(0), decimal())])).toEqual([1, '-1']);
  });

  test('NON_EMPTY leaves out what a token writes as empty', () => {
    @JsonInclude('NON_EMPTY')
    class Sparse {
      @JsonProperty({ type: () => list(int()) }) items: number[] = [];
      @JsonProperty({ type: () => record(int()) }) counts: Record<string, number> = {};
      @JsonProperty({ type: () => int() }) total = 0;
    }
    expect(mapper.writeValueAsString(new Sparse())).toBe('{"total":0}');
  });

  test('a creator is not called with a value that a token refused', () => {
    const made = jest.fn();
    @JsonCreator({ properties: [{ value: 'n', type: () => int().min(0) }] })
    class Count {
      constructor(readonly n: number) {
        made();
      }
    }
    expect(outcome(mapper.validate('{"n":-1}', Count))).toEqual(errors('/n minimum'));
    expect(made).not.toHaveBeenCalled();
  });

  test('a derived format follows the calling mapper', () => {
    const team = snake.readValue('{"details":{"lead":{"first_name":"A"},"tags":[]}}', Team);
    expect(team.details!.lead).toStrictEqual(user('A', 0));
    expect(formatOf(User).write(team.details!.lead, { mapper: snake })).toBe('{"first_name":"A","age":0}');
  });

  test('a derived format refuses null unless its token declares it', () => {
    expect(outcome(formatOf(User).read('null', { mapper }))).toEqual(errors(' invalid_null'));
    expect(outcome(formatOf(Types.nullable(User)).read('null', { mapper }))).toBeNull();
  });

  test("a class's format leaves a scalar to the next alternative", () => {
    expect(formatOf(User).orElse(decimal()).write('1.50', { mapper })).toBe('1.50');
  });

  test('one class has several formats', () => {
    const formats = object({
      plain: formatOf(User),
      snake: formatOf(User, { mapper: snake }),
      guest: formatOf(User, { mapper, view: Guest }),
      short: all({ firstName: at('n', string()) }).imap(
        ({ firstName }) => user(firstName, 0),
        (it) => it,
      ),
    });
    const ada = user('Ada', 0);
    const value = { plain: ada, snake: ada, guest: ada, short: ada };
    const text = formats.write(value, { mapper });
    expect(text).toBe(
      '{"plain":{"firstName":"Ada","age":0},"snake":{"first_name":"Ada","age":0},"guest":{"firstName":"Ada"},"short":{"n":"Ada"}}',
    );
    expect(mapper.readValue(text, formats)).toStrictEqual(value);
  });

  test("a bound format's errors join the caller's, under its cap", () => {
    const users = list(
      formatOf(User, { mapper: snake })
        .orElse(int())
        .and(formatOf(User, { mapper: snake })),
    );
    const text = '[{"firstName":"A","age":-1},{"age":1}]';
    expect(outcome(mapper.validate(text, users))).toEqual(
      errors('/0 no_match', '/0/firstName unknown_property', '/0/age minimum'),
    );
    expect(mapper.validate(text, users, { maxErrors: 2 })).toMatchObject({ truncated: true, errors: { length: 2 } });
    expect(errorOf(() => list(formatOf(User, { mapper: snake })).write([user('A', -1)])).pointer).toBe('/0/age');
  });
});

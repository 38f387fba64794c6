import * as mappedTypes from '@nestjs/mapped-types';
import { IsString, Min, validateSync } from 'class-validator';
import * as J from 'jacquard';
import { JacquardPipe, withAnnotations, withoutInitialValues } from 'jacquard/nestjs';
import { migration } from './http.js';

const { IntersectionType, OmitType, PartialType, PickType } = withAnnotations(mappedTypes);
const mapper = new J.ObjectMapper();
const roundTrip = (text, type) => mapper.writeValueAsString(mapper.readValue(text, type));

@J.JsonNaming(J.PropertyNamingStrategies.SNAKE_CASE)
class Entity {
  @J.JsonProperty({ required: true }) userId: bigint;
}
class User extends Entity {
  @J.JsonProperty('years') @Min(1) age: number;
  @J.JsonIgnore() isAdmin = false;
  @J.JsonType(() => [Date]) visits: Date[];
  private _token = 'secret';
  @J.JsonIgnore() get token() {
    return this._token;
  }
  @J.JsonProperty('label') get title(): string {
    return 'Dr';
  }
}

test('PartialType keeps names, types and what is hidden, and requires nothing', () => {
  class Update extends PartialType(User) {}
  const update = mapper.readValue('{"years":0,"is_admin":true,"label":"x","visits":["1970-01-01"]}', Update);
  expect(update).toEqual({ age: 0, isAdmin: false, _token: 'secret', visits: [new Date(0)] });
  expect(mapper.writeValueAsString(update)).toBe('{"years":0,"visits":["1970-01-01T00:00:00.000Z"]}');
  expect(validateSync(update).map(({ property }) => property)).toEqual(['age']);
  expect(() => mapper.readValue('{}', User)).toThrow(/user_id/);
});

test('PickType and OmitType keep the decorators of the members that stay', () => {
  const text = '{"user_id":9007199254740993}';
  for (const type of [PickType(User, ['userId']), OmitType(User, ['age'])]) {
    expect(roundTrip(text, type)).toBe(text);
    expect(() => mapper.readValue('{}', type)).toThrow(/user_id/);
    expect(() => mapper.readValue('{"user_id":1,"years":1}', type)).toThrow(J.UnrecognizedPropertyError);
  }
});

test('IntersectionType joins classes, and mapped types nest', () => {
  class Note extends Entity {
    @J.JsonProperty() noteText: string;
  }
  const type = PartialType(IntersectionType(PickType(User, ['age', 'isAdmin']), Note));
  expect(JSON.parse(roundTrip('{"years":1,"note_text":"a"}', type))).toEqual({ years: 1, note_text: 'a' });
});

test('what cannot be copied is refused', () => {
  class Created {
    constructor(@J.JsonProperty('a') readonly b: string) {}
  }
  class Open {
    name = '';
    @J.JsonAnySetter() set(_key: string, _value: unknown) {}
  }
  @J.JsonSerialize({ using: (_value, generator) => generator.writeNull() })
  class Custom {}
  expect(() => PartialType(Created)).toThrow(/decorated parameters/);
  expect(() => PartialType(Open)).toThrow(/set is a decorated method/);
  expect(roundTrip('{"name":"a"}', PickType(Open, ['name']))).toBe('{"name":"a"}');
  expect(() => PartialType(Custom)).toThrow(/serializer/);
  expect(() => IntersectionType(User, Open)).toThrow(/differ from those on User/);
});

describe('withoutInitialValues', () => {
  test('reads only what is sent, by the types that the initial values gave', () => {
    class Settings {
      @J.JsonProperty('page_size') size = 20;
      since = new Date(0);
      @J.JsonIgnore() isAdmin = false;
    }
    class Change extends withoutInitialValues(PartialType(Settings)) {}
    const strict = new J.ObjectMapper().registerModule(J.StrictModule);
    expect(Object.entries(strict.readValue('{"page_size":5,"isAdmin":true}', Change))).toEqual([['size', 5]]);
    expect(Object.entries(strict.readValue('{"since":"1970-01-02"}', Change))).toEqual([['since', new Date(864e5)]]);
    expect(() => strict.readValue('{"page_size":"many"}', Change)).toThrow(J.MismatchedInputError);
  });

  test.each([mappedTypes.PartialType, PartialType])('keeps the constraints, and the whitelist', async (partialOf) => {
    class Profile {
      @Min(1) level = 1;
      @IsString() theme = 'light';
      isAdmin = false;
    }
    class Change extends withoutInitialValues(partialOf(Profile)) {}
    const options = migration();
    const bind = (body) =>
      new JacquardPipe(options.mapper, options).transform(body, { type: 'body', metatype: Change });
    expect(Object.entries(await bind({ level: 2, isAdmin: true }))).toEqual([['level', 2]]);
    await expect(bind({ level: 0 })).rejects.toMatchObject({ errors: [{ code: 'min' }] });
  });
});

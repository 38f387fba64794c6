import Ajv from 'ajv/dist/2020';
import { JsonProperty, ObjectMapper, PropertyNamingStrategies } from 'jacquard';
import { at, formatOf, int, object, oneOf, string, when } from 'jacquard/functional';
import { jsonSchemaOf } from 'jacquard/schema';

class User {
  @JsonProperty({ type: () => string().minLength(1) }) firstName = 'Ada';
  @JsonProperty({ type: () => int().min(0) }) age = 36;
}

const compile = (type, options?) => new Ajv({ strict: false }).compile(jsonSchemaOf(type, options));

test("a class's schema has the constraints of its tokens", () => {
  const accepts = compile(User);
  expect([{ age: 0 }, { age: -1 }, { age: null }, { firstName: '' }].map((it) => accepts(it))).toEqual([
    true,
    false,
    false,
    false,
  ]);
});

test('a bound format is described by its own mapper', () => {
  const mapper = new ObjectMapper().setPropertyNamingStrategy(PropertyNamingStrategies.SNAKE_CASE);
  const accepts = compile(object({ a: formatOf(User), b: formatOf(User, { mapper }) }));
  expect(accepts({ a: { firstName: 'A' }, b: { first_name: 'A' } })).toBe(true);
  expect(accepts({ a: { firstName: 'A' }, b: { firstName: 'A' } })).toBe(false);
});

test('a class that is merged with other properties is written as its schema says', () => {
  const tagged = oneOf(when({ type: 'user' }, formatOf(User), () => true));
  const paired = formatOf(User).and(at('rank', int()));
  expect(compile(tagged, { direction: 'write' })(JSON.parse(tagged.write(new User())))).toBe(true);
  expect(compile(paired, { direction: 'write' })(JSON.parse(paired.write([new User(), 1])))).toBe(true);
});

import { InvalidDefinitionError, JsonProperty, ObjectMapper, PropertyNamingStrategies, Types } from 'jacquard';
import { formatOf, int, lazy, list, object, string } from 'jacquard/functional';
import { jsonSchemaOf, standardSchemaOf } from 'jacquard/schema';
import { compile } from './ajv.js';

class Person {
  @JsonProperty({ type: () => int().min(0) }) ageInYears!: number;
}

test('a format that types a member shows its constraints, and decides on null', () => {
  expect(jsonSchemaOf(Types.nullable(string())).type).toEqual(['string', 'null']);
  expect(jsonSchemaOf(Person).properties).toMatchObject({ ageInYears: { type: 'integer', minimum: 0 } });
});

test('the schema of a recursive format and its Standard Schema agree', () => {
  const tree = lazy(() => object({ name: string().minLength(1), children: list(tree) }), 'Tree');
  const accepts = compile(jsonSchemaOf(tree));
  const { validate } = standardSchemaOf(tree)['~standard'];
  const inputs = [{ name: 'a', children: [] }, { name: '', children: [] }, { name: 'a' }, null].map((child) => ({
    name: 'root',
    children: [child],
  }));
  expect(inputs.map((input) => accepts(input))).toEqual([true, false, false, false]);
  expect(inputs.map((input) => !validate(input).issues)).toEqual([true, false, false, false]);
});

test('a format that is bound to its own mapper has its own definitions', () => {
  const mapper = new ObjectMapper().setPropertyNamingStrategy(PropertyNamingStrategies.SNAKE_CASE);
  const accepts = compile(jsonSchemaOf(object({ ours: formatOf(Person), theirs: formatOf(Person, { mapper }) })));
  expect(accepts({ ours: { ageInYears: 1 }, theirs: { age_in_years: 1 } })).toBe(true);
  expect(accepts({ ours: { ageInYears: 1 }, theirs: { ageInYears: 1 } })).toBe(false);
});

test('a Reads has no schema for writing', () => {
  const length = string().map((text) => text.length);
  expect(jsonSchemaOf(length)).toMatchObject({ type: 'string' });
  expect(() => jsonSchemaOf(length, { direction: 'write' })).toThrow(InvalidDefinitionError);
});

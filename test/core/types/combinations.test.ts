import { InvalidDefinitionError, JsonDeserialize, JsonType, Types } from 'jacquard';
import { CsvMapper } from 'jacquard/csv';
import { formatOf } from 'jacquard/functional';
import { engines } from '../../engines.js';

class Decimal {
  constructor(readonly digits: string) {}
}

describe.each(engines)('%s', (_name, newMapper) => {
  const mapper = newMapper();

  test('`as` keeps the onError and the checks of a list', () => {
    const reported: string[] = [];
    const Numbers = Types.array(Number, { onError: (error) => reported.push(error.pointer) });
    class Series {
      @JsonType(() => Types.refine(Numbers, { minLength: 1 })) @JsonDeserialize({ as: () => Set }) points: unknown;
    }

    expect(mapper.readValue('{"points":[1,"a",2]}', Series).points).toEqual(new Set([1, 2]));
    expect(reported).toEqual(['/points/1']);
    expect(mapper.validate('{"points":[]}', Series)).toMatchObject({ errors: [{ code: 'min_length' }] });
  });

  test.each([
    ['a decimal', Types.decimal(Decimal), { minimum: 0 }, '-5'],
    ['a value class', Types.text(Decimal), { pattern: '^a' }, '"b"'],
    ['a URL', Types.nullable(URL), { pattern: '^https' }, '"http://localhost/"'],
    ['a record', Types.record(String), { minLength: 1 }, '{}'],
    ['a list', Types.array(String), { pattern: '^a' }, '["b"]'],
    ['a union', Types.union(String, Boolean), { maximum: 1 }, '"5"'],
  ])('a check that would pass every value of %s is refused', (_type, type, checks, text) => {
    expect(() => mapper.readValue(text, Types.refine(type, checks))).toThrow(InvalidDefinitionError);
  });

  test('a check needs to fit only one alternative', () => {
    const Size = Types.refine(
      Types.named('Size', () => Types.union(Boolean, Types.int)),
      { minimum: 1 },
    );
    expect(mapper.validate('[true,0]', [Size])).toMatchObject({ errors: [{ pointer: '/1', code: 'minimum' }] });
  });
});

test('a decimal in CSV follows the rules for numbers', () => {
  const Row = Types.object({ sku: String, price: Types.decimal(Decimal) });
  const priceOf = (cell, options = {}) => new CsvMapper(options).readValue(`sku;price\na;${cell}`, Row).price.digits;

  expect(priceOf('1.234', { decimalSeparator: ',' })).toBe('1234');
  expect(priceOf('12345678901234567890.10')).toBe('12345678901234567890.10');
  expect(() => priceOf('1.234')).toThrow(/decimalSeparator/);
});

test('orElse writes an instance by its own class', () => {
  class Cat {
    lives = 9;
  }
  class Dog {
    name = 'Rex';
  }
  const pet = formatOf(Cat).orElse(formatOf(Dog));

  expect([pet.write(new Cat()), pet.write(new Dog())]).toEqual(['{"lives":9}', '{"name":"Rex"}']);
});

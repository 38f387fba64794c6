import { JsonFormat, JsonType, Types } from 'jacquard';
import { jsonSchemaOf } from 'jacquard/schema';
import { engines, errorOf } from '../../engines.js';

class Decimal {
  constructor(private readonly digits: string) {}
  toString() {
    return this.digits;
  }
  toJSON() {
    return this.digits;
  }
}

class ObjectId {
  constructor(readonly hex: string) {
    if (!/^[0-9a-f]{4}$/.test(hex)) throw new Error('Not an id');
  }
}

const Id = Types.text(ObjectId, { format: ({ hex }) => hex });

class Invoice {
  @JsonType(() => Id) id!: ObjectId;
  @JsonType(() => Types.decimal(Decimal)) total!: Decimal;
  @JsonType(() => Types.decimal(Decimal)) @JsonFormat({ shape: 'STRING' }) tax?: Decimal;
}

describe.each(engines)('%s', (_name, newMapper) => {
  const mapper = newMapper();
  const text = '{"id":"00ff","total":12345678901234567890.10,"tax":"0.10"}';

  test('keep every digit, in text and in conversions', () => {
    const invoice = mapper.readValue(text, Invoice);
    expect(invoice).toEqual({
      id: new ObjectId('00ff'),
      total: new Decimal('12345678901234567890.10'),
      tax: new Decimal('0.10'),
    });
    expect(mapper.writeValueAsString(invoice)).toBe(text);
    expect(mapper.convertValue(invoice, Invoice)).toEqual(invoice);
    expect(mapper.convertValue({ total: invoice.total }, Invoice).total).toBe(invoice.total);
    expect(mapper.treeToValue(mapper.valueToTree(invoice), Invoice)).toEqual(invoice);
  });

  test('serve as keys and as alternatives, with a parser of their own', () => {
    const Upper = Types.text(ObjectId, {
      parse: (hex) => new ObjectId(hex.toLowerCase()),
      format: ({ hex }) => hex.toUpperCase(),
    });
    const type = Types.map(Upper, Types.union(Types.decimal(Decimal), Boolean));
    const map = mapper.readValue('{"00FF":1.0,"00AA":true}', type);
    expect([...map][0]).toEqual([new ObjectId('00ff'), new Decimal('1.0')]);
    expect(mapper.writerFor(type).writeValueAsString(map)).toBe('{"00FF":1.0,"00AA":true}');
  });

  test('refuse what spells no value, and a number that is already rounded', () => {
    const result = mapper.validateValue({ id: 'xyz', total: 2 ** 60, tax: 'much' }, Invoice);
    expect(!result.ok && result.errors.map(({ code }) => code)).toEqual([
      'invalid_format',
      'out_of_range',
      'invalid_format',
    ]);
  });

  test('follow what is set for their class', () => {
    const set = newMapper();
    set.configOverride(ObjectId).setIsIgnoredType(true);
    set.configOverride(Decimal).setFormat({ shape: 'STRING' });
    expect(set.writeValueAsString(mapper.readValue('{"id":"00ff","total":1.10}', Invoice))).toBe('{"total":"1.10"}');
    set.coercionConfigFor(Decimal).setCoercion('String', 'Fail');
    expect(errorOf(() => set.readValue('{"total":"1.10"}', Invoice)).pointer).toBe('/total');
  });

  test('refuse to write what has no text', () => {
    expect(errorOf(() => mapper.writerFor(Types.decimal(Decimal)).writeValueAsString(new Decimal('NaN'))).code).toBe(
      'unwritable',
    );
    expect(
      errorOf(() => mapper.writerFor(Types.text(ObjectId)).writeValueAsString(new ObjectId('00ff'))).remedy,
    ).toMatch(/format/);
  });

  test.each(['read', 'write'] as const)('have a schema to %s', (direction) => {
    expect(jsonSchemaOf(Invoice, { mapper, direction }).properties).toMatchObject({
      id: { type: ['string', 'null'] },
      total: { type: ['number', 'null'] },
      tax: { type: ['string', 'null'] },
    });
  });
});

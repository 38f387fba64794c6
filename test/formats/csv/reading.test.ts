import fc from 'fast-check';
import {
  JsonAlias,
  JsonAnySetter,
  JsonCreator,
  type JsonError,
  JsonFormat,
  JsonIgnoreProperties,
  JsonProperty,
  JsonSubTypes,
  JsonType,
  JsonTypeInfo,
  JsonUnwrapped,
  StrictModule,
  Types,
} from 'jacquard';
import { CsvMapper, type CsvOptions } from 'jacquard/csv';
import { streamOf } from '../../../fuzz/text.js';
import { errorOf } from '../../engines.js';
import { collect, cut, Product, product } from './models.js';

const mapper = new CsvMapper();
const placeOf = ({ pointer, location }: JsonError): string => `${pointer} ${location?.line}:${location?.column}`;

describe('the declared type decides', () => {
  test('a blank cell is missing, unless the member is a string', () => {
    class Row {
      text = 'initial';
      count = 7;
      @JsonType(() => Date) day?: Date;
      @JsonType(() => Types.nullable(Boolean)) flag?: boolean | null;
    }
    expect(mapper.readValue('text,count,day,flag\n"", ,,', [Row])).toEqual([{ text: '', count: 7 }]);
    expect(mapper.readValue('a,b\n1,', [Types.record(Number)])).toEqual([{ a: 1 }]);
    expect(mapper.readValue('a,b\n01,', Types.unknown)).toEqual([{ a: '01', b: '' }]);
  });

  test('a blank cell does not satisfy a required member', () => {
    class Row {
      name = '';
      @JsonProperty({ required: true }) count = 0;
    }
    expect(errorOf(() => mapper.readValue('name,count\na,', [Row])).message).toMatch(/count.*line 2/);
  });

  test('a required member reads back the null or the empty list that was written', () => {
    class Row {
      @JsonProperty({ required: true }) @JsonType(() => Types.nullable(Number)) count: number | null = 1;
      @JsonProperty({ required: true }) @JsonType(() => [Number]) sizes = [1];
    }
    const rows = [Object.assign(new Row(), { count: null, sizes: [] }), new Row()];
    expect(mapper.readValue(mapper.writeValueAsString(rows), [Row])).toEqual(rows);
  });

  test('cells are converted under StrictModule too', () => {
    const strict = new CsvMapper().registerModule(new StrictModule());
    expect(strict.readValue('sku,name,price,serial,active\n1,2,3,4,1', [Product])).toEqual([
      product({ sku: '1', name: '2', price: 3, serial: 4n, active: true }),
    ]);
  });

  test('every number is the one that Number gives', () => {
    const text = fc.stringMatching(/^-?(\d{1,15}|\d{0,9}\.\d{1,12}|\d{1,3}\.?[eE]-?\d)$/);
    fc.assert(
      fc.property(fc.array(text, { minLength: 1 }), (texts) => {
        const rows = mapper.readValue(`price\n${texts.join('\n')}`, [Product]);
        expect(rows.map(({ price }) => price)).toEqual(texts.map(Number));
      }),
    );
  });

  test.each(['-', '.', '1.2.3', '12 kg', '0x10', '5%', '9007199254740993'])('%j is no number', (cell) => {
    expect(errorOf(() => mapper.readValue(`price\n${cell}`, [Product])).pointer).toBe('/0/price');
  });

  test('a fraction is no integer', () => {
    expect(mapper.readValue('serial\n12.0', [Product])[0].serial).toBe(12n);
    expect(errorOf(() => mapper.readValue('serial\n12.5', [Product])).pointer).toBe('/0/serial');
  });

  test('a list stands in one cell', () => {
    class Row {
      @JsonType(() => [Number]) sizes: number[] = [];
    }
    expect(mapper.readValue('sizes,\n1;2,\n3,', [Row])).toEqual([{ sizes: [1, 2] }, { sizes: [3] }]);
    expect(placeOf(errorOf(() => mapper.readValue('sizes,\n1;x,', [Row])))).toBe('/0/sizes/1 2:1');
  });

  test('spaces around an enum or a date are passed over', () => {
    class Row {
      @JsonType(() => Types.literal('S', 'M')) size = 'S';
      day = new Date(1);
    }
    expect(mapper.readValue('size,day\n M , 1970-01-01 ', Row)).toEqual({ size: 'M', day: new Date(0) });
  });

  test('a union of tables reads the table again for each alternative', () => {
    const either = Types.union([Types.record(Boolean)], [Types.record(Number)]);
    expect(mapper.readValue('a\n1\n2', either)).toEqual([{ a: 1 }, { a: 2 }]);
  });

  test('a union takes the alternative that a cell spells', () => {
    const row = Types.record(Types.union(Number, Boolean));
    expect(mapper.readValue('a,b\n2.5,true', [row])).toEqual([{ a: 2.5, b: true }]);
  });
});

describe('annotations', () => {
  test('digits are a timestamp only where the format says so', () => {
    class Event {
      @JsonFormat({ shape: 'NUMBER' }) at = new Date(1706745600000);
      @JsonFormat({ pattern: 'yyyyMMdd' }) day = new Date(1706745600000);
    }
    expect(mapper.writeValueAsString(new Event())).toBe('at,day\r\n1706745600000,20240201\r\n');
    expect(mapper.readValue('at,day\n5,19700102', Event)).toEqual({ at: new Date(5), day: new Date(86_400_000) });
    const stamping = new CsvMapper().enable('WRITE_DATES_AS_TIMESTAMPS');
    expect(stamping.readValue('at\n5', Types.record(Date))).toEqual({ at: new Date(5) });
  });

  test('aliases, creators, unwrapped members and any-setters get their columns', () => {
    class Address {
      city = '';
      zip = 0;
    }
    @JsonCreator({ properties: ['id'] })
    class Customer {
      @JsonAlias('Customer No') @JsonType(() => Number) readonly id: number;
      @JsonUnwrapped({ prefix: 'home_' }) @JsonType(() => Address) home?: Address;
      @JsonAnySetter() @JsonType(() => Types.record(String)) rest: Record<string, string> = {};

      constructor(id: number) {
        this.id = id;
      }
    }
    expect(mapper.readValue('note,home_zip,home_city,Customer No,more\n01,,Bonn,4,', [Customer])).toEqual([
      { id: 4, home: { city: 'Bonn', zip: 0 }, rest: { note: '01', more: '' } },
    ]);
  });

  test('a column chooses the subtype, and the blank cells of other subtypes do no harm', () => {
    @JsonTypeInfo({ use: 'NAME', property: 'kind' })
    @JsonSubTypes([
      { value: () => Card, name: 'card' },
      { value: () => Cash, name: 'cash' },
    ])
    class Payment {}
    class Card extends Payment {
      last4 = '';
    }
    class Cash extends Payment {
      change = 0;
    }
    const payments = [Object.assign(new Card(), { last4: '0042' }), Object.assign(new Cash(), { change: 2 })];
    const text = 'last4,kind,change\n0042,card,\n,cash,2';
    expect(mapper.readValue(text, [Payment])).toStrictEqual(payments);
    expect([...mapper.readerFor(Payment).readValues(text)]).toStrictEqual(payments);
    expect(mapper.readValue(mapper.writeValueAsString(payments), [Payment])).toStrictEqual(payments);
  });

  test('an unknown column follows the class', () => {
    @JsonIgnoreProperties({ ignoreUnknown: true })
    class Tolerant extends Product {}
    expect(errorOf(() => mapper.readValue('sku,prize\na,1', [Product])).message).toMatch(/"prize".*"price"/);
    expect(mapper.readValue('sku,x,x,\na,1,2,3', [Tolerant])).toEqual([product({ sku: 'a' })]);
  });

  test('rows that are read from arrays have no header', () => {
    @JsonFormat({ shape: 'ARRAY' })
    class Point {
      x = 0;
      y = 0;
    }
    expect(mapper.readValue('1,2\n3,4', [Point])).toEqual([
      { x: 1, y: 2 },
      { x: 3, y: 4 },
    ]);
    expect(mapper.readValue('a;b\n;c;d', [[String]])).toEqual([
      ['a', 'b'],
      ['', 'c', 'd'],
    ]);
    expect([...mapper.readerFor(Types.tuple(String, Number)).readValues('a,n\nb,2', { skip: 1 })]).toEqual([['b', 2]]);
  });
});

test('a type that is no list takes a table of exactly one row', () => {
  expect(mapper.readValue('sku\na', Product)).toEqual(product({ sku: 'a' }));
  expect(errorOf(() => mapper.readValue('sku\na\nb', Product)).message).toMatch(/found more.*\[Row\]/);
  expect(errorOf(() => mapper.readValue('sku', Product)).message).toMatch(/found none/);
});

test("a parser gives a table's tokens, and a cell as it is asked for", () => {
  const parser = mapper.createParser('a,b,c\n1.5,2,TRUE');
  const next = (count: number) => Array.from({ length: count }, () => parser.nextToken() && parser.getText());
  expect([...next(4), parser.getNumberValue()]).toEqual(['[', '{', 'a', '1.5', 1.5]);
  expect([...next(2), parser.getBigIntValue()]).toEqual(['b', '2', 2n]);
  expect([...next(2), parser.getBooleanValue()]).toEqual(['c', 'TRUE', true]);
  expect(next(3)).toEqual(['}', ']', undefined]);
});

test('__proto__ is an ordinary column', () => {
  const [row] = mapper.readValue('__proto__,constructor\na,b', [Types.record(String)]);
  expect(JSON.stringify(row)).toBe('{"__proto__":"a","constructor":"b"}');
});

describe('errors', () => {
  const DAMAGED = 'name,price\r\n"two\r\nlines",1\r\n\r\na,cheap\r\nb\r\n"c"d,2\r\ne,3\r\nf,"4\r\ng,5\r\n';

  test('give the row, the line and the column', () => {
    expect(errorOf(() => mapper.readValue(DAMAGED, [Product])).message).toMatch('$[1].price (line 5, column 3)');
    const titled = new CsvMapper({ skipLines: 1 });
    expect(placeOf(errorOf(() => titled.readValue('sep=;\nTitle\nname;price\na;b', [Product])))).toBe('/0/price 4:3');
  });

  test.each([1, 2, 7, 1000])('onError goes on after each bad row, in chunks of %d', async (size) => {
    const places: string[] = [];
    const onError = (error: JsonError) => void places.push(placeOf(error));
    const rows = await collect(mapper.readerFor(Product).readValuesAsync(streamOf(cut(DAMAGED, size)), { onError }));
    expect(rows.map(({ price }) => price)).toEqual([1, 3, 5]);
    expect(places).toEqual(['/1/price 5:3', '/2 6:1', '/3/name 7:1', '/5/price 9:3']);
  });

  test('validate gives every bad row', () => {
    const result = mapper.readerFor([Product]).validate('name,price\na,x\nb\nc,1\nd,y');
    expect(result.ok ? [] : result.errors.map(({ pointer }) => pointer)).toEqual(['/0/price', '/1', '/3/price']);
  });

  test.each(['Title\nsku\na', '"sku\na'])('the bad header of %j is not left to onError', (text) => {
    const onError = jest.fn();
    expect(errorOf(() => [...mapper.readerFor(Product).readValues(text, { onError })]).location?.line).toBe(1);
    expect(onError).not.toHaveBeenCalled();
  });

  test('lines are counted through a long table with long cells', () => {
    const long = `"${'line\n'.repeat(10_000)}",1\n`;
    const text = `name,price\n${'a,1\n'.repeat(20_000)}${long}b,x`;
    expect(placeOf(errorOf(() => mapper.readValue(text, [Product])))).toBe('/20001/price 30003:3');
    expect(placeOf(errorOf(() => [...mapper.readerFor(Product).readValues(text)]))).toBe('/20001/price 30003:3');
  });

  test.each<object>([{ separator: '::' }, { decimalSeparator: ';' }, { skipLines: -1 }, { columns: ['a', 'a'] }])(
    'the options %j are refused',
    (options) => {
      expect(errorOf(() => new CsvMapper(options as CsvOptions)).message).toMatch(Object.keys(options)[0]);
    },
  );
});

test('how any text is cut changes neither the rows nor the errors', async () => {
  const reader = mapper.readerFor(Types.record(String));
  const outcomeOf = async (chunks: string[]): Promise<unknown[]> => {
    const seen: unknown[] = [];
    const onError = (error: unknown) => void seen.push(String(error));
    try {
      for await (const row of reader.readValuesAsync(streamOf(chunks), { onError })) seen.push(row);
    } catch (error) {
      onError(error);
    }
    return seen;
  };
  const texts = fc.string({ unit: fc.constantFrom(...'xy,,""; \r\n\n'), maxLength: 40, size: 'max' });
  await fc.assert(
    fc.asyncProperty(
      fc.constantFrom('', 'a,b\n', 'a, b\n'),
      texts,
      fc.integer({ min: 1, max: 9 }),
      async (head, rest, size) => {
        expect(await outcomeOf(cut(head + rest, size))).toEqual(await outcomeOf([head + rest]));
      },
    ),
    { numRuns: Number(process.env.RUNS ?? 300) },
  );
});

test('a row is given before the next chunk is asked for', async () => {
  const events: string[] = [];
  async function* chunks(): AsyncGenerator<string> {
    for (const chunk of ['sku\n', 'a\n', 'b\n']) {
      events.push('chunk');
      yield chunk;
    }
  }
  for await (const { sku } of mapper.readerFor(Product).readValuesAsync(chunks())) events.push(sku);
  expect(events).toEqual(['chunk', 'chunk', 'a', 'chunk', 'b']);
});

test("a response's charset decides the encoding", async () => {
  const headers = { 'content-type': 'text/csv; charset=windows-1252' };
  const response = new Response(Buffer.from('name\nThé\n', 'latin1'), { headers });
  expect(await collect(mapper.readerFor(Product).readValuesAsync(response))).toEqual([product({ name: 'Thé' })]);
});

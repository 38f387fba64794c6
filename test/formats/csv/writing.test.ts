import { PassThrough } from 'node:stream';
import { text as textOf } from 'node:stream/consumers';
import fc from 'fast-check';
import {
  JsonAnySetter,
  JsonFilter,
  JsonFormat,
  JsonIgnore,
  JsonIgnoreProperties,
  JsonInclude,
  JsonProperty,
  JsonType,
  JsonUnwrapped,
  JsonView,
  type ObjectWriter,
  Types,
} from 'jacquard';
import { CsvMapper, type CsvOptions } from 'jacquard/csv';
import { errorOf } from '../../engines.js';
import { failureOf, Product, product } from './models.js';

const mapper = new CsvMapper();

async function streamed(writer: ObjectWriter, rows: unknown[]): Promise<string> {
  const sink = new PassThrough();
  const [text] = await Promise.all([textOf(sink), writer.writeValuesAsync(sink, rows)]);
  return text;
}

describe('the header', () => {
  test('comes from the model, whatever the first row holds', async () => {
    const rows = [product({ sku: 'a' }), product({ serial: 9007199254740993n, price: -1.5 })];
    const text = 'sku,name,price,serial,active\r\na,,0,,false\r\n,,-1.5,9007199254740993,false\r\n';
    expect(mapper.writeValueAsString(rows)).toBe(text);
    expect(await streamed(mapper.writer(), rows)).toBe(text);
    expect(mapper.readValue(text, [Product])).toEqual(rows);
  });

  test('is written for no rows, if the type is declared', async () => {
    const header = 'sku,name,price,serial,active\r\n';
    expect(mapper.writerFor([Product]).writeValueAsString([])).toBe(header);
    expect(await streamed(mapper.writerFor(Product), [])).toBe(header);
    expect(mapper.writeValueAsString([])).toBe('');
  });

  test('has the keys of all plain rows, which a stream must be told', async () => {
    const rows = [{ a: 1 }, { b: null, a: 2 }];
    expect(mapper.writeValueAsString(rows)).toBe('a,b\r\n1,\r\n2,\r\n');
    expect((await failureOf(() => streamed(mapper.writer(), rows))).message).toMatch(/no column "b".*option columns/);
    expect(await streamed(new CsvMapper({ columns: ['b', 'a'] }).writer(), rows)).toBe('b,a\r\n,1\r\n,2\r\n');
  });

  test('has the columns of an unwrapped member that is unset', () => {
    class Address {
      city = '';
    }
    @JsonInclude('NON_NULL')
    class Visit {
      @JsonFormat({ pattern: 'dd.MM.yyyy' }) day = new Date('2024-02-01T00:00:00Z');
      @JsonUnwrapped({ prefix: 'at_' }) @JsonType(() => Address) place?: Address;
      @JsonType(() => [String]) tags = ['a', 'b'];
    }
    expect(mapper.writeValueAsString(new Visit())).toBe('day,at_city,tags\r\n01.02.2024,,a;b\r\n');
  });

  test('is left out for rows that are appended', () => {
    const appending = new CsvMapper({ writeHeader: false });
    expect(appending.writeValueAsString([product({ sku: 'a' })])).toBe('a,,0,,false\r\n');
  });

  test('is left out above arrays', async () => {
    const rows = [['a', 1], ['b,c']];
    expect(mapper.writeValueAsString(rows)).toBe('a,1\r\n"b,c"\r\n');
    expect(await streamed(mapper.writer(), rows)).toBe('a,1\r\n"b,c"\r\n');
  });
});

describe('formulas', () => {
  test.each(['=1+1', '+49 30', '-x', '@SUM(A1)', '\t=1', ' =1', "'=1", '＝1', 'sep=;'])('%j stays text', (name) => {
    const text = mapper.writeValueAsString([{ name }]);
    expect(new CsvMapper({ escapeFormulas: false }).readValue(text, Product).name).toBe(`'${name}`);
    expect(mapper.readValue(text, Product).name).toBe(name);
  });

  test('names and lists are escaped too, and numbers and other apostrophes are not', () => {
    expect(mapper.writeValueAsString({ '=a': ['=b', 'c'], n: -1, t: "'tis" })).toBe("'=a,n,t\r\n'=b;c,-1,'tis\r\n");
    expect(new CsvMapper({ escapeFormulas: false }).writeValueAsString({ a: '=1' })).toBe('a\r\n=1\r\n');
  });
});

describe.each<CsvOptions>([{}, { separator: ';' }, { separator: '\t' }, { separator: ';', decimalSeparator: ',' }])(
  'what is written with %j reads back',
  (options) => {
    const writer = new CsvMapper(options);
    const reader = new CsvMapper({ decimalSeparator: options.decimalSeparator });

    test('for any text', () => {
      const cell = fc.string({ unit: fc.constantFrom(...'a,;|\t"\'= \r\n\uFEFF', 'sep='), maxLength: 5 });
      const names = fc.uniqueArray(
        cell.map((it) => it.trim() || 'b'),
        { minLength: 1, maxLength: 3 },
      );
      const tables = names.chain((keys) => fc.array(fc.record(Object.fromEntries(keys.map((key) => [key, cell])))));
      fc.assert(
        fc.property(tables, (rows) => {
          fc.pre(!rows.some((row) => Object.entries(row).every(([name, text]) => text.trim() === name)));
          expect(reader.readValue(writer.writeValueAsString(rows), [Types.record(String)])).toEqual(rows);
        }),
        { numRuns: Number(process.env.RUNS ?? 300) },
      );
    });

    test('for any number, also in the string shape', () => {
      class Row {
        plain = 0;
        @JsonFormat({ shape: 'STRING' }) shaped = 0;
      }
      const numbers = [1.234, -12.345, 1e21, 1e-7, 0.1 + 0.2, NaN, -Infinity];
      const rows = numbers.map((it) => Object.assign(new Row(), { plain: it, shaped: it }));
      expect(reader.readValue(writer.writeValueAsString(rows), [Row])).toEqual(rows);
    });
  },
);

test.each<[unknown, RegExp]>([
  [[{ a: { b: 1 } }], /cannot hold an object at \$\[0\]\.a.*@JsonUnwrapped/],
  [[{ a: [[1]] }], /another list/],
  [[{ a: [null] }], /cannot hold null/],
  [[{ a: ['b;c'] }], /stands between items/],
  [[{ a: [''] }], /one blank item/],
  [[{ a: '\ud800' }], /surrogate/],
  [[{ a: 1 }, null], /not null/],
  [[{ a: 1 }, [1]], /all objects or all arrays/],
  ['text', /single value/],
])('%j is refused, as it would not read back', (value, message) => {
  expect(errorOf(() => mapper.writeValueAsString(value)).message).toMatch(message);
});

describe('hidden members', () => {
  class Public {}
  class Internal {}
  @JsonIgnoreProperties(['secretListed'])
  class Account {
    name = 'shown';
    @JsonIgnore() secretIgnored = 'secret';
    @JsonProperty({ access: 'WRITE_ONLY' }) secretPassword = 'secret';
    @JsonView(Internal) secretInternal = 'secret';
    secretListed = 'secret';
  }
  class Unwrapping {
    @JsonUnwrapped() @JsonType(() => Account) account = new Account();
  }
  const viewing = mapper.writerWithView(Public);

  test.each([Account, Unwrapping])('of %p have neither a cell nor a column', async (Row) => {
    expect(viewing.writeValueAsString([new Row()])).toBe('name\r\nshown\r\n');
    expect(await streamed(viewing, [new Row()])).toBe('name\r\nshown\r\n');
    expect(viewing.forType([Row]).writeValueAsString([])).toBe('name\r\n');
  });

  test('are hidden in a plain object of a declared class, and when columns names them', () => {
    expect(viewing.forType([Account]).writeValueAsString([{ ...new Account() }])).toBe('name\r\nshown\r\n');
    const naming = new CsvMapper({ columns: ['name', 'secretIgnored'] }).writerWithView(Public);
    expect(naming.writeValueAsString([new Account()])).toBe('name,secretIgnored\r\nshown,\r\n');
  });

  test('that a filter hides have no column', () => {
    @JsonFilter('open')
    class Filtered {
      name = 'shown';
      secret = 'secret';
    }
    class Holder {
      @JsonUnwrapped() @JsonType(() => Filtered) inner = new Filtered();
    }
    const writer = mapper.writer().withFilters({ open: { include: (name) => name !== 'secret' } });
    for (const row of [new Filtered(), new Holder()])
      expect(writer.writeValueAsString([row])).toBe('name\r\nshown\r\n');
  });

  test('are not set by a column, nor collected', () => {
    class User {
      name = '';
      @JsonIgnore() admin = false;
      @JsonProperty({ access: 'READ_ONLY' }) id = 1;
      @JsonView(Internal) role = 'guest';
      @JsonAnySetter() @JsonType(() => Types.record(String)) rest = {};
    }
    const users = mapper.readerFor(User).withView(Public).readValues('name,admin,id,role\nAda,true,2,root');
    expect([...users]).toEqual([{ name: 'Ada', admin: false, id: 1, role: 'guest', rest: {} }]);
  });
});

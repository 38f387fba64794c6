import { JsonFormat, JsonType, Types, type TypeToken } from 'jacquard';
import { CsvMapper, type CsvOptions } from 'jacquard/csv';
import { failureOf, Product, product, WAYS_IN } from './models.js';

const TABLE = [
  ['sku', 'name', 'price', 'serial', 'active'],
  ['007', 'Thé vert 🍵', '1234.5', '9007199254740993', 'true'],
  ['008', 'Cup', '0.25', '', 'false'],
];
const PRODUCTS = [
  product({ sku: '007', name: 'Thé vert 🍵', price: 1234.5, serial: 9007199254740993n, active: true }),
  product({ sku: '008', name: 'Cup', price: 0.25 }),
];

const saved = (separator = ',', lineBreak = '\n', cell = (text: string) => text): string =>
  TABLE.map((row) => row.map(cell).join(separator) + lineBreak).join('');
const withCommas = (text: string): string => text.replace('.', ',');
const quoted = (text: string): string => `"${text}"`;
const utf16 = (text: string): Buffer => Buffer.from(text, 'utf16le');

describe.each(Object.entries(WAYS_IN))('%s', (_way, way) => {
  const read = async (input: string | Uint8Array, options?: CsvOptions, type: TypeToken = Product) => {
    const mapper = new CsvMapper(options);
    return way(mapper.readerFor(type), mapper.readerFor([type]), input);
  };

  test.each<[string, string | Uint8Array, CsvOptions?]>([
    ['plainly', saved()],
    ['without a last line break', saved().trimEnd()],
    ['with a byte order mark', `\uFEFF${saved()}`],
    ['with a byte order mark before a quote', Buffer.from(`\uFEFF${saved(',', '\r\n', quoted)}`)],
    ['as UTF-16 with tabs', utf16(`\uFEFF${saved('\t', '\r\n')}`)],
    ['as big-endian UTF-16', utf16(`\uFEFF${saved()}`).swap16()],
    ['as UTF-16 without a mark', utf16(saved())],
    ['with CRLF', saved(',', '\r\n')],
    ['with CR', saved(',', '\r')],
    ['with mixed line breaks', saved().replace('\n', '\r\n')],
    ['with semicolons', saved(';')],
    ['with bars', saved('|')],
    ['with a sep= line', `sep=;\r\n${saved(';')}`],
    ['with a sep= line of its own character', `sep=^\n${saved('^')}`],
    ['with a stated separator', saved(':'), { separator: ':' }],
    ['with every cell quoted', saved(';', '\n', quoted)],
    ['with empty rows', `\n${saved(',', '\n\n')},,,,\n  \n"","","","",""\n`],
    ['with spaces around names', saved().replace('sku,name', ' sku , name\u00A0')],
    ['with a space after each separator', saved(', ')],
    ['with a space before each quote', saved('; ', '\r\n', quoted)],
    ['with an empty last column', saved(',', ',\n')],
    ['with capital booleans', saved().replace('true', 'TRUE').replace('false', 'False')],
    ['with padded numbers', saved().replace('0.25', ' 0.25 ')],
    ['with decimal commas', saved(';', '\n', withCommas), { decimalSeparator: ',' }],
    ['with quoted decimal commas', saved(',', '\n', (it) => quoted(withCommas(it))), { decimalSeparator: ',' }],
    ['with thousands', saved(';', '\n', withCommas).replace('1234', '1.234'), { decimalSeparator: ',' }],
    ['with English thousands', saved().replace('1234.5', '"1,234.5"'), { decimalSeparator: '.' }],
    ['with a title', `Prices, "net"; May\r\n\r\n${saved()}`, { skipLines: 1 }],
    ['with ragged rows', saved().replace(',,false', '').replace('true', 'true,,'), { allowRaggedRows: true }],
  ])('a table saved %s gives the same values', async (_how, ...table) => {
    expect(await read(...table)).toStrictEqual(PRODUCTS);
  });

  test.each(['\n', '\r\n', '\r'])('a quoted %j stays in its cell, whatever ends the rows', async (inner) => {
    for (const outer of ['\n', '\r\n', '\r']) {
      const text = ['name,sku', `"a${inner}${inner}b,""c""",1`, `d,"${inner}"`, ''].join(outer);
      expect(await read(text)).toEqual([
        product({ name: `a${inner}${inner}b,"c"`, sku: '1' }),
        product({ name: 'd', sku: inner }),
      ]);
    }
  });

  test.each<[string, string | Uint8Array, RegExp]>([
    ['decimal commas', saved(';', '\n', withCommas), /line 2.*decimalSeparator: ',' } it is 1234\.5/],
    ['unquoted decimal commas', saved(',', '\n', withCommas), /6 cells.*line 2.*decimal comma, must be quoted/],
    ['a comma that may be either', 'sku,price\na,"1,234"', /',' } it is 1\.234, .*'\.' } it is 1234/],
    ['a point between semicolons', 'sku;price\na;1.234', /',' } it is 1234, .*'\.' } it is 1\.234/],
    ['a title', `Prices\n${saved()}`, /"Prices".*skipLines/],
    ['a padded title', `Prices,,,,\n${saved()}`, /"Prices".*skipLines/],
    ['a title that is a name of the model', `name\n${saved()}`, /skipLines/],
    ['names in capitals', 'SKU,NAME\na,b', /ACCEPT_CASE_INSENSITIVE_PROPERTIES/],
    ['an unclosed quote after a space', 'sku, name\na, "b\nc, d', /not closed.*line 2/],
    ['no header', saved().replace(/.*\n/, ''), /must start with its header/],
    ['another separator', saved(':'), /option separator/],
    ['two separators that both fit', 'sku,name;price\na,b;1', /could be "," or ";".*option separator/],
    ['a short row', 'sku,name\na', /1 cell, but the header has 2.*allowRaggedRows/],
    ['a second header', `${saved()}\uFEFF${saved()}`, /repeats the header.*line 4.*writeHeader/],
    ['a repeated column', 'sku,name,sku\na,b,c', /"sku" is repeated/],
    ['a cell under no name', 'sku,,name\na,b,c', /column with no name/],
    ['a legacy encoding', Buffer.from('name\nThé\n', 'latin1'), /line 2.*withEncoding/],
  ])('a table with %s is refused, with the cause and the option', async (_what, input, message) => {
    expect((await failureOf(() => read(input))).message).toMatch(message);
  });

  test('spaces before a cell are kept, unless the header has them too and they stand outside quotes', async () => {
    expect(await read('sku,name\na, b')).toEqual([product({ sku: 'a', name: ' b' })]);
    expect(await read('sku, name\n" a",  " b, ""c"", d"\ne,f')).toEqual([
      product({ sku: ' a', name: ' b, "c", d' }),
      product({ sku: 'e', name: 'f' }),
    ]);
  });

  test('a point is not read as a decimal comma', async () => {
    const error = await failureOf(() => read('sku;price\na;1.5', { decimalSeparator: ',' }));
    expect(error.pointer).toBe('/0/price');
  });

  test.each(['Prices\n', 'Prices,,,,\n', 'Prices;May\n'])('the title %j is no header of a record', async (title) => {
    expect((await failureOf(() => read(title + saved(), {}, Types.record(String)))).message).toMatch(/skipLines/);
  });

  test('the next row settles a header with two kinds of separator', async () => {
    expect(await read('size, cm;n\n4;2', {}, Types.record(Number))).toEqual([{ 'size, cm': 4, n: 2 }]);
  });

  test('a local date needs its pattern', async () => {
    class Loose {
      @JsonType(() => Date) day?: Date;
    }
    class Stated {
      @JsonFormat({ pattern: 'dd/MM/yyyy' }) @JsonType(() => Date) day?: Date;
    }
    const day = new Date('2024-02-01T00:00:00Z');
    expect(await read('day\n2024-02-01', {}, Loose)).toEqual([{ day }]);
    expect(await read('day\n01/02/2024', {}, Stated)).toEqual([{ day }]);
    expect((await failureOf(() => read('day\n01/02/2024', {}, Loose))).message).toMatch(/day first.*@JsonFormat/);
    expect((await failureOf(() => read('day\n45323', {}, Loose))).message).toMatch(/count of days/);
  });

  test.each(['', '\n\n', 'sku,name\n'])('%j has no rows', async (text) => {
    expect(await read(text)).toEqual([]);
  });
});

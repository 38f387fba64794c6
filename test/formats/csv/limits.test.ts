import { JsonIgnoreProperties, JsonType, type StreamReadConstraints, Types, type TypeToken } from 'jacquard';
import { CsvMapper } from 'jacquard/csv';
import { collect, failureOf, Product, WAYS_IN } from './models.js';

type Limit = keyof StreamReadConstraints;

@JsonIgnoreProperties({ ignoreUnknown: true })
class Skipping {
  sku = '';
}

class Listing {
  @JsonType(() => [String]) tags: string[] = [];
}

const limited = (limit: Limit, size: number): CsvMapper => new CsvMapper().setStreamReadConstraints({ [limit]: size });

describe.each(Object.entries(WAYS_IN))('%s', (name, way) => {
  const read = async (mapper: CsvMapper, type: TypeToken, text: string) =>
    way(mapper.readerFor(type), mapper.readerFor([type]), text);
  const isWhole = !name.startsWith('readValues');

  test.each<[string, Limit, TypeToken, (size: number) => string]>([
    ['a cell', 'maxStringLength', Product, (size) => `name\n${'s'.repeat(size)}`],
    ['a cell of quotes', 'maxStringLength', Product, (size) => `name\n"${'""'.repeat(size)}"\n`],
    ['an escaped formula', 'maxStringLength', Product, (size) => `name\n"'${'='.repeat(size)}"\n`],
    ['a skipped cell', 'maxStringLength', Skipping, (size) => `sku,other\na,${'s'.repeat(size)}`],
    ['a name', 'maxNameLength', Types.record(String), (size) => `${'n'.repeat(size)}\na`],
    ['a skipped name', 'maxNameLength', Skipping, (size) => `sku,${'n'.repeat(size)}\na,b`],
    ['a number', 'maxNumberLength', Product, (size) => `price\n0.${'7'.repeat(size - 2)}`],
    ['a bigint', 'maxNumberLength', Product, (size) => `serial\n${'7'.repeat(size)}`],
    ['a table or row', 'maxDocumentLength', Product, (size) => `name\r\n${'d'.repeat(isWhole ? size - 8 : size)}\r\n`],
    ['a last row', 'maxDocumentLength', Product, (size) => `name\n"${'d'.repeat(isWhole ? size - 7 : size - 2)}"`],
  ])('%s may reach %s, and not pass it', async (_what, limit, type, tableOf) => {
    for (const size of [12, 20_000]) {
      const mapper = limited(limit, size);
      expect(await read(mapper, type, tableOf(size))).toHaveLength(1);
      expect((await failureOf(() => read(mapper, type, tableOf(size + 1)))).message).toMatch(`limit of ${size}`);
    }
  });

  test('a list in a cell is a level of nesting', async () => {
    const depth = isWhole ? 3 : 2;
    expect(await read(limited('maxNestingDepth', depth), Listing, 'tags\na')).toEqual([{ tags: ['a'] }]);
    expect((await failureOf(() => read(limited('maxNestingDepth', depth - 1), Listing, 'tags\na'))).code).toBe('limit');
  });

  test('an unclosed quote within the limits is an error where it opens', async () => {
    const error = await failureOf(() => read(limited('maxStringLength', 12), Product, 'sku,name\na,"b\nc,d\n'));
    expect(error.message).toMatch('A quoted cell is not closed at $[0].name (line 2, column 3)');
  });
});

test.each<Limit>(['maxStringLength', 'maxDocumentLength'])(
  '%s stops an unclosed quote in endless input',
  async (limit) => {
    let sent = 0;
    async function* endless(): AsyncGenerator<string> {
      yield 'sku,name\na,"b\n';
      for (; ; sent += 4000) yield 'c,d\n'.repeat(1000);
    }
    const rows = limited(limit, 100_000).readerFor(Product).readValuesAsync(endless(), { onError: jest.fn() });
    expect((await failureOf(() => collect(rows))).message).toMatch(
      /limit of 100000.*line 2, column 3.*never be closed/,
    );
    expect(sent).toBeLessThan(300_000);
  },
);

test('a stream has no total limit', () => {
  const reader = limited('maxDocumentLength', 12).readerFor(Product);
  expect([...reader.readValues(`sku\n${'a\n'.repeat(20_000)}`)]).toHaveLength(20_000);
});

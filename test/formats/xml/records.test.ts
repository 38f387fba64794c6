import {
  type JsonError,
  JsonNode,
  JsonType,
  type ReadValuesOptions,
  StreamConstraintsError,
  type TypeToken,
  Types,
} from 'jacquard';
import { JacksonXmlProperty, XmlMapper } from 'jacquard/xml';
import { errorOf } from '../../engines.js';

const xml = new XmlMapper();
const lenient = new XmlMapper().disable('FAIL_ON_UNKNOWN_PROPERTIES');
const TYPES = 'xmlns:i="http://www.w3.org/2001/XMLSchema-instance" xmlns:e="http://schemas.xmlsoap.org/soap/encoding/"';
const ARRAY: ReadValuesOptions = { framing: 'array' };

class Book {
  @JacksonXmlProperty({ isAttribute: true }) id = 0;
  title = '';
}

const book = (title: string) => `<book id="1"><title>${title}</title></book>`;
const titlesOf = (books: Iterable<Book>) => Array.from(books, ({ title }) => title);

async function all<T>(records: AsyncIterable<T>): Promise<T[]> {
  const values: T[] = [];
  for await (const value of records) values.push(value);
  return values;
}

const places: [string, string, string, ReadValuesOptions][] = [
  ['<books>*</books>', '', 'the root', ARRAY],
  ['<books count="9">*</books>', '', 'the root, with no framing', {}],
  ['<r><n>1</n><books>*</books><end/></r>', '/books', 'a wrapper', ARRAY],
  ['<r><n>1</n><books>*</books><end/></r>', '/books', 'a wrapper, with no framing', {}],
  ['<s:e xmlns:s="urn:s"><s:Body><books>*</books></s:Body></s:e>', '/Body/books', 'an envelope', ARRAY],
  ['<r><shelf><title>T</title>*<end/></shelf></r>', '/shelf/book', 'a parent with other children', {}],
  ['<r><shelf><title>T</title>*<end/></shelf></r>', '/shelf/book', 'such a parent, with framing', ARRAY],
];

describe.each(places)('%s at %j: records in %s', (outline, pointer, _name, options) => {
  const reader = lenient.readerFor(Book).at(pointer);
  const [before, after] = outline.split('*');

  test.each([[[]], [['A']], [['é & 😀', 'B', 'C']]])('%j are read wherever the bytes are cut', async (titles) => {
    if (titles.length === 0 && pointer.endsWith('/book')) {
      expect(errorOf(() => [...reader.readValues(before + after, options)]).code).toBe('missing_property');
      return;
    }
    const text = before + titles.map((title) => `\r\n${book(title.replace('&', '&amp;'))}`).join('') + after;
    expect(titlesOf(reader.readValues(text, options))).toEqual(titles);
    const bytes = Buffer.from(text);
    for (let cut = 0; cut < bytes.length; cut++) {
      const records = reader.readValuesAsync([bytes.subarray(0, cut), bytes.subarray(cut)], options);
      expect(titlesOf(await all(records))).toEqual(titles);
    }
  });

  test('are given from a source that never ends, and only one counts towards maxDocumentLength', async () => {
    let sent = 0;
    function* endless() {
      yield before;
      for (;;) yield book(String(sent++));
    }
    const limited = new XmlMapper().setStreamReadConstraints({ maxDocumentLength: 2000 });
    for await (const { title } of limited.readerFor(Book).at(pointer).readValuesAsync(endless(), options)) {
      if (title === '500') break;
    }
    expect(sent).toBe(501);
  });
});

test.each<[string, TypeToken, string, ReadValuesOptions, unknown[]]>([
  ['<tag>a</tag><x/><tag/>', String, '/tag', {}, ['a', '']],
  ['<tag>a</tag>', String, '/tag', ARRAY, ['a']],
  ['<tags><t>1</t><t i:nil="true"/></tags>', Number, '/tags', ARRAY, [1, null]],
  ['<tags/>', String, '/tags', ARRAY, []],
  ['<tags i:nil="true"/>', String, '/tags', {}, []],
  ['<b id="1"/><b/><b id="2"/>', Number, '/b/id', {}, [1, 2]],
  ['<s><t>a</t></s><s><t>b</t><t>c</t></s>', String, '/s/t', {}, ['a', 'b', 'c']],
  ['<s><t>a</t></s><s><t>b</t><t>c</t></s>', String, '/s/1/t', {}, ['b', 'c']],
  ['<p:t xmlns:p="urn:p">a</p:t><t>b</t>', String, '/p:t', {}, ['a']],
  ['<row><item>1</item></row><row/>', [Number], '/row', ARRAY, [[1], []]],
  ['<rows><row><c>1</c></row><row/></rows>', [Number], '/rows', ARRAY, [[1], []]],
  ['<m><k>1</k></m><m><k>2</k></m>', Types.record(Number), '/m', ARRAY, [{ k: 1 }, { k: 2 }]],
  ['<m><m>1</m></m><m><k>2</k></m>', Types.record(Number), '/m', ARRAY, [{ m: 1 }, { k: 2 }]],
  ['<v i:type="e:Array"><x>a</x></v>', Types.unknown, '/v', {}, ['a']],
  ['<v i:type="e:Array"><x>a</x></v><v i:nil="true"/>', Types.unknown, '/v', {}, [['a'], null]],
  ['<v><a>1</a></v><v><a>2</a></v>', Types.unknown, '/v', ARRAY, [{ a: '1' }, { a: '2' }]],
  ['<a>1</a><b><c>2</c></b>', Types.unknown, '', ARRAY, ['1', { c: '2' }]],
  ['<a>1</a>', Types.unknown, '', {}, [{ a: '1' }]],
])('%s is read as records (%#)', (content, type, pointer, options, values) => {
  const reader = xml.readerFor(type).at(pointer);
  expect([...reader.readValues(`<r ${TYPES}>${content}</r>`, options)]).toEqual(values);
});

test('a root that is one record is not opened', () => {
  expect(titlesOf(xml.readerFor(Book).readValues(book('A')))).toEqual(['A']);
  expect(titlesOf(xml.readerFor(Book).readValues('<Book/>'))).toEqual(['']);
  expect(titlesOf(xml.readerFor(Book).readValues('<book/>', { framing: 'values' }))).toEqual(['']);
});

test('a wrapper is told from a record that has a member of the same name', () => {
  class Folder {
    name = '';
    @JsonType(() => [Folder]) folders: Folder[] = [];
  }
  class Note {
    note = '';
  }
  const root = { name: 'a', folders: [{ name: 'b', folders: [{ name: 'c', folders: [] }] }] };
  const text = xml.writeValueAsString(xml.convertValue(root, Folder));
  expect([...xml.readerFor(Folder).at('/folders').readValues(text, ARRAY)]).toEqual(root.folders);
  const notes = xml.readerFor(Note).at('/note').readValues('<r><note><note>x</note></note></r>', ARRAY);
  expect([...notes]).toEqual([{ note: 'x' }]);
});

test('the encoding that the document declares holds for its records', async () => {
  const bytes = Buffer.from(`<?xml version="1.0" encoding="ISO-8859-1"?><b>${book('é')}</b>`, 'latin1');
  const records = xml.readerFor(Book).readValuesAsync(Array.from(bytes, (byte) => Uint8Array.of(byte)));
  expect(titlesOf(await all(records))).toEqual(['é']);
});

describe('bad input', () => {
  const reader = lenient.readerFor(Book).at('/books');
  const inWrapper = (...lines: string[]) => `<r><books>\n${lines.join('\n')}\n</books></r>`;

  test('onError takes each bad record, with its path and line', () => {
    const errors: JsonError[] = [];
    const text = inWrapper('<total>3</total>', book('A'), '<book id="x"/>', '<next page="2"/>', book('B'));
    const books = reader.readValues(text, { ...ARRAY, onError: (error) => errors.push(error) });
    expect(titlesOf(books)).toEqual(['A', 'B']);
    expect(errors).toMatchObject([
      { problem: 'Expected only records in <books> but found <total>', location: { line: 2 } },
      { path: ['books', 2, 'id'], location: { line: 4 } },
      { problem: 'Expected only records in <books> but found <next>', location: { line: 5 } },
    ]);
  });

  test('a first child that is no record never becomes a blank one', () => {
    const records = lenient.readerFor(Book).readValues(`<r><meta page="1"/>${book('A')}</r>`, ARRAY);
    expect(errorOf(() => records.next()).problem).toBe('Expected only records in <r> but found <meta>');
  });

  test('records that fill no member are still records', () => {
    for (const count of [1, 2, 5000]) {
      const text = `<r>${'<b><isbn/></b>'.repeat(count)}</r>`;
      expect([...lenient.readerFor(Book).readValues(text, ARRAY)]).toHaveLength(count);
    }
    expect(titlesOf(reader.readValues(inWrapper('<book/>', book('A'), '<book/>'), ARRAY))).toEqual(['', 'A', '']);
  });

  test('bad syntax comes after the records before it, and ends the reading', () => {
    const titles: string[] = [];
    const records = reader.readValues(inWrapper(book('A'), book('B & C')), { onError: () => undefined });
    const error = errorOf(() => {
      for (const { title } of records) titles.push(title);
    });
    expect([titles, error.location?.line]).toEqual([['A'], 3]);
  });

  test('a document that is cut short is an error wherever it ends', () => {
    const text = inWrapper(book('A'), book('B'));
    for (let end = 0; end < text.length; end++)
      expect(errorOf(() => [...reader.readValues(text.slice(0, end))]).name).toBe('JsonParseError');
  });

  test('text is no wrapper', () => {
    const error = errorOf(() => [...xml.readerFor(Book).readValues('<r>none</r>', ARRAY)]);
    expect(error.problem).toBe('Expected an array but found text in <r>');
  });

  const nested = (depth: number) => '<a>'.repeat(depth) + '</a>'.repeat(depth);

  test.each<[string, string, (size: number) => string]>([
    ['maxDocumentLength', 'a record', (size) => `<v>${'x'.repeat(size - 7)}</v>`],
    ['maxNestingDepth', 'a record', (size) => `<v>${nested(size - 1)}</v>`],
    ['maxNestingDepth', 'what is skipped', nested],
    ['maxStringLength', 'a record', (size) => `<v>${'x'.repeat(size)}</v>`],
    ['maxStringLength', 'skipped text', (size) => `<a>${'x'.repeat(size)}</a>`],
    ['maxStringLength', 'skipped text beside an element', (size) => `<a>${'x'.repeat(size)}<b/></a>`],
    ['maxStringLength', 'a skipped attribute', (size) => `<a b="${'x'.repeat(size)}"/>`],
    ['maxNameLength', 'a record', (size) => `<v ${'x'.repeat(size)}=""/>`],
    ['maxNameLength', 'a skipped element', (size) => `<${'x'.repeat(size)}/>`],
    ['maxNameLength', 'a skipped attribute', (size) => `<a ${'x'.repeat(size)}=""/>`],
  ])('%s holds on both sides of the boundary for %s', (limit, _name, textOf) => {
    const limited = new XmlMapper().setStreamReadConstraints({ [limit]: 1000 }).readerFor(JsonNode);
    const read = (size: number) => [...limited.at('/v').readValues(`<r><v>1</v>${textOf(size)}<v>2</v></r>`)];
    expect(read(1000).at(-1)?.asText()).toBe('2');
    const error = errorOf(() => read(1001));
    expect(error).toBeInstanceOf(StreamConstraintsError);
    expect(error.remedy).toContain(limit);
  });

  test.each(['<v>', '<!--', '<a b="', '<a><![CDATA['])(
    '%s that never ends stops at maxDocumentLength',
    async (start) => {
      function* endless() {
        yield `<r>${start}`;
        for (;;) yield 'x'.repeat(100);
      }
      const limited = new XmlMapper().setStreamReadConstraints({ maxDocumentLength: 1000 });
      const records = limited.readerFor(String).at('/v').readValuesAsync(endless());
      await expect(all(records)).rejects.toBeInstanceOf(StreamConstraintsError);
    },
  );
});

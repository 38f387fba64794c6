import {
  JsonCreator,
  JsonDeserialize,
  JsonParseError,
  JsonType,
  StreamConstraintsError,
  StrictModule,
  Types,
} from 'jacquard';
import { JacksonXmlProperty, XmlMapper } from 'jacquard/xml';
import { errorOf } from '../../engines.js';
import { Lists, Price, Problem, Scalars } from './models.js';

const xml = new XmlMapper();
const XSI = 'xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"';

describe('lists', () => {
  test('unwrapped items are gathered from between other elements', () => {
    const text = '<l><tag>a</tag><problem id="p"/><plain><x>1</x></plain><tag>b</tag><problem/><tag/></l>';
    const lists = xml.readValue(text, Lists);
    expect(lists.unwrapped).toEqual(['a', 'b', '']);
    expect(lists.problem.map(({ id }) => id)).toEqual(['p', '']);
    expect(lists.plain).toEqual(['1']);
  });

  test('a repeated wrapper loses no items', () => {
    expect(xml.readValue('<l><plain><a>1</a></plain><plain><a>2</a></plain></l>', Lists).plain).toEqual(['1', '2']);
  });

  test.each(['<plain>a</plain>', '<prices currency="EUR"/>'])('%s is not taken for an empty wrapper', (member) => {
    expect(errorOf(() => xml.readValue(`<l>${member}</l>`, Lists)).problem).toMatch(/^Expected an array/);
  });

  test('defaultUseWrapper decides for lists that do not say', () => {
    const bare = new XmlMapper({ defaultUseWrapper: false });
    expect(bare.readValue('<l><plain>a</plain></l>', Lists).plain).toEqual(['a']);
  });

  test('a repeated element is an error where one value is declared', () => {
    const text = '<p><description>a</description><description>b</description></p>';
    expect(errorOf(() => xml.readValue(text, Problem)).path).toEqual(['description']);
  });

  test("readValues yields the root's children", () => {
    const values = xml.readerFor(Problem).readValues('<all><p id="1"/><p id="2"/></all>', { framing: 'array' });
    expect([...values].map(({ id }) => id)).toEqual(['1', '2']);
  });
});

describe('values', () => {
  test('null, empty and absent are distinct', () => {
    const nameIn = (member) =>
      xml.readerForUpdating(Object.assign(new Scalars(), { name: 'old' })).readValue(`<s ${XSI}>${member}</s>`).name;
    expect(['<Name xsi:nil="true"/>', '<Name/>', '<Name xsi:nil="false"/>', ''].map(nameIn)).toEqual([
      null,
      '',
      '',
      'old',
    ]);
  });

  test('text needs no coercion to be a number or a boolean', () => {
    const strict = new XmlMapper().registerModule(StrictModule);
    const text = '<s flag="1"><count>\n +07 </count><ratio>-INF</ratio><Name> 1.10 </Name></s>';
    expect(strict.readValue(text, Scalars)).toMatchObject({ flag: true, count: 7, ratio: -Infinity, name: ' 1.10 ' });
  });

  test('text, CDATA and references are joined, and comments dropped', () => {
    expect(xml.readValue('<a>x<!-- c --><![CDATA[<y>]]>&#x1F600;<?pi?>&amp;</a>', String)).toBe('x<y>😀&');
  });

  test('without a type, all is strings, and repeated elements are arrays', () => {
    const text = `<a ${XSI} xsi:schemaLocation="x y" id="1"><b>2</b><__proto__>p</__proto__><b c="3">4</b></a>`;
    expect(xml.readTree(text).toString()).toBe('{"id":"1","b":["2",{"c":"3","#text":"4"}],"__proto__":"p"}');
  });

  test('text that no member takes is an unknown property', () => {
    expect(errorOf(() => xml.readValue('<p>stray</p>', Problem)).problem).toBe('Problem has no property "#text"');
  });

  test('an element of another namespace does not collide with a member', () => {
    const text = '<p xmlns:o="urn:o"><o:description>other</o:description><description>own</description></p>';
    expect(xml.readerFor(Problem).without('FAIL_ON_UNKNOWN_PROPERTIES').readValue(text).description).toBe('own');
  });

  test('creators and custom deserializers get their values', () => {
    @JsonCreator({ properties: ['id', 'size'] })
    class Box {
      @JacksonXmlProperty({ isAttribute: true }) @JsonType(() => Number) id: number;
      @JsonDeserialize({ using: (parser) => parser.getNumberValue() * 2 }) size: number;
      constructor(id: number, size: number) {
        this.id = id;
        this.size = size;
      }
    }
    expect(xml.readValue('<b id="1"><size>4</size></b>', Box)).toEqual(new Box(1, 8));
  });
});

describe('encodings', () => {
  const declared = (name) => `<?xml version="1.0" encoding="${name}"?><a>é</a>`;

  test.each([
    ['ISO-8859-1', Buffer.from(declared('ISO-8859-1'), 'latin1')],
    ['UTF-16 with a mark', Buffer.from(`\uFEFF${declared('UTF-16')}`, 'utf16le')],
    ['UTF-16BE without one', Buffer.from(declared('UTF-16'), 'utf16le').swap16()],
    ['a mark that overrules the declaration', Buffer.from(`\uFEFF${declared('ISO-8859-1')}`)],
    ['UTF-8 that calls itself UTF-16', Buffer.from(declared('utf-16'))],
  ])('%s', async (_name, bytes) => {
    expect(xml.readValue(bytes, String)).toBe('é');
    expect(await xml.readValueAsync([bytes.subarray(0, 9), bytes.subarray(9)], String)).toBe('é');
  });

  test.each(['UTF-8', 'no-such'])('bytes that are not the declared %s are an error in the input', (name) => {
    const error = errorOf(() => xml.readValue(Buffer.from(declared(name), 'latin1'), String));
    expect(error).toMatchObject({ name: 'JsonParseError', code: 'encoding' });
  });
});

describe('bad input', () => {
  test.each(['"text"', 'SYSTEM "entity.txt"'])('an entity declared as %s is not expanded', (definition) => {
    const error = errorOf(() => xml.readValue(`<!DOCTYPE a [<!ENTITY e ${definition}>]><a>&e;</a>`, String));
    expect(error.message).toMatch(/undefined entity.*never expanded/);
  });

  test('a DTD that is not used does no harm', () => {
    expect(xml.readValue('<!DOCTYPE a SYSTEM "missing.dtd"><a>x</a>', String)).toBe('x');
  });

  test.each(['', ' ', '<a>', '<a/><a/>', '<a x="1" x="2"/>', '<p:a/>', '<a>&constructor;</a>', '<a>\0</a>', '{}'])(
    '%j is a parse error',
    (text) => expect(errorOf(() => xml.readTree(text))).toBeInstanceOf(JsonParseError),
  );

  test('bad syntax has a path, a line and a column', () => {
    expect(errorOf(() => xml.readTree('<a>\r\n <b>\r\n  <c></d>')).message).toBe(
      'The input is not XML: expected </c> at $.b.c (line 3, column 9).',
    );
  });

  test('validate places every bad value', () => {
    const text = '<l>\n <prices>\n  <price>1</price>\n  <price>x</price>\n </prices>\n <other/>\n</l>';
    expect(xml.validate(text, Lists)).toMatchObject({
      errors: [
        { path: ['prices', 1, 'amount'], location: { line: 4, column: 3 } },
        { path: ['other'], location: { line: 6, column: 2 } },
      ],
    });
  });

  test.each([
    ['maxNestingDepth', (n) => `${'<a>'.repeat(n + 1)}${'</a>'.repeat(n + 1)}`, Types.unknown],
    ['maxNameLength', (n) => `<a><${'b'.repeat(n)}/></a>`, Types.unknown],
    ['maxStringLength', (n) => `<a b="${'x'.repeat(n)}"/>`, Types.unknown],
    ['maxNumberLength', (n) => `<a>0.${'1'.repeat(n - 2)}</a>`, Price],
    ['maxDocumentLength', (n) => '<a/>'.padEnd(n), Types.unknown],
  ])('%s holds on both sides of the boundary', (limit, textOf, type) => {
    const limited = new XmlMapper().setStreamReadConstraints({ [limit]: 1000 });
    expect(limited.readValue(textOf(1000), type)).toBeDefined();
    const error = errorOf(() => limited.readValue(textOf(1001), type));
    expect(error).toBeInstanceOf(StreamConstraintsError);
    expect(error.remedy).toContain(limit);
  });
});

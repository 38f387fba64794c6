import { JsonAlias, JsonFormat, JsonIgnoreProperties, JsonType, MapperFeature, Types } from 'jacquard';
import { JacksonXmlElementWrapper, JacksonXmlProperty, XmlMapper } from 'jacquard/xml';
import { errorOf } from '../../engines.js';

const xml = new XmlMapper();
const lenient = new XmlMapper().disable('FAIL_ON_UNKNOWN_PROPERTIES');

class Book {
  @JacksonXmlProperty({ isAttribute: true }) id = '';
  title = '';
  year = 0;
}

class Plain {
  @JsonType(() => [Book]) books: Book[] = [];
  @JsonType(() => [String]) tags: string[] = [];
}

class Named {
  @JacksonXmlElementWrapper({ localName: 'books' })
  @JacksonXmlProperty({ localName: 'book' })
  @JsonType(() => [Book])
  books: Book[] = [];
}

class Bare {
  @JacksonXmlElementWrapper({ useWrapping: false })
  @JacksonXmlProperty({ localName: 'book' })
  @JsonAlias('volume')
  @JsonType(() => [Book])
  books: Book[] = [];
}

const titlesOf = ({ books }: { books: Book[] }) => books.map(({ title }) => title);
const elements = (name: string, titles: string[]) =>
  titles.map((title) => `<${name}><title>${title}</title><year>1</year></${name}>`).join('\n');

describe.each([[[]], [['A']], [['A', 'B', 'C']]])('the list %j', (titles: string[]) => {
  const items = elements('book', titles);

  test.each([Plain, Named])('is read from a wrapper into %p, whatever attributes the wrapper has', (type) => {
    for (const attributes of ['', ` count="${titles.length}"`, ' sorted="yes"'])
      expect(titlesOf(xml.readValue(`<s><books${attributes}>\n${items}\n</books></s>`, type))).toEqual(titles);
  });

  test('is read without a wrapper', () => {
    expect(titlesOf(xml.readValue(`<s>${items}</s>`, Bare))).toEqual(titles);
  });

  test('is read from the root', () => {
    const books = xml.readValue(`<books count="${titles.length}">${items}</books>`, [Book]);
    expect(titlesOf({ books })).toEqual(titles);
  });

  test('is read as strings', () => {
    const wrapper = `<tags kind="any">${titles.map((title) => `<tag>${title}</tag>`).join('')}</tags>`;
    expect(xml.readValue(`<s>${wrapper}</s>`, Plain).tags).toEqual(titles);
    expect(xml.readValue(wrapper, Types.set(String))).toEqual(new Set(titles));
  });

  test('is read where names differ in case', () => {
    const mapper = new XmlMapper().enable(MapperFeature.ACCEPT_CASE_INSENSITIVE_PROPERTIES);
    const capitals = items.replace(/\b[bty]/g, (letter) => letter.toUpperCase());
    expect(titlesOf(mapper.readValue(`<S><Books>${capitals}</Books></S>`, Plain))).toEqual(titles);
    expect(titlesOf(mapper.readValue(`<S><Books>${capitals}</Books></S>`, Named))).toEqual(titles);
    expect(titlesOf(mapper.readValue(`<S>${capitals}</S>`, Bare))).toEqual(titles);
  });
});

describe.each([[['A']], [['A', 'B']]])('a mistaken wrapper around %j names useWrapping', (titles: string[]) => {
  test.each([
    ['objects that have none', Plain, elements('books', titles)],
    ['objects of one member that have none', Plain, titles.map((it) => `<books><title>${it}</title></books>`).join('')],
    ['objects of attributes that have none', Plain, titles.map((it) => `<books id="${it}"/>`).join('')],
    ['strings that have none', Plain, titles.map((it) => `<tags>${it}</tags>`).join('')],
    ['named items that have none', Named, elements('book', titles)],
    ['items that have one', Bare, `<book>${elements('entry', titles)}</book>`],
  ])('%s', (_name, type, content) => {
    for (const mapper of [xml, lenient]) {
      const error = errorOf(() => mapper.readValue<object>(`<s>\n${content}</s>`, type));
      expect(error.remedy).toContain('useWrapping');
      expect(error.location?.line).toBe(2);
    }
  });

  test('unless single values are accepted, which reads the items', () => {
    class Either {
      @JsonFormat({ with: ['ACCEPT_SINGLE_VALUE_AS_ARRAY'] }) @JsonType(() => [Book]) books: Book[] = [];
    }
    expect(titlesOf(xml.readValue(`<s>${elements('books', titles)}</s>`, Either))).toEqual(titles);
  });
});

describe('an element that is no item', () => {
  const text = `<s><books><total>1</total>${elements('book', ['A'])}</books></s>`;

  test('is an unknown property where the items are named', () => {
    expect(errorOf(() => xml.readValue(text, Named)).problem).toBe('Expected only <book> in <books> but found <total>');
    expect(titlesOf(lenient.readValue(text, Named))).toEqual(['A']);
    expect(titlesOf(lenient.readValue('<s><books><total>0</total></books></s>', Named))).toEqual([]);
  });

  test('is an error where they are not', () => {
    expect(errorOf(() => lenient.readValue(text, Plain)).problem).toBe(
      'Expected items of one name in <books> but found <total> and <book>',
    );
  });
});

test('items under another name than the stated one are not skipped', () => {
  const error = errorOf(() => lenient.readValue(`<s><books>${elements('volume', ['A'])}</books></s>`, Named));
  expect(error.problem).toBe('Expected only <book> in <books> but found <volume>');
});

test('items under a name and its alias make one list, in the order of the document', () => {
  const text = `<s>${elements('book', ['A'])}${elements('volume', ['B'])}${elements('book', ['C'])}</s>`;
  expect(titlesOf(xml.readValue(text, Bare))).toEqual(['A', 'B', 'C']);
});

test('the values of a map may be wrappers or repeated elements', () => {
  const text = '<m><none count="0"><item>z</item></none><one>a</one><two>a</two><two>b</two><in><x>c</x></in></m>';
  expect(xml.readValue(text, Types.record([String]))).toEqual({ none: ['z'], one: ['a'], two: ['a', 'b'], in: ['c'] });
});

test('text does not become a blank object where unknown properties are skipped', () => {
  @JsonIgnoreProperties({ ignoreUnknown: true })
  class Author {
    name = '';
  }
  const error = errorOf(() => xml.readValue('<authors><author>Ann</author></authors>', [Author]));
  expect(error).toMatchObject({ path: [0], remedy: expect.stringContaining('@JacksonXmlText') });
});

import { JsonAnySetter, JsonIgnore, JsonType, JsonView } from 'jacquard';
import { JacksonXmlElementWrapper, JacksonXmlProperty, XmlMapper } from 'jacquard/xml';
import { errorOf } from '../../engines.js';
import { make } from './models.js';

const xml = new XmlMapper();
const lenient = new XmlMapper().disable('FAIL_ON_UNKNOWN_PROPERTIES');
const entry = (content: string, attributes = '') => `<e xmlns:a="urn:a" xmlns:b="urn:b" ${attributes}>${content}</e>`;

class Entry {
  @JacksonXmlProperty({ namespace: 'urn:a' }) stated?: string;
  @JacksonXmlProperty({ namespace: '' }) none?: string;
  @JacksonXmlProperty({ isAttribute: true, namespace: 'urn:a' }) rank?: string;
  @JacksonXmlProperty({ isAttribute: true }) id?: string;
  @JsonType(() => String) free?: string;
}

describe('a member that states a namespace', () => {
  test('is read from it under any prefix', () => {
    const text = entry('<stated xmlns="urn:a">s</stated><none>n</none>', 'xmlns:z="urn:a" z:rank="r"');
    expect(xml.readValue(text, Entry)).toEqual({ stated: 's', none: 'n', rank: 'r' });
  });

  test.each([
    ['<stated>x</stated>', ''],
    ['<b:stated>x</b:stated>', ''],
    ['<stated xmlns="urn:b">x</stated>', ''],
    ['<a:none>x</a:none>', ''],
    ['', 'rank="x"'],
    ['', 'b:rank="x"'],
  ])('takes %s%s for an unknown property', (content, attributes) => {
    expect(lenient.readValue(entry(content, attributes), Entry)).toEqual({});
    expect(errorOf(() => xml.readValue(entry(content, attributes), Entry)).name).toBe('UnrecognizedPropertyError');
  });

  test('takes only the items in it', () => {
    class Links {
      @JacksonXmlElementWrapper({ useWrapping: false })
      @JacksonXmlProperty({ namespace: 'urn:a' })
      @JsonType(() => [String])
      link: string[] = [];

      @JacksonXmlProperty({ namespace: 'urn:a' }) @JsonType(() => [String]) tags: string[] = [];
    }
    const text = entry('<a:link>1</a:link><link>2</link><a:tags><b:tag>3</b:tag><a:tag>4</a:tag></a:tags>');
    expect(lenient.readValue(text, Links)).toEqual({ link: ['1'], tags: ['4'] });
  });
});

describe('a member that states none', () => {
  test.each([
    ['<b:free>only</b:free>', '', 'only'],
    ['<free xmlns="urn:b">other</free><free>own</free>', '', 'own'],
    ['<free xmlns="">none</free><free>own</free>', 'xmlns="urn:own"', 'own'],
    ['<b:free>other</b:free><free xmlns="">none</free>', 'xmlns="urn:own"', 'none'],
    ['<free>element</free>', 'free="attribute"', 'element'],
  ])('takes the nearest of %s %s', (content, attributes, free) => {
    expect(lenient.readValue(entry(content, attributes), Entry)).toEqual({ free });
  });

  test('takes an attribute before a child if it is one', () => {
    expect(lenient.readValue(entry('<id>2</id>', 'id="1"'), Entry)).toEqual({ id: '1' });
  });

  test('leaves the others to an any-setter, under names of their own', () => {
    class Open extends Entry {
      @JsonAnySetter() rest = {};
    }
    const text = entry('<free>1</free><a:free>2</a:free><free xmlns="urn:b">3</free><id>5</id>', 'id="4"');
    expect(xml.readValue(text, Open).rest).toEqual({ 'a:free': '2', '{urn:b}free': '3', '<id>': '5' });
  });
});

describe('a name with a prefix', () => {
  class Post {
    @JacksonXmlProperty({ localName: 'author' }) email = '';
    @JacksonXmlProperty({ localName: 'pod:author', namespace: 'urn:a' }) host = '';
    @JacksonXmlProperty({ localName: 'xml:lang', isAttribute: true }) language = '';
  }

  test('lets two members share a local name', () => {
    const post = make(Post, { email: 'e', host: 'h', language: 'en' });
    const text = '<Post xmlns:pod="urn:a" xml:lang="en"><author>e</author><pod:author>h</pod:author></Post>';
    expect(xml.writeValueAsString(post)).toBe(text);
    expect(xml.readValue(text, Post)).toEqual(post);
    expect(xml.readValue(entry('<a:author>h</a:author>'), Post)).toEqual(make(Post, { host: 'h' }));
  });

  test('goes by the prefix without a namespace, and then cannot be written', () => {
    class Credit {
      @JacksonXmlProperty({ localName: 'b:creator' }) creator = '';
    }
    expect(lenient.readValue(entry('<a:creator>x</a:creator><b:creator>y</b:creator>'), Credit).creator).toBe('y');
    expect(errorOf(() => xml.writeValueAsString(new Credit())).remedy).toContain('namespace');
  });
});

describe('hidden members', () => {
  class Public {}
  class Staff {}
  class Account {
    @JsonView(() => Public) name = '';
    @JsonIgnore() @JacksonXmlProperty({ isAttribute: true }) role = 'user';
    @JsonIgnore() @JacksonXmlProperty({ localName: 'a:key', namespace: 'urn:a' }) secret = 'kept';
    @JsonIgnore() @JacksonXmlProperty({ localName: 'a:name', namespace: 'urn:a' }) realName = 'kept';

    @JsonView(() => Staff)
    @JacksonXmlElementWrapper({ localName: 'grants' })
    @JacksonXmlProperty({ localName: 'grant' })
    @JsonType(() => [String])
    grants = ['kept'];
  }
  class OpenAccount extends Account {
    @JsonAnySetter() rest = {};
  }

  test.each([
    ['', 'role="x"'],
    ['', 'a:role="x"'],
    ['<role>x</role><b:role>x</b:role>', 'role="x"'],
    ['<a:key>x</a:key>', ''],
    ['<z:name xmlns:z="urn:a">x</z:name>', ''],
    ['<key xmlns="urn:a">x</key>', ''],
    ['<z:key xmlns:z="urn:a">x</z:key>', ''],
    ['<grants><grant>x</grant></grants>', ''],
    ['<grants><grant>x</grant></grants><b:grants><grant>x</grant></b:grants>', 'grants="x"'],
  ])('are not filled or collected from %s %s', (content, attributes) => {
    const text = entry(content, attributes);
    expect(xml.readerFor(Account).withView(Public).readValue(text)).toEqual(new Account());
    expect(xml.readerFor(OpenAccount).withView(Public).readValue(text)).toEqual(new OpenAccount());
  });

  test('are not written', () => {
    expect(xml.writerWithView(Public).writeValueAsString(new Account())).toBe('<Account><name/></Account>');
  });
});

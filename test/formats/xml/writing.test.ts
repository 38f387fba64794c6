import fc from 'fast-check';
import {
  type Annotated,
  AnnotationIntrospector,
  JsonCreator,
  JsonFormat,
  JsonIdentityInfo,
  JsonType,
  JsonTypeInfo,
  JsonTypeName,
  JsonValue,
  ObjectIdGenerators,
  ObjectMapper,
  Types,
} from 'jacquard';
import { JacksonXmlElementWrapper, JacksonXmlProperty, JacksonXmlText, type XmlHints, XmlMapper } from 'jacquard/xml';
import { errorOf } from '../../engines.js';
import { Circle, make, Problem, Scalars, Script } from './models.js';

const xml = new XmlMapper();
const pretty = xml.writerWithDefaultPrettyPrinter();
const copyOf = (value, type = value.constructor) => xml.readValue(xml.writerFor(type).writeValueAsString(value), type);

class Note {
  @JacksonXmlProperty({ isAttribute: true }) @JsonType(() => Types.unknown) tag?: unknown;
  @JacksonXmlText() @JsonType(() => String) text: string | null = 'initial';
  @JsonType(() => String) child?: string;
}

test('any text stays text, in an element, an attribute or CDATA', () => {
  const piece = fc.constantFrom(
    '<',
    '>',
    '&',
    '"',
    "'",
    ']]>',
    ']',
    '\r',
    '\n',
    '\t',
    ' ',
    '&amp;',
    'a',
    '😀',
    '\u0085',
  );
  fc.assert(
    fc.property(fc.string({ unit: piece }), (text) => {
      for (const value of [
        make(Problem, { id: text, description: text }),
        make(Script, { code: text }),
        make(Note, { text }),
      ])
        expect(xml.readValue(pretty.writeValueAsString(value), value.constructor as never)).toEqual(value);
    }),
  );
});

test('any value of no fixed type comes back the same', () => {
  const { value } = fc.letrec((tie) => ({
    value: fc.oneof(
      { maxDepth: 3 },
      fc.constantFrom(null, true, 1, -2.5, 2n ** 64n, '', ' ', '1', 'true'),
      fc.array(tie('value'), { maxLength: 3 }),
      fc.dictionary(fc.constantFrom('a', 'item', 'root', '_id'), tie('value'), { maxKeys: 3 }),
    ),
  }));
  fc.assert(
    fc.property(value, (it) => {
      expect(xml.readValue(pretty.forType(Types.unknown).writeValueAsString(it), Types.unknown)).toEqual(it);
    }),
    { numRuns: 300 },
  );
});

test('a tree that was read is written as it was', () => {
  const text = '<ObjectNode><a>1</a><a>2</a><b><c>x</c></b></ObjectNode>';
  expect(xml.writeValueAsString(xml.readTree(text))).toBe(text);
  const tree = new ObjectMapper().readTree('{"a":[1.10],"b":{}}');
  expect(xml.readTree(xml.writeValueAsString(tree)).toString()).toBe(tree.toString());
});

test.each([
  [Types.array([Number]), [[], [1], [2, 3]]],
  [Types.record([String]), { none: [], one: [''], many: ['a', null] }],
  [Types.tuple(String, Number), ['1', 1]],
  [Types.array(Types.union(String, Number, [String])), ['1', 1, ['1']]],
])('containers and unions keep their shapes: %#', (type, value) => {
  expect(copyOf(value, type)).toEqual(value);
});

test('object ids, type ids and reshaped lists come back', () => {
  @JsonIdentityInfo({ generator: ObjectIdGenerators.IntSequenceGenerator })
  class Ring {
    @JsonType(() => Ring) next?: Ring;
    @JsonTypeInfo({ use: 'NAME' }) @JsonType(() => Types.unknown) label: unknown = 'text';
    @JsonFormat({ with: ['WRITE_SINGLE_ELEM_ARRAYS_UNWRAPPED', 'ACCEPT_SINGLE_VALUE_AS_ARRAY'] })
    @JsonType(() => [Circle])
    circles = [new Circle()];
  }
  const ring = new Ring();
  ring.next = ring;
  expect(copyOf(ring)).toStrictEqual(ring);
});

test('a value that is no object keeps its type id, wherever it stands', () => {
  @JsonTypeInfo({ use: 'NAME' })
  abstract class Id {}

  @JsonTypeName('code')
  @JsonCreator({ mode: 'DELEGATING', type: () => String })
  class Code extends Id {
    @JsonValue() text: string;
    constructor(text: string) {
      super();
      this.text = text;
    }
  }
  const code = new Code('x');
  expect(copyOf(code, Id)).toStrictEqual(code);
  expect(copyOf([[code], { key: code }], Types.tuple([Id], Types.record(Id)))).toEqual([[code], { key: code }]);
});

test('null text is nil, and empty text is empty', () => {
  for (const note of [make(Note, { tag: 'a', text: null }), make(Note, { text: '', child: 'c' })])
    expect(copyOf(note)).toEqual(note);
});

test('two lists may have items of one name', () => {
  class Filter {
    @JacksonXmlElementWrapper({ localName: 'in' }) @JacksonXmlProperty({ localName: 'p' }) @JsonType(() => [String]) a =
      ['1'];
    @JacksonXmlElementWrapper({ localName: 'out' })
    @JacksonXmlProperty({ localName: 'p' })
    @JsonType(() => [String])
    b = ['2'];
  }
  expect(xml.writeValueAsString(new Filter())).toBe('<Filter><in><p>1</p></in><out><p>2</p></out></Filter>');
});

test('a declaration, a root name and indentation', () => {
  const writer = new XmlMapper({ writeXmlDeclaration: true }).writerWithDefaultPrettyPrinter().withRootName('all');
  expect(writer.writeValueAsString([make(Problem, { id: 'a' })])).toBe(
    '<?xml version="1.0" encoding="UTF-8"?>\n<all>\n  <item id="a">\n    <description/>\n  </item>\n</all>\n',
  );
});

test('writing to a stream names the root after the value', async () => {
  const chunks: Uint8Array[] = [];
  await xml.writeValueAsync(new WritableStream({ write: (chunk) => void chunks.push(chunk) }), new Problem());
  expect(Buffer.concat(chunks).toString()).toBe('<problem id=""><description/></problem>');
});

test('a paired introspector supplies hints', () => {
  class Attributes extends AnnotationIntrospector {
    override findFormatHints({ name }: Annotated): XmlHints | undefined {
      return name === 'description' ? { isAttribute: true } : undefined;
    }
  }
  const mapper = new XmlMapper();
  mapper.setAnnotationIntrospector(AnnotationIntrospector.pair(mapper.getAnnotationIntrospector(), new Attributes()));
  expect(mapper.writeValueAsString(new Problem())).toBe('<problem id="" description=""/>');
});

test('JSON ignores the XML decorators', () => {
  expect(new ObjectMapper().writeValueAsString(new Scalars())).toContain('"full_name":""');
});

test.each([
  ['the name "a b"', { map: { 'a b': 1 } }, ['map', 'a b']],
  ['the name "x:y"', { 'x:y': 1 }, ['x:y']],
  ['the name "1"', new Map([[1, 1]]), ['1']],
  ['the character U+0000', { list: ['\0'] }, ['list', 0]],
  ['the character U+D800', make(Problem, { id: '\uD800' }), ['id']],
  ['an array as an attribute', make(Note, { tag: [] }), ['tag']],
  ['a number of no fixed type as an attribute', make(Note, { tag: 1 }), ['tag']],
  ['a null text in an element that has nothing else', make(Note, { text: null }), []],
  ['blank text beside child elements', make(Note, { text: ' ', child: 'c' }), []],
  ['null under the key "@id"', { '@id': null }, ['@id']],
])('XML cannot hold %s', (what, value, path) => {
  const error = errorOf(() => xml.writeValueAsString(value));
  expect(error).toMatchObject({ code: 'unwritable', problem: `XML cannot hold ${what}`, path });
});

test('a document has one root', () => {
  const generator = xml.createGenerator();
  generator.writeString('a');
  expect(errorOf(() => generator.writeString('b')).problem).toBe('XML cannot hold a second root value');
});

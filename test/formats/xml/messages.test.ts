import { JsonIgnoreProperties, Types } from 'jacquard';
import { JacksonXmlText, XmlMapper } from 'jacquard/xml';
import { errorOf } from '../../engines.js';
import { Problem } from './models.js';

const xml = new XmlMapper();
const onLine2 = (line: string) => `<shop>\r\n${line}\r\n${'<open>yes</open>;\r\n'.repeat(5)}</shop>`;

test.each([
  ['<a>Tea & cake</a>', 'an "&" starts no reference', 8],
  ['<a>R&D</a>', 'an "&" starts no reference', 5],
  ['<a href="?x=1&y=2"/>', 'an "&" starts no reference', 14],
  ['<a>&nbsp;</a>', 'undefined entity &nbsp;', 9],
  ['<a>&#0;</a>', '&#0; is no character that XML allows', 7],
  ['<a>\u001b</a>', 'the character U+001B is not allowed', 4],
  ['<a>1 < 2</a>', 'disallowed character in tag name', 7],
  ['<a b="<"/>', 'a "<" starts no tag', 7],
  ['<a></b>', 'expected </a>', 7],
  ['<p:a/>', 'unbound namespace prefix: "p"', 6],
])('%j is named at its place, however the text is cut', async (line, fault, column) => {
  const text = onLine2(line);
  const expected = { problem: `The input is not XML: ${fault}`, location: { line: 2, column } };
  expect(errorOf(() => xml.readTree(text))).toMatchObject(expected);
  const records = xml
    .readerFor(String)
    .at('/open')
    .readValuesAsync([...text]);
  await expect(records.next()).rejects.toMatchObject(expected);
});

test('an "&" in a comment, in CDATA or in an instruction is no fault', () => {
  expect(xml.readValue('<a><!-- & --><?pi a & b?><![CDATA[R&D & co]]></a>', String)).toBe('R&D & co');
});

test('an element that is never closed is named with the line of its start', () => {
  expect(errorOf(() => xml.readTree(onLine2('<br>')))).toMatchObject({
    problem: 'The input is not XML: expected </br>',
    remedy: 'That element starts on line 2.',
  });
  expect(errorOf(() => xml.readTree('<a><b>')).problem).toBe('The input is not XML: it ends before </b>');
});

test('a declaration that is not first says what to remove', () => {
  expect(errorOf(() => xml.readTree('\n<?xml version="1.0"?><a/>')).remedy).toContain('before "<?xml"');
});

test.each([
  ['<a>1</a><b/>\n<a>2</a>', 'Expected a string but found the element <a> repeated'],
  ['\n<a><b/></a>', 'Expected a string but found the element <a> with child elements'],
])('%j is described as XML', (content, problem) => {
  const error = errorOf(() => xml.readValue(`<m>${content}</m>`, Types.record(String)));
  expect(error).toMatchObject({ problem, path: ['a'], location: { line: 2 } });
});

test('an attribute is placed on its own line', () => {
  expect(errorOf(() => xml.readValue('<p\n id="1"\n other="2"\n/>', Problem)).location?.line).toBe(3);
});

test('markup inside text is not dropped unless the class names it', () => {
  @JsonIgnoreProperties({ ignoreUnknown: true, value: ['br'] })
  class Title {
    @JacksonXmlText() text = '';
  }
  expect(errorOf(() => xml.readValue('<t>On <i>E. coli</i> cells</t>', Title)).problem).toBe(
    'The text of <t> has the element <i> inside it, which would be lost',
  );
  expect(xml.readValue('<t>On <br/>cells<note/></t>', Title).text).toBe('On cells');
});

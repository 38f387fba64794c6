import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { XmlMapper } from 'jacquard/xml';
import { releasedSamples } from './released-models.js';

// Text that the first release wrote, which users have stored. It is never regenerated.
const recorded = JSON.parse(readFileSync(join(__dirname, 'released.json'), 'utf8'));

const mappers = {
  compact: new XmlMapper(),
  indented: new XmlMapper({ writeXmlDeclaration: true }).enable('INDENT_OUTPUT'),
  unwrapped: new XmlMapper({ defaultUseWrapper: false }),
};

describe.each(Object.entries(releasedSamples))('%s', (name, [value, type]) => {
  test.each(Object.entries<string>(recorded[name]))('%s is read to the same value', (form, text) => {
    const xml: XmlMapper = mappers[form];
    expect(xml.readValue(text, type)).toStrictEqual(value);
    const records = Array.isArray(type)
      ? xml.readerFor(type[0]).readValues(text, { framing: 'array' })
      : xml.readerFor(type).readValues(text);
    expect([...records]).toStrictEqual(Array.isArray(type) ? value : [value]);
  });
});

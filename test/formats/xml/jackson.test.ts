import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { ObjectMapper } from 'jacquard';
import { XmlMapper } from 'jacquard/xml';
import { samples } from './models.js';

const recorded = JSON.parse(readFileSync(join(__dirname, 'jackson.json'), 'utf8')).samples;
const xml = new XmlMapper();
const json = new ObjectMapper();

describe.each(Object.entries(samples))('%s', (name, value) => {
  const { written, readBack, given, read } = recorded[name];
  const type = value.constructor as new () => object;

  test('what we write is what Jackson was given, and it read the same value', () => {
    expect(xml.writeValueAsString(value)).toBe(given);
    // Jackson 2.14 reads a nil item of a list of strings as "", in its own output too.
    expect(json.readValue(read, type)).toEqual(name === 'null item' ? json.readValue(readBack, type) : value);
  });

  test('what Jackson wrote is read to the same value', () => {
    // Jackson writes nothing for a null list, so the initial value stays.
    expect(xml.readValue(written, type)).toEqual(name === 'null list' ? json.readValue(readBack, type) : value);
  });

  test('it comes back from our own output, compact or indented', () => {
    expect(xml.readValue(given, type)).toStrictEqual(value);
    expect(xml.readValue(xml.writerWithDefaultPrettyPrinter().writeValueAsString(value), type)).toStrictEqual(value);
  });
});

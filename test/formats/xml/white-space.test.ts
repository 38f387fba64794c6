import { JsonFormat, JsonSubTypes, JsonType, JsonTypeInfo, StrictModule, type TypeToken, Types } from 'jacquard';
import { JacksonXmlProperty, XmlMapper } from 'jacquard/xml';

enum Status {
  Open = 'OPEN',
}
enum Level {
  High = 3,
}

describe.each([
  ['default', new XmlMapper()],
  ['strict', new XmlMapper().registerModule(StrictModule)],
])('white space with the %s mapper', (_name, xml) => {
  test.each<[string, TypeToken, unknown]>([
    ['1.5', Number, 1.5],
    ['7', Types.int, 7],
    ['9007199254740993', BigInt, 9007199254740993n],
    ['true', Boolean, true],
    ['OPEN', Types.enum(Status), Status.Open],
    ['3', Types.enum(Level), Level.High],
    ['on', Types.literal('on', 'off'), 'on'],
    ['on', Types.union(Types.literal('on'), Number), 'on'],
    ['2', Types.union(Types.literal('on'), Number), 2],
    ['2024-03-10T08:15:00Z', Date, new Date('2024-03-10T08:15:00Z')],
    ['2024-03-10T08:15:00Z', Types.union(Date, Boolean), new Date('2024-03-10T08:15:00Z')],
    ['https://example.org/', URL, new URL('https://example.org/')],
    ['AQID\n    BAUG', Uint8Array, Uint8Array.of(1, 2, 3, 4, 5, 6)],
  ])('is passed over around %j (%#)', (text, type, value) => {
    class Holder {
      @JsonType(() => type) element: unknown;
      @JacksonXmlProperty({ isAttribute: true }) @JsonType(() => type) attribute: unknown;
    }
    const holder = xml.readValue(`<h attribute=" ${text} "><element>\r\n\t ${text}\n</element></h>`, Holder);
    expect(holder).toEqual({ element: value, attribute: value });
  });

  test('is kept in a string', () => {
    expect(xml.readValue('<a> x\n</a>', String)).toBe(' x\n');
  });

  test('is passed over around a date with a pattern, and around a type id', () => {
    @JsonTypeInfo({ use: 'NAME', property: 'kind' })
    @JsonSubTypes([{ value: () => Visit, name: 'visit' }])
    abstract class Event {}
    class Visit extends Event {
      @JsonFormat({ pattern: 'dd.MM.yyyy' }) @JsonType(() => Date) day = new Date();
    }
    const visit = xml.readValue('<e><kind>\n visit\n</kind><day>\n 10.03.2024\n</day></e>', Event);
    expect(visit).toEqual({ day: new Date('2024-03-10') });
  });
});

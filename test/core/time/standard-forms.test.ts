import { JsonFormat, JsonType, ObjectMapper, Types } from 'jacquard';
import { XmlMapper } from 'jacquard/xml';
import { YamlMapper } from 'jacquard/yaml';
import { engines, errorOf } from '../../engines.js';

describe.each(engines)('%s', (_name, newMapper) => {
  const read = (text, mapper = newMapper()) => mapper.readValue(JSON.stringify([text]), [Date])[0];
  const refusal = (text, mapper = newMapper()) => errorOf(() => read(text, mapper)).name;

  test.each([
    // RFC 3339
    ['2024-03-10t08:15:30.123z', '2024-03-10T08:15:30.123Z'],
    ['2024-03-10 08:15:30-00:00', '2024-03-10T08:15:30Z'],
    ['2024-03-10T08:15:30.123999999999+01:00', '2024-03-10T07:15:30.123Z'],
    ['1990-12-31T23:59:60Z', '1991-01-01T00:00:00Z'],
    ['1990-12-31T15:59:60.5-08:00', '1991-01-01T00:00:00.500Z'],
    // Databases and Ruby
    ['2024-03-10 09:15:30.123456+01', '2024-03-10T08:15:30.123Z'],
    ['1880-01-01 00:00:00+00:53:28', '1879-12-31T23:06:32Z'],
    ['2024-03-10 09:15:30 +0100', '2024-03-10T08:15:30Z'],
    ['2024-03-10 08:15:30 UTC', '2024-03-10T08:15:30Z'],
    ['2024-03-10 08:15', '2024-03-10T08:15:00Z'],
    // YAML
    ['2001-12-14 21:59:43.10 -5', '2001-12-15T02:59:43.100Z'],
    ['2001-1-2 \t3:04:05. +5:30', '2001-01-01T21:34:05Z'],
    ['2001-12-15 2:59:43.10', '2001-12-15T02:59:43.100Z'],
    // XML Schema
    ['2024-03-10Z', '2024-03-10T00:00:00Z'],
    ['2024-03-10-05:00', '2024-03-10T05:00:00Z'],
    ['2024-02-29T24:00:00.0Z', '2024-03-01T00:00:00Z'],
    ['-0044-03-15', '-000044-03-15T00:00:00Z'],
    ['12345-01-01T00:00:00Z', '+012345-01-01T00:00:00Z'],
    // ISO-8601's basic form
    ['20240310T091530,5+0100', '2024-03-10T08:15:30.500Z'],
    // Mail and RSS
    ['10 Mar 2024 08:15 UT', '2024-03-10T08:15:00Z'],
    ['sun,10 MAR 24 03:15:00 est', '2024-03-10T08:15:00Z'],
    ['1 Jan 50 00:00 Z', '1950-01-01T00:00:00Z'],
    ['1 Jan 49 00:00 GMT', '2049-01-01T00:00:00Z'],
    ['1 Jan 124 00:00 GMT', '2024-01-01T00:00:00Z'],
    ['Sun,  10 Mar 2024\r\n 09:15:00 +0100 (CET)', '2024-03-10T08:15:00Z'],
    ['Sunday, 10 March 2024 09:15:00 GMT+01:00', '2024-03-10T08:15:00Z'],
    ['Sat, 31 Dec 2016 23:59:60 GMT', '2017-01-01T00:00:00Z'],
  ])('reads %j', (text, instant) => {
    expect(read(text)).toEqual(new Date(instant));
  });

  test.each([
    '2024-02-30 08:15:00',
    '2024-03-10T23:59:60Z',
    '1990-12-31T23:59:60+01:00',
    '2024-03-10T24:00:01Z',
    '2024-03-10T24:00:00.001Z',
    '2024-03-10 08:15:00 +24',
    '2024-03-10-05',
    '2024-03-10-15:30',
    '-0000-01-01',
    '24-03-10',
    '2024-3-1',
    'Mon, 10 Mar 2024 08:15 GMT',
    'Sol, 10 Mar 2024 08:15 GMT',
    '10 Mär 2024 08:15 GMT',
    '10 Mrz 2024 08:15 GMT',
    '10 Mar 4 08:15 GMT',
    '10 Mar 2024 08:15',
    '10 Mar 2024 08:15 A',
    '10 Mar 2024 08:15 IST',
    '10 Mar 2024 08:15 GMT+1',
  ])('refuses %j', (text) => {
    expect(refusal(text)).toBe('InvalidFormatError');
  });

  test('text without an offset is in the zone of the mapper', () => {
    expect(read('2024-03-10 17:15:00', newMapper().setTimeZone('Asia/Tokyo'))).toEqual(new Date('2024-03-10T08:15Z'));
  });

  test('a lenient format rolls these forms over too', () => {
    const mapper = newMapper();
    mapper.configOverride(Date).setFormat({ lenient: true });
    expect(read('2024-02-30 25:00:00', mapper)).toEqual(new Date('2024-03-02T01:00Z'));
    expect(read('Mon, 10 Mar 2024 08:15 GMT', mapper)).toEqual(new Date('2024-03-10T08:15Z'));
    expect(refusal('Sol, 10 Mar 2024 08:15 GMT', mapper)).toBe('InvalidFormatError');
  });

  test('a union leaves a rarer form to a string', () => {
    const texts = '["2024-03-10T08:15Z","Sun, 10 Mar 2024 08:15:00 GMT","2024-03-10 08:15"]';
    const date = new Date('2024-03-10T08:15Z');
    expect(newMapper().readValue(texts, [Types.union(Date, String)])).toEqual([date, date, '2024-03-10 08:15']);
    expect(newMapper().readValue(texts, [Types.union(Date, Boolean)])).toEqual([date, date, date]);
  });

  test.each(['2024', '202403', '2024070', '20240310', '2024031008', '202403100815', '20240310081500', '99991231'])(
    'the text %s is a timestamp only where timestamps are written',
    (text) => {
      expect(errorOf(() => read(text)).message).toMatch(/could be a date or a timestamp/);
      expect(read(text, newMapper().enable('WRITE_DATES_AS_TIMESTAMPS'))).toEqual(new Date(Number(text)));
      expect(newMapper().readValue(text, Date)).toEqual(new Date(Number(text)));
    },
  );

  test('ten digits are a timestamp where those count seconds', () => {
    expect(read('1710051200', newMapper().enable('USE_SECONDS_FOR_TIMESTAMPS'))).toEqual(new Date(1710051200000));
  });

  test('a number that the pattern would read as a date is no timestamp, unless those are written', () => {
    const mapper = newMapper().setDateFormat('yyyyMMdd');
    expect(errorOf(() => mapper.readValue('20240310', Date)).message).toMatch(/Quote a date/);
    expect(mapper.readValue('1710058500000', Date)).toEqual(new Date(1710058500000));
    expect(mapper.enable('WRITE_DATES_AS_TIMESTAMPS').readValue('20240310', Date)).toEqual(new Date(20240310));
  });

  test.each(['0', '-2024', '86400000', '946684800000', '1710058500000'])('the text %s is no date', (text) => {
    expect(read(text)).toEqual(new Date(Number(text)));
  });

  test.each([
    ['yyyy-MM-dd', '24-03-10'],
    ['d/M/yy', '10/3/4'],
  ])('%s refuses the short year in %s', (pattern, text) => {
    expect(refusal(text, newMapper().setDateFormat(pattern))).toBe('InvalidFormatError');
  });

  test.each([
    ['Asia/Shanghai', 'CST', 8],
    ['Asia/Taipei', 'CST', 8],
    ['Asia/Manila', 'PST', 8],
    ['America/Havana', 'CDT', -4],
    ['Asia/Shanghai', 'PST', -8],
    ['America/New_York', 'CST', -6],
    ['UTC', 'CST', -6],
  ])('under a pattern in %s, %s is %d hours east', (zone, name, hours) => {
    const mapper = newMapper().setDateFormat('yyyy-MM-dd z').setTimeZone(zone);
    expect(read(`2024-03-10 ${name}`, mapper)).toEqual(new Date(Date.UTC(2024, 2, 10, -hours)));
  });

  test('a zone name that could mean two offsets is refused', () => {
    const inChina = newMapper().setTimeZone('Asia/Shanghai');
    expect(refusal('Sun, 10 Mar 2024 16:15:00 CST', inChina)).toBe('InvalidFormatError');
    expect(refusal('2024 CST', newMapper().setDateFormat('yyyy z').setTimeZone('GMT+8'))).toBe('InvalidFormatError');
  });
});

test('digits in YAML and XML are no timestamp if they could be a date', () => {
  class Issue {
    @JsonType(() => Date) day;
    @JsonType(() => Date) @JsonFormat({ shape: 'NUMBER' }) stamp;
  }
  expect(errorOf(() => new YamlMapper().readValue('day: 20240310', Issue)).pointer).toBe('/day');
  expect(errorOf(() => new XmlMapper().readValue('<a><day>2024</day></a>', Issue)).pointer).toBe('/day');
  expect(new YamlMapper().readValue('day: 1710058500000', Issue).day).toEqual(new Date(1710058500000));
  expect(new YamlMapper().readValue('stamp: 20240310', Issue).stamp).toEqual(new Date(20240310));
  expect(new XmlMapper().readValue('<a><stamp>2024</stamp></a>', Issue).stamp).toEqual(new Date(2024));
});

test.each([' ', '(', '1', '1 Jan '])('a long run of %j is refused', (piece) => {
  const text = JSON.stringify(`2024-03-10${piece.repeat(100_000)}x`);
  expect(errorOf(() => new ObjectMapper().readValue(text, Date)).name).toBe('InvalidFormatError');
});

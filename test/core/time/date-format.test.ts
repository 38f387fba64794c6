import { createDateFormat } from '../../../src/core/time/date-format.js';

const MAX_TIME = 8.64e15;
const iso = createDateFormat({});

describe('without a pattern', () => {
  test('agrees with toISOString over the range of Date', () => {
    const times = [0, -1, MAX_TIME, -MAX_TIME, Date.parse('0000-01-01'), Date.parse('+010000-01-01T00:00Z')];
    for (let time = -MAX_TIME; time < MAX_TIME; time += 8_640_123_456_789) times.push(time);
    for (let day = 0; day < 1500; day++) times.push(Date.UTC(1899, 0, day), Date.UTC(1999, 0, day) - 1);
    const texts = times.map((time) => new Date(time).toISOString());
    expect(times.map(iso.format)).toEqual(texts);
    expect(texts.map(iso.parse)).toEqual(times);
  });

  test.each([
    ['2014-12-20', '2014-12-20T00:00:00Z'],
    ['2014-12-20T02:30', '2014-12-20T02:30:00Z'],
    ['2014-12-20T02:30Z', '2014-12-20T02:30:00Z'],
    ['2014-12-20T02:30:05+01', '2014-12-20T01:30:05Z'],
    ['2014-12-20T02:30:05-0130', '2014-12-20T04:00:05Z'],
    ['2014-12-20T02:30:05.5+01:30', '2014-12-20T01:00:05.500Z'],
    ['2014-12-20T02:30:05.123999999Z', '2014-12-20T02:30:05.123Z'],
    ['Sat, 20 Dec 2014 02:30:00 GMT', '2014-12-20T02:30:00Z'],
    ['Sat, 20 Dec 2014 02:30:00 -0500', '2014-12-20T07:30:00Z'],
  ])('reads %s', (text, instant) => {
    expect(iso.parse(text)).toBe(Date.parse(instant));
  });

  test.each([
    '',
    '2014-12',
    '2014-02-29',
    '2014-04-31',
    '2014-13-01',
    '2014-00-01',
    '2014-01-00',
    '2014/12/20',
    '2014-12-20T',
    '2014-12-20T24:00',
    '2014-12-20T02:60',
    '2014-12-20T02:30:60',
    '2014-12-20T02:30.5',
    '2014-12-20T02:30+1',
    '2014-12-20T02:30+24',
    '2014-12-20T02:30+01:60',
    '2014-12-20T02:30 01',
    '2014-12-20T02:30Zx',
    '-000000-01-01',
    '+275760-09-13T00:00:00.001Z',
    '-271821-04-19T23:59:59.999Z',
    '２014-12-20',
    'Sun, 20 Dec 2014 02:30:00 GMT',
  ])('refuses "%s"', (text) => {
    expect(iso.parse(text)).toBeUndefined();
    expect(createDateFormat({ timezone: 'Europe/Berlin' }).parse(text)).toBeUndefined();
  });

  test.each([
    ['Etc/UTC', '2014-12-20T14:30:05.078Z'],
    ['GMT', '2014-12-20T14:30:05.078Z'],
    ['Europe/London', '2014-12-20T14:30:05.078+00:00'],
    ['Asia/Kolkata', '2014-12-20T20:00:05.078+05:30'],
    ['+05:30', '2014-12-20T20:00:05.078+05:30'],
    ['GMT+10', '2014-12-21T00:30:05.078+10:00'],
    ['GMT-8', '2014-12-20T06:30:05.078-08:00'],
  ])('writes and reads local time in %s', (timezone, text) => {
    const format = createDateFormat({ timezone });
    expect(format.format(1419085805078)).toBe(text);
    expect(format.parse(text.slice(0, 23))).toBe(1419085805078);
  });
});

describe.each([undefined, 'yyyy-MM-dd'])('with the pattern %s', (pattern) => {
  test('an impossible date rolls over only on request', () => {
    expect(createDateFormat({ pattern }).parse('2014-02-30')).toBeUndefined();
    expect(createDateFormat({ pattern, lenient: true }).parse('2014-02-30')).toBe(Date.UTC(2014, 2, 2));
  });

  test.each(['9'.repeat(100_000), ' '.repeat(100_000), '999999999-01-01', '2014-xx-01'])(
    'bad text %# fails',
    (text) => {
      expect(createDateFormat({ pattern, timezone: 'Asia/Tokyo', lenient: true }).parse(text)).toBeUndefined();
    },
  );

  test.each([NaN, MAX_TIME + 1])('%d cannot be written', (time) => {
    expect(() => createDateFormat({ pattern }).format(time)).toThrow(RangeError);
  });
});

test.each([undefined, 'G y-MM-dd HH:mm:ss.SSS XXX', 'G y-MM-dd HH:mm:ss.SSS z', 'G y-MM-dd HH:mm:ss.SSS zzzz'])(
  'the offset written by %s keeps the instant exact',
  (pattern) => {
    const times = [
      -MAX_TIME,
      Date.UTC(1800, 0),
      0,
      Date.UTC(2021, 9, 31, 0, 30),
      Date.UTC(2021, 9, 31, 1, 30),
      MAX_TIME,
    ];
    for (const timezone of ['Europe/Berlin', 'Europe/Dublin', 'Africa/Monrovia', 'Asia/Kolkata']) {
      const format = createDateFormat({ pattern, timezone });
      expect(times.map(format.format).map(format.parse)).toEqual(times);
    }
  },
);

test('a time skipped by summer time moves forward by default', () => {
  const format = createDateFormat({ pattern: 'yyyy-MM-dd HH:mm', timezone: 'Europe/Berlin' });
  expect(format.parse('2021-03-28 02:30')).toBe(Date.UTC(2021, 2, 28, 1, 30));
});

test('two-digit years start 80 years before the format was made', () => {
  jest.useFakeTimers({ now: Date.UTC(2026, 5, 15) });
  const format = createDateFormat({ pattern: 'yyMMdd' });
  jest.useRealTimers();
  expect(['460614', '460615', '991231', '000229'].map(format.parse)).toEqual(
    ['2046-06-14', '1946-06-15', '1999-12-31', '2000-02-29'].map(Date.parse),
  );
});

test('UTC and English need no Intl', () => {
  const intl = jest.spyOn(Intl, 'DateTimeFormat');
  const format = createDateFormat({ pattern: 'EEEE d MMMM yyyy G h a w zzzz' });
  expect(format.parse(format.format(0))).toBe(0);
  expect(intl).not.toHaveBeenCalled();
  intl.mockRestore();
});

test('a format describes itself', () => {
  expect(iso.description).toBe('ISO-8601');
  expect(createDateFormat({ pattern: 'yyyy-MM-dd' }).description).toBe('the pattern "yyyy-MM-dd"');
});

test.each([
  [{ pattern: 'yyyy-MM-ddTHH' }, '"T" is not a pattern letter'],
  [{ pattern: "yyyy 'at" }, 'a quote is not closed'],
  [{ pattern: 'XXXX' }, 'at most three times'],
  [{ pattern: '' }, 'it is empty'],
  [{ timezone: 'Mars/Olympus' }, 'Unknown time zone "Mars/Olympus"'],
  [{ timezone: 'GMT+25:00' }, 'Unknown time zone'],
  [{ locale: 'zz' }, 'Unknown locale "zz"'],
  [{ locale: 'not a locale' }, 'Unknown locale'],
])('%j is refused', (options, message) => {
  expect(() => createDateFormat(options)).toThrow(RangeError);
  expect(() => createDateFormat(options)).toThrow(message);
});

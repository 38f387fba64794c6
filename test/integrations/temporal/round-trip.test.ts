import fc from 'fast-check';
import { ObjectMapper } from 'jacquard';
import { TemporalModule } from 'jacquard/temporal';
import { anyLocale, anyTime, anyZone, wholePatterns } from '../../core/time/patterns.js';
import { errorOf } from '../../engines.js';
import { Temporal } from './temporal.js';

function mapperFor(type, format, timezone = 'UTC') {
  const mapper = new ObjectMapper().registerModule(new TemporalModule()).setTimeZone(timezone);
  mapper.configOverride(type).setFormat(format);
  return mapper;
}

test.each(['Instant', 'ZonedDateTime', 'PlainDateTime'])(
  'what a pattern writes of a %s, it reads',
  (kind) => {
    const type = Temporal[kind];
    const offsets = kind === 'PlainDateTime' ? [''] : ['X', 'XXX', 'x', 'xx', 'Z', 'z', 'z', 'zzzz', 'zzzz', 'XXX VV'];
    const format = fc.record({
      pattern: wholePatterns(offsets, [
        [
          ['u', 'uuuu'],
          ['M', 'MM'],
          ['d', 'dd'],
        ],
      ]),
      locale: anyLocale,
    });
    const moments = fc.array(fc.tuple(anyTime, anyZone), { minLength: 4, maxLength: 4 });
    const property = fc.property(format, anyZone, moments, (chosen, timezone, times) => {
      const mapper = mapperFor(type, chosen, timezone);
      const values = times.map(([time, zone]) => {
        const zoned = Temporal.Instant.fromEpochMilliseconds(time).toZonedDateTimeISO(zone.replace('GMT', ''));
        return kind === 'Instant' ? zoned.toInstant() : type.from(zoned);
      });
      const back = mapper.readValue(mapper.writeValueAsString(values), [type]);
      expect(back.map((it, at) => type.compare(it, values[at]))).toEqual([0, 0, 0, 0]);
    });
    fc.assert(property, {
      seed: 2026,
      numRuns: 100,
      unbiased: true,
      includeErrorInReport: true,
    });
  },
  60_000,
);

test.each([
  ['PlainTime', 'Hmm', '18:30', '1830'],
  ['PlainDate', 'yMMdd', '2024-03-10', '20240310'],
  ['PlainMonthDay', 'Md', '11-01', '1101'],
  ['PlainYearMonth', 'uuuuM', '-000044-03', '-00443'],
])('%s under %s writes %s as %s, and reads it', (kind, pattern, source, text) => {
  const mapper = mapperFor(Temporal[kind], { pattern });
  expect(mapper.writeValueAsString(Temporal[kind].from(source))).toBe(`"${text}"`);
  expect(String(mapper.readValue(`"${text}"`, Temporal[kind]).equals(source))).toBe('true');
});

test.each([
  ['z', 'Europe/London', 'BST'],
  ['zzzz', 'Africa/Lagos', 'West Africa Standard Time'],
  ['z', 'Asia/Kolkata', 'GMT+05:30'],
])('%s writes a value in %s as %s', (letters, zone, name) => {
  const mapper = mapperFor(Temporal.ZonedDateTime, { pattern: `yyyy-MM-dd HH ${letters}` });
  const value = Temporal.ZonedDateTime.from(`2024-07-10T08:00[${zone}]`);
  const text = mapper.writeValueAsString(value);
  expect(text).toMatch(`08 ${name.replace(/ Standard Time$/, '')}`);
  expect(mapper.readValue(text, Temporal.ZonedDateTime).epochMilliseconds).toBe(value.epochMilliseconds);
});

test('IST is read only in a zone that has the name', () => {
  const read = (zone) =>
    mapperFor(Temporal.ZonedDateTime, { pattern: 'yyyy-MM-dd HH z' }, zone).readValue(
      '"2024-07-10 08 IST"',
      Temporal.ZonedDateTime,
    );
  expect(read('Asia/Kolkata').offset).toBe('+05:30');
  expect(errorOf(() => read('UTC')).name).toBe('InvalidFormatError');
});

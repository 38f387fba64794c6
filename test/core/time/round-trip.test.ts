import fc from 'fast-check';
import { ObjectMapper } from 'jacquard';
import { date } from 'jacquard/functional';
import { createDateFormat } from '../../../src/core/time/date-format.js';
import { errorOf } from '../../engines.js';
import { anyLocale, anyTime, anyZone, wholePatterns } from './patterns.js';

const WEEK_DAYS = [
  [
    ['Y', 'YYYY'],
    ['w', 'ww'],
    ['u', 'EEE'],
  ],
  [['yyyy'], ['M', 'MMM'], ['W', 'F'], ['u', 'EEEE']],
];

test('what a pattern writes, it reads as the same instant', () => {
  const pattern = wholePatterns(['X', 'XX', 'XXX', 'Z', 'z', 'zzzz'], WEEK_DAYS);
  const lenient = fc.constantFrom(undefined, true, false);
  const options = fc.record({ pattern, timezone: anyZone, locale: anyLocale, lenient });
  const property = fc.property(options, fc.array(anyTime, { minLength: 8 }), (chosen, times) => {
    const format = createDateFormat(chosen);
    expect(times.map(format.format).map(format.parse)).toEqual(times);
  });
  fc.assert(property, {
    seed: 2026,
    numRuns: 300,
    unbiased: true,
    includeErrorInReport: true,
  });
});

test.each([
  ['Hmm', 'UTC', '1970-01-01T10:05Z', '1005'],
  ['Hmm', 'UTC', '1970-01-01T08:30Z', '830'],
  ['yMMdd', 'UTC', '2010-10-01', '20101001'],
  ['yyyyMd', 'UTC', '2024-01-11', '2024111'],
  ['yyyyMd', 'UTC', '2024-11-01', '20241101'],
  ['y', 'UTC', '0024-01-01', '024'],
  ['yyyy-MM-dd HH:mmX', 'Asia/Kolkata', '2024-03-10T08:15Z', '2024-03-10 13:15+05'],
])('%s in %s writes %s as %s, and reads it', (pattern, timezone, instant, text) => {
  const format = createDateFormat({ pattern, timezone });
  expect([format.format(Date.parse(instant)), format.parse(text)]).toEqual([text, Date.parse(instant)]);
});

test.each([
  ['yyyy-MM-dd', '-000043-03-15', /needs "G"/],
  ['yyyyMMdd', '+012345-01-01', /cannot be told apart/],
])('%s does not misstate the year of %s', (pattern, instant, message) => {
  const mapper = new ObjectMapper().setDateFormat(pattern);
  expect(errorOf(() => mapper.writeValueAsString(new Date(instant))).message).toMatch(message);
  expect(errorOf(() => date({ pattern }).write(new Date(instant))).code).toBe('unwritable');
});

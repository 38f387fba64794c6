import { annotate, JsonFormat, JsonProperty, ObjectMapper } from 'jacquard';
import type { Choices } from '../choices.js';
import { expectSame, type Note, outcomeOf } from '../outcome.js';
import { damaged, digits } from '../text.js';

const ZONES = ['UTC', 'GMT+05:30', 'Europe/Berlin', 'America/St_Johns', 'Australia/Lord_Howe', 'Pacific/Apia'];
const LOCALES = ['en', 'de', 'fr_FR', 'ja', 'ar'];
const LITERALS = [...'-/:., ()[\\$^*+?|', "'T'", "''", "'", 'é', '0', ''];
const FRAGMENTS = [...'0123456789-+:.TZ /', '99999999999999999999', 'GMT', 'PM', 'Feb', '24', '60', '\u0663', '\0'];
const LOSSLESS = [
  undefined,
  "yyyy-MM-dd'T'HH:mm:ss.SSSXXX",
  'EEE, d MMM yyyy hh:mm:ss.SSS a Z',
  'yyyyDDDHHmmssSSSZ',
  'yMdHmsS z',
  'yyyy-MM-dd HH:mm:ss.SSSX',
];
const STANDARD_FORMS = ['2001-1-2 3:04:05.6 -5', '1990-12-31t23:59:60z', '-0044-03-15+01:00', '1 Mar 24 08:15 EST (a)'];
const LATEST = 8.64e15;

const anyPattern = (choose: Choices): string =>
  choose
    .some(6, () => choose.pick('yMdHmsSGYLwWDFEuakKhzZXq').repeat(1 + choose.below(4)) + choose.pick(LITERALS))
    .join('');

/** Any pattern writes and reads any date and any text, or fails with a `JsonError`. A full one loses nothing. */
export function dates(choose: Choices, note: Note): void {
  const isLossless = choose.oneIn(3);
  const format = note('format', {
    pattern: isLossless ? choose.pick(LOSSLESS) : anyPattern(choose) || undefined,
    timestampUnit: choose.oneIn(4) ? choose.pick(['SECONDS', 'MILLISECONDS'] as const) : undefined,
    timezone: choose.oneIn(20) && !isLossless ? damaged(choose, choose.pick(ZONES)) : choose.pick(ZONES),
    locale: choose.oneIn(20) && !isLossless ? damaged(choose, choose.pick(LOCALES)) : choose.pick(LOCALES),
    lenient: choose.pick([undefined, true, false]),
  });
  class Event {
    at?: Date;
  }
  annotate(Event, { members: { at: [JsonProperty({ type: () => Date }), JsonFormat(format)] } });
  const mapper = new ObjectMapper();

  for (let round = 0; round < 8; round++) {
    const time = choose.pick([1, -1]) * Number(digits(choose, isLossless ? 13 : 1 + choose.below(16)));
    const at = note('date', new Date(!isLossless && choose.oneIn(10) ? Math.sign(time) * LATEST : time));
    const written = outcomeOf(() => mapper.writerFor(Event).writeValueAsString({ at }));
    if (isLossless)
      expectSame('a full pattern loses nothing', mapper.readValue(note('json', written.value!), Event).at, at);
    const own = written.error ? '' : String((JSON.parse(written.value!) as { at: unknown }).at);
    const sound = choose.oneIn(4) ? choose.pick(STANDARD_FORMS) : own;
    const text = note('text', choose.oneIn(4) ? sound : damaged(choose, sound, FRAGMENTS));
    const read = outcomeOf(() => mapper.convertValue({ at: text }, Event));
    expectSame('a date that is read is valid', Number.isNaN(read.value?.at?.getTime()), false);
  }
}

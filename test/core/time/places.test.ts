import Ajv from 'ajv/dist/2020.js';
import addFormats from 'ajv-formats';
import {
  annotate,
  JsonAnyGetter,
  JsonAnySetter,
  JsonCreator,
  JsonFormat,
  JsonProperty,
  JsonType,
  JsonValue,
  Types,
} from 'jacquard';
import { jsonSchemaOf } from 'jacquard/schema';
import { TemporalModule } from 'jacquard/temporal';
import { engines } from '../../engines.js';
import { Temporal } from '../../integrations/temporal/temporal.js';

const ajv = addFormats(new Ajv({ strict: false }));
const date = new Date('2024-03-10T08:15Z');
const instant = Temporal.Instant.from('2024-03-10T08:15Z');
const day = Temporal.PlainDate.from('2024-03-10');

const member = (type, format) => [JsonType(() => type), ...(format ? [JsonFormat(format)] : [])];

function holding(type, format, value, json) {
  class Holder {}
  annotate(Holder, { members: { value: member(type, format) } });
  return { type: Holder, value: Object.assign(new Holder(), { value }), json: `{"value":${json}}` };
}

/** Each place gives a model with a date in it, a value of that model, and its JSON given the date's. */
const PLACES = {
  'a member': holding,
  'an array': (type, format, value, json) => holding([[type]], format, [[value]], `[[${json}]]`),
  'a set': (type, format, value, json) => holding(Types.set(type), format, new Set([value]), `[${json}]`),
  'a map': (type, format, value, json) =>
    holding(Types.map(String, type), format, new Map([['a', value]]), `{"a":${json}}`),
  'a record': (type, format, value, json) => holding(Types.record(type), format, { a: value }, `{"a":${json}}`),
  'a tuple': (type, format, value, json) => holding(Types.tuple(type), format, [value], `[${json}]`),
  'a union': (type, format, value, json) => holding(Types.union(Boolean, type), format, value, json),
  'a mix-in'(type, format, value, json, mapper) {
    const place = holding(type, undefined, value, json);
    mapper.addMixIn(place.type, holding(type, format, value, json).type);
    return place;
  },
  "a creator's argument"(type, format, value, json) {
    class Created {
      constructor(readonly value) {}
    }
    annotate(Created, { class: [JsonCreator()] });
    for (const decorator of [JsonProperty('value'), ...member(type, format)]) decorator(Created, undefined, 0);
    return { type: Created, value: new Created(value), json: `{"value":${json}}` };
  },
  'a delegating creator and @JsonValue'(type, format, value, json) {
    class Wrapper {
      constructor(readonly inner) {}
    }
    annotate(Wrapper, {
      class: [JsonCreator({ mode: 'DELEGATING' })],
      members: { inner: [JsonValue(), ...member(type, format)] },
    });
    for (const decorator of member(type, format)) decorator(Wrapper, undefined, 0);
    return { type: Wrapper, value: new Wrapper(value), json };
  },
  'an any-setter and any-getter'(type, format, value, json) {
    class Open {}
    annotate(Open, { members: { rest: [JsonAnyGetter(), JsonAnySetter(), ...member(Types.record(type), format)] } });
    return { type: Open, value: Object.assign(new Open(), { rest: { a: value } }), json: `{"a":${json}}` };
  },
};
const ROOT = { 'the root': (type, _format, value, json) => ({ type, value, json }) };

const FORMATS = [
  [date, { pattern: 'd MMMM yyyy HH:mm', timezone: 'Asia/Tokyo', locale: 'de' }, '"10 März 2024 17:15"'],
  [date, { timezone: 'Asia/Tokyo' }, '"2024-03-10T17:15:00.000+09:00"'],
  [date, { shape: 'NUMBER' }, '1710058500000'],
  [date, { timestampUnit: 'SECONDS' }, '1710058500'],
  [instant, { pattern: 'd MMMM yyyy HH:mm', timezone: 'Asia/Tokyo', locale: 'de' }, '"10 März 2024 17:15"'],
  [instant, { timestampUnit: 'SECONDS' }, '1710058500'],
  [instant, { shape: 'NUMBER', without: 'WRITE_DATE_TIMESTAMPS_AS_NANOSECONDS' }, '1710058500000'],
  [
    instant.toZonedDateTimeISO('Asia/Tokyo'),
    { with: 'WRITE_DATES_WITH_ZONE_ID' },
    '"2024-03-10T17:15:00+09:00[Asia/Tokyo]"',
  ],
  [day, { shape: 'ARRAY' }, '[2024,3,10]'],
  [day, { shape: 'NUMBER_INT' }, '19792'],
];

const inSeconds = (mapper) => mapper.enable('WRITE_DATES_AS_TIMESTAMPS', 'USE_SECONDS_FOR_TIMESTAMPS');
const MAPPER_SETTINGS = [
  [
    date,
    '"10 März 2024 17:15"',
    (it) => it.setDateFormat('d MMMM yyyy HH:mm').setTimeZone('Asia/Tokyo').setLocale('de'),
  ],
  [date, '1710058500000', (it) => it.enable('WRITE_DATES_AS_TIMESTAMPS')],
  [date, '1710058500', inSeconds],
  [instant, '1710058500', inSeconds],
  [Temporal.Duration.from('PT1S'), '1.000000000', (it) => it.enable('WRITE_DURATIONS_AS_TIMESTAMPS')],
];

describe.each(engines)('%s', (_name, newEngine) => {
  const newMapper = () => newEngine().registerModule(new TemporalModule());

  function expectMapped(mapper, { type, value, json }) {
    const writer = mapper.writerFor(type);
    expect(writer.writeValueAsString(value)).toBe(json);
    // Temporal values have no fields to compare, so the text is compared too.
    const back = mapper.readValue(json, type);
    expect([back, writer.writeValueAsString(back)]).toEqual([value, json]);
    for (const direction of ['read', 'write'])
      expect([direction, ajv.validate(jsonSchemaOf(type, { mapper, direction }), JSON.parse(json))]).toEqual([
        direction,
        true,
      ]);
  }

  describe.each(Object.entries(PLACES))('at %s', (_place, placeOf) => {
    test.each(FORMATS)('%s follows @JsonFormat(%j)', (value, format, json) => {
      const mapper = newMapper();
      expectMapped(mapper, placeOf(value.constructor, format, value, json, mapper));
    });

    test('lenient acts', () => {
      const mapper = newMapper();
      const { type, value, json } = placeOf(Date, { lenient: true }, date, '"2024-02-39T08:15Z"', mapper);
      expect(mapper.readValue(json, type)).toEqual(value);
    });
  });

  describe.each(Object.entries({ ...ROOT, ...PLACES }))('at %s', (_place, placeOf) => {
    test.each(FORMATS)('%s follows an override of %j', (value, format, json) => {
      const mapper = newMapper();
      mapper.configOverride(value.constructor).setFormat(format);
      expectMapped(mapper, placeOf(value.constructor, undefined, value, json, mapper));
    });

    test.each(MAPPER_SETTINGS)('%s follows the mapper to %s', (value, json, configure) => {
      const mapper = configure(newMapper());
      expectMapped(mapper, placeOf(value.constructor, undefined, value, json, mapper));
    });
  });

  test.each([
    ['10 März 2024 17:15', MAPPER_SETTINGS[0][2], undefined],
    ['10.03.2024 08:15', (it) => it.configOverride(Date).setFormat({ pattern: 'dd.MM.yyyy HH:mm' }), undefined],
    ['1710058500', (it) => inSeconds(it).enable('WRITE_DATE_KEYS_AS_TIMESTAMPS'), undefined],
    ['2024-03-10T08:15:00.000Z', inSeconds, undefined],
    ['2024-03-10T08:15:00.000Z', (it) => it, { pattern: 'yyyy' }],
  ])('a map key is %s', (key, configure, format) => {
    const mapper = newMapper();
    configure(mapper);
    expectMapped(mapper, holding(Types.map(Date, String), format, new Map([[date, 'a']]), `{"${key}":"a"}`));
  });
});

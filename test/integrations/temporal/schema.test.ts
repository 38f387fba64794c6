import Ajv from 'ajv/dist/2020.js';
import addFormats from 'ajv-formats';
import { JsonFormat, JsonType, ObjectMapper } from 'jacquard';
import { jsonSchemaOf } from 'jacquard/schema';
import { TemporalModule } from 'jacquard/temporal';
import { ISO_TEXTS } from './jackson.js';
import { Temporal } from './temporal.js';

const ajv = addFormats(new Ajv());
const mapperWith = (options = {}) => new ObjectMapper().registerModule(new TemporalModule(options));

// The formats of JSON Schema have no long or negative years, and no seconds in an offset.
const ordinary = ISO_TEXTS.filter(([, , text]) => !/^[+-]\d|:53:28$/.test(text));

test.each([false, true])(
  'each schema accepts what is written and no other text, with writeZoneIds %p',
  (writeZoneIds) => {
    const mapper = mapperWith({ writeZoneIds });
    for (const [kind, source] of ordinary) {
      const accepts = ajv.compile(jsonSchemaOf(Temporal[kind], { mapper }));
      const text = JSON.parse(mapper.writeValueAsString(Temporal[kind].from(source)));
      expect([text, accepts(text), accepts('soon'), accepts(7)]).toEqual([text, true, false, false]);
    }
  },
);

test('a pattern leaves only a string', () => {
  class Booking {
    @JsonType(() => Temporal.PlainDate) @JsonFormat({ pattern: 'dd.MM.yyyy' }) day;
    @JsonType(() => Temporal.PlainDate) booked;
  }
  const accepts = ajv.compile(jsonSchemaOf(Booking, { mapper: mapperWith() }));
  expect(accepts({ day: '10.03.2024', booked: '2024-03-01' })).toBe(true);
  expect(accepts({ day: '10.03.2024', booked: '01.03.2024' })).toBe(false);
  expect(accepts({ day: 7, booked: '2024-03-01' })).toBe(false);
});

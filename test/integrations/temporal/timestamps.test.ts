import Ajv from 'ajv/dist/2020.js';
import addFormats from 'ajv-formats';
import { Types } from 'jacquard';
import { jsonSchemaOf } from 'jacquard/schema';
import { TemporalModule } from 'jacquard/temporal';
import { XmlMapper } from 'jacquard/xml';
import { YamlMapper } from 'jacquard/yaml';
import { engines, errorOf } from '../../engines.js';
import { TIMESTAMPS } from './jackson.js';
import { holderOf, Temporal } from './temporal.js';

const ajv = addFormats(new Ajv());
const READ = 'READ_DATE_TIMESTAMPS_AS_NANOSECONDS';
const WRITE = 'WRITE_DATE_TIMESTAMPS_AS_NANOSECONDS';

const isSame = (kind, value, source) =>
  kind === 'PlainMonthDay' ? value.equals(source) : Temporal[kind].compare(value, source) === 0;

describe.each(engines)('%s', (_name, newMapper) => {
  const mapperWith = (options = {}) => newMapper().registerModule(new TemporalModule(options));
  const read = (kind, json, format = {}, mapper = mapperWith()) =>
    mapper.readValue(`{"value":${json}}`, holderOf(Temporal[kind], format)).value;

  /** The JSON of a value, checked against its schema. */
  function write(kind, source, format = {}, mapper = mapperWith()) {
    const Holder = holderOf(Temporal[kind], format);
    const json = mapper.writerFor(Holder).writeValueAsString({ value: Temporal[kind].from(source) });
    const accepts = ajv.compile(jsonSchemaOf(Holder, { mapper, direction: 'write' }));
    expect([accepts(JSON.parse(json)), accepts({ value: 'soon' }), accepts({ value: [] })]).toEqual([
      true,
      false,
      false,
    ]);
    return json.slice('{"value":'.length, -1);
  }

  describe.each(TIMESTAMPS.map(([kind, source, json, millis = json]) => [kind, source, json, millis]))(
    '%s %s',
    (kind, source, json, millis) => {
      test("is written as Jackson's defaults write it", () => {
        expect(write(kind, source, {}, mapperWith({ writeTimestamps: true }))).toBe(json);
      });

      test('is read from that with no setting', () => {
        expect(isSame(kind, read(kind, json), source)).toBe(true);
      });

      test('is written and read without nanoseconds', () => {
        const mapper = mapperWith({ writeTimestamps: true }).disable(WRITE);
        expect(write(kind, source, {}, mapper)).toBe(millis);
        expect(write(kind, read(kind, millis, {}, mapper), {}, mapper)).toBe(millis);
        expect(write(kind, read(kind, millis, {}, mapperWith().disable(READ)), {}, mapper)).toBe(millis);
      });
    },
  );

  test.each([
    ['Instant', '2024-03-10T08:15:30.12Z', { shape: 'NUMBER' }, '1710058530.120000000'],
    ['Instant', '2024-03-10T08:15:30.12Z', { shape: 'NUMBER_INT' }, '1710058530120'],
    ['Instant', '2024-03-10T08:15:30.12Z', { shape: 'NUMBER', without: WRITE }, '1710058530120'],
    ['Instant', '2024-03-10T08:15:30.12Z', { shape: 'NUMBER_FLOAT', without: WRITE }, '1710058530.120000000'],
    ['Instant', '2024-03-10T08:15:30.12Z', { timestampUnit: 'MILLISECONDS' }, '1710058530120'],
    ['Instant', '2024-03-10T08:15:30.000000001Z', { timestampUnit: 'SECONDS' }, '1710058530.000000001'],
    ['Instant', '2024-03-10T08:15:00Z', { timestampUnit: 'SECONDS' }, '1710058500'],
    ['Instant', '1970-01-01T00:00:00Z', { timestampUnit: 'SECONDS' }, '0'],
    ['Instant', '1969-12-31T23:59:58.25Z', { timestampUnit: 'SECONDS' }, '-1.75'],
    ['ZonedDateTime', '2024-03-10T09:15[Europe/Berlin]', { timestampUnit: 'SECONDS' }, '1710058500'],
    ['PlainDate', '2024-02-29', { shape: 'NUMBER_INT' }, '19782'],
    ['PlainDate', '-000044-03-15', { shape: 'NUMBER_INT' }, '-735525'],
    ['PlainDate', '2024-02-29', { shape: 'NUMBER' }, '[2024,2,29]'],
    ['PlainMonthDay', '02-29', { shape: 'ARRAY' }, '[2,29]'],
    ['Duration', 'PT1H30M', { timestampUnit: 'SECONDS' }, '5400'],
    ['Duration', 'PT1H30M', { timestampUnit: 'MILLISECONDS' }, '5400000'],
    ['Duration', 'PT1H30M', { shape: 'NUMBER_INT' }, '5400'],
  ])('%s %s in %j is %s', (kind, source, format, json) => {
    expect(write(kind, source, format)).toBe(json);
    expect(isSame(kind, read(kind, json, format), source)).toBe(true);
  });

  test('whole seconds round down', () => {
    expect(write('Instant', '1969-12-31T23:59:58.25Z', { timestampUnit: 'SECONDS', shape: 'NUMBER_INT' })).toBe('-2');
  });

  test.each([
    ['0.0', '1970-01-01T00:00:00Z'],
    ['5E-9', '1970-01-01T00:00:00.000000005Z'],
    ['-0.25', '1969-12-31T23:59:59.75Z'],
    ['"1710058500.5"', '2024-03-10T08:15:00.5Z'],
  ])('%s is the instant that Jackson reads', (json, instant) => {
    expect(String(read('Instant', json))).toBe(instant);
  });

  test('an integer is read only once its unit is known', () => {
    const instant = '2024-03-10T08:15:00Z';
    const coercing = mapperWith();
    coercing.coercionConfigFor(Temporal.Instant).setCoercion('Integer', 'TryConvert');
    expect(errorOf(() => read('Instant', '1710058500')).message).toMatch(/seconds or milliseconds/);
    expect(errorOf(() => read('Instant', '"1710058500"')).name).toBe('InvalidFormatError');
    expect(
      [
        read('Instant', '1710058500', { with: READ }),
        read('Instant', '1710058500000', { without: READ }),
        read('Instant', '1710058500', { shape: 'STRING', timestampUnit: 'SECONDS' }),
        read('Instant', '1710058500', {}, mapperWith({ writeTimestamps: true })),
        read('Instant', '1710058500', {}, mapperWith().enable('USE_SECONDS_FOR_TIMESTAMPS')),
        read('Instant', '1710058500', {}, coercing),
      ].map(String),
    ).toEqual(Array(6).fill(instant));
  });

  test('the features choose which classes are numbers', () => {
    const values = [
      Temporal.Instant.from('2024-03-10T08:15Z'),
      Temporal.PlainDate.from('2024-03-10'),
      Temporal.Duration.from('PT1S'),
    ];
    const written = (...features) =>
      mapperWith()
        .enable(...features)
        .writeValueAsString(values);
    expect(written('WRITE_DATES_AS_TIMESTAMPS')).toBe('["2024-03-10T08:15:00Z","2024-03-10","PT1S"]');
    expect(written('WRITE_DATES_AS_TIMESTAMPS', 'USE_SECONDS_FOR_TIMESTAMPS')).toBe('[1710058500,"2024-03-10","PT1S"]');
    expect(written('WRITE_DURATIONS_AS_TIMESTAMPS')).toBe('["2024-03-10T08:15:00Z","2024-03-10",1.000000000]');
  });

  test('a pattern, the shape STRING and a map key stay text', () => {
    const mapper = mapperWith({ writeTimestamps: true });
    const day = Temporal.PlainDate.from('2024-03-10');
    expect(write('PlainDate', day, { shape: 'STRING' }, mapper)).toBe('"2024-03-10"');
    expect(
      mapper.writerFor(holderOf(Temporal.PlainDate, { pattern: 'd.M.y' })).writeValueAsString({ value: day }),
    ).toBe('{"value":"10.3.2024"}');
    expect(mapper.writeValueAsString(new Map([[day, day]]))).toBe('{"2024-03-10":[2024,3,10]}');
  });

  test('a ZonedDateTime is read from a number in the zone of its format', () => {
    const text = '2024-03-10T17:15:00.5+09:00[Asia/Tokyo]';
    expect(String(read('ZonedDateTime', '1710058500.5', { timezone: 'Asia/Tokyo' }))).toBe(text);
    expect(String(read('ZonedDateTime', '1710058500.5', {}, mapperWith().setTimeZone('Asia/Tokyo')))).toBe(text);
  });

  test('a member can ask for the name of its zone', () => {
    const text = '2024-03-10T17:15:00+09:00[Asia/Tokyo]';
    expect(write('ZonedDateTime', text, { with: 'WRITE_DATES_WITH_ZONE_ID' })).toBe(`"${text}"`);
  });

  test('a duration with days cannot be the number that its member asks for', () => {
    expect(errorOf(() => write('Duration', 'P1D', { shape: 'NUMBER' })).code).toBe('unwritable');
  });

  test.each([
    ['PlainDate', '[2024,2,30]', 'invalid_format'],
    ['PlainTime', '[23,59,60]', 'invalid_format'],
    ['PlainTime', '[1,2,3,1000000000]', 'invalid_format'],
    ['PlainTime', '[1,2,3,-1]', 'invalid_format'],
    ['Instant', '1e13', 'invalid_format'],
    ['Instant', '1e999', 'invalid_format'],
    ['Instant', '1.0000000001', 'invalid_format'],
    ['Duration', '1e16', 'invalid_format'],
    ['PlainDate', '[2024,3]', 'type_mismatch'],
    ['PlainDate', '[2024,3,10,8,15]', 'type_mismatch'],
    ['PlainDate', '[2024,3,1.5]', 'type_mismatch'],
    ['PlainDate', '[2024,null,[1]]', 'type_mismatch'],
    ['PlainDate', '[2024,[3],1]', 'type_mismatch'],
    ['PlainDate', '20240310', 'type_mismatch'],
    ['PlainDate', '{}', 'type_mismatch'],
  ])('%s refuses %s, and validation goes on', (kind, json, code) => {
    const { errors } = mapperWith().validate(`[${json},true]`, [Temporal[kind]]);
    expect(errors.map((it) => `${it.pointer} ${it.code}`)).toEqual([`/0 ${code}`, '/1 type_mismatch']);
  });

  test('without coercion, and in a union, only the written form is read', () => {
    const strict = mapperWith().disable('ALLOW_COERCION_OF_SCALARS');
    expect(errorOf(() => read('PlainDate', '[2024,3,10]', {}, strict)).code).toBe('type_mismatch');
    expect(errorOf(() => read('Instant', '1.5', {}, strict)).code).toBe('type_mismatch');
    expect(read('PlainDate', '[2024,3,10]', { shape: 'ARRAY' }, strict).day).toBe(10);
    expect(read('Instant', '1.5', { shape: 'NUMBER' }, strict).epochMilliseconds).toBe(1500);
    const type = [Types.union(Temporal.Instant, Temporal.PlainTime, Number, [Number])];
    expect(mapperWith().readValue('[1.5,[8,15]]', type)).toEqual([1.5, [8, 15]]);
  });

  test('one text in an array is still unwrapped', () => {
    expect(read('PlainDate', '["2024-03-10"]', {}, mapperWith().enable('UNWRAP_SINGLE_VALUE_ARRAYS')).day).toBe(10);
  });

  test.each(TIMESTAMPS.map((row) => row.slice(0, 2)))(
    '%s %s survives YAML, XML, quoting and conversion',
    (kind, source) => {
      const Holder = holderOf(Temporal[kind], {});
      const holder = Object.assign(new Holder(), { value: Temporal[kind].from(source) });
      for (const mapper of [new YamlMapper(), new XmlMapper(), newMapper().enable('WRITE_NUMBERS_AS_STRINGS')]) {
        mapper.registerModule(new TemporalModule({ writeTimestamps: true }));
        expect(isSame(kind, mapper.readValue(mapper.writeValueAsString(holder), Holder).value, source)).toBe(true);
        expect(isSame(kind, mapper.convertValue(holder, Holder).value, source)).toBe(true);
      }
    },
  );

  test('a schema follows a copy of the mapper', () => {
    const mapper = mapperWith().copy().enable('WRITE_NUMBERS_AS_STRINGS');
    mapper.configOverride(Temporal.Instant).setFormat({ timestampUnit: 'SECONDS' });
    expect(write('Instant', '2024-03-10T08:15Z', {}, mapper)).toBe('"1710058500"');
  });
});

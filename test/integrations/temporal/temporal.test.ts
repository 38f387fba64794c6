import { ObjectMapper, Types } from 'jacquard';
import { TemporalModule } from 'jacquard/temporal';
import { engines, errorOf } from '../../engines.js';
import { ISO_TEXTS, PATTERNED_TEXTS } from './jackson.js';
import { holderOf, Temporal } from './temporal.js';

describe.each(engines)('%s', (_name, newMapper) => {
  const mapperWith = (options = {}) => newMapper().registerModule(new TemporalModule(options));
  const mapper = mapperWith();
  const read = (kind, text, format = {}, using = mapper) =>
    using.readValue(JSON.stringify({ value: text }), holderOf(Temporal[kind], format)).value;
  const write = (kind, text, format = {}, using = mapper) =>
    JSON.parse(
      using.writerFor(holderOf(Temporal[kind], format)).writeValueAsString({ value: Temporal[kind].from(text) }),
    ).value;

  test.each(ISO_TEXTS.map((row) => [row.slice(0, 2).join(' '), row]))(
    '%s is written as Jackson writes it',
    (_title, row) => {
      const [kind, source, text, key, withZoneId = text] = row;
      const type = Temporal[kind];
      const value = type.from(source);
      const mapType = Types.map(type, Number);
      expect(write(kind, source)).toBe(text);
      expect(mapper.writeValueAsString([value])).toBe(`["${text}"]`);
      expect(mapper.writeValueAsString(new Map([[value, 1]]))).toBe(`{"${key}":1}`);
      expect(mapper.writerFor(mapType).writeValueAsString(mapper.readValue(`{"${key}":1}`, mapType))).toBe(
        `{"${text.endsWith(':53:28') ? '1879-12-31T23:06:32Z' : key}":1}`,
      );
      expect(write(kind, source, {}, mapperWith({ writeZoneIds: true }))).toBe(withZoneId);

      const back = read(kind, withZoneId);
      expect(back).toBeInstanceOf(type);
      if (kind === 'Duration') expect(type.compare(back, value, { relativeTo: '2024-01-01' })).toBe(0);
      else expect(String(back)).toBe(String(value));
    },
  );

  test.each(PATTERNED_TEXTS)('%s %s in %j is as in Jackson', (kind, source, format, text, back) => {
    expect(write(kind, source, format)).toBe(text);
    const value = read(kind, text, format);
    if (kind === 'ZonedDateTime') expect(String(value.toInstant())).toBe(String(Temporal.Instant.from(back)));
    else expect(String(value)).toBe(String(Temporal[kind].from(back)));
  });

  test.each([
    ['Instant', '2024-03-10T08:15+0100', '2024-03-10T07:15:00Z'],
    ['ZonedDateTime', '2024-07-10T08:15:30+02:00', '2024-07-10T08:15:30+02:00[+02:00]'],
    ['ZonedDateTime', '2024-07-10T08:15:30Z', '2024-07-10T08:15:30+00:00[UTC]'],
    ['PlainDate', '+012345-01-01', '+012345-01-01'],
    ['PlainMonthDay', '02-29', '02-29'],
    ['Duration', '-P1W2DT90M', '-P1W2DT90M'],
    ['Duration', '-PT-1H', 'PT1H'],
    ['Duration', 'P0D', 'PT0S'],
  ])('%s reads %s', (kind, text, value) => {
    expect(String(read(kind, text))).toBe(value);
  });

  test.each(
    [
      ['Instant', '2024-03-10T08:15:30'],
      ['Instant', '2016-12-31T23:59:60Z'],
      ['ZonedDateTime', '2024-07-10T08:15:30+05:00[Europe/Berlin]'],
      ['ZonedDateTime', '2024-07-10T08:15:30Z[Mars/Olympus]'],
      ['PlainDate', '2024-02-30'],
      ['PlainDate', '2024-03-10T08:15:30'],
      ['PlainDate', '2024-03-10[u-ca=hebrew]'],
      ['PlainDate', '+999999-01-01'],
      ['PlainDateTime', '2024-03-10'],
      ['PlainDateTime', '2024-03-10T08:15:30+01:00'],
      ['PlainTime', '24:00'],
      ['PlainYearMonth', '2024-13'],
      ['PlainMonthDay', '--02-30'],
      ['Duration', 'P1M-2D'],
      ['Duration', 'P'],
      ['PlainDate', '30.02.2024', { pattern: 'dd.MM.yyyy' }],
      ['PlainDate', '10.03.24', { pattern: 'dd.MM.yyyy' }],
      ['PlainDate', 'Mon 2024-03-10', { pattern: 'E yyyy-MM-dd' }],
      ['Instant', '2024-03-31 02:30', { pattern: 'yyyy-MM-dd HH:mm', timezone: 'Europe/Berlin', lenient: false }],
      ['ZonedDateTime', '2024-07-10 08 +05 Europe/Berlin', { pattern: 'yyyy-MM-dd HH X VV' }],
    ].map(([kind, text, format = {}]) => [kind, text, format]),
  )('%s refuses %s', (kind, text, format) => {
    expect(errorOf(() => read(kind, text, format))).toMatchObject({ name: 'InvalidFormatError', pointer: '/value' });
  });

  test.each([
    ['PlainDate', '-000044-03-15', 'uuuu-MM-dd', '-0044-03-15'],
    ['PlainDate', '-000043-03-15', 'd MMM y G', '15 Mar 44 BC'],
    ['PlainDate', '+012345-01-01', 'yyyy-MM-dd', '+12345-01-01'],
    ['PlainDate', '2024-12-31', 'yyyy-DDD', '2024-366'],
    ['PlainTime', '20:00', "h 'o''clock' a", "8 o'clock PM"],
    ['ZonedDateTime', '2024-07-10T08:15[+05:30]', 'yyyyMMddHHmmX', '202407100815+0530'],
    [
      'ZonedDateTime',
      '2024-10-27T02:30+01:00[Europe/Berlin]',
      "yyyy-MM-dd HH:mmXXX'['VV']'",
      '2024-10-27 02:30+01:00[Europe/Berlin]',
    ],
  ])('%s %s survives the pattern %s', (kind, source, pattern, text) => {
    expect(write(kind, source, { pattern })).toBe(text);
    expect(read(kind, text, { pattern }).equals(source)).toBe(true);
  });

  test('a pattern without a zone keeps the instant of a ZonedDateTime', () => {
    const format = { pattern: 'yyyy-MM-dd HH:mm' };
    expect(write('ZonedDateTime', '2024-07-10T08:15[Europe/Berlin]', format)).toBe('2024-07-10 06:15');
    expect(String(read('ZonedDateTime', '2024-07-10 06:15', format))).toBe('2024-07-10T06:15:00+00:00[UTC]');
  });

  test('a lenient pattern rolls over', () => {
    expect(String(read('PlainDate', '30.02.2024', { pattern: 'dd.MM.yyyy', lenient: true }))).toBe('2024-03-01');
  });

  test('the zone, locale and overrides of the mapper apply, also on a copy', () => {
    const copy = mapper.copy().setTimeZone('GMT+05:30').setLocale('de').setDateFormat('yyyy');
    copy.configOverride(Temporal.Instant).setFormat({ pattern: 'd MMMM yyyy HH:mm' });
    expect(write('Instant', '2024-03-10T08:15Z', {}, copy)).toBe('10 März 2024 13:45');
    expect(String(copy.readValue('"10 März 2024 13:45"', Temporal.Instant))).toBe('2024-03-10T08:15:00Z');
    expect(write('PlainDate', '2024-03-10', {}, copy)).toBe('2024-03-10');
    expect(write('Instant', '2024-03-10T08:15Z')).toBe('2024-03-10T08:15:00Z');
  });

  test('a pattern applies to the contents of a container', () => {
    const Holder = holderOf([Temporal.PlainDate], { pattern: 'dd.MM.yyyy' });
    const holder = mapper.readValue('{"value":["10.03.2024",null]}', Holder);
    expect(String(holder.value[0])).toBe('2024-03-10');
    expect(mapper.writeValueAsString(holder)).toBe('{"value":["10.03.2024",null]}');
  });

  test.each([
    ['PlainDate', { pattern: 'yyyy-MM-dd HH' }, /"H", for which PlainDate has no field \(on Holder.value\)/],
    ['PlainDate', { pattern: 'YYYY-MM-dd' }, /"YYYY" is not supported/],
    ['PlainDate', { pattern: "yyyy-MM-dd'" }, /quote is not closed/],
    ['PlainDateTime', { pattern: 'yyyy-MM-dd' }, /no hour of the day/],
    ['PlainTime', { pattern: 'hh:mm' }, /no hour of the day/],
    ['Instant', { pattern: 'yyyy-MM-dd HH', timezone: 'Mars/Olympus' }, /Unknown time zone/],
    ['PlainDate', { timestampUnit: 'SECONDS' }, /takes no timestampUnit/],
    ['Instant', { timestampUnit: 'HOURS' }, /neither SECONDS nor MILLISECONDS/],
    ['ZonedDateTime', { timezone: 'Mars/Olympus' }, /Unknown time zone/],
    ['Duration', { pattern: 'MINUTES' }, /takes no pattern/],
  ])('%s with %j is a wrong model', (kind, format, message) => {
    expect(errorOf(() => read(kind, 'x', format))).toMatchObject({
      name: 'InvalidDefinitionError',
      message: expect.stringMatching(message),
    });
  });

  test('a bad pattern fails before any value uses it', () => {
    const Holder = holderOf(Temporal.PlainDate, { pattern: 'HH' });
    expect(errorOf(() => mapper.readValue('{}', Holder)).name).toBe('InvalidDefinitionError');
  });

  test('what the text cannot hold is not written', () => {
    expect(errorOf(() => write('PlainDate', '2024-03-10[u-ca=gregory]')).message).toMatch(/calendar "gregory"/);
    expect(errorOf(() => write('PlainDate', '-000044-03-15', { pattern: 'yyyy-MM-dd' })).message).toMatch(/"u" or "G"/);
  });

  test('validation lists each bad value and key', () => {
    const type = Types.map(Temporal.PlainDate, Temporal.Instant);
    const { errors } = mapper.validate(
      '{"2024-03-10":1710058530,"x":null,"2024-03-11":[2024,3],"2024-03-12":""}',
      type,
    );
    expect(errors.map(({ pointer, code }) => `${pointer} ${code}`)).toEqual([
      '/2024-03-10 type_mismatch',
      '/x invalid_format',
      '/2024-03-11 type_mismatch',
    ]);
  });

  test('conversions and unions work', () => {
    const date = Temporal.PlainDate.from('2024-03-10');
    expect(String(mapper.convertValue([date], [Temporal.PlainDate]))).toBe('2024-03-10');
    expect(mapper.convertValue({ date }, Types.unknown)).toEqual({ date: '2024-03-10' });
    expect(mapper.readValue('"PT1H"', Types.union(Temporal.PlainDate, Temporal.Duration)).hours).toBe(1);
  });
});

test('without a global Temporal, one must be passed in', () => {
  const descriptor = Object.getOwnPropertyDescriptor(globalThis, 'Temporal');
  Object.defineProperty(globalThis, 'Temporal', { value: undefined, configurable: true });
  try {
    expect(errorOf(() => new TemporalModule()).message).toMatch(/^This runtime has no Temporal. Pass one/);
    expect(errorOf(() => new TemporalModule({ temporal: { Temporal } })).message).toMatch(/has no Instant/);
    const mapper = new ObjectMapper().registerModule(new TemporalModule({ temporal: Temporal }));
    expect(mapper.readValue('"--02-29"', Temporal.PlainMonthDay).day).toBe(29);
  } finally {
    Object.defineProperty(globalThis, 'Temporal', descriptor);
  }
});

import fc from 'fast-check';
import { Types } from 'jacquard';
import { jsonSchemaOf } from 'jacquard/schema';
import { XmlMapper } from 'jacquard/xml';
import { YamlMapper } from 'jacquard/yaml';
import { engines, errorOf } from '../../engines.js';

function formatted(mapper, format) {
  mapper.configOverride(Date).setFormat(format);
  return mapper;
}

describe.each(engines)('%s', (_name, newMapper) => {
  const inSeconds = (format = {}) => formatted(newMapper(), { timestampUnit: 'SECONDS', ...format });

  test('seconds keep every millisecond of every Date', () => {
    const mapper = inSeconds();
    const anyDate = fc.oneof(
      fc.date({ noInvalidDate: true }),
      fc.integer({ min: -2000, max: 2000 }).map((it) => new Date(it)),
    );
    const property = fc.property(fc.array(anyDate), (dates) => {
      expect(mapper.readValue(mapper.writeValueAsString(dates), [Date])).toEqual(dates);
    });
    fc.assert(property, { seed: 2026, numRuns: 300 });
  });

  test.each([
    [{}, '[1710058500,-1.75]', 'number'],
    [{ shape: 'NUMBER_INT' }, '[1710058500,-2]', 'integer'],
    [{ shape: 'STRING' }, '["2024-03-10T08:15:00.000Z","1969-12-31T23:59:58.250Z"]', 'string'],
  ])('seconds with %j are written as %s', (format, json, type) => {
    const mapper = inSeconds(format);
    expect(mapper.writeValueAsString([new Date(1710058500000), new Date(-1750)])).toBe(json);
    expect(jsonSchemaOf(Date, { mapper }).type).toBe(type);
    expect(mapper.readValue('1710058500', Date)).toEqual(new Date(1710058500000));
  });

  test.each([
    ['1.001', 1001],
    ['1.0019', 1001],
    ['-1.0011', -1002],
    ['1.7e9', 1.7e12],
    ['"1710058500.000200"', 1710058500000],
    ['" 2024 "', 2024000],
    ['"2024-03-10T08:15Z"', 1710058500000],
  ])('%s in seconds is %d', (json, time) => {
    expect(inSeconds().readValue(json, Date)).toEqual(new Date(time));
  });

  test.each(['8640000000001', '1e999', '"1e999"'])('%s seconds are out of range', (json) => {
    expect(errorOf(() => inSeconds().readValue(json, Date)).name).toBe('InvalidFormatError');
  });

  test('a coercion rule decides about fractions too', () => {
    const mapper = inSeconds();
    mapper.coercionConfigFor(Date).setCoercion('Float', 'Fail');
    expect(errorOf(() => mapper.readValue('1.5', Date)).code).toBe('type_mismatch');
    mapper.coercionConfigFor(Date).setCoercion('Float', 'TryConvert');
    expect(mapper.readValue('1.5', Date)).toEqual(new Date(1500));
  });

  test("a format's unit wins over the mapper's", () => {
    const mapper = formatted(newMapper().enable('USE_SECONDS_FOR_TIMESTAMPS'), { timestampUnit: 'MILLISECONDS' });
    expect([mapper.writeValueAsString(new Date(1500)), mapper.readValue('1500', Date)]).toEqual([
      '1500',
      new Date(1500),
    ]);
  });

  test('in a union a timestamp gives way to a number, and not to a string', () => {
    expect(inSeconds().readValue('[1.5,"a"]', [Types.union(String, Date)])).toEqual([new Date(1500), 'a']);
    expect(inSeconds().readValue('1.5', Types.union(Date, Number))).toBe(1.5);
  });

  test('an unknown unit is a wrong model', () => {
    const mapper = inSeconds({ timestampUnit: 'seconds' });
    expect(errorOf(() => mapper.writeValueAsString(new Date(0))).name).toBe('InvalidDefinitionError');
  });

  test.each([
    ['{"20240310":1}', (mapper) => mapper],
    ['{"20240310":1}', (mapper) => mapper.setDateFormat('dd.MM.yyyy').disable('ALLOW_COERCION_OF_SCALARS')],
    ['{"20240.31":1}', (mapper) => mapper.enable('USE_SECONDS_FOR_TIMESTAMPS')],
  ])('keys that are timestamps are read back from %s', (json, configure) => {
    const mapper = configure(newMapper().enable('WRITE_DATE_KEYS_AS_TIMESTAMPS'));
    const map = new Map([[new Date(20240310), 1]]);
    const type = Types.map(Date, Number);
    expect([mapper.writeValueAsString(map), mapper.readValue(json, type)]).toEqual([json, map]);
    expect(Object.keys(JSON.parse(json))[0]).toMatch(
      new RegExp(jsonSchemaOf(type, { mapper, direction: 'write' }).propertyNames.pattern),
    );
  });

  test("digits in a timestamp's place are still read by a pattern that would write them", () => {
    const mapper = newMapper().setDateFormat('yyyyMMdd').enable('WRITE_DATES_AS_TIMESTAMPS');
    expect(mapper.readValue('["20240310","1710058500000"]', [Date])).toEqual([
      new Date('2024-03-10'),
      new Date(1710058500000),
    ]);
  });
});

test.each([{ timestampUnit: 'SECONDS' }, { shape: 'NUMBER', pattern: 'yyyyMMdd', lenient: true }])(
  'YAML and XML read the timestamps of %j without coercion',
  (format) => {
    for (const mapper of [new YamlMapper(), new XmlMapper()]) {
      formatted(mapper.disable('ALLOW_COERCION_OF_SCALARS'), format);
      const dates = [new Date(1710058500120), new Date(2024000)];
      expect(mapper.readValue(mapper.writeValueAsString(dates), [Date])).toEqual(dates);
    }
  },
);

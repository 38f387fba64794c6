import { JsonMapper, ObjectMapper, PropertyNamingStrategies, StrictModule } from 'jacquard';

class Event {
  startsAt = new Date(0);
  note: string | null = null;
}

const builder = () =>
  JsonMapper.builder()
    .propertyNamingStrategy(PropertyNamingStrategies.SNAKE_CASE)
    .serializationInclusion('NON_NULL')
    .withConfigOverride(Date, (override) => override.setFormat({ pattern: 'yyyy' }))
    .withCoercionConfig(Number, (config) => config.setCoercion('String', 'TryConvert'))
    .withCoercionConfigDefaults((config) => config.setCoercion('EmptyArray', 'AsEmpty'))
    .addModules(StrictModule);

test('a built mapper has what its builder was told', () => {
  const mapper = builder().build();
  expect(mapper).toBeInstanceOf(ObjectMapper);
  expect(mapper.writeValueAsString(new Event())).toBe('{"starts_at":"1970"}');
  expect(mapper.readValue('["1",[]]', [Number])).toEqual([1, 0]);
  expect(mapper.isEnabled('FAIL_ON_UNDECLARED_NULLS')).toBe(true);
});

test.each([
  (mapper) => mapper.enable('INDENT_OUTPUT'),
  (mapper) => mapper.addMixIn(Event, class {}),
  (mapper) => mapper.registerModule({ setupModule() {} }),
  (mapper) => mapper.configOverride(Date).setFormat({}),
  (mapper) => mapper.coercionConfigDefaults().setCoercion('String', 'Fail'),
])('it cannot be changed: %s', (change) => {
  expect(() => change(builder().build())).toThrow(/cannot be changed/);
});

test('its builder, a copy and a rebuilt one can, without reaching it', () => {
  const first = builder();
  const mapper = first.build();
  const others = [
    first.enable('INDENT_OUTPUT').build(),
    mapper.copy().enable('INDENT_OUTPUT'),
    mapper.rebuild().enable('INDENT_OUTPUT').build(),
  ];
  expect(mapper.writeValueAsString(new Event())).toBe('{"starts_at":"1970"}');
  for (const other of others) expect(other.writeValueAsString(new Event())).toBe('{\n  "starts_at": "1970"\n}');
});

import { InvalidDefinitionError, JsonType, ObjectMapper, Types } from 'jacquard';
import { engines } from '../../engines.js';

class Box {
  @JsonType(() => Types.param(0)) item: unknown = 1;
  secret = 's';
}

describe.each(engines)('%s', (_name, newMapper) => {
  test.each([
    ['generic', Types.generic(Box, Number)],
    ['nullable', Types.nullable(Box)],
    ['named', Types.named('Crate', () => Box)],
  ])('an override reaches a class through a %s token', (_kind, token) => {
    const mapper = newMapper();
    mapper.configOverride(token).setIgnorals({ value: 'secret' });
    expect(mapper.writerFor(token).writeValueAsString(new Box())).toBe('{"item":1}');
  });

  test('what is ignored in all maps is ignored in plain objects on every route', () => {
    const mapper = newMapper();
    mapper.configOverride(Map).setIgnorals({ value: 'secret' });
    const value = [{ inner: { item: 1, secret: 's' } }];
    const text = '[{"inner":{"item":1}}]';
    expect(mapper.writeValueAsString(value)).toBe(text);
    expect(new TextDecoder().decode(mapper.writeValueAsBytes(value))).toBe(text);
    expect(String(mapper.valueToTree(value))).toBe(text);
    expect(mapper.convertValue(value, Object)).toEqual(JSON.parse(text));
  });
});

test.each<(mapper: ObjectMapper) => unknown>([
  (mapper) => mapper.setSerializationInclusion('NONNULL' as never),
  (mapper) => mapper.setVisibility({ fieldVisibility: 'PRIVATE' as never }),
  (mapper) => mapper.setDefaultSetterInfo({ nulls: 'fail' as never }),
  (mapper) => mapper.configOverride(Box).setIncludeAsProperty('NEVER' as never),
  (mapper) => mapper.configOverride(Box).setSetterInfo({ contentNulls: 'DROP' as never }),
  (mapper) => mapper.configOverride(Box).setVisibility({ getterVisibility: 'OFF' as never }),
  (mapper) => mapper.configOverride(Date).setFormat({ shape: 'TEXT' as never }),
  (mapper) => mapper.coercionConfigDefaults().setCoercion('string' as never, 'Fail'),
  (mapper) => mapper.configOverride(Types.named('Pin', () => String)).setIsIgnoredType(true),
])('a setting that could do nothing is refused: %s', (set) => {
  expect(() => set(new ObjectMapper())).toThrow(InvalidDefinitionError);
});

import { JsonProperty, JsonSetter, JsonType, StrictModule, type ValidationResult } from 'jacquard';
import { engines } from '../../../engines.js';

const faultsOf = (result: ValidationResult<unknown>) =>
  result.ok ? [] : result.errors.map(({ pointer, code }) => `${pointer} ${code}`);

describe.each(engines)('%s', (_name, newMapper) => {
  test('undefined is no value, though null is one', () => {
    class Query {}
    expect(newMapper().validateValue(undefined, Query).ok).toBe(false);
    expect(newMapper().validate(undefined, Query).ok).toBe(false);
    expect(newMapper().validateValue(null, Query)).toEqual({ ok: true, value: null });
  });

  test('a null that is skipped does not satisfy required', () => {
    class Server {
      @JsonProperty({ type: () => String, required: true }) @JsonSetter({ nulls: 'SKIP' }) host!: string;
      @JsonSetter({ nulls: 'SKIP' }) port: number = 80;
    }
    expect(faultsOf(newMapper().validate('{"host":null,"port":null}', Server))).toEqual([
      expect.stringMatching(/^\/host /),
    ]);
    expect(newMapper().readValue('{"host":"a","port":null}', Server).port).toBe(80);
  });

  test('a value that has no JSON form is one fault among the others', () => {
    class Upload {
      @JsonType(() => Date) at?: Date;
      @JsonType(() => String) body?: string;
      size = 0;
    }
    const result = newMapper().validateValue({ at: new Date(NaN), body: new Blob([]), size: 'big' }, Upload);
    expect(faultsOf(result)).toEqual(['/at invalid_format', '/body type_mismatch', '/size invalid_format']);
    expect(JSON.stringify(result)).not.toContain('written');
  });

  test('a field that cannot be stored is one fault among the others', () => {
    class Frozen {
      a = 0;
      b = 0;
      constructor() {
        Object.freeze(this);
      }
    }
    const json = '{"a":1,"b":2}';
    for (const result of [newMapper().validate(json, Frozen), newMapper().validateValue(JSON.parse(json), Frozen)])
      expect(faultsOf(result)).toEqual(['/a mapping', '/b mapping']);
  });

  test.each(['""', '" "'])('a blank %s where null is refused is reported as what was sent', (blank) => {
    const strict = newMapper().registerModule(StrictModule).enable('ALLOW_COERCION_OF_SCALARS');
    const result = strict.validate(`[${blank}]`, [Number]);
    expect(result).toMatchObject({ errors: [{ pointer: '/0', message: expect.stringMatching(/string/) }] });
  });
});

import {
  JsonAnySetter,
  JsonCreator,
  JsonProperty,
  JsonType,
  JsonUnwrapped,
  JsonValue,
  StrictModule,
  Types,
} from 'jacquard';
import { jsonSchemaOf } from 'jacquard/schema';
import { engines } from '../../engines.js';

class Address {
  @JsonProperty({ required: true }) city: string = 'Oslo';
  zip = '0001';
}

@JsonCreator({ properties: ['id'] })
class Customer {
  @JsonProperty('full_name', { required: true }) name: string = 'nobody';
  @JsonProperty({ access: 'READ_ONLY' }) isAdmin: boolean = false;
  @JsonType(() => Address) home = new Address();
  @JsonUnwrapped({ prefix: 'work_' }) @JsonType(() => Address) work = new Address();
  @JsonType(() => BigInt) readonly id: bigint;
  constructor(id) {
    this.id = id;
  }
}

describe.each(engines)('%s', (_name, newMapper) => {
  const mapper = newMapper().registerModule(StrictModule);
  const Patch = Types.partial(Customer);

  test('gives a plain object with only the members that were sent', () => {
    expect(mapper.readValue('{}', Patch)).toStrictEqual({});
    expect(mapper.readValue('{"full_name":"Ada","id":1,"isAdmin":true,"work_zip":"9"}', Patch)).toStrictEqual({
      name: 'Ada',
      id: 1n,
      work: { zip: '9' },
    });
  });

  test('checks what was sent, and reads a member whole', () => {
    const result = mapper.validateValue({ full_name: 1, home: {}, x: 1 }, Patch);
    expect(!result.ok && result.errors.map(({ pointer }) => pointer)).toEqual(['/full_name', '/home/city', '/x']);
    expect(jsonSchemaOf(Patch, { mapper })).not.toHaveProperty('required');
  });

  test('serves object types, and a class with an any-setter', () => {
    class Open {
      @JsonAnySetter() @JsonType(() => Number) put(_name, _value) {}
    }
    expect(mapper.readValue('{"a":1}', Types.partial(Open))).toStrictEqual({ a: 1 });
    expect(mapper.readValue('{"b":2}', Types.partial(Types.object({ a: Number, b: Number })))).toStrictEqual({ b: 2 });
  });

  test('refuses a type that has no properties', () => {
    @JsonCreator({ mode: 'DELEGATING', type: () => String })
    class Sku {
      @JsonValue() code = '';
    }
    expect(() => mapper.readValue('{}', Types.partial(Sku))).toThrow(/no partial form/);
    expect(() => mapper.readValue('[]', Types.partial([Customer]))).toThrow(/needs a class or an object type/);
  });
});

import {
  InvalidDefinitionError,
  JsonCreator,
  JsonGetter,
  JsonProperty,
  JsonSetter,
  JsonType,
  JsonValue,
} from 'jacquard';
import { engines } from '../../engines.js';

describe.each(engines)('%s', (_engine, newMapper) => {
  let mapper: ReturnType<typeof newMapper>;
  beforeEach(() => {
    mapper = newMapper();
  });
  const roundTrip = (json, type) => mapper.writeValueAsString(mapper.readValue(json, type));

  class Account {
    @JsonProperty() #id = 0;
    @JsonType(() => BigInt) #cents = 0n;
    #pin = 1234;
    describe() {
      return [this.#id, this.#cents, this.#pin];
    }
  }

  test('a decorated #private field is a property, named without its sign, also in a subclass', () => {
    class Savings extends Account {}
    const account = mapper.readValue('{"id":1,"cents":2}', Savings);
    expect(account.describe()).toEqual([1, 2n, 1234]);
    expect(mapper.writeValueAsString(account)).toBe('{"id":1,"cents":2}');
    expect(mapper.convertValue(account, Account).describe()).toEqual([1, 2n, 1234]);
  });

  test('a plain object stands in for the class', () => {
    expect(mapper.writerFor(Account).writeValueAsString({ id: 1, pin: 2 })).toBe('{"id":1}');
  });

  test('#private accessors and methods serve too', () => {
    /* eslint-disable no-unused-private-class-members -- the mapper uses them. */
    class Sample {
      #a = 0;
      #b = 0;
      @JsonProperty() accessor #c = 0;
      @JsonProperty() get #left() {
        return this.#a;
      }
      @JsonProperty() set #left(a) {
        this.#a = a + 1;
      }
      @JsonGetter() #getRight() {
        return this.#b;
      }
      @JsonSetter() #setRight(b) {
        this.#b = b + 1;
      }
    }
    /* eslint-enable no-unused-private-class-members */
    expect(JSON.parse(roundTrip('{"c":1,"left":1,"right":2}', Sample))).toEqual({ c: 1, left: 2, right: 3 });
  });

  test('a creator argument and @JsonValue reach a #private field', () => {
    @JsonCreator({ mode: 'DELEGATING', type: () => String })
    class Code {
      @JsonValue() #text;
      constructor(text) {
        this.#text = text;
      }
      toString() {
        return this.#text;
      }
    }
    @JsonCreator({ properties: ['#code'] })
    class Item {
      @JsonProperty('sku', { type: () => Code }) #code;
      constructor(code) {
        this.#code = code;
      }
      toString() {
        return `item ${this.#code}`;
      }
    }
    expect(String(mapper.readValue('{"sku":"a"}', Item))).toBe('item a');
    expect(roundTrip('{"sku":"a"}', Item)).toBe('{"sku":"a"}');
  });

  test('one #private name decorated in a class and its base is refused', () => {
    class Clash extends Account {
      @JsonProperty() #id = 1;
      override describe() {
        return [this.#id];
      }
    }
    expect(() => mapper.writeValueAsString(new Clash())).toThrow(InvalidDefinitionError);
  });
});

import { JsonAnyGetter, JsonSerialize, JsonType } from 'jacquard';
import { engines } from '../../engines.js';

describe.each(engines)('%s', (_name, newMapper) => {
  const write = (value: unknown) => newMapper().writeValueAsString(value);

  test("an any-getter's serializer or converter writes its entries", () => {
    class Counted {
      id = 1;
      @JsonAnyGetter()
      @JsonSerialize({ using: (extra: object, out) => out.writeNumberField('extras', Object.keys(extra).length) })
      extra = { key: 'secret' };
    }
    class Masked {
      @JsonAnyGetter() @JsonSerialize({ converter: () => ({ key: '-' }) }) extra = { key: 'secret' };
    }
    expect(write([new Counted(), new Masked()])).toBe('[{"id":1,"extras":1},{"key":"-"}]');
  });

  test('a function is written by the handler of its member, and is otherwise no data', () => {
    class Form {
      @JsonSerialize({ converter: (signal: () => string) => signal() }) title = () => 'a';
      @JsonSerialize({ using: (signal: () => boolean, out) => out.writeBoolean(signal()) }) dirty = () => true;
      submit = () => undefined;
    }
    expect(write(new Form())).toBe('{"title":"a","dirty":true}');
  });

  test('each value stays with its key, in whatever order a proxy lists them', () => {
    const totals = new Proxy({ 1: 2n ** 64n, 9: 2n ** 65n }, { ownKeys: () => ['9', '1'] });
    expect(write({ totals })).toBe(`{"totals":{"9":${2n ** 65n},"1":${2n ** 64n}}}`);
  });

  test('a value is written as it was when its turn came, whatever a later getter does to it', () => {
    class Queue {
      @JsonType(() => [String]) waiting = ['a', 'b'];
      get next() {
        return this.waiting.shift();
      }
    }
    const json = '{"queue":{"waiting":["a","b"],"next":"a"}}';
    expect(write({ queue: new Queue() })).toBe(json);
    expect(newMapper().writer().valueToPlain({ queue: new Queue() })).toEqual(JSON.parse(json));
  });
});

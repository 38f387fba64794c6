import * as J from 'jacquard';
import { annotate, bundle, JsonCreator, JsonIgnore, JsonProperty, JsonType, Types } from 'jacquard';
import { engines } from '../../engines.js';

describe.each(engines)('%s', (_engine, newMapper) => {
  const roundTrip = (json, type, mapper = newMapper()) => mapper.writeValueAsString(mapper.readValue(json, type));

  test('fields, accessors and methods are properties', () => {
    class Sample {
      #end?: Date;
      #tag?: string;
      @JsonProperty('a', { type: () => BigInt }) field?: bigint;
      @JsonProperty('b', { type: () => Date }) accessor start: Date | undefined;
      @JsonProperty('c', { type: () => Date }) get end() {
        return this.#end;
      }
      set end(end) {
        this.#end = end;
      }
      @J.JsonGetter() getETag() {
        return this.#tag;
      }
      @J.JsonSetter() setETag(tag: string) {
        this.#tag = tag;
      }
    }
    const json = '{"a":1,"b":"1970-01-01T00:00:00.001Z","c":"1970-01-01T00:00:00.002Z","eTag":"x"}';
    const { field, start, end } = newMapper().readValue(json, Sample);
    expect([field, start, end]).toEqual([1n, new Date(1), new Date(2)]);
    expect(roundTrip(json, Sample)).toBe(json);
  });

  test('an initial value gives the type', () => {
    class Inner {
      n = 0;
    }
    class Outer {
      at = new Date(0);
      id = 0n;
      inner = new Inner();
      tags = new Set();
    }
    expect(newMapper().readValue('{"at":5,"id":1,"inner":{"n":"2"},"tags":["a"]}', Outer)).toEqual({
      at: new Date(5),
      id: 1n,
      inner: expect.any(Inner),
      tags: new Set(['a']),
    });
  });

  test('a subclass inherits annotations, may override them, and does not change its base', () => {
    class Base {
      @JsonProperty('x') a = 1;
      @JsonIgnore() b = 2;
    }
    class Derived extends Base {
      @JsonIgnore(false) override b = 3;
    }
    expect(newMapper().writeValueAsString([new Derived(), new Base()])).toBe('[{"x":1,"b":3},{"x":1}]');
  });

  test('type arguments reach members, nested generics and a base', () => {
    class Page<T> {
      @JsonType(() => [Types.param(0)]) items: T[] = [];
      @JsonType(() => Types.generic(Page<T>, Types.param(0))) next?: Page<T>;
    }
    @JsonType(() => Types.generic(Page<Date>, Date))
    class Dates extends Page<Date> {}
    const json = '{"items":[1],"next":{"items":[2]}}';
    const mapper = newMapper();
    expect(mapper.readValue(json, Types.generic(Page, BigInt))).toEqual({ items: [1n], next: { items: [2n] } });
    expect(mapper.readValue(json, Dates)).toEqual({ items: [new Date(1)], next: { items: [new Date(2)] } });
    expect(() => mapper.readValue('{"items":[{}]}', Page)).toThrow(J.MismatchedInputError);
  });

  test('annotate applies decorators to a class, its members and its statics', () => {
    class Point {
      constructor(
        readonly xValue,
        readonly at,
      ) {}
      static of(xValue, at) {
        return new Point(xValue * 2, at);
      }
    }
    const annotated = annotate(Point, {
      class: [J.JsonNaming(J.PropertyNamingStrategies.KEBAB_CASE)],
      members: { at: [JsonType(() => Date)] },
      statics: { of: [JsonCreator({ properties: ['xValue', 'at'] })] },
    });
    expect(roundTrip('{"x-value":2,"at":0}', annotated)).toBe('{"x-value":4,"at":"1970-01-01T00:00:00.000Z"}');
  });

  test('bundles nest, lose to a direct decorator, and can be switched off', () => {
    const Sparse = bundle(J.JsonInclude('NON_NULL'));
    const Api = bundle(Sparse, J.JsonNaming(J.PropertyNamingStrategies.SNAKE_CASE));
    @Api
    class Bundled {
      aB = null;
      cD = 1;
    }
    @J.JsonInclude('ALWAYS')
    @Api
    class Direct {
      aB = null;
      @Sparse cD = null;
    }
    class WithoutSparse extends J.JacksonAnnotationIntrospector {
      override isAnnotationBundle(decorator) {
        return decorator !== Sparse;
      }
    }
    const mapper = newMapper();
    expect(mapper.writeValueAsString([new Bundled(), new Direct()])).toBe('[{"c_d":1},{"a_b":null}]');
    mapper.setAnnotationIntrospector(new WithoutSparse());
    expect(mapper.writeValueAsString(new Bundled())).toBe('{"a_b":null,"c_d":1}');
  });

  test('a mix-in wins over the class, reaches subclasses, brings its own bases, and stays on its mapper', () => {
    class Target {
      @JsonProperty('own') a = 1;
      b = 2;
    }
    class Derived extends Target {}
    abstract class BaseMixIn {
      @JsonIgnore() b;
    }
    abstract class MixIn extends BaseMixIn {
      @JsonProperty('mixed') a;
    }
    const mapper = newMapper();
    const other = mapper.copy();
    expect(mapper.writeValueAsString(new Derived())).toBe('{"own":1,"b":2}');
    expect(roundTrip('{"mixed":5,"b":6}', Derived, mapper.addMixIn(Target, MixIn))).toBe('{"mixed":5}');
    expect(other.writeValueAsString(new Derived())).toBe('{"own":1,"b":2}');
  });

  test('a decorator without parentheses, or on a symbol, is refused where it stands', () => {
    const Bare = JsonIgnore as never as J.MemberAnnotator;
    const key = Symbol('key');
    expect(() => {
      class Sample {
        @Bare a = 1;
      }
      return Sample;
    }).toThrow('Write @JsonIgnore() with parentheses');
    expect(() => {
      class Sample {
        @JsonProperty() [key] = 1;
      }
      return Sample;
    }).toThrow('cannot be a JSON property');
  });

  test('a class decorator without parentheses is not silently dropped', () => {
    const Bare = J.JsonIgnoreType as never as J.ClassAnnotator;
    expect(() => {
      @Bare
      class Sample {}
      return Sample;
    }).toThrow('Write @JsonIgnoreType() with parentheses');
  });
});

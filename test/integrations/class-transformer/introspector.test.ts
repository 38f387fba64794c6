import 'reflect-metadata';
import * as real from 'class-transformer';
import {
  AnnotationIntrospector,
  JacksonAnnotationIntrospector,
  JsonIgnore,
  JsonIgnoreProperties,
  JsonProperty,
  JsonTypeInfo,
  JsonTypeName,
} from 'jacquard';
import { ClassTransformerIntrospector, Exclude, Expose, Transform, Type } from 'jacquard/class-transformer';
import { engines, errorOf } from '../../engines.js';

class Pet {
  @Expose() name: string;
  @Exclude() chip = 'secret';
}
class Cat extends Pet {
  @Expose() lives: number;
}
const discriminator = { property: 'kind', subTypes: [{ name: 'cat', value: Cat }] };

class Account {
  @Expose({ name: 'account_id' }) id: number;
  @Exclude({ toPlainOnly: true }) password: string;
  @Exclude({ toClassOnly: true }) created = 'today';
  @Expose({ groups: ['admin'] }) email: string;
  @Expose({ since: 2, until: 3 }) plan: string;
  _level = 1;
  constructor(partial?: object) {
    Object.assign(this, partial);
  }
  get level() {
    return this._level;
  }
  @Expose() get label() {
    return `#${this.id}`;
  }
  @Expose() getDouble() {
    return this.id * 2;
  }
}
@Exclude()
class Closed {
  @Expose() shown: number;
  @Expose({ toPlainOnly: true }) out = 1;
  @Expose({ toClassOnly: true }) in: number;
  hidden = 'secret';
}
class Typed {
  @Type(() => Date) date: Date;
  @Type(() => Pet) pets: Pet[];
  @Type(() => Pet) set: Set<Pet>;
  @Type(() => Pet) map: Map<string, Pet>;
  @Type(() => Pet) either: Pet | Pet[][];
  @Type(({ object }) => (object.isCat ? Cat : Pet)) chosen: Pet;
  isCat: boolean;
}
class Tagged {
  @Type(() => Pet, { discriminator }) one: Pet;
  @Type(() => Pet, { discriminator, keepDiscriminatorProperty: true }) many: Pet[];
}
class Transformed {
  @Transform(({ value }) => value.split(','), { toClassOnly: true })
  @Transform(({ value }) => value.join(';'), { toPlainOnly: true })
  tags: string[];
  @Expose() @Transform(({ obj }) => obj.later + 1) derived: number;
  @Type(() => Date) @Transform(({ value }) => new Date(value.getTime() + 1), { toClassOnly: true }) time: unknown;
  @Transform(({ value }) => value ?? 'none') nullable: string;
  @Transform(() => 'admin', { groups: ['admin'] }) who: string;
  later: number;
}

const [pet, cat] = [{ name: 'Rex' }, { kind: 'cat', name: 'Tom', lives: 9 }];
const cases: [new () => object, object][] = [
  [Account, { account_id: 1, password: 'p', created: 'x', email: 'e', plan: 'pro', _level: 2, label: 'x' }],
  [Closed, { shown: 1, out: 2, in: 3 }],
  [
    Typed,
    {
      date: '2020-01-02T00:00:00Z',
      pets: [pet],
      set: [pet],
      map: { a: pet },
      either: [[pet]],
      chosen: { lives: 1 },
      isCat: true,
    },
  ],
  [Tagged, { one: cat, many: [cat] }],
  [Transformed, { tags: 'a,b', time: '2020-01-02T00:00:00Z', nullable: null, who: 'me', later: 1 }],
];

describe.each(engines)('%s', (_name, newMapper) => {
  const alone = (options?) => newMapper().setAnnotationIntrospector(new ClassTransformerIntrospector(options));
  const paired = (options?) =>
    newMapper().setAnnotationIntrospector(
      AnnotationIntrospector.pair(new JacksonAnnotationIntrospector(), new ClassTransformerIntrospector(options)),
    );

  describe.each([{}, { groups: ['admin'] }, { version: 2 }, { version: 3 }, { excludePrefixes: ['_'] }])(
    '%j',
    (options) => {
      test.each(cases)('%p is read and written as class-transformer does', (type, input) => {
        const text = JSON.stringify(input);
        const expected = () => real.deserialize(type, text, options);
        for (const mapper of [alone(options), paired(options)]) {
          expect(mapper.readValue(text, type)).toStrictEqual(expected());
          expect(JSON.parse(mapper.writeValueAsString(expected()))).toEqual(
            JSON.parse(real.serialize(expected(), options)),
          );
        }
      });
    },
  );

  test("Jacquard's decorators count only when paired", () => {
    class Both {
      @JsonProperty('ours') @Expose({ name: 'theirs' }) name = 1;
      @JsonIgnore() etag = 2;
      @JsonProperty() @Exclude() token = 3;
    }
    expect(alone().writeValueAsString(new Both())).toBe('{"theirs":1,"etag":2}');
    expect(paired().writeValueAsString(new Both())).toBe('{"ours":1}');
  });

  test('a member that only its decorator declares is read', () => {
    class Sparse {}
    Expose({ name: 'user_id' })(Sparse.prototype, 'id');
    expect(alone().readValue('{"user_id":1}', Sparse)).toEqual({ id: 1 });
  });

  test('a class with @Transform keeps to type ids, and to what its holder ignores', () => {
    @JsonTypeInfo({ use: 'NAME', property: 'type' })
    class Shape {}
    @JsonTypeName('square')
    class Square extends Shape {
      @Transform(({ value }) => -value) side: number;
      note = 'secret';
    }
    class Drawing {
      @JsonIgnoreProperties(['note']) shape: Shape;
    }
    const text = '{"shape":{"type":"square","side":2}}';
    const drawing = paired().readValue(text, Drawing);
    expect(drawing.shape).toStrictEqual(Object.assign(new Square(), { side: -2 }));
    expect(paired().writeValueAsString(drawing)).toBe(text);
  });

  test('toJSON does not get round @Exclude', () => {
    class Leaky extends Pet {
      toJSON() {
        return { ...this };
      }
    }
    expect(alone().writeValueAsString(new Leaky())).toBe('{}');
  });

  test('an object of another class keeps hidden what its own class hides', () => {
    class Summary {}
    class Excluding {
      id = 1;
      @real.Exclude() key = 'secret';
    }
    class Document {
      key = 'secret';
      toJSON() {
        return { id: 1 };
      }
    }
    class Page {
      @real.Type(() => Summary) items: Summary[] = [new Excluding(), new Document()];
    }
    expect(paired().writeValueAsString(new Page())).toBe('{"items":[{"id":1},{"id":1}]}');
  });

  test('a frozen instance is transformed, and a plain object keeps to its declared class', () => {
    const frozen = Object.freeze(Object.assign(new Transformed(), { tags: ['a', 'b'], later: 1 }));
    expect(JSON.parse(alone().writeValueAsString(frozen))).toMatchObject({ tags: 'a;b', derived: 2 });
    const typed = Object.assign(new Typed(), { either: [[{ name: 'Rex', chip: 'secret' }]] });
    expect(alone().writeValueAsString(typed)).toBe('{"either":[[{"name":"Rex"}]]}');
  });

  test('an error inside a subtype has the whole path', () => {
    const text = '{"many":[{"kind":"cat","lives":"x"}]}';
    expect(errorOf(() => alone().readValue(text, Tagged)).path).toEqual(['many', 0, 'lives']);
    expect(alone().validate(text, Tagged)).toMatchObject({ ok: false, errors: [{ path: ['many', 0, 'lives'] }] });
  });
});

import { InvalidDefinitionError, JacksonInject, JsonAlias, JsonCreator, JsonProperty, JsonSetter } from 'jacquard';
import { JsonType, MismatchedInputError } from 'jacquard';
import { engines } from '../../engines.js';

class Tag {
  name = '';
}

describe.each(engines)('%s', (_engine, newMapper) => {
  let mapper: ReturnType<typeof newMapper>;
  beforeEach(() => {
    mapper = newMapper();
  });

  test('design:type types fields, accessors and setters', () => {
    class Post {
      @JsonProperty() id!: bigint;
      @JsonProperty() count!: number;
      @JsonProperty() tag!: Tag;
      @JsonProperty() tags!: Tag[];
      @JsonType(() => Date) stated!: object;
      seen: unknown[] = [];
      @JsonProperty() set first(tag: Tag) {
        this.seen.push(tag);
      }
      @JsonSetter() setSecond(tag: Tag) {
        this.seen.push(tag);
      }
    }
    const post = mapper.readValue('{"id":1,"count":"2","tag":{},"stated":0,"first":{},"second":{}}', Post);
    expect([post.id, post.count, post.stated]).toEqual([1n, 2, new Date(0)]);
    expect([post.tag, ...post.seen]).toStrictEqual([new Tag(), new Tag(), new Tag()]);
    expect(() => mapper.readValue('{"tags":[{}]}', Post)).toThrow(/Post\.tags has no declared type/);
    expect(() => mapper.readValue('{"tags":1}', Post)).toThrow(MismatchedInputError);
  });

  test('decorated parameters make a creator, typed by design:paramtypes', () => {
    class Person {
      constructor(
        @JsonProperty('first_name', { member: 'firstName' }) @JsonAlias('first') readonly firstName: string,
        @JsonProperty('tag') readonly tag: Tag,
        @JacksonInject('source') source: string,
      ) {
        tag.name = source;
      }
    }
    const person = mapper.readerFor(Person).withInjectableValues({ source: 's' }).readValue('{"first":1,"tag":{}}');
    expect(person.tag).toBeInstanceOf(Tag);
    expect(mapper.writeValueAsString(person)).toBe('{"first_name":"1","tag":{"name":"s"}}');
  });

  test('a factory takes properties, or the whole value', () => {
    class Size {
      private constructor(readonly width: bigint) {}
      @JsonCreator() static of(@JsonProperty('width') width: bigint) {
        return new Size(width);
      }
      @JsonCreator() static parse(text: string) {
        return new Size(BigInt(text.replace('px', '')));
      }
    }
    expect(mapper.readValue('[{"width":1},"2px"]', [Size])).toEqual([{ width: 1n }, { width: 2n }]);
  });

  test("a member with only another library's decorator is typed by its hint", () => {
    const IsDefined: PropertyDecorator = () => undefined;
    class Article {
      @IsDefined published!: Date;
      @IsDefined tag!: Tag;
    }
    const { published, tag } = mapper.readValue('{"published":5,"tag":{}}', Article);
    expect([published, tag]).toStrictEqual([new Date(5), new Tag()]);
  });

  test('a decorated parameter needs a name', () => {
    class Point {
      constructor(@JsonProperty() readonly x: number) {}
    }
    expect(() => mapper.readValue('{"x":1}', Point)).toThrow('argument 0 of Point has no name');
  });

  test('an argument that is tied to no member cannot be written, unless it is WRITE_ONLY', () => {
    class Renamed {
      constructor(@JsonProperty('first_name') readonly firstName: string) {}
    }
    class Login {
      readonly length: number;
      constructor(@JsonProperty('password', { access: 'WRITE_ONLY' }) password: string) {
        this.length = password.length;
      }
    }
    expect(() => mapper.writeValueAsString(new Renamed('a'))).toThrow(InvalidDefinitionError);
    expect(mapper.writeValueAsString(mapper.readValue('{"password":"abc"}', Login))).toBe('{"length":3}');
  });
});

import { type As, type DefaultTyping, InvalidTypeIdError, JsonType, JsonTypeInfo, JsonTypeName, Types } from 'jacquard';
import { engines, errorOf } from '../engines.js';
import recorded from './java-ids.json';

// Every text here is what Jackson 2.22.3 wrote for Java classes of these names, with `+00:00` spelled `Z`.

@JsonTypeName({ className: 'com.acme.zoo.Animal' })
abstract class Animal {
  name = 'a';
}
@JsonTypeName({ className: 'com.acme.zoo.Dog' })
class Dog extends Animal {
  bark = 1;
}
@JsonTypeName({ className: 'com.acme.zoo.wild.Wolf' })
class Wolf extends Dog {}
@JsonTypeName({ className: 'org.other.Cat' })
class Cat extends Animal {}
@JsonTypeName({ className: 'com.acme.zoo.Animal$Nested' })
class Nested extends Animal {}

@JsonTypeName({ className: 'com.acme.zoo.Pen' })
class Pen {
  @JsonType(() => Animal) animal: Animal = new Dog();
  @JsonType(() => Dog) dog = new Dog();
  @JsonType(() => [Animal]) all: Animal[] = [new Dog()];
  @JsonType(() => Types.set(String)) tags = new Set(['t']);
  @JsonType(() => Types.map(String, Animal)) byName = new Map<string, Animal>([['d', new Dog()]]);
  @JsonType(() => Date) at = new Date(0);
  @JsonType(() => Types.unknown) any: unknown = new Dog();
  @JsonType(() => Animal) none: Animal | null = null;
}

@JsonTypeName({ className: 'com.acme.zoo.Box' })
class Box {
  @JsonType(() => Types.unknown) any: unknown;
}

const loud = () => Object.assign(new Dog(), { bark: 2 });

describe.each(engines)('on the %s engine', (_name, newMapper) => {
  describe.each(['CLASS', 'MINIMAL_CLASS'] as const)('%s ids', (use) => {
    @JsonTypeInfo({ use })
    abstract class WithIds {}
    const mapper = newMapper().addMixIn(Animal, WithIds);
    const animals = [new Dog(), new Wolf(), new Cat(), new Nested()];

    test("are Jackson's, in the base's package, below it and outside it", () => {
      expect(mapper.writerFor([Animal]).writeValueAsString(animals)).toBe(recorded.classIds[use]);
      expect(mapper.readValue(recorded.classIds[use], [Animal])).toStrictEqual(animals);
    });

    test('cannot select a class that is no subtype', () => {
      const text = `{"${use === 'CLASS' ? '@class' : '@c'}":"com.acme.zoo.Box"}`;
      expect(errorOf(() => mapper.readValue(text, Animal))).toBeInstanceOf(InvalidTypeIdError);
    });
  });

  describe.each(recorded.defaultTyping)('default typing of $applicability as $include', (recording) => {
    const options = { applicability: recording.applicability as DefaultTyping, include: recording.include as As };
    const mapper = newMapper().activateDefaultTyping([Pen, Dog], options);

    test("writes Jackson's text", () => {
      expect(mapper.writeValueAsString(new Pen())).toBe(recording.text);
    });

    // With ids only on `Object`, the abstract members cannot be read back, in Java either.
    if (options.applicability === 'JAVA_LANG_OBJECT') return;
    test("reads Jackson's text", () => {
      expect(mapper.readValue(recording.text.replaceAll('"bark":1', '"bark":2'), Pen)).toStrictEqual(
        Object.assign(new Pen(), {
          animal: loud(),
          dog: loud(),
          all: [loud()],
          byName: new Map([['d', loud()]]),
          any: loud(),
        }),
      );
    });
  });

  describe('an untyped member under default typing', () => {
    const mapper = newMapper().activateDefaultTyping([Box, Dog], { applicability: 'NON_FINAL', include: 'PROPERTY' });
    const boxed = (text: string) => `{"@class":"com.acme.zoo.Box","any":${text}}`;
    const dog = '{"@class":"com.acme.zoo.Dog","name":"a","bark":1}';

    test.each([
      ['"s"', 's'],
      ['1', 1],
      ['1.5', 1.5],
      ['true', true],
      ['["java.math.BigInteger",99999999999999999999]', 99999999999999999999n],
      ['["java.util.Date","1970-01-01T00:00:00.000Z"]', new Date(0)],
      ['["[B","AQ=="]', new Uint8Array([1])],
      [`["java.util.ArrayList",[1,${dog}]]`, [1, new Dog()]],
      [`{"@class":"java.util.LinkedHashMap","k":${dog}}`, { k: new Dog() }],
    ])('reads and writes %s', (text, any) => {
      const box = mapper.readValue(boxed(text), Box);
      expect(box.any).toStrictEqual(any);
      expect(mapper.writeValueAsString(box)).toBe(boxed(text));
    });

    test.each([
      ['["java.lang.Long",5000000000]', 5000000000],
      ['["java.lang.Long",9007199254740993]', 9007199254740993n],
      ['{"@class":"java.util.HashMap","k":1}', { k: 1 }],
      ['["java.util.HashSet",[1]]', new Set([1])],
      ['["java.util.ImmutableCollections$List12",[1]]', [1]],
      ['["java.util.Collections$SingletonList",[1]]', [1]],
      ['["java.util.Arrays$ArrayList",[1]]', [1]],
    ])('reads %s', (text, any) => {
      expect(mapper.readValue(boxed(text), Box).any).toStrictEqual(any);
    });
  });
});

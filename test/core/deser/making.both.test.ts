import * as J from 'jacquard';
import { JsonAnySetter, JsonCreator, JsonProperty, JsonType, Types } from 'jacquard';
import { engines, errorOf } from '../../engines.js';

// Combinations that the recorded cases cannot express, or on which Jackson itself fails.

class Pet {}

@J.JsonTypeName('dog')
class Dog extends Pet {
  age = 0;
}

const External = J.JsonTypeInfo({ use: 'NAME', include: 'EXTERNAL_PROPERTY', property: 'kind' });

describe.each(engines)('%s', (_name, newMapper) => {
  const mapper = newMapper();

  describe('an any-setter', () => {
    test('that is an argument gets what no property, external id or unwrapped value takes', () => {
      @JsonCreator({ properties: ['pet', { anySetter: true, type: () => Types.record(Number) }] })
      class Owner {
        @External @JsonType(() => Pet) readonly pet: Pet;
        @J.JsonUnwrapped({ prefix: 'old_' }) @JsonType(() => Dog) old?: Dog;
        @J.JsonAnyGetter() readonly rest: Record<string, number>;
        constructor(pet, rest) {
          this.pet = pet;
          this.rest = Object.freeze(rest);
        }
      }
      const text = '{"pet":{"age":1},"kind":"dog","old_age":9,"x":2}';
      const owner = mapper.readValue(text, Owner);
      expect(owner).toEqual({ pet: { age: 1 }, old: { age: 9 }, rest: { x: 2 } });
      expect(mapper.writeValueAsString(owner)).toBe(text);
      expect(mapper.readValue('{}', Owner).rest).toEqual({});
      expect(errorOf(() => mapper.readValue('{"x":[]}', Owner)).pointer).toBe('/x');
      expect(() => mapper.readerForUpdating(owner).readValue('{"y":1}')).toThrow(/only its creator can take/);
    });

    test('that is a tree keeps the digits of numbers', () => {
      class Event {
        @JsonAnySetter() @J.JsonAnyGetter() rest = new J.ObjectNode();
      }
      const text = '{"price":1.10,"tags":[null]}';
      expect(mapper.writeValueAsString(mapper.readValue(text, Event))).toBe(text);
    });

    test('that is a Map reads its keys by their type', () => {
      class Years {
        @JsonAnySetter() @JsonType(() => Types.map(Types.int, String)) byYear = new Map<number, string>();
      }
      expect(mapper.readValue('{"2024":"a"}', Years).byYear).toEqual(new Map([[2024, 'a']]));
      expect(mapper.validate('{"x":"a","y":"b"}', Years)).toMatchObject({
        errors: [{ pointer: '/x' }, { pointer: '/y' }],
      });
    });
  });

  describe('a builder', () => {
    class Leaf {
      @J.JsonBackReference() @JsonType(() => Tree) tree?: object;
    }
    class TreeBuilder {
      height = 0;
      built = [];
      #leaves: Leaf[] = [];
      #rest = new Map();
      @J.JsonManagedReference() @JsonType(() => [Leaf]) withLeaves(leaves: Leaf[]) {
        this.#leaves = leaves;
        return this;
      }
      @JsonAnySetter() @JsonType(() => Number) other(name: string, value: number) {
        this.#rest.set(name, value);
      }
      build(): object {
        return new Tree(this.height, this.#leaves, this.#rest);
      }
    }
    @J.JsonDeserialize({ builder: () => TreeBuilder })
    class Tree {
      constructor(
        readonly height: number,
        readonly leaves: Leaf[],
        readonly rest: Map<string, number>,
      ) {}
    }

    test('takes its scalar fields, and gives other names to its any-setter', () => {
      expect(mapper.readValue('{"height":3,"built":1}', Tree)).toEqual(new Tree(3, [], new Map([['built', 1]])));
    });

    test('points back references at what it has built', () => {
      const tree = mapper.readValue('{"leaves":[{}]}', Tree);
      expect(tree.leaves[0].tree).toBe(tree);
    });
  });

  test('a back reference that is an argument is read from the input, but never expected there', () => {
    @JsonCreator({ properties: ['shelf'] })
    class Jar {
      @J.JsonBackReference() @JsonType(() => Shelf) shelf: { label: string };
      constructor(shelf) {
        this.shelf = shelf;
      }
    }
    class Shelf {
      label = '';
      @J.JsonManagedReference() @JsonType(() => [Jar]) jars: Jar[] = [];
    }
    const strict = newMapper().enable('FAIL_ON_MISSING_CREATOR_PROPERTIES', 'FAIL_ON_NULL_CREATOR_PROPERTIES');
    expect(strict.readValue('{"shelf":{"label":"top"}}', Jar).shelf.label).toBe('top');
    const shelf = strict.readValue('{"jars":[{}]}', Shelf);
    expect(shelf.jars[0].shelf).toBe(shelf);
  });

  test('a read-only back reference is set by the parent alone', () => {
    class Room {
      @J.JsonBackReference() @JsonProperty({ access: 'READ_ONLY', type: () => House }) house?: object;
    }
    class House {
      @J.JsonManagedReference() @JsonType(() => Room) room?: Room;
    }
    expect(mapper.readValue('{"house":{}}', Room).house).toBeUndefined();
    const house = mapper.readValue('{"room":{}}', House);
    expect(house.room!.house).toBe(house);
  });

  test('an external id fills a field that only an instance reveals, and is written once', () => {
    @JsonCreator({ properties: ['id'] })
    class Owner {
      kind = '';
      @External @JsonType(() => Pet) pet?: Pet;
      constructor(readonly id: number) {}
    }
    const owner = mapper.readValue('{"id":1,"pet":{},"kind":"dog"}', Owner);
    expect(owner).toEqual({ id: 1, kind: 'dog', pet: new Dog() });
    expect(mapper.writeValueAsString(owner).match(/"kind"/g)).toHaveLength(1);
  });

  test('a factory for a short form leaves a constructor with named parameters its objects', () => {
    class Range {
      constructor(
        readonly from: number,
        readonly to: number,
      ) {}
      @JsonCreator({ mode: 'DELEGATING', type: () => Number })
      static at(point: number) {
        return new Range(point, point);
      }
    }
    ['from', 'to'].forEach((name, index) => JsonProperty(name)(Range, undefined, index));
    expect(mapper.readValue('[{"from":1,"to":2},3]', [Range])).toEqual([new Range(1, 2), new Range(3, 3)]);
  });

  test('a field and its getter under two names are two properties', () => {
    class Length {
      @JsonProperty('mm') size = 1500;
      @JsonProperty('m') getSize() {
        return this.size / 1000;
      }
    }
    expect(mapper.writeValueAsString(mapper.readValue('{"mm":500,"m":9}', Length))).toBe('{"mm":500,"m":0.5}');
  });

  test('several literals are an enum to the features for unknown values, and one is a tag', () => {
    const lenient = newMapper().enable('READ_UNKNOWN_ENUM_VALUES_AS_NULL');
    expect(lenient.readValue('["a","c"]', [Types.literal('a', 'b')])).toEqual(['a', null]);
    expect(() => lenient.readValue('"c"', Types.literal('a'))).toThrow(J.InvalidFormatError);
    expect(lenient.readValue('"c"', Types.union(Types.literal('a', 'b'), String))).toBe('c');
  });

  test('an update replaces what is nested where merging is switched off', () => {
    const replacing = newMapper().setDefaultMergeable(false);
    expect(replacing.readerForUpdating({ a: [1], b: 1 }).readValue('{"a":[2]}')).toEqual({ a: [2], b: 1 });
    const trees = newMapper();
    trees.configOverride(J.ArrayNode).setMergeable(false);
    const tree = trees.readTree('{"o":{"a":[1],"b":1}}');
    expect(String(trees.readerForUpdating(tree).readValue('{"o":{"a":[2]}}'))).toBe('{"o":{"a":[2],"b":1}}');
  });
});

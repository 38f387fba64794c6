import { JsonDeserialize, JsonIgnore, JsonIgnoreProperties, JsonSerialize, JsonType, SimpleModule } from 'jacquard';
import { jsonSchemaOf } from 'jacquard/schema';
import { engines } from '../../engines.js';

class Item {
  name = '';
  note = '';
  @JsonType(() => Item) next?: Item;
}

class Shelf {
  @JsonType(() => Item) @JsonIgnoreProperties(['note']) top = new Item();
}

const suffixing = (suffix) =>
  new SimpleModule()
    .addDeserializers((type, chain) => {
      if (type.raw !== Item) return undefined;
      const next = chain.next();
      return {
        ...next,
        deserialize(parser, context) {
          const item = next.deserialize(parser, context) as Item;
          item.name += suffix;
          return item;
        },
      };
    })
    .addSerializers((type, chain) => {
      if (type.raw !== Item) return undefined;
      const next = chain.next();
      return {
        serialize(item, generator, context) {
          generator.writeStartObject();
          generator.writeFieldName(suffix);
          next.serialize(item, generator, context);
          generator.writeEndObject();
        },
      };
    });

describe.each(engines)('%s', (_name, newMapper) => {
  test('factories wrap each other and the built-in handler, which keeps to its member', () => {
    const mapper = newMapper().registerModule(suffixing('1')).registerModule(suffixing('2'));
    const shelf = mapper.readValue('{"top":{"name":"a","note":"x","next":{"name":"b"}}}', Shelf);
    expect(shelf.top).toEqual({ name: 'a12', note: '', next: { name: 'b12', note: '' } });
    expect(mapper.writeValueAsString(new Shelf())).toBe('{"top":{"2":{"1":{"name":""}}}}');
  });

  test('a wrapper sees no value that has failed, and can keep the schema', () => {
    const mapper = newMapper().registerModule(suffixing('1'));
    const result = mapper.validate('[{"name":[]},{"x":1}]', [Item]);
    expect(!result.ok && result.errors.map(({ pointer }) => pointer)).toEqual(['/0/name', '/1/x']);
    expect(JSON.stringify(jsonSchemaOf(Item, { mapper }))).toContain('"note"');
  });

  test('a wrapper leaves the declared class to decide what another object shows', () => {
    class Row {
      name = 'a';
      secret = 'x';
      @JsonIgnore() other = 'y';
    }
    const shelf = Object.assign(new Shelf(), { top: new Row() });
    expect(newMapper().registerModule(suffixing('1')).writeValueAsString(shelf)).toBe('{"top":{"1":{"name":"a"}}}');
  });

  test('a serializer factory cannot put off asking for the next serializer', () => {
    const late = new SimpleModule().addSerializers((type, chain) =>
      type.raw === Item ? { serialize: (...args) => chain.next().serialize(...args) } : undefined,
    );
    expect(() => newMapper().registerModule(late).writeValueAsString(new Item())).toThrow(/before it returns/);
  });

  test('a factory can build on the handlers of another type', () => {
    class Box {
      constructor(readonly items: Item[] = []) {}
    }
    const boxes = new SimpleModule()
      .addDeserializers((type, chain) => {
        const items = chain.deserializerFor([Item]);
        return type.raw === Box
          ? { ...items, deserialize: (...args) => new Box(items.deserialize(...args)!) }
          : undefined;
      })
      .addSerializers((type, chain) => {
        const items = chain.serializerFor([Item]);
        return type.raw === Box
          ? { ...items, serialize: (box: Box, ...rest) => items.serialize(box.items, ...rest) }
          : undefined;
      });
    const mapper = newMapper().registerModule(boxes);
    const text = '[{"name":"a","note":"b"}]';
    expect(mapper.writeValueAsString(mapper.readValue(text, Box))).toBe(text);
    for (const direction of ['read', 'write'] as const)
      expect(jsonSchemaOf(Box, { mapper, direction }).type).toBe('array');
  });

  test("a member's contextual handler gets the one that it replaces", () => {
    const reversing = {
      serialize() {},
      deserialize() {},
      createContextual(_property, _type, chain) {
        const next = chain.next();
        return {
          serialize: (dates, ...rest) => next.serialize([...dates].reverse(), ...rest),
          deserialize: (...args) => next.deserialize(...args).reverse(),
        };
      },
    };
    class Ids {
      @JsonType(() => [BigInt])
      @JsonSerialize({ using: reversing })
      @JsonDeserialize({ using: reversing })
      all: bigint[] = [];
    }
    const mapper = newMapper();
    const ids = mapper.readValue('{"all":[1,2]}', Ids);
    expect(ids.all).toEqual([2n, 1n]);
    expect(mapper.writeValueAsString(ids)).toBe('{"all":[1,2]}');
  });
});

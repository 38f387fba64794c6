import { JsonIdentityInfo, JsonProperty, ObjectIdGenerators, StrictModule, Types } from 'jacquard';
import { jsonSchemaOf } from 'jacquard/schema';
import { engines, errorOf } from '../../engines.js';

class Item {
  @JsonProperty({ required: true }) id: number = 0;
}

describe.each(engines)('%s', (_name, newMapper) => {
  const mapper = newMapper().registerModule(StrictModule);
  const reported: string[] = [];
  const onError = (error) => reported.push(`${error.pointer} ${error.code}`);
  const Items = Types.array(Item, { onError });
  beforeEach(() => (reported.length = 0));

  const text = '[{"id":1},{"id":[[]],"x":2},null,{},7,{"id":2}]';
  test.each([
    ['text', () => mapper.readValue(text, Items)],
    ['values', () => mapper.convertValue(JSON.parse(text), Items)],
    ['validation', () => (mapper.validate(text, Items) as { value: Item[] }).value],
  ])('bad items are left out and reported: %s', (_route, read) => {
    expect(read()).toEqual([{ id: 1 }, { id: 2 }]);
    expect(reported).toEqual(['/1/id type_mismatch', '/2 invalid_null', '/3/id missing_property', '/4 type_mismatch']);
  });

  test('a set takes it too, and the callback gets the context', () => {
    const Numbers = Types.set(Number, { onError: (error, context) => context.getAttribute('log').push(error.pointer) });
    const log = [];
    expect(mapper.readerFor(Numbers).withAttribute('log', log).readValue('[1,"a",2]')).toEqual(new Set([1, 2]));
    expect(log).toEqual(['/1']);
  });

  test('in a union, an alternative that drops nothing wins, and only the winner reports', () => {
    expect(mapper.readValue('["a"]', Types.union(Items, [String]))).toEqual(['a']);
    expect(reported).toEqual([]);
    expect(mapper.readValue('[true,{"id":1}]', Types.union(Items, [String]))).toEqual([{ id: 1 }]);
    expect(reported).toEqual(['/0 type_mismatch']);
  });

  test('bad syntax, a limit and a callback that throws still fail the read', () => {
    expect(errorOf(() => mapper.readValue('[{"id":"a","b":tru}]', Items)).code).toBe('syntax');
    const shallow = newMapper().setStreamReadConstraints({ maxNestingDepth: 2 });
    expect(errorOf(() => shallow.readValue('[{"id":[[1]]}]', Items)).code).toBe('limit');
    const Few = Types.array(Item, {
      onError: () => {
        throw new Error('Too many');
      },
    });
    expect(errorOf(() => mapper.readValue('[1]', Few)).problem).toBe('Too many');
  });

  test('an item that is left out neither has an object id nor waits for one', () => {
    @JsonIdentityInfo({ generator: ObjectIdGenerators.PropertyGenerator, property: 'id' })
    class Node {
      id = 0;
      @JsonProperty({ type: () => Node }) next?: Node;
      size = 0;
    }
    const Nodes = Types.array(Node, { onError });
    expect(mapper.readValue('[{"id":1,"next":9,"size":[]},{"id":1}]', Nodes)).toEqual([{ id: 1, size: 0 }]);
    expect(reported).toEqual(['/0/size type_mismatch']);
    expect(() => mapper.readValue('[{"id":1,"size":[]},1]', Nodes)).toThrow(/No object has the id "1"/);
  });

  test('onError must be a function', () => {
    expect(() => mapper.readValue('[]', Types.array(Item, { onError: 'skip' as never }))).toThrow(/must be a function/);
  });

  test('the schema describes the items that are kept', () => {
    expect(jsonSchemaOf(Items, { mapper })).toEqual(jsonSchemaOf([Item], { mapper }));
  });
});

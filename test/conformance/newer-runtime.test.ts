// From Node 25 on, strings are written by another route. The library picks it by this method, as it loads.
if (!('fromBase64' in Uint8Array)) {
  Object.assign(Uint8Array, { fromBase64: undefined });
  jest.requireActual('jacquard');
  Reflect.deleteProperty(Uint8Array, 'fromBase64');
}

describe('as on a newer runtime', () => {
  test('a string comes from one call of the native serializer', () => {
    const { ObjectMapper } = jest.requireActual('jacquard');
    class Point {
      x = 1;
    }
    const mapper = new ObjectMapper();
    mapper.writeValueAsString(new Point());
    const stringify = jest.spyOn(JSON, 'stringify');
    mapper.writeValueAsString(new Point());
    expect(stringify.mock.calls).toEqual([[{ x: 1 }]]);
    stringify.mockRestore();
  });

  test('a root with integer keys leaves the native serializer for a while, and its text stays the same', () => {
    const { JsonType, ObjectMapper, Types } = jest.requireActual('jacquard');
    class Seats {
      @JsonType(() => Types.record(Number)) byId: object = { 7: 1, a: 2 };
    }
    const mapper = new ObjectMapper();
    const seats = new Seats();
    const stringify = jest.spyOn(JSON, 'stringify');
    const texts = new Set(Array.from({ length: 40 }, () => mapper.writeValueAsString(seats)));
    const wholeCopies = stringify.mock.calls.filter(([value]) => value?.byId);
    stringify.mockRestore();
    expect([...texts]).toEqual(['{"byId":{"7":1,"a":2}}']);
    expect(wholeCopies).toHaveLength(2);
  });

  jest.requireActual('./conformance.test.js');
  jest.requireActual('../core/mapper/rules.test.js');
  jest.requireActual('../core/stream/text.test.js');
});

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

  jest.requireActual('./conformance.test.js');
  jest.requireActual('../core/rules.test.js');
  jest.requireActual('../core/text.test.js');
});

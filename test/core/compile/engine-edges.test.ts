import { JsonDeserialize, JsonProperty, JsonType, Types } from 'jacquard';
import { execFileSync } from 'node:child_process';
import { engines } from '../../engines.js';

describe.each(engines)('%s', (_engine, newMapper) => {
  test('a problem handler and a content deserializer can ask for the name', () => {
    class Pair {
      first = '';
      second = '';
      @JsonProperty('a"b') third = '';
      @JsonType(() => [String])
      @JsonDeserialize({ contentUsing: (parser) => parser.currentName() })
      tags: string[] = [];
    }
    const mapper = newMapper()
      .enable('ACCEPT_SINGLE_VALUE_AS_ARRAY')
      .addHandler({ handleUnexpectedToken: (_context, _type, _token, parser) => parser.currentName() });
    const expected = { first: 'first', second: 'second', third: 'a"b', tags: ['tags'] };
    expect(mapper.readValue('{"first":{"x":1},"second": [],"a\\"b":{},"tags":"x"}', Pair)).toEqual(expected);
  });

  test('a getter may refill one array', () => {
    const scratch = [0];
    class Point {
      constructor(private readonly _values: number) {}
      @JsonType(() => [Number]) get values(): number[] {
        scratch[0] = this._values;
        return scratch;
      }
    }
    const mapper = newMapper();
    for (let use = 0; use < 3; use++)
      expect(mapper.writeValueAsString({ p: [new Point(1), new Point(2)] })).toBe(
        '{"p":[{"values":[1]},{"values":[2]}]}',
      );
  });

  test.each([['a'], [1]])("an array's own toJSON is not called (%p)", (element) => {
    const array = Object.assign([element], { toJSON: () => 'X' });
    const mapper = newMapper();
    for (const writer of [mapper.writer(), mapper.writerFor(Types.record([element.constructor]))])
      for (let use = 0; use < 3; use++)
        expect(writer.writeValueAsString({ v: array })).toBe(JSON.stringify({ v: [element] }));
  });
});

test('errors and copies are made where the built-in prototypes are frozen', async () => {
  const { buildSync } = await import('esbuild');
  const contents = `import { JsonProperty, ObjectMapper } from '../../../src/index.ts';
    class Sample { a = 1; b = undefined; }
    JsonProperty('valueOf')(Sample.prototype, 'a');
    Object.freeze(Object.prototype);
    Object.freeze(Error.prototype);
    const mapper = new ObjectMapper().enable('EAGER_CODE_GENERATION');
    try { mapper.readValue('[]', Number); } catch (error) {
      console.log(error.name, JSON.stringify(mapper.writer().valueToPlain(new Sample())));
    }`;
  const [{ text }] = buildSync({ stdin: { contents, resolveDir: __dirname }, bundle: true, write: false }).outputFiles;
  const output = execFileSync(process.execPath, { input: `'use strict';${text}`, encoding: 'utf8' });
  expect(output).toBe('MismatchedInputError {"valueOf":1}\n');
});

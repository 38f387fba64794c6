import fc from 'fast-check';
import { JsonRawValue, ObjectMapper } from 'jacquard';
import { engines } from '../../engines.js';

const unit = fc.constantFrom('a', 'b', ' ', '~', '\x7f', '"', '\\', '\n', '\0', 'é', 'Ā', '€', '😀', '\ud800');
const lengths = fc.constantFrom(0, 1, 3, 4, 12, 13, 47, 48, 1000, 8191, 8192, 8193);

/** ASCII of a length around one at which the way of copying changes, perhaps with one other character in it. */
const text = fc
  .tuple(lengths, fc.option(unit, { freq: 2 }), fc.nat())
  .map(([length, odd, at]) => ('x'.repeat(at % (length + 1)) + (odd ?? '')).padEnd(length, 'x'));

describe.each(engines)('%s', (_name, newMapper) => {
  const mapper = newMapper();

  test('strings of any length and content are written as JSON.stringify writes them', () => {
    fc.assert(
      fc.property(
        fc.array(fc.oneof(text, fc.dictionary(text, text, { maxKeys: 2, noNullPrototype: true })), { maxLength: 30 }),
        (value) => {
          const expected = JSON.stringify(value);
          expect(mapper.writeValueAsString(value) === expected).toBe(true);
          expect(new TextDecoder().decode(mapper.writeValueAsBytes(value)) === expected).toBe(true);
        },
      ),
      { seed: 7, numRuns: 200 },
    );
  });

  test('raw values keep their places among them', () => {
    class Page {
      before = 'é'.repeat(20);
      @JsonRawValue() raw = '["€"]';
      after = 'z'.repeat(20);
    }
    const expected = `{"before":"${'é'.repeat(20)}","raw":["€"],"after":"${'z'.repeat(20)}"}`;
    expect(mapper.writeValueAsString(new Page())).toBe(expected);
    expect(new TextDecoder().decode(mapper.writeValueAsBytes(new Page()))).toBe(expected);
  });
});

test('a generator gives each string once, however often its output is taken', () => {
  const generator = new ObjectMapper().createGenerator();
  generator.writeStartArray();
  generator.writeString('a longer "string"');
  const first = generator.takeText();
  generator.writeString('and another, with é');
  generator.writeEndArray();
  expect(JSON.parse(first + new TextDecoder().decode(generator.takeBytes()))).toEqual([
    'a longer "string"',
    'and another, with é',
  ]);
});

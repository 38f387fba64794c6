import fc from 'fast-check';
import { JsonDeserialize, JsonParseError, JsonProperty, JsonType, Types } from 'jacquard';
import { engines, errorOf } from '../../engines.js';

const digits = (minLength: number, maxLength: number) =>
  fc.string({ unit: fc.constantFrom(...'0123456789099'), minLength, maxLength });

describe.each(engines)('%s', (_name, newMapper) => {
  test('a decimal is read as the nearest double', () => {
    const mapper = newMapper();
    const spelled = fc
      .tuple(fc.constantFrom('', '-'), digits(1, 15), digits(1, 24))
      .map(([sign, whole, fraction]) => `${sign}${BigInt(whole)}.${fraction}`);
    const printed = fc.double({ min: 1e-6, max: 1e12, noNaN: true }).map(String);
    const property = fc.property(fc.array(fc.oneof(spelled, printed), { minLength: 50, maxLength: 50 }), (numbers) => {
      expect(mapper.readValue(`[${numbers.join()}]`, [Number])).toEqual(numbers.map(Number));
    });
    fc.assert(property, { seed: 1, numRuns: 400 });
  });

  test('a number is written as String spells it', () => {
    const mapper = newMapper();
    const expectNative = (numbers: number[]) =>
      expect(new TextDecoder().decode(mapper.writeValueAsBytes(numbers))).toBe(JSON.stringify(numbers));
    const around = (value: number) => [value, -value, value * (1 + 2 ** -52), value * (1 - 2 ** -53)];
    expectNative(Array.from({ length: 80 }, (_, index) => around(2 ** (index - 24))).flat());
    expectNative(Array.from({ length: 32 }, (_, index) => around(Number(`1e${index - 9}`))).flat());
    const anySize = fc
      .tuple(fc.double({ min: 1, max: 10, noNaN: true }), fc.integer({ min: -7, max: 16 }))
      .map(([digits, exponent]) => digits * 10 ** exponent);
    const shortened = fc
      .tuple(anySize, fc.integer({ min: 1, max: 17 }))
      .map(([value, length]) => -value.toPrecision(length));
    fc.assert(fc.property(fc.array(fc.oneof(anySize, shortened), { minLength: 50, maxLength: 50 }), expectNative), {
      seed: 1,
      numRuns: 400,
    });
  });

  test('an integer of every length is read exactly', () => {
    const integers = Array.from({ length: 15 }, (_, index) => [
      10 ** index,
      10 ** (index + 1) - 1,
      -(10 ** index),
    ]).flat();
    expect(newMapper().readValue(JSON.stringify([0, ...integers]), [Types.int])).toEqual([0, ...integers]);
  });

  test.each([8190, 8191, 8192, 8193, 20000])(
    'a wide character at %i does not pass for a quote or a bracket',
    (offset) => {
      const padded = `${'a'.repeat(offset - 2)}\u0122`;
      expect(newMapper().readValue(`["${padded}"]`, [String])).toEqual([padded]);
      expect(errorOf(() => newMapper().readValue(`[${' '.repeat(offset - 1)}\u015d`, [String]))).toBeInstanceOf(
        JsonParseError,
      );
    },
  );

  test('a read inside another, or after a failed one, has text of its own', () => {
    const mapper = newMapper().enable('STRICT_DUPLICATE_DETECTION');
    class Outer {
      @JsonDeserialize({ using: (parser) => mapper.readValue(parser.getText(), [Number]) }) inner?: number[];
      after = '';
    }
    for (let round = 0; round < 2; round++) {
      expect(errorOf(() => mapper.readValue('\n\n{"after":[[[', Outer)).location?.line).toBe(3);
      expect({ ...mapper.readValue('{"inner":"[1,2]","after":"x"}', Outer) }).toEqual({ inner: [1, 2], after: 'x' });
      expect(errorOf(() => mapper.readValue('{"after":x}', Outer)).location).toEqual({
        line: 1,
        column: 10,
        offset: 9,
      });
    }
  });

  class Note {
    @JsonProperty('tïtle') title = '';
    @JsonType(() => [String]) lines: string[] = [];
    @JsonType(() => Types.unknown) extra?: unknown;
  }
  const noteWith = (lines: string[], extra?: unknown) =>
    Object.assign(new Note(), { title: lines[0] ?? '', lines, extra });
  const textOf = ({ title, lines, extra }: Note) => JSON.stringify({ tïtle: title, lines, extra });

  test('strings of any length and content are written as JSON.stringify writes them', () => {
    const mapper = newMapper();
    const unit = fc.constantFrom(...'aaaaaaaaaaaaaaaaaaaaaaaaaaaaaa"\\\n\x7f\x80é中😀', '\ud800', '\udc00', '\uffff');
    const line = fc.oneof(
      fc.string({ unit, maxLength: 120, size: 'max' }),
      fc.nat(120).map((size) => 'a'.repeat(size)),
    );
    const property = fc.property(fc.array(line), (lines) => {
      expect(mapper.writeValueAsString(noteWith(lines))).toBe(textOf(noteWith(lines)));
    });
    fc.assert(property, { seed: 1, numRuns: 300 });
  });

  test('a long text has each wide string in its place', () => {
    const mapper = newMapper();
    for (let shift = 0; shift < 4; shift++) {
      const note = noteWith([
        'a'.repeat(shift),
        ...Array.from({ length: 25000 }, (_, index) => String.fromCharCode(0x100 + index)),
      ]);
      expect(mapper.writeValueAsString(note)).toBe(textOf(note));
    }
  });

  test('the text is the same while values change between typed and untyped', () => {
    const mapper = newMapper();
    for (let round = 0; round < 100; round++) {
      const note = noteWith(['é', 'b'], round % 45 < 3 ? { long: 'x'.repeat(200) } : undefined);
      expect(mapper.writeValueAsString(note)).toBe(textOf(note));
    }
  });
});

import fc from 'fast-check';
import { JsonFormat, JsonParseError, JsonType, StreamConstraintsError, StrictModule, Types } from 'jacquard';
import { YamlMapper } from 'jacquard/yaml';
import { parse } from 'yaml';
import { errorOf } from '../../engines.js';

const yaml = new YamlMapper();
const plain = (text: string) => yaml.readValue(text, Types.unknown);

class Service {
  name = '';
  @JsonType(() => [Types.int]) ports: number[] = [];
}

describe('scalars', () => {
  const strict = new YamlMapper().registerModule(StrictModule);

  test.each(['007', '1.10', 'no', 'True', '0x1F', '1e3', '.inf', '2024-01-31', '1_000', '12:30'])(
    '%s is read into a string as typed, and written so that any reader gets that string',
    (text) => {
      expect(strict.readValue(`name: ${text}`, Service).name).toBe(text);
      const written = yaml.writeValueAsString(text);
      expect([plain(written), parse(written, { version: '1.1' })]).toEqual([text, text]);
    },
  );

  test('without a type, the core schema decides', () => {
    expect(plain('[007, 0o17, 0x1F, +1, 1.10, .5, -.inf, .nan, no, True, ~, "1", !!str 1, !!int "2"]')).toEqual([
      ...[7, 15, 31, 1, 1.1, 0.5, -Infinity, NaN],
      ...['no', true, null, '1', '1', 2],
    ]);
  });

  test('a boolean takes the words of YAML 1.1, unless they are quoted', () => {
    expect(strict.readValue('[yes, No, ON, off]', [Boolean])).toEqual([true, false, true, false]);
    expect(errorOf(() => yaml.readValue('"yes"', Boolean)).problem).toMatch(/^Expected a boolean/);
  });

  test('enums, keys, bytes and date patterns get the text as typed', () => {
    class Entry {
      @JsonFormat({ pattern: 'yyyyMMdd' }) @JsonType(() => Date) day!: Date;
    }
    expect(yaml.readValue('1.10', Types.literal('1.1', '1.10'))).toBe('1.10');
    expect(plain('{007: a, null: b}')).toEqual({ '007': 'a', null: 'b' });
    expect(yaml.readValue('!!binary |\n AQ\n L/\n', Uint8Array)).toEqual(Uint8Array.of(1, 2, 255));
    expect(yaml.readValue('day: 20240131', Entry).day).toEqual(new Date('2024-01-31'));
  });

  test('numbers keep their digits', () => {
    expect(plain('[9007199254740993, 0xFFFFFFFFFFFFFFFF]')).toEqual([9007199254740993n, 2n ** 64n - 1n]);
    expect(errorOf(() => yaml.readValue('9007199254740993', Number)).code).toBe('out_of_range');
    const text = 'a: 1.10\nb: 9007199254740993\nc: 1e400\n';
    expect(yaml.writeValueAsString(yaml.readTree(text))).toBe(text);
    expect(yaml.writeValueAsString([NaN, -Infinity, 2n ** 64n])).toBe('- .nan\n- -.inf\n- 18446744073709551616\n');
  });

  test('any string comes back the same, as a root, a key, a value or an item', () => {
    const unit = fc.constantFrom(...' \n\r\t:#-?"\'\\|>&*!%a0\0\x85\u2028\uFEFF', '\uD800', '---', '...', '<<', 'null');
    fc.assert(
      fc.property(fc.string({ unit, maxLength: 6 }), (text) => {
        for (const value of [text, { [text]: text, list: [text, { [text]: [] }] }])
          expect(plain(yaml.writeValueAsString(value))).toEqual(value);
      }),
      { numRuns: 300 },
    );
  });
});

describe('documents', () => {
  const text = '\uFEFF# services\r\n---\r\nname: a\r\n---\r\n# nothing\r\n---\rname: b\r...\n---\n';

  test('readValues yields each one that is not empty', async () => {
    expect([...yaml.readerFor(Service).readValues(text)].map(({ name }) => name)).toEqual(['a', 'b']);
    const names: string[] = [];
    for await (const { name } of yaml.readerFor(Service).readValuesAsync([Buffer.from(text, 'utf16le')]))
      names.push(name);
    expect(names).toEqual(['a', 'b']);
  });

  test('readValue takes exactly one', () => {
    expect(errorOf(() => plain(text)).problem).toBe('A second document follows the first');
    expect(errorOf(() => plain('# nothing')).problem).toBe('The input is empty');
  });

  test('values of any kind are written as documents and read again', async () => {
    const values = [{ a: 1 }, 'two\nlines\n', null, [], 5, '---'];
    const chunks: Uint8Array[] = [];
    await yaml.writer().writeValuesAsync(new WritableStream({ write: (chunk) => void chunks.push(chunk) }), values);
    expect([...yaml.reader().readValues(Buffer.concat(chunks), { framing: 'values' })]).toEqual(values);
  });
});

describe('anchors', () => {
  test('own keys win over merged ones, and earlier merges over later', () => {
    const text = 'a: &a {x: 1, y: 1}\nb: &b {y: 2, z: 2}\nc: {x: 0, <<: [*a, *b], "<<": q}';
    expect(plain(text)).toMatchObject({ c: { x: 0, y: 1, z: 2, '<<': 'q' } });
  });

  test('each use of an alias is read by its own type, into its own instance', () => {
    expect(yaml.readValue('[&v 1.10, *v]', Types.tuple(Number, String))).toEqual([1.1, '1.10']);
    const [first, second] = yaml.readValue('[&s {name: a}, *s]', [Service]);
    expect(second).toEqual(first);
    expect(second).not.toBe(first);
  });

  test('expansion is limited, on both sides of the boundary', () => {
    const text = '[&a [1, 2], *a, *a]';
    expect(new YamlMapper({ maxAliasExpansion: 6 }).readTree(text).size).toBe(3);
    expect(errorOf(() => new YamlMapper({ maxAliasExpansion: 5 }).readTree(text)).path).toEqual([2]);
    const levels = Array.from({ length: 30 }, (_, n) => `- &a${n + 1} [*a${n}, *a${n}]`);
    expect(errorOf(() => plain(['- &a0 x', ...levels].join('\n'))).remedy).toContain('maxAliasExpansion');
  });

  test('repeated text counts towards the length of the document', () => {
    const limited = new YamlMapper().setStreamReadConstraints({ maxDocumentLength: 100 });
    expect(errorOf(() => limited.readTree(`[&a ${'x'.repeat(40)}, *a, *a]`)).remedy).toContain('maxDocumentLength');
  });
});

describe('bad input', () => {
  test.each([
    ['a:\n  b: "x\\q"', /not YAML/, ['a', 'b'], 2, 8],
    ['a:\n  - 1\n  - [2', /not YAML/, ['a', 1, 0], 3, 7],
    ['a:\n  b: 1\n  b: 2', /"b" is repeated/, ['a', 'b'], 3, 3],
    ['a: *x', /no anchor/, ['a'], 1, 4],
    ['a: &x [*x]', /inside the value/, ['a', 0], 1, 8],
    ['<<: 1', /merge key/, ['<<'], 1, 5],
    ['[1]: a', /must be a scalar/, [], 1, 1],
    ['a: !Ref x', /"!Ref" is not supported/, ['a'], 1, 9],
    ['a: !!int x', /does not fit/, ['a'], 1, 10],
  ])('%j is a parse error with its place', (text, problem, path, line, column) => {
    const error = errorOf(() => plain(text));
    expect(error).toBeInstanceOf(JsonParseError);
    expect(error).toMatchObject({ problem: expect.stringMatching(problem), path, location: { line, column } });
  });

  test('a no-break space is named as the likely cause', () => {
    for (const text of ['a: 1\nb:\u00A02\nc: 3', 'a:\u00A01\nb: 2'])
      expect(errorOf(() => plain(text)).remedy).toContain('no-break space');
  });

  test('validate places every bad value', () => {
    expect(yaml.validate('name: {}\nports:\n  - 80\n  - http\n', Service)).toMatchObject({
      errors: [
        { path: ['name'], location: { line: 1, column: 7 } },
        { path: ['ports', 1], location: { line: 4, column: 5 } },
      ],
    });
  });

  test.each([
    ['maxNestingDepth', (n) => `${'['.repeat(n)}1${']'.repeat(n)}`],
    ['maxNestingDepth', (n) => `${'- '.repeat(n)}1`],
    ['maxNameLength', (n) => `${'a'.repeat(n)}: 1`],
    ['maxStringLength', (n) => 'a'.repeat(n)],
    ['maxNumberLength', (n) => '0x'.padEnd(n, 'f')],
    ['maxDocumentLength', (n) => 'a: 1'.padEnd(n)],
  ])('%s holds on both sides of the boundary', (limit, textOf) => {
    const limited = new YamlMapper().setStreamReadConstraints({ [limit]: 100 });
    expect(limited.readTree(textOf(100)).isMissingNode()).toBe(false);
    expect(errorOf(() => limited.readTree(textOf(101))).remedy).toContain(limit);
  });

  test('nesting far past the limit is refused before the stack is at risk', () => {
    expect(errorOf(() => plain('['.repeat(100_000)))).toBeInstanceOf(StreamConstraintsError);
  });
});

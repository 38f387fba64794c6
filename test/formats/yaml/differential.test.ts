// The mapper has its own grammar over the lexer of `yaml`. These tests hold it to that library's parser on damaged text.

import fc from 'fast-check';
import { JsonParseError } from 'jacquard';
import { YamlMapper } from 'jacquard/yaml';
import { isCollection, isScalar, parseAllDocuments, visit } from 'yaml';

const REFUSED = 'refused';
const reader = new YamlMapper().reader();

function byMapper(text: string) {
  try {
    return [...reader.readValues(text, { framing: 'values' })];
  } catch (error) {
    if (error instanceof JsonParseError) return REFUSED;
    throw error;
  }
}

/** What the library reads, under the mapper's rules: a key is its text, a tag must fit, and a blank document is no value. */
function byLibrary(text: string) {
  const values: unknown[] = [];
  for (const document of parseAllDocuments(text)) {
    const { errors, warnings, contents } = document;
    if (errors.length > 0 || warnings.some(({ code }) => code !== 'BAD_ALIAS')) return REFUSED;
    let isRefused = false;
    visit(document, {
      Alias(place, alias, ancestors) {
        const target = alias.resolve(document);
        isRefused ||= !target || ancestors.includes(target) || (place === 'key' && isCollection(target));
      },
      Collection: (place) => void (isRefused ||= place === 'key'),
      Scalar: (place, scalar) => void (place === 'key' && (scalar.value = scalar.source)),
    });
    if (isRefused) return REFUSED;
    const isBlank = isScalar(contents) && contents.type === 'PLAIN' && !contents.source && !contents.tag;
    if (!isBlank) values.push(document.toJS());
  }
  return values;
}

/** Where the library departs from the YAML 1.2.2 specification: how to tell such text, an example, and its right value. */
const DEPARTURES: [string, RegExp, string, unknown][] = [
  ['an empty line after an escaped break', /\\\n\s*\n/, '"a\\\n\n b"', ['a\nb']],
  ['a block scalar of only spaces', /[|>]\S*\d.*\n\s* (?:\n|$)/, 'a: |1\n  \n', [{ a: ' \n' }]],
  ['a tab before a root scalar', /^ *\t/m, '\ta', ['a']],
  ['a quote that ends in a doubled one', /''\s*$/, "'a''", REFUSED],
  ['a colon with no key, indented too far', /^\s+:/m, 'a: b\n : c', REFUSED],
  ['an empty key after an empty value', /:\s*\n:/, '? a\n:\n: b', [{ a: null, '': 'b' }]],
  ['an empty key with an anchor or a tag', /^\s+[&!]\S*\s+:/m, '&a\n&b : c', [{ '': 'c' }]],
  ['a colon after a closing bracket', /^[\]}]\s*:/m, 'a: [\n]: b', REFUSED],
  ['an empty key after ? in brackets', /\?\s*(?:#.*)?\n\s*,/, '[?\n, a]', [[{ '': null }, 'a']]],
];

test.each(DEPARTURES)('%s is read as the specification says', (_name, _pattern, text, value) => {
  expect(byMapper(text)).toEqual(value);
});

const SAMPLES = [
  'a:\n- 1\n-\n- - 2\n  - b: 3\n    c:\nd: 4\n',
  '? a\n: - 1\n? |\n  b\n? c\n: d: 1\n',
  'a: &x\n  &k b: 1\nc: !!map\n  &y\n  d: *x\n',
  '--- [a: 1, ? b, "c":2, {d, e: , ? f : g}, [], ]\n',
  'a: [\n  1, # one\n  two\n  words\n]\nb:\t2\n',
  'a: one\n  two\n\n  three # c\nb: x:y#z\n...\n---\n- c\n',
  "- 'it''s \n\n  a'\n- \"a \\\n   b\\t \n  c\"\n",
  '- |\n  a\n   b\n\n- |-\n  a\n- |+\n\n  a\n\n- |2\n    a\n- | # c\n- >\n  a\n  b\n\n  c\n   d\n  e\n- >+\n',
];

// prettier-ignore
const fragment = fc.constantFrom(
  'a', 'b c', '1', '\n', '\n ', '\n  ', '\n    ', ' ', '\t', '- ', '-', '? ', ': ', ':', 'a: ', 'k:\n  ', '[', ']', '{', '}', ', ',
  '"x"', "'y'", '"', "'", '\\', ' # c', '#', '&x ', '*x', '!!str ', '!!seq', '|\n ', '>\n  ', '|+\n', '|-', '>2\n  ', '--- ', '...',
);
const edit = fc.tuple(fc.noBias(fc.nat(1000)), fc.nat(2), fc.option(fragment, { nil: '' }));

const joined = fc.array(fragment, { minLength: 1, maxLength: 9 }).map((parts) => parts.join(''));
const edited = fc
  .tuple(fc.constantFrom(...SAMPLES), fc.array(edit, { minLength: 1, maxLength: 2 }))
  .map(([sample, edits]) =>
    edits.reduce((text, [place, removed, added]) => {
      const at = place % text.length;
      return text.slice(0, at) + added + text.slice(at + removed);
    }, sample),
  );

test.each([
  ['joined fragments', joined],
  ['edited documents', edited],
])(
  '%s are read or refused as the library does',
  (_name, arbitrary) => {
    const outcomes = fc
      .sample(arbitrary, { numRuns: 3000, seed: 1 })
      .filter((text) => !DEPARTURES.some(([, pattern]) => pattern.test(text)))
      .map((text) => ({ text, mapper: byMapper(text), library: byLibrary(text) }))
      // The library silently drops what stands between a ? key and its colon.
      .filter(({ text, mapper }) => mapper !== REFUSED || !/^[- ]*\?\s/m.test(text));
    expect(outcomes.filter(({ mapper, library }) => JSON.stringify(mapper) !== JSON.stringify(library))).toEqual([]);
    const refused = outcomes.filter(({ mapper }) => mapper === REFUSED).length;
    expect(Math.min(refused, outcomes.length - refused)).toBeGreaterThan(500);
  },
  60_000,
);

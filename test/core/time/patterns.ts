import fc from 'fast-check';

// prettier-ignore
const ZONES = [
  'UTC', 'GMT+05:30', 'Europe/London', 'Europe/Dublin', 'Europe/Berlin', 'America/Chicago', 'America/Havana',
  'America/Halifax', 'America/St_Johns', 'Asia/Shanghai', 'Asia/Kolkata', 'Asia/Kathmandu', 'Asia/Manila',
  'Africa/Lagos', 'Africa/Monrovia', 'Australia/Lord_Howe', 'Pacific/Apia',
];

const DAYS = [
  [
    ['y', 'yyyy'],
    ['M', 'MM', 'MMM', 'MMMM', 'LLLL'],
    ['d', 'dd'],
    ['', '', 'EEE', 'EEEE'],
    ['', '', 'G'],
  ],
  [
    ['y', 'yyyy'],
    ['D', 'DDD'],
  ],
];
const TIMES = [
  [['H', 'HH', 'k', 'kk'], ['m', 'mm'], ['s', 'ss'], ['SSS']],
  [['h', 'hh', 'K', 'KK'], ['a'], ['m', 'mm'], ['s', 'ss'], ['SSS']],
];

/** Two words, or a word and a number, need something between them. Two numbers do not. */
const isNumber = (token) => /^([^MLEGaXxZzV]|[ML]{1,2}$)/.test(token);

/** A zone in which to write. */
export const anyZone = fc.constantFrom(...ZONES);

/** A locale in which to write. */
export const anyLocale = fc.constantFrom('en', 'en', 'de_DE', 'fr', 'ru', 'ja', 'tr');

/** Milliseconds from the year 1 to 9998, half of them in the years whose zones have names. */
export const anyTime = fc.oneof(
  fc.integer({ min: -62_135_000_000_000, max: 253_370_000_000_000 }),
  fc.integer({ min: 0, max: 2_000_000_000_000 }),
);

/** Patterns that state a whole date, time and offset, in any order, with and without separators. */
export function wholePatterns(offsets, moreDays: string[][][] = []) {
  const choose = (choices) => fc.tuple(...choices.map((it: string[]) => fc.constantFrom(...it)));
  return fc
    .tuple(fc.constantFrom(...DAYS, ...moreDays), fc.constantFrom(...TIMES))
    .chain(([day, time]) => choose([...day, ...time, offsets]))
    .map((tokens) => tokens.filter(Boolean))
    .chain((tokens) =>
      fc.tuple(
        fc.shuffledSubarray(tokens, { minLength: tokens.length }),
        choose(tokens.map(() => ['', '', '', ' ', ', ', '.', "'_'"])),
      ),
    )
    .map(([tokens, separators]) =>
      tokens.reduce((pattern, token, at) => {
        const mayTouch = isNumber(token) && isNumber(tokens[at - 1]);
        const separator = mayTouch ? separators[at] : ' ';
        return pattern + separator + token;
      }),
    );
}

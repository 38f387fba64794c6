import { ObjectMapper } from 'jacquard';
import type { Choices } from '../choices.js';
import { expectSame, type Note } from '../outcome.js';
import { digits } from '../text.js';

const mapper = new ObjectMapper();

/** The first digits of the point halfway between two doubles, give or take one: where rounding is hardest. */
function nearTie(choose: Choices): string {
  const significand = (1n << 52n) | (BigInt(choose.below(2 ** 26)) << 26n) | BigInt(choose.below(2 ** 26));
  const shift = BigInt(5 + choose.below(70));
  const scale = Math.max(1, Math.round(Number(shift) * Math.log10(2)) + choose.below(10) - 1);
  const odd = choose.oneIn(8) ? (1n << 53n) + choose.pick([1n, -1n]) : 2n * significand + 1n;
  const scaled = ((odd * 10n ** BigInt(scale)) >> shift) + BigInt(choose.below(2));
  const text = String(scaled).padStart(scale + 1, '0');
  return `${text.slice(0, -scale)}.${text.slice(-scale)}`;
}

const anyDecimal = (choose: Choices): string =>
  `${Number(digits(choose, choose.below(16)))}.${'0'.repeat(choose.below(3) ** 3)}${digits(choose, 1 + choose.below(24))}`;

/** The shortcuts for numbers give exactly what `Number` and `BigInt` do. */
export function numbers(choose: Choices, note: Note): void {
  const signed = (text: string): string => choose.pick(['', '-']) + text;
  const decimals = note(
    'decimals',
    choose.some(8, () => signed(choose.pick([anyDecimal, nearTie])(choose))),
  );
  expectSame(
    'decimals are rounded as by Number',
    mapper.readValue(`[${decimals.join()}]`, [Number]),
    decimals.map(Number),
  );
  const integers = note(
    'integers',
    choose.some(3, () => BigInt(signed(digits(choose, 1 + choose.below(22))))),
  );
  expectSame('integers keep their digits', mapper.readValue(`[${integers.join()}]`, [BigInt]), integers);
}

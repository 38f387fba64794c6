import type { Digits, PatternPart, Scan } from './pattern-parts.js';

const NUMBER = /[ \t]*[+-]?(\d*)/y;

function digitCountAt(text: string, at: number): number {
  NUMBER.lastIndex = at;
  return NUMBER.exec(text)![1].length;
}

/** Shares out the digits at an index. Those beyond the least go to the last numbers that have room for them. */
function widthsAt(text: string, at: number, run: readonly Digits[]): number[] {
  let spare = run.reduce((count, { least }) => count - least, digitCountAt(text, at));
  const widths = run.map(({ least }) => least);
  for (let index = run.length - 1; index >= 0 && spare > 0; index--) {
    const extra = Math.min(spare, run[index].most - run[index].least);
    widths[index] += extra;
    spare -= extra;
  }
  return widths;
}

function joined<Value, Source extends Scan>(parts: PatternPart<Value, Source>[]): PatternPart<Value, Source> {
  const run = parts.map(({ digits }) => digits!);
  const last = parts.length - 1;
  const readsBack = (numbers: string[]): boolean =>
    widthsAt(numbers.join(''), 0, run).every((width, at) => at === last || width === digitCountAt(numbers[at], 0));
  return {
    format(value, offset) {
      const numbers = parts.map((part) => part.format(value, offset));
      if (readsBack(numbers)) return numbers.join('');
      // Under "Md", 111 is read as 11 January, so 1 November is written as 1101.
      const padded = numbers.map((number, at) => number.replace(/\d+/, (it) => it.padStart(run[at].most, '0')));
      if (readsBack(padded)) return padded.join('');
      throw new RangeError(`The numbers ${numbers.join(', ')} cannot be told apart without separators`);
    },
    read(scan) {
      const widths = widthsAt(scan.text, scan.at, run);
      return parts.every((part, at) => part.read(scan, at === last ? undefined : widths[at]));
    },
  };
}

/** Makes one part of each run of numbers with nothing between them, such as `Hmm`, that reads what it writes. */
export function joinAdjacentNumbers<Value, Source extends Scan>(
  parts: readonly PatternPart<Value, Source>[],
): PatternPart<Value, Source>[] {
  const runs: PatternPart<Value, Source>[][] = [];
  parts.forEach((part, at) => (part.digits && parts[at - 1]?.digits ? runs.at(-1)!.push(part) : runs.push([part])));
  return runs.map((run) => (run.length > 1 ? joined(run) : run[0]));
}

// Run by streams.test.ts in a process with a capped heap.

import { Types } from 'jacquard';
import { YamlMapper } from 'jacquard/yaml';

const SIZE = 1_000_000;

/** What is repeated, what stands before and after it, and the length that each repeat adds to the value. */
const SHAPES: [string, string, string, number][] = [
  ['- id: 12345\n  name: Item 12345\n  price: 12.5\n', '', '', 1],
  ['1,', '[', ']', 1],
  ['{},', '[', ']', 1],
  ['[[1]],', '[', ']', 1],
  ['- - 1\n', '', '', 1],
  ['- 404: a\n', '', '', 1],
  ['*a,', '[&a 1,', ']', 1],
  ['\n', '|+\n', '', 1],
  ['\\n', '"', '"', 1],
  ['a\n', '', '', 2],
];

/** The shapes that were not read whole. */
export function readEachShape(): string[] {
  const misread = SHAPES.filter(([unit, start, end, length]) => {
    const count = Math.floor(SIZE / unit.length);
    const value = new YamlMapper().readValue(start + unit.repeat(count) + end, Types.unknown) as unknown[];
    return Math.abs(value.length - count * length) > 1;
  });
  return misread.map(([unit]) => unit);
}

/** Reads the shapes that take most heap for their size, as plain values and as trees, with 200,000 values each. */
export function readCostliestShapes(): number[] {
  const mapper = new YamlMapper({ maxValueCount: 200_001 });
  const shapes: [(index: number) => string, number][] = [
    [() => '{}', 1],
    [() => '{9}', 2],
    [(index) => `{k${index}}`, 2],
    [() => '{9: {9: {9: {9: {}}}}}', 5],
  ];
  return shapes.flatMap(([item, values]) => {
    const text = `[${Array.from({ length: 200_000 / values }, (_, index) => item(index)).join()}]`;
    return [() => (mapper.readValue(text, Types.unknown) as unknown[]).length, () => mapper.readTree(text).size].map(
      (count) => count() * values,
    );
  });
}

class Row {
  id = 0;
  note = '';
}

/** Reads 40 MB, in which every hundredth document is bad. */
export async function readLongStream(): Promise<object> {
  function* chunks() {
    for (let id = 0; id < 40_000; id++)
      yield Buffer.from(`--- &row${id}\nid: ${id % 100 ? id : '['}\nnote: ${'word '.repeat(195)}\n`);
  }
  const counts = { rows: 0, errors: 0 };
  const rows = new YamlMapper().readerFor(Row).readValuesAsync(chunks(), { onError: () => counts.errors++ });
  for await (const row of rows) counts.rows += Number(row instanceof Row);
  return counts;
}

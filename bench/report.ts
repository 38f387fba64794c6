/** One cell of a table. `label` heads its column. */
export interface Figure {
  readonly label: string;
  readonly value: number;
  readonly unit: 'ratio' | 'ms' | 'MB';
}

interface Row {
  readonly name: string;
  readonly figures: readonly Figure[];
}

/** The middle value, or the mean of the middle two. */
export function median(values: readonly number[]): number {
  const sorted = [...values].sort((a, b) => a - b);
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}

function geometricMean(values: readonly number[]): number {
  return Math.exp(values.reduce((sum, value) => sum + Math.log(value), 0) / values.length);
}

function formatFigure({ value, unit }: Figure): string {
  if (unit === 'ratio') return value.toFixed(2);
  if (unit === 'ms' && value < 1) return `${(value * 1000).toPrecision(3)} µs`;
  return `${value.toFixed(value < 10 ? 2 : 1)} ${unit}`;
}

/** Each column's geometric mean, and each of those over the first, which is Jacquard's. */
function summarize(rows: readonly Row[]): string[][] {
  const means = rows[0].figures.map(({ unit }, column) =>
    unit === 'ratio' ? geometricMean(rows.map(({ figures }) => figures[column].value)) : undefined,
  );
  const [ours, ...others] = means.filter((mean) => mean !== undefined);
  const line = (name: string, divisor: number): string[] => [
    name,
    ...means.map((mean) => (mean === undefined ? '' : (mean / divisor).toFixed(2))),
  ];
  return [
    ...(ours !== undefined && rows.length > 1 ? [line('geometric mean', 1)] : []),
    ...(others.length > 0 ? [line('over Jacquard', ours)] : []),
  ];
}

/** Lays out rows that share their columns as a Markdown table, with a summary of the ratios. */
export function formatTable(rows: readonly Row[]): string {
  const header = ['', ...rows[0].figures.map(({ label }) => label)];
  const body = [...rows.map(({ name, figures }) => [name, ...figures.map(formatFigure)]), ...summarize(rows)];
  const widths = header.map((_, column) => Math.max(...[header, ...body].map((cells) => cells[column].length)));
  const pad = (cell: string, column: number): string =>
    column === 0 ? cell.padEnd(widths[0]) : cell.padStart(widths[column]);
  return [header, widths.map((width) => '-'.repeat(width)), ...body]
    .map((cells) => `| ${cells.map(pad).join(' | ')} |`)
    .join('\n');
}

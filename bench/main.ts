import { cpus } from 'node:os';
import { BenchError, parseOptions, type Options } from './options.js';
import { formatTable } from './report.js';
import { suites } from './suites/index.js';

function run(options: Options): void {
  const selected = suites
    .map((suite) => ({ suite, cases: suite.cases.filter((name) => options.only.test(`${suite.name}/${name}`)) }))
    .filter(({ cases }) => cases.length > 0);
  if (selected.length === 0) {
    const known = suites.map(({ name, cases }) => `  ${name}/{${cases.join(',')}}`);
    throw new BenchError(`Nothing matches ${options.only}. The cases are:\n${known.join('\n')}`);
  }

  console.log(`Node ${process.version} on ${cpus()[0]?.model ?? process.arch}, ${cpus().length} cores`);
  console.log(`Documents: ${options.data ?? 'seeded'}`);
  console.log(`A ratio is time over the first column's, the median of ${options.rounds} rounds. Lower is better.`);
  for (const { suite, cases } of selected) {
    console.log(`\n${suite.name}: ${suite.title}`);
    console.log(formatTable(cases.map((name) => ({ name, figures: suite.measure(name, options) }))));
  }
}

try {
  run(parseOptions(process.argv.slice(2)));
} catch (error) {
  if (!(error instanceof BenchError)) throw error;
  console.error(error.message);
  process.exitCode = 1;
}

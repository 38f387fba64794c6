import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { median } from '../report.js';

/** What a probe prints, as JSON. */
export type Readings = Record<string, number>;

/** Runs a script of this folder in a fresh process, with `input` on its standard input. */
export function probe(script: string, args: readonly string[], input = ''): Readings {
  const command = ['--expose-gc', join(__dirname, `${script}.js`), ...args];
  return JSON.parse(execFileSync(process.execPath, command, { input, encoding: 'utf8' }));
}

/** The median of each reading over several fresh processes. */
export function probeRepeatedly(script: string, args: readonly string[], rounds: number): Readings {
  const runs = Array.from({ length: rounds }, () => probe(script, args));
  return Object.fromEntries(Object.keys(runs[0]).map((key) => [key, median(runs.map((run) => run[key]))]));
}

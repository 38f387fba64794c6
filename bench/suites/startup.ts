import { probeRepeatedly, type Readings } from '../probes/probe.js';
import type { Figure } from '../report.js';
import type { Suite } from './suite.js';

const peers = ['zod', 'typedjson', 'class-transformer', 'fast-json-stringify'];

function inMilliseconds(readings: Readings): Figure[] {
  return Object.entries(readings).map(([label, value]) => ({ label, value, unit: 'ms' }));
}

/** The time to load each package. */
export const importTime: Suite = {
  name: 'import',
  title: 'loading the package in a fresh process',
  cases: ['require'],
  measure: (_name, options) =>
    ['jacquard', 'jacquard/annotations', ...(options.peers ? peers : [])].map((label) => ({
      label,
      value: probeRepeatedly('import', [label], options.rounds).require,
      unit: 'ms',
    })),
};

/** What a serverless function pays on each cold start, after the import. */
export const firstUse: Suite = {
  name: 'first-use',
  title: 'the first read and write in a fresh process',
  cases: ['50 classes'],
  measure: (_name, { rounds }) => inMilliseconds(probeRepeatedly('first-use', [], rounds)),
};

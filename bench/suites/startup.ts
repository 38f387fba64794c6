import { probe, probeRepeatedly, type Readings } from '../probes/probe.js';
import { type Figure, median } from '../report.js';
import type { Suite } from './suite.js';

const peers = ['typedjson', 'class-transformer', 'fast-json-stringify'];

function inMilliseconds(readings: Readings): Figure[] {
  return Object.entries(readings).map(([label, value]) => ({ label, value, unit: 'ms' }));
}

/** The time to load each package. */
export const importTime: Suite = {
  name: 'import',
  title: 'loading the package in a fresh process',
  cases: ['require'],
  measure(_name, options) {
    const packages = ['zod', 'jacquard', 'jacquard/annotations', ...(options.peers ? peers : [])];
    const rounds = Array.from({ length: options.rounds }, () => packages.map((it) => probe('import', [it]).require));
    return packages.map((label, index) => ({
      label,
      value: median(rounds.map((times) => (index === 0 ? times[0] : times[index] / times[0]))),
      unit: index === 0 ? 'ms' : 'ratio',
    }));
  },
};

/** What a serverless function pays on each cold start, after the import. */
export const firstUse: Suite = {
  name: 'first-use',
  title: 'the first read and write in a fresh process',
  cases: ['50 classes'],
  measure: (_name, { rounds }) => inMilliseconds(probeRepeatedly('first-use', [], rounds)),
};

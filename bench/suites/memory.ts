import { documentNames, loadDocument } from '../documents.js';
import { probe } from '../probes/probe.js';
import type { Figure } from '../report.js';
import type { Suite } from './suite.js';

/**
 * `peak` is the growth of the resident set, text included. `retained` is what the value keeps alive once the text is
 * let go, and `one string` what a single 20-character string of it does.
 */
export const memory: Suite = {
  name: 'memory',
  title: 'reading 20 million characters in a fresh process',
  cases: documentNames,
  measure(name, options) {
    const { text } = loadDocument(name, options);
    const native = probe('memory', ['native', name], text);
    const ours = probe('memory', ['jacquard', name], text);
    return Object.keys(native).flatMap((reading): Figure[] => [
      { label: `${reading}, native`, value: native[reading], unit: 'MB' },
      { label: `${reading}, Jacquard`, value: ours[reading], unit: 'MB' },
    ]);
  },
};

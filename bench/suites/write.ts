import { writers } from '../libraries/index.js';
import { documentSuite } from './suite.js';

/** Typed values into a flat string. */
export const write = documentSuite('write', 'writeValueAsString', (document, options) =>
  writers(options).map((library) => library.writing(document)),
);

import { readers } from '../libraries/index.js';
import { documentSuite } from './suite.js';

/** Minified text into typed values. */
export const read = documentSuite('read', 'readValue', (document, options) =>
  readers(options).map((library) => library.reading(document)),
);

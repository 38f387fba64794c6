import { classTransformer, exposingClassTransformer } from '../libraries/class-transformer.js';
import { plainJacquard } from '../libraries/jacquard.js';
import { native } from '../libraries/library.js';
import { documentSuite } from './suite.js';

/** Reading on the plain engine. */
export const plain = documentSuite('plain', 'readValue without code generation', (document, { peers }) =>
  [native, plainJacquard, ...(peers ? [classTransformer, exposingClassTransformer] : [])].map((library) =>
    library.reading(document),
  ),
);

import { detachingJacquard } from '../libraries/jacquard.js';
import { native } from '../libraries/library.js';
import { documentSuite } from './suite.js';

/** Reading values that are to be kept. */
export const detached = documentSuite('detached', 'readValue with DETACH_STRINGS', (document) =>
  [native, detachingJacquard].map((library) => library.reading(document)),
);

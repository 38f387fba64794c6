import { parseKeepingDigits, print } from '../json-text.js';
import { jacquard } from '../libraries/jacquard.js';
import { native } from '../libraries/library.js';
import { documentSuite } from './suite.js';

/** Text with white space between its tokens. */
export const indented = documentSuite('indented', 'readValue of text indented by two spaces', ({ shape, text }) => {
  const document = { shape, text: print(parseKeepingDigits(text), 2) };
  return [native.reading(document), jacquard.reading(document)];
});

import { parseKeepingDigits, print } from '../json-text.js';
import { jacquard } from '../libraries/jacquard.js';
import { native } from '../libraries/library.js';
import { Random } from '../random.js';
import { documentSuite } from './suite.js';

function shuffleMembers(text: string): string {
  const random = new Random(1);
  const isObject = (value: unknown): value is object =>
    typeof value === 'object' && value !== null && !Array.isArray(value);
  return print(
    parseKeepingDigits(text, (_key, value) =>
      isObject(value) ? Object.fromEntries(random.shuffle(Object.entries(value))) : value,
    ),
  );
}

/** Text whose order of members cannot be guessed from the model, or from the object before. */
export const shuffled = documentSuite('shuffled', 'readValue with each object in its own order', ({ shape, text }) => {
  const document = { shape, text: shuffleMembers(text) };
  return [native.reading(document), jacquard.reading(document)];
});

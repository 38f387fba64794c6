import { standardSchemaOf } from 'jacquard/schema';
import { parseExactly } from '../json-text.js';
import { arkType, hasHeavyPeers, typia } from '../libraries/heavy-peers.js';
import { jacquard } from '../libraries/jacquard.js';
import { tokenOf } from '../libraries/tokens.js';
import { zod } from '../libraries/zod.js';
import { documentSuite } from './suite.js';

const toData = ({ value }: { value?: unknown }): unknown => value;

/** What a framework asks for once it has parsed a body. */
export const parsed = documentSuite('parsed', 'validating a value that is already parsed', (document, { peers }) => {
  const { mapper } = jacquard;
  const token = tokenOf(document.shape);
  // An id that JSON.parse has rounded is no longer a valid value for a bigint member.
  const value = parseExactly(document.text);
  const { validate } = standardSchemaOf(token, { mapper })['~standard'];
  return [
    zod.checking(document),
    { label: 'validateValue', run: () => mapper.validateValue(value, token), toData },
    { label: 'Standard Schema', run: () => validate(value), toData },
    ...(peers && hasHeavyPeers ? [typia, arkType] : []).map((library) => library.checking(document)),
  ];
});

import { standardSchemaOf } from 'jacquard/schema';
import type { Document } from '../documents.js';
import { parseExactly } from '../json-text.js';
import { arkType, hasHeavyPeers, typia } from '../libraries/heavy-peers.js';
import { jacquard } from '../libraries/jacquard.js';
import { tokenOf } from '../libraries/tokens.js';
import { zod } from '../libraries/zod.js';
import { withInferredMembers } from '../models/inferred.js';
import type { Options } from '../options.js';
import type { Entrant } from '../race.js';
import { documentSuite, type Suite } from './suite.js';

const toData = ({ value }: { value?: unknown }): unknown => value;

function entrantsFor(document: Document, { peers }: Options): Entrant[] {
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
}

/** What a framework asks for once it has parsed a body. Every object has a class, so all libraries look at all of it. */
export const parsed = documentSuite('parsed', 'validating a value that is already parsed', ({ shape, text }, options) =>
  entrantsFor({ shape: withInferredMembers(shape, JSON.parse(text)), text }, options),
);

/** The same with members of unknown type, which Jacquard checks and copies, and its peers pass on unseen. */
export const parsedUntyped: Suite = {
  ...documentSuite('parsed-untyped', 'validating a parsed value whose payloads have no type', entrantsFor),
  cases: ['github'],
};

import { instanceToPlain, plainToInstance } from 'class-transformer';
import { Types } from 'jacquard';
import { parseExactly } from '../json-text.js';
import { transformerClassOf } from '../libraries/class-transformer.js';
import { jacquard } from '../libraries/jacquard.js';
import { tokenOf } from '../libraries/tokens.js';
import { documentSuite } from './suite.js';

const { label, mapper } = jacquard;

/** Plain values into instances, with no text between. */
export const toInstance = documentSuite('to-instance', 'convertValue(plain, T)', ({ shape, text }, { peers }) => {
  const plain: unknown = JSON.parse(text);
  // An id that JSON.parse has rounded is no longer a valid value for a bigint member.
  const exact = parseExactly(text);
  const token = tokenOf(shape);
  const type = transformerClassOf(shape);
  return [
    { label: 'structuredClone', run: () => structuredClone(plain) },
    { label, run: () => mapper.convertValue(exact, token) },
    ...(peers ? [{ label: 'plainToInstance', run: () => plainToInstance(type, plain) }] : []),
  ];
});

/** Instances into plain values, with no text between. */
export const toPlain = documentSuite('to-plain', 'convertValue(instance, Types.unknown)', (document, { peers }) => {
  const plain: unknown = JSON.parse(document.text);
  const ours = jacquard.instanceOf(document);
  const theirs = plainToInstance(transformerClassOf(document.shape), plain);
  return [
    { label: 'structuredClone', run: () => structuredClone(plain) },
    { label, run: () => mapper.convertValue(ours, Types.unknown) },
    ...(peers ? [{ label: 'instanceToPlain', run: () => instanceToPlain(theirs) }] : []),
  ];
});

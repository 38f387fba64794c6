import { jacquard } from '../libraries/jacquard.js';
import { documentSuite } from './suite.js';

const toData = (output: Uint8Array): unknown => JSON.parse(new TextDecoder().decode(output));

/** Typed values into UTF-8. */
export const bytes = documentSuite('bytes', 'writeValueAsBytes', (document) => {
  const { label, mapper } = jacquard;
  const plain: unknown = JSON.parse(document.text);
  const value = jacquard.valueToWrite(document);
  return [
    { label: 'JSON.stringify, Buffer.from', run: () => Buffer.from(JSON.stringify(plain)), toData },
    { label, run: () => mapper.writeValueAsBytes(value), toData },
  ];
});

import { jacquard, jacquardWithOwnStrings } from '../libraries/jacquard.js';
import { documentSuite } from './suite.js';

const toData = (output: Uint8Array): unknown => JSON.parse(new TextDecoder().decode(output));

/** Typed values into UTF-8. */
export const bytes = documentSuite('bytes', 'writeValueAsBytes', (document) => {
  const plain: unknown = JSON.parse(document.text);
  return [
    { label: 'JSON.stringify, Buffer.from', run: () => Buffer.from(JSON.stringify(plain)), toData },
    ...[jacquard, jacquardWithOwnStrings].map((engine) => {
      const value = engine.valueToWrite(document);
      return { label: engine.label, run: () => engine.mapper.writeValueAsBytes(value), toData };
    }),
  ];
});

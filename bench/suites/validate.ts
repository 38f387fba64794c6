import { jacquard } from '../libraries/jacquard.js';
import { tokenOf } from '../libraries/tokens.js';
import { documentSuite } from './suite.js';

/** What being ready to collect every error costs when there is none. */
export const validate = documentSuite('validate', 'validate of a valid document', ({ shape, text }) => {
  const { mapper } = jacquard;
  const token = tokenOf(shape);
  return [
    { label: 'readValue', run: () => mapper.readValue(text, token) },
    { label: 'validate', run: () => mapper.validate(text, token), toData: ({ value }: { value?: unknown }) => value },
  ];
});

import { type DateForm, timestampSchema } from '../core/introspect/dates.js';
import type { JsonSchema } from '../core/introspect/self-description.js';

/** The date patterns that JSON Schema has a format for. */
const DATE_PATTERNS = new Map([
  [undefined, 'date-time'],
  ["yyyy-MM-dd'T'HH:mm:ssXXX", 'date-time'],
  ["yyyy-MM-dd'T'HH:mm:ss.SSSXXX", 'date-time'],
  ['yyyy-MM-dd', 'date'],
]);

/** The schema of a `Date` in a form. */
export function dateSchema({ isTimestamp, hasFraction, pattern }: DateForm, quotesNumbers: boolean): JsonSchema {
  if (isTimestamp) return timestampSchema(hasFraction, quotesNumbers);
  const known = DATE_PATTERNS.get(pattern);
  return { type: 'string', ...(known ? { format: known } : { description: `A date in the pattern ${pattern!}` }) };
}

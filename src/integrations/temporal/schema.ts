import { timestampSchema } from '../../core/introspect/dates.js';
import type { JsonSchema } from '../../index.js';
import type { TemporalForm } from './form.js';

/** The schema of the form in which a Temporal class is written. */
export function schemaOfForm(form: TemporalForm, quotesNumbers: boolean): JsonSchema {
  const text = { type: 'string', ...form.text.schema };
  if (form.written === 'text') return text;
  if (form.written === 'array') {
    const { minItems, maxItems } = form.array!;
    return { type: 'array', items: timestampSchema(false, quotesNumbers), minItems, maxItems };
  }
  const number = timestampSchema(form.number!.hasFraction, quotesNumbers);
  return form.fallsBackToText ? { anyOf: [number, text] } : number;
}

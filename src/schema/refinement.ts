import { isSequence, type ResolvedType, underlyingOf } from '../core/introspect/resolved-type.js';
import type { JsonSchema } from '../core/introspect/self-description.js';

/** The schema of a refined type, given that of the type which it refines. */
export function refinedSchema(schema: JsonSchema, type: ResolvedType): JsonSchema {
  const { minLength, maxLength, ...others } = type.refinement!;
  const inner = underlyingOf(type);
  const alternatives = (inner.kind === 'union' ? inner.args : [inner]).map(underlyingOf);
  const keywords = Object.entries({
    ...others,
    ...(!alternatives.every(isSequence) && { minLength, maxLength }),
    ...(alternatives.some(isSequence) && { minItems: minLength, maxItems: maxLength }),
  }).filter(([, value]) => value !== undefined);
  const isTighter = ([keyword, value]: [string, unknown]): boolean =>
    !(keyword in schema) ||
    keyword === 'description' ||
    (keyword !== 'pattern' && keyword.startsWith('min') === (value as number) > (schema[keyword] as number));
  const refined = { ...schema, ...Object.fromEntries(keywords.filter(isTighter)) };
  const { pattern } = others;
  return pattern !== undefined && 'pattern' in schema ? { allOf: [refined, { type: 'string', pattern }] } : refined;
}

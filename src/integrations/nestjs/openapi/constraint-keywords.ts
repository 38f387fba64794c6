import type { JsonSchema } from '../../../index.js';
import { type Constraint, isNesting, isOptional, unconditional } from '../models/constraints.js';

type Keywords = (...args: never[]) => JsonSchema;

const values = (allowed: object): JsonSchema => ({
  // A numeric enum also maps its numbers back to their names.
  enum: Object.entries(allowed)
    .filter(([key]) => Array.isArray(allowed) || Number.isNaN(Number(key)))
    .map(([, value]) => value as unknown),
});

/** The keywords for the common constraints of class-validator, from their arguments. */
const KEYWORDS: Partial<Record<string, Keywords>> = {
  isInt: () => ({ type: 'integer' }),
  min: (minimum: number) => ({ minimum }),
  max: (maximum: number) => ({ maximum }),
  minLength: (minLength: number) => ({ minLength }),
  maxLength: (maxLength: number) => ({ maxLength }),
  isLength: (minLength: number, maxLength?: number) => ({ minLength, ...(maxLength !== undefined && { maxLength }) }),
  arrayMinSize: (minItems: number) => ({ minItems }),
  arrayMaxSize: (maxItems: number) => ({ maxItems }),
  isEmail: () => ({ format: 'email' }),
  isUuid: () => ({ format: 'uuid' }),
  isEnum: values,
  isIn: values,
};

/** What a member's constraints add to its schema. */
export function keywordsOf(constraints: readonly Constraint[], schema: JsonSchema): JsonSchema {
  const keywords: JsonSchema = {};
  for (const { name = '', each, constraints: args = [] } of unconditional(constraints))
    if (!each) Object.assign(keywords, KEYWORDS[name]?.(...(args as never[])));
  if (![schema.type].flat().includes('null')) return keywords;
  if (keywords.type) keywords.type = [keywords.type, 'null'];
  if (keywords.enum) keywords.enum = [...(keywords.enum as unknown[]), null];
  return keywords;
}

/** Whether a member that is missing fails its constraints. */
export const demandsValue = (constraints: readonly Constraint[]): boolean =>
  !constraints.some(isOptional) &&
  unconditional(constraints).some((it) => !isNesting(it) && it.type !== 'whitelistValidation');

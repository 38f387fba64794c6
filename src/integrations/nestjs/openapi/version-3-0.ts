import type { JsonSchema } from '../../../index.js';
import { rewrite } from '../../../schema/draft-07.js';
import { anyOf } from '../../../schema/keywords.js';

/** OpenAPI 3.0 has no words for these. A schema without them accepts more, and never less. */
const UNKNOWN = /^(propertyNames|contains|if|then|else|dependent\w+|contentMediaType|\$comment)$/;

/** Null, which in 3.0 is no type. */
const NULL: JsonSchema = { type: 'object', nullable: true, enum: [null] };

function withoutTypeLists({ type, ...schema }: JsonSchema): JsonSchema {
  if (type === undefined) return schema;
  const types = [type].flat().filter((it) => it !== 'null');
  if (types.length === 0) return { ...schema, ...NULL };
  const nullable = types.length < [type].flat().length && { nullable: true };
  const typed = (it: unknown): JsonSchema => ({ type: it, ...(it === 'array' && { items: {} }), ...nullable });
  return types.length === 1 ? { ...typed(types[0]), ...schema } : { anyOf: types.map(typed), ...schema };
}

function withOldKeywords(schema: JsonSchema): JsonSchema {
  const { const: constant, prefixItems, patternProperties, contentEncoding, examples, $ref, ...rest } = schema;
  const result = Object.fromEntries(Object.entries(rest).filter(([keyword]) => !UNKNOWN.test(keyword)));
  if ('const' in schema) result.enum = [constant];
  if (contentEncoding === 'base64') result.format = 'byte';
  if (Array.isArray(examples)) result.example ??= examples[0];
  if (patternProperties) delete result.additionalProperties;
  if (Array.isArray(prefixItems)) {
    if (result.items === false) result.maxItems = prefixItems.length;
    result.items = anyOf([
      ...(prefixItems as JsonSchema[]),
      ...(result.items === false ? [] : [(result.items ?? {}) as JsonSchema]),
    ]);
  }
  for (const [bound, exclusive] of [
    ['minimum', 'exclusiveMinimum'],
    ['maximum', 'exclusiveMaximum'],
  ])
    if (typeof result[exclusive] === 'number') Object.assign(result, { [bound]: result[exclusive], [exclusive]: true });
  if ($ref === undefined) return result;
  // Whatever stands beside a reference is ignored.
  return Object.keys(result).length === 0
    ? { $ref }
    : { ...result, allOf: [{ $ref }, ...((result.allOf ?? []) as unknown[])] };
}

/** A JSON Schema 2020-12 in the words of OpenAPI 3.0, which is the default of @nestjs/swagger. */
export const toVersion30 = (schema: JsonSchema): JsonSchema =>
  rewrite(schema, (it) => withoutTypeLists(withOldKeywords(it)));

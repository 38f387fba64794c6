import type { JsonSchema } from '../core/introspect/self-description.js';
import { isPlainObject } from '../core/values/plain-objects.js';

const HOLDS_SCHEMAS =
  /^(additionalProperties|propertyNames|items|prefixItems|contains|not|if|then|else|(all|any|one)Of)$/;
const HOLDS_NAMED_SCHEMAS = /^(\$defs|properties|patternProperties|dependentSchemas)$/;

const mapValues = (object: object, change: (value: unknown, key: string) => unknown): JsonSchema =>
  Object.fromEntries(Object.entries(object).map(([key, value]) => [key, change(value, key)]));

function convert(schema: unknown): unknown {
  if (Array.isArray(schema)) return schema.map(convert);
  if (!isPlainObject(schema)) return schema;
  const { $defs, $ref, prefixItems, items, dependentRequired, dependentSchemas, ...result } = mapValues(
    schema,
    (value, keyword) => {
      if (HOLDS_NAMED_SCHEMAS.test(keyword)) return mapValues(value as object, convert);
      return HOLDS_SCHEMAS.test(keyword) ? convert(value) : value;
    },
  );
  if (prefixItems) result.items = prefixItems;
  if (items !== undefined) result[prefixItems ? 'additionalItems' : 'items'] = items;
  if (dependentRequired ?? dependentSchemas)
    result.dependencies = { ...(dependentRequired as object), ...(dependentSchemas as object) };
  if ($defs) result.definitions = $defs;
  if (typeof $ref !== 'string') return result;
  const reference = { $ref: $ref.replace(/^#\/\$defs\//, '#/definitions/') };
  // In this draft, whatever stands beside a reference is ignored.
  if (Object.keys(result).length === 0) return reference;
  return { ...result, allOf: [reference, ...((result.allOf as unknown[] | undefined) ?? [])] };
}

/** A 2020-12 schema in the words of draft-07. */
export const toDraft07 = (schema: JsonSchema): JsonSchema => ({
  ...(convert(schema) as JsonSchema),
  $schema: 'http://json-schema.org/draft-07/schema#',
});

import type { JsonSchema } from '../core/introspect/self-description.js';
import { isPlainObject } from '../core/values/kinds.js';
import { NOTHING, orNull, typesOf } from './keywords.js';

const HOLDS_SCHEMAS =
  /^(additionalProperties|propertyNames|items|prefixItems|contains|not|if|then|else|(all|any|one)Of)$/;
const HOLDS_NAMED_SCHEMAS = /^(\$defs|properties|patternProperties|dependentSchemas)$/;

const mapValues = (object: object, change: (value: unknown, key: string) => unknown): JsonSchema =>
  Object.fromEntries(Object.entries(object).map(([key, value]) => [key, change(value, key)]));

/** A copy of a 2020-12 schema, with `change` applied to each schema in it, innermost first. */
export function rewrite(root: JsonSchema, change: (schema: JsonSchema) => JsonSchema): JsonSchema {
  const visit = (schema: unknown): unknown => {
    if (Array.isArray(schema)) return schema.map(visit);
    return isPlainObject(schema) ? rewrite(schema, change) : schema;
  };
  return change(
    mapValues(root, (value, keyword) => {
      if (HOLDS_NAMED_SCHEMAS.test(keyword)) return mapValues(value as object, visit);
      return HOLDS_SCHEMAS.test(keyword) ? visit(value) : value;
    }),
  );
}

function withOldKeywords(schema: JsonSchema): JsonSchema {
  const { $defs, $ref, prefixItems, items, dependentRequired, dependentSchemas, ...result } = schema;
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
  ...rewrite(schema, withOldKeywords),
  $schema: 'http://json-schema.org/draft-07/schema#',
});

const mayHoldObjects = (schema: JsonSchema): boolean =>
  typesOf(schema)?.some((type) => type === 'object' || type === 'array') ?? true;

/** Whether a validator may try an object against an alternative that is not the right one for it. */
const hasRivalObjects = ({ anyOf, oneOf }: JsonSchema): boolean =>
  [anyOf, oneOf].some((alternatives) => Array.isArray(alternatives) && alternatives.filter(mayHoldObjects).length > 1);

/** `anyOf` a type and null, as one list of types. Ajv would coerce a null to fit the first alternative. */
function withNullInType(schema: JsonSchema): JsonSchema {
  const { anyOf, ...rest } = schema as { anyOf?: JsonSchema[] };
  if (anyOf?.length !== 2 || JSON.stringify(anyOf[1]) !== '{"type":"null"}') return schema;
  const merged = orNull(anyOf[0]);
  return Object.keys(merged).some((keyword) => keyword in rest) ? schema : { ...merged, ...rest };
}

/**
 * An equivalent schema that leaves valid input whole in Ajv as Fastify sets it up. That deletes the properties which
 * `additionalProperties: false` does not allow, even while it tries an alternative that then fails. It deletes none
 * for a schema that accepts nothing.
 */
export function safeForAjv(root: JsonSchema): JsonSchema {
  let hasRivals = false;
  const merged = rewrite(root, (schema) => {
    hasRivals ||= hasRivalObjects(schema);
    return withNullInType(schema);
  });
  if (!hasRivals) return merged;
  return rewrite(merged, (schema) =>
    schema.additionalProperties === false ? { ...schema, additionalProperties: { ...NOTHING } } : schema,
  );
}

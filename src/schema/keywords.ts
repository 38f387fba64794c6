import type { JsonSchema } from '../core/introspect/self-description.js';

/** Accepts any JSON. */
export const ANY: JsonSchema = {};
/** Accepts no value. */
export const NOTHING: JsonSchema = { not: {} };

/** Keywords that can refuse null whatever `type` says. */
const APPLICATORS = ['$ref', 'allOf', 'anyOf', 'oneOf', 'not', 'if'];

const hasOnly = (schema: JsonSchema, keyword: string): boolean => keyword in schema && Object.keys(schema).length === 1;

/** Whether the schema has no keyword at all. */
export const isAny = (schema: JsonSchema): boolean => Object.keys(schema).length === 0;

/** The JSON types that the schema names, or `undefined` where it names none. */
export const typesOf = ({ type }: JsonSchema): string[] | undefined =>
  type === undefined ? undefined : ([type].flat() as string[]);

/** Accepts what any of these does. */
export function anyOf(schemas: readonly JsonSchema[]): JsonSchema {
  const all = schemas.flatMap((schema) => (hasOnly(schema, 'anyOf') ? (schema.anyOf as JsonSchema[]) : [schema]));
  const distinct = [...new Map(all.map((schema) => [JSON.stringify(schema), schema])).values()];
  if (distinct.some(isAny)) return ANY;
  return distinct.length > 1 ? { anyOf: distinct } : (distinct[0] ?? NOTHING);
}

/** Accepts what one of these does. No value may fit two of them. */
export const oneOf = (schemas: readonly JsonSchema[]): JsonSchema =>
  schemas.length > 1 ? { oneOf: schemas } : (schemas[0] ?? NOTHING);

/** The schema, accepting null as well. */
export function orNull(schema: JsonSchema): JsonSchema {
  const types = typesOf(schema);
  if (types?.length !== 1 || APPLICATORS.some((keyword) => keyword in schema)) return anyOf([schema, { type: 'null' }]);
  if (types[0] === 'null') return schema;
  const { const: constant, ...rest } = schema;
  const values = 'const' in schema ? [constant] : (schema.enum as unknown[] | undefined);
  return { ...rest, type: [...types, 'null'], ...(values && { enum: [...values, null] }) };
}

/** The schema, refusing one JSON type. */
export const except = (schema: JsonSchema, type: string): JsonSchema => ({
  ...(!isAny(schema) && { allOf: [schema] }),
  not: { type },
});

/** Accepts exactly these scalars. A `bigint` that a number cannot hold widens it to any integer. */
export function enumOf(literals: readonly unknown[]): JsonSchema {
  const isHuge = (value: unknown): boolean => typeof value === 'bigint' && !Number.isSafeInteger(Number(value));
  if (literals.some(isHuge)) {
    const others = literals.filter((value) => !isHuge(value));
    return anyOf([{ type: 'integer' }, ...(others.length > 0 ? [enumOf(others)] : [])]);
  }
  const values = [...new Set(literals.map((value) => (typeof value === 'bigint' ? Number(value) : value)))];
  if (values.length === 0) return NOTHING;
  const [type, ...others] = new Set(values.map((value) => (value === null ? 'null' : typeof value)));
  return {
    ...(others.length === 0 && { type: values.every(Number.isInteger) ? 'integer' : type }),
    ...(values.length === 1 ? { const: values[0] } : { enum: values }),
  };
}

/** An array that starts with these items, at least `least` of them, and has no others unless it is open. */
export const tupleOf = (items: readonly JsonSchema[], least = items.length, isOpen = false): JsonSchema => ({
  type: 'array',
  ...(items.length > 0 && { prefixItems: items }),
  ...(least > 0 && { minItems: least }),
  ...(!isOpen && { items: false }),
});

/** An object with just one property, whose name fits `name`. */
export function wrapperOf(name: JsonSchema, value: JsonSchema): JsonSchema {
  return typeof name.const === 'string'
    ? { type: 'object', properties: { [name.const]: value }, required: [name.const], additionalProperties: false }
    : { type: 'object', propertyNames: name, additionalProperties: value, minProperties: 1, maxProperties: 1 };
}

/** A pattern that matches exactly this text. */
export const escapePattern = (text: string): string => text.replace(/[\\^$.*+?()[\]{}|/]/g, '\\$&');

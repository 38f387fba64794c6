import type { Property } from '../core/introspect/properties/property.js';
import type { JsonSchema } from '../core/introspect/self-description.js';
import { isAny, typesOf } from './keywords.js';

/** A property that a type id or object id adds to an object. It replaces one of the class's own with that name. */
export interface Mark {
  readonly name: string;
  readonly schema: JsonSchema;
  readonly isRequired: boolean;
}

/** Gathers the parts of an object's schema. */
export class ObjectSchema {
  readonly properties = new Map<string, JsonSchema>();
  readonly patterns = new Map<string, JsonSchema>();
  readonly required = new Set<string>();
  /** Further conditions on the object as a whole. */
  readonly rules: JsonSchema[] = [];
  /** What other names may hold: anything unless set, and with `false` they are refused. */
  others: JsonSchema | false | undefined;

  constructor(marks: readonly Mark[] = []) {
    for (const { name, schema, isRequired } of marks) this.add(name, schema, isRequired);
  }

  /** Adds a property, unless its name is taken. */
  add(name: string, schema: JsonSchema, isRequired = false): void {
    if (!this.properties.has(name)) this.properties.set(name, schema);
    if (isRequired) this.required.add(name);
  }

  toSchema(): JsonSchema {
    const { properties, patterns, required, rules, others } = this;
    return {
      type: 'object',
      ...(properties.size > 0 && { properties: Object.fromEntries(properties) }),
      ...(patterns.size > 0 && { patternProperties: Object.fromEntries(patterns) }),
      ...(required.size > 0 && { required: [...required] }),
      ...((others === false || (others && !isAny(others))) && { additionalProperties: others }),
      ...(rules.length > 0 && { allOf: rules }),
    };
  }
}

/** `defaultValue` is text, as in Java. It is JSON unless the property holds strings. */
function defaultOf(text: string, schema: JsonSchema): unknown {
  try {
    return typesOf(schema)?.includes('string') ? text : JSON.parse(text);
  } catch {
    return text;
  }
}

/** A property's schema with what its annotations tell a person. */
export function documented(schema: JsonSchema, { description, options }: Property): JsonSchema {
  return {
    ...schema,
    ...(description !== undefined && { description }),
    ...(options.defaultValue !== undefined && { default: defaultOf(options.defaultValue, schema) }),
    ...(options.access === 'READ_ONLY' && { readOnly: true }),
    ...(options.access === 'WRITE_ONLY' && { writeOnly: true }),
  };
}

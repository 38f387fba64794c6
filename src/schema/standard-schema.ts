import type { Class, Infer, TypeToken } from '../../annotations/types.js';
import { InvalidDefinitionError } from '../core/errors/index.js';
import type { JsonSchema } from '../core/introspect/self-description.js';
import { ObjectMapper } from '../core/mapper/object-mapper.js';
import type { ValidationError, ValidationOptions } from '../core/mapper/validation.js';
import { toDraft07 } from './draft-07.js';
import { type SchemaOptions, valueSchemaOf } from './json-schema.js';

/** The options of `standardSchemaOf`. */
export interface StandardSchemaOptions extends ValidationOptions {
  /** The mapper that reads the value. A new one unless given. */
  readonly mapper?: ObjectMapper;
  /** Only the properties in this view are set. */
  readonly view?: Class;
}

/** The value that was read, or all that is wrong with the input. */
export type StandardResult<T> =
  | { readonly value: T; readonly issues?: undefined }
  | { readonly issues: readonly ValidationError[]; readonly truncated: boolean };

/** Both `StandardSchemaV1<unknown, T>` and `StandardJSONSchemaV1<unknown, T>`, spelled out so that no package is needed. */
export interface StandardSchema<T> {
  readonly '~standard': {
    readonly version: 1;
    readonly vendor: 'jacquard';
    /** Reads a value that is already parsed. It never returns a promise. */
    readonly validate: (value: unknown) => StandardResult<T>;
    /** What is read and what is written, for the targets `draft-2020-12` and `draft-07`. Any other target throws. */
    readonly jsonSchema: Readonly<Record<'input' | 'output', (options: { readonly target: string }) => JsonSchema>>;
    /** Carries the types for the compiler; never present at run time. */
    readonly types?: { readonly input: unknown; readonly output: T };
  };
}

function schemaFor(target: string, type: TypeToken, options: SchemaOptions): JsonSchema {
  if (target === 'draft-2020-12') return valueSchemaOf(type, options);
  if (target === 'draft-07') return toDraft07(valueSchemaOf(type, options));
  throw new InvalidDefinitionError(`There is no schema for the target ${JSON.stringify(target)}`, {
    remedy: "Ask for 'draft-2020-12' or 'draft-07'.",
  });
}

/**
 * A Standard Schema that reads parsed values as this type, with the mapper's configuration at the time of each call.
 * The value itself may be null only if the type says so, since a handler is promised a `T`.
 */
export function standardSchemaOf<K extends TypeToken>(
  type: K,
  { mapper = new ObjectMapper(), view, maxErrors }: StandardSchemaOptions = {},
): StandardSchema<Infer<K>> {
  const validate = (value: unknown): StandardResult<Infer<K>> => {
    const reader = mapper.readerFor(type).withView(view);
    let result = reader.validateValue(value, { maxErrors });
    if (result.ok && result.value === null)
      result = reader.with('FAIL_ON_UNDECLARED_NULLS').validateValue(value, { maxErrors });
    return result.ok ? { value: result.value } : { issues: result.errors, truncated: result.truncated };
  };
  return {
    '~standard': {
      version: 1,
      vendor: 'jacquard',
      validate,
      jsonSchema: {
        input: ({ target }) => schemaFor(target, type, { mapper, view, direction: 'read' }),
        output: ({ target }) => schemaFor(target, type, { mapper, view, direction: 'write' }),
      },
    },
  };
}

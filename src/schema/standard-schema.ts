import type { Class, Infer, TypeToken } from '../../annotations/types.js';
import { InvalidDefinitionError } from '../core/errors/index.js';
import type { JsonSchema } from '../core/introspect/self-description.js';
import { ObjectMapper } from '../core/mapper/object-mapper.js';
import type { ValidationError, ValidationOptions, ValidationResult } from '../core/mapper/validation.js';
import { validateAbsent, withCheckedNull } from '../integrations/http/root-value.js';
import { validateText } from '../integrations/http/text-fields.js';
import { safeForAjv, toDraft07 } from './draft-07.js';
import { type SchemaOptions, valueSchemaOf } from './json-schema.js';

/** The options of `standardSchemaOf`. */
export interface StandardSchemaOptions extends ValidationOptions {
  /** The mapper that reads the value. A new one unless given. */
  readonly mapper?: ObjectMapper;
  /** Only the properties in this view are set. */
  readonly view?: Class;
  /** Whether the value is a parsed query or form, whose text is converted as `readQuery` converts it. */
  readonly text?: boolean;
  /** With `text`, whether `a,b` is two items of a list of strings. */
  readonly splitStrings?: boolean;
}

/** The value that was read, or all that is wrong with the input. */
export type StandardResult<T> =
  | { readonly value: T; readonly issues?: undefined }
  | { readonly issues: readonly ValidationError[]; readonly truncated: boolean };

/**
 * Both `StandardSchemaV1<Input, T>` and `StandardJSONSchemaV1<Input, T>`, spelled out so that no package is needed.
 * Names and conversions decide what the input looks like, and the compiler sees neither, so state it where it matters.
 */
// eslint-disable-next-line @typescript-eslint/no-explicit-any -- A form library needs an input that fits its own values.
export interface StandardSchema<T, Input = any> {
  readonly '~standard': {
    readonly version: 1;
    readonly vendor: 'jacquard';
    /** Reads a value that is already parsed. It never returns a promise. */
    readonly validate: (value: unknown) => StandardResult<T>;
    /** What is read and what is written, for the targets `draft-2020-12` and `draft-07`. Any other target throws. */
    readonly jsonSchema: Readonly<Record<'input' | 'output', (options: { readonly target: string }) => JsonSchema>>;
    /** Carries the types for the compiler; never present at run time. */
    readonly types?: { readonly input: Input; readonly output: T };
  };
}

function schemaFor(target: string, type: TypeToken, options: SchemaOptions): JsonSchema {
  if (target === 'draft-2020-12') return valueSchemaOf(type, options);
  if (target === 'draft-07') {
    const schema = valueSchemaOf(type, options);
    return toDraft07(options.direction === 'read' ? safeForAjv(schema) : schema);
  }
  throw new InvalidDefinitionError(`There is no schema for the target ${JSON.stringify(target)}`, {
    remedy: "Ask for 'draft-2020-12' or 'draft-07'.",
  });
}

function validateParsed(
  value: unknown,
  type: TypeToken,
  options: StandardSchemaOptions & { readonly mapper: ObjectMapper },
): ValidationResult<unknown> {
  const { mapper, view, text } = options;
  if (text && value !== undefined && value !== null) {
    const result = validateText(value, type, options);
    // A blank is missing.
    return result.ok && result.value === undefined ? validateParsed(undefined, type, options) : result;
  }
  const reader = view ? mapper.readerFor(type).withView(view) : mapper.readerFor(type);
  const absent = value === undefined ? validateAbsent(reader, type) : undefined;
  return absent ?? withCheckedNull(reader, (it) => it.validateValue(value, options));
}

/**
 * A Standard Schema that reads parsed values as this type, with the mapper's configuration at the time of each call.
 * The value itself may be null or `undefined` only if the type says so, since a handler is promised a `T`.
 */
export function standardSchemaOf<K extends TypeToken>(
  type: K,
  options: StandardSchemaOptions = {},
): StandardSchema<Infer<K>> {
  const { mapper = new ObjectMapper(), view } = options;
  const settled = { ...options, mapper };
  const validate = (value: unknown): StandardResult<Infer<K>> => {
    const result = validateParsed(value, type, settled);
    return result.ok ? { value: result.value as Infer<K> } : { issues: result.errors, truncated: result.truncated };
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

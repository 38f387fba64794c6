import type { Class, TypeToken } from '../../annotations/types.js';
import { InvalidDefinitionError } from '../core/errors/index.js';
import { resolveType } from '../core/introspect/resolve-token.js';
import type { JsonSchema } from '../core/introspect/self-description.js';
import { ObjectMapper } from '../core/mapper/object-mapper.js';
import { wrapperNameOf } from '../core/mapper/root-name.js';
import { type Describer, profileOf } from './describer.js';
import { enumOf, wrapperOf } from './keywords.js';
import { ReadDescriber } from './read-describer.js';
import { WriteDescriber } from './write-describer.js';

const DIALECT = 'https://json-schema.org/draft/2020-12/schema';

/** Which JSON a schema describes. */
export interface SchemaOptions {
  /** The mapper whose mix-ins, naming, modules and features apply. A new one unless given. */
  readonly mapper?: ObjectMapper;
  /** Only the properties in this view. */
  readonly view?: Class;
  /** `'read'`, the default, describes input; `'write'` describes output. */
  readonly direction?: 'read' | 'write';
}

/** The options of `jsonSchemaOf`. */
export interface JsonSchemaOptions extends SchemaOptions {
  readonly title?: string;
  /** Replaces the description of the root class. */
  readonly description?: string;
  /** More keywords for the root, such as `$id` or `examples`. They replace generated ones. */
  readonly keywords?: JsonSchema;
}

function describerOf({ mapper = new ObjectMapper(), view, direction = 'read' }: SchemaOptions): Describer {
  if (direction !== 'read' && direction !== 'write')
    throw new InvalidDefinitionError(`The direction must be 'read' or 'write', not ${JSON.stringify(direction)}`);
  const profile = profileOf(mapper, view);
  return direction === 'read' ? new ReadDescriber(profile) : new WriteDescriber(profile);
}

/** The schema of a whole document, which may have a wrapper around its root value. */
function describeDocument(token: TypeToken, describer: Describer): JsonSchema {
  const type = resolveType(token);
  const { profile, direction, models } = describer;
  const isWrapped = profile.features[direction === 'read' ? 'UNWRAP_ROOT_VALUE' : 'WRAP_ROOT_VALUE'];
  const schema = describer.root(type);
  return isWrapped ? wrapperOf(enumOf([wrapperNameOf(type, undefined, models)]), schema) : schema;
}

/**
 * The JSON Schema 2020-12 of the documents that a mapper reads or writes as this type. The result is a new plain object
 * that refers to nothing outside itself. Throws `InvalidDefinitionError` for a wrong model or a member with no known type.
 */
export function jsonSchemaOf(type: TypeToken, options: JsonSchemaOptions = {}): JsonSchema {
  const { title, description, keywords } = options;
  const describer = describerOf(options);
  return {
    $schema: DIALECT,
    ...describer.definitions.documentOf(describeDocument(type, describer)),
    ...(title !== undefined && { title }),
    ...(description !== undefined && { description }),
    ...keywords,
  };
}

/** Like `jsonSchemaOf`, for a value that is already parsed, which has no root wrapper. */
export function valueSchemaOf(type: TypeToken, options: SchemaOptions): JsonSchema {
  const describer = describerOf(options);
  return { $schema: DIALECT, ...describer.definitions.documentOf(describer.root(resolveType(type))) };
}

/** The `components.schemas` of an OpenAPI 3.1 document: these types under their names, and each class that they use, once. */
export function openApiSchemasOf(
  types: Readonly<Record<string, TypeToken>>,
  options: SchemaOptions = {},
): Record<string, JsonSchema> {
  const describer = describerOf(options);
  const roots = Object.entries(types).map(([name, type]) => {
    if (/^[\w.-]+$/.test(name)) return [name, describeDocument(type, describer)] as const;
    throw new InvalidDefinitionError(`${JSON.stringify(name)} cannot name an OpenAPI component`, {
      remedy: 'Use only ASCII letters, digits, ".", "-" and "_".',
    });
  });
  return describer.definitions.collectionOf(roots, '#/components/schemas/');
}

export type { JsonSchema, SchemaContext } from '../core/introspect/self-description.js';
export { jsonSchemaOf, openApiSchemasOf } from './json-schema.js';
export type { JsonSchemaOptions, SchemaOptions } from './json-schema.js';
export { standardSchemaOf } from './standard-schema.js';
export type { StandardResult, StandardSchema, StandardSchemaOptions } from './standard-schema.js';

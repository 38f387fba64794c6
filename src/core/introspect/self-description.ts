import type { Class, TypeToken } from '../../../annotations/types.js';
import type { Features } from '../config/features.js';
import type { ClassModels } from './classes/class-models.js';
import type { Direction } from './site.js';

/** A JSON Schema 2020-12 object. */
export type JsonSchema = Record<string, unknown>;

/** What `jacquard/schema` offers a handler that describes its own JSON. */
export interface SchemaContext {
  readonly direction: Direction;
  /** @internal */
  readonly models: ClassModels;
  /** @internal */
  readonly features: Features;
  /** @internal The schema of a shape of this direction. */
  schemaOfShape(shape: unknown): JsonSchema;
  /** The schema of another type, which may be a reference into `$defs`. `binding` names another mapper and view to use. */
  schemaOf(type: TypeToken, binding?: { readonly mapper: object; readonly view?: Class }): JsonSchema;
  /** A reference to a definition that is built once for each `key`, which is how a schema can contain itself. */
  define(key: object, name: string, build: () => JsonSchema): JsonSchema;
}

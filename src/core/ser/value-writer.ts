import type { TypeIds } from '../introspect/classes/type-ids.js';
import type { ResolvedType } from '../introspect/resolved-type.js';
import type { Site } from '../introspect/site.js';
import type { JsonGenerator } from '../stream/json-generator.js';
import type { SerializationContext } from './context.js';
import type { JsonSerializer } from './serializer.js';

/** Writes whatever value turns up at one site. */
export interface ValueWriter {
  /** The declared type, after `as` and without null. */
  readonly type: ResolvedType;
  /** The serializer for every value, where their own types have no say. */
  readonly fixed: JsonSerializer | undefined;
  readonly nullSerializer: JsonSerializer | undefined;
  /** The type ids that the declared type has here. */
  readonly typeIds: TypeIds | undefined;

  write(value: unknown, generator: JsonGenerator, context: SerializationContext): void;
  /** The serializer for a value that is neither null nor `undefined`. */
  serializerFor(value: unknown): JsonSerializer;
  /** Whether a property with this value is left out. A function or a symbol is no data, unless a handler takes it. */
  passesOver(value: unknown): boolean;
  /** Whether a value is an instance of a class that has nothing to do with the declared one, and would show more. */
  needsStandIn(value: unknown): boolean;
  /** What is written in place of a value: the value itself, unless it `needsStandIn`. */
  standInFor(value: unknown, context: SerializationContext): unknown;
  /** The type that a value is written as, with a site that says whether the value is an instance of exactly that. */
  classify(value: unknown): { type: ResolvedType; site: Site };
}

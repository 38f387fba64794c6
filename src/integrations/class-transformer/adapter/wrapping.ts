import type { JsonDeserializer } from '../../../core/deser/deserializer.js';
import { InvalidDefinitionError } from '../../../core/errors/index.js';
import type { ResolvedType } from '../../../core/introspect/resolved-type.js';
import type { BeanProperty } from '../../../core/introspect/site.js';
import type { JsonSerializer } from '../../../core/ser/serializer.js';

// An introspector can only name a handler. These are handlers that take their real form once they know their place.

function unplaced(): never {
  throw new InvalidDefinitionError('This handler must be given its place with createContextual');
}

/** A deserializer that is built around the one that would serve its place otherwise. */
export const wrappingDeserializer = (
  wrap: (inner: JsonDeserializer, property: BeanProperty | undefined) => JsonDeserializer,
): JsonDeserializer => ({
  deserialize: unplaced,
  createContextual: (property, _type, chain) => wrap(chain!.next(), property),
});

/** A serializer that is built around the one that would serve its place otherwise. */
export const wrappingSerializer = (
  wrap: (inner: JsonSerializer, property: BeanProperty | undefined, type: ResolvedType) => JsonSerializer,
): JsonSerializer => ({
  serialize: unplaced,
  createContextual: (property, type, chain) => wrap(chain!.next(), property, type),
});

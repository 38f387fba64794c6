import type { As } from '../../../../annotations/index.js';
import type { JsonGenerator } from '../../stream/json-generator.js';
import type { SerializationContext } from '../context.js';
import type { JsonSerializer } from '../serializer.js';

/** The serializer `inner`, with something written around or inside each of its values. */
export const wrapping = (
  inner: JsonSerializer,
  serialize: JsonSerializer['serialize'],
  jsonSchema?: JsonSerializer['jsonSchema'],
): JsonSerializer => ({
  serialize,
  jsonSchema,
  isEmpty: inner.isEmpty?.bind(inner),
  isAbsent: inner.isAbsent?.bind(inner),
});

/**
 * Has the next value start with a member, if it is an object. Any serializer can then write the value, a custom one too.
 * For another kind of value, `otherwise` is called before it is written.
 */
export function prependMember(generator: JsonGenerator, writeMember: () => void, otherwise?: () => void): void {
  const outer = generator.interceptor;
  generator.interceptor = (token, value): void => {
    generator.interceptor = outer;
    if (token !== 'START_OBJECT') otherwise?.();
    generator.writeToken(token, value);
    if (token === 'START_OBJECT') writeMember();
  };
}

/** Writes each value with a type id, placed as the inclusion says. */
export function withTypeId(
  inner: JsonSerializer,
  include: As,
  property: string,
  id: string | ((value: object) => string),
): JsonSerializer {
  return wrapping(inner, (value: unknown, generator: JsonGenerator, context: SerializationContext) => {
    const text = typeof id === 'string' ? id : id(value as object);
    let isInArray = false;
    const openArray = (): void => {
      isInArray = true;
      generator.writeStartArray();
      generator.writeString(text);
    };
    if (include === 'WRAPPER_ARRAY') openArray();
    else if (include === 'WRAPPER_OBJECT') {
      generator.writeStartObject();
      generator.writeFieldName(text);
    }
    // As in Jackson, a value that is no object goes into an array with its id.
    else prependMember(generator, () => generator.writeStringField(property, text), openArray);
    inner.serialize(value, generator, context);
    if (isInArray) generator.writeEndArray();
    else if (include === 'WRAPPER_OBJECT') generator.writeEndObject();
  });
}

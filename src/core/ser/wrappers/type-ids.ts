import type { As, TypeId } from '../../../../annotations/index.js';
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

/** Writes a type id, as a property if it is given a name. */
export function writeTypeId(id: TypeId, generator: JsonGenerator, name?: string): void {
  if (name !== undefined) generator.writeFieldName(name);
  if (typeof id === 'string') generator.writeString(id);
  else if (typeof id === 'number') generator.writeNumber(id);
  else generator.writeBoolean(id);
}

/** Writes each value with a type id, placed as the inclusion says. */
export function withTypeId(
  inner: JsonSerializer,
  include: As,
  property: string,
  id: TypeId | ((value: object) => TypeId),
): JsonSerializer {
  return wrapping(inner, (value: unknown, generator: JsonGenerator, context: SerializationContext) => {
    const own = typeof id === 'function' ? id(value as object) : id;
    let isInArray = false;
    const openArray = (): void => {
      isInArray = true;
      generator.writeStartArray();
      writeTypeId(own, generator);
    };
    if (include === 'WRAPPER_ARRAY') openArray();
    else if (include === 'WRAPPER_OBJECT') {
      generator.writeStartObject();
      generator.writeFieldName(String(own));
    }
    // As in Jackson, a value that is no object goes into an array with its id.
    else prependMember(generator, () => writeTypeId(own, generator, property), openArray);
    inner.serialize(value, generator, context);
    if (isInArray) generator.writeEndArray();
    else if (include === 'WRAPPER_OBJECT') generator.writeEndObject();
  });
}

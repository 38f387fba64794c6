import type { Infer } from '../../../../annotations/index.js';
import type { TypeToken } from '../../../../annotations/types.js';
import { InvalidDefinitionError, JsonError } from '../../errors/index.js';
import { handlerOf } from '../../introspect/handlers.js';
import { contentOf, describeType, type ResolvedType } from '../../introspect/resolved-type.js';
import { contentSite } from '../../introspect/site.js';
import type { ConvertedLayer, ReferenceLayer } from '../../shapes/common.js';
import type { SerializationContext } from '../context.js';
import { originalOf } from '../foreign/carriers.js';
import { omitsFor } from '../inclusion.js';
import type { SerializerLookup } from '../lookup.js';
import type { JsonSerializer } from '../serializer.js';
import type { ValueWriter } from '../value-writer.js';
import { wrapping } from './type-ids.js';

/** Turns a member's value into the one to write. */
export interface Converter {
  convert(value: unknown, context: SerializationContext): unknown;
}

/** A user's serializer for one site, checked to write exactly one value, so that the output stays valid. */
export function customSerializer(custom: JsonSerializer, type: ResolvedType): JsonSerializer {
  const serialize: JsonSerializer['serialize'] = (value, generator, context) => {
    const { depth, valueCount, interceptor } = generator;
    const refuse = (): Error =>
      new InvalidDefinitionError(`The serializer for ${describeType(type)} must write exactly one whole value`);
    try {
      custom.serialize(originalOf(value), generator, context);
    } catch (thrown) {
      // What the generator says about a second value depends on what is around the first.
      const isSecond = generator.depth === depth && generator.valueCount > valueCount;
      throw isSecond && thrown instanceof JsonError && thrown.code === 'invalid_output' ? refuse() : thrown;
    }
    // An id that had to wrap the value has left its array open, with the id and the value in it.
    const isWrapped =
      !!interceptor && generator.depth === depth + 1 && !generator.inObject && generator.valueCount === 2;
    if (isWrapped || (generator.depth === depth && generator.valueCount === valueCount + 1 && !generator.hasName))
      return;
    throw refuse();
  };
  return wrapping(custom, serialize, custom.jsonSchema?.bind(custom));
}

/** Writes a type as the mapper does. */
export const serializerOfToken = <K extends TypeToken>(token: K): JsonSerializer<Infer<K>> => ({
  serialize: (value, generator, context) => context.writeValue(generator, value, token),
  jsonSchema: (context) => context.schemaOf(token),
});

/** Writes each value as another one that is taken from it. The writer is made `later`, since it may lead back here. */
export function delegatingSerializer(
  take: (value: never, context: SerializationContext) => unknown,
  makeWriter: () => ValueWriter,
  lookup: SerializerLookup,
): JsonSerializer {
  let writer: ValueWriter;
  lookup.later(() => (writer = makeWriter()));
  return {
    serialize: (value, generator, context) => writer.write(take(value as never, context), generator, context),
    isEmpty(value, context): boolean {
      // Emptiness is asked before a name is written, so a `toJSON` is not told one.
      const { key } = context;
      context.key = '';
      const taken = take(value as never, context);
      context.key = key;
      return taken === null || taken === undefined || !!writer.serializerFor(taken).isEmpty?.(taken, context);
    },
  };
}

/** Writes what a converter makes of each value. */
export function convertingSerializer(
  { converter: handler, jsonType, site }: ConvertedLayer,
  lookup: SerializerLookup,
): JsonSerializer {
  const converter = handlerOf<Converter>(handler, 'convert');
  return delegatingSerializer(
    (value, context) => converter.convert(originalOf(value), context),
    () => lookup.writer(jsonType, site),
    lookup,
  );
}

/** Writes a class such as `Option` as the value that it holds, or as null. */
export function referenceSerializer(
  { reference, type, site }: ReferenceLayer,
  lookup: SerializerLookup,
): JsonSerializer {
  const writer = lookup.writer(contentOf(type), contentSite(site));
  const omits = omitsFor(lookup.models.contentInclusionOf(type, site), writer);
  const isAbsent = (value: unknown): boolean => (reference.get(value) ?? null) === null;
  return {
    serialize: (value, generator, context) => writer.write(reference.get(value), generator, context),
    isAbsent,
    isEmpty: (value, context) => isAbsent(value) || !!omits?.(reference.get(value), value, context),
  };
}

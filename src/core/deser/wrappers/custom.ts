import type { Infer } from '../../../../annotations/index.js';
import type { TypeToken } from '../../../../annotations/types.js';
import { InvalidDefinitionError } from '../../errors/index.js';
import { handlerOf } from '../../introspect/handlers.js';
import { contentOf, describeType, type ResolvedType } from '../../introspect/resolved-type.js';
import { contentSite } from '../../introspect/site.js';
import type { ConvertedLayer, ReferenceLayer } from '../../shapes/common.js';
import type { JsonParser } from '../../stream/json-parser.js';
import { isStart } from '../../stream/token.js';
import type { DeserializationContext } from '../context.js';
import type { JsonDeserializer } from '../deserializer.js';
import type { DeserializerLookup } from '../lookup.js';

/** Turns a value that has been read into the one that a member needs. */
interface Converter {
  convert(value: unknown, context: DeserializationContext): unknown;
}

/** A user's deserializer for one site, checked to read exactly one value, so that a slip cannot derail what follows. */
export function customDeserializer(custom: JsonDeserializer, type: ResolvedType): JsonDeserializer {
  const guarded =
    (updates: boolean) =>
    (parser: JsonParser, context: DeserializationContext, target?: unknown): unknown => {
      const depth = parser.depth - Number(isStart(parser.currentToken));
      const scalar = depth === parser.depth ? parser.progress : undefined;
      const value = updates ? custom.update!(parser, context, target) : custom.deserialize(parser, context);
      const hasStayed = scalar === undefined || scalar === parser.progress;
      if (parser.depth === depth && parser.currentToken !== 'FIELD_NAME' && hasStayed) return value;
      throw context.error(
        InvalidDefinitionError,
        `The deserializer for ${describeType(type)} did not stop on the last token of its value`,
        {
          remedy: 'Read all of the value and no more; parser.skipChildren() passes over the rest.',
        },
      );
    };
  return {
    deserialize: guarded(false),
    update: custom.update && guarded(true),
    getNullValue: custom.getNullValue?.bind(custom),
    getEmptyValue: custom.getEmptyValue?.bind(custom),
    getAbsentValue: custom.getAbsentValue?.bind(custom),
    jsonSchema: custom.jsonSchema?.bind(custom),
  };
}

/** One of the mapper's deserializers, for a user's to wrap. It gives only final values, and throws for any other. */
export function forUserCode(inner: JsonDeserializer, jsonSchema: JsonDeserializer['jsonSchema']): JsonDeserializer {
  const read = (parser: JsonParser, context: DeserializationContext, target?: unknown): unknown =>
    context.readFinal(parser, () =>
      target === undefined ? inner.deserialize(parser, context) : inner.update!(parser, context, target),
    );
  return {
    deserialize: (parser, context) => read(parser, context),
    update: inner.update && read,
    getNullValue: inner.getNullValue?.bind(inner),
    getEmptyValue: inner.getEmptyValue?.bind(inner),
    getAbsentValue: inner.getAbsentValue?.bind(inner),
    jsonSchema,
  };
}

/** Reads a type as the mapper does at the root. */
export const deserializerOfToken = <K extends TypeToken>(token: K): JsonDeserializer<Infer<K>> => ({
  deserialize: (parser, context) => context.readValue(parser, token),
  jsonSchema: (context) => context.schemaOf(token),
});

/** Reads a converter's input type, and converts it. */
export function convertingDeserializer(
  { converter: handler, jsonType, site }: ConvertedLayer,
  lookup: DeserializerLookup,
): JsonDeserializer {
  const converter = handlerOf<Converter>(handler, 'convert');
  let input: JsonDeserializer;
  lookup.later(() => (input = lookup.find(jsonType, site)));
  return {
    deserialize: (parser, context) =>
      context.mapValue(input.deserialize(parser, context), (value) =>
        value === null ? null : converter.convert(value, context),
      ),
  };
}

/** Reads a class such as `Option` as the value that it holds. Null and a missing property give the empty one. */
export function referenceDeserializer(
  { reference, type, site }: ReferenceLayer,
  lookup: DeserializerLookup,
): JsonDeserializer {
  const content = lookup.find(contentOf(type), contentSite(site));
  const empty = (): unknown => reference.empty();
  return {
    deserialize: (parser, context) =>
      context.mapValue(content.deserialize(parser, context), (value) =>
        value === null ? null : reference.of(value as never),
      ),
    getNullValue: empty,
    getEmptyValue: empty,
    getAbsentValue: empty,
  };
}

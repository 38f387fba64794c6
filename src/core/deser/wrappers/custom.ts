import type { TypeToken } from '../../../../annotations/types.js';
import { InvalidDefinitionError } from '../../errors/index.js';
import { handlerOf } from '../../introspect/handlers.js';
import { contentOf, describeType, type ResolvedType, resolveType, UNKNOWN } from '../../introspect/resolved-type.js';
import type { ReferenceType } from '../../introspect/settings.js';
import { contentSite, type Site } from '../../introspect/site.js';
import type { JsonParser } from '../../stream/json-parser.js';
import { isStart } from '../../stream/token.js';
import type { DeserializationContext } from '../context.js';
import type { JsonDeserializer } from '../deserializer.js';
import type { DeserializerLookup } from '../lookup.js';

/** Turns a value that has been read into the one that a member needs. */
interface Converter {
  convert(value: unknown, context: DeserializationContext): unknown;
  /** What to read first. Any JSON unless given. */
  readonly inputType?: TypeToken;
}

/** A user's deserializer for one site, checked to read exactly one value, so that a slip cannot derail what follows. */
export function customDeserializer(handler: unknown, type: ResolvedType, site: Site): JsonDeserializer {
  const given = handlerOf<JsonDeserializer>(handler, 'deserialize');
  const custom = given.createContextual?.(site.property, type) ?? given;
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
  };
}

/** What a converter takes. */
export function converterInputOf(handler: unknown): ResolvedType {
  const { inputType } = handlerOf<Converter>(handler, 'convert');
  return inputType ? resolveType(inputType) : UNKNOWN;
}

/** Reads a converter's input type, and converts it. */
export function convertingDeserializer(handler: unknown, site: Site, lookup: DeserializerLookup): JsonDeserializer {
  const converter = handlerOf<Converter>(handler, 'convert');
  let input: JsonDeserializer;
  lookup.later(() => (input = lookup.find(converterInputOf(handler), site)));
  return {
    deserialize: (parser, context) =>
      context.mapValue(input.deserialize(parser, context), (value) =>
        value === null ? null : converter.convert(value, context),
      ),
  };
}

/** Reads a class such as `Option` as the value that it holds. Null and a missing property give the empty one. */
export function referenceDeserializer(
  reference: ReferenceType,
  type: ResolvedType,
  site: Site,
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

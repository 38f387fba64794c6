import { InvalidDefinitionError } from '../../errors/index.js';
import { handlerOf } from '../../introspect/handlers.js';
import type { WriteProperty } from '../../introspect/properties/write-model.js';
import { contentOf, isContainer, typeOfKind, underlyingOf, UNKNOWN } from '../../introspect/resolved-type.js';
import { ROOT_SITE } from '../../introspect/site.js';
import { jsonTypeOf } from '../../shapes/common.js';
import type { JsonGenerator } from '../../stream/json-generator.js';
import { ObjectNode } from '../../tree/index.js';
import { TreeGenerator } from '../../tree/tree-builder.js';
import { isMap, isPlainObject } from '../../values/kinds.js';
import type { SerializationContext } from '../context.js';
import type { SerializerLookup } from '../lookup.js';
import type { JsonSerializer } from '../serializer.js';
import { MapSerializer, type Renamer } from '../values/maps.js';
import { type Converter, serializerOfToken } from '../wrappers/custom.js';

/** Writes what an any-getter gave into the object that is open. */
export type AnyEntries = (
  entries: unknown,
  generator: JsonGenerator,
  context: SerializationContext,
  rename: Renamer,
) => void;

/** A serializer on an any-getter writes names and values. They pass through a tree, so that hiding applies to them too. */
function bySerializer(handler: unknown, { type, site }: WriteProperty, lookup: SerializerLookup): AnyEntries {
  const given = handlerOf<JsonSerializer>(handler, 'serialize');
  const custom =
    given.createContextual?.(site.property, type, {
      next: () => serializerOfToken(type),
      serializerFor: serializerOfToken,
    }) ?? given;
  const nodes = new MapSerializer(typeOfKind('map', [UNKNOWN, UNKNOWN]), ROOT_SITE, lookup);
  return (entries, generator, context, rename) => {
    const tree = new TreeGenerator(generator.options);
    tree.writeStartObject();
    custom.serialize(entries, tree, context);
    if (tree.depth !== 1 || tree.hasName)
      throw new InvalidDefinitionError('The serializer of an any-getter must write names with whole values');
    nodes.writeEntries(new Map(tree.result!.properties()), generator, context, rename);
  };
}

/** The writer for the entries of a class's any-getter. */
export function anyEntriesOf(anyGetter: WriteProperty, lookup: SerializerLookup): AnyEntries {
  const { using, converter } = anyGetter.site.handlers ?? {};
  if (using) return bySerializer(using, anyGetter, lookup);
  const declared = underlyingOf(converter ? jsonTypeOf(converter, 'write') : anyGetter.type);
  const type =
    declared.kind === 'map' ? declared : typeOfKind('record', [isContainer(declared) ? contentOf(declared) : UNKNOWN]);
  const serializer = new MapSerializer(type, anyGetter.site, lookup);
  const convert = converter ? handlerOf<Converter>(converter, 'convert') : undefined;
  return (given, generator, context, rename) => {
    const converted = convert ? convert.convert(given, context) : given;
    const entries = converted instanceof ObjectNode ? new Map(converted.properties()) : converted;
    if (isPlainObject(entries) || isMap(entries)) return serializer.writeEntries(entries, generator, context, rename);
    if (entries === null || entries === undefined) return;
    throw new InvalidDefinitionError(`${String(anyGetter.member)} is an any-getter, so it must give a record or a Map`);
  };
}

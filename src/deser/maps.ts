import { InvalidDefinitionError, InvalidFormatError, type Position } from '../errors/index.js';
import { handlerOf } from '../introspect/handlers.js';
import {
  contentOf,
  describeType,
  isModelClass,
  isUntyped,
  nonNull,
  type ResolvedType,
} from '../introspect/resolved-type.js';
import { contentSite, leavesOut, overrideType, type Site } from '../introspect/site.js';
import type { JsonParser } from '../stream/json-parser.js';
import { isIntegerText, isJsonNumber } from '../stream/numbers.js';
import { setOwn } from '../stream/plain-objects.js';
import { type Children, StructureParser } from '../stream/structure-parser.js';
import type { JsonShape, JsonToken } from '../stream/token.js';
import { BeanDeserializer } from './bean.js';
import type { DeserializationContext } from './context.js';
import type { KeyDeserializer } from './deserializer.js';
import type { DeserializerLookup } from './lookup.js';
import { ShapedDeserializer } from './shaped.js';
import type { ValueReader } from './value-reader.js';

/** Presents a name as a scalar of whichever shape it spells, so that a key is read by its type's own deserializer. */
class KeyParser extends StructureParser<JsonToken> {
  constructor(
    private readonly name: string,
    private readonly outer: JsonParser,
    token: JsonToken = 'VALUE_STRING',
  ) {
    super(token, outer.options);
  }

  override position(): Position {
    return this.outer.position();
  }

  override reinterpretAs(shape: JsonShape): boolean {
    const { name } = this;
    if (shape === 'number' && isJsonNumber(name))
      this.replaceValue(isIntegerText(name) ? 'VALUE_NUMBER_INT' : 'VALUE_NUMBER_FLOAT');
    else if (shape === 'boolean' && /^(true|false)$/.test(name))
      this.replaceValue(name === 'true' ? 'VALUE_TRUE' : 'VALUE_FALSE');
    else return false;
    return true;
  }

  protected tokenOf(token: JsonToken): JsonToken {
    return token;
  }

  protected childrenOf(): Children<JsonToken> {
    return { values: [] };
  }

  protected textOf(): string {
    return this.name;
  }

  protected parserFor(token: JsonToken): KeyParser {
    return new KeyParser(this.name, this.outer, token);
  }
}

function keyDeserializerOf(
  declared: ResolvedType,
  site: Site,
  lookup: DeserializerLookup,
): KeyDeserializer | undefined {
  const { keyAs, keyUsing } = site.handlers ?? {};
  const type = nonNull(keyAs ? overrideType(declared, keyAs()) : declared);
  const custom =
    keyUsing ??
    lookup.extensions.keyDeserializers.get(type) ??
    (isModelClass(type) ? lookup.models.of(type).siteFor('read').handlers?.keyUsing : undefined);
  if (custom) return handlerOf<KeyDeserializer>(custom, 'deserializeKey');
  if (type.raw === String || isUntyped(type)) return undefined;
  const deserializer = lookup.concrete(type, {});
  if (deserializer instanceof BeanDeserializer) {
    throw new InvalidDefinitionError(`${describeType(type)} cannot be a map key`, {
      remedy: 'Give it a delegating @JsonCreator, or give the map a keyUsing.',
    });
  }
  return {
    deserializeKey(name, context): unknown {
      const parser = new KeyParser(name, context.parser);
      parser.nextToken();
      const { failures } = context;
      const key = context.finalValue(deserializer.deserialize(parser, context), failures);
      if (key !== null) return key;
      if (type.kind === 'enum') return undefined;
      throw context.error(InvalidFormatError, `Expected a key of type ${describeType(type)} but found a blank name`);
    },
  };
}

/** Reads a `Map` or a record. */
export class MapDeserializer extends ShapedDeserializer<unknown> {
  protected readonly expected = 'an object';
  private readonly keys: KeyDeserializer | undefined;
  private readonly values: ValueReader;
  /** The names to pass over, if there are any. */
  private readonly skips: ((name: string) => boolean) | undefined;

  constructor(type: ResolvedType, site: Site, lookup: DeserializerLookup) {
    super('object', type, site, lookup);
    this.keys =
      type.kind === 'map' || site.handlers?.keyUsing ? keyDeserializerOf(type.args[0], site, lookup) : undefined;
    this.values = lookup.reader(contentOf(type), contentSite(site));
    const { ignored, included, reserved } = site;
    if (ignored?.length || included || reserved)
      this.skips = (name) => leavesOut(site, name) || !!reserved?.includes(name);
  }

  deserialize(parser: JsonParser, context: DeserializationContext): unknown {
    return this.update(parser, context, undefined);
  }

  override update(parser: JsonParser, context: DeserializationContext, target: unknown): unknown {
    if (parser.currentToken !== 'START_OBJECT' && !parser.reinterpretAs('object')) return this.coerce(parser, context);
    const { failures } = context;
    const keys: unknown[] = [];
    const values: unknown[] = [];
    while (parser.nextToken() === 'FIELD_NAME') {
      const key = this.keyOf(parser.currentName(), context);
      parser.nextToken();
      if (key === undefined) parser.skipChildren();
      else {
        keys.push(key);
        values.push(this.values.read(parser, context, target && entryOf(target, key)));
      }
    }
    if (context.failures !== failures) return undefined;
    return context.whenResolved(values, () => {
      const result = (target ?? this.getEmptyValue()) as object;
      const isMap = result instanceof Map;
      for (let index = 0; index < keys.length; index++) {
        if (values[index] === undefined) continue;
        if (isMap) result.set(keys[index], values[index]);
        else setOwn(result, String(keys[index]), values[index]);
      }
      return result;
    });
  }

  override getEmptyValue(): unknown {
    return this.type.kind === 'map' ? new Map() : {};
  }

  private keyOf(name: string, context: DeserializationContext): unknown {
    if (this.skips?.(name)) return undefined;
    try {
      return this.keys ? this.keys.deserializeKey(name, context) : name;
    } catch (thrown) {
      return context.report(thrown);
    }
  }
}

function entryOf(target: object, key: unknown): unknown {
  if (target instanceof Map) return target.get(key);
  return Object.hasOwn(target, key as string) ? (target as Record<string, unknown>)[key as string] : undefined;
}

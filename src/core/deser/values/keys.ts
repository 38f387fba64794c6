import { InvalidDefinitionError, InvalidFormatError, type Position } from '../../errors/index.js';
import { dateKeyFormat } from '../../introspect/dates.js';
import { handlerOf } from '../../introspect/handlers.js';
import { describeType, isUntyped, type ResolvedType, underlyingOf } from '../../introspect/resolved-type.js';
import { overrideType, type Site } from '../../introspect/site.js';
import { hasChecks, typesWithin } from '../../introspect/type-queries.js';
import type { JsonParser } from '../../stream/json-parser.js';
import { isIntegerText, isJsonNumber } from '../../stream/numbers.js';
import { type Children, StructureParser } from '../../stream/read/structure-parser.js';
import type { JsonShape, JsonToken } from '../../stream/token.js';
import type { KeyDeserializer } from '../deserializer.js';
import type { DeserializerLookup } from '../lookup.js';

/** Presents a name as a scalar of whichever shape it spells, so that a key is read by its type's own deserializer. */
export class KeyParser extends StructureParser<JsonToken> {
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
    if (shape === 'string' && this.currentToken !== 'VALUE_STRING') this.replaceValue('VALUE_STRING');
    else if (shape === 'number' && isJsonNumber(name))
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

/** What turns names into keys of a type, or `undefined` where they are the keys as they stand. */
export function keyDeserializerOf(
  declared: ResolvedType,
  site: Site,
  lookup: DeserializerLookup,
): KeyDeserializer | undefined {
  const { keyAs, keyUsing } = site.handlers ?? {};
  const stated = keyAs ? overrideType(declared, keyAs()) : declared;
  const type = underlyingOf(stated);
  const isChecked = typesWithin(stated).some(({ refinement }) => refinement && hasChecks(refinement));
  const custom =
    keyUsing ??
    lookup.extensions.keyDeserializers.get(type) ??
    lookup.models.ownSiteOf(type, 'read').handlers?.keyUsing;
  if (custom) return handlerOf<KeyDeserializer>(custom, 'deserializeKey');
  if ((type.raw === String || isUntyped(type)) && !isChecked) return undefined;
  const keySite = type.raw === Date ? { format: dateKeyFormat(lookup.features) } : {};
  const deserializer = isChecked ? lookup.find(stated, keySite) : lookup.exact(type, keySite);
  if ('objectLayout' in deserializer) {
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

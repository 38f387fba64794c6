import { type ResolvedType, typeOfKind } from '../../introspect/resolved-type.js';
import { ROOT_SITE, type Site } from '../../introspect/site.js';
import { decodeBase64 } from '../../stream/base64.js';
import type { JsonParser } from '../../stream/json-parser.js';
import { isBytes, kindOf } from '../../values/kinds.js';
import type { DeserializationContext } from '../context.js';
import type { JsonDeserializer } from '../deserializer.js';
import type { DeserializerLookup } from '../lookup.js';
import { ShapedDeserializer } from './shaped.js';

export class UrlDeserializer extends ShapedDeserializer<URL> {
  protected readonly expected = 'an absolute URL';

  constructor(type: ResolvedType, site: Site, lookup: DeserializerLookup) {
    super('string', type, site, lookup);
  }

  deserialize(parser: JsonParser, context: DeserializationContext): URL | null | undefined {
    const text =
      parser.currentToken === 'VALUE_STRING' || kindOf(parser.getEmbeddedObject()) === 'url' ? parser.getText() : '';
    if (!text) return this.coerce(parser, context);
    try {
      return new URL(text);
    } catch {
      return this.malformed(parser, context);
    }
  }
}

export class BytesDeserializer extends ShapedDeserializer<Uint8Array> {
  protected readonly expected = 'Base64';
  private readonly numbers: JsonDeserializer;

  constructor(type: ResolvedType, site: Site, lookup: DeserializerLookup) {
    super('string', type, site, lookup);
    this.numbers = lookup.builtIn(typeOfKind('array', [typeOfKind('int')]), ROOT_SITE);
  }

  deserialize(parser: JsonParser, context: DeserializationContext): Uint8Array | null | undefined {
    if (parser.currentToken === 'VALUE_STRING')
      return decodeBase64(parser.getText()) ?? this.malformed(parser, context);
    if (isBytes(parser.getEmbeddedObject())) return new Uint8Array(parser.getEmbeddedObject() as Uint8Array);
    if (parser.currentToken !== 'START_ARRAY') return this.coerce(parser, context);
    const numbers = this.numbers.deserialize(parser, context) as (number | null)[] | undefined;
    // Java's bytes are signed.
    if (numbers?.some((it) => it === null || it < -128 || it > 255))
      context.reportInputMismatch('Expected bytes from -128 to 255');
    return numbers && Uint8Array.from(numbers as number[]);
  }

  override getEmptyValue(): Uint8Array {
    return new Uint8Array();
  }
}

import { JsonParseError, quote } from '../../core/errors/index.js';
import { ObjectMapper } from '../../core/mapper/object-mapper.js';
import { decodeDocument } from '../../core/stream/read/encoding.js';
import { START_OF_DOCUMENT } from '../../core/stream/read/locator.js';
import { XmlDocument } from './document.js';
import { JacksonXmlAnnotationIntrospector } from './introspector.js';
import { XmlGenerator } from './xml-generator.js';
import { XmlParser } from './xml-parser.js';

/** The settings that only XML has. */
export interface XmlOptions {
  /** Whether a list with no `@JacksonXmlElementWrapper` has an element around its items. True unless given. */
  readonly defaultUseWrapper?: boolean;
  /** Whether output starts with `<?xml version="1.0" encoding="UTF-8"?>`. False unless given. */
  readonly writeXmlDeclaration?: boolean;
}

const LONGEST_DECLARATION = 256;

/** The encoding that a declaration at the very start names. A byte-order mark comes before it, and so overrules it. */
function declaredEncodingOf(bytes: Uint8Array): string | undefined {
  const start = String.fromCharCode(...bytes.subarray(0, LONGEST_DECLARATION));
  const name = /^<\?xml\s[^>]*?\bencoding\s*=\s*["']([\w.-]+)["']/.exec(start)?.[1];
  // A declaration that can be read byte by byte is not in UTF-16, whatever it says.
  if (!name || /^utf-?(16|32)/i.test(name)) return undefined;
  try {
    return new TextDecoder(name).encoding;
  } catch (cause) {
    const details = { ...START_OF_DOCUMENT, code: 'encoding', cause, remedy: 'Name another with withEncoding.' };
    throw new JsonParseError(`The declared encoding ${quote(name)} is not supported`, details);
  }
}

/** An `ObjectMapper` that reads and writes XML. It never fetches anything, and expands no entity that a DTD declares. */
export class XmlMapper extends ObjectMapper {
  constructor({ defaultUseWrapper = true, writeXmlDeclaration = false }: XmlOptions = {}) {
    super({
      createParser(input, options, encoding) {
        const text =
          typeof input === 'string' ? input : decodeDocument(input, options, encoding ?? declaredEncodingOf(input));
        return XmlParser.of(new XmlDocument(text, options.limits), options, defaultUseWrapper);
      },
      createGenerator: (options, root) => new XmlGenerator(options, { defaultUseWrapper, writeXmlDeclaration }, root),
    });
    this.setAnnotationIntrospector(new JacksonXmlAnnotationIntrospector());
  }
}

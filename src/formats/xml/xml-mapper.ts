import { ObjectMapper } from '../../core/mapper/object-mapper.js';
import { decodeDocument } from '../../core/stream/read/encoding.js';
import { JacksonXmlAnnotationIntrospector } from './introspector.js';
import type { Element } from './read/element.js';
import { parseDocument } from './read/element-reader.js';
import { findEncoding } from './read/encoding.js';
import { loneView, type View } from './read/views.js';
import { XmlParser } from './read/xml-parser.js';
import { canSplit, XmlSplitter } from './read/xml-splitter.js';
import { XmlGenerator } from './write/xml-generator.js';

/** The settings that only XML has. */
export interface XmlOptions {
  /** Whether a list with no `@JacksonXmlElementWrapper` has an element around its items. True unless given. */
  readonly defaultUseWrapper?: boolean;
  /** Whether output starts with `<?xml version="1.0" encoding="UTF-8"?>`. False unless given. */
  readonly writeXmlDeclaration?: boolean;
}

/** An `ObjectMapper` that reads and writes XML. It never fetches anything, and expands no entity that a DTD declares. */
export class XmlMapper extends ObjectMapper {
  constructor({ defaultUseWrapper = true, writeXmlDeclaration = false }: XmlOptions = {}) {
    super({
      findEncoding,
      createParser(input, options, encoding) {
        const text = typeof input === 'string' ? input : decodeDocument(input, options, encoding);
        const findRoot = (): View | undefined => {
          const root = parseDocument(text, options.limits);
          return root && loneView(root);
        };
        return new XmlParser(findRoot, options, defaultUseWrapper);
      },
      createSplitter(options, request) {
        const parserOf = (record: Element): XmlParser =>
          new XmlParser(() => loneView(record, request.layout), options, defaultUseWrapper);
        return canSplit(request) ? new XmlSplitter(options.limits, request, parserOf) : undefined;
      },
      createGenerator: (options, root) => new XmlGenerator(options, { defaultUseWrapper, writeXmlDeclaration }, root),
    });
    this.setAnnotationIntrospector(new JacksonXmlAnnotationIntrospector());
  }
}

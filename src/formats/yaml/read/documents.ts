import { asJsonError, JsonError } from '../../../core/errors/index.js';
import type { RecordSplitter } from '../../../core/mapper/streams/splitter.js';
import type { Bookmark, JsonParser } from '../../../core/stream/json-parser.js';
import type { StreamOptions } from '../../../core/stream/options.js';
import { START_OF_DOCUMENT } from '../../../core/stream/read/locator.js';
import type { JsonToken } from '../../../core/stream/token.js';
import { Directives } from './directives.js';
import { ROOT, YamlDocument } from './document.js';
import type { YamlSettings } from './settings.js';
import { YamlSource } from './source.js';
import { DocumentSplitter } from './splitter.js';
import { YamlParser } from './yaml-parser.js';

/** The next document that holds a value, or the error of a bad one. */
function nextDocument(splitter: DocumentSplitter, settings: YamlSettings): YamlDocument | JsonError | undefined {
  for (let source; (source = splitter.next());) {
    if (source instanceof JsonError) return source;
    try {
      const document = new YamlDocument(source, settings);
      if (!document.isBlank) return document;
    } catch (thrown) {
      return asJsonError(thrown);
    }
  }
  return undefined;
}

/** Gives the documents of a stream one by one, as its text arrives. */
export function splitDocuments(options: StreamOptions, settings: YamlSettings): RecordSplitter {
  const splitter = new DocumentSplitter(settings.limits);
  return {
    framing: 'values',
    feedInput: (text) => splitter.feedInput(text),
    endOfInput: () => splitter.endOfInput(),
    next() {
      const document = nextDocument(splitter, settings);
      return document instanceof YamlDocument ? new YamlParser(document, options) : document;
    },
  };
}

/** Presents all the documents of a whole text as successive root values. */
export class MultiDocumentParser extends YamlParser {
  private readonly splitter: DocumentSplitter;

  constructor(
    text: string,
    options: StreamOptions,
    private readonly settings: YamlSettings,
  ) {
    super(new YamlDocument(new YamlSource('', START_OF_DOCUMENT.location, new Directives()), settings), options);
    this.splitter = new DocumentSplitter(settings.limits);
    this.splitter.feedInput(text.replace(/^\uFEFF/, ''));
    this.splitter.endOfInput();
  }

  override nextToken(): JsonToken | undefined {
    if (this.depth > 0) return super.nextToken();
    const document = nextDocument(this.splitter, this.settings);
    if (document instanceof JsonError) throw document;
    if (!document) return (this.currentToken = undefined);
    this.document = document;
    this.node = ROOT;
    if (this.currentToken === undefined) return super.nextToken();
    this.replaceValue(ROOT);
    return this.currentToken;
  }

  /** A bookmark opens in the document that it was made in, also after this parser has moved on to another. */
  override bookmark(): Bookmark {
    const { document } = this;
    const bookmark = super.bookmark();
    const open = (): JsonParser => {
      const current = this.document;
      this.document = document;
      const parser = bookmark.open();
      this.document = current;
      return parser;
    };
    return { id: bookmark.id, open };
  }
}

import { JsonError, JsonParseError } from '../../errors/index.js';
import type { ResolvedType } from '../../introspect/resolved-type.js';
import { type JsonParser, SECOND_DOCUMENT } from '../../stream/json-parser.js';
import { type Chunk, type Decoder, locationIn } from '../../stream/read/encoding.js';
import { START_OF_DOCUMENT } from '../../stream/read/locator.js';
import { bindRoot, moveTo, parserOf, type ReadConfig } from '../read-root.js';
import { inRecord, isDataError, type ReadValuesOptions } from './options.js';
import { asksForOneDocument, FOR_SEVERAL_DOCUMENTS, MORE, opensArray, Records, type Steps } from './records.js';
import type { RecordSplitter } from './splitter.js';

type Part = JsonParser | JsonError;

/** The first half of a CRLF or of a surrogate pair. */
const OPEN_END = /[\r\ud800-\udbff]/;

/** Reads the records of one input through a format's splitter, and so holds no more than one part in memory. */
export class SplitRecords {
  private hasEnded = false;
  private withheld = '';
  /** Where the text that the splitter has been given ends. */
  private location = START_OF_DOCUMENT.location;

  constructor(
    private readonly splitter: RecordSplitter,
    private readonly decoder: Pick<Decoder, 'decode' | 'fault'>,
    private readonly type: ResolvedType,
    private readonly config: ReadConfig,
    private readonly options: ReadValuesOptions,
  ) {}

  /** Takes the piece that `MORE` asked for, or `undefined` at the end of the input. */
  feed(piece: Chunk | undefined): void {
    const { splitter, decoder } = this;
    let text = this.withheld + decoder.decode(piece);
    this.withheld = piece !== undefined && !decoder.fault && OPEN_END.test(text.slice(-1)) ? text.slice(-1) : '';
    if (this.withheld) text = text.slice(0, -1);
    this.location = locationIn(text, text.length, this.location);
    if (text) splitter.feedInput(text);
    this.hasEnded = piece === undefined && !decoder.fault;
    if (this.hasEnded) splitter.endOfInput();
  }

  /** Every record, as `readValues` frames them. */
  *all(): Steps {
    const { splitter, type, config, options } = this;
    const { skip = 0, framing, onError } = options;
    for (let index = 0; ; index++) {
      let part: Part | undefined;
      try {
        part = splitter.next() ?? (yield* this.wait());
      } catch (thrown) {
        throw splitter.framing === 'values' && !asksForOneDocument(config, options) ? inRecord(thrown, index) : thrown;
      }
      const isRoot = splitter.framing === 'values';
      if (isRoot && asksForOneDocument(config, options)) return yield* this.ofDocument(part ?? parserOf('', config));
      if (!part) return;
      let value: unknown;
      let holdsRecords: boolean;
      try {
        if (part instanceof JsonError) throw part;
        part.firstToken();
        holdsRecords = isRoot && index === 0 && !framing && opensArray(part, type, config);
        if (!holdsRecords) value = this.bind(part, index < skip, isRoot);
      } catch (thrown) {
        inRecord(thrown, index, isRoot ? [] : config.pointer);
        if (!onError || !isDataError(thrown)) throw thrown;
        onError(thrown);
        continue;
      }
      if (holdsRecords) return yield* this.ofDocument(part);
      if (index >= skip) yield value;
    }
  }

  private bind(parser: JsonParser, isSkipped: boolean, isRoot: boolean): unknown {
    const { type, config } = this;
    if (isRoot && !isSkipped) moveTo(parser, config.pointer);
    const value = isSkipped ? undefined : bindRoot(parser, type, config);
    parser.skipToDepth(0);
    return value;
  }

  /** The records inside a root value, which must be the only one. */
  private *ofDocument(part: Part): Steps {
    if (part instanceof JsonError) throw part;
    yield* new Records(part, this.type, this.config, this.options).ofDocument();
    if (!this.config.profile.features.FAIL_ON_TRAILING_TOKENS) return;
    const second = this.splitter.next() ?? (yield* this.wait());
    if (!second) return;
    if (second instanceof JsonError) throw second;
    second.nextToken();
    throw new JsonParseError(SECOND_DOCUMENT[0], { ...second.position(), remedy: FOR_SEVERAL_DOCUMENTS });
  }

  /** Asks for input until the splitter has another part, or the input has ended. */
  private *wait(): Steps<Part | undefined> {
    while (!this.hasEnded) {
      if (this.decoder.fault) throw this.decoder.fault(this.location);
      yield MORE;
      const part = this.splitter.next();
      if (part) return part;
    }
    return undefined;
  }
}

// Finding and binding the values of a stream. Each generator here pauses with `MORE` when its parser waits for input,
// so the same code serves whole inputs and asynchronous sources.

import { valueLayoutOf } from '../../deser/value-layout.js';
import { shapeRead } from '../../deser/values/shaped.js';
import {
  InvalidDefinitionError,
  JsonError,
  JsonMappingError,
  JsonParseError,
  MismatchedInputError,
  quote,
} from '../../errors/index.js';
import { declaresNull, isSubclass, type ResolvedType } from '../../introspect/resolved-type.js';
import { type JsonParser, SECOND_DOCUMENT } from '../../stream/json-parser.js';
import type { ValueLayout } from '../../stream/layout.js';
import { WindowParser } from '../../stream/read/window-parser.js';
import { isStart, type JsonShape } from '../../stream/token.js';
import { JsonNode } from '../../tree/json-node.js';
import { bindRoot, type ReadConfig } from '../read-root.js';
import { wrapperNameOf } from '../root-name.js';
import { inRecord, isDataError, type ReadValuesOptions } from './options.js';
import type { RecordRequest } from './splitter.js';

/** Yielded in place of a value: feed the parser, or end its input, before going on. */
export const MORE = Symbol();

/** Work that yields records, and `MORE` whenever it needs input. */
export type Steps<Result = void> = Generator<unknown, Result, undefined>;

/** The remedy for a second document where the records are inside the first. */
export const FOR_SEVERAL_DOCUMENTS = "To read a sequence of documents, pass { framing: 'values' }.";

/** Whether the caller has said that the records are inside one document. */
export const asksForOneDocument = ({ pointer }: ReadConfig, { framing }: ReadValuesOptions): boolean =>
  framing ? framing === 'array' : pointer.length > 0;

/** The shape that a type is read from, unless it takes several. */
const shapeOfRecord = (type: ResolvedType, { profile }: ReadConfig): JsonShape | undefined =>
  shapeRead(profile.deserializers.rootReader(type).deserializer);

const layoutOfRecord = (type: ResolvedType, { profile }: ReadConfig): ValueLayout =>
  valueLayoutOf(profile.deserializers.rootReader(type).deserializer);

/** What a format's splitter is asked for. */
export const recordRequestOf = (
  type: ResolvedType,
  config: ReadConfig,
  { framing }: ReadValuesOptions,
): RecordRequest => ({
  type,
  shape: shapeOfRecord(type, config),
  layout: layoutOfRecord(type, config),
  rootName: wrapperNameOf(type, config.rootName, config.profile.models),
  pointer: config.pointer,
  framing,
});

/** Whether the value that a parser is on is an array of records, going by their type. */
export function opensArray(parser: JsonParser, type: ResolvedType, config: ReadConfig): boolean {
  if (parser.currentToken !== 'START_ARRAY') return false;
  const shape = shapeOfRecord(type, config);
  if (shape || config.pointer.length > 0) return shape !== 'array';
  throw new InvalidDefinitionError('The input starts with an array, which could be one value or hold the values', {
    remedy: "Pass { framing: 'array' } to read its elements, or { framing: 'values' } to read it whole.",
  });
}

/** Reads the records of one input. Given a `WindowParser`, it holds no more than one of them in memory. */
export class Records {
  private readonly window: WindowParser | undefined;
  /** Above zero for a parser that was handed over inside a document, whose rest is then left to its owner. */
  private readonly outerDepth: number;
  private toSkip: number;

  constructor(
    private readonly parser: JsonParser,
    private readonly type: ResolvedType,
    private readonly config: ReadConfig,
    private readonly options: ReadValuesOptions = {},
  ) {
    this.window = parser instanceof WindowParser ? parser : undefined;
    if (parser.currentToken === 'FIELD_NAME') parser.nextToken();
    this.outerDepth = parser.depth - Number(isStart(parser.currentToken));
    this.toSkip = options.skip ?? 0;
  }

  /** The one value of a document, once the whole document has been checked. */
  *one(): Steps {
    yield* this.enter();
    const value = yield* this.bind();
    yield* this.leave();
    yield value;
  }

  /** Every record, as `readValues` frames them. */
  all(): Steps {
    return this.outerDepth > 0 || asksForOneDocument(this.config, this.options) ? this.ofDocument() : this.ofRoots();
  }

  private *ofRoots(): Steps {
    const { parser, window } = this;
    const { framing, onError } = this.options;
    if (window) window.isByLine = !!onError;
    for (let index = 0; ; index++) {
      let value: unknown;
      const isSkipped = this.toSkip > index;
      try {
        if (index > 0 || !parser.currentToken) parser.nextToken();
        if (!parser.currentToken) yield* this.wait();
        if (!parser.currentToken || (index === 0 && !framing && opensArray(parser, this.type, this.config))) break;
        if (!isSkipped && this.config.pointer.length > 0) yield* this.follow();
        if (!isSkipped) value = yield* this.bind();
        parser.skipToDepth(0);
        if (!parser.currentToken) yield* this.wait();
      } catch (thrown) {
        inRecord(thrown, index);
        const canGoOn = window ? !window.isBroken : thrown instanceof JsonMappingError;
        if (!onError || !isDataError(thrown) || !canGoOn) throw thrown;
        onError(thrown);
        if (window) window.dropLine();
        else parser.skipToDepth(0);
        continue;
      }
      if (!isSkipped) yield value;
    }
    if (window) window.isByLine = false;
    if (parser.currentToken) yield* this.ofDocument();
  }

  /** The records inside one document. */
  *ofDocument(): Steps {
    const { parser } = this;
    const { framing, onError } = this.options;
    yield* this.enter();
    if (framing === 'array') parser.describeArray(layoutOfRecord(this.type, this.config), false);
    if (framing === 'array' && parser.currentToken !== 'START_ARRAY' && !parser.reinterpretAs('array')) {
      throw new MismatchedInputError(`Expected an array but found ${parser.describeValue()}`, parser.position());
    }
    const opens = framing ? framing === 'array' : opensArray(parser, this.type, this.config);
    if (!framing && this.isNullList()) return yield* this.leave(FOR_SEVERAL_DOCUMENTS);
    do {
      if (opens && !parser.nextToken()) yield* this.wait();
      if (parser.currentToken === 'END_ARRAY') break;
      if (this.toSkip-- > 0) {
        yield* this.skip();
        continue;
      }
      let value: unknown;
      try {
        value = yield* this.bind();
      } catch (thrown) {
        if (!onError || !isDataError(thrown) || !(thrown instanceof JsonMappingError)) throw thrown;
        onError(thrown);
        continue;
      }
      yield value;
    } while (opens);
    yield* this.leave(FOR_SEVERAL_DOCUMENTS);
  }

  /** Whether the pointer has led to a null that stands for no records, and is not a value of the type. */
  private isNullList(): boolean {
    const { parser, type, config } = this;
    if (parser.currentToken !== 'VALUE_NULL' || config.pointer.length === 0) return false;
    const holdsNull = declaresNull(type) || isSubclass(type.raw, JsonNode);
    return !holdsNull && shapeOfRecord(type, config) !== 'array';
  }

  /** Moves to the value that the pointer names, in a document that must be there. */
  private *enter(): Steps {
    const { parser } = this;
    if (!parser.currentToken) yield* this.next();
    if (!parser.currentToken) parser.firstToken();
    yield* this.follow();
  }

  /** Checks the rest of the document, and that no other follows. */
  private *leave(remedy?: string): Steps {
    const { parser } = this;
    parser.skipToDepth(this.outerDepth);
    if (this.outerDepth > 0) return;
    yield* this.wait();
    try {
      if (this.config.profile.features.FAIL_ON_TRAILING_TOKENS) parser.expectEnd();
      yield* this.wait();
    } catch (thrown) {
      if (!remedy || !(thrown instanceof JsonError) || thrown.problem !== SECOND_DOCUMENT[0]) throw thrown;
      throw new JsonParseError(thrown.problem, { path: [], location: thrown.location, remedy });
    }
  }

  /** As `moveTo`, for a parser that may have to wait. */
  private *follow(): Steps {
    const { parser } = this;
    for (const step of this.config.pointer) {
      const { depth, currentToken } = parser;
      const isObject = currentToken === 'START_OBJECT';
      for (let index = 0; ; index++) {
        if ((!isObject && currentToken !== 'START_ARRAY') || (yield* this.next()) < depth) {
          throw new MismatchedInputError(`The pointer needs ${quote(step)}, which is missing`, {
            ...parser.position(),
            code: 'missing_property',
          });
        }
        const key = isObject ? parser.currentName() : String(index);
        if (isObject) yield* this.next();
        if (key === step) break;
        yield* this.skip();
      }
    }
  }

  /** Reads the value that the parser is on. */
  private *bind(): Steps<unknown> {
    const { parser, window, type, config } = this;
    const { onError } = this.options;
    if (!window) {
      if (!onError) return bindRoot(parser, type, config);
      // A failure may leave its parser anywhere, so this one passes the value first.
      const bookmark = parser.bookmark();
      parser.skipChildren();
      return bindRoot(bookmark.open(), type, config);
    }
    try {
      window.hold();
      if (!window.currentToken) yield* this.wait();
    } catch (thrown) {
      // A whole document would report a value that does not fit ahead of bad syntax further on.
      if (!onError && window.hasFault) this.bindHeld(window);
      throw thrown;
    }
    return this.bindHeld(window);
  }

  private bindHeld(window: WindowParser): unknown {
    const parser = window.openHeld();
    try {
      return bindRoot(parser, this.type, this.config);
    } finally {
      parser.release();
    }
  }

  /** Moves to the next token, and gives the depth there. */
  private *next(): Steps<number> {
    this.parser.nextToken();
    yield* this.wait();
    return this.parser.depth;
  }

  private *skip(): Steps {
    this.parser.skipChildren();
    yield* this.wait();
  }

  /** Lets the parser finish the move that it ran out of input for. */
  private *wait(): Steps {
    while (this.window?.needMoreInput()) {
      yield MORE;
      this.window.nextToken();
    }
  }
}

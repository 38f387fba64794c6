import { decodeDocument } from '../stream/read/encoding.js';
import type { DocumentGenerator } from '../stream/json-generator.js';
import type { JsonParser } from '../stream/json-parser.js';
import type { ObjectLayout } from '../stream/layout.js';
import type { StreamOptions } from '../stream/options.js';
import { TextGenerator } from '../stream/write/text-generator.js';
import { TextParser } from '../stream/read/text-parser.js';
import type { RecordRequest, RecordSplitter } from './streams/splitter.js';

/** A whole document, as text or as encoded bytes. */
export type Input = string | Uint8Array;

/** What a format may want to know about the root value that is about to be written. */
export interface RootLayout {
  /** From `withRootName` or `@JsonRootName`, if either gives one. */
  readonly name: string | undefined;
  readonly namespace: string | undefined;
  /** The name of its class, if it is an instance. */
  readonly className: string | undefined;
  /** Whether it is a tree, or is written as a type that leaves its shape open, as `Types.unknown` does. */
  readonly isOpen?: boolean;
  /** What the introspector's `findFormatHints` gave for that class. */
  readonly hints: unknown;
  /** @internal The class that it, or each of its elements, is declared as, if that is written by its properties. */
  readonly declaredClass?: () => ObjectLayout | undefined;
}

/** A syntax for the mapper's data. It is only a parser and a generator, so every annotation works with it. */
export interface DataFormat {
  /** A parser that is before its first token. Several documents in one input are successive root values. */
  createParser(input: Input, options: StreamOptions, encoding?: string): JsonParser;
  /** `root` describes the value about to be written, where the mapper is writing one. */
  createGenerator(options: StreamOptions, root?: () => RootLayout): DocumentGenerator;
  /**
   * Lets `readValues` and `readValuesAsync` take records as the text arrives. Without a splitter, they gather the whole
   * input for `createParser`.
   */
  createSplitter?(options: StreamOptions, request: RecordRequest): RecordSplitter | undefined;
  /**
   * The encoding of bytes, going by up to 1,024 of the first, or by the charset of the source's media type. It may be
   * asked again as more bytes arrive, until it answers. A byte order mark and `withEncoding` outrank it.
   */
  findEncoding?(start: Uint8Array, charset: string | undefined): string | undefined;
}

export const JSON_FORMAT: DataFormat = {
  createParser: (input, options, encoding) =>
    TextParser.of(typeof input === 'string' ? input : decodeDocument(input, options, encoding), options),
  createGenerator: (options) => new TextGenerator(options),
};

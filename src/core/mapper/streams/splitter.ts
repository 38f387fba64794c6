import type { JsonError } from '../../errors/index.js';
import type { ResolvedType } from '../../introspect/resolved-type.js';
import type { JsonParser } from '../../stream/json-parser.js';
import type { ValueLayout } from '../../stream/layout.js';
import type { JsonShape } from '../../stream/token.js';
import type { Framing } from './options.js';

/** What a call of `readValues` or `readValuesAsync` asks a format for. */
export interface RecordRequest {
  /** The type of each record. */
  readonly type: ResolvedType;
  /** The shape that the type is read from, unless it takes several. */
  readonly shape: JsonShape | undefined;
  /** @internal */
  readonly layout: ValueLayout;
  /** @internal The name that a record has as a root value. */
  readonly rootName: string;
  /** The steps of the `at` pointer. */
  readonly pointer: readonly string[];
  /** The caller's `framing`, if it gave one. */
  readonly framing: Framing | undefined;
}

/**
 * Cuts a format's text into parts as it arrives, and forgets each part that it has given. The mapper decodes the bytes,
 * binds the parts, and sees to `skip`, `onError`, `signal` and `onProgress`. The splitter counts lines from the start of
 * the input, and refuses to hold more than `maxDocumentLength` for one part.
 */
export interface RecordSplitter {
  /**
   * What the parts are. The mapper looks at this after each call of `next`.
   * - `values`: root values, such as the documents of YAML. The mapper follows the pointer and opens arrays, as for JSON.
   * - `array`: the records themselves, such as the rows of a table. The splitter has followed the pointer, and the
   *   mapper starts the path of a record's error with the pointer and the record's index.
   */
  readonly framing: Framing;
  /**
   * Adds text, once `next` has given `undefined`. The text has no byte order mark, and never ends inside a character or
   * a CRLF. A fault in it is for `next` to report, after the parts that come before the fault.
   */
  feedInput(text: string): void;
  /** Says that no more text will come. */
  endOfInput(): void;
  /**
   * A parser for the next part alone, before its first token, or `undefined` if the text so far holds no further part.
   * For a bad part that reading can go on after, it returns the error. For any other fault it throws.
   */
  next(): JsonParser | JsonError | undefined;
}

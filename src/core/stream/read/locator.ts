import { JsonError, type JsonLocation, type PathSegment, type Position } from '../../errors/index.js';
import type { Bookmark } from '../json-parser.js';
import type { StreamOptions } from '../options.js';
import type { Scratch } from '../scratch.js';
import { isStart } from '../token.js';
import { Tokenizer } from './tokenizer.js';

/** Where a piece of text stands in a larger document. */
export interface Origin {
  /** The path of the root values in the text. */
  readonly path: readonly PathSegment[];
  readonly location: JsonLocation;
}

export const START_OF_DOCUMENT: Origin = { path: [], location: { line: 1, column: 1, offset: 0 } };

/** The member or element that the locator has reached in one open container. */
interface Entry {
  key: PathSegment | undefined;
  /** Where its value starts, once it has. */
  valueStart: number;
}

/**
 * Works out paths, lines and columns from offsets by going over the text again, so that reading pays nothing for them.
 * It carries on from its last answer, so many errors in one document still take linear time.
 */
export class Locator extends Tokenizer {
  /** One for the root, and one for each open container. */
  private readonly entries: Entry[] = [{ key: undefined, valueStart: 0 }];
  /** Where each line starts, as far as `linesKnownTo`. */
  private readonly lineStarts = [0];
  private linesKnownTo = 0;

  constructor(text: string, scratch: Scratch, options: StreamOptions) {
    super(text, scratch, { ...options, features: { ...options.features, STRICT_DUPLICATE_DETECTION: false } });
  }

  /** The position of the token that ends at `end`, or, given `faultAt`, of a fault in the token after that one. */
  locate(origin: Origin, end: number, faultAt?: number): Position {
    if (this.offset > end) this.rewind(end);
    try {
      while (this.offset < end && this.step());
      // The null of a missing value takes no room, so the offset does not show that it was passed.
      if (faultAt !== undefined && this.state === 'opened' && this.codes[this.offset] === 0x2c && faultAt > end)
        this.step();
    } catch (error) {
      if (!(error instanceof JsonError)) throw error;
    }
    const keys = this.entries.map(({ key }) => key);
    // A fault between values belongs to the next element of an array, or to an object as a whole.
    if (faultAt !== undefined && this.depth > 0 && this.state !== 'valueDue') {
      keys[this.depth] = this.objectAt[this.depth] ? undefined : this.nextIndex();
    }
    return {
      path: [...origin.path, ...keys.filter((key) => key !== undefined)],
      location: this.locationOf(faultAt ?? this.tokenStart, origin.location),
    };
  }

  position(): Position {
    return START_OF_DOCUMENT;
  }

  bookmark(): Bookmark {
    return { id: this, open: () => this };
  }

  protected positionOfFault(): Position {
    return START_OF_DOCUMENT;
  }

  private step(): boolean {
    const { depth, entries } = this;
    const isElement = depth > 0 && !this.objectAt[depth] && this.state !== 'valueDue';
    const index = this.nextIndex();
    const token = this.nextToken();
    if (token === undefined) return false;
    if (token === 'FIELD_NAME') entries[depth] = { key: this.currentName(), valueStart: this.offset };
    else if (this.depth < depth) entries.pop();
    else {
      entries[depth] = { key: isElement ? index : entries[depth].key, valueStart: this.tokenStart };
      if (isStart(token)) entries.push({ key: undefined, valueStart: Infinity });
    }
    return true;
  }

  private nextIndex(): number {
    const { key } = this.entries[this.depth];
    return typeof key === 'number' ? key + 1 : 0;
  }

  /** Goes back to the innermost value that is still open and starts before `end`. */
  private rewind(end: number): void {
    const { entries } = this;
    while (entries.length > 1 && entries.at(-1)!.valueStart >= end) entries.pop();
    if (entries[0].valueStart >= end) entries[0].valueStart = 0;
    this.depth = entries.length - 1;
    this.offset = this.tokenStart = entries[this.depth].valueStart;
    this.state = 'valueDue';
  }

  private locationOf(offset: number, start: JsonLocation): JsonLocation {
    const { codes, lineStarts } = this;
    for (let at = this.linesKnownTo; at < offset; this.linesKnownTo = ++at) {
      if (codes[at] === 0x0a || (codes[at] === 0x0d && codes[at + 1] !== 0x0a)) lineStarts.push(at + 1);
    }
    let line = 0;
    for (let stride = 1 << (31 - Math.clz32(lineStarts.length)); stride > 0; stride >>= 1) {
      if (lineStarts[line + stride] <= offset) line += stride;
    }
    const column = offset - lineStarts[line] + (line === 0 ? start.column : 1);
    return { line: start.line + line, column, offset: start.offset + offset };
  }
}

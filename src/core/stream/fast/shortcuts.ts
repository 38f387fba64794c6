// Reading without tokens, for a caller that knows what should come next. These functions keep only the parser's offset
// and depth up to date. One that meets anything unusual declines without moving, or hands over to the tokenizer, so
// every error and every lenient feature still has one home.

import { continuesWord, FALSE_WORD, NULL_WORD, skipPlainText, skipSpace, skipString, TRUE_WORD } from '../read/scan.js';
import type { TextParser } from '../read/text-parser.js';
import { detached } from '../scratch.js';
import { END_OF_OBJECT, hashName, type NameTable, UNKNOWN_NAME } from './name-table.js';

/** The offset of the next byte that is not white space. */
export function valueStart(parser: TextParser): number {
  const { codes, offset } = parser;
  return codes[offset] > 0x20 ? offset : skipSpace(codes, offset);
}

/** Passes the opening bracket with this code, if it comes next and the depth allows. */
export function open(parser: TextParser, bracket: number): boolean {
  const at = valueStart(parser);
  if (parser.codes[at] !== bracket || parser.depth >= parser.maxNestingDepth) return false;
  parser.offset = at + 1;
  parser.depth++;
  return true;
}

/** Lets the tokenizer take the next step inside a container. */
function handOver(parser: TextParser, inObject: boolean, isFirst: boolean): ReturnType<TextParser['nextToken']> {
  parser.objectAt[parser.depth] = inObject;
  parser.state = isFirst ? 'opened' : 'valueDone';
  return parser.nextToken();
}

/** `nextElement` passed the closing bracket. */
const END_OF_ARRAY = 0;
/** `nextElement` stopped before an element. */
const BEFORE_ELEMENT = 1;
/** `nextElement` needed the tokenizer, which is now on the element's first token. */
const ON_ELEMENT = 2;

// Exported apart, so that in CommonJS this file still reads them as constants and not from `exports`.
export { BEFORE_ELEMENT, END_OF_ARRAY };

/** Passes the comma or the closing bracket after an element, or what follows the opening bracket. */
export function nextElement(parser: TextParser, isFirst: boolean): number {
  const { codes } = parser;
  let at = valueStart(parser);
  if (codes[at] === 0x5d) {
    parser.offset = at + 1;
    parser.depth--;
    return END_OF_ARRAY;
  }
  if (isFirst || codes[at++] === 0x2c) {
    if (codes[at] <= 0x20) at = skipSpace(codes, at);
    const code = codes[at];
    if (
      code === 0x7b ||
      code === 0x22 ||
      code === 0x5b ||
      code === 0x2d ||
      (code >= 0x30 && code <= 0x39) ||
      code > 0x60
    ) {
      parser.offset = at;
      return BEFORE_ELEMENT;
    }
  }
  return handOver(parser, false, isFirst) === 'END_ARRAY' ? END_OF_ARRAY : ON_ELEMENT;
}

function matches(view: DataView, at: number, names: NameTable, index: number): boolean {
  const { words } = names;
  const last = at + names.lengths[index] - 4;
  if (last < at) return false;
  let word = names.starts[index];
  for (; at < last; at += 4) if (view.getInt32(at, true) !== words[word++]) return false;
  return view.getInt32(last, true) === words[word];
}

/**
 * Passes the next name and its colon, or the closing brace, and answers as `JsonParser.nextProperty` does.
 * The likely name is compared in place, so no string is made and nothing is hashed.
 */
export function nextMember(parser: TextParser, names: NameTable, previous: number): number {
  const { codes } = parser;
  const isFirst = previous === -1;
  let at = valueStart(parser);
  if (codes[at] === 0x7d) {
    parser.offset = at + 1;
    parser.depth--;
    return -1;
  }
  if (!isFirst && codes[at++] !== 0x2c) return memberByTokenizer(parser, names, isFirst);
  if (codes[at] <= 0x20) at = skipSpace(codes, at);
  if (previous >= -1) {
    const guess = names.successors[previous + 1];
    const length = names.lengths[guess];
    if (matches(parser.view, at, names, guess)) {
      noteName(parser, at + 1, at + length - 2);
      return guess;
    }
  }
  return memberByHash(parser, names, previous, at, isFirst);
}

function noteName(parser: TextParser, start: number, end: number): void {
  parser.nameStart = start;
  parser.nameEnd = end;
  parser.nameSpelling = 'plain';
  parser.offset = end + 2;
}

/** Before a value: notes its name, if generated code has passed that in place. Such a name has no escapes. */
export function recallName(parser: TextParser): void {
  const { codes, offset } = parser;
  const end = offset - 2;
  if (parser.nameEnd === end || codes[end] !== 0x22 || codes[end + 1] !== 0x3a) return;
  let start = end;
  while (codes[start - 1] !== 0x22) start--;
  noteName(parser, start, end);
}

function memberByHash(parser: TextParser, names: NameTable, previous: number, at: number, isFirst: boolean): number {
  const { codes, view } = parser;
  if (codes[at] !== 0x22) return memberByTokenizer(parser, names, isFirst);
  const start = at + 1;
  const end = skipPlainText(view, start);
  const length = end - start;
  if (codes[end] !== 0x22 || codes[end + 1] !== 0x3a || length > parser.maxNameLength) {
    return memberByTokenizer(parser, names, isFirst);
  }
  noteName(parser, start, end);
  const { buckets } = names;
  const mask = buckets.length - 1;
  for (let bucket = hashName(length, codes[start], codes[start + (length >> 1)], codes[end - 1]); ; bucket++) {
    const index = buckets[bucket & mask] - 1;
    if (index < 0) return names.matchesAsBytes ? UNKNOWN_NAME : names.indexOf(parser.currentName());
    if (names.lengths[index] === length + 3 && matches(view, at, names, index)) {
      if (previous >= -1) names.successors[previous + 1] = index;
      return index;
    }
  }
}

function memberByTokenizer(parser: TextParser, names: NameTable, isFirst: boolean): number {
  return handOver(parser, true, isFirst) === 'FIELD_NAME' ? names.indexOf(parser.currentName()) : END_OF_OBJECT;
}

function stringAt(parser: TextParser, start: number, end: number): string {
  const slice = parser.text.slice(start, end);
  return parser.detachesStrings ? detached(slice) : slice;
}

/** Just inside an object: the value of its first property, if that has this name and is a plain string. */
export function peekFirstString(parser: TextParser, name: string): string | undefined {
  const { codes, view, text } = parser;
  const start = valueStart(parser) + 1;
  const end = start + name.length;
  if (codes[start - 1] !== 0x22 || skipPlainText(view, start) !== end || codes[end] !== 0x22) return undefined;
  if (codes[end + 1] !== 0x3a || !text.startsWith(name, start)) return undefined;
  const at = skipSpace(codes, end + 2);
  if (codes[at] !== 0x22) return undefined;
  const close = skipPlainText(view, at + 1);
  return codes[close] === 0x22 && close - at <= parser.maxStringLength ? stringAt(parser, at + 1, close) : undefined;
}

/** The next value, if it is a string. */
export function readString(parser: TextParser): string | undefined {
  const { codes } = parser;
  const start = valueStart(parser);
  if (codes[start] !== 0x22) return undefined;
  const end = skipPlainText(parser.view, start + 1);
  if (codes[end] !== 0x22 || end - start > parser.maxStringLength) return readEscapedString(parser, start, end);
  parser.offset = end + 1;
  return stringAt(parser, start + 1, end);
}

function readEscapedString(parser: TextParser, start: number, from: number): string | undefined {
  const end = skipString(parser.codes, parser.view, from);
  if (end < 0 || end - start > parser.maxStringLength) return undefined;
  parser.offset = end;
  return JSON.parse(parser.text.slice(start, end)) as string;
}

/** Moves to the end of a number or word, unless it goes on there. */
export function pass(parser: TextParser, end: number): boolean {
  if (continuesWord(parser.codes[end])) return false;
  parser.offset = end;
  return true;
}

/** Passes the next value, if it is null. */
export function readNull(parser: TextParser): boolean {
  const at = valueStart(parser);
  return parser.view.getInt32(at, true) === NULL_WORD && pass(parser, at + 4);
}

/** The next value, if it is a boolean. */
export function readBoolean(parser: TextParser): boolean | undefined {
  const { view } = parser;
  const at = valueStart(parser);
  if (parser.codes[at] === 0x66)
    return view.getInt32(at + 1, true) === FALSE_WORD && pass(parser, at + 5) ? false : undefined;
  return view.getInt32(at, true) === TRUE_WORD && pass(parser, at + 4) ? true : undefined;
}

/** Passes the next value, if it is well formed. */
export function skipValue(parser: TextParser): boolean {
  const end = parser.skipper.value(valueStart(parser), parser.levelsBelow(parser.depth));
  if (end >= 0) parser.offset = end;
  return end >= 0;
}

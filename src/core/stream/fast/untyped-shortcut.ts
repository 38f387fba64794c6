import { NamePath } from './name-path.js';
import { readBigInt, readNumber, readNumbers } from './number-shortcuts.js';
import { arrayOf, setOwn } from '../../values/plain-objects.js';
import { open, readBoolean, readNull, readString, valueStart } from './shortcuts.js';
import type { TextParser } from '../read/text-parser.js';

const MOST_PATHS = 2000;
const LONGEST_TRIMMED = 16;

/** Passes the punctuation with this code, if it comes next. */
function passMark(parser: TextParser, mark: number): boolean {
  const at = valueStart(parser);
  if (parser.codes[at] !== mark) return false;
  parser.offset = at + 1;
  return true;
}

/** Like `passMark`, for a closing bracket. */
function close(parser: TextParser, bracket: number): boolean {
  if (!passMark(parser, bracket)) return false;
  parser.depth--;
  return true;
}

/**
 * Reads plain values without tokens, at one place in a model. It learns the names that occur there, and need not
 * hash each as the native parser does. As with every shortcut, `undefined` means that the tokenizer must decide.
 */
export class UntypedShortcut {
  private readonly root = new NamePath();
  private pathsLeft = MOST_PATHS;

  /** `takesLargeIntegers` says that an integer beyond 2^53 becomes a `bigint`. */
  constructor(private readonly takesLargeIntegers: boolean) {}

  /** The next value, if it is well formed. */
  read(parser: TextParser): unknown {
    const { offset, depth } = parser;
    const value = this.value(parser, this.root, parser.levelsBelow(depth));
    if (value !== undefined) return value;
    parser.offset = offset;
    parser.depth = depth;
    return undefined;
  }

  /** The array or object whose first token the parser is on, if it is well formed. The parser ends on its last. */
  readCurrent(parser: TextParser): unknown {
    const { offset, depth, currentToken } = parser;
    parser.offset = parser.tokenStart;
    parser.depth--;
    const value = this.read(parser);
    if (value !== undefined) parser.noteEnd(currentToken === 'START_OBJECT' ? 'END_OBJECT' : 'END_ARRAY');
    else [parser.offset, parser.depth] = [offset, depth];
    return value;
  }

  /** `owner` is the path to the value's name, and `levels` how many more containers may be opened. */
  private value(parser: TextParser, owner: NamePath, levels: number): unknown {
    const code = parser.codes[valueStart(parser)];
    if (code === 0x22) return readString(parser);
    if (code === 0x7b)
      return levels > 0 ? this.object(parser, owner.inside ?? this.startInside(owner), levels - 1) : undefined;
    if (code === 0x5b) return levels > 0 ? this.array(parser, owner, levels - 1) : undefined;
    if (code === 0x6e) return readNull(parser) ? null : undefined;
    if (code > 0x60) return readBoolean(parser);
    const number = readNumber(parser);
    return number === number ? number : this.unusualNumber(parser);
  }

  private learn(path: NamePath, name: string): NamePath | undefined {
    const branch = this.pathsLeft > 0 ? path.grow(name) : undefined;
    if (branch) this.pathsLeft--;
    return branch;
  }

  /** Once there is no room for more, any path will do: a wrong guess costs only time. */
  private startInside(owner: NamePath): NamePath {
    return this.pathsLeft-- > 0 ? (owner.inside = new NamePath()) : owner;
  }

  private unusualNumber(parser: TextParser): number | bigint | undefined {
    const integer = readBigInt(parser);
    if (integer !== undefined)
      return Number.isSafeInteger(Number(integer)) ? Number(integer) : this.takesLargeIntegers ? integer : undefined;
    const start = valueStart(parser);
    const end = parser.skipper.value(start, 0);
    const number = end < 0 ? NaN : Number(parser.text.slice(start, end));
    parser.offset = end;
    return Number.isFinite(number) ? number : undefined;
  }

  private array(parser: TextParser, owner: NamePath, levels: number): unknown[] | undefined {
    open(parser, 0x5b);
    if (close(parser, 0x5d)) return arrayOf();
    const numbers = readNumbers(parser);
    if (numbers) return numbers;
    let items: unknown[] | undefined;
    do {
      const item = this.value(parser, owner, levels);
      if (item === undefined) return undefined;
      if (items) items.push(item);
      else items = arrayOf(item);
    } while (passMark(parser, 0x2c));
    if (!close(parser, 0x5d)) return undefined;
    // Pushing has made room for many more.
    return items.length > 1 && items.length <= LONGEST_TRIMMED ? items.slice() : items;
  }

  private object(parser: TextParser, start: NamePath, levels: number): object | undefined {
    const object: Record<string, unknown> = {};
    let path = start;
    open(parser, 0x7b);
    if (close(parser, 0x7d)) return object;
    do {
      const at = valueStart(parser);
      let next = path.follow(parser.view, at);
      if (next) parser.offset = at + next.name.length + 3;
      else {
        const name = readName(parser);
        if (name === undefined) return undefined;
        next = path.find(name) ?? this.learn(path, name);
        if (!next) return this.restOfVaried(parser, object, name, start, levels);
      }
      path = next;
      const value = this.value(parser, path, levels);
      if (value === undefined) return undefined;
      object[path.name] = value;
    } while (passMark(parser, 0x2c));
    path.finish(object);
    return close(parser, 0x7d) ? object : undefined;
  }

  /** Goes on from the value of a name that is not worth learning. */
  private restOfVaried(
    parser: TextParser,
    object: object,
    first: string,
    start: NamePath,
    levels: number,
  ): object | undefined {
    for (let name: string | undefined = first; name !== undefined; name = readName(parser)) {
      const value = this.value(parser, start, levels);
      if (value === undefined) break;
      setOwn(object, name, value);
      if (!passMark(parser, 0x2c)) return close(parser, 0x7d) ? object : undefined;
    }
    return undefined;
  }
}

/** Passes a name and its colon. */
function readName(parser: TextParser): string | undefined {
  const name = readString(parser);
  return name !== undefined && name.length <= parser.maxNameLength && passMark(parser, 0x3a) ? name : undefined;
}

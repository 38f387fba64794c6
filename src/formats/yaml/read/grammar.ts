import { quote } from '../../../core/errors/index.js';
import { COLLECTION_AS_KEY, type Composer, type Properties } from './composer.js';
import { textOf } from './scalar-text.js';
import type { Schema } from './schemas.js';
import { notYaml, YamlFault, type YamlSource } from './source.js';
import { type Token, Tokens } from './tokens.js';

const NONE: Properties = {};

const isInlineScalar = ({ type }: Token): boolean =>
  type === 'scalar' || type === 'double-quoted-scalar' || type === 'single-quoted-scalar';

function combine(first: Properties, second: Properties, offset: number): Properties {
  if (first === NONE || second === NONE) return first === NONE ? second : first;
  if ((first.anchor && second.anchor) || (first.tag && second.tag))
    throw notYaml('A value has at most one anchor and one tag', offset);
  return { ...first, ...second };
}

/**
 * The structure of one document, by recursive descent. It tells a composer of each node as it passes, and keeps nothing.
 * The library's parser would keep a syntax tree of the whole document, at some hundred bytes for each token.
 */
export class Grammar {
  private readonly tokens: Tokens;
  private readonly schema: Schema;

  constructor(
    { text, directives }: YamlSource,
    private readonly composer: Composer,
  ) {
    this.tokens = new Tokens(text);
    this.schema = directives.schema;
  }

  /** Reads the document, or throws a `YamlFault`. */
  document(): void {
    this.blockNode(-1, !this.tokens.accept('doc-start'), false);
    if (this.tokens.current.type !== 'end') throw this.misplaced();
  }

  /**
   * Reads a node in the block collection at `parentIndent`. Unless `isCompact`, a block collection may only start on a new
   * line. A sequence that is in a map need not be indented further than the map.
   */
  private blockNode(parentIndent: number, isCompact: boolean, isInMap: boolean): void {
    const { tokens } = this;
    // The properties on the node's own line belong to its first key, if it proves to be a map.
    let [earlier, inline] = [NONE, NONE];
    let first: Token;
    do {
      first = tokens.current;
      earlier = combine(earlier, inline, tokens.previousEnd);
      const leastIndent = isInMap && first.type === 'seq-item-ind' ? parentIndent : parentIndent + 1;
      if (first.type === 'end' || (first.indent ?? Infinity) < leastIndent) return this.empty(earlier);
      inline = this.properties(false);
    } while (inline !== NONE && tokens.current.indent !== undefined);
    if (isCompact || first.indent !== undefined) {
      if (first.type === 'seq-item-ind') return this.blockSequence(first.column, earlier);
      if (first.type === 'explicit-key-ind' || this.isOnKey()) return this.blockMap(first, earlier, inline);
    }
    this.content(combine(earlier, inline, first.offset), parentIndent);
  }

  private blockSequence(indent: number, properties: Properties): void {
    const { tokens, composer } = this;
    composer.open('sequence', properties, tokens.current.offset);
    do {
      composer.startItem();
      this.refuseTab(tokens.take());
      this.blockNode(indent, true, false);
    } while (this.continuesAt(indent) && tokens.current.type === 'seq-item-ind');
    composer.close();
  }

  private blockMap(first: Token, properties: Properties, ofFirstKey: Properties): void {
    const indent = first.column;
    this.composer.open('map', properties, this.tokens.current.offset);
    this.blockPair(indent, first, ofFirstKey);
    while (this.continuesAt(indent)) this.blockPair(indent, this.tokens.current, this.properties(false));
    this.composer.close();
  }

  private blockPair(indent: number, first: Token, ofKey: Properties): void {
    const { tokens } = this;
    this.refuseTab(first);
    if (first.type === 'explicit-key-ind') {
      tokens.take();
      this.blockNode(indent, true, true);
      if (!this.continuesAt(indent) || tokens.current.type !== 'map-value-ind') return this.empty(NONE);
      this.refuseTab(tokens.take());
      return this.blockNode(indent, true, true);
    }
    const { type, offset } = tokens.current;
    if (type === 'flow-map-start' || type === 'flow-seq-start') throw new YamlFault(COLLECTION_AS_KEY, offset);
    if (!this.isOnKey() || (ofKey !== NONE && tokens.current.indent !== undefined))
      throw notYaml('Expected a key, a colon and a space on one line', offset);
    this.content(ofKey, indent);
    tokens.take();
    this.blockNode(indent, false, true);
  }

  /** After an entry of the block collection at `indent`, whether the next line is at the same level. */
  private continuesAt(indent: number): boolean {
    const token = this.tokens.current;
    if (token.type === 'end') return false;
    if ((token.indent ?? Infinity) > indent) throw this.misplaced();
    return token.indent === indent;
  }

  private flowCollection(kind: 'map' | 'sequence', properties: Properties): void {
    const { tokens, composer } = this;
    const end = kind === 'map' ? 'flow-map-end' : 'flow-seq-end';
    composer.open(kind, properties, tokens.take().offset);
    while (tokens.current.type !== end) {
      this.flowEntry(kind === 'map');
      if (tokens.accept('comma') || tokens.current.type === end) continue;
      if (tokens.current.source) throw this.misplaced(`a comma or ${kind === 'map' ? '}' : ']'}`);
      const remedy = 'If it goes on in the next line, indent that line.';
      throw notYaml(`A ${kind === 'map' ? '{' : '['} is not closed`, tokens.current.offset, remedy);
    }
    composer.close();
    tokens.take();
    if (this.isOnColon(tokens.current)) throw new YamlFault(COLLECTION_AS_KEY, composer.lastClosedOffset);
  }

  private flowEntry(isInMap: boolean): void {
    const { tokens, composer } = this;
    const { offset, type } = tokens.current;
    if (type === 'comma') throw this.misplaced('a value');
    if (!isInMap) composer.startItem();
    const isExplicit = tokens.accept('explicit-key-ind');
    const properties = this.properties(true);
    const isLonePair = !isInMap && (isExplicit || this.isOnKey());
    if (isLonePair) composer.open('map', NONE, offset);
    this.content(properties);
    if (!isInMap && !isLonePair) return;
    if (tokens.accept('map-value-ind')) this.content(this.properties(true));
    else this.empty(NONE);
    if (isLonePair) composer.close();
  }

  /** Reads anything but a block collection, or nothing. There is no `parentIndent` inside brackets. */
  private content(properties: Properties, parentIndent?: number): void {
    const { tokens, composer } = this;
    const token = tokens.current;
    const { type, source, offset } = token;
    if (type === 'flow-map-start') return this.flowCollection('map', properties);
    if (type === 'flow-seq-start') return this.flowCollection('sequence', properties);
    if (type === 'alias') {
      if (properties !== NONE) throw notYaml('An alias cannot have an anchor or a tag', offset);
      composer.alias(source.slice(1), offset);
    } else if (isInlineScalar(token) || token.body) {
      composer.scalar(
        type === 'scalar' ? 'plain' : 'quoted',
        textOf(token, parentIndent ?? -1, this.schema),
        properties,
        offset,
      );
    } else return this.empty(properties);
    tokens.take();
  }

  private empty(properties: Properties): void {
    this.composer.scalar('plain', '', properties, this.tokens.previousEnd);
  }

  /** Reads an anchor and a tag, where they are. Outside brackets, it stops at the end of the line. */
  private properties(spansLines: boolean): Properties {
    const { tokens } = this;
    let found = NONE;
    while (tokens.current.type === 'anchor' || tokens.current.type === 'tag') {
      if (found !== NONE && !spansLines && tokens.current.indent !== undefined) break;
      const { type, source, offset } = tokens.take();
      if (source === '&') throw notYaml('An anchor needs a name', offset);
      found = combine(found, type === 'tag' ? { tag: source } : { anchor: source.slice(1) }, offset);
      if (tokens.current.isAdjacent && /^[^,\]}]/.test(tokens.current.source))
        throw notYaml('An anchor or a tag needs a space after it', tokens.current.offset);
    }
    return found;
  }

  /** Whether a key without `?` starts here: nothing, a scalar or an alias, and then a colon on the same line. */
  private isOnKey(): boolean {
    const token = this.tokens.current;
    if (token.type === 'map-value-ind') return true;
    const mayBeKey = isInlineScalar(token) || token.type === 'alias';
    return mayBeKey && this.isOnColon(this.tokens.peek()) && !token.source.includes('\n');
  }

  private isOnColon({ type, indent }: Token): boolean {
    return type === 'map-value-ind' && indent === undefined;
  }

  private refuseTab({ followsTab, offset }: Token): void {
    if (followsTab) throw notYaml('A tab cannot indent a line', offset, 'Indent with spaces.');
  }

  private misplaced(expected?: string): YamlFault {
    const token = this.tokens.current;
    const { source, offset, indent } = token;
    if (expected) return notYaml(`Expected ${expected} but found ${quote(source)}`, offset);
    if (indent !== undefined) return notYaml('The line does not fit the indentation of those before it', offset);
    const remedy = this.isOnColon(token)
      ? 'If the colon is part of a value, put the value in quotes. If it ends a key, check the indentation.'
      : undefined;
    return notYaml(`${quote(source)} cannot stand here`, offset, remedy);
  }
}

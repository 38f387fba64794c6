import { excerpt, type PathSegment, type Position, quote, StreamConstraintsError } from '../../../core/errors/index.js';
import { limitError, type StreamReadConstraints } from '../../../core/stream/limits.js';
import { isNumber } from '../../../core/stream/token.js';
import { NodeTable } from './node-table.js';
import { DEEPEST_YAML, type YamlLimits, yamlLimitError } from './settings.js';
import { YamlFault, type YamlSource } from './source.js';

/** The problem with a map or a sequence that stands where a key belongs. */
export const COLLECTION_AS_KEY = 'A key must be a scalar, not a collection';

/** The anchor of a node, and its tag as it is spelled. */
export interface Properties {
  readonly anchor?: string;
  readonly tag?: string;
}

/** An anchored node. Once it has ended, the counts are of what it holds with its own aliases expanded. */
interface Anchor {
  readonly row: number;
  values: number;
  characters: number;
  hasEnded: boolean;
}

/** A collection that has not ended. */
interface Frame {
  readonly row: number;
  readonly anchor: Anchor | undefined;
  /** The keys so far, if it is a map. */
  readonly keys: Set<string> | undefined;
  /** The index or key of the value that is being read. A map has none while it waits for a key. */
  step: PathSegment | undefined;
}

/** Whether a key is `<<`, which merges other maps into its own. */
export function isMergeKey(table: NodeTable, row: number): boolean {
  const key = table.targetOf(row);
  const kind = table.kindOf(key);
  return kind !== 'quoted' && table.textOf(key) === (kind === 'tag' ? '!!merge' : '<<');
}

/** Puts the nodes of a document into a table as they are parsed. It links aliases, checks keys, and holds the limits. */
export class Composer {
  readonly table: NodeTable;
  /** Where the collection that ended last starts. */
  lastClosedOffset = 0;
  private readonly anchors = new Map<string, Anchor>();
  private readonly frames: Frame[] = [];
  /** How many values the text spells out, not counting keys. */
  private spelledValues = 0;
  /** How many nodes aliases have repeated. */
  private repeatedValues = 0;
  /** How many nodes and characters there are so far, with aliases expanded. */
  private values = 0;
  private characters = 0;

  constructor(
    private readonly source: YamlSource,
    private readonly limits: YamlLimits,
  ) {
    this.table = new NodeTable(source.text);
  }

  scalar(kind: 'plain' | 'quoted', text: string, properties: Properties, offset: number): void {
    const row = this.table.size;
    const anchor = this.start(properties, offset);
    this.table.addText(kind, offset, text);
    this.characters += text.length;
    this.end(anchor);
    this.place(row, offset);
  }

  alias(name: string, offset: number): void {
    const { limits } = this;
    const anchor = this.anchors.get(name);
    if (!anchor) throw new YamlFault(`The alias *${excerpt(name)} has no anchor before it`, offset);
    if (!anchor.hasEnded) {
      const remedy = 'Use @JsonIdentityInfo for a cycle.';
      throw new YamlFault(`The alias *${excerpt(name)} is inside the value that it names`, offset, remedy);
    }
    this.values += anchor.values;
    if ((this.repeatedValues += anchor.values) > limits.maxAliasExpansion)
      throw yamlLimitError(limits, 'maxAliasExpansion', this.positionOf(offset));
    this.limit('maxDocumentLength', (this.characters += anchor.characters), offset);
    this.place(this.table.add('alias', offset, anchor.row), offset);
  }

  open(kind: 'map' | 'sequence', properties: Properties, offset: number): void {
    const { frames } = this;
    if (this.awaitsKey()) throw new YamlFault(COLLECTION_AS_KEY, offset);
    this.limit('maxNestingDepth', frames.length + 1, offset);
    if (frames.length === DEEPEST_YAML)
      throw new StreamConstraintsError(`YAML cannot be nested deeper than ${DEEPEST_YAML}`, this.positionOf(offset));
    const anchor = this.start(properties, offset);
    const keys = kind === 'map' ? new Set<string>() : undefined;
    frames.push({ row: this.table.add(kind, offset), anchor, keys, step: undefined });
  }

  /** Says that the next item of the open sequence follows. */
  startItem(): void {
    const frame = this.frames[this.frames.length - 1];
    frame.step = Number(frame.step ?? -1) + 1;
  }

  close(): void {
    const { row, anchor } = this.frames.pop()!;
    this.table.close(row);
    this.end(anchor);
    this.place(row, (this.lastClosedOffset = this.table.offsetOf(row)));
  }

  /** The place of an offset in the node that is being read. */
  positionOf(offset: number): Position {
    const path = this.frames.map(({ step }) => step).filter((step) => step !== undefined);
    return { path, location: this.source.locate(offset) };
  }

  private start({ anchor: name, tag }: Properties, offset: number): Anchor | undefined {
    const { table, values, characters } = this;
    const row = table.size;
    if (tag) table.addText('tag', offset, tag);
    if (!name) return undefined;
    const anchor = { row, values, characters, hasEnded: false };
    this.anchors.set(name, anchor);
    return anchor;
  }

  private end(anchor: Anchor | undefined): void {
    this.values++;
    if (!anchor) return;
    anchor.values = this.values - anchor.values;
    anchor.characters = this.characters - anchor.characters;
    anchor.hasEnded = true;
  }

  private awaitsKey(): boolean {
    const frame = this.frames.at(-1);
    return !!frame?.keys && frame.step === undefined;
  }

  /** Takes a finished node as the next key or value of the open collection. */
  private place(row: number, offset: number): void {
    const frame = this.frames.at(-1);
    if (this.awaitsKey()) return this.placeKey(frame!, row, offset);
    if (++this.spelledValues > this.limits.maxValueCount)
      throw yamlLimitError(this.limits, 'maxValueCount', this.positionOf(offset));
    this.measure(row, offset);
    if (frame?.keys) frame.step = undefined;
  }

  private placeKey(frame: Frame, row: number, offset: number): void {
    const { table } = this;
    const content = table.contentOf(row);
    if (table.isCollection(content)) throw new YamlFault(COLLECTION_AS_KEY, offset);
    const name = (frame.step = table.textOf(content));
    this.limit('maxNameLength', name.length, offset);
    if (isMergeKey(table, row)) return;
    if (frame.keys!.has(name)) throw new YamlFault(`The key ${quote(name)} is repeated`, offset);
    frame.keys!.add(name);
  }

  /** Holds the limits on scalars here, since the parser passes over a collection without looking into it. */
  private measure(row: number, offset: number): void {
    const { table, limits } = this;
    const content = table.contentOf(row);
    const text = table.isCollection(content) ? '' : table.textOf(content);
    if (text.length <= Math.min(limits.maxStringLength, limits.maxNumberLength)) return;
    const isPlain = table.kindOf(table.targetOf(row)) === 'plain';
    const token = isPlain ? this.source.directives.schema.tokenOf(text) : 'VALUE_STRING';
    if (isNumber(token)) this.limit('maxNumberLength', text.length, offset);
    else if (token === 'VALUE_STRING') this.limit('maxStringLength', text.length, offset);
  }

  private limit(limit: keyof StreamReadConstraints, size: number, offset: number): void {
    if (size > this.limits[limit]) throw limitError(this.limits, limit, this.positionOf(offset));
  }
}

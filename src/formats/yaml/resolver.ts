import { type Alias, isAlias, isMap, isScalar, type ParsedNode, type Scalar, type YAMLMap, type YAMLSeq } from 'yaml';
import {
  excerpt,
  type JsonLocation,
  JsonParseError,
  type PathSegment,
  type Position,
  quote,
  StreamConstraintsError,
} from '../../core/errors/index.js';
import { limitError } from '../../core/stream/limits.js';
import type { JsonToken } from '../../core/stream/token.js';
import { scalarNode, type YamlLimits, type YamlNode } from './nodes.js';
import { plainTokenOf } from './scalars.js';

/** The standard tags, each with the tokens that a value under it may be. */
const TAGS = new Map<string, readonly JsonToken[]>([
  ['!!str', ['VALUE_STRING']],
  ['!!binary', ['VALUE_STRING']],
  ['!!timestamp', ['VALUE_STRING']],
  ['!!null', ['VALUE_NULL']],
  ['!!bool', ['VALUE_TRUE', 'VALUE_FALSE']],
  ['!!int', ['VALUE_NUMBER_INT']],
  ['!!float', ['VALUE_NUMBER_FLOAT', 'VALUE_NUMBER_INT']],
  ['!!map', ['START_OBJECT']],
  ['!!seq', ['START_ARRAY']],
  ['!', ['VALUE_STRING', 'START_OBJECT', 'START_ARRAY']],
]);

const tagOf = ({ tag }: ParsedNode): string | undefined => tag?.replace('tag:yaml.org,2002:', '!!');

/** An anchored value, and how much it holds once its own aliases are expanded. It has no node until it ends. */
interface Anchor {
  node?: YamlNode;
  values: number;
  characters: number;
}

/** Resolves the aliases, merge keys and tags of one document. Aliases share nodes, so this takes no room for them. */
export class Resolver {
  private readonly anchors = new Map<string, Anchor>();
  private readonly path: PathSegment[] = [];
  private values = 0;
  private characters = 0;
  private repeatedValues = 0;

  constructor(
    private readonly limits: YamlLimits,
    private readonly locate: (offset: number) => JsonLocation,
  ) {}

  resolve(parsed: ParsedNode): YamlNode {
    if (isAlias(parsed)) return this.alias(parsed);
    const { values, characters } = this;
    const anchor: Anchor = { values: 0, characters: 0 };
    if (parsed.anchor) this.anchors.set(parsed.anchor, anchor);
    const node = isScalar(parsed) ? this.scalar(parsed) : isMap(parsed) ? this.map(parsed) : this.sequence(parsed);
    this.checkTag(tagOf(parsed), node);
    anchor.node = node;
    anchor.values = ++this.values - values;
    anchor.characters = (this.characters += node.text.length) - characters;
    return node;
  }

  private scalar(parsed: Scalar.Parsed): YamlNode {
    const { source, type, range } = parsed;
    const tag = tagOf(parsed);
    const isPlain = type === 'PLAIN' && !tag;
    const isText = tag ? TAGS.get(tag)?.includes('VALUE_STRING') : !isPlain;
    const text = tag === '!!binary' ? source.replace(/\s/g, '') : source;
    return scalarNode(isText ? 'VALUE_STRING' : plainTokenOf(text), text, range[0], isPlain);
  }

  private sequence({ items, range }: YAMLSeq.Parsed): YamlNode {
    const values: YamlNode[] = [];
    for (const item of items) {
      this.path.push(values.length);
      values.push(this.resolve(item));
      this.path.pop();
    }
    return { token: 'START_ARRAY', text: '', isPlain: false, offset: range[0], values };
  }

  private map({ items, range }: YAMLMap.Parsed): YamlNode {
    const entries = new Map<string, YamlNode>();
    const own = new Set<string>();
    for (const pair of items) {
      const key = this.resolve(pair.key);
      if (key.token.startsWith('START')) throw this.fault('A key must be a scalar, not a collection', key.offset);
      this.path.push(key.text);
      const value = pair.value ? this.resolve(pair.value) : scalarNode('VALUE_NULL', '', key.offset);
      if (key.isPlain && key.text === '<<') this.merge(value, entries);
      else if (own.has(key.text)) throw this.fault(`The key ${quote(key.text)} is repeated`, key.offset);
      else {
        own.add(key.text);
        entries.set(key.text, value);
      }
      this.path.pop();
    }
    const [names, values] = [[...entries.keys()], [...entries.values()]];
    return { token: 'START_OBJECT', text: '', isPlain: false, offset: range[0], names, values };
  }

  /** A map's own keys win over merged ones, and an earlier merged map wins over a later one. */
  private merge(merged: YamlNode, entries: Map<string, YamlNode>): void {
    for (const { names, values, offset } of merged.token === 'START_ARRAY' ? merged.values : [merged]) {
      if (!names) throw this.fault('A merge key takes a map or a sequence of maps', offset);
      names.forEach((name, index) => entries.has(name) || entries.set(name, values[index]));
    }
  }

  private alias({ source, range: [offset] }: Alias.Parsed): YamlNode {
    const { limits } = this;
    const anchor = this.anchors.get(source);
    if (!anchor) throw this.fault(`The alias *${excerpt(source)} has no anchor before it`, offset);
    if (!anchor.node) {
      const remedy = 'Use @JsonIdentityInfo for a cycle.';
      throw this.fault(`The alias *${excerpt(source)} is inside the value that it names`, offset, remedy);
    }
    this.values += anchor.values;
    if ((this.repeatedValues += anchor.values) > limits.maxAliasExpansion) {
      throw new StreamConstraintsError(`The alias expansion is past the limit of ${limits.maxAliasExpansion} values`, {
        ...this.positionOf(offset),
        remedy: 'To allow more, raise maxAliasExpansion in the options of YamlMapper.',
      });
    }
    if ((this.characters += anchor.characters) > limits.maxDocumentLength)
      throw limitError(limits, 'maxDocumentLength', this.positionOf(offset));
    return { ...anchor.node, offset };
  }

  private checkTag(tag: string | undefined, { token, offset }: YamlNode): void {
    if (!tag || TAGS.get(tag)?.includes(token)) return;
    if (TAGS.has(tag)) throw this.fault(`The value does not fit its tag ${tag}`, offset);
    const remedy = 'A tag never selects a class: use a property with @JsonTypeInfo.';
    throw this.fault(`The tag ${quote(tag)} is not supported`, offset, remedy);
  }

  private fault(problem: string, offset: number, remedy?: string): JsonParseError {
    return new JsonParseError(problem, { ...this.positionOf(offset), remedy });
  }

  private positionOf(offset: number): Position {
    return { path: [...this.path], location: this.locate(offset) };
  }
}

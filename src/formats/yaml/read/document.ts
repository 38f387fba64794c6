import { JsonParseError, messageOf, type PathSegment, quote, rethrowOverflow } from '../../../core/errors/index.js';
import { limitError } from '../../../core/stream/limits.js';
import type { Children } from '../../../core/stream/read/structure-parser.js';
import { isNumber, isStart } from '../../../core/stream/token.js';
import { setOwn } from '../../../core/values/plain-objects.js';
import { Composer, isMergeKey } from './composer.js';
import { Grammar } from './grammar.js';
import type { NodeTable } from './node-table.js';
import { type ResolvedNode, valueTextOf, type YamlNode } from './nodes.js';
import type { YamlSettings } from './settings.js';
import { YamlFault, type YamlSource } from './source.js';
import { isStandardTag, nodeOfValue, underStandardTag } from './tags.js';

/** The row of a document's root value. */
export const ROOT = 0;

/** One parsed document. Its aliases, tags and merge keys are resolved only when a value is reached. */
export class YamlDocument {
  private readonly table: NodeTable;

  /** Throws a `JsonError` if the text is not YAML, or is past a limit. */
  constructor(
    readonly source: YamlSource,
    private readonly settings: YamlSettings,
  ) {
    const composer = new Composer(source, settings.limits);
    this.table = composer.table;
    try {
      new Grammar(source, composer).document();
    } catch (thrown) {
      if (!(thrown instanceof YamlFault)) throw thrown;
      const isLikelyCause = thrown.message.includes('not YAML') && source.linesAround(thrown.offset).includes('\u00A0');
      const remedy = isLikelyCause
        ? 'This line or the one before has a no-break space, which is no space to YAML.'
        : thrown.remedy;
      throw new JsonParseError(thrown.message, { ...composer.positionOf(thrown.offset), remedy });
    }
  }

  /** Whether it holds no value, but at most an anchor. */
  get isBlank(): boolean {
    return this.table.kindOf(ROOT) === 'plain' && !this.table.textOf(ROOT);
  }

  offsetOf(node: YamlNode): number {
    return typeof node === 'number' ? this.table.offsetOf(node) : node.offset;
  }

  /** What a node stands for. A tag that cannot be read gives a node with a fault. */
  resolve(node: YamlNode): ResolvedNode {
    if (typeof node !== 'number') return node;
    const tag = this.tagOf(node);
    const content = this.untagged(node);
    if (!tag) return content;
    const { offset } = content;
    try {
      if (isStandardTag(tag)) return underStandardTag(tag, content);
      return nodeOfValue(this.meaningOf(tag, content), offset);
    } catch (thrown) {
      if (thrown instanceof YamlFault) return { token: 'VALUE_STRING', text: '', offset, fault: thrown };
      throw thrown;
    }
  }

  /** The children of a collection, with merged maps spread out. Throws a `YamlFault` for a key that cannot be read. */
  childrenOf({ token, row, children }: ResolvedNode): Children<YamlNode> {
    if (children) return children;
    const { table } = this;
    const rows = table.childrenOf(table.contentOf(row!));
    if (token === 'START_ARRAY') return { values: rows };
    const keys = rows.filter((_, index) => index % 2 === 0);
    const names = keys.map((key) => (isMergeKey(table, key) ? undefined : this.nameOf(key)));
    const values = rows.filter((_, index) => index % 2 === 1);
    return names.every((name) => name !== undefined) ? { names, values } : this.merged(names, values);
  }

  /** The error for a fault in the value at `path`. */
  errorFor({ message, offset, remedy, cause, step }: YamlFault, path: readonly PathSegment[]): JsonParseError {
    const position = { path: step ? [...path, step] : path, location: this.source.locate(offset) };
    return new JsonParseError(message, { ...position, remedy, ...(cause !== undefined && { cause }) });
  }

  private tagOf(row: number): string | undefined {
    const { table } = this;
    const target = table.targetOf(row);
    return table.kindOf(target) === 'tag' ? this.source.directives.nameOf(table.textOf(target)) : undefined;
  }

  /** What a row would stand for if it had no tag. */
  private untagged(row: number): ResolvedNode {
    const { table } = this;
    const { schema } = this.source.directives;
    const content = table.contentOf(row);
    const kind = table.kindOf(content);
    const offset = table.offsetOf(row);
    if (table.isCollection(content))
      return { token: kind === 'map' ? 'START_OBJECT' : 'START_ARRAY', text: '', offset, row };
    const text = table.textOf(content);
    const isPlain = kind === 'plain';
    return { token: isPlain ? schema.tokenOf(text) : 'VALUE_STRING', text, offset, schema, isPlain };
  }

  private nameOf(key: number): string {
    const { table } = this;
    const tag = this.tagOf(key);
    if (tag && !isStandardTag(tag)) throw new YamlFault(`A key cannot have the tag ${quote(tag)}`, table.offsetOf(key));
    return tag ? underStandardTag(tag, this.untagged(key)).text : table.textOf(table.contentOf(key));
  }

  /** A map's own keys win over merged ones, and an earlier merged map wins over a later one. A merge key has no name. */
  private merged(names: readonly (string | undefined)[], values: readonly number[]): Children<YamlNode> {
    const entries = new Map<string, YamlNode>();
    names.forEach((name, index) => {
      if (name !== undefined) return void entries.set(name, values[index]);
      const merged = this.resolve(values[index]);
      for (const node of merged.token === 'START_ARRAY' ? this.childrenOf(merged).values : [merged]) {
        const map = this.resolve(node);
        if (map.token !== 'START_OBJECT')
          throw Object.assign(map.fault ?? new YamlFault('A merge key takes a map or a sequence of maps', map.offset), {
            step: '<<',
          });
        const children = this.childrenOf(map);
        children.names!.forEach((it, at) => entries.has(it) || entries.set(it, children.values[at]));
      }
    });
    return { names: [...entries.keys()], values: [...entries.values()] };
  }

  /** What the user's function for a tag makes of the value under it. */
  private meaningOf(tag: string, content: ResolvedNode): unknown {
    const convert = this.settings.tags.get(tag);
    if (!convert) {
      const remedy = 'Give it a meaning with the option tags of YamlMapper, or ignore the property.';
      throw new YamlFault(`The tag ${quote(tag)} is not supported`, content.offset, remedy);
    }
    const value = isStart(content.token) ? this.plainValueOf(content) : content.text;
    try {
      return convert(value);
    } catch (cause) {
      rethrowOverflow(cause);
      throw new YamlFault(`The tag ${quote(tag)} failed: ${messageOf(cause)}`, content.offset, undefined, { cause });
    }
  }

  /** A value as `Types.unknown` would read it, for the function of a tag. */
  private plainValueOf(node: ResolvedNode): unknown {
    const { token, offset } = node;
    if (isStart(token)) {
      const { names, values } = this.childrenOf(node);
      const items = values.map((it) => this.plainValueOf(this.resolve(it)));
      const object = {};
      names?.forEach((name, index) => setOwn(object, name, items[index]));
      return names ? object : items;
    }
    if (!isNumber(token))
      return token === 'VALUE_STRING' ? valueTextOf(node) : token === 'VALUE_NULL' ? null : token === 'VALUE_TRUE';
    const { limits } = this.settings;
    if (node.text.length > limits.maxNumberLength) throw limitError(limits, 'maxNumberLength');
    const text = valueTextOf(node);
    const value = Number(text);
    if (token === 'VALUE_NUMBER_INT') return Number.isSafeInteger(value) ? value : BigInt(text);
    if (isFinite(value) || !/\d/.test(text)) return value;
    throw new YamlFault(`A number cannot hold ${quote(text)}`, offset);
  }
}

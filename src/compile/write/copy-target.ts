import type { SerializationContext } from '../../ser/context.js';
import type { JsonSerializer } from '../../ser/serializer.js';
import { directDepthOf } from '../../stream/limits.js';
import type { StreamOptions } from '../../stream/options.js';
import { TextGenerator } from '../../stream/text-generator.js';
import { ValueGenerator } from '../../stream/value-generator.js';

/** What a copy into plain values is made for. It takes the values that have no direct plain form. */
export interface CopyTarget {
  /** Whether the copy only goes to `JSON.stringify`, so that it may share plain data and hold `undefined`. */
  readonly isText: boolean;
  readonly options: StreamOptions;
  /** The deepest level at which generated code may open a container. */
  readonly directDepth: number;
  bigint(value: bigint): unknown;
  /** Has the plain engine write a value that has `depth` containers around it. */
  byTokens(serializer: JsonSerializer, value: unknown, depth: number, context: SerializationContext): unknown;
}

const isSafe = (value: bigint): boolean => value <= 9007199254740991n && value >= -9007199254740991n;

/** The copy is the result. */
export class PlainTarget implements CopyTarget {
  readonly isText = false;
  readonly directDepth: number;

  constructor(readonly options: StreamOptions) {
    this.directDepth = directDepthOf(options.limits);
  }

  bigint(value: bigint): unknown {
    return isSafe(value) ? Number(value) : value;
  }

  byTokens(serializer: JsonSerializer, value: unknown, depth: number, context: SerializationContext): unknown {
    const generator = new ValueGenerator(this.options, depth);
    serializer.serialize(value, generator, context);
    return generator.result;
  }
}

/** Starts with a rare character, which makes it quick to find. It never reaches the output, so no input can know it. */
const MARKER = `\x7f${Math.random().toString(36).slice(2)}`;
const QUOTED_MARKER = `"${MARKER}"`;

/**
 * The copy goes to `JSON.stringify`, which in newer runtimes is faster than any text that JavaScript can build.
 * What it cannot express, such as a `bigint`, is written apart, and a marker in the copy keeps its place.
 */
export class TextTarget implements CopyTarget {
  readonly isText = true;
  readonly directDepth: number;
  private fragments: string[] | undefined = undefined;
  private generator: TextGenerator | undefined = undefined;

  constructor(readonly options: StreamOptions) {
    this.directDepth = directDepthOf(options.limits);
  }

  bigint(value: bigint): unknown {
    return isSafe(value) ? Number(value) : this.mark(value.toString());
  }

  byTokens(serializer: JsonSerializer, value: unknown, depth: number, context: SerializationContext): unknown {
    const generator = (this.generator ??= new TextGenerator(this.options));
    generator.resume(depth, depth > 0, 0, depth > 0);
    serializer.serialize(value, generator, context);
    return this.mark(generator.takeText());
  }

  /** The text of the finished copy, or `undefined` if the data itself held the marker. */
  stringify(copy: unknown): string | undefined {
    const { fragments } = this;
    this.generator?.release();
    if (fragments && copy === MARKER) return fragments[0];
    const json = JSON.stringify(copy);
    if (!fragments) return json;
    let text = '';
    let from = 0;
    for (const fragment of fragments) {
      const at = json.indexOf(MARKER, from) - 1;
      text += json.slice(from, at) + fragment;
      from = at + QUOTED_MARKER.length;
    }
    return json.includes(MARKER, from) ? undefined : text + json.slice(from);
  }

  private mark(fragment: string): string {
    (this.fragments ??= []).push(fragment);
    return MARKER;
  }
}

import type { SerializationContext } from '../../ser/context.js';
import type { JsonSerializer } from '../../ser/serializer.js';
import { directDepthOf } from '../../stream/limits.js';
import { DEFAULT_OPTIONS, type StreamOptions } from '../../stream/options.js';
import { TextGenerator } from '../../stream/write/text-generator.js';
import { ValueGenerator } from '../../stream/values/value-generator.js';
import { keepSpecimen } from '../../stream/specimens.js';

/** What a copy into plain values is made for. It takes the values that have no direct plain form. */
export interface CopyTarget {
  /** Whether the copy only goes to `JSON.stringify`, so that it may share plain data and hold `undefined`. */
  readonly isText: boolean;
  readonly options: StreamOptions;
  /** The deepest level at which generated code may open a container. */
  readonly directDepth: number;
  /** Set once a record with an integer as a key has been copied. */
  hasIntegerKeys?: boolean;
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
const MANY_FRAGMENTS = 64;
const BATCH = 12;

/**
 * The copy goes to `JSON.stringify`, which in newer runtimes is faster than any text that JavaScript can build.
 * What it cannot express, such as a `bigint`, is written apart, and a marker in the copy keeps its place.
 */
export class TextTarget implements CopyTarget {
  readonly isText = true;
  readonly directDepth: number;
  hasIntegerKeys = false;
  private fragments: string[] | undefined = undefined;
  private spliced = 0;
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
  finish(copy: unknown): string | undefined {
    const { fragments } = this;
    this.generator?.release();
    if (!fragments) return JSON.stringify(copy);
    const text = this.textOf(copy, fragments.length > MANY_FRAGMENTS ? 2 : 0);
    return this.spliced === fragments.length ? text : undefined;
  }

  /**
   * Finding the markers flattens the text, and splicing makes another. For a large document those would be two large
   * allocations, so the outermost `levels` are taken apart, and their pieces stay small.
   */
  private textOf(copy: unknown, levels: number): string {
    if (levels === 0 || typeof copy !== 'object' || copy === null) return this.splice(JSON.stringify(copy));
    let text = '';
    if (Array.isArray(copy)) {
      for (let at = 0; at < copy.length; at += BATCH) {
        text += (at > 0 ? ',' : '') + this.splice(JSON.stringify(copy.slice(at, at + BATCH)).slice(1, -1));
      }
      return `[${text}]`;
    }
    for (const [name, member] of Object.entries(copy)) {
      if (member !== undefined) text += `${text && ','}${JSON.stringify(name)}:${this.textOf(member, levels - 1)}`;
    }
    return `{${text}}`;
  }

  private splice(json: string): string {
    let text = '';
    let from = 0;
    for (let at; (at = json.indexOf(MARKER, from)) >= 0; from = at + MARKER.length + 1) {
      text += json.slice(from, at - 1) + this.fragments![this.spliced++];
    }
    return text + json.slice(from);
  }

  private mark(fragment: string): string {
    (this.fragments ??= []).push(fragment);
    return MARKER;
  }
}

keepSpecimen([new PlainTarget(DEFAULT_OPTIONS), new TextTarget(DEFAULT_OPTIONS)]);

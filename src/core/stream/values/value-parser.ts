import { InvalidFormatError, JsonError } from '../../errors/index.js';
import { LONGEST_MODEL_NAME, WATCHED_DEPTH } from '../limits.js';
import { DEFAULT_OPTIONS, type StreamOptions } from '../options.js';
import { isNoData, isPlainObject, tagOf } from '../../values/plain-objects.js';
import { type Children, StructureParser } from '../read/structure-parser.js';
import { type JsonShape, type JsonToken, shapeOf } from '../token.js';
import { keepSpecimen } from '../specimens.js';

/** Writes a value as the mapper would, into plain values. */
export type Simplify = (value: unknown) => unknown;

const LONGEST_DOUBLE = 25;

const isPrimitive = (value: unknown): boolean => typeof value !== 'object' && typeof value !== 'function';

/** Presents values that are already in memory as tokens, without changing them. */
export class ValueParser extends StructureParser<unknown> {
  constructor(
    root: unknown,
    options: StreamOptions,
    private readonly writePlain: Simplify,
  ) {
    super(root, options);
    // Generated code takes it that no double, and no name in a model, is past a limit.
    if (options.limits.maxNumberLength >= LONGEST_DOUBLE && options.limits.maxNameLength >= LONGEST_MODEL_NAME)
      this.shortcuts = 'values';
  }

  /** How many more levels a walk by recursion may go down. */
  levelsLeft(): number {
    return Math.min(this.options.limits.maxNestingDepth - this.depth, WATCHED_DEPTH);
  }

  override isOnOrdinaryContainer(): boolean {
    return Array.isArray(this.node) || isPlainObject(this.node);
  }

  override getEmbeddedObject(): unknown {
    return this.currentToken === 'VALUE_EMBEDDED_OBJECT' ? this.node : undefined;
  }

  override getNumberValue(): number {
    return typeof this.node === 'number' && this.currentToken !== 'FIELD_NAME' ? this.node : super.getNumberValue();
  }

  override approximateNumber(): number {
    return Number(this.node);
  }

  override getBigIntValue(): bigint {
    if (typeof this.node !== 'number' || Math.abs(this.node) <= Number.MAX_SAFE_INTEGER) return super.getBigIntValue();
    throw new InvalidFormatError(`The number ${this.node} is too large to be exact`, {
      ...this.position(),
      code: 'out_of_range',
      remedy: 'Its digits may be lost already: read the JSON text itself, or pass a bigint or a string.',
    });
  }

  override reinterpretAs(shape: JsonShape): boolean {
    if (this.currentToken !== 'VALUE_EMBEDDED_OBJECT') return false;
    this.replaceValue(this.simplify(this.node));
    return shapeOf(this.currentToken) === shape;
  }

  protected tokenOf(node: unknown): JsonToken {
    switch (typeof node) {
      case 'string':
        return 'VALUE_STRING';
      case 'number':
        return Number.isSafeInteger(node) ? 'VALUE_NUMBER_INT' : 'VALUE_NUMBER_FLOAT';
      case 'boolean':
        return node ? 'VALUE_TRUE' : 'VALUE_FALSE';
      case 'bigint':
        return 'VALUE_NUMBER_INT';
    }
    if (node === null || node === undefined) return 'VALUE_NULL';
    if (Array.isArray(node)) return 'START_ARRAY';
    const { toJSON } = node as { toJSON?: unknown };
    if (isPlainObject(node) && typeof toJSON !== 'function') return 'START_OBJECT';
    const tag = tagOf(node);
    if (tag === 'Set') return 'START_ARRAY';
    if (tag === 'Map' && [...(node as Map<unknown, unknown>).keys()].every(isPrimitive)) return 'START_OBJECT';
    if (tag === 'Uint8Array') return 'VALUE_EMBEDDED_OBJECT';
    // An instance is read as what it would be written as, so that what it hides stays hidden.
    const simple = this.simplify(node);
    if (typeof toJSON === 'function' && (isPrimitive(simple) || 'traverse' in (node as object)))
      return 'VALUE_EMBEDDED_OBJECT';
    if (!isPrimitive(simple) && simple !== null && !Array.isArray(simple) && !isPlainObject(simple))
      return 'VALUE_EMBEDDED_OBJECT';
    return this.tokenOf((this.node = simple));
  }

  protected childrenOf(node: unknown): Children<unknown> {
    if (this.currentToken === 'START_ARRAY')
      return { values: Array.isArray(node) ? node : [...(node as Set<unknown>)] };
    const isMap = !isPlainObject(node);
    const names = isMap ? [...(node as Map<unknown, unknown>).keys()].map(String) : Object.keys(node);
    const values = isMap ? [...(node as Map<unknown, unknown>).values()] : Object.values(node);
    if (!values.some(isNoData)) return { names, values };
    return {
      names: names.filter((_, index) => !isNoData(values[index])),
      values: values.filter((it) => !isNoData(it)),
    };
  }

  protected textOf(node: unknown): string {
    return typeof node === 'string' ? node : String(isPrimitive(node) ? node : this.simplify(node));
  }

  protected simplify(node: unknown): unknown {
    try {
      return this.writePlain(node);
    } catch (error) {
      throw error instanceof JsonError
        ? error.placeAt({ path: [...this.position().path, ...error.path] }).makeFinal()
        : error;
    }
  }

  protected parserFor(node: unknown): ValueParser {
    return new ValueParser(node, this.options, this.writePlain);
  }

  protected override checkScalar(token: JsonToken): void {
    if (typeof this.node !== 'number' || this.options.limits.maxNumberLength < LONGEST_DOUBLE) super.checkScalar(token);
  }
}

keepSpecimen(new ValueParser(null, DEFAULT_OPTIONS, String));

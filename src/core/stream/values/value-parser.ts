import {
  asJsonError,
  type ErrorClass,
  InvalidDefinitionError,
  InvalidFormatError,
  JsonMappingError,
  MismatchedInputError,
  rethrowOverflow,
} from '../../errors/index.js';
import { classOf, isDate, isMap, isPlainObject, kindNamedBy, kindOf } from '../../values/kinds.js';
import { isNoData } from '../../values/plain-objects.js';
import { hasToJSON, isOrdinaryObject, isRawJSON, isThenable } from '../../values/to-json.js';
import { LONGEST_MODEL_NAME, WATCHED_DEPTH } from '../limits.js';
import { DEFAULT_OPTIONS, type StreamOptions } from '../options.js';
import { type Children, StructureParser } from '../read/structure-parser.js';
import { keepSpecimen } from '../specimens.js';
import { type JsonShape, type JsonToken, shapeOf } from '../token.js';
import { ExactNumber } from './value-generator.js';

/** Writes a value as the mapper would, into plain values. */
export type Simplify = (value: unknown) => unknown;

const LONGEST_DOUBLE = 25;

const isPrimitive = (value: unknown): boolean => typeof value !== 'object' && typeof value !== 'function';

const isScalar = (value: unknown): boolean => isPrimitive(value) || value instanceof ExactNumber;

const mayBeRounded = (value: unknown): boolean => Number.isInteger(value) && !Number.isSafeInteger(value);

/** Stands for a value that has no JSON form. It fails when it is read, as one bad value and not as the whole input. */
export class Unconvertible {
  constructor(readonly thrown: unknown) {}
}

function memberOf(owner: object, name: string): unknown {
  try {
    return Reflect.get(owner, name);
  } catch (thrown) {
    return new Unconvertible(thrown);
  }
}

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
    return this.currentToken === 'VALUE_EMBEDDED_OBJECT' ? this.sourceValue() : undefined;
  }

  override getNumberValue(): number {
    return typeof this.node === 'number' && this.currentToken !== 'FIELD_NAME' ? this.node : super.getNumberValue();
  }

  override sourceValue(): unknown {
    return this.node instanceof Unconvertible ? undefined : this.node;
  }

  override approximateNumber(): number {
    return Number(this.node instanceof ExactNumber ? this.node.text : this.node);
  }

  override getBigIntValue(): bigint {
    this.refuseRounded();
    return super.getBigIntValue();
  }

  override exactText(): string {
    this.refuseRounded();
    return this.getText();
  }

  override describeValue(): string {
    return isDate(this.node) && Number.isNaN(this.node.getTime()) ? 'an invalid Date' : super.describeValue();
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
    if (isOrdinaryObject(node)) return 'START_OBJECT';
    switch (kindOf(node)) {
      case 'null':
      case 'undefined':
        return 'VALUE_NULL';
      case 'array':
        return 'START_ARRAY';
      case 'date':
      case 'url':
      case 'bytes':
        return 'VALUE_EMBEDDED_OBJECT';
      case 'plain':
        return hasToJSON(node as object) || isThenable(node as object) || isRawJSON(node as object)
          ? this.tokenOfWritten(node)
          : 'START_OBJECT';
      case 'set':
        return kindNamedBy(classOf(node)!) ? 'START_ARRAY' : this.tokenOfWritten(node);
      case 'map': {
        // Keys of two types may be spelled alike, which writing refuses.
        const keys = [...(node as Map<unknown, unknown>).keys()];
        const hasNames =
          kindNamedBy(classOf(node)!) && keys.every((key) => isPrimitive(key) && typeof key === typeof keys[0]);
        return hasNames ? 'START_OBJECT' : this.tokenOfWritten(node);
      }
      default:
        if (node instanceof ExactNumber) return 'VALUE_NUMBER_FLOAT';
        return node instanceof Unconvertible ? 'VALUE_EMBEDDED_OBJECT' : this.tokenOfWritten(node);
    }
  }

  protected childrenOf(node: unknown): Children<unknown> {
    if (this.currentToken === 'START_ARRAY')
      return { values: Array.isArray(node) ? node : [...(node as Set<unknown>)] };
    const names = isMap(node) ? [...node.keys()].map(String) : Object.keys(node as object);
    const values = isMap(node) ? [...node.values()] : names.map((name) => memberOf(node as object, name));
    if (!values.some(isNoData)) return { names, values };
    return {
      names: names.filter((_, index) => !isNoData(values[index])),
      values: values.filter((it) => !isNoData(it)),
    };
  }

  protected textOf(node: unknown): string {
    const scalar = isScalar(node) ? node : this.simplify(node);
    return scalar instanceof ExactNumber ? scalar.text : String(scalar);
  }

  /** The plain values that a node would be written as. */
  protected simplify(node: unknown): unknown {
    try {
      if (node instanceof Unconvertible) throw node.thrown;
      return this.writePlain(node);
    } catch (thrown) {
      rethrowOverflow(thrown);
      const error = asJsonError(thrown);
      const path = [...this.position().path, ...error.path];
      const { problem, remedy, code, cause } = error;
      if (code === 'unwritable')
        throw new MismatchedInputError(problem.replace(/be written( as JSON)?/, 'be converted'), { path, remedy });
      // A union may come back to the value, so its own error must stay as it is.
      throw new (error.constructor as ErrorClass)(problem, { path, remedy, code, cause });
    }
  }

  protected parserFor(node: unknown): ValueParser {
    return new ValueParser(node, this.options, this.writePlain);
  }

  protected override checkScalar(token: JsonToken): void {
    if (typeof this.node !== 'number' || this.options.limits.maxNumberLength < LONGEST_DOUBLE) super.checkScalar(token);
  }

  /** An instance is read as what it would be written as, so that what it hides stays hidden. */
  private tokenOfWritten(node: unknown): JsonToken {
    let written: unknown;
    try {
      written = this.writePlain(node);
    } catch (thrown) {
      rethrowOverflow(thrown);
      this.node = new Unconvertible(thrown);
      const isBadValue = thrown instanceof JsonMappingError && !(thrown instanceof InvalidDefinitionError);
      if (!isBadValue) this.simplify(this.node);
      return 'VALUE_EMBEDDED_OBJECT';
    }
    // A value class such as a decimal, or a tree, may be wanted as it is.
    const isValue = hasToJSON(node as object) && (isScalar(written) || 'traverse' in (node as object));
    const isPlain = isScalar(written) || written === null || Array.isArray(written) || isPlainObject(written);
    return isValue || !isPlain ? 'VALUE_EMBEDDED_OBJECT' : this.tokenOf((this.node = written));
  }

  private refuseRounded(): void {
    if (!mayBeRounded(this.node) || this.currentToken === 'FIELD_NAME') return;
    throw new InvalidFormatError(`The number ${String(this.node)} is too large to be exact`, {
      ...this.position(),
      code: 'out_of_range',
      remedy: 'Its digits may be lost already: read the JSON text itself, or pass a bigint or a string.',
    });
  }
}

keepSpecimen(new ValueParser(null, DEFAULT_OPTIONS, String));

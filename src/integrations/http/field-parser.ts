import { pointerOf } from '../../core/errors/index.js';
import { isDecimal, isIntegerText } from '../../core/stream/numbers.js';
import { type Simplify, ValueParser } from '../../core/stream/values/value-parser.js';
import { isPlainObject } from '../../core/values/kinds.js';
import {
  type Children,
  InvalidFormatError,
  type JsonShape,
  type JsonToken,
  MismatchedInputError,
  type ObjectLayout,
  type PathSegment,
  type StreamOptions,
} from '../../index.js';
import { type Field, nestFieldsFor } from './field-names.js';
import { isFile } from './mappers.js';

/** What all parsers over one query or form share. Places are JSON Pointers. */
export interface FieldContext {
  /** The fields of the root object, if brackets in their names are to be matched to its class. */
  readonly bracketed: readonly Field[] | undefined;
  readonly simplify: Simplify;
  /** Whether the text of the list at this place is split at commas. */
  splits(pointer: string): boolean;
  /** The places where a blank is left out. */
  readonly missing: ReadonlySet<string>;
}

/** A field's text, presented as a number or a boolean. */
class Converted {
  constructor(
    readonly token: JsonToken,
    readonly text: string,
  ) {}

  toString(): string {
    return this.text;
  }
}

/** Whether the value is how a form leaves a field empty: `a=` or `a[]=`. */
export const isBlank = (value: unknown): boolean =>
  value === '' || (Array.isArray(value) && value.length === 1 && value[0] === '');

const hasComma = (value: unknown): value is string => typeof value === 'string' && value.includes(',');

/** The items of `a[0]=x&a[1]=y`, in the order of their indexes, if the object is of that kind. */
function indexedItemsOf(object: Record<string, unknown>): unknown[] | undefined {
  const names = Object.keys(object);
  if (names.length === 0 || !names.every((name) => /^\d+$/.test(name))) return undefined;
  return names.sort((a, b) => Number(a) - Number(b)).map((name) => object[name]);
}

/** Presents a query or form as tokens. Its values are text until a declared type asks for another shape. */
export class FieldParser extends ValueParser {
  constructor(
    root: unknown,
    options: StreamOptions,
    private readonly context: FieldContext,
  ) {
    super(root, options, context.simplify);
    this.shortcuts = undefined;
  }

  override reinterpretAs(shape: JsonShape): boolean {
    const { node } = this;
    if (typeof node === 'string' || node instanceof Converted) return this.present(this.textAs(shape, String(node)));
    if (isFile(node)) return shape === 'array' && this.present([node]);
    if (shape === 'array' && this.currentToken === 'START_OBJECT' && isPlainObject(node))
      return this.present(indexedItemsOf(node) ?? [node]);
    return super.reinterpretAs(shape);
  }

  override describeObject(layout: ObjectLayout): void {
    const { bracketed } = this.context;
    if (bracketed && this.depth === 1) this.replaceValue(nestFieldsFor(bracketed, layout));
  }

  override getNumberValue(): number {
    if (this.currentToken === 'VALUE_STRING') this.reinterpretAs('number');
    return super.getNumberValue();
  }

  override getBigIntValue(): bigint {
    if (this.currentToken === 'VALUE_STRING') this.reinterpretAs('number');
    return super.getBigIntValue();
  }

  override getBooleanValue(): boolean {
    if (this.currentToken === 'VALUE_STRING') this.reinterpretAs('boolean');
    return super.getBooleanValue();
  }

  override describeValue(): string {
    return isFile(this.getEmbeddedObject()) ? 'a file' : super.describeValue();
  }

  protected override tokenOf(node: unknown): JsonToken {
    if (node instanceof Converted) return node.token;
    return isFile(node) ? 'VALUE_EMBEDDED_OBJECT' : super.tokenOf(node);
  }

  protected override textOf(node: unknown): string {
    if (isFile(node)) throw new MismatchedInputError('Expected text but found a file', this.position());
    return node instanceof Converted ? node.text : super.textOf(node);
  }

  protected override childrenOf(node: unknown): Children<unknown> {
    const children = super.childrenOf(node);
    return children.names ? this.withoutMissing(children.names, children.values) : this.split(children.values);
  }

  protected override parserFor(node: unknown): FieldParser {
    return new FieldParser(node, this.options, this.context);
  }

  private present(node: unknown): boolean {
    if (node !== undefined) this.replaceValue(node);
    return node !== undefined;
  }

  /** The node for the text in this shape, if it has one. */
  private textAs(shape: JsonShape, text: string): unknown {
    switch (shape) {
      case 'string':
        return this.node instanceof Converted ? text : undefined;
      case 'boolean':
        // A checkbox that has no value of its own sends `on`.
        if (text === 'true' || text === 'on') return new Converted('VALUE_TRUE', text);
        return text === 'false' ? new Converted('VALUE_FALSE', text) : undefined;
      case 'number':
        // The mapper's own coercion would take these.
        if (/^(NaN|-?Infinity)$/.test(text.trim()))
          throw new InvalidFormatError(`Expected a finite number but found ${this.describeValue()}`, this.position());
        if (!isDecimal(text) || text.length > this.options.limits.maxNumberLength) return undefined;
        return new Converted(isIntegerText(text) ? 'VALUE_NUMBER_INT' : 'VALUE_NUMBER_FLOAT', text);
      case 'array':
        if (text === '') throw new MismatchedInputError('Expected an array but found a blank', this.position());
        return [text];
      case 'object':
        return undefined;
    }
  }

  private withoutMissing(names: readonly string[], values: readonly unknown[]): Children<unknown> {
    const { missing } = this.context;
    if (missing.size === 0) return { names, values };
    const isKept = values.map((value, index) => !isBlank(value) || !missing.has(this.pointer(names[index])));
    return { names: names.filter((_, index) => isKept[index]), values: values.filter((_, index) => isKept[index]) };
  }

  private split(values: readonly unknown[]): Children<unknown> {
    if (!values.some(hasComma) || !this.context.splits(this.pointer())) return { values };
    return { values: values.flatMap((it) => (hasComma(it) ? it.split(',') : [it])) };
  }

  private pointer(...below: PathSegment[]): string {
    return pointerOf([...this.position().path, ...below]);
  }
}

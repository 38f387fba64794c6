import type { AnnotationKey } from '../../../../annotations/decorator.js';
import { JsonFormat, JsonIdentityInfo, JsonSerialize, JsonTypeInfo, Types } from '../../../../annotations/index.js';
import type { DeserializationContext } from '../../../core/deser/context.js';
import type { ClassModel } from '../../../core/introspect/classes/class-model.js';
import { classType } from '../../../core/introspect/resolved-type.js';
import { plainWriterOf, type ReadConfig } from '../../../core/mapper/read-root.js';
import type { JsonParser } from '../../../core/stream/json-parser.js';
import type { ObjectLayout } from '../../../core/stream/layout.js';
import type { Children } from '../../../core/stream/read/structure-parser.js';
import { isStart, type JsonToken } from '../../../core/stream/token.js';
import { ValueParser } from '../../../core/stream/values/value-parser.js';
import { membersOf } from '../adapter/entities.js';
import { natureOf } from '../rules/kinds.js';

const RESHAPING: readonly AnnotationKey<unknown>[] = [JsonSerialize, JsonFormat, JsonTypeInfo, JsonIdentityInfo];

/** Whether a class is written as its members and nothing else. */
const isItsMembers = (model: ClassModel): boolean =>
  !model.usesToJSON && !RESHAPING.some((it) => model.annotated.hasAnnotation(it)) && !model.members.value;

/**
 * Presents the input of `plainToInstance`, which is often an entity. An instance that fills another class gives what that
 * class asks for, whatever the options would hide of it, and the rest of it is never visited, so it may have cycles.
 * The layouts that it is given must have their classes as `hints`.
 */
export class SourceParser extends ValueParser {
  constructor(
    root: unknown,
    private readonly config: ReadConfig,
  ) {
    super(root, config.profile.options, plainWriterOf(config));
  }

  override describeObject({ properties, hints: target }: ObjectLayout): void {
    const model = this.modelOf(this.node);
    if (model && model.raw !== target)
      this.replaceValue(membersOf(this.node as object, properties.keys(), this.config.profile.models));
  }

  override skipChildren(): void {
    this.skipUnchecked();
  }

  protected override tokenOf(node: unknown): JsonToken {
    return this.modelOf(node) ? 'START_OBJECT' : super.tokenOf(node);
  }

  protected override childrenOf(node: unknown): Children<unknown> {
    return super.childrenOf(this.modelOf(node) ? this.simplify(node) : node);
  }

  protected override parserFor(node: unknown): SourceParser {
    return new SourceParser(node, this.config);
  }

  private modelOf(node: unknown): ClassModel | undefined {
    if (typeof node !== 'object' || node === null || Array.isArray(node)) return undefined;
    const { kind, type } = natureOf(node);
    const model = kind === 'instance' ? this.config.profile.models.of(classType(type!)) : undefined;
    return model && isItsMembers(model) ? model : undefined;
  }
}

/** Reads the value that a parser is on as plain values, or as the very object that `plainToInstance` was given. */
export function readSource(parser: JsonParser, context: DeserializationContext): unknown {
  if (!(parser instanceof SourceParser) || !isStart(parser.currentToken))
    return context.readValue(parser, Types.unknown);
  const source = parser.enteredNode;
  parser.skipChildren();
  return source;
}

import type { AnnotationKey } from '../../annotations/decorator.js';
import { JsonFormat, JsonIdentityInfo, JsonSerialize, JsonTypeInfo, Types } from '../../annotations/index.js';
import type { DeserializationContext } from '../deser/context.js';
import type { ClassModel } from '../introspect/class-model.js';
import type { ClassModels } from '../introspect/class-models.js';
import { classType } from '../introspect/resolved-type.js';
import { leavesOut } from '../introspect/site.js';
import { writeModelOf } from '../introspect/write-model.js';
import { plainWriterOf, type ReadConfig } from '../mapper/read-root.js';
import type { JsonParser } from '../stream/json-parser.js';
import type { ObjectLayout } from '../stream/layout.js';
import type { Children } from '../stream/structure-parser.js';
import { isStart, type JsonToken } from '../stream/token.js';
import { ValueParser } from '../stream/value-parser.js';
import type { Properties } from './fill.js';
import { natureOf } from './kinds.js';

const RESHAPING: readonly AnnotationKey<unknown>[] = [JsonSerialize, JsonFormat, JsonTypeInfo, JsonIdentityInfo];

/** Whether a class is written as its members and nothing else. */
const isItsMembers = (model: ClassModel): boolean =>
  !model.usesToJSON && !RESHAPING.some((it) => model.annotated.hasAnnotation(it)) && !model.members.value;

/** The keys of the members that a class writes, and the same by their written names. */
interface ShownFields {
  readonly keys: ReadonlySet<string | undefined>;
  readonly byName: ReadonlyMap<string, string | undefined>;
}

const shownFields = new WeakMap<ClassModel, ShownFields>();

function shownFieldsOf(model: ClassModel, models: ClassModels): ShownFields {
  if (!shownFields.has(model)) {
    const entries = writeModelOf(model.type, models).entries.filter(
      ({ name, via }) => via.length === 0 && !leavesOut(model.siteFor('write'), name),
    );
    const byName = new Map(entries.map(({ name, property }) => [name, property.key]));
    shownFields.set(model, { keys: new Set(byName.values()), byName });
  }
  return shownFields.get(model)!;
}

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
    if (model && model.raw !== target) this.replaceValue(this.membersOf(this.node as Properties, model, properties));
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

  /** The members that are wanted, and the other fields that the source does not hide. */
  private membersOf(source: Properties, model: ClassModel, wanted: ObjectLayout['properties']): Properties {
    const shown = shownFieldsOf(model, this.config.profile.models);
    const isShown = (key: string): boolean => !model.members.knownKeys.has(key) || shown.keys.has(key);
    const keyFor = (name: string): string => (name in source ? name : (shown.byName.get(name) ?? name));
    const names = new Set([...Object.keys(source).filter(isShown), ...wanted.keys()]);
    return Object.fromEntries([...names].map((name) => [name, source[keyFor(name)]]));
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

import type { ClassTransformOptions, TransformationType } from 'class-transformer';
import * as A from '../../annotations/index.js';
import { lineageOf, recordsOf } from '../../annotations/metadata.js';
import { InvalidDefinitionError } from '../errors/index.js';
import { type Annotated, AnnotatedClass, AnnotatedMember } from '../introspect/annotated.js';
import { AnnotationIntrospector } from '../introspect/annotation-introspector.js';
import { isTelling, typeOfMembers } from '../introspect/member-type.js';
import { nonNull } from '../introspect/resolved-type.js';
import { isShapeOnly } from './kinds.js';
import { BUFFERS, memberDeserializer, presumedFieldDeserializer, sourceKeepingDeserializer } from './read-handlers.js';
import { ClassRules, hasExcludedPrefix, TO_INSTANCE, TO_PLAIN, type TypeRule } from './rules.js';
import { NodeBuffer } from './scalars.js';
import { metadataStorage } from './storage.js';
import { taggingSerializer, transformingSerializer } from './write-handlers.js';

const hasOwnType = (member: AnnotatedMember): boolean =>
  member.hasAnnotation(A.JsonType) || !!member.getAnnotation(A.JsonProperty)?.type;

const hasOwnCreator = (type: A.Class): boolean =>
  recordsOf(type).some(
    (record) =>
      record.parameters.length > 0 ||
      [record, ...record.statics.values()].some(({ annotations }) =>
        annotations.some((it) => it.name === 'JsonCreator'),
      ),
  );

/** `_x` for each accessor `x`. The mapper would hide it behind the accessor, which here is not written in its place. */
const backingNamesOf = (type: A.Class): string[] =>
  lineageOf(type).flatMap((level) =>
    Object.entries(Object.getOwnPropertyDescriptors(level.prototype)).flatMap(([name, descriptor]) =>
      'value' in descriptor ? [] : [`_${name}`],
    ),
  );

/** The type that `@Type` amounts to, where neither the data nor a missing `design:type` leaves it open. */
function fixedTypeOf({ classOf, looksAtData, reflected, discriminator }: TypeRule): A.TypeToken | undefined {
  const type = looksAtData || discriminator ? undefined : classOf();
  if (!type || type === reflected) return type;
  const content = isShapeOnly(type) ? A.Types.unknown : type;
  if (reflected === Array) return A.Types.array(content);
  if (reflected === Set) return A.Types.set(content);
  if (reflected === Map) return A.Types.map(String, content);
  return reflected && reflected !== Object ? type : undefined;
}

/**
 * Lets a mapper read `@Expose`, `@Exclude`, `@Type` and `@Transform`. Use it alone, or as the second of
 * `AnnotationIntrospector.pair` after a `JacksonAnnotationIntrospector`. The options choose the groups, version and
 * strategy for the whole mapper. Making one throws if the decorators' metadata is out of reach.
 */
export class ClassTransformerIntrospector extends AnnotationIntrospector {
  private readonly rules = new WeakMap<A.Class, ClassRules>();
  /** @internal */
  readonly options: ClassTransformOptions;

  constructor(options: ClassTransformOptions = {}) {
    super();
    this.options = options;
    metadataStorage();
  }

  override hasAnnotations({ type }: AnnotatedClass): boolean {
    return this.rulesOf(type).isDecorated;
  }

  override findMemberNames({ type }: AnnotatedClass): readonly string[] {
    const rules = this.rulesOf(type);
    return rules.exposesAll && this.governs(rules) ? [...rules.decorated, ...backingNamesOf(type)] : rules.decorated;
  }

  /** class-transformer writes a getter only when it is exposed. */
  override findAutoDetectVisibility({ type }: AnnotatedClass): A.JsonAutoDetectOptions | undefined {
    const rules = this.rulesOf(type);
    if (!rules.exposesAll) return { fieldVisibility: 'NONE', getterVisibility: 'NONE', setterVisibility: 'NONE' };
    return this.governs(rules) ? { getterVisibility: 'NONE' } : undefined;
  }

  /** class-transformer calls every constructor without arguments. */
  override findCreator(annotated: Annotated): A.JsonCreatorOptions | undefined {
    if (!(annotated instanceof AnnotatedClass)) return undefined;
    const { type } = annotated;
    return type.length > 0 && this.governs(this.rulesOf(type)) && !hasOwnCreator(type) ? { properties: [] } : undefined;
  }

  override hasIgnoreMarker(member: AnnotatedMember): boolean {
    return this.hides(member, TO_INSTANCE) && this.hides(member, TO_PLAIN);
  }

  override findPropertyOptions(member: AnnotatedMember): A.JsonPropertyOptions | undefined {
    const [isRead, isWritten] = [TO_INSTANCE, TO_PLAIN].map((direction) => this.maps(member, direction));
    return isRead === isWritten ? undefined : { access: isRead ? 'WRITE_ONLY' : 'READ_ONLY' };
  }

  override findNameForSerialization(member: AnnotatedMember): string | undefined {
    const { name, kind, owner } = member;
    const rules = this.rulesOf(owner);
    if (this.isExposed(member, TO_PLAIN) || (kind === 'field' && this.isExposed(member, TO_INSTANCE)))
      return rules.nameOf(name) ?? (kind === 'method' ? name : '');
    return this.isBacking(member) ? '' : undefined;
  }

  override findNameForDeserialization(member: AnnotatedMember): string | undefined {
    if (member.kind === 'method' || !this.isExposed(member, TO_INSTANCE)) return undefined;
    return this.rulesOf(member.owner).nameOf(member.name) ?? '';
  }

  override findType(member: AnnotatedMember): A.TypeToken | undefined {
    const { name, owner } = member;
    const rules = this.rulesOf(owner);
    if (member.hasAnnotation(A.JsonUnwrapped)) return this.unwrappedTypeOf(member);
    if (hasOwnType(member) || member.kind === 'method' || member.kind === 'parameter') return undefined;
    const typeRule = rules.typeRuleOf(name);
    if (typeRule) return fixedTypeOf(typeRule) ?? A.Types.unknown;
    if (rules.transformerOf(name, TO_INSTANCE) ?? rules.transformerOf(name, TO_PLAIN)) return A.Types.unknown;
    // The mapper sees the compiler's hints only for members with Jacquard's decorators, and ranks those itself.
    const hint = rules.mappedTypeOf(name, this.options) ?? (member.designType ? undefined : rules.designTypeOf(name));
    return isTelling(hint) ? hint : undefined;
  }

  override findDeserializer(annotated: Annotated): A.JsonDeserializeOptions['using'] {
    if (annotated instanceof AnnotatedMember) {
      const rules = this.rulesOf(annotated.owner);
      const { name } = annotated;
      if (this.isPresumed(annotated)) return presumedFieldDeserializer(name);
      const typeRule = hasOwnType(annotated) ? undefined : rules.typeRuleOf(name);
      const transformer = rules.transformerOf(name, TO_INSTANCE);
      if (!transformer && (!typeRule || fixedTypeOf(typeRule))) return undefined;
      const isExposed = this.isExposed(annotated, TO_INSTANCE);
      return memberDeserializer({ name, typeRule, transformer, isExposed }, this.options);
    }
    const { type } = annotated as AnnotatedClass;
    if ((type as unknown) === NodeBuffer) return BUFFERS;
    return this.rulesOf(type).needsOwner(TO_INSTANCE) ? sourceKeepingDeserializer(type) : undefined;
  }

  override findSerializer(annotated: Annotated): A.JsonSerializeOptions['using'] {
    if (annotated instanceof AnnotatedClass) return transformingSerializer(this.rulesOf(annotated.type), this.options);
    const member = annotated as AnnotatedMember;
    const typeRule = hasOwnType(member) ? undefined : this.rulesOf(member.owner).typeRuleOf(member.name);
    return typeRule && !fixedTypeOf(typeRule) ? taggingSerializer(member.name, typeRule) : undefined;
  }

  /** @internal Whether class-transformer's ways with getters and constructors hold for a class. */
  protected governs(rules: ClassRules): boolean {
    return rules.isDecorated;
  }

  /** @internal */
  rulesOf(type: A.Class): ClassRules {
    let rules = this.rules.get(type);
    if (!rules) this.rules.set(type, (rules = new ClassRules(type, this.options)));
    return rules;
  }

  /** An unwrapped value's members are mapped as its owner's, so callbacks that need the value itself could not run. */
  private unwrappedTypeOf(member: AnnotatedMember): A.Class | undefined {
    const named = hasOwnType(member) ? undefined : this.rulesOf(member.owner).typeRuleOf(member.name)?.classOf();
    const context = { introspector: AnnotationIntrospector.nopInstance(), typeArgumentsFor: (): [] => [] };
    const type = named ?? nonNull(typeOfMembers([member], context)).raw;
    const rules = this.rulesOf(type);
    if (!rules.needsOwner(TO_INSTANCE) && !rules.needsOwner(TO_PLAIN)) return named;
    throw new InvalidDefinitionError(`${type.name} cannot be unwrapped, as it has class-transformer callbacks`, {
      remedy: 'Replace its @Transform with a converter of @JsonSerialize or @JsonDeserialize.',
    });
  }

  private isBacking({ owner, name, kind }: AnnotatedMember): boolean {
    const rules = this.rulesOf(owner);
    return kind === 'field' && rules.exposesAll && this.governs(rules) && backingNamesOf(owner).includes(name);
  }

  /** Whether nothing but an accessor suggests that a field exists. */
  private isPresumed(member: AnnotatedMember): boolean {
    const { owner, name, facts, records } = member;
    const isDeclared =
      facts.initialValue !== undefined || records.length > 0 || this.rulesOf(owner).decorated.includes(name);
    return !isDeclared && this.isBacking(member);
  }

  private isExposed({ owner, name }: AnnotatedMember, direction: TransformationType): boolean {
    return this.rulesOf(owner).exposed(direction).includes(name);
  }

  private hides({ owner, name, kind }: AnnotatedMember, direction: TransformationType): boolean {
    if (kind === 'parameter') return false;
    const rules = this.rulesOf(owner);
    const key = direction === TO_INSTANCE ? (rules.nameOf(name) ?? name) : name;
    return hasExcludedPrefix(key, this.options) || rules.hides(name, direction);
  }

  /** Whether a member takes part in one direction, given that it is a property at all. */
  private maps(member: AnnotatedMember, direction: TransformationType): boolean {
    if (this.hides(member, direction)) return false;
    if (this.isExposed(member, direction)) return true;
    const isImplied = this.rulesOf(member.owner).exposesAll && (member.kind === 'field' || direction === TO_INSTANCE);
    return isImplied || !this.isExposed(member, direction === TO_PLAIN ? TO_INSTANCE : TO_PLAIN);
  }
}
